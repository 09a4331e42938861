"""Why a peak cannot be lower: a few tasks that alone force the bound, in words and as a picture."""

from dspcert.explaining.explanation import Explanation, explain
from dspcert.explaining.picture import explanation_figure

__all__ = ["Explanation", "explain", "explanation_figure"]
