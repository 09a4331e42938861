"""`dspcert solve`: the options, and the run on one file."""

import argparse
import os
from pathlib import Path
from time import monotonic
from typing import Any

from dspcert.batch.sources import parts_in
from dspcert.certificate import Interrupted, Result
from dspcert.certificate.summary import real_gap, real_guarantee
from dspcert.cli import arguments
from dspcert.cli.outputs import attempt, require_outputs, save_or_rescue
from dspcert.cli.searching import run_solver
from dspcert.cli.solver_options import SEARCHES, is_promise_open, solve_keywords
from dspcert.cli.terminal import Status, complain, print_notes, uninterrupted
from dspcert.formats import Reading
from dspcert.formats.documents import result_json
from dspcert.formats.files import STANDARD_INPUT, file_label, naming, read_bytes
from dspcert.formats.limits import MAX_INSTANCE_BYTES
from dspcert.formats.loading import read_content
from dspcert.formats.options import ReadOptions
from dspcert.model import CheckError, InputError, Schedule
from dspcert.solving import ALGORITHMS

_LEAST_SECONDS_LEFT, _SECONDS_FOR_REAL_BOUND = 0.5, 3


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
        help="stop after this much work instead of after a time, so that runs are repeatable",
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
    add("--plan", metavar="TABLE", help="save your table with a start and an end, as .csv or .xlsx")
    add("--schedule", metavar="TABLE", help="save the schedule in fixed columns, for programs")
    add("--plot", metavar="PICTURE", help="draw the schedule as .svg, .png or .pdf")
    add("--stages", action="store_true", help="with --plot, draw a paper algorithm's stages")
    arguments.add_read_options(parser)


def run(args: argparse.Namespace) -> int:
    if _is_batch(args):
        from dspcert.cli.batches import run_batch

        for option in ("plan", "part"):
            if getattr(args, option) is not None:
                raise InputError(f"--{option} is for one instance, not for a batch")
        return run_batch(args)
    path, options = args.files[0], arguments.read_options(args)
    require_outputs(
        [args.output, args.plan, args.schedule, args.plot], [path, args.start, args.base_load]
    )
    _require_drawable(args)
    began = args.began
    with naming(file_label(path)):
        waiting_since = monotonic()
        content = read_bytes(path, MAX_INSTANCE_BYTES)
        if path == STANDARD_INPUT:
            began += monotonic() - waiting_since
        reading = read_content(content, options)
        del content
    arguments.tell(reading)
    keywords: dict[str, Any] = {**solve_keywords(args)}
    if args.start is not None:
        keywords["start"] = _start(args, reading, options)
    try:
        result = run_solver(reading, keywords, began)
    except Interrupted as stop:
        complain("interrupted; this is the best checked result so far")
        _deliver(stop.result, reading, args)
        return Status.INTERRUPTED
    if result.is_rounded and args.algorithm in SEARCHES:
        result = _with_real_bound(result, args, began)
    if not _deliver(result, reading, args):
        return Status.BAD_INPUT
    if is_promise_open(result, args.target_ratio):
        promise = "the target ratio" if args.target_ratio else f"the promise of {args.algorithm}"
        complain(f"the search ended before {promise} was proved; this is the best checked result")
        return Status.NOT_PROVED
    if args.target_ratio and real_gap(result) != 0 and real_guarantee(result) is None:
        complain(
            "the target ratio is proved in slots and levels, but not for your own numbers; "
            "give finer units, or search on with `dspcert check --max-ratio`"
        )
        return Status.NOT_PROVED
    return Status.DONE


def _with_real_bound(result: Result, args: argparse.Namespace, began: float) -> Result:
    """The search has bounded the rounded tasks. If it ended early, bound the real ones too."""
    from dspcert.cli.gate import Budget, strengthen

    budget = Budget(began, args.time_limit, args.work_limit)
    if (left := budget.seconds()) is not None:
        if left < _LEAST_SECONDS_LEFT:
            return result
        budget = Budget(monotonic(), min(left, _SECONDS_FOR_REAL_BOUND), args.work_limit)
    return strengthen(result, args.target_ratio, budget)[0]


def _is_batch(args: argparse.Namespace) -> bool:
    paths = [path for path in (args.files[0], args.output) if path and path != STANDARD_INPUT]
    if len(args.files) > 1 or any(p.endswith(("/", os.sep)) or Path(p).is_dir() for p in paths):
        return True
    return args.part is None and bool(parts_in(args.files[0]))


def _require_drawable(args: argparse.Namespace) -> None:
    if args.stages and (args.plot is None or args.algorithm in SEARCHES):
        raise InputError("--stages needs --plot, and one of the paper's algorithms as --algorithm")
    if args.plot is not None:
        from dspcert.plot.rendering import picture_format

        picture_format(args.plot)


def _start(args: argparse.Namespace, reading: Reading, options: ReadOptions) -> tuple[int, ...]:
    from dspcert.formats.schedules.starts import read_slots

    try:
        starts, notes = read_slots(args.start, reading, options)
        print_notes(notes)
        with naming(file_label(args.start)):
            Schedule(reading.instance, starts)
    except (CheckError, InputError) as error:
        raise InputError(f"--start: {error}") from None
    return starts


def _deliver(result: Result, reading: Reading, args: argparse.Namespace) -> bool:
    """Write and print all that was asked for, the most valuable first. Whether all of it worked."""
    try:
        with uninterrupted():
            worked = args.output is None or save_or_rescue(result, args.output)
            if args.plan is not None:
                from dspcert.formats.schedules.plans import save_plan

                worked &= attempt(lambda: save_plan(result, reading, args.plan))
            if args.schedule is not None:
                from dspcert.formats.schedules.plans import write_schedule

                worked &= attempt(lambda: write_schedule(result, reading, args.schedule))
            print(result_json(result).decode() if args.json else f"{result}\n", end="", flush=True)
    except OSError:  # The reader of the output is gone, which need not cost the picture.
        _draw(result, args)
        raise
    return _draw(result, args) and worked


def _draw(result: Result, args: argparse.Namespace) -> bool:
    if args.plot is None:
        return True
    from dspcert.plot import save_plot

    # A paper algorithm that was stopped has no stages.
    stages = args.stages and bool(result.certificate.lemma_steps)
    return attempt(lambda: save_plot(result, args.plot, stages=stages))
