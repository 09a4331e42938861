"""The search's inner loops: how they are written, compiled at install, and run."""

from dspcert.search.kernels.loading import warm_up

__all__ = ["warm_up"]
