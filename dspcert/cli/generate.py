"""`dspcert generate`: a random instance."""

import argparse

from dspcert.cli import arguments
from dspcert.cli.outputs import require_outputs
from dspcert.cli.terminal import Status
from dspcert.formats import save_instance
from dspcert.formats.documents import instance_json
from dspcert.formats.limits import require_task_count
from dspcert.instances import GENERATORS, generate, generator_options

_POSITIVE = arguments.at_least(1)
_OPTIONS = {
    "horizon": (_POSITIVE, "the number of slots"),
    "max_width": (_POSITIVE, "the largest width"),
    "max_height": (_POSITIVE, "the largest height"),
    "ratio": (arguments.fraction, "the largest ratio of a task's width to its height"),
    "widths": (str, "narrow, wide or both"),
    "delta": (arguments.fraction, "the largest height, as a share of the area bound"),
    "peak": (_POSITIVE, "the planted optimum"),
}


def add_parser(subparsers: arguments.Subparsers) -> None:
    parser = arguments.add_command(subparsers, "generate", "write a random instance as JSON", run)
    add = parser.add_argument
    add("kind", choices=list(GENERATORS), metavar="KIND", help=", ".join(GENERATORS))
    add("--tasks", "-n", type=arguments.at_least(0), default=20, metavar="N", help="default: 20")
    add("--seed", type=arguments.at_least(0), default=0, metavar="N", help="default: 0")
    for option, (parse, meaning) in _OPTIONS.items():
        kinds = ", ".join(kind for kind in GENERATORS if option in generator_options(kind))
        add("--" + option.replace("_", "-"), type=parse, metavar="X", help=f"{meaning} ({kinds})")
    add("--output", "-o", metavar="FILE", help="default: standard output")


def run(args: argparse.Namespace) -> int:
    require_outputs([args.output], [])
    require_task_count(args.tasks)
    options = {option: getattr(args, option) for option in _OPTIONS}
    instance = generate(args.kind, args.tasks, seed=args.seed, **options)
    if args.output is None:
        print(instance_json(instance).decode(), end="")
    else:
        save_instance(instance, args.output)
    return Status.DONE
