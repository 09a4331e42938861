"""Task names inside their shapes. A name is only ever text: never markup, never a command."""

import textwrap
import unicodedata
from collections.abc import Iterator
from functools import cache, lru_cache

import numpy as np
from matplotlib import font_manager
from matplotlib.axes import Axes
from matplotlib.font_manager import FontProperties
from matplotlib.text import Text

from dspcert.plot.stacking import Shape
from dspcert.plot.style import FONT, INK

_LONGEST_NAME = 60
_SIZES = (9.0, 7.5, 6.5)
_LINE_HEIGHT = 1.2
_MARGIN = 4.5
_MOST_LABELS = 4
_UNKNOWN = "\N{REPLACEMENT CHARACTER}"


@cache
def _characters(family: str) -> frozenset[int]:
    try:
        path = font_manager.findfont(FontProperties(family=[family]), fallback_to_default=False)
        return frozenset(font_manager.get_font(path).get_charmap())
    except (OSError, RuntimeError, ValueError):
        return frozenset()  # An installed font may be damaged or gone.


@lru_cache(maxsize=4096)
def _family_with(character: str) -> str | None:
    """Our font if it can draw the character, else the first installed one that can."""
    upright = {
        font.name
        for font in font_manager.fontManager.ttflist
        if font.style == "normal" and font.weight in (400, "normal")
        # Matplotlib's own fonts for mathematics, and its placeholder font, map characters freely.
        if not font.name.startswith(("cm", "STIX", "Last Resort"))
    }
    families = [FONT, *sorted(upright)]
    return next((family for family in families if ord(character) in _characters(family)), None)


def printable(name: str | None, task: int) -> str:
    """The name on one line. Where characters are lost, the task's number tells it from others."""
    kept = []
    for character in unicodedata.normalize("NFC", (name or "")[:_LONGEST_NAME]):
        category = unicodedata.category(character)
        if character.isspace() or category == "Cc":
            kept.append(" ")
        elif category != "Cf":
            kept.append(character if category[0] != "C" and _family_with(character) else _UNKNOWN)
    text = " ".join("".join(kept).split())
    if not text:
        return str(task)
    if len(name or "") > _LONGEST_NAME:
        text += "…"
    return f"#{task} {text}" if _UNKNOWN in text else text


@lru_cache(maxsize=4096)
def _advance(character: str) -> float:
    """The width of a character at a size of one point."""
    family = _family_with(character) or FONT
    font = font_manager.get_font(font_manager.findfont(FontProperties(family=[family])))
    font.set_size(100, 72)
    return font.load_char(ord(character)).linearHoriAdvance / 65536 / 100


def text_width(text: str, size: float) -> float:
    """In points."""
    return size * max(sum(map(_advance, line)) for line in text.split("\n"))


def _layouts(text: str) -> Iterator[tuple[str, float, bool]]:
    """(lines, size, upright) from the most legible down."""
    wrapped = [
        "\n".join(textwrap.wrap(text, length, break_long_words=False))
        for length in (len(text), len(text) * 2 // 3 + 1, len(text) // 3 + 1)
    ]
    for upright in (True, False) if len(text) > 2 else (True,):
        for size in _SIZES:
            for lines in dict.fromkeys(wrapped):
                yield lines, size, upright
    if not text.isdigit():
        for length in range(len(text) - 2, 3, -1):
            for upright in (True, False):
                yield text[:length].rstrip() + "…", _SIZES[-1], upright


def _rooms(shape: Shape) -> list[tuple[float, float, float, float]]:
    """(left, right, bottom, top) of rectangles in the shape: its widest slice, then grown."""
    first = last = int(np.argmax(np.diff(shape.edges)))
    edges, bottoms = shape.edges.tolist(), shape.bottoms.tolist()
    highest = lowest = bottoms[first]
    rooms = []
    while highest < lowest + shape.height:
        rooms.append((edges[first], edges[last + 1], highest, lowest + shape.height))
        beside = [k for k in (first - 1, last + 1) if 0 <= k < len(bottoms)]
        if not beside:
            break
        added = min(beside, key=lambda k: max(highest, bottoms[k]) - min(lowest, bottoms[k]))
        first, last = min(first, added), max(last, added)
        highest, lowest = max(highest, bottoms[added]), min(lowest, bottoms[added])
    return sorted(rooms, key=lambda room: (room[0] - room[1]) * (room[3] - room[2]))[:4]


def label_task(
    axes: Axes, shape: Shape, task: int, name: str | None, points: tuple[float, float]
) -> list[Text]:
    """Write on the widest pieces that have room. `points` is the size of a unit on each axis."""
    if shape.height * points[1] < _SIZES[-1]:
        return []
    text = printable(name, task)
    wide = [p for p in shape.pieces() if (p.edges[-1] - p.edges[0]) * points[0] >= _SIZES[-1]]
    wide.sort(key=lambda piece: piece.edges[0] - piece.edges[-1])
    labels = [_label_piece(axes, piece, text, points) for piece in wide[:_MOST_LABELS]]
    return [label for label in labels if label is not None]


def _label_piece(axes: Axes, piece: Shape, text: str, points: tuple[float, float]) -> Text | None:
    rooms = _rooms(piece)
    for lines, size, upright in _layouts(text):
        extent = (text_width(lines, size) + _MARGIN, size * _LINE_HEIGHT * (lines.count("\n") + 1))
        width, height = extent if upright else extent[::-1]
        for left, right, bottom, top in rooms:
            if width <= (right - left) * points[0] and height <= (top - bottom) * points[1]:
                needed = {_family_with(character) or FONT for character in text} - {FONT}
                return axes.text(
                    (left + right) / 2,
                    (bottom + top) / 2,
                    lines,
                    size=size,
                    color=INK,
                    family=[FONT, *sorted(needed), "sans-serif"],
                    rotation=0 if upright else 90,
                    ha="center",
                    va="center",
                    parse_math=False,
                    usetex=False,
                    zorder=6,
                )
    return None
