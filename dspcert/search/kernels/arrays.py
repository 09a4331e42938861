"""What kernels are written in.

A kernel is a function of a named tuple of arrays, which it changes in place and never resizes.
Interpreted, the arrays are lists and the integers are Python's. Compiled, they are arrays of 64
bits. Both ways give the same numbers. docs/solver.md lists the Python that a kernel may use.
"""

from array import array
from collections.abc import Iterable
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


def _machine_array(code: str, values: Any) -> Any:
    """Most large arrays begin as zeros, which need not be converted one by one."""
    return array(code, values) if any(values) else array(code, [0]) * len(values)


def as_machine_arrays(state: State) -> State:
    codes = {Ints: "q", Floats: "d"}
    arrays: dict[str, Any] = {
        name: _machine_array(codes[kind], getattr(state, name))
        for name, kind in type(state).__annotations__.items()
        if kind in codes
    }
    return state._replace(**arrays)


def doubled(values: Ints) -> Ints:
    """`values` followed by as many zeros, in the same kind of array."""
    zero: Any = array("q", [0]) if isinstance(values, array) else [0]
    longer: Ints = zero * (2 * len(values))
    longer[: len(values)] = values
    return longer


def overwrite(cells: Any, begin: int, values: Iterable[float]) -> None:
    """Put `values` into either kind of array, from `begin` on."""
    new = array(cells.typecode, values) if isinstance(cells, array) else list(values)
    cells[begin : begin + len(new)] = new


def float_shift(largest: int) -> int:
    """How far to shift numbers up to `largest` so that products of their floats stay finite."""
    return max(0, largest.bit_length() - 300)


def real(value: int, shift: int) -> float:
    """A size as a float, for steering only. The shift is 0 unless the numbers are enormous."""
    return float(value >> shift)
