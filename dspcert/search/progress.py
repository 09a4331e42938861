"""What a running solve reports."""

from attrs import frozen


@frozen
class Progress:
    """The best checked peak and lower bound, so many seconds into a solve."""

    peak: int
    lower_bound: int
    seconds: float
