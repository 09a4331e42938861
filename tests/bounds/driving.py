"""Running a finder of bounds on its own."""

from types import SimpleNamespace

from dspcert import check_refutation


def bound_by(finder, instance, upper=None, lower=0):
    """The highest bound that the finder proves. Each of its proofs is checked."""
    known = SimpleNamespace(lower=lower, upper=sum(instance.heights) if upper is None else upper)
    for finding in finder(instance, known):
        if finding.refutation is not None:
            check_refutation(instance, finding.refutation)
            known.lower = max(known.lower, finding.refutation.capacity + 1)
    return known.lower
