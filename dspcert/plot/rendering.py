"""The edge to Matplotlib: whether it is there, our settings for it, and figures as bytes."""

import io
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from dspcert.model import InputError, MissingExtraError
from dspcert.plot.style import SETTINGS

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# Without a date, the same result gives the same bytes.
_METADATA: dict[str, dict[str, None]] = {
    "svg": {"Date": None, "Creator": None, "Format": None, "Type": None},
    "png": {},
    "pdf": {"CreationDate": None},
}

# Matplotlib's settings and its fonts are shared by all threads.
_DRAWING = threading.RLock()


def require_matplotlib() -> None:
    try:
        import matplotlib.figure  # noqa: F401
    except ImportError as error:
        raise MissingExtraError(
            f'plots need Matplotlib ({error}); in the dspcert folder, run: pip install ".[plot]"'
        ) from error


def picture_format(path: str | PathLike[str]) -> str:
    """The format that the file's name asks for. Raises unless a picture can be written there."""
    target = Path(path)
    kind = target.suffix.lower().removeprefix(".")
    if kind not in _METADATA:
        raise InputError(f"a picture's name must end in .svg, .png or .pdf, got {str(target)!r}")
    require_matplotlib()
    return kind


@contextmanager
def house_style() -> Iterator[None]:
    """Matplotlib's defaults with our settings. The caller's own are put back afterwards."""
    require_matplotlib()
    import matplotlib.style

    with _DRAWING, matplotlib.style.context(["default", SETTINGS]):
        yield


def render(figure: "Figure", kind: str) -> bytes:
    buffer = io.BytesIO()
    with house_style():
        figure.savefig(buffer, format=kind, metadata=_METADATA[kind])
    return buffer.getvalue()
