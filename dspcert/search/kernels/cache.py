"""Compiled kernels on disk, and the background process that puts them there on first use."""

import hashlib
import os
import subprocess
import sys
import tempfile
import threading
import time
from contextlib import suppress
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from dspcert.search.kernels.compiler import KERNEL_MODULES, Kernel, compiled

_HEARTBEAT_SECONDS = 1
_STALE_SECONDS = 10

_loaded: dict[str, Kernel] = {}


@cache
def folder() -> Path | None:
    """Where this installation's kernels are kept; None if nowhere is writable.

    Numba notices changes to a kernel's own file only, so the name has a digest of them all.
    """
    search = Path(__file__).parents[1]
    digest = hashlib.sha256(f"{sys.version} {search}".encode())
    numba = find_spec("numba")
    sources = [*sorted(search.glob("*/*.py")), *([Path(str(numba.origin))] if numba else [])]
    for source in sources:
        digest.update(f"{source} {source.stat().st_mtime_ns}".encode())
    for root in (_cache_root, _temporary_root):
        with suppress(OSError, RuntimeError, AttributeError):
            path = root() / digest.hexdigest()[:16]
            path.mkdir(parents=True, exist_ok=True)
            if os.access(path, os.W_OK):
                return path
    return None


def _cache_root() -> Path:
    if chosen := os.environ.get("DSPCERT_CACHE_DIR"):
        return Path(chosen).absolute()
    caches = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA")
    return Path(caches or Path.home() / ".cache").absolute() / "dspcert"


def _temporary_root() -> Path:
    """For a read-only home. Kernels are code, so the folder must be this user's alone."""
    root = Path(tempfile.gettempdir(), f"dspcert-{os.getuid()}")
    root.mkdir(mode=0o700, exist_ok=True)
    status = root.lstat()
    if status.st_uid != os.getuid() or status.st_mode & 0o077:
        raise PermissionError(root)
    return root


def loaded(name: str) -> Kernel | None:
    return _loaded.get(name)


def load(name: str) -> Kernel:
    """The compiled kernel. Unless it is on disk, this takes seconds."""
    if name not in _loaded:
        place = folder()
        _loaded[name] = compiled(name, place)
        if place is not None:
            (place / f"{name}.ready").touch()
    return _loaded[name]


def is_on_disk(name: str) -> bool:
    place = folder()
    return place is not None and (place / f"{name}.ready").exists()


def warm_up() -> None:
    """Compile the kernels now, so that no later solve runs without them."""
    for name in KERNEL_MODULES:
        load(name)


@cache
def compile_in_background() -> None:
    """Start a process that compiles the kernels, unless one is at it.

    It outlives a short solve, or a row of short solves would never get their kernels.
    """
    place = folder()
    if place is None or not sys.executable:
        return
    claim = place / "compiling"
    with suppress(OSError):
        if time.time() - claim.stat().st_mtime > _STALE_SECONDS:
            claim.unlink()
    with suppress(OSError):
        claim.touch(exist_ok=False)
        paths = os.pathsep.join(path or str(Path.cwd()) for path in sys.path)
        process = subprocess.Popen(
            [sys.executable, "-c", f"import {__name__} as cache; cache.compile_with_claim()"],
            cwd=place,
            env={**os.environ, "PYTHONPATH": paths},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
        )
        threading.Thread(target=process.wait, daemon=True).start()


def compile_with_claim() -> None:
    """The background process. It keeps its claim fresh, so that a killed one is replaced."""
    claim = Path("compiling")
    worker = threading.Thread(target=warm_up)
    worker.start()
    while worker.is_alive():
        claim.touch()
        worker.join(_HEARTBEAT_SECONDS)
    claim.unlink(missing_ok=True)
