"""Contracts that CrossHair's own exit status would pass, or that are false. The gate must fail."""

from proofs.gate import judge


def false(x: int) -> int:
    """
    post: _ > x
    twin: _ > x + 1
    """
    return x + (x != 123456789)


def not_confirmed(x: int) -> int:
    """
    pre: x >= 0
    post: _ == 0
    twin: _ == 1
    """
    while x > 0:
        x -= 1
    return x


def unsatisfiable(x: int) -> int:
    """
    pre: x < x
    post: _ == x
    twin: _ != x
    """
    return x


def misspelt(x: int) -> int:
    """
    post: _ == x
    psot: _ != x
    twin: _ != x
    """
    return x


def malformed(x: int) -> int:
    """
    post: _ ==
    twin: _ != x
    """
    return x


def always_raises(x: int) -> int:
    """
    pre: x > 0
    post: _ == x
    twin: _ != x
    """
    raise ValueError


def without_twin(x: int) -> int:
    """
    post: _ == x
    """
    return x


def true_twin(x: int) -> int:
    """
    post: _ == x
    twin: _ >= x
    """
    return x


def broken_twin(x: int) -> int:
    """
    post: _ == x
    twin: _ == unknown
    """
    return x


if __name__ == "__main__":
    for name, contract in list(globals().items()):
        if getattr(contract, "__module__", None) == __name__:
            outcome = judge(contract, max_paths=20)
            print(name, outcome.passed, outcome.detail, sep="\t")
