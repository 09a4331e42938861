"""From the records of a finished search to the steps of a proof."""

from dspcert.certificate import (
    GapStep,
    MirrorStep,
    OverloadStep,
    ProofStep,
    PropagationStep,
    TwinStep,
)
from dspcert.search.kernels.arrays import as_list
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

Record = tuple[int, list[int], list[int]]
"""Its kind, its literals as view, value, view, value, …, and its extras."""


def trimmed_steps(state: Learner) -> list[ProofStep]:
    """The steps on which the empty nogood depends, in the order of their making."""
    store = state.store
    records: dict[int, Record] = {}
    waiting = {int(state.counters[FAILURE])}
    while waiting:
        address = waiting.pop()
        header = as_list(store[address : address + HEADER])
        body, split = address + HEADER, 2 * header[LITERALS]
        words = as_list(store[body : body + split + header[EXTRAS]])
        records[address] = (header[KIND], words[:split], words[split:])
        if header[KIND] == DERIVED:
            waiting.update([hint for hint in words[split:] if hint not in records])
    number = {address: index for index, address in enumerate(sorted(records))}
    return [_step(records[address], number, state.horizon) for address in number]


def _step(record: Record, number: dict[int, int], horizon: int) -> ProofStep:
    kind, literals, extras = record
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
