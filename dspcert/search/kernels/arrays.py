"""What kernels are written in.

A kernel is a function of a named tuple of arrays, which it changes in place and never resizes.
Interpreted, the arrays are lists and the integers are Python's. Compiled, they are NumPy arrays of
64 bits. Both ways give the same numbers, so a search can change over at any call.
"""

from typing import Any, NamedTuple, TypeVar

Ints = list[int]
Floats = list[float]
State = TypeVar("State", bound=NamedTuple)

TICKS = 0
"""The place of the tick count in every state's `counters`."""

PAUSED = 0
"""The status of a kernel that has reached the tick count asked for."""

TICKS_PER_WORK = 300_000
"""Kernels count their inner iterations as ticks. This many take about a millisecond, compiled."""

MACHINE_LIMIT = 2**60
"""Kernels add a few horizons or total heights at most, so below this nothing overflows."""

_MODULUS = 2**31 - 1


def random_state(seed: int) -> Ints:
    return [(seed * 1_000_000_007 + 987_654_321) ** 3 % (_MODULUS - 1) + 1]


def random_below(state: Ints, limit: int) -> int:
    """Lehmer's generator, whose products stay below 2^63. `limit` is at most 2^31."""
    state[0] = state[0] * 48271 % _MODULUS
    return (state[0] - 1) * limit >> 31


def random_unit(state: Ints) -> float:
    return (random_below(state, 2**30) + 1) / 2**30


def as_machine_arrays(state: State) -> State:
    import numpy as np

    kinds = {Ints: np.int64, Floats: np.float64}
    arrays: dict[str, Any] = {
        name: np.asarray(getattr(state, name), dtype=kinds[kind])
        for name, kind in type(state).__annotations__.items()
        if kind in kinds
    }
    return state._replace(**arrays)


def doubled(values: Ints) -> Ints:
    """`values` followed by as many zeros, in the same kind of array."""
    array: Any = values
    if isinstance(array, list):
        return values + [0] * len(values)
    import numpy as np

    longer: Any = np.zeros(2 * len(array), dtype=np.int64)
    longer[: len(array)] = array
    result: Ints = longer
    return result


def as_list(values: Ints) -> list[int]:
    """A copy in Python integers."""
    array: Any = values
    result: list[int] = list(array) if isinstance(array, list) else array.tolist()
    return result


def float_shift(largest: int) -> int:
    """How far to shift numbers up to `largest` so that products of their floats stay finite."""
    return max(0, largest.bit_length() - 300)


def real(value: int, shift: int) -> float:
    """A size as a float, for steering only. The shift is 0 unless the numbers are enormous."""
    return float(value >> shift)
