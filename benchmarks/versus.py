"""dspcert and its peers side by side, each in a process of its own, with the same time.

    pip install ".[benchmark]"
    python benchmarks/versus.py [FOLDER ...] --output DIRECTORY

Each folder that holds instances, at any depth, is a family. Without one, instances are generated.
Every run is added to DIRECTORY/runs.csv, and a peer's saved run is not made again. The report,
summary.md and gaps.png, has the last run of each solver on each chosen instance.
"""

import argparse
import csv
import hashlib
import json
import os
import random
import re
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterator, Sequence
from pathlib import Path

from attrs import evolve
from peers import PEERS
from versus_report import OURS, Case, Run, plot, summary

from dspcert import Instance, Schedule, check, load_instance, load_result, save_instance
from dspcert.instances import generate

_SUFFIXES = (".json", ".txt")


def named_instances(folders: Sequence[Path], pattern: str) -> Iterator[tuple[str, Instance]]:
    """Those whose name, family/file, matches the pattern."""
    for path in (path for folder in folders for path in sorted(folder.resolve().rglob("*"))):
        name = f"{path.parent.name}/{path.stem}"
        if path.suffix in _SUFFIXES and re.search(pattern, name):
            yield name, load_instance(path)
    for family in () if folders else ("planted", "uniform", *(f"class-{k}" for k in range(1, 11))):
        for count in (20, 60):
            if re.search(pattern, name := f"generated/{family}-{count}"):
                yield name, generate(family, count, seed=count)


def with_windows(name: str, instance: Instance) -> Instance:
    """Half of the tasks get a window around a random start, with random room on both sides."""
    rng, tasks = random.Random(name), []
    for task in instance.tasks:
        start = rng.randint(0, instance.horizon - task.width)
        release, deadline = rng.randint(0, start), rng.randint(start + task.width, instance.horizon)
        tasks.append(
            evolve(task, release=release, deadline=deadline) if rng.random() < 0.5 else task
        )
    return Instance(instance.horizon, tasks)


def digest(instance: Instance) -> str:
    """Saved runs are found by the instance's numbers, so that a changed file is run again."""
    sizes = (instance.widths, instance.heights, instance.earliest, instance.latest)
    return hashlib.sha256(json.dumps([instance.horizon, *sizes]).encode()).hexdigest()[:16]


def timed(arguments: Sequence[object], patience: float) -> tuple[bytes | None, float, int]:
    """A Python process's output, or None if it fails or overruns; its seconds and megabytes."""
    began = time.monotonic()
    command = [sys.executable, *map(str, arguments)]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        assert process.stdout is not None
        watchdog = threading.Timer(patience, process.kill)
        watchdog.start()
        try:
            output = process.stdout.read()
        finally:
            watchdog.cancel()
            watchdog.join()
        status, megabytes = 1, 0
        if process.returncode is None:
            _, status, usage = os.wait4(process.pid, 0)
            megabytes = usage.ru_maxrss >> 10
    return None if status else output, round(time.monotonic() - began, 2), megabytes


def run(solver: str, name: str, instance: Instance, limit: float) -> Run:
    """Every schedule is checked, but only dspcert's bound can be."""
    patience, peak, bound = 4 * limit + 10, None, 0
    with tempfile.TemporaryDirectory() as folder:
        source, saved = Path(folder, "instance.json"), Path(folder, "result.json")
        save_instance(instance, source)
        if solver == OURS:
            command = ["-m", "dspcert", "solve", source, "--time-limit", limit, "--output", saved]
            output, *cost = timed(command, patience)
            if output is not None:
                result = check(load_result(saved), instance=instance)
                peak, bound = result.peak, result.lower_bound
        else:
            script = Path(__file__).with_name("peers.py")
            output, *cost = timed([script, solver, source, limit], patience)
            if output is not None:
                answer = json.loads(output.splitlines()[-1])
                bound = answer["bound"]
                peak = answer["starts"] and Schedule(instance, answer["starts"]).peak
    return Run(name, digest(instance), solver, limit, peak, bound, *cost)


def saved_runs(path: Path, limit: float) -> dict[tuple[str, str], Run]:
    """The last run with this time limit, for each digest and solver."""
    with path.open(newline="") as table:
        runs = [Run.from_cells(cells) for cells in list(csv.reader(table))[1:]]
    return {(each.digest, each.solver): each for each in runs if each.limit == limit}


def published_optima(folders: Sequence[Path]) -> dict[str, int]:
    """By name, from the columns `file` and `published_optimum` of any reference.csv."""
    optima = {}
    for path in (path for folder in folders for path in folder.resolve().rglob("reference.csv")):
        with path.open(newline="") as table:
            for row in csv.DictReader(table):
                if row.get("file") and row.get("published_optimum"):
                    file = path.parent / row["file"]
                    optima[f"{file.parent.name}/{file.stem}"] = int(row["published_optimum"])
    return optima


def parsed_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=(__doc__ or "").splitlines()[0])
    solvers = [OURS, *PEERS]
    parser.add_argument("folders", nargs="*", type=Path, help="of .json and .txt instances")
    parser.add_argument("--output", type=Path, required=True)
    parser.add_argument("--time-limit", type=float, default=5.0)
    parser.add_argument(
        "--solvers", nargs="*", choices=solvers, default=solvers, help="none: only report"
    )
    parser.add_argument("--only", default="", metavar="REGEX", help="of names, as family/file")
    parser.add_argument("--again", action="store_true", help="repeat the peers' saved runs")
    parser.add_argument("--windows", type=int, metavar="N", help="add random windows to N of them")
    return parser.parse_args()


def main() -> None:
    options = parsed_options()
    chosen = list(named_instances(options.folders, options.only))
    if not chosen:
        raise SystemExit("No instance was found under those folders and names.")
    if options.windows:
        chosen = random.Random(0).sample(chosen, min(options.windows, len(chosen)))
        chosen = [(f"windows/{Path(n).name}", with_windows(Path(n).name, i)) for n, i in chosen]
    options.output.mkdir(parents=True, exist_ok=True)
    path, optima, cases = options.output / "runs.csv", published_optima(options.folders), []
    with path.open("a", newline="", buffering=1) as table:
        writer = csv.writer(table)
        if table.tell() == 0:
            writer.writerow(Run._fields)
        saved = saved_runs(path, options.time_limit)
        for name, instance in chosen:
            key = digest(instance)
            for solver in options.solvers:
                if solver == OURS or options.again or (key, solver) not in saved:
                    saved[key, solver] = run(solver, name, instance, options.time_limit)
                    writer.writerow(saved[key, solver])
                    print(*saved[key, solver], flush=True)
            runs = {s: saved[key, s] for s in (OURS, *PEERS) if (key, s) in saved}
            cases.append(Case(name, len(instance.tasks), optima.get(name), runs))
    report = summary(cases)
    (options.output / "summary.md").write_text(report)
    plot(cases, options.output / "gaps.png")
    print(report)


if __name__ == "__main__":
    main()
