"""One algorithm on one instance."""

from attrs import field, frozen

from dspcert.certificate import Result


@frozen
class Entry:
    """What the `algorithm` with this name did on the `instance` with this name, in `seconds`.

    It has a checked `result`, or else the `error`: a PreconditionError if the algorithm does not
    apply, or a CheckError if a function of yours raised or gave no valid schedule.
    """

    instance: str
    algorithm: str
    seconds: float = field(eq=False)
    result: Result | None = None
    error: Exception | None = field(default=None, eq=False)
