"""Containers (Section 2.2): artificial tasks that hold real ones."""

from collections.abc import Iterable
from typing import Literal

from attrs import field, frozen

from dspcert.certificate.lemmas.basic import whole, wholes
from dspcert.model import InputError, InputTypeError


@frozen
class Container:
    """A block of `width` × `height` that is scheduled at `start`, with `tasks` packed in it.

    In a vertical container they run one after the other, in order. In a horizontal one they all
    start with the container, one on top of the other.
    """

    orientation: Literal["vertical", "horizontal"] = field()
    width: int = field(converter=whole)
    height: int = field(converter=whole)
    start: int = field(converter=whole)
    tasks: tuple[int, ...] = field(default=(), converter=wholes)

    def __attrs_post_init__(self) -> None:
        if self.orientation not in ("vertical", "horizontal"):
            raise InputError(f"a container is vertical or horizontal, not {self.orientation!r:.40}")


def container_tuple(values: Iterable[Container]) -> tuple[Container, ...]:
    containers = tuple(values)
    for container in containers:
        if not isinstance(container, Container):
            raise InputTypeError(f"expected a Container, got {type(container).__name__}")
    return containers
