"""A paper algorithm's result says why the run ended, and how long it took."""

from collections.abc import Callable
from functools import wraps
from time import monotonic
from typing import ParamSpec

from attrs import evolve

from dspcert.certificate import Interrupted, Result

Arguments = ParamSpec("Arguments")


def timed(algorithm: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """Set `seconds` on the result, and `stop_reason` unless the algorithm has named one."""

    @wraps(algorithm)
    def run(*args: Arguments.args, **keywords: Arguments.kwargs) -> Result:
        began = monotonic()
        try:
            result = algorithm(*args, **keywords)
        except Interrupted as stop:
            best = evolve(stop.result, stop_reason="interrupted", seconds=monotonic() - began)
            raise Interrupted(best) from None
        reason = result.stop_reason or "finished"
        return evolve(result, stop_reason=reason, seconds=monotonic() - began)

    return run
