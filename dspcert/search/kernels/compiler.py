"""Numba's view of the kernels, which are plain Python and do not import it themselves."""

import inspect
from collections.abc import Callable
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any

from dspcert.search.kernels.arrays import as_machine_arrays

Kernel = Callable[[Any, int], int]
"""Takes a state and the tick count at which to pause, and returns a status."""

KERNEL_MODULES = {
    "repair": "dspcert.search.repair.kernel",
    "beam": "dspcert.search.beam.kernel",
    "learning": "dspcert.search.learning.kernel",
}
"""Each has `search`, its kernel, and `sample_state`, from which Numba takes the types."""

# Kernels allocate nothing, and counting references to their many arrays would halve their speed.
_OPTIONS = {"_nrt": False, "error_model": "numpy"}


def interpreted(name: str) -> Kernel:
    kernel: Kernel = import_module(KERNEL_MODULES[name]).search
    return kernel


def compiled(name: str, folder: Path | None) -> Kernel:
    """Load the kernel from `folder`, or compile it and save it there."""
    import numba

    module = import_module(KERNEL_MODULES[name])
    _register_callees(module.search)
    # Numba reads this setting as it wraps a function; other users of Numba keep theirs.
    theirs, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder or "")
    try:
        kernel: Kernel = numba.njit(cache=folder is not None, nogil=True, **_OPTIONS)(module.search)
    finally:
        numba.config.CACHE_DIR = theirs
    kernel(as_machine_arrays(module.sample_state()), 0)
    return kernel


def _register_callees(function: Callable[..., object]) -> None:
    for callee in inspect.getclosurevars(function).globals.values():
        if inspect.isfunction(callee):
            _register(callee)


@cache
def _register(function: Callable[..., object]) -> None:
    from numba.extending import register_jitable

    register_jitable(forceinline=True, no_cpython_wrapper=True, **_OPTIONS)(function)
    _register_callees(function)
