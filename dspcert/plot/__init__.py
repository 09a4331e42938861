"""Pictures of schedules and of the stages of the paper's algorithms. They need Matplotlib."""

from dspcert.plot.figures import save_plot, schedule_figure, stages_figure
from dspcert.plot.observation_24 import packing_figure

__all__ = ["packing_figure", "save_plot", "schedule_figure", "stages_figure"]
