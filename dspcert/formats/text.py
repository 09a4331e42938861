"""From bytes to text, and from users' text to something safe to show."""

import codecs
import re

from dspcert.formats.limits import MAX_LINE_LENGTH, MAX_LINES
from dspcert.model import InputError

# The mark of UTF-32 LE begins with that of UTF-16 LE.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_BINARY = (
    (b"\xd0\xcf\x11\xe0", "an old or encrypted Excel file; save it as .xlsx or CSV"),
    (b"%PDF", "a PDF file"),
    (b"BZh91AY", "packed with bzip2; unpack it first"),
    (b"\xfd7zXZ", "packed with xz; unpack it first"),
    (b"\x28\xb5\x2f\xfd", "packed with zstd; unpack it first"),
    (b"7z\xbc\xaf", "a 7z archive; unpack it first"),
    (b"SQLite format 3", "an SQLite database; export the table as CSV"),
    (b"PAR1", "a Parquet file; read it with pandas and use dspcert.to_instance"),
)
# Western text has accents here and there. Other scripts give runs of high bytes, damaged UTF-8
# still has its pairs, and cp1252 leaves five bytes undefined.
_NOT_WESTERN = re.compile(rb"[\x80-\xff]{3}|[\xc2-\xc5][\x80-\xbf]|[\0\x81\x8d\x8f\x90\x9d]")
_CONTROL = re.compile(r"[\0-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
# Where Excel expects semicolons, a new cell begins after one.
_FORMULA = re.compile(r'(^|[;\t\n])(?=[\s"]{0,1000}+[-=+@\s"])')


def decode_text(data: bytes, encoding: str | None = None) -> tuple[str, tuple[str, ...]]:
    """The text, and a note if its encoding had to be guessed."""
    for magic, what in _BINARY:
        if data.startswith(magic):
            raise InputError(f"this is {what}")
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    known = marked or encoding or _unmarked_utf16(data)
    notes: tuple[str, ...] = ()
    try:
        text = data.decode(known or "utf-8")
    except UnicodeError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        if known:
            raise InputError(f"line {line} is not valid {known}") from None
        text = _western(data, line)
        notes = (f"line {line} is not UTF-8: read as cp1252; if names look wrong, give --encoding",)
    except LookupError:
        raise InputError(f"there is no text encoding {quote(encoding)}") from None
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise InputError(f"this is not text: line {line} holds a NUL byte")
    # DOS programs end a file with Ctrl-Z.
    return text.lstrip("\ufeff").removesuffix("\x1a"), notes


def _unmarked_utf16(data: bytes) -> str | None:
    even, odd = data[0:400:2], data[1:400:2]
    for zeros, others, name in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if 2 * zeros.count(0) > len(zeros) and 4 * others.count(0) < len(others):
            return name
    return None


def _western(data: bytes, line: int) -> str:
    if not _NOT_WESTERN.search(data):
        return data.decode("cp1252")
    raise InputError(
        f"line {line} is not UTF-8 text; save the file as UTF-8, "
        "or give --encoding (such as cp1250, cp1251 or cp932)"
    )


def split_lines(text: str) -> list[str]:
    """Lines end with LF, CRLF or CR, and nothing else."""
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if text.count("\n") > MAX_LINES:
        raise InputError(f"there are more than the limit of {MAX_LINES:,} lines")
    lines = text.split("\n")
    if max(map(len, lines)) > MAX_LINE_LENGTH:
        number = next(n for n, line in enumerate(lines, 1) if len(line) > MAX_LINE_LENGTH)
        raise InputError(
            f"line {number} is longer than the limit of {MAX_LINE_LENGTH:,} characters"
        )
    return lines


def printable(text: str) -> str:
    """`text` with control characters spelled out, so that it cannot steer a terminal."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def quote(value: object) -> str:
    """A short quotation for a message."""
    text = str(value)
    return repr(text if len(text) <= 60 else text[:57] + "...")


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def without_controls(text: str) -> str:
    """`text` with its control characters spelled out, apart from tabs and line breaks."""
    return _CONTROL.sub(lambda match: printable(match[0]), text)


def spreadsheet_text(text: str) -> str:
    """`text` as a CSV cell that no spreadsheet runs as a formula, and no terminal obeys."""
    return _FORMULA.sub(r"\1'", without_controls(text))
