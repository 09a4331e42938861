"""From the records of a finished search to the steps of a proof."""

from dspcert.certificate import (
    GapStep,
    MirrorStep,
    OverloadStep,
    ProofStep,
    PropagationStep,
    TwinStep,
)
from dspcert.search.kernels.arrays import Ints
from dspcert.search.learning.state import (
    DERIVED,
    EXTRAS,
    FAILURE,
    GAP,
    HEADER,
    KIND,
    LITERALS,
    OVERLOAD,
    TWIN,
    Learner,
)


def trimmed_steps(state: Learner) -> list[ProofStep]:
    """The steps on which the empty nogood depends, in the order of their making."""
    store, last = state.store, state.counters[FAILURE]
    needed, waiting = {last}, [last]
    while waiting:
        address = waiting.pop()
        if store[address + KIND] == DERIVED:
            fresh = set(_body(store, address)[1]) - needed
            needed |= fresh
            waiting += fresh
    number = {address: index for index, address in enumerate(sorted(needed))}
    return [_step(state, address, number) for address in number]


def _body(store: Ints, address: int) -> tuple[list[int], list[int]]:
    """A record's literals as view, value, view, value, …, and its extras."""
    split = 2 * store[address + LITERALS]
    end = address + HEADER + split + store[address + EXTRAS]
    words = list(store[address + HEADER : end])
    return words[:split], words[split:]


def _step(state: Learner, address: int, number: dict[int, int]) -> ProofStep:
    kind, horizon = state.store[address + KIND], state.horizon
    literals, extras = _body(state.store, address)
    if kind == OVERLOAD:
        return OverloadStep(extras[0], extras[1], [view >> 1 for view in literals[::4]])
    ranges: dict[int, tuple[int, int, int]] = {}
    for view, value in zip(literals[::2], literals[1::2], strict=True):
        task, first, last = ranges.get(view >> 1) or (view >> 1, 0, horizon)
        ranges[task] = (task, first, -value) if view & 1 else (task, value, last)
    bounds = list(ranges.values())
    if kind == DERIVED:
        return PropagationStep(bounds, [number[hint] for hint in extras])
    if kind == GAP:
        return GapStep(*bounds[0])
    if kind == TWIN:
        earlier, later = sorted(bounds)
        return TwinStep(earlier[0], later[0], later[2])
    return MirrorStep()
