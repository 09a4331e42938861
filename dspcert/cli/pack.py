"""`dspcert pack`: squares in a strip, unsliced (Observation 24)."""

import argparse

from dspcert.cli import arguments
from dspcert.cli.outputs import attempt, require_outputs
from dspcert.cli.packings import save_picture, summary
from dspcert.cli.terminal import Status, complain
from dspcert.formats.packings import packing_json, save_packing


def add_parser(subparsers: arguments.Subparsers) -> None:
    purpose = "pack squares, unsliced, within 3/2 + epsilon of the lowest strip"
    parser = arguments.add_command(subparsers, "pack", purpose, run)
    add = parser.add_argument
    add("file", metavar="FILE", help="an instance of squares, or - for stdin")
    add("--epsilon", type=arguments.fraction, default="1/10", metavar="E", help="default: 1/10")
    add("--time-limit", type=arguments.seconds, metavar="S", help="seconds (default: none)")
    add("--output", "-o", metavar="PACKING", help="save the packing with its certificate")
    add("--plot", metavar="PICTURE", help="a .svg, .png or .pdf file to write")
    add("--json", action="store_true", help="print the packing as JSON, and nothing else")
    arguments.add_read_options(parser)


def run(args: argparse.Namespace) -> int:
    from dspcert.paper import pack_squares

    require_outputs([args.output, args.plot], [args.file, args.base_load])
    if args.plot is not None:
        from dspcert.plot.rendering import picture_format

        picture_format(args.plot)
    instance = arguments.read_and_tell(args.file, arguments.read_options(args)).instance
    limit = args.time_limit and arguments.time_left(args.time_limit, args.began)
    packing = pack_squares(instance, epsilon=args.epsilon, time_limit=limit)
    is_saved = args.output is None or attempt(lambda: save_packing(packing, args.output))
    is_drawn = args.plot is None or attempt(lambda: save_picture(packing, args.plot))
    print(packing_json(packing).decode().rstrip() if args.json else summary(packing))
    if not (is_saved and is_drawn):
        return Status.BAD_INPUT
    if packing.guarantee is None:
        complain("no lower bound was found that proves the ratio")
        return Status.NOT_PROVED
    return Status.DONE
