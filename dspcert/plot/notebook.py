"""How a result draws itself in a notebook."""

from dspcert.certificate import Result
from dspcert.model import CheckError, MissingExtraError
from dspcert.plot.figures import schedule_figure
from dspcert.plot.rendering import render


def notebook_svg(result: Result) -> str | None:
    """None, so that the notebook shows text, without Matplotlib or if the check fails."""
    try:
        return render(schedule_figure(result), "svg").decode()
    except (MissingExtraError, CheckError):
        return None
