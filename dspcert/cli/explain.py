"""`dspcert explain`: why the peak of a result cannot be lower."""

import argparse
import json
from typing import TYPE_CHECKING

from dspcert.cli import arguments
from dspcert.cli.claims import checking
from dspcert.cli.live import live_line
from dspcert.cli.outputs import attempt, require_outputs
from dspcert.cli.terminal import Status, long_numbers
from dspcert.formats import load_result, save_result
from dspcert.formats.files import write_atomically
from dspcert.model.decimals import unit_text

if TYPE_CHECKING:
    from dspcert.explaining import Explanation

_PICTURE_SECONDS = 1.5


def add_parser(subparsers: arguments.Subparsers) -> None:
    purpose = "say why the peak cannot be lower: a few tasks that alone force the bound"
    add = arguments.add_command(subparsers, "explain", purpose, run).add_argument
    add("result", metavar="RESULT", help="a saved result, or - for stdin")
    add("--time-limit", type=arguments.seconds, metavar="S", help="seconds (default: 10)")
    add(
        "--work-limit",
        type=arguments.at_least(0),
        metavar="N",
        help="stop after this much work instead of after a time, so that runs are repeatable",
    )
    add("--seed", type=arguments.at_least(0), default=0, metavar="N", help="default: 0")
    add("--plot", metavar="PICTURE", help="draw the tasks in a .svg, .png or .pdf file")
    add("--output", "-o", metavar="RESULT", help="save the tasks with their own proof, as a result")
    add("--json", action="store_true", help="print the explanation as JSON, and nothing else")


def run(args: argparse.Namespace) -> int:
    from dspcert.explaining import explain, explanation_figure
    from dspcert.plot.rendering import picture_format, render
    from dspcert.search.arguments import default_limit

    require_outputs([args.output, args.plot], [args.result])
    kind = None if args.plot is None else picture_format(args.plot)
    result = load_result(args.result)
    if (limit := default_limit(args.time_limit, args.work_limit)) is not None:
        drawing = min(_PICTURE_SECONDS, limit / 2) if kind else 0
        limit = arguments.time_left(limit - drawing, args.began)
    with checking(args.result), live_line("looking for the tasks that force the bound"):
        found = explain(result, time_limit=limit, work_limit=args.work_limit, seed=args.seed)
    with long_numbers():
        print(json.dumps(_report(found), indent=2) if args.json else found)
    is_saved = args.output is None or attempt(lambda: save_result(found.alone, args.output))
    is_drawn = kind is None or attempt(
        lambda: write_atomically(args.plot, render(explanation_figure(found), kind))
    )
    return Status.DONE if is_saved and is_drawn else Status.BAD_INPUT


def _report(found: "Explanation") -> dict[str, object]:
    return {
        "tasks": found.tasks,
        "names": [found.instance.tasks[task].name for task in found.tasks],
        "base_load": [[unit_text(number) for number in piece] for piece in found.base_load],
        "lower_bound": found.lower_bound,
        "real_lower_bound": unit_text(found.real_lower_bound),
        "unit": found.instance.units.height_name,
        "is_minimal": found.is_minimal,
        "is_case_analysis": found.is_case_analysis,
        "reasons": found.reasons,
    }
