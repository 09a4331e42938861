"""Names that a package loads on first use, so that a process that only checks loads no finder."""

from collections.abc import Callable, Mapping, Sequence
from importlib import import_module


def lazy_names(
    package: str, names_by_module: Mapping[str, Sequence[str]]
) -> Callable[[str], object]:
    """The `__getattr__` of `package`. The modules are named without the leading `dspcert.`."""

    def load(name: str) -> object:
        for module, names in names_by_module.items():
            if name in names:
                return getattr(import_module(f"dspcert.{module}"), name)
        raise AttributeError(f"module {package!r} has no attribute {name!r}")

    return load
