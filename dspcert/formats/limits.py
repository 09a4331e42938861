"""What a file may hold. Past these limits it is refused before it costs much time or memory."""

from dspcert.model import InputError

MAX_INSTANCE_BYTES = 512 * 2**20
MAX_RESULT_BYTES = 2 * 2**30
MAX_TASKS = 5_000_000
MAX_LINES = MAX_TASKS + 1_000
MAX_LINE_LENGTH = 100_000
MAX_NESTING = 100

# Python converts at most 4,300 digits to or from text. An instance's area stays below that.
MAX_INSTANCE_DIGITS = 2_000
MAX_RESULT_DIGITS = 4_300
TOO_LARGE = 10**MAX_INSTANCE_DIGITS
TOO_MANY_DIGITS = f"has more than the limit of {MAX_INSTANCE_DIGITS:,} digits"

_FREELY_UNPACKED, _MAX_PACKING = 8 * 2**20, 100
TOO_PACKED = f"it unpacks to more than 8 MiB and {_MAX_PACKING} times its size, which is the limit"


def most_unpacked(size: int) -> int:
    """For a workbook, whose cells are slow to read: a small file must not cost a huge time."""
    return max(_FREELY_UNPACKED, _MAX_PACKING * size)


def require_task_count(count: int) -> None:
    if count > MAX_TASKS:
        raise InputError(f"there are more than the limit of {MAX_TASKS:,} tasks, copies included")
