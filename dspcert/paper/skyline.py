"""A demand profile that grows block by block, in logarithmic time whatever the horizon."""

from bisect import bisect_left, bisect_right
from itertools import accumulate
from operator import add

_FANOUT = 24


class Skyline:
    """A B-tree over the changes of demand. It is mutable, so it never leaves a function.

    Entry i of a node covers the slots from `times[i]` on. Over it the demand changes by `sums[i]`
    in all, and by `tops[i]` at the most. In a leaf an entry is one change, so the two agree.
    """

    __slots__ = ("children", "sums", "times", "tops")

    def __init__(self) -> None:
        self.times = [0]
        self.sums = [0]
        self.tops = self.sums
        self.children: list[Skyline] = []

    def add(self, start: int, width: int, height: int) -> None:
        self._change(start, height)
        self._change(start + width, -height)
        if len(self.times) > _FANOUT:
            low, high = self._cut(0, _FANOUT // 2), self._cut(_FANOUT // 2, len(self.times))
            self.children, self.times = [low, high], [low.times[0], high.times[0]]
            self.sums, self.tops = [sum(low.sums), sum(high.sums)], [low._top(), high._top()]

    def clear_from(self, end: int, level: int) -> int:
        """The least t ≥ 0 such that no slot in [t, end) has a demand above `level`."""
        return self._clear_from(end, end, level)

    def _clear_from(self, end: int, stop: int, level: int) -> int:
        """The same for this node, whose slots end at `stop`, with `level` relative to its entry."""
        count = bisect_left(self.times, end)
        level -= sum(self.sums[:count])
        for i in range(count - 1, -1, -1):
            level += self.sums[i]
            if self.tops[i] > level:
                until = self.times[i + 1] if i + 1 < count else stop
                found = self.children[i]._clear_from(end, until, level) if self.children else until
                if found > 0:
                    return found
        return 0

    def _change(self, time: int, change: int) -> None:
        i = bisect_right(self.times, time) - 1
        if not self.children:
            if self.times[i] == time:
                self.sums[i] += change
            else:
                self.times.insert(i + 1, time)
                self.sums.insert(i + 1, change)
            return
        child = self.children[i]
        child._change(time, change)
        if len(child.times) <= _FANOUT:
            self.sums[i] += change
            self.tops[i] = child._top()
            return
        low, high = child._cut(0, _FANOUT // 2), child._cut(_FANOUT // 2, len(child.times))
        self.children[i : i + 1] = low, high
        self.times.insert(i + 1, high.times[0])
        self.sums[i : i + 1] = sum(low.sums), sum(high.sums)
        self.tops[i : i + 1] = low._top(), high._top()

    def _top(self) -> int:
        if not self.children:
            return max(accumulate(self.sums))
        top: int = max(map(add, accumulate(self.sums, initial=0), self.tops))
        return top

    def _cut(self, first: int, end: int) -> "Skyline":
        part = Skyline()
        part.times, part.sums = self.times[first:end], self.sums[first:end]
        part.children = self.children[first:end]
        part.tops = self.tops[first:end] if self.children else part.sums
        return part
