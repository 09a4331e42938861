"""The files that a command writes about a result. One that fails does not cost the others."""

import os
import tempfile
from collections.abc import Callable, Iterable

from dspcert.certificate import Result
from dspcert.cli.terminal import complain
from dspcert.formats import save_result
from dspcert.formats.files import STANDARD_INPUT, require_writable
from dspcert.model import DspcertError, InputError


def require_outputs(outputs: Iterable[str | None], inputs: Iterable[str | None]) -> None:
    paths = [path for path in outputs if path is not None]
    if STANDARD_INPUT in paths:
        raise InputError("an output needs a file's name, not '-'; --json prints the result")
    require_writable(paths, [path for path in inputs if path is not None])


def attempt(write: Callable[[], None]) -> bool:
    """Whether `write` worked. If not, the user has been told."""
    try:
        write()
    except DspcertError as error:
        complain(str(error))
        return False
    return True


def save_or_rescue(result: Result, path: str) -> bool:
    """If the path has become unwritable during the work, use the temporary folder."""
    if attempt(lambda: save_result(result, path)):
        return True
    rescue(result)
    return False


def rescue(result: Result) -> None:
    descriptor, spare = tempfile.mkstemp(prefix="dspcert-", suffix=".json")
    os.close(descriptor)
    if attempt(lambda: save_result(result, spare)):
        complain(f"the result is saved in {spare} instead")
