"""`dspcert solve`: the options, and the run on one file."""

import argparse
import os
from pathlib import Path
from time import monotonic
from typing import Any

from dspcert.certificate import Interrupted, Result
from dspcert.cli import arguments
from dspcert.cli.outputs import attempt, require_outputs, save_or_rescue
from dspcert.cli.searching import run_solver
from dspcert.cli.solver_options import SEARCHES, is_promise_open, solve_keywords
from dspcert.cli.summary import summary
from dspcert.cli.terminal import Status, complain, print_notes, uninterrupted
from dspcert.formats import Reading, save_schedule
from dspcert.formats.documents import result_json
from dspcert.formats.files import STANDARD_INPUT, file_label, naming, read_bytes
from dspcert.formats.limits import MAX_INSTANCE_BYTES
from dspcert.formats.loading import read_content
from dspcert.formats.options import ReadOptions
from dspcert.formats.schedules import read_starts
from dspcert.model import CheckError, InputError, Schedule
from dspcert.solving import ALGORITHMS


def add_parser(subparsers: arguments.Subparsers) -> None:
    purpose = "schedule an instance, or many, with a checked lower bound"
    parser = arguments.add_command(subparsers, "solve", purpose, run)
    parser.add_argument(
        "files", nargs="+", metavar="FILE", help="an instance, a folder of them, or - for stdin"
    )
    whole, positive = arguments.at_least(0), arguments.at_least(1)

    add = parser.add_argument_group("solving").add_argument
    add(
        "--algorithm",
        choices=ALGORITHMS,
        default="auto",
        metavar="NAME",
        help=f"{', '.join(ALGORITHMS)} (default: auto)",
    )
    add(
        "--epsilon",
        type=arguments.fraction,
        metavar="E",
        help="for five-thirds and short-tasks (default: 1/10)",
    )
    add(
        "--time-limit",
        type=arguments.seconds,
        metavar="S",
        help="seconds for each instance (default: 10 for auto, otherwise none)",
    )
    add(
        "--work-limit",
        type=whole,
        metavar="N",
        help="a budget without a clock, under which a seed always gives the same bytes",
    )
    add(
        "--target-ratio",
        type=arguments.ratio,
        metavar="R",
        help="stop once peak <= R x lower bound is proved",
    )
    add("--seed", type=whole, default=0, metavar="N", help="default: 0")
    add("--start", metavar="FILE", help="a result or a schedule to improve on")
    add("--workers", type=positive, metavar="N", help="cores for one instance")
    add("--jobs", type=positive, metavar="N", help="instances side by side (default: all cores)")

    add = parser.add_argument_group("output").add_argument
    add("--json", action="store_true", help="print the result as JSON, and nothing else")
    add("--output", "-o", metavar="PATH", help="save the result; for many files, a folder")
    add("--schedule", metavar="CSV", help="save the schedule, in the units of the input")
    add("--plot", metavar="PICTURE", help="draw the schedule as .svg, .png or .pdf")
    add("--stages", action="store_true", help="with --plot, draw a paper algorithm's stages")
    arguments.add_read_options(parser)


def run(args: argparse.Namespace) -> int:
    if _is_batch(args):
        from dspcert.cli.batches import run_batch

        return run_batch(args)
    path, options = args.files[0], arguments.read_options(args)
    require_outputs([args.output, args.schedule, args.plot], [path, args.start])
    _require_drawable(args)
    began = args.began
    with naming(file_label(path)):
        waiting_since = monotonic()
        content = read_bytes(path, MAX_INSTANCE_BYTES)
        if path == STANDARD_INPUT:
            began += monotonic() - waiting_since
        reading = read_content(content, options)
        del content
    print_notes(reading.notes)
    keywords: dict[str, Any] = {**solve_keywords(args)}
    if args.start is not None:
        keywords["start"] = _start(args, reading, options)
    try:
        result = run_solver(reading, keywords, began)
    except Interrupted as stop:
        complain("interrupted; this is the best checked result so far")
        _deliver(stop.result, reading, args)
        return Status.INTERRUPTED
    if not _deliver(result, reading, args):
        return Status.BAD_INPUT
    if is_promise_open(result, args.target_ratio):
        promise = "the target ratio" if args.target_ratio else f"the promise of {args.algorithm}"
        complain(f"the search ended before {promise} was proved; this is the best checked result")
        return Status.NOT_PROVED
    return Status.DONE


def _is_batch(args: argparse.Namespace) -> bool:
    paths = [path for path in (args.files[0], args.output) if path and path != STANDARD_INPUT]
    return len(args.files) > 1 or any(p.endswith(("/", os.sep)) or Path(p).is_dir() for p in paths)


def _require_drawable(args: argparse.Namespace) -> None:
    if args.stages and (args.plot is None or args.algorithm in SEARCHES):
        raise InputError("--stages needs --plot, and one of the paper's algorithms as --algorithm")
    if args.plot is not None:
        from dspcert.plot.rendering import picture_format

        picture_format(args.plot)


def _start(args: argparse.Namespace, reading: Reading, options: ReadOptions) -> tuple[int, ...]:
    try:
        starts = read_starts(args.start, reading.instance, options)
        with naming(file_label(args.start)):
            Schedule(reading.instance, starts)
    except (CheckError, InputError) as error:
        raise InputError(f"--start: {error}") from None
    return starts


def _deliver(result: Result, reading: Reading, args: argparse.Namespace) -> bool:
    """Write and print all that was asked for, the most valuable first. Whether all of it worked."""
    units = {"time_step": reading.time_step, "height_unit": reading.height_unit}
    with uninterrupted():
        worked = args.output is None or save_or_rescue(result, args.output)
        if args.schedule is not None:
            worked &= attempt(lambda: save_schedule(result, args.schedule, **units))
        text = result_json(result).decode() if args.json else summary(result, reading) + "\n"
        print(text, end="", flush=True)
    if args.plot is not None:
        from dspcert.plot import save_plot

        # A paper algorithm that was stopped has no stages.
        stages = args.stages and bool(result.certificate.lemma_steps)
        worked &= attempt(lambda: save_plot(result, args.plot, stages=stages, **units))
    return worked
