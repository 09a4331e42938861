"""The tables and the picture of versus.py."""

from collections.abc import Sequence
from pathlib import Path
from statistics import mean
from typing import NamedTuple, Self

OURS = "dspcert"

SMALL = 200
"""A second mean gap is over instances of up to so many tasks; on larger ones peers often fail."""


class Run(NamedTuple):
    name: str
    digest: str
    solver: str
    limit: float
    peak: int | None
    bound: int
    seconds: float
    megabytes: int

    @classmethod
    def from_cells(cls, cells: Sequence[str]) -> Self:
        name, digest, solver, limit, peak, bound, seconds, megabytes = cells
        answer = (int(peak) if peak else None, int(bound))
        return cls(name, digest, solver, float(limit), *answer, float(seconds), int(megabytes))

    @property
    def gap(self) -> float | None:
        return None if self.peak is None else 100 * (self.peak - self.bound) / max(self.bound, 1)

    def has_lower_peak(self, other: Self) -> bool:
        return self.peak is not None and (other.peak is None or self.peak < other.peak)


class Case(NamedTuple):
    name: str
    tasks: int
    optimum: int | None
    runs: dict[str, Run]


def _solvers(cases: Sequence[Case]) -> list[str]:
    return list(dict.fromkeys(solver for case in cases for solver in case.runs))


def _mean_gap(runs: Sequence[Run]) -> str:
    gaps = [run.gap for run in runs if run.gap is not None]
    return f"{mean(gaps):.2f}%" if gaps else ""


def _row(solver: str, all_cases: Sequence[Case]) -> str:
    cases = [case for case in all_cases if solver in case.runs]
    runs = [case.runs[solver] for case in cases]
    known = [c.runs[solver].peak == c.optimum for c in cases if c.optimum is not None]
    pairs = [(c.runs[solver], c.runs[OURS]) for c in cases if solver != OURS and OURS in c.runs]
    peaks = [(a.has_lower_peak(b), b.has_lower_peak(a)) for a, b in pairs]
    bounds = [(a.bound > b.bound, b.bound > a.bound) for a, b in pairs]
    cells = [
        solver,
        len(runs),
        sum(run.peak is None for run in runs),
        sum(run.peak == run.bound for run in runs),
        f"{sum(known)} of {len(known)}" if known else "",
        _mean_gap(runs),
        _mean_gap([case.runs[solver] for case in cases if case.tasks <= SMALL]),
        *[" : ".join(str(sum(side)) for side in zip(*w, strict=True)) for w in (peaks, bounds)],
        f"{max(run.seconds for run in runs)} s",
        f"{max(run.megabytes for run in runs)} MB",
    ]
    return f"| {' | '.join(map(str, cells))} |"


def _losses(cases: Sequence[Case]) -> list[str]:
    lines = []
    for case in (case for case in cases if OURS in case.runs):
        ours = case.runs[OURS]
        for solver, run in case.runs.items():
            if run.has_lower_peak(ours):
                lines.append(f"- {case.name}: peak {ours.peak}; {solver} has {run.peak}")
            if run.bound > ours.bound:
                lines.append(f"- {case.name}: bound {ours.bound}; {solver} claims {run.bound}")
    return ["Losses:", "", *lines] if lines else ["No losses in these runs."]


def summary(cases: Sequence[Case]) -> str:
    """For each family, a row for each solver that has runs, and then dspcert's losses."""
    heads = ["Solver", "Runs", "No schedule", "Optimal", "At the published optimum", "Mean gap"]
    heads += [f"Up to {SMALL} tasks", "Peaks won : lost", "Bounds won : lost", "Longest", "Memory"]
    lines = [
        f"Wins and losses are a peer's, against {OURS}. The peers' bounds and optima are claims."
    ]
    for family in dict.fromkeys(Path(case.name).parent for case in cases):
        members = [case for case in cases if Path(case.name).parent == family]
        lines += ["", f"## {family}", "", f"| {' | '.join(heads)} |", "|---" * len(heads) + "|"]
        lines += [*[_row(solver, members) for solver in _solvers(members)], "", *_losses(members)]
    return "\n".join(lines) + "\n"


def plot(cases: Sequence[Case], path: Path) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(6, 3.4), layout="constrained")
    axes = figure.subplots()
    for solver in _solvers(cases):
        runs = [case.runs[solver] for case in cases if solver in case.runs]
        gaps = sorted(run.gap for run in runs if run.gap is not None)
        shares = [100 * count / len(runs) for count in (*range(1, len(gaps) + 1), len(gaps))]
        label = f"{solver}, {'proved' if solver == OURS else 'claimed'} ({len(runs)} runs)"
        axes.step([*gaps, 1e9], shares, where="post", label=label)
    axes.set(xlim=(0, 6), ylim=(0, 102), xlabel="gap between peak and bound (%)")
    axes.set_ylabel("runs within that gap (%)")
    axes.grid(alpha=0.3)
    axes.legend(loc="lower right")
    figure.savefig(path, dpi=110)
