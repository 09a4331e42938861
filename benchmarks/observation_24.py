"""Pack generated squares from all three regimes, and count the ratios that are proved.

python benchmarks/observation_24.py [COUNT [EPSILON]]
"""

import sys
from collections import defaultdict
from fractions import Fraction
from random import Random
from time import process_time

from dspcert.instances import geometric_optimum
from dspcert.instances.square_regimes import squares_in_a_strip
from dspcert.paper import SquarePacking, pack_squares

_MOST_FOR_THE_OPTIMUM = 8


def regime(packing: SquarePacking, epsilon: Fraction) -> str:
    width, target = packing.instance.horizon, packing.lower_bound
    if width >= (1 + 1 / epsilon) * target:
        return "wide"
    return "high" if target >= width / epsilon else "middle"


def main(count: int, epsilon: Fraction) -> int:
    rng = Random(0)
    rows: defaultdict[str, list[tuple[bool, Fraction, float, int]]] = defaultdict(list)
    compared = 0
    for number in range(count):
        long = (2 + 2 / epsilon) * rng.randint(1, 4)
        aspect = [long, 1 / long, Fraction(rng.randint(3, 12), rng.randint(3, 12))][number % 3]
        scale = rng.choice([12, 100, 1000, 10**6, 10**30])
        instance = squares_in_a_strip(rng, aspect, scale=scale, most=5000)
        began = process_time()
        packing = pack_squares(instance, epsilon=epsilon, time_limit=60)
        seconds = process_time() - began
        is_proved = packing.guarantee is not None
        rows[regime(packing, epsilon)].append(
            (is_proved, packing.ratio, seconds, len(instance.tasks))
        )
        if len(instance.tasks) <= _MOST_FOR_THE_OPTIMUM:
            assert packing.lower_bound <= geometric_optimum(instance).height <= packing.height
            compared += 1
    print("regime  instances  proved  most squares  worst ratio  most CPU seconds")
    for name, runs in sorted(rows.items()):
        proved, ratios, times, sizes = zip(*runs, strict=True)
        print(
            f"{name:6}  {len(runs):9}  {sum(proved):6}  {max(sizes):12}  "
            f"{float(max(ratios)):11.3f}  {max(times):16.2f}"
        )
    print(f"{compared} small ones have the geometric optimum between their bound and their height")
    return int(not all(run[0] for runs in rows.values() for run in runs))


if __name__ == "__main__":
    count, epsilon = [*sys.argv[1:], *["1000", "1/4"][len(sys.argv) - 1 :]]
    sys.exit(main(int(count), Fraction(epsilon)))
