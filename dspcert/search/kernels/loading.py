"""Finding the compiled kernels, and making sure that they were made from this source."""

import logging
import threading
import zlib
from collections.abc import Callable
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any, NamedTuple

Kernel = Callable[[Any, int], int]
"""Takes a state and the tick count at which to pause, and returns a status."""

# These stand beside the package, so that Python finds them when it is started in a clone too.
FAST_MODULE = "_dspcert_kernels"
CHECKED_MODULE = "_dspcert_checked_kernels"

REBUILD = "python -m dspcert.search.kernels.building"

MISSING = "not compiled"
DAMAGED = "not loadable"
STALE = "compiled from other source"

_REINSTALL = "reinstall dspcert with pip's --force-reinstall --no-cache-dir"
_REMEDIES = {
    MISSING: f"Install a C compiler and Python's headers, then {_REINSTALL}",
    DAMAGED: f"To mend that, {_REINSTALL}",
    STALE: f"Install dspcert again, or with its dev extra run `{REBUILD}`",
}
_UNSAID = threading.Lock()
"""Taken for good by the thread that says that the search is slow."""


class Compiled(NamedTuple):
    """All kernels by name, or else none and the `fault` that keeps them from use."""

    kernels: dict[str, Kernel]
    fault: str | None = None


@cache
def interpreted() -> dict[str, Kernel]:
    """All kernels by name. Each is compiled with all that it calls.

    The imports here and below are spelled out for the tools that freeze an application.
    """
    from dspcert.search.anneal.kernel import search as anneal
    from dspcert.search.assembly.kernel import search as assembly
    from dspcert.search.fill.kernel import search as fill
    from dspcert.search.learning.kernel import search as learning
    from dspcert.search.pour.kernel import search as pour
    from dspcert.search.repair.kernel import search as repair
    from dspcert.search.shelves.kernel import search as shelves
    from dspcert.search.spread.kernel import search as spread
    from dspcert.search.tiling.kernel import search as tiling

    return {
        "anneal": anneal,
        "assembly": assembly,
        "fill": fill,
        "learning": learning,
        "pour": pour,
        "repair": repair,
        "shelves": shelves,
        "spread": spread,
        "tiling": tiling,
    }


@cache
def compiled() -> Compiled:
    try:
        import _dspcert_kernels
    except ModuleNotFoundError:
        return Compiled({}, MISSING)
    except ImportError:
        return Compiled({}, DAMAGED)
    return admitted(_dspcert_kernels)


def admitted(module: Any) -> Compiled:
    """The kernels of a compiled module, unless something that went into it has changed."""
    try:
        is_current = all(trace(*origin) in (mark, None) for origin, mark in module.TRACES.items())
        kernels = {name: getattr(module, name) for name in interpreted()}
    except (ImportError, AttributeError):
        is_current = False
    return Compiled(kernels) if is_current else Compiled({}, STALE)


def trace(module_name: str, name: str | None) -> object:
    """What a build relies on: a constant's value, a state's fields, or with no name the source.

    A frozen application has no source, and gives None for it.
    """
    module = import_module(module_name)
    if name is not None:
        value = getattr(module, name)
        return repr(value.__annotations__ if isinstance(value, type) else value)
    source = Path(getattr(module, "__file__", None) or "")
    return zlib.crc32(source.read_bytes()) if source.suffix == ".py" and source.is_file() else None


def state_of_kernels() -> str:
    return f"kernels {compiled().fault or 'compiled'}"


def slowness() -> str | None:
    """Why the search is slow and what to do about it; None if it is not."""
    fault = compiled().fault
    return fault and (
        f"dspcert's search is about 60 times slower than it should be, "
        f"because its kernels are {fault}. {_REMEDIES[fault]}."
    )


def warm_up() -> None:
    """Load the compiled kernels. If they cannot be used, log why, once in a process."""
    if (message := slowness()) and _UNSAID.acquire(blocking=False):
        logging.getLogger("dspcert").warning(message)


def load_quietly() -> None:
    """Like `warm_up`, for a process whose user has been told already."""
    _UNSAID.acquire(blocking=False)
    warm_up()
