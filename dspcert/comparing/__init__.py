"""Algorithms side by side on several instances, as a table, CSV, LaTeX or a plot."""

from dspcert.comparing.comparison import Comparison
from dspcert.comparing.entries import Entry
from dspcert.comparing.picture import comparison_figure
from dspcert.comparing.running import ComparisonInterrupted, compare

__all__ = ["Comparison", "ComparisonInterrupted", "Entry", "compare", "comparison_figure"]
