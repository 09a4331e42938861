"""What the benchmarks of Theorems 2, 13 and 25 share: CPU time, and rows of a Markdown table."""

import sys
import time
from collections.abc import Callable
from typing import TypeVar

Value = TypeVar("Value")


def timed(run: Callable[[], Value]) -> tuple[Value, float]:
    began = time.process_time()
    return run(), time.process_time() - began


def row(*cells: object) -> None:
    shown = [f"{cell:.2f}" if isinstance(cell, float) else str(cell) for cell in cells]
    print("| " + " | ".join(shown) + " |", flush=True)


def header(title: str, *names: str) -> None:
    print(f"\n## {title}\n")
    row(*names)
    row(*["---"] * len(names))


def require(holds: bool, failure: str) -> None:
    if not holds:
        sys.exit(failure)
