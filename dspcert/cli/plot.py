"""`dspcert plot`: the picture of a saved result."""

import argparse

from attrs import evolve

from dspcert.certificate import Result
from dspcert.checker import check
from dspcert.cli import arguments
from dspcert.cli.claims import checking, require_own_units
from dspcert.cli.outputs import require_outputs
from dspcert.cli.packings import plot_saved
from dspcert.cli.terminal import Status
from dspcert.formats.options import ReadOptions, in_unit
from dspcert.formats.packings import load_saved
from dspcert.formats.quantities import Quantity
from dspcert.model.rounding import with_scale


def add_parser(subparsers: arguments.Subparsers) -> None:
    add = arguments.add_command(
        subparsers, "plot", "check and draw a saved result", run
    ).add_argument
    add("result", metavar="RESULT", help="a saved result, or - for stdin")
    add("picture", metavar="PICTURE", help="a .svg, .png or .pdf file to write")
    add("--stages", action="store_true", help="draw the stages of a paper algorithm")
    add("--time-step", metavar="STEP", help="the length of a slot, for a result without units")
    add("--height-unit", metavar="UNIT", help="the size of a level, for a result without units")


def run(args: argparse.Namespace) -> int:
    from dspcert.plot import save_plot

    units = ReadOptions(time_step=args.time_step, height_unit=args.height_unit)
    require_outputs([args.picture], [args.result])
    if not isinstance(result := load_saved(args.result), Result):
        return plot_saved(result, args)
    with checking(args.result):
        check(result)
    if result.instance.original is not None:
        require_own_units(result.instance, units)
    elif units != ReadOptions():
        step, unit = (
            in_unit(given or Quantity(1), None, option)
            for given, option in (
                (units.time_step, "--time-step"),
                (units.height_unit, "--height-unit"),
            )
        )
        result = evolve(result, instance=with_scale(result.instance, step, unit))
    save_plot(result, args.picture, stages=args.stages)
    return Status.DONE
