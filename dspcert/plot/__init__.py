"""Pictures of schedules and of the stages of the paper's algorithms. They need Matplotlib."""

from dspcert.plot.figures import save_plot, schedule_figure, stages_figure

__all__ = ["save_plot", "schedule_figure", "stages_figure"]
