"""A demand profile that grows block by block, in logarithmic time whatever the horizon."""

from bisect import bisect_left, bisect_right

_FANOUT = 32


class Skyline:
    """A B-tree over the runs of a profile. It is mutable, so it never leaves a function.

    Entry i of a node covers the slots from `times[i]` on, and `tops[i]` is their highest demand.
    In an inner node, `lifts[i]` of that is common to them all and left out in `children[i]`.
    """

    __slots__ = ("children", "lifts", "times", "tops")

    def __init__(self) -> None:
        self.times = [0]
        self.tops = [0]
        self.lifts: list[int] = []
        self.children: list[Skyline] = []

    def add(self, start: int, width: int, height: int) -> None:
        """Add a block of width ≥ 1 and height ≥ 0."""
        self._add(start, start + width, start + width + 1, height)
        if len(self.times) > _FANOUT:
            self.children = [self._part(0, len(self.times))]
            self.times, self.tops, self.lifts = [0], [0], [0]
            self._split(0)

    def clear_from(self, end: int, level: int) -> int:
        """The least t ≥ 0 such that no slot in [t, end) has a demand above `level`."""
        times, tops = self.times, self.tops
        count = bisect_left(times, end)
        for i in range(count - 1, -1, -1):
            if tops[i] > level:
                found = times[i + 1] if i + 1 < count else end
                if self.children:
                    found = self.children[i].clear_from(found, level - self.lifts[i])
                if found > 0:
                    return found
        return 0

    def _add(self, start: int, end: int, stop: int, height: int) -> int:
        """Raise [start, end) in this node, which ends at `stop`. Returns the new top there."""
        times, tops, lifts = self.times, self.tops, self.lifts
        first = bisect_left(times, start)
        cuts_left = first > 0 and (first == len(times) or times[first] > start)
        last = len(times) if end >= stop else bisect_right(times, end) - 1
        cuts_right = last < len(times) and times[last] < end
        if not self.children:
            if cuts_right:
                last += 1
                times.insert(last, end)
                tops.insert(last, tops[last - 1])
            if cuts_left:
                last += 1
                times.insert(first, start)
                tops.insert(first, tops[first - 1])
            tops[first:last] = raised = [top + height for top in tops[first:last]]
            return max(raised)
        highest = 0
        if first < last:
            tops[first:last] = raised = [top + height for top in tops[first:last]]
            lifts[first:last] = [lift + height for lift in lifts[first:last]]
            highest = max(raised)
        # The right one goes first, as a split would move it.
        cut = [last] if cuts_right else []
        if cuts_left and first - 1 != last:
            cut.append(first - 1)
        for i in cut:
            child = self.children[i]
            top = lifts[i] + child._add(
                start, end, times[i + 1] if i + 1 < len(times) else stop, height
            )
            if top > highest:
                highest = top
            if len(child.times) > _FANOUT:
                self._split(i)
            elif top > tops[i]:
                tops[i] = top
        return highest

    def _split(self, i: int) -> None:
        child, lift = self.children[i], self.lifts[i]
        low, high = child._part(0, _FANOUT // 2), child._part(_FANOUT // 2, len(child.times))
        self.children[i : i + 1] = [low, high]
        self.times.insert(i + 1, high.times[0])
        self.lifts.insert(i + 1, lift)
        self.tops[i : i + 1] = [lift + max(low.tops), lift + max(high.tops)]

    def _part(self, first: int, end: int) -> "Skyline":
        part = Skyline()
        part.times, part.tops = self.times[first:end], self.tops[first:end]
        part.lifts, part.children = self.lifts[first:end], self.children[first:end]
        return part
