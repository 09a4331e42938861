"""What one shelf search values, and how high its shelves are.

A score estimates how unlikely a node is to be completed: lanes and waste make that harder, and so
does each large task that still waits. The numbers here were fitted by a random search, once on
perfect packings and once on instances with room to waste. Each pair has those two values, and a
search draws its own between them, nearer to the one that suits its slack.
"""

from collections import Counter
from collections.abc import Sequence
from math import log
from random import Random

from dspcert.model import Instance
from dspcert.search.shelves.state import SHAPE_ONE, Level, Shape

_LOOSE = 0.25
"""With a slack of this part of a mean task, the second values suit best."""
_USUAL_SHELF = (4, 5.5)
"""In mean heights. A lower shelf has too few ways to be filled, and a higher one too many lanes."""
_OVER_TALLEST, _JITTER, _LAST = (1.05, 1.6), (0.35, 0.05), (1.2, 1.5)
"""See `Shape`."""

_FOR_WIDTH, _FOR_HEIGHT = (1.2, 0.3), (0.6, 0.015)
"""A task's size is its area, plus so many times each side by the mean of the other."""
_SIZE_POWER = (0.52, 0.4)
"""A bonus grows about as the root of the size."""
_FOR_WIDE = 0.6
"""More is added for a task that takes much of the horizon, as it has few starts."""
_NOISE = 0.04
"""Breaks ties in another way each time."""
_FOR_PLENTY = 0.4
"""Times the logarithm of a kind's waiting tasks. It keeps some of each kind for the end."""

_ENDGAME, _NARROWING = 25, 0.4
"""The last levels are cheap and decide most. With more left, the breadth falls as this power."""
_FEW_LEFT, _USUAL_LEFT, _LANE_POWER = 10, 30, 0.6
"""A lane costs 1 with the usual number of tasks left, and more with more, as the bonuses do."""
_WASTE_POWER, _MORE_LEFT = 0.2, 5
"""Waste costs a little more early, when there is still choice."""
_SLACK_PER_TASK = (1.8, 3.7)
"""To waste all the slack costs 1 for every so many tasks. Each search draws from this range."""


class Scoring:
    """The kinds of an instance, as (width, height, count) by rising height, and their scores."""

    def __init__(self, instance: Instance) -> None:
        counts = Counter(zip(instance.heights, instance.widths, strict=True))
        self.kinds = [(w, h, count) for (h, w), count in sorted(counts.items())]
        self.plenty = [_FOR_PLENTY * log(max(c, 1)) for c in range(max(counts.values()) + 1)]
        self._instance, count = instance, len(instance.tasks)
        self._mean_width = sum(instance.widths) / count
        self._mean_height = sum(instance.heights) / count
        self._unit_levels = [
            (
                min(1, _ENDGAME / left) ** _NARROWING,
                (max(left, _FEW_LEFT) / _USUAL_LEFT) ** _LANE_POWER,
                (count + _MORE_LEFT) * ((left + _MORE_LEFT) / (count + _MORE_LEFT)) ** _WASTE_POWER,
            )
            for left in range(count, 0, -1)
        ]

    def nodes_in(self, breadth: int) -> int:
        """The most that a search of this breadth makes."""
        return sum([max(1, int(breadth * part)) for part, _, _ in self._unit_levels])

    def draw(
        self, capacity: int, breadth: int, urgency: Sequence[float], rng: Random
    ) -> tuple[Shape, list[Level], list[float]]:
        """The shape, the levels and each kind's bonus for one search."""
        horizon, area = self._instance.horizon, self._instance.area
        slack, mean_area = capacity * horizon - area, area / len(self._unit_levels)
        looseness = 0.7 * min(1, slack / (_LOOSE * mean_area)) + rng.uniform(-0.1, 0.4)

        def between(pair: tuple[float, float]) -> float:
            return float(pair[0] * (pair[1] / pair[0]) ** looseness)

        factors = [int(SHAPE_ONE * between(pair)) for pair in (_OVER_TALLEST, _JITTER, _LAST)]
        shape = Shape(int(self._mean_height * rng.uniform(*_USUAL_SHELF)), *factors)
        # Half a level is added, as a repair can often make up for so much.
        scale = rng.uniform(*_SLACK_PER_TASK) * (slack + horizon / 2)
        levels = [
            Level(max(1, int(breadth * part)), lane_cost, waste_cost / scale)
            for part, lane_cost, waste_cost in self._unit_levels
        ]
        across, upward, power = between(_FOR_WIDTH), between(_FOR_HEIGHT), between(_SIZE_POWER)
        mean_size, bonus = mean_area * (1 + across + upward), []
        for (w, h, _), factor in zip(self.kinds, urgency, strict=True):
            size = w * h + across * w * self._mean_height + upward * h * self._mean_width
            worth = (size / mean_size) ** power / power
            worth += _FOR_WIDE * (w / horizon) ** 2 + (h / capacity) ** 2 + w * h / area
            bonus.append(worth * factor * (1 + _NOISE * rng.random()))
        return shape, levels, bonus
