"""`dspcert reproduce`: a verdict on each numbered statement of the paper."""

import argparse
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from dspcert.cli import arguments
from dspcert.cli.terminal import Status, complain, print_notes


def add_parser(subparsers: arguments.Subparsers) -> None:
    add = arguments.add_command(
        subparsers, "reproduce", "check the paper's 28 statements, and show its slips", run
    ).add_argument
    add("--json", action="store_true", help="print the verdicts as JSON")
    add("-o", "--output", metavar="FOLDER", type=Path, help="write certificates and a report there")
    add("--only", metavar="N", type=int, nargs="+", action="extend", help="just these statements")
    add("--seed", metavar="N", type=int, default=0, help="for the generated cases (default 0)")
    add(
        "--coq",
        metavar="FOLDER",
        type=Path,
        nargs="?",
        const=True,
        help="recheck the Coq proofs, in a clone's proofs/coq (default: beside the package)",
    )


def run(args: argparse.Namespace) -> int:
    from rich.console import Console

    from dspcert.reproduce.as_json import json_text
    from dspcert.reproduce.as_text import tables
    from dspcert.reproduce.coq_proofs import BESIDE_THE_PACKAGE
    from dspcert.reproduce.folder import REPORT, prepare_folder, write_folder
    from dspcert.reproduce.running import reproduce

    if args.output is not None:
        prepare_folder(args.output)
    coq = BESIDE_THE_PACKAGE if args.coq is True else args.coq
    with _progress_bar() as watcher:
        found = reproduce(only=args.only or (), seed=args.seed, coq=coq, watcher=watcher)
    try:
        if args.output is not None:
            found = write_folder(found, args.output)
    finally:
        # A full disk is not to cost the verdicts.
        if args.json:
            sys.stdout.write(json_text(found))
        else:
            Console(width=None if sys.stdout.isatty() else 120).print(tables(found))
    print_notes(found.notes)
    if args.output is not None:
        complain(f"wrote {args.output / REPORT}, with {len(found.results)} certificates beside it")
    return Status.DONE if found.holds else Status.DOES_NOT_HOLD


@contextmanager
def _progress_bar() -> Iterator[Callable[[str, int, int], None]]:
    from rich import progress
    from rich.console import Console

    console = Console(stderr=True)
    with progress.Progress(
        progress.BarColumn(),
        progress.MofNCompleteColumn(),
        progress.TimeElapsedColumn(),
        progress.TextColumn("{task.description}", markup=False),
        console=console,
        disable=not console.is_terminal,
        transient=True,
        redirect_stdout=False,
    ) as bar:
        task = bar.add_task("", total=None)
        yield lambda title, done, total: bar.update(
            task, description=title, completed=done, total=total
        )
