"""What Hatchling runs while it builds a wheel or an editable install."""

import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class KernelsHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        """Add the compiled kernels. Without a C compiler, the wheel is pure Python."""
        sys.path.insert(0, self.root)
        sys.dont_write_bytecode = True
        from dspcert.search.kernels.building.compiler import NO_COMPILER, build_kernels

        self._scratch, is_editable = TemporaryDirectory(), version == "editable"
        try:
            files = build_kernels(Path(self._scratch.name), for_tests=is_editable)
        except NO_COMPILER as error:
            self.app.display_warning(f"The kernels are not compiled, so solves are slow: {error}")
            return
        build_data.update(pure_python=False, infer_tag=True)
        included = build_data["force_include_editable" if is_editable else "force_include"]
        included.update({str(file): file.name for file in files})

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self._scratch.cleanup()
