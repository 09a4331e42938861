"""`dspcert solve` on many files."""

import argparse
from collections import Counter
from collections.abc import Mapping
from contextlib import closing
from pathlib import Path

from dspcert.batch import solve_as_completed
from dspcert.batch.sources import Source, named_sources
from dspcert.batch.store import JOURNAL, RESULT_SUFFIX
from dspcert.cli import signals
from dspcert.cli.arguments import read_keywords
from dspcert.cli.live import live_line
from dspcert.cli.outputs import require_outputs, rescue
from dspcert.cli.pool import process_pool
from dspcert.cli.report import Line, line_of, lines_csv, print_lines
from dspcert.cli.solver_options import solve_keywords
from dspcert.cli.terminal import Status, complain, uninterrupted
from dspcert.formats.files import write_atomically
from dspcert.formats.text import counted
from dspcert.model import InputError
from dspcert.search.budget import usable_cores

_SUMMARY = "summary.csv"
# The first of these that any instance has is the batch's.
_EXIT_STATUSES = {
    "check failed": Status.DOES_NOT_HOLD,
    "error": Status.BAD_INPUT,
    "not applicable": Status.BAD_INPUT,
    "not proved": Status.NOT_PROVED,
}


def run_batch(args: argparse.Namespace) -> int:
    for option in ("start", "schedule", "plot", "stages"):
        if getattr(args, option):
            raise InputError(f"--{option} is for one instance, not for a batch")
    files = [file for path in args.files for file in _files_in(path)]
    if not files:
        raise InputError("the folder has no instance files")
    summary = None if args.output is None else Path(args.output) / _SUMMARY
    if summary is not None and summary.exists():
        require_outputs([str(summary)], files)
        if not summary.with_name(JOURNAL).exists():
            raise InputError(f"{summary} is not from a batch, and would be overwritten")
    sources = named_sources(files)
    done: dict[str, Line] = {}
    interrupted = False
    try:
        _solve(sources, args, done)
    except KeyboardInterrupt:
        interrupted = True
    lines = [done.get(name) or Line(name, "not run") for name in sources]
    counts = Counter(line.status for line in lines)
    with uninterrupted():
        try:
            if summary is not None and summary.with_name(JOURNAL).exists():
                write_atomically(summary, lines_csv(lines))
        finally:
            print_lines(lines, "instance", as_json=args.json)
    if not args.json:
        tally = ", ".join(f"{count:,} {status}" for status, count in counts.most_common())
        print(f"\n{counted(len(lines), 'instance')}: {tally}")
    if args.output is None:
        complain("note: no results were saved; give --output FOLDER to keep them and to resume")
    if interrupted:
        complain("interrupted" + "; run the same command to resume" * (args.output is not None))
        return Status.INTERRUPTED
    return next((status for text, status in _EXIT_STATUSES.items() if counts[text]), Status.DONE)


def _files_in(path: str) -> list[str]:
    """A folder stands for its files, apart from hidden ones and those that a batch wrote."""
    folder = Path(path)
    if path in ("", "-") or not folder.is_dir():
        return [path]
    return [
        str(file)
        for file in sorted(folder.iterdir())
        if file.is_file()
        and not file.name.startswith((".", "~$"))
        and not file.name.endswith(RESULT_SUFFIX)
        and not (file.name == _SUMMARY and (folder / JOURNAL).exists())
    ]


def _solve(sources: Mapping[str, Source], args: argparse.Namespace, done: dict[str, Line]) -> None:
    """Fill `done` as the instances finish, so that it is there after a signal."""
    watch = signals.current()
    jobs = min(args.jobs or max(usable_cores() // (args.workers or 1), 1), len(sources))
    with live_line("", total=len(sources)) as advance, process_pool(jobs) as executor:
        outcomes = solve_as_completed(
            sources,
            output=args.output,
            executor=executor,
            reading=read_keywords(args),
            stop=watch.hold(),
            **solve_keywords(args),
        )
        with closing(outcomes):
            for outcome in outcomes:
                if watch.take() and (not outcome.result or outcome.result.stop_reason == "stopped"):
                    continue
                line = done[outcome.name] = line_of(outcome, args.target_ratio)
                for note in outcome.notes:
                    complain(f"note: {sources[line.name]}: {note}")
                if line.error is not None:
                    complain(f"{sources[line.name]}: {line.error}")
                    if outcome.result is not None:
                        rescue(outcome.result)
                advance(line.name)
        if watch.take():
            raise KeyboardInterrupt
