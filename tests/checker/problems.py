"""What the tests of the rules share."""

import re
from itertools import product

import pytest

from dspcert import CheckError, Profile, Refutation
from dspcert.checker.relaxation import relax
from tests.oracles import make


def problem_of(horizon, capacity, *sizes):
    return relax(make(horizon, *sizes), Refutation(capacity, ()))


def weights(*levels):
    return Profile([(1, level) for level in levels])


def rejected(reason):
    return pytest.raises(CheckError, match=re.escape(reason))


def solutions(problem):
    """All of them by brute force, in lexicographic order."""
    allowed = [range(a, b + 1) for a, b in zip(problem.earliest, problem.latest, strict=True)]
    for starts in product(*allowed):
        blocks = list(zip(starts, problem.widths, problem.heights, strict=True))
        if all(
            sum(height for start, width, height in blocks if start <= slot < start + width)
            <= problem.capacity
            for slot in starts
        ):
            yield starts


def excludes(nogood, starts):
    return all(first <= starts[task] <= last for task, first, last in nogood)
