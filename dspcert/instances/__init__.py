"""Generators, the paper's examples and reductions, and a small exact geometric search."""

from dspcert.instances.catalog import GENERATORS, generate, generator_options
from dspcert.instances.figures import figure_1a, figure_1b
from dspcert.instances.generators import benchmark_class, bounded_ratio, short, squares, uniform
from dspcert.instances.geometric import StripPacking, geometric_optimum, pack_strip
from dspcert.instances.planting import planted, planted_schedule
from dspcert.instances.reductions import (
    BalancedReduction,
    SquareReduction,
    balanced_to_squares,
    partition_to_balanced,
)

__all__ = [
    "GENERATORS",
    "BalancedReduction",
    "SquareReduction",
    "StripPacking",
    "balanced_to_squares",
    "benchmark_class",
    "bounded_ratio",
    "figure_1a",
    "figure_1b",
    "generate",
    "generator_options",
    "geometric_optimum",
    "pack_strip",
    "partition_to_balanced",
    "planted",
    "planted_schedule",
    "short",
    "squares",
    "uniform",
]
