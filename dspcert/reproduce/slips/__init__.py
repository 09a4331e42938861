"""Places where the paper, taken literally, goes wrong. None of them overturns a theorem.

The printed version is written out here, and the repair is the shipped code wherever there is some.
"""

from dspcert.reproduce.slips import short_tasks, squares, theorem_1

SLIPS = tuple(
    sorted((*theorem_1.SLIPS, *short_tasks.SLIPS, *squares.SLIPS), key=lambda s: s.numbers[0])
)
