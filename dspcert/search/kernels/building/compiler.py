"""Cython and the C compiler, at work in a scratch folder."""

import os
from collections.abc import Mapping
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Distribution, Extension
from setuptools.errors import CCompilerError, ExecError, PlatformError

from dspcert.search.kernels.building.translation import cython_source
from dspcert.search.kernels.loading import (
    CHECKED_MODULE,
    FAST_MODULE,
    Kernel,
    interpreted,
)

NO_COMPILER = (CCompilerError, ExecError, PlatformError)

# A fused multiply-add rounds otherwise than Python does, and the search would take another path.
_FLAGS = ["-ffp-contract=off", "-g0", "-w"]


def build_module(name: str, kernels: Mapping[str, Kernel], folder: Path, *, checked: bool) -> Path:
    """The extension module's file. Raises KernelError, or one of NO_COMPILER."""
    source = folder / f"{name}.pyx"
    source.write_text(cython_source(kernels, checked=checked), encoding="utf-8")
    flags = [] if os.name == "nt" else [*_FLAGS, "-O0" if checked else "-O3"]
    extension = Extension(name, [str(source)], extra_compile_args=flags)
    modules = cythonize([extension], quiet=True)  # type: ignore[no-untyped-call]
    command = Distribution({"ext_modules": modules}).get_command_obj("build_ext")
    command.build_lib = command.build_temp = str(folder)
    command.ensure_finalized()
    command.run()
    return Path(command.get_ext_fullpath(name))


def build_kernels(folder: Path, *, for_tests: bool) -> list[Path]:
    """The module that solves use, and `for_tests` its twin that checks indices and overflow."""
    kernels = interpreted()
    names = [FAST_MODULE, CHECKED_MODULE] if for_tests else [FAST_MODULE]
    return [build_module(name, kernels, folder, checked=name == CHECKED_MODULE) for name in names]
