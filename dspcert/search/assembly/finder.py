"""Ever broader assemblies, where the bound leaves no room at all to waste."""

from dspcert.bounds.finder import OPERATIONS_PER_WORK, Finder, Finding
from dspcert.search.assembly import state as assembly
from dspcert.search.board import Board
from dspcert.search.kernels.arrays import MACHINE_LIMIT, PAUSED
from dspcert.search.kernels.runner import Runner

_BREADTHS = (2, 8, 32, 128, 512)
"""If the joins can be told from coincidences at all, a narrow search does it."""


def assemblies(board: Board, runner: Runner) -> Finder:
    instance = board.instance
    height, waste = divmod(instance.area, instance.horizon)
    is_small = len(instance.tasks) <= assembly.MOST_TASKS
    fits = 8 * max(instance.horizon, height) < MACHINE_LIMIT
    if waste or instance.windowed or not is_small or not fits:
        return
    sizes = list(zip(instance.widths, instance.heights, strict=True))
    for breadth in _BREADTHS:
        state, status = assembly.new_assembly(sizes, instance.horizon, height, breadth), PAUSED
        yield Finding((100 + breadth * len(sizes) / 10) / OPERATIONS_PER_WORK)
        while status == PAUSED and board.lower == height:
            state, status, work = runner.advance("assembly", state)
            yield Finding(work)
        if status == assembly.ASSEMBLED:
            yield Finding(0, starts=assembly.assembled_starts(state, instance.widths))
        if status != assembly.FAILED or not state.counters[assembly.DROPPED]:
            return
