"""The Python for the loops of proofs/coq/Primitives.v and of Coq's library. This file is trusted.

Each function must give what its Coq namesake gives, on all arguments. None changes an argument.
"""

import marshal
from bisect import bisect_right
from collections.abc import Callable, Iterable, Sequence
from functools import reduce
from itertools import accumulate, groupby
from typing import Any, TypeVar

A = TypeVar("A")
B = TypeVar("B")

bisect = bisect_right


def divide(dividend: int, divisor: int) -> int:
    return dividend // divisor if divisor else 0


def get(items: Sequence[A], place: int, default: A) -> A:
    return items[place] if 0 <= place < len(items) else default


def find(is_wanted: Callable[[A], bool], items: Iterable[A]) -> tuple[str] | tuple[str, A]:
    for item in filter(is_wanted, items):
        return ("Some", item)
    return ("None",)


def flat_map(function: Callable[[A], Iterable[B]], items: Iterable[A]) -> list[B]:
    return [value for item in items for value in function(item)]


def fold_left(function: Callable[[B, A], B], items: Iterable[A], first: B) -> B:
    return reduce(function, items, first)


def scan(function: Callable[[B, A], B], first: B, items: Iterable[A]) -> list[B]:
    return list(accumulate(items, function, initial=first))


def sort_by(key: Callable[[A], int], items: Iterable[A]) -> list[A]:
    return sorted(items, key=key)


def sorted_set(numbers: Iterable[int]) -> list[int]:
    return [number for number, _ in groupby(sorted(numbers))]


def revise(
    decide: Callable[[list[B], A], tuple[Any, ...]], given: Iterable[B], items: Iterable[A]
) -> tuple[list[B], bool]:
    table = list(given)
    for item in items:
        action = decide(table, item)
        if action[0] == "Stop":
            return table, action[1]
        _, place, value = action
        if 0 <= place < len(table):
            table[place] = value
    return table, False


def memo(function: Callable[[Any], int]) -> Callable[[Any], int]:
    known: dict[bytes, int] = {}

    def remembered(argument: Any) -> int:
        # The hashes of integers can be made to collide, and those of bytes cannot.
        key = marshal.dumps(argument, 2)
        if key not in known:
            known[key] = function(argument)
        return known[key]

    return remembered
