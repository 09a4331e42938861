"""Finding the first entry of a changing list that reaches a value, in logarithmic time."""

from collections.abc import Sequence


class FirstFit:
    """A tournament tree of maxima. It is mutable, so it never leaves a function.

    `least` must be below every value that `first` is asked for.
    """

    def __init__(self, values: Sequence[int], least: int) -> None:
        self._leaves = 1 << len(values).bit_length()
        tree = [least] * self._leaves + list(values) + [least] * (self._leaves - len(values))
        for node in range(self._leaves - 1, 0, -1):
            tree[node] = max(tree[2 * node], tree[2 * node + 1])
        self._tree = tree

    def __getitem__(self, index: int) -> int:
        return self._tree[self._leaves + index]

    def __setitem__(self, index: int, value: int) -> None:
        tree, node = self._tree, self._leaves + index
        while node and tree[node] != value:
            tree[node] = value
            if tree[node ^ 1] > value:
                value = tree[node ^ 1]
            node >>= 1

    def first(self, value: int) -> int | None:
        """The first index whose entry is at least `value`."""
        tree, node = self._tree, 1
        if tree[1] < value:
            return None
        while node < self._leaves:
            node = 2 * node + (tree[2 * node] < value)
        return node - self._leaves
