"""Places where the paper, taken literally, goes wrong. None of them overturns a theorem.

The printed version is written out here, and the repair is the shipped code wherever there is some.
"""

from dspcert.reproduce.slips import theorem_1, theorem_2, theorem_13, theorem_25

SLIPS = tuple(
    sorted(
        (*theorem_1.SLIPS, *theorem_2.SLIPS, *theorem_13.SLIPS, *theorem_25.SLIPS),
        key=lambda s: s.numbers[0],
    )
)
