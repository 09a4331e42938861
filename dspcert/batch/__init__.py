"""Many instances at once, on any concurrent.futures executor."""

from dspcert.batch.jobs import Outcome
from dspcert.batch.running import solve_as_completed, solve_many

__all__ = ["Outcome", "solve_as_completed", "solve_many"]
