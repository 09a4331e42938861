"""`dspcert plot`: the picture of a saved result."""

import argparse

from dspcert.checker import check
from dspcert.cli import arguments
from dspcert.cli.outputs import require_outputs
from dspcert.cli.terminal import Status, long_numbers
from dspcert.formats import load_result
from dspcert.formats.files import file_label, naming
from dspcert.formats.options import ReadOptions


def add_parser(subparsers: arguments.Subparsers) -> None:
    add = arguments.add_command(
        subparsers, "plot", "check and draw a saved result", run
    ).add_argument
    add("result", metavar="RESULT", help="a saved result, or - for stdin")
    add("picture", metavar="PICTURE", help="a .svg, .png or .pdf file to write")
    add("--stages", action="store_true", help="draw the stages of a paper algorithm")
    add("--time-step", metavar="STEP", help="the length of a slot, to label the time axis")
    add("--height-unit", metavar="UNIT", help="the size of a level, to label the demand axis")


def run(args: argparse.Namespace) -> int:
    from dspcert.plot import save_plot

    units = ReadOptions(time_step=args.time_step, height_unit=args.height_unit)
    require_outputs([args.picture], [args.result])
    result = load_result(args.result)
    with naming(file_label(args.result)), long_numbers():
        check(result)
    save_plot(
        result,
        args.picture,
        stages=args.stages,
        time_step=units.time_step or 1,
        height_unit=units.height_unit or 1,
    )
    return Status.DONE
