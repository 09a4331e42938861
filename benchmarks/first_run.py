"""What a new user gets: the install, the first solve, and the time of easy and of huge instances.

    python benchmarks/first_run.py install
    python benchmarks/first_run.py first FOLDER
    python benchmarks/first_run.py easy FOLDER --against OTHER_PYTHON
    python benchmarks/first_run.py large

FOLDER has JSON instances. OTHER_PYTHON has another version of dspcert, which is warmed up first.
"""

import argparse
import json
import random
import subprocess
import sys
import time
from collections.abc import Sequence
from pathlib import Path
from statistics import mean, median
from tempfile import TemporaryDirectory

from dspcert import Instance, Task, auto

ROOT = Path(__file__).parents[1]


def timed(command: Sequence[object], **keywords: object) -> tuple[float, bytes]:
    began = time.monotonic()
    output = subprocess.check_output(list(map(str, command)), **keywords)
    return time.monotonic() - began, output


def solved(python: object, path: Path, limit: float, home: Path) -> tuple[float, int, int]:
    """The seconds of the whole command, its peak and its bound."""
    command = [python, "-m", "dspcert", "solve", path.resolve(), "--time-limit", limit, "--json"]
    seconds, output = timed(command, cwd=home, env={"HOME": str(home), "TMPDIR": str(home)})
    result = json.loads(output)
    return seconds, int(result["peak"]), int(result["lower_bound"])


def install(options: argparse.Namespace, scratch: Path) -> None:
    for name, wanted in (("base", "."), ("all", ".[all]")):
        timed([sys.executable, "-m", "venv", scratch / name])
        command = [scratch / name / "bin/pip", "install", "--quiet", "--no-cache-dir", wanted]
        seconds, _ = timed(command, cwd=ROOT)
        files = [path for path in (scratch / name).rglob("*") if not path.is_symlink()]
        size = sum(path.stat().st_blocks for path in files) * 512 / 2**20
        _, version = timed([scratch / name / "bin/dspcert", "--version"])
        print(f'pip install "{wanted}": {seconds:.0f} s, {size:.0f} MB, {version.decode().strip()}')


def first(options: argparse.Namespace, scratch: Path) -> None:
    """Ten solves of each instance in a home of its own, on instances that do not end at once."""
    gaps: list[list[float]] = []
    for path in random.Random(0).sample(options.paths, len(options.paths)):
        home, runs = scratch / path.stem, []
        home.mkdir()
        while len(runs) < 10 and (not runs or runs[0][0] > options.time_limit / 2):
            runs.append(solved(sys.executable, path, options.time_limit, home))
        if len(runs) == 10:
            gaps.append([100 * (peak - bound) / bound for _, peak, bound in runs])
            print(path.stem, *[peak for _, peak, _ in runs], flush=True)
        if len(gaps) == options.count:
            break
    print("mean gap of runs 1 to 10 (%):", *[f"{mean(run):.2f}" for run in zip(*gaps, strict=True)])
    print("files written:", sum(path.is_file() for path in scratch.rglob("*")))


def easy(options: argparse.Namespace, scratch: Path) -> None:
    homes = {sys.executable: scratch / "ours", options.against.absolute(): scratch / "theirs"}
    for python, home in homes.items():
        home.mkdir()
        timed([python, "-m", "dspcert", "warm-up"], cwd=home, env={"HOME": str(home)})
    pairs = []
    for path in options.paths:
        runs = [solved(python, path, options.time_limit, home) for python, home in homes.items()]
        print(path.stem, *[f"{s:.2f} s {peak} {bound}" for s, peak, bound in runs], sep=" | ")
        pairs.append([(seconds, peak == bound) for seconds, peak, bound in runs])
    for label, sides in (("this version", [0]), ("the other", [1]), ("both", [0, 1])):
        proved = [pair for pair in pairs if all(pair[side][1] for side in sides)]
        ours, theirs = (median(pair[side][0] for pair in proved) for side in (0, 1))
        print(f"{len(proved)} proved by {label}: median {ours:.2f} s against {theirs:.2f} s")


def huge_instance(count: int, horizon: int, has_windows: bool) -> Instance:
    rng, tasks = random.Random(1), []
    for _ in range(count):
        width = rng.randint(1, horizon // 10)
        release = rng.randint(0, horizon - width)
        deadline = min(horizon, release + width + rng.randint(0, horizon // 10))
        window = (release, deadline) if has_windows else ()
        tasks.append(Task(width, rng.randint(1, 1000), None, *window))
    return Instance(horizon, tasks)


def large(options: argparse.Namespace, scratch: Path) -> None:
    print("| Tasks | Horizon | Windows | Limit 0 | Limit 1 s | Limit 5 s |")
    print("|---|---|---|---|---|---|")
    for count in (100_000, 300_000):
        for horizon, has_windows in ((1000, False), (10**6, False), (10**6, True)):
            cells = [f"{count:,}", f"{horizon:,}", "yes" if has_windows else "no"]
            for limit in (0, 1, 5):
                instance, began = huge_instance(count, horizon, has_windows), time.monotonic()
                auto(instance, time_limit=limit)
                cells.append(f"{time.monotonic() - began:.1f} s")
            print(f"| {' | '.join(cells)} |", flush=True)


def main() -> None:
    parts = {part.__name__: part for part in (install, first, easy, large)}
    parser = argparse.ArgumentParser(description=(__doc__ or "").splitlines()[0])
    parser.add_argument("part", choices=parts)
    parser.add_argument("folder", nargs="?", type=Path, help="JSON instances, for first and easy")
    parser.add_argument("--against", type=Path, help="for easy: another environment's Python")
    parser.add_argument("--time-limit", type=float, default=5)
    parser.add_argument("--count", type=int, default=3, help="for first: so many instances")
    options = parser.parse_args()
    options.paths = sorted(options.folder.glob("*.json")) if options.folder else []
    if options.part in ("first", "easy") and not options.paths:
        parser.error(f"{options.part} needs a folder of JSON instances")
    if options.part == "easy" and options.against is None:
        parser.error("easy needs --against")
    with TemporaryDirectory() as scratch:
        parts[options.part](options, Path(scratch))


if __name__ == "__main__":
    main()
