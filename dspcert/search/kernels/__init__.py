"""Running kernels interpreted or compiled, and keeping the compiled ones on disk."""

from dspcert.search.kernels.cache import warm_up

__all__ = ["warm_up"]
