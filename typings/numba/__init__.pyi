from collections.abc import Callable
from typing import TypeVar

_F = TypeVar("_F", bound=Callable[..., object])

class _Config:
    CACHE_DIR: str

config: _Config

def njit(**options: object) -> Callable[[_F], _F]: ...
