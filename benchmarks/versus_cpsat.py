"""dspcert and CP-SAT side by side, with the same time and cores.

    pip install ".[benchmark]"
    python benchmarks/versus_cpsat.py [FOLDER] --output DIRECTORY

Without a folder of instances it generates some. It writes results.csv, summary.md and gaps.png.
"""

import argparse
import csv
import json
import os
import random
import subprocess
import sys
import time
from collections.abc import Iterator, Sequence
from pathlib import Path
from statistics import mean
from typing import NamedTuple

from attrs import evolve

from dspcert import Instance, Schedule, check, load_instance, load_result, save_instance
from dspcert.instances import generate

SMALL = 200
"""Gaps are averaged over instances of up to so many tasks; on larger ones CP-SAT often has none."""


class Row(NamedTuple):
    name: str
    tasks: int
    peak: int
    bound: int
    seconds: float
    megabytes: int
    cpsat_peak: int | None
    cpsat_bound: int


def named_instances(folder: Path | None) -> Iterator[tuple[str, Instance]]:
    if folder is not None:
        yield from ((path.stem, load_instance(path)) for path in sorted(folder.glob("*.json")))
        return
    for family in ("planted", "uniform", *(f"class-{number}" for number in range(1, 11))):
        for count in (20, 60):
            yield f"{family}-{count}", generate(family, count, seed=count)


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


def timed(*arguments: object) -> tuple[float, int]:
    """The seconds, start-up included, and the megabytes that a dspcert command takes."""
    began = time.monotonic()
    command = [sys.executable, "-m", "dspcert", *map(str, arguments)]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"{' '.join(command)} failed")
    return round(time.monotonic() - began, 2), usage.ru_maxrss >> 10


def compare(name: str, instance: Instance, options: argparse.Namespace) -> Row:
    source, saved = options.output / "instance.json", options.output / "result.json"
    save_instance(instance, source)
    limit, workers = options.time_limit, options.workers
    cost = timed("solve", source, "--time-limit", limit, "--workers", workers, "--output", saved)
    ours = check(load_result(saved), instance=instance)
    command = [
        sys.executable,
        Path(__file__).with_name("cpsat.py"),
        source,
        str(limit),
        str(workers),
    ]
    try:
        theirs = json.loads(subprocess.check_output(command, timeout=4 * limit + 10))
    except subprocess.TimeoutExpired:
        theirs = {"starts": None, "bound": 0}
    peak = None if theirs["starts"] is None else Schedule(instance, theirs["starts"]).peak
    for scratch in (source, saved):
        scratch.unlink()
    return Row(name, len(instance.tasks), ours.peak, ours.lower_bound, *cost, peak, theirs["bound"])


def gap(peak: int, bound: int) -> float:
    return 100 * (peak - bound) / max(bound, 1)


def summary(rows: Sequence[Row]) -> str:
    solved = [(row, row.cpsat_peak) for row in rows if row.cpsat_peak is not None]
    losses = [f"{row.name} ({row.peak} to {peak})" for row, peak in solved if row.peak > peak]
    ties = sum(row.peak == peak for row, peak in solved)
    small = [(row, peak) for row, peak in solved if row.tasks <= SMALL]
    weaker = [f"{r.name} ({r.bound} to {r.cpsat_bound})" for r in rows if r.bound < r.cpsat_bound]
    lines = [
        f"| {len(rows)} instances | dspcert | CP-SAT |",
        "|---|---|---|",
        f"| Lower peak ({ties} ties) | {len(rows) - ties - len(losses)} | {len(losses)} |",
        f"| Higher bound | {sum(r.bound > r.cpsat_bound for r in rows)} | {len(weaker)} |",
        f"| Optimal | {sum(row.peak == row.bound for row in rows)}, proved "
        f"| {sum(peak == row.cpsat_bound for row, peak in solved)}, claimed |",
    ]
    if small:
        lines.append(
            f"| Mean gap, on the {len(small)} of up to {SMALL} tasks "
            f"| {mean(gap(row.peak, row.bound) for row, _ in small):.2f}% "
            f"| {mean(gap(peak, row.cpsat_bound) for row, peak in small):.2f}% |"
        )
    lines += [
        "",
        f"Higher peaks than CP-SAT: {', '.join(losses) or 'none'}.",
        f"Lower bounds than CP-SAT: {', '.join(weaker) or 'none'}.",
        f"Longest run: {max(row.seconds for row in rows)} s. "
        f"Most memory: {max(row.megabytes for row in rows)} MB.",
    ]
    return "\n".join(lines) + "\n"


def plot(rows: Sequence[Row], path: Path) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(6, 3.4), layout="constrained")
    axes = figure.subplots()
    for label, gaps in (
        ("dspcert, proved", [gap(row.peak, row.bound) for row in rows]),
        ("CP-SAT, claimed", [gap(r.cpsat_peak, r.cpsat_bound) for r in rows if r.cpsat_peak]),
    ):
        axes.step(
            [*sorted(gaps), 1e9], [*range(1, len(gaps) + 1), len(gaps)], where="post", label=label
        )
    axes.set(xlim=(0, 6), ylim=(0, 1.02 * len(rows)), xlabel="gap between peak and bound (%)")
    axes.set_ylabel("instances within that gap")
    axes.grid(alpha=0.3)
    axes.legend(loc="lower right")
    figure.savefig(path, dpi=110)


def main() -> None:
    parser = argparse.ArgumentParser(description=(__doc__ or "").splitlines()[0])
    parser.add_argument("folder", nargs="?", type=Path, help="JSON instances")
    parser.add_argument("--output", type=Path, required=True)
    parser.add_argument("--time-limit", type=float, default=5)
    parser.add_argument("--workers", type=int, default=os.cpu_count())
    parser.add_argument("--windows", type=int, metavar="N", help="add random windows to N of them")
    options = parser.parse_args()
    chosen = list(named_instances(options.folder))
    if not chosen:
        parser.error(f"{options.folder} has no JSON files")
    if options.windows:
        chosen = random.Random(0).sample(chosen, min(options.windows, len(chosen)))
        chosen = [(name, with_windows(name, instance)) for name, instance in chosen]
    options.output.mkdir(parents=True, exist_ok=True)
    rows = []
    with (options.output / "results.csv").open("w", newline="", buffering=1) as table:
        writer = csv.writer(table)
        writer.writerow(Row._fields)
        for name, instance in chosen:
            rows.append(compare(name, instance, options))
            writer.writerow(rows[-1])
            print(*rows[-1], flush=True)
    (options.output / "summary.md").write_text(summary(rows))
    plot(rows, options.output / "gaps.png")
    print(summary(rows))


if __name__ == "__main__":
    main()
