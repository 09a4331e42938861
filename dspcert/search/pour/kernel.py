"""Kernel: sweep the time, starting each waiting task that fits above the base until its end."""

from dspcert.search.kernels.arrays import PAUSED, TICKS
from dspcert.search.kernels.heap import pop_first, push
from dspcert.search.pour.state import AHEAD, BATCHES, FINISHED, LIVE, NOW, POURED, RUNNING, Pour


def start_batch(s: Pour, kind: int, spare: int) -> int:
    """Start as many tasks of the kind as fit, and return their load."""
    counters, height = s.counters, s.heights[kind]
    end, step, room = counters[NOW] + s.widths[kind], counters[AHEAD], spare
    # The last step has no room, so no task gets past the horizon's end.
    while room >= height and s.steps[step] < end:
        room = min(room, s.rooms[step])
        step += 1
    counters[TICKS] += step - counters[AHEAD]
    if room < height:
        return 0
    size, batch = min(room // height, s.waiting[kind]), counters[BATCHES]
    for covered in range(counters[AHEAD], step):
        s.rooms[covered] -= size * height
    s.batch_kinds[batch], s.batch_sizes[batch], s.batch_starts[batch] = kind, size, counters[NOW]
    s.waiting[kind] -= size
    push(s.ends, s.loads, counters[RUNNING], end, size * height)
    counters[RUNNING] += 1
    counters[BATCHES] += 1
    counters[TICKS] += 30
    return size * height


def search(s: Pour, until: int) -> int:
    """Go on until the ticks reach `until`, and return the status."""
    counters = s.counters
    while counters[LIVE] > 0 and counters[AHEAD] < len(s.steps):
        if counters[TICKS] >= until:
            return PAUSED
        above, live = s.above[counters[AHEAD] - 1], 0
        for place in range(counters[LIVE]):
            kind = s.live[place]
            if s.heights[kind] <= above - counters[POURED]:
                load = start_batch(s, kind, above - counters[POURED])
                counters[POURED] += load
            s.live[live] = kind
            live += s.waiting[kind] > 0
        counters[TICKS] += 10 + counters[LIVE] // 2
        counters[LIVE], now = live, s.steps[counters[AHEAD]]
        counters[NOW] = min(now, s.ends[0]) if counters[RUNNING] > 0 else now
        counters[AHEAD] += counters[NOW] == now
        while counters[RUNNING] > 0 and s.ends[0] == counters[NOW]:
            counters[POURED] -= s.loads[0]
            pop_first(s.ends, s.loads, counters[RUNNING])
            counters[RUNNING] -= 1
    return FINISHED
