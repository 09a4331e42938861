"""`dspcert warm-up`: say whether the search has its full strength."""

import argparse

from dspcert.cli import arguments
from dspcert.cli.terminal import Status


def add_parser(subparsers: arguments.Subparsers) -> None:
    purpose = "say whether the search was compiled at install; nothing needs warming up"
    arguments.add_command(subparsers, "warm-up", purpose, run)


def run(args: argparse.Namespace) -> int:
    from dspcert.search.kernels import loading, warm_up

    warm_up()
    print(f"{loading.state_of_kernels()}; there is nothing to warm up")
    return Status.DONE
