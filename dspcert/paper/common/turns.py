"""Searches that share one processor by the work that they have done, and never by the clock."""

from collections.abc import Iterable, Iterator
from heapq import heappop, heappush
from typing import Generic, NamedTuple, TypeVar

Found = TypeVar("Found", covariant=True)


class Report(NamedTuple, Generic[Found]):
    """A short stretch of a search. Its `work` is about that of placing so many tasks."""

    work: float
    found: Found | None = None
    failed: bool = False
    """Whether it tried a guess in vain."""


PLACEMENTS_PER_MILLISECOND = 200


def by_turns(searches: Iterable[Iterator[Report[Found]]]) -> Iterator[Report[Found]]:
    """Advance the search that has worked least. So k of them cost k times the quickest."""
    waiting = [(0.0, number, search) for number, search in enumerate(searches)]
    while waiting:
        spent, number, search = heappop(waiting)
        if (report := next(search, None)) is not None:
            yield report
            heappush(waiting, (spent + report.work + 1, number, search))
