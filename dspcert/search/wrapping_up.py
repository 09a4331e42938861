"""The last steps of a search, which Ctrl-C must not cost its result."""

from collections.abc import Callable
from typing import TypeVar

Value = TypeVar("Value")


def despite_ctrl_c(step: Callable[[], Value]) -> tuple[Value, bool]:
    """What `step` returns, and whether Ctrl-C came meanwhile. Each time, the step starts again."""
    was_pressed = False
    while True:
        try:
            return step(), was_pressed
        except KeyboardInterrupt:
            was_pressed = True
