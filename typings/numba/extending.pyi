from collections.abc import Callable
from typing import TypeVar

_F = TypeVar("_F", bound=Callable[..., object])

def register_jitable(**options: object) -> Callable[[_F], _F]: ...
