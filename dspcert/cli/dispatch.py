"""From the arguments to a command, and from its errors to an exit status."""

import argparse
import gc
import io
import os
import sys
import threading
from collections.abc import Sequence
from importlib import import_module
from time import monotonic, process_time
from typing import NoReturn

from dspcert import __version__
from dspcert.cli.terminal import Status, complain, status_of
from dspcert.model import DspcertError

_COMMANDS = ("solve", "check", "compare", "plot", "generate", "reproduce", "warm-up")

_EPILOG = """\
exit status: 0 done; 1 a certificate or claim does not hold; 2 bad input, or an algorithm's
precondition is not met; 3 the time ran out before the promise was proved; 130 interrupted"""


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command with these arguments, by default those of the process."""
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
    except KeyboardInterrupt:
        complain("interrupted")
        return Status.INTERRUPTED
    except MemoryError:
        complain("out of memory")
        return Status.BAD_INPUT
    except OSError as error:
        return _after_os_error(error)
    return int(status)


def run_and_exit() -> NoReturn:
    """The whole life of the process, whose end counts against a time limit too."""
    status = main()
    if any(thread.name == "dspcert-search" for thread in threading.enumerate()):
        # All is saved and flushed, and a search thread may be seconds from the end of its step.
        sys.stderr.flush()
        os._exit(status)
    gc.freeze()  # Spares a last collection of Numba's and SciPy's objects.
    sys.exit(status)


def _run(arguments: list[str], began: float) -> int:
    parser = argparse.ArgumentParser(
        prog="dspcert",
        description="Schedule tasks so that their peak demand is low, and prove how low it can be.",
        epilog=_EPILOG,
    )
    parser.add_argument("--version", action="version", version=f"dspcert {__version__}")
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
        # Otherwise Python tries again when it exits, and prints a traceback.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    if isinstance(error, BrokenPipeError):
        return Status.BROKEN_PIPE
    complain(str(error))
    return Status.BAD_INPUT
