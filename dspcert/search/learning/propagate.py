"""Kernel: what the bounds on the starts imply.

A propagator that empties a task's range still pushes its literal, and returns False. The last
entry of the trail is then the conflict.
"""

from dspcert.search.kernels.arrays import TICKS
from dspcert.search.learning.records import bucket_of, push, watch
from dspcert.search.learning.state import (
    CAPACITY,
    CONFLICTS,
    DERIVED,
    EXPIRY,
    GAP,
    HEAD,
    HEADER,
    LITERALS,
    NEXT_WATCH,
    NONE,
    OVERLOAD,
    TOP,
    TWIN,
    Learner,
)

_LONG_SEGMENT = 3
"""In widths of the task. Passing a longer segment slot by slot would fill the trail."""


def has_room(s: Learner) -> bool:
    """The last places of the trail are kept for the literals that are pushed without asking."""
    return s.counters[TOP] + 4 < len(s.subject)


def wake_nogoods(s: Learner, entry: int) -> bool:
    """Visit the learned nogoods that watch a literal which this entry made true."""
    store, low, view = s.store, s.low, s.subject[entry]
    before, after = s.old_value[entry], s.value[entry]
    for bucket in range(bucket_of(s, view, before + 1), bucket_of(s, view, after) + 1):
        node, s.watches[bucket] = s.watches[bucket], NONE
        consistent = True
        while node != NONE:
            record, side = node >> 1, node & 1
            following = store[record + NEXT_WATCH + side]
            mine, other = record + HEADER + 2 * side, record + HEADER + 2 - 2 * side
            s.counters[TICKS] += 3
            if store[record + EXPIRY] < s.counters[CONFLICTS]:
                node = following
                continue
            moved = False
            if (
                consistent
                and before < store[mine + 1] <= after
                and low[store[other] ^ 1] + store[other + 1] < 1
            ):
                for at in range(
                    record + HEADER + 4, record + HEADER + 2 * store[record + LITERALS], 2
                ):
                    if low[store[at]] < store[at + 1]:
                        store[at], store[mine] = store[mine], store[at]
                        store[at + 1], store[mine + 1] = store[mine + 1], store[at + 1]
                        moved = True
                        break
                s.counters[TICKS] += 8
                if not moved and has_room(s):
                    consistent = low[store[other]] < store[other + 1]
                    push(s, store[other] ^ 1, 1 - store[other + 1], DERIVED, 0, 0, record)
            if moved:
                watch(s, record, side)
            else:
                store[record + NEXT_WATCH + side] = s.watches[bucket]
                s.watches[bucket] = node
            node = following
        if not consistent:
            return False
    return True


def apply_dominance(s: Learner, view: int) -> bool:
    """Move a bound on to the next left-pushed start, or else pass it to the task's twin."""
    value, grid = s.low[view], s.grid
    if len(grid) > 0:
        start = -value if view & 1 else value
        left, right = 0, len(grid) - 1
        while right - left > 1:
            middle = (left + right) // 2
            if grid[middle] <= start:
                left = middle
            else:
                right = middle
        if grid[left] != start:
            inside = 1 - grid[right] if view & 1 else grid[left] + 1
            beyond = -grid[left] if view & 1 else grid[right]
            push(s, view, beyond, GAP, view, inside, NONE)
            return beyond + s.low[view ^ 1] <= 0
    twin = s.twin[view]
    if twin != NONE and s.low[twin] < value:
        push(s, twin, value, TWIN, view, value, NONE)
        return value + s.low[twin ^ 1] <= 0
    return True


def build_profile(s: Learner) -> int:
    """Sum the parts that tasks occupy wherever they start; return the number of segments."""
    events, times = s.events, s.event_time
    for task in range(s.task_count):
        times[2 * task] = -s.low[2 * task + 1]
        times[2 * task + 1] = s.low[2 * task] + s.widths[task]
    # The order of the last call is nearly right.
    for index in range(1, 2 * s.task_count):
        event, place = events[index], index
        while place > 0 and times[events[place - 1]] > times[event]:
            events[place] = events[place - 1]
            place -= 1
        events[place] = event
        s.counters[TICKS] += 3 + index - place
    segment = 0
    s.edges[0] = s.loads[0] = 0
    for event in events:
        if times[event & ~1] < times[event | 1]:
            if times[event] > s.edges[segment]:
                segment += 1
                s.edges[segment], s.loads[segment] = times[event], s.loads[segment - 1]
            s.loads[segment] += (1 - 2 * (event & 1)) * s.heights[event >> 1]
        s.event_segment[event] = segment
    s.edges[segment + 1] = s.horizon + 1
    return segment + 1


def is_blocked(s: Learner, task: int, segment: int) -> bool:
    """Do the other tasks leave this one no room in the segment?"""
    is_high = s.loads[segment] + s.heights[task] > s.counters[CAPACITY]
    return is_high and not s.event_time[2 * task] <= s.edges[segment] < s.event_time[2 * task + 1]


def may_be_pushed(s: Learner, task: int, is_later: bool) -> bool:
    """A quick look at the segments that the task meets at its first start, or at its last."""
    room, latest, end = s.counters[CAPACITY] - s.heights[task], 2 * task, 2 * task + 1
    has_part = s.event_time[latest] < s.event_time[end]
    if is_later:
        # The task's own part begins a segment, and the last before that is the first to look at.
        first = segment = s.event_segment[latest] - 1 if has_part else s.event_segment[end]
        while segment >= 0 and s.edges[segment + 1] > s.low[2 * task] and s.loads[segment] <= room:
            segment -= 1
        s.counters[TICKS] += 4 + (first - segment) // 2
        return segment >= 0 and s.edges[segment + 1] > s.low[2 * task]
    first = segment = s.event_segment[end if has_part else latest]
    until = s.event_time[latest] + s.widths[task]
    while s.edges[segment] < until and s.loads[segment] <= room:
        segment += 1
    s.counters[TICKS] += 4 + (segment - first) // 2
    return s.edges[segment] < until


def push_later(s: Learner, task: int, segments: int) -> bool:
    width = s.widths[task]
    s.counters[TICKS] += segments // 2
    for segment in range(segments):
        end, reach = s.edges[segment + 1], s.low[2 * task] + width
        if s.edges[segment] >= reach:
            break
        if end + width <= reach or not is_blocked(s, task, segment):
            continue
        if end < reach and is_blocked(s, task, segment + 1):
            continue  # That one pushes further.
        # One slot makes the best explanation, but a long segment is passed in one step.
        while s.low[2 * task] < end and has_room(s):
            first = min(end, s.low[2 * task] + width) - 1
            last = end - 1 if end - first > _LONG_SEGMENT * width else first
            push(s, 2 * task, last + 1, OVERLOAD, first, last, NONE)
            if last + 1 + s.low[2 * task + 1] > 0:
                return False
    return True


def push_earlier(s: Learner, task: int, segments: int) -> bool:
    width = s.widths[task]
    s.counters[TICKS] += segments // 2
    for segment in range(segments - 1, -1, -1):
        begin, latest = s.edges[segment], -s.low[2 * task + 1]
        if s.edges[segment + 1] <= latest:
            break
        if begin >= latest + width or not is_blocked(s, task, segment):
            continue
        if begin > latest and is_blocked(s, task, segment - 1):
            continue
        while width - s.low[2 * task + 1] > begin and has_room(s):
            last = max(begin, -s.low[2 * task + 1])
            first = begin if last - begin > _LONG_SEGMENT * width else last
            push(s, 2 * task + 1, width - first, OVERLOAD, first, last, NONE)
            if width - first + s.low[2 * task] > 0:
                return False
    return True


def apply_time_table(s: Learner) -> bool:
    """Push each task off the segments in which the others leave it no room."""
    segments, edges, loads = build_profile(s), s.edges, s.loads
    capacity, highest = s.counters[CAPACITY], 0
    for segment in range(1, segments):
        if loads[segment] > loads[highest]:
            highest = segment
    if loads[highest] > capacity:
        slot = edges[highest] + (edges[highest + 1] - edges[highest]) // 2
        for task in range(s.task_count):
            if s.event_time[2 * task] <= slot < s.event_time[2 * task + 1]:
                push(s, 2 * task, slot + 1, OVERLOAD, slot, slot, NONE)
                return False
    for task in range(s.task_count):
        is_fixed = s.low[2 * task] + s.low[2 * task + 1] == 0
        if not is_fixed and loads[highest] + s.heights[task] > capacity:
            if may_be_pushed(s, task, True) and not push_later(s, task, segments):
                return False
            if may_be_pushed(s, task, False) and not push_earlier(s, task, segments):
                return False
    return True


def propagate(s: Learner) -> bool:
    """One round: the cheap rules to their fixed point, then the time table once."""
    while s.counters[HEAD] < s.counters[TOP]:
        if not has_room(s):
            return True
        entry = s.counters[HEAD]
        if not wake_nogoods(s, entry):
            return False
        if not has_room(s):
            return True  # The entry is visited again once the trail has grown.
        s.counters[HEAD] = entry + 1
        if s.newest[s.subject[entry]] == entry and not apply_dominance(s, s.subject[entry]):
            return False
    return apply_time_table(s)
