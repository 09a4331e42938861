"""Compile the kernels again after an edit, into the environment that runs this."""

import shutil
import sys
import sysconfig
from pathlib import Path
from tempfile import TemporaryDirectory

from dspcert.search.kernels.building.compiler import NO_COMPILER, build_kernels
from dspcert.search.kernels.building.kinds import KernelError


def main() -> None:
    with TemporaryDirectory() as scratch:
        try:
            files = build_kernels(Path(scratch), for_tests=True)
        except (KernelError, *NO_COMPILER) as error:
            sys.exit(str(error))
        for file in files:
            target = Path(sysconfig.get_path("platlib"), file.name)
            target.unlink(missing_ok=True)  # Writing into it would crash a process that uses it.
            print(shutil.copy(file, target))


if __name__ == "__main__":
    main()
