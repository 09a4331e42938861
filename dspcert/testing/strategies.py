"""Hypothesis strategies. None filters, so every draw counts and every shrink is valid.

All shrink towards few tasks, small sizes, no time windows and early starts. Their cost depends
on the number of tasks, so the limits on sizes may be as large as you like.
"""

from fractions import Fraction
from itertools import dropwhile, pairwise

from hypothesis import strategies as st
from hypothesis.strategies import DrawFn, SearchStrategy

from dspcert.model import InputError, InputTypeError, Instance, Profile, Schedule, Task
from dspcert.model.numbers import integer, rational


def _task_counts(min_tasks: int, max_tasks: int) -> tuple[int, int]:
    least = integer(min_tasks, "min_tasks", least=0)
    return least, integer(max_tasks, "max_tasks", least=least)


def _up_to(value: int, field: str, least: int = 1) -> SearchStrategy[int]:
    return st.integers(least, integer(value, field, least=least))


def _windowed(draw: DrawFn, task: Task, horizon: int) -> Task:
    slack = horizon - task.width
    release = draw(st.none() | st.integers(0, slack))
    margin = draw(st.none() | st.integers(0, slack - (release or 0)))
    deadline = None if margin is None else horizon - margin
    return Task(task.width, task.height, release=release, deadline=deadline)


def instances(
    *,
    min_tasks: int = 0,
    max_tasks: int = 6,
    max_horizon: int = 12,
    min_height: int = 0,
    max_height: int = 10,
    windows: bool = False,
) -> SearchStrategy[Instance]:
    """Draw any instance within the limits.

    min_tasks, max_tasks: the least and the greatest number of tasks.
    max_horizon: the longest horizon.
    min_height, max_height: the least and the greatest height of a task.
    windows: whether tasks may have a release and a deadline.

    Returns a Hypothesis strategy. Raises InputError for limits that nothing meets.
    """
    least, most = _task_counts(min_tasks, max_tasks)
    horizons = _up_to(max_horizon, "max_horizon")
    heights = _up_to(max_height, "max_height", integer(min_height, "min_height", least=0))

    @st.composite
    def tasks(draw: DrawFn, horizon: int) -> Task:
        task = Task(draw(st.integers(1, horizon)), draw(heights))
        return _windowed(draw, task, horizon) if windows else task

    @st.composite
    def instance(draw: DrawFn) -> Instance:
        horizon = draw(horizons)
        return Instance(horizon, draw(st.lists(tasks(horizon), min_size=least, max_size=most)))

    return instance()


def square_instances(
    *,
    min_tasks: int = 0,
    max_tasks: int = 6,
    max_horizon: int = 12,
    aspect: Fraction | int | str = 1,
) -> SearchStrategy[Instance]:
    """Draw squares, or tasks of a bounded aspect ratio, as in Theorems 3 and 25.

    min_tasks, max_tasks: the least and the greatest number of tasks.
    max_horizon: the longest horizon.
    aspect: each task has height ≤ width ≤ aspect × height. It is at least 1.

    Returns a Hypothesis strategy. Raises InputError for limits that nothing meets.
    """
    least, most = _task_counts(min_tasks, max_tasks)
    horizons = _up_to(max_horizon, "max_horizon")
    ratio = rational(aspect, "aspect")
    if ratio < 1:
        raise InputError(f"aspect must be at least 1, got {ratio}")

    @st.composite
    def tasks(draw: DrawFn, horizon: int) -> Task:
        height = draw(st.integers(1, horizon))
        widest = min(horizon, int(ratio * height))
        return Task(height + draw(st.integers(0, widest - height)), height)

    @st.composite
    def instance(draw: DrawFn) -> Instance:
        horizon = draw(horizons)
        return Instance(horizon, draw(st.lists(tasks(horizon), min_size=least, max_size=most)))

    return instance()


def short_instances(
    *,
    delta: Fraction | str = Fraction(1, 4),
    max_tasks: int = 20,
    max_horizon: int = 12,
    max_height: int = 10,
) -> SearchStrategy[Instance]:
    """Draw instances whose tasks are all short beside the optimum, as in Theorem 2.

    delta: no task is taller than delta × area / horizon, and so than delta times the optimum. It is
        above 0 and at most 1.
    max_tasks: the greatest number of tasks. It must be at least 1/delta.
    max_horizon: the longest horizon.
    max_height: the greatest height of a task.

    Returns a Hypothesis strategy. Raises InputError for limits that nothing meets.
    """
    share = rational(delta, "delta")
    if not 0 < share <= 1:
        raise InputError(f"delta must be above 0 and at most 1, got {share}")
    least = -(-1 // share)
    most = integer(max_tasks, f"max_tasks, for a delta of {share},", least=least)
    horizons, tallests = _up_to(max_horizon, "max_horizon"), _up_to(max_height, "max_height")

    @st.composite
    def instance(draw: DrawFn) -> Instance:
        horizon, tallest = draw(horizons), draw(tallests)
        missing = -(-tallest * horizon // share)
        tasks = []
        for later in reversed(range(draw(st.integers(least, most)))):
            # What the later tasks cannot make up for, even at their largest, falls to this one.
            area = max(1, missing - later * horizon * tallest)
            width = draw(st.integers(-(-area // tallest), horizon))
            height = draw(st.integers(-(-area // width), tallest))
            tasks.append(Task(width, height))
            missing -= width * height
        return Instance(horizon, tasks)

    return instance()


def planted_schedules(
    *, max_tasks: int = 8, max_horizon: int = 12, max_peak: int = 12
) -> SearchStrategy[Schedule]:
    """Draw schedules with the same demand in every slot, which are therefore optimal.

    The tasks are not only those that straight cuts through a rectangle give.

    max_tasks: the greatest number of tasks.
    max_horizon: the longest horizon.
    max_peak: the highest demand.

    Returns a Hypothesis strategy. Raises InputError for a limit below 1.
    """
    most = integer(max_tasks, "max_tasks", least=1)
    horizons, peaks = _up_to(max_horizon, "max_horizon"), _up_to(max_peak, "max_peak")

    @st.composite
    def schedule(draw: DrawFn) -> Schedule:
        horizon = draw(horizons)
        # (start, height) of the free strips. Each reaches the horizon, and can be one task.
        strips = [(0, draw(peaks))]
        blocks: list[tuple[int, Task]] = []
        while strips:
            start, height = strips.pop()
            while strips and strips[-1][0] == start and draw(st.booleans()):
                height += strips.pop()[1]
            spare = most - len(blocks) - len(strips) - 1
            left_above = draw(st.integers(0, height - 1)) if spare > 0 else 0
            spare -= left_above > 0
            left_after = draw(st.integers(0, horizon - start - 1)) if spare > 0 else 0
            blocks.append((start, Task(horizon - start - left_after, height - left_above)))
            if left_above:
                strips.append((start, left_above))
            if left_after:
                strips.append((horizon - left_after, height - left_above))
            strips.sort(reverse=True)
        starts, tasks = zip(*draw(st.permutations(blocks)), strict=True)
        return Schedule(Instance(horizon, tasks), starts)

    return schedule()


def planted_instances(
    *, max_tasks: int = 8, max_horizon: int = 12, max_peak: int = 12
) -> SearchStrategy[Instance]:
    """Draw instances whose optimum is known: it is exactly area / horizon.

    max_tasks: the greatest number of tasks.
    max_horizon: the longest horizon.
    max_peak: the highest optimum.

    Returns a Hypothesis strategy. Raises InputError for a limit below 1.
    """
    planted = planted_schedules(max_tasks=max_tasks, max_horizon=max_horizon, max_peak=max_peak)
    return planted.map(lambda schedule: schedule.instance)


def as_strategy(source: Instance | SearchStrategy[Instance]) -> SearchStrategy[Instance]:
    if isinstance(source, Instance):
        return st.just(source)
    if not isinstance(source, SearchStrategy):
        raise InputTypeError(
            f"expected an Instance or a strategy such as instances(), got {type(source).__name__}"
        )
    return source


def _tallest_first(instance: Instance) -> list[int]:
    """In this order, a task that shrinks away leaves the draws for the others in place."""
    return sorted(range(len(instance.tasks)), key=lambda task: -instance.heights[task])


def schedules(
    source: Instance | SearchStrategy[Instance] | None = None, *, partial: bool = False
) -> SearchStrategy[Schedule]:
    """Draw any schedule.

    source: its instance, or a strategy for that; by default `instances()`.
    partial: whether tasks may be left unplaced.

    Returns a Hypothesis strategy. Raises InputError for a source of another type.
    """
    sources = instances() if source is None else as_strategy(source)

    @st.composite
    def schedule(draw: DrawFn) -> Schedule:
        instance = draw(sources)
        starts = {}
        for task in _tallest_first(instance):
            allowed = st.integers(instance.earliest[task], instance.latest[task])
            starts[task] = draw(allowed | st.none() if partial else allowed)
        return Schedule.empty(instance).placing(starts)

    return schedule()


def _is_sorted(profile: Profile, level: int | None) -> bool:
    levels = [height for _, height in profile.runs]
    rest = levels if level is None else dropwhile(lambda height: height >= level, levels)
    return all(left >= right for left, right in pairwise(rest))


def sorted_schedules(
    source: Instance | SearchStrategy[Instance] | None = None,
    *,
    partial: bool = False,
    level: int | None = None,
) -> SearchStrategy[Schedule]:
    """Draw schedules whose demand never rises, as Lemmas 6 and 12 take them.

    source: their instance, or a strategy for that; by default `instances()`.
    partial: whether tasks may be left unplaced.
    level: if given, the demand may rise before some slot t*, provided that it is at least `level`
        in all those slots. The schedule is then (level, t*)-sorted.

    Returns a Hypothesis strategy. Drawing raises InputError if a task has a release, since that can
    leave no sorted schedule.
    """
    sources = instances() if source is None else as_strategy(source)
    threshold = None if level is None else integer(level, "level", least=0)

    @st.composite
    def schedule(draw: DrawFn) -> Schedule:
        instance = draw(sources)
        built = Schedule.empty(instance)
        waiting = _tallest_first(instance)
        while waiting:
            task = waiting.pop(draw(st.integers(0, len(waiting) - 1)))
            if instance.earliest[task]:
                raise InputError(f"sorted schedules take no releases: {instance.label(task)}")
            if partial and draw(st.booleans()):
                continue
            last = instance.latest[task]
            starts = {edge for edge in built.profile.edges if edge <= last}
            starts.add(draw(st.integers(0, last)))
            # A start at 0 keeps any schedule sorted, so there is always a choice.
            choices = [built.placing({task: start}) for start in sorted(starts)]
            built = draw(st.sampled_from([c for c in choices if _is_sorted(c.profile, threshold)]))
        return built

    return schedule()
