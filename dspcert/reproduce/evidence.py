"""What a check is, and the two ways to build one that runs the package."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from random import Random
from typing import Any, Literal

from attrs import evolve, field, frozen

from dspcert.certificate import Result
from dspcert.model import Instance, Schedule

Method = Literal["coq", "proved", "certified", "tested", "cited"]

_LONGEST_CASE = 600


class MismatchError(Exception):
    """The package did not do what the paper states."""


def expect(holds: bool, failure: str) -> None:
    if not holds:
        raise MismatchError(failure)


@frozen
class Seen:
    """What a check that passed saw: the results that back it, by file name, or so many cases."""

    detail: str
    results: Mapping[str, Result] = field(factory=dict)
    cases: int = 0


@frozen
class Check:
    """One piece of evidence. `run` raises if the claim fails, and is None if it is not checked.

    A check `of_checker` tests the rules that vouch for a statement, and not the statement.
    """

    method: Method
    claim: str
    run: Callable[[Random], Seen] | None = None
    of_checker: bool = False


@frozen
class Contrast:
    """A witness, and what the printed and the repaired version each do on it."""

    witness: str
    printed: str
    printed_fails: bool
    repaired: str
    repair_holds: bool


@frozen
class Slip:
    """A place where the paper, taken literally, goes wrong. A mere misprint has no witness."""

    where: str
    numbers: tuple[int, ...]
    slip: str
    repair: str
    show: Callable[[], Contrast] | None = None


def cited(source: str) -> Check:
    return Check("cited", source)


def certified(claim: str, run: Callable[[], Seen]) -> Check:
    return Check("certified", claim, lambda _: run())


def tested(
    claim: str,
    count: int,
    draw: Callable[[Random], tuple[Any, ...]],
    judge: Callable[..., Iterable[str] | None],
) -> Check:
    """Call `judge` on `count` drawn cases. It may name the kinds of which a case is one."""

    def run(rng: Random) -> Seen:
        kinds: Counter[str] = Counter()
        for number in range(count):
            case = draw(rng)
            try:
                kinds.update(judge(*case) or ())
            except Exception as error:
                shown = "; ".join(map(_describe, case))
                shown = shown if len(shown) <= _LONGEST_CASE else shown[:_LONGEST_CASE] + "..."
                raise MismatchError(f"{explain(error)}, on case {number}: {shown}") from error
        tally = ", ".join(f"{times:,} {kind}" for kind, times in sorted(kinds.items()))
        return Seen(f"{count:,} generated cases" + (f" ({tally})" if tally else ""), cases=count)

    return Check("tested", claim, run)


def audited(
    claim: str,
    count: int,
    draw: Callable[[Random], tuple[Any, ...]],
    judge: Callable[..., Iterable[str] | None],
) -> Check:
    """`tested`, for the checker."""
    return evolve(tested(claim, count, draw, judge), of_checker=True)


def explain(error: Exception) -> str:
    return str(error) if isinstance(error, MismatchError) else f"{type(error).__name__}: {error}"


def _describe(value: object) -> str:
    if isinstance(value, Schedule):
        return f"{_describe(value.instance)}, starts {list(value.starts)}"
    if isinstance(value, Instance):
        sizes = list(zip(value.widths, value.heights, strict=True))
        windows = [(task.release, task.deadline) for task in value.tasks]
        return f"W = {value.horizon}, (w, h) = {sizes}" + f", in {windows}" * bool(value.windowed)
    return str(value)
