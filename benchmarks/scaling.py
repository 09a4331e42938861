"""How time and memory grow with the number of tasks, in a horizon of 10^12.

python benchmarks/scaling.py [--tasks 10000 100000 1000000] [--only two-approx ...]

Each figure is the least of several runs in a process of its own. The time leaves out building the
input; the memory is the peak of the whole process. The exit status is 1 if ten times the tasks
cost more than 15 times the time.
"""

import argparse
import math
import resource
import sys
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from random import Random

from attrs import evolve

from dspcert import Instance, Schedule, Task, check
from dspcert.paper import five_thirds, left_push, steinberg, two_approx

HORIZON = 10**12
GROWTH = 15
Job = Callable[[], object]


def random_instance(count: int) -> Instance:
    """Widths of every order of magnitude up to the horizon, so that the profile has many runs."""
    rng = Random(count)
    return Instance(
        HORIZON,
        [
            Task(rng.randint(1, 10 ** rng.randint(6, 12)), rng.randint(1, 10**9))
            for _ in range(count)
        ],
    )


def pushing(instance: Instance) -> Job:
    """From random starts, at their own peak."""
    rng = Random(0)
    starts = [rng.randint(0, HORIZON - task.width) for task in instance.tasks]
    limit = Schedule(instance, starts).peak
    return lambda: left_push(Schedule(instance, starts), limit)


def checking(instance: Instance) -> Job:
    """On a fresh copy of the instance, which has cached nothing."""
    result = two_approx(instance)
    fresh = evolve(result, instance=evolve(instance))
    return lambda: check(fresh)


JOBS: dict[str, Callable[[Instance], Job]] = {
    "two-approx": lambda instance: lambda: two_approx(instance),
    "left-push": pushing,
    "check": checking,
    "steinberg": lambda instance: lambda: steinberg(instance),
    "five-thirds": lambda instance: lambda: five_thirds(instance),
}


def measure(name: str, count: int, runs: int) -> tuple[float, float]:
    """Seconds of processor time, and megabytes."""
    least = math.inf
    for _ in range(runs):
        job = JOBS[name](random_instance(count))
        began = time.process_time()
        job()
        least = min(least, time.process_time() - began)
        del job
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return least, peak / (1e6 if sys.platform == "darwin" else 1e6 / 1024)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tasks", type=int, nargs="+", default=[10**4, 10**5, 10**6])
    parser.add_argument("--only", nargs="+", choices=list(JOBS), default=list(JOBS)[:3])
    arguments = parser.parse_args()
    too_steep = False
    print("| job | tasks | seconds | MB | growth for 10 x the tasks |")
    print("|---|---|---|---|---|")
    for name in arguments.only:
        previous = None
        for count in sorted(set(arguments.tasks)):
            with ProcessPoolExecutor(1, get_context("spawn")) as pool:
                runs = 3 if count <= 10**5 else 1
                seconds, megabytes = pool.submit(measure, name, count, runs).result()
            shown = ""
            if previous is not None:
                growth = (seconds / previous[1]) ** (1 / math.log10(count / previous[0]))
                too_steep, shown = too_steep or growth > GROWTH, f"{growth:.1f}"
            print(f"| {name} | {count:,} | {seconds:.2f} | {megabytes:.0f} | {shown} |", flush=True)
            previous = count, seconds
    return int(too_steep)


if __name__ == "__main__":
    sys.exit(main())
