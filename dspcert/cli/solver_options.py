"""What the commands that solve have in common."""

import argparse
from fractions import Fraction
from typing import TYPE_CHECKING

from dspcert.certificate import Result

if TYPE_CHECKING:
    from dspcert.batch.running import SolveKeywords

SEARCHES = ("auto", "exact")


def solve_keywords(args: argparse.Namespace) -> "SolveKeywords":
    return {
        "algorithm": args.algorithm,
        "epsilon": args.epsilon,
        "time_limit": args.time_limit,
        "work_limit": args.work_limit,
        "seed": args.seed,
        "target_ratio": args.target_ratio,
        "workers": args.workers,
    }


def is_promise_open(result: Result, target_ratio: Fraction | None) -> bool:
    """Whether the algorithm stopped before it had proved what it promises."""
    promises = result.algorithm != "auto" or target_ratio is not None
    return promises and result.certificate.guarantee is None and not result.is_optimal
