"""The plain layouts of the packing literature: two header lines, then rows of numbers."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from attrs import evolve, frozen

from dspcert.formats.drafts import Draft, Reading, Row
from dspcert.formats.limits import require_task_count
from dspcert.formats.numerals import Number, decimal_mark, exact_number
from dspcert.formats.options import ReadOptions
from dspcert.formats.rows import build
from dspcert.formats.text import counted
from dspcert.model import InputError

Line = tuple[int, list[Number]]


@frozen
class _Layout:
    """n counts the rows and W is the horizon; a row has w, h, an id i and copies d."""

    name: str
    header: tuple[str, str]
    row: str

    def __str__(self) -> str:
        return f"{self.name} (rows '{' '.join(self.row)}')"


_LAYOUTS = (
    _Layout("ins2d", ("n", "WH"), "iwhdbp"),
    _Layout("bpplib", ("n", "W"), "w"),
    _Layout("n-W-iwh", ("n", "W"), "iwh"),
    _Layout("m-W-whd", ("n", "W"), "whd"),
    _Layout("W-n-wh", ("W", "n"), "wh"),
    _Layout("n-W-wh", ("n", "W"), "wh"),
    _Layout("cutting-stock", ("n", "W"), "wd"),
    _Layout("n-WH-iwh", ("n", "WH"), "iwh"),
    _Layout("WH-n-wh", ("WH", "n"), "wh"),
    _Layout("n-WH-wh", ("n", "WH"), "wh"),
)


def read_layout(text_lines: Sequence[str], options: ReadOptions) -> Reading:
    lines = _numbers(text_lines, options)
    if len(lines) < 2:
        raise InputError("expected two header lines, with the number of rows and the horizon")
    if options.format is not None:
        layout = next(layout for layout in _LAYOUTS if layout.name == options.format)
    else:
        layout = _detect(lines, options)
    try:
        return build(_draft(layout, lines, options), options)
    except InputError as error:
        advice = ""
        if "h" in layout.row and not options.swap_axes and "exceeds the horizon" in str(error):
            advice = "\n  if the file has the height first, give --swap-axes"
        raise InputError(f"read as {layout.name}: {error}{advice}") from None


def _numbers(text_lines: Sequence[str], options: ReadOptions) -> list[Line]:
    split = [(n, line.partition("#")[0].split()) for n, line in enumerate(text_lines, 1)]
    mark = options.decimal or decimal_mark(
        (f"line {n}", word) for n, words in split for word in words if "." in word or "," in word
    )
    lines = []
    for number, words in split:
        try:
            if words:
                lines.append((number, [exact_number(word, mark) for word in words]))
        except InputError as error:
            raise InputError(f"line {number}: {error}") from None
    return lines


def _detect(lines: list[Line], options: ReadOptions) -> _Layout:
    shape = [len(values) for _, values in lines[:2]]
    lengths = [len(values) for _, values in lines[2:]]
    shaped = [layout for layout in _LAYOUTS if list(map(len, layout.header)) == shape]
    # A line may hold several rows. Failing that, go by the usual line, and name the odd one.
    shortest = min(lengths, default=0)
    fitting = [layout for layout in shaped if len(layout.row) == shortest]
    if not fitting or any(length % shortest for length in lengths) or shortest == 1:
        counts = Counter(lengths)
        usual = max(sorted(counts), key=counts.__getitem__, default=0)
        fitting = [layout for layout in shaped if len(layout.row) == usual]
    match [layout.name for layout in fitting]:
        case []:
            raise InputError(
                "these lines of numbers are in no known layout; give --format, "
                "or put a header such as 'width height' above a table"
            )
        case ["n-W-iwh", "m-W-whd"]:
            return _ids_or_copies(fitting, lines, options)
        case ["W-n-wh", "n-W-wh", "cutting-stock"]:
            _require_not_counted_first(lines)
        case ["n-WH-iwh"] if not _are_ids(_firsts(lines, 3)):
            raise InputError(
                "the rows do not begin with ids; if they are 'id w h' all the same, give --format "
                "n-WH-iwh, or else put a header such as 'width height copies' above them"
            )
    return fitting[0]


def _firsts(lines: list[Line], row_length: int) -> list[Number]:
    return [value for _, values in lines[2:] for value in values[::row_length]]


def _are_ids(values: list[Number]) -> bool:
    """Ids are distinct and lie close together, even after rows were sorted or taken out."""
    ranked = sorted(values)
    return ranked[-1] - ranked[0] < 2 * len(ranked) and all(a < b for a, b in pairwise(ranked))


def _require_not_counted_first(lines: list[Line]) -> None:
    """Two layouts with the count on the first line have the shape of W-n-wh."""
    (first,), (second,), widths = lines[0][1], lines[1][1], _firsts(lines, 2)
    advice = (
        "if the first line is the count, give --format cutting-stock for BPPLIB's rows "
        "'w copies', or --format n-W-wh for rows 'w h'"
    )
    if first == len(widths) != second:
        raise InputError(f"read as W-n-wh, it declares {second} rows and lists {first}; {advice}")
    # Cutting-stock files list each width once, the longest first.
    if first == len(widths) > 1 and all(a > b for a, b in pairwise(widths)):
        raise InputError(f"two readings fit: give --format W-n-wh for rows 'w h'; {advice}")


def _ids_or_copies(pair: list[_Layout], lines: list[Line], options: ReadOptions) -> _Layout:
    with_ids, with_copies = pair
    if not _are_ids(firsts := _firsts(lines, 3)):
        return with_copies
    try:
        build(_draft(with_copies, lines, options), evolve(options, skip_bad_rows=False))
    except InputError:
        # Only ids that count the rows rule out a file of copies with a fault in it.
        if len(firsts) > 1 and firsts in ([*range(len(firsts))], [*range(1, len(firsts) + 1)]):
            return with_ids
    raise InputError(f"two formats fit: {with_ids} and {with_copies}; choose one with --format")


def _draft(layout: _Layout, lines: list[Line], options: ReadOptions) -> Draft:
    header: dict[str, Number] = {}
    for names, (number, values) in zip(layout.header, lines, strict=False):
        if len(values) != len(names):
            found = counted(len(values), "number")
            raise InputError(f"line {number}: expected '{' '.join(names)}', got {found}")
        header.update(zip(names, values, strict=True))
    size, rows = len(layout.row), []
    require_task_count(sum([len(values) for _, values in lines[2:]]) // size)
    for number, values in lines[2:]:
        if len(values) % size:
            found = counted(len(values), "number")
            raise InputError(f"line {number}: expected '{' '.join(layout.row)}', got {found}")
        for at in range(0, len(values), size):
            row = dict(zip(layout.row, values[at : at + size], strict=True))
            rows.append(Row(number, row["w"], row.get("h", 1), copies=row.get("d", 1)))
    if header["n"] != len(rows):
        raise InputError(f"the file declares {header['n']} items but lists {len(rows)}")
    notes: tuple[str, ...] = ()
    other_side = header.get("H", 0)
    if options.swap_axes and options.horizon is None and 0 < other_side != header["W"]:
        notes = (f"the horizon stays {header['W']}; to swap it too, give --horizon {other_side}",)
    if layout.name == "n-W-wh":
        notes += ("read the rows as 'w h'; for BPPLIB's 'w copies', give --format cutting-stock",)
    return Draft(layout.name, "line", header["W"], rows, notes)
