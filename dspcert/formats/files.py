"""Bytes to and from the disk: bounded reads and atomic writes."""

import gzip
import io
import os
import stat
import sys
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

from attrs import field, frozen

from dspcert.formats.text import printable
from dspcert.model import CheckError, InputError, InputTypeError

FilePath = str | os.PathLike[str]
STANDARD_INPUT = "-"
_CHUNK = 2**24


@frozen
class Part:
    """One of the instances in the file at `path`. It reads like a file of its own."""

    path: str
    name: str
    content: bytes = field(repr=False)

    def __fspath__(self) -> str:
        return self.path

    def __str__(self) -> str:
        return f"{self.path} ({self.name})"


def as_path(path: FilePath) -> Path:
    if not isinstance(path, str | os.PathLike):
        raise InputTypeError(f"expected the path of a file, got {type(path).__name__}")
    if not os.fspath(path) or "\0" in os.fspath(path):
        raise InputError(f"{os.fspath(path)!r} is not the name of a file")
    return Path(path)


def file_label(path: FilePath) -> str:
    return "standard input" if path == STANDARD_INPUT else printable(str(as_path(path)))


@contextmanager
def naming(label: str) -> Iterator[None]:
    """Put `label` before the message of an error about a file's content."""
    try:
        yield
    except (InputError, CheckError) as error:
        raise type(error)(f"{label}: {error}") from None


def read_bytes(path: FilePath, limit: int) -> bytes:
    """The content of a file, or of standard input for "-". Gzip is unpacked."""
    if isinstance(path, Part):
        return path.content
    try:
        if path == STANDARD_INPUT:
            if sys.stdin is None:
                raise InputError("it is closed")
            data = _read_up_to(sys.stdin.buffer, limit, "the input")
        else:
            with as_path(path).open("rb") as stream:
                _require_size(os.fstat(stream.fileno()).st_size, limit, "the file")
                data = _read_up_to(stream, limit, "the file")
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror or error}") from None
    if not data.startswith(b"\x1f\x8b"):
        return data
    try:
        return _read_up_to(gzip.GzipFile(fileobj=io.BytesIO(data)), limit, "unpacked, the file")
    except (OSError, EOFError, zlib.error) as error:
        raise InputError(f"the gzip file is damaged or cut short: {error}") from None


def is_workbook(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04")


def beginning_of(path: FilePath) -> str:
    """Enough text to tell a format by. Nothing of a pipe, which can be read only once."""
    try:
        if not as_path(path).is_file():
            return ""
        with as_path(path).open("rb") as stream:
            is_packed = stream.peek(2).startswith(b"\x1f\x8b")
            data = (gzip.GzipFile(fileobj=stream) if is_packed else stream).read(2**16)
    except (OSError, EOFError, zlib.error):
        return ""
    is_wide = data.startswith((b"\xff\xfe", b"\xfe\xff"))
    return data.decode("utf-16" if is_wide else "utf-8-sig", errors="replace")


def _read_up_to(stream: IO[bytes] | gzip.GzipFile, limit: int, what: str) -> bytes:
    data = io.BytesIO()
    while chunk := stream.read(_CHUNK):
        _require_size(data.tell() + len(chunk), limit, what)
        data.write(chunk)
    return data.getvalue()


def _require_size(size: int, limit: int, what: str) -> None:
    if size > limit:
        raise InputError(f"{what} is larger than the limit of {limit // 2**20:,} MiB")


@contextmanager
def writing(path: FilePath) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"cannot write {file_label(path)}: {error.strerror or error}") from None


def _is_stream(path: Path) -> bool:
    """A pipe or a device, such as /dev/stdout, which must not be replaced by a file."""
    if str(path).startswith(("/dev/std", "/dev/fd/")):
        return True
    return path.exists() and not path.is_file() and not path.is_dir()


def _draft_beside(target: Path) -> Path:
    return target.with_name(f".dspcert-{os.urandom(6).hex()}.tmp")


def _replaceable(path: Path) -> Path:
    target = Path(os.path.realpath(path))
    if target.is_dir():
        raise OSError("it is a folder")
    if not target.parent.is_dir():
        raise OSError("its folder does not exist")
    if target.exists() and not os.access(target, os.W_OK):
        raise OSError("it is read-only")
    return target


def write_atomically(path: FilePath, data: bytes) -> None:
    """Afterwards the file holds either all of `data` or what it held before."""
    with writing(path):
        if _is_stream(as_path(path)):
            with as_path(path).open("ab") as stream:
                stream.write(data)
            return
        target = _replaceable(as_path(path))
        draft = _draft_beside(target)
        try:
            with draft.open("xb") as stream:
                if target.exists():
                    draft.chmod(stat.S_IMODE(target.stat().st_mode))
                stream.write(data)
                stream.flush()
                os.fsync(stream.fileno())
            draft.replace(target)
        finally:
            with suppress(OSError):
                draft.unlink()


def require_writable(outputs: Iterable[FilePath], inputs: Iterable[FilePath]) -> None:
    """Refuse, before any work is done, outputs that cannot be written or would destroy a file."""
    taken = {_identity(path): "an input" for path in inputs}
    for path in outputs:
        with writing(path):
            if _is_stream(as_path(path)):
                continue
            identity = _identity(path)
            if identity in taken:
                raise OSError(f"it is also {taken[identity]}")
            taken[identity] = "another output"
            draft = _draft_beside(_replaceable(as_path(path)))
            draft.touch(exist_ok=False)
            draft.unlink()


def _identity(path: FilePath) -> object:
    try:
        status = os.fstat(0) if path == STANDARD_INPUT else as_path(path).stat()
    except OSError:
        return os.path.realpath(path)
    return status.st_dev, status.st_ino
