"""What a running solve reports."""

from attrs import frozen


@frozen
class Progress:
    """Where a running search stands. The `on_progress` function of `solve` receives these.

    peak: the lowest checked peak so far, in levels.
    lower_bound: the highest checked lower bound so far, in levels.
    seconds: the time since the search began.
    """

    peak: int
    lower_bound: int
    seconds: float
