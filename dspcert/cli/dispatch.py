"""From the arguments to a command, and from its errors to an exit status."""

import argparse
import errno
import gc
import io
import os
import re
import sys
import warnings
from collections.abc import Sequence
from importlib import import_module
from time import monotonic, process_time
from typing import NoReturn

from dspcert import __version__
from dspcert.cli.signals import current, watching
from dspcert.cli.terminal import Status, complain, print_notes, silence, status_of
from dspcert.model import DspcertError

_COMMANDS = (
    "solve",
    "check",
    "explain",
    "compare",
    "pack",
    "plot",
    "generate",
    "reproduce",
    "warm-up",
)

_KEYWORD = re.compile(r"(?<= ignores )\w+")

_EPILOG = """\
exit status: 0 done; 1 a certificate or claim does not hold; 2 bad input, or an algorithm's
precondition is not met; 3 the time ran out before the promise was proved; 130, 143 or 129 stopped
by Ctrl-C, SIGTERM or SIGHUP"""


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command with these arguments, by default those of the process."""
    return _watched(argv, restore=True)


def run_and_exit() -> NoReturn:
    """The whole life of the process, whose end counts against a time limit too."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # NumPy would start threads that only spin.
    status = _watched(None, restore=False)
    gc.freeze()  # Spares a last collection.
    sys.exit(status)


def _watched(argv: Sequence[str] | None, *, restore: bool) -> int:
    with watching(restore=restore) as watch, warnings.catch_warnings():
        warnings.showwarning = _as_note
        warnings.filterwarnings("default", message=r"\S+ ignores ")  # Even under -W error.
        try:
            status = _status(argv)
            watch.hold()
        except KeyboardInterrupt:
            complain("interrupted")
            status = Status.INTERRUPTED
    if watch.number is None or status not in (Status.INTERRUPTED, Status.BROKEN_PIPE):
        return int(status)
    return 128 + watch.number


def _as_note(message: Warning | str, *_: object, **__: object) -> None:
    print_notes([_KEYWORD.sub(lambda name: "--" + name[0].replace("_", "-"), str(message))])


def _status(argv: Sequence[str] | None) -> int:
    # Starting Python counts against a time limit. It has kept one core busy until now.
    began = monotonic() - (process_time() if argv is None else 0)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        try:
            status = _run(sys.argv[1:] if argv is None else list(argv), began)
        finally:
            sys.stdout.flush()
    except DspcertError as error:
        complain(str(error))
        return status_of(error)
    except MemoryError:
        complain("out of memory")
        return Status.BAD_INPUT
    except OSError as error:
        return _after_os_error(error)
    return status


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        from dspcert.search.kernels.loading import state_of_kernels

        print(f"dspcert {__version__} ({state_of_kernels()})")
        parser.exit()


def _run(arguments: list[str], began: float) -> int:
    parser = argparse.ArgumentParser(
        prog="dspcert",
        description="Schedule tasks so that their peak demand is low, and prove how low it can be.",
        epilog=_EPILOG,
    )
    parser.add_argument(
        "--version",
        action=_Version,
        nargs=0,
        help="show the version, and whether the kernels are compiled",
    )
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    # Only the chosen command is imported, so that `check` loads no finder.
    chosen = [name for name in _COMMANDS if arguments[:1] == [name]]
    for name in chosen or _COMMANDS:
        import_module(f"dspcert.cli.{name.replace('-', '_')}").add_parser(subparsers)
    try:
        if chosen:
            # This way an option may stand between two files.
            args = subparsers.choices[chosen[0]].parse_intermixed_args(arguments[1:])
        else:
            args = parser.parse_args(arguments)
    except SystemExit as stop:
        return Status.BAD_INPUT if stop.code else Status.DONE
    args.began = began
    status: int = args.run(args)
    return status


def _after_os_error(error: OSError) -> int:
    try:
        sys.stdout.flush()
    except OSError:
        silence(sys.stdout)
    # After a hang-up, writing to the terminal fails as writing to a closed pipe does.
    if isinstance(error, BrokenPipeError) or (error.errno == errno.EIO and current().take()):
        return Status.BROKEN_PIPE
    complain(str(error))
    return Status.BAD_INPUT
