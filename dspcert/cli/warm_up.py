"""`dspcert warm-up`: compile ahead of the first solve."""

import argparse
from time import monotonic

from dspcert.cli import arguments
from dspcert.cli.live import live_line
from dspcert.cli.terminal import Status


def add_parser(subparsers: arguments.Subparsers) -> None:
    purpose = "compile and cache the search, so that the first solve has its full strength"
    arguments.add_command(subparsers, "warm-up", purpose, run)


def run(args: argparse.Namespace) -> int:
    from dspcert.search.kernels import warm_up

    with live_line("compiling the search"):
        warm_up()
    print(f"the search is compiled and cached ({monotonic() - args.began:.1f} s)")
    return Status.DONE
