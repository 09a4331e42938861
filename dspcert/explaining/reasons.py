"""Reasons that fit in a few sentences. Each is worked out on the tasks, and is whole by itself.

A finder gives its sentences only if its own arithmetic shows that the tasks cannot stay below
`bound`. All of them hold for starts between slots too.
"""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import accumulate
from math import ceil, gcd

from dspcert.explaining.wording import Wording, spelled
from dspcert.model import Instance, Profile

_MOST_TRIED, _MOST_VISITS = 40, 20_000
"""A finder tries so many tasks or thresholds, and fewer where each try visits very many tasks."""

Sentences = tuple[str, ...]


def plain_reason(
    part: Instance, bound: int, words: Wording, spans: Sequence[tuple[int, int]]
) -> Sentences | None:
    """The first that applies. `spans` are stretches of time that the proof finds crowded."""
    for finder in (_all_at_once, _no_row, _no_place):
        if found := next(finder(part, bound, words), None):
            return found
    crowded = _too_much_area(part, bound, words, [_span(part, range(len(part.tasks))), *spans])
    return next(crowded, None) or next(_too_little_room(part, bound, words), None)


def _tries(part: Instance) -> int:
    return min(_MOST_TRIED, _MOST_VISITS // len(part.tasks))


def _span(part: Instance, tasks: Sequence[int]) -> tuple[int, int]:
    ends = [part.latest[task] + part.widths[task] for task in tasks]
    return min([part.earliest[task] for task in tasks]), max(ends)


def _certain(part: Instance, tasks: Sequence[int]) -> Profile:
    """What these tasks demand wherever they start."""
    blocks = [
        (part.latest[t], part.earliest[t] + part.widths[t] - part.latest[t], part.heights[t])
        for t in tasks
    ]
    return Profile.of_blocks(part.horizon, [block for block in blocks if block[1] > 0])


def _all_at_once(part: Instance, bound: int, words: Wording) -> Iterator[Sentences]:
    everyone = range(len(part.tasks))
    tallest = max(everyone, key=part.heights.__getitem__)
    if part.heights[tallest] >= bound:
        yield (f"By itself, {words.name(tallest)} needs {words.height(part.heights[tallest])}.",)
    for first, end, load in _certain(part, everyone).segments():
        if load >= bound:
            running = [
                t for t in everyone if part.latest[t] <= first < part.earliest[t] + part.widths[t]
            ]
            each = "both" if len(running) == 2 else "all"
            yield (
                f"Wherever they start, {words.names(running)} {each} run {words.span(first, end)}.",
                f"Together they need {words.height(load)}.",
            )


def _tall_groups(part: Instance) -> Iterator[list[int]]:
    """All tasks, and then those from ever greater heights on."""
    for least in sorted(set(part.heights))[: _tries(part)]:
        yield [task for task, height in enumerate(part.heights) if height >= least]


def _no_row(part: Instance, bound: int, words: Wording) -> Iterator[Sentences]:
    """If never more than k tasks run at once, they can be dealt into k rows."""
    for group in _tall_groups(part):
        stacks = list(accumulate(sorted([part.heights[task] for task in group])))
        if (rows := bisect_right(stacks, bound - 1)) in (0, len(group)):
            continue
        first, end = _span(part, group)
        lengths = list(accumulate(sorted([part.widths[task] for task in group])))
        in_a_row = bisect_right(lengths, end - first)
        they, there = words.names(group), f"{words.duration(end - first)} {words.span(first, end)}"
        if not part.windowed:
            there = f"horizon of {words.duration(part.horizon)}"
        any_of = "They" if rows + 1 == len(group) else f"Any {spelled(rows + 1)} of them"
        together = f"{any_of} need at least {words.height(stacks[rows])} together."
        so = f"so at some moment {spelled(rows + 1)} of them run at once"
        if lengths[-1] > rows * (end - first):
            shape = "a row" if rows == 1 else f"{spelled(rows)} rows"
            yield (
                f"{_capital(they)} last {words.duration(lengths[-1])} in all, "
                f"and must run within the {there}.",
                f"They cannot stand in {shape}, {'so two of them overlap' if rows == 1 else so}.",
                together,
            )
        elif len(group) > rows * in_a_row:
            yield (
                f"Any {spelled(in_a_row + 1)} of {they} last at least "
                f"{words.duration(lengths[in_a_row])} in all, which is more than the {there}.",
                f"Every two of them overlap, {so}."
                if in_a_row == 1
                else f"A row holds at most {spelled(in_a_row)}, and {spelled(rows)} rows cannot "
                f"hold them all, {so}.",
                together,
            )


def _no_place(part: Instance, bound: int, words: Wording) -> Iterator[Sentences]:
    everyone = range(len(part.tasks))
    for task in sorted(everyone, key=lambda task: -part.heights[task])[: _tries(part)]:
        others = [other for other in everyone if other != task]
        first, end = _span(part, [task])
        longest = run = 0
        least = None
        for start, stop, load in _certain(part, others).segments():
            if (length := min(stop, end) - max(start, first)) <= 0:
                continue
            if load + part.heights[task] < bound:
                longest = max(longest, run := run + length)
            else:
                run, least = 0, load if least is None else min(least, load)
        if least and longest < part.widths[task]:
            free = f"the longest stretch without such a moment is {words.duration(longest)}"
            yield (
                f"{_capital(words.name(task))} must run for {words.duration(part.widths[task])} "
                f"in one piece, {words.window(first, end)}.",
                f"Wherever they start, the others need at least {words.height(least)} "
                + (f"at some moments of that time, and {free}." if longest else "all that time."),
                f"So it adds its {words.height(part.heights[task])} to that, which makes at least "
                f"{words.height(least + part.heights[task])}.",
            )


def _too_much_area(
    part: Instance, bound: int, words: Wording, spans: Sequence[tuple[int, int]]
) -> Iterator[Sentences]:
    step = gcd(*part.heights)
    for first, end in spans:
        inside = [
            max(min(width, end - first, earliest + width - first, end - latest), 0)
            for width, earliest, latest in zip(part.widths, part.earliest, part.latest, strict=True)
        ]
        area = sum([length * height for length, height in zip(inside, part.heights, strict=True)])
        average = Fraction(area, end - first)
        if (forced := ceil(average / step) * step) < bound:
            continue
        they = words.names(range(len(inside)))
        is_whole, below = tuple(inside) == part.widths, average // step * step
        if average > below:
            mean = f"more than {words.height(below)}"
        else:
            mean = "at least " * (not is_whole) + words.height(below)
        told = [
            f"{_capital(they)} must run {words.window(first, end)}."
            if is_whole
            else f"However {they} move, some of their work falls {words.window(first, end)}.",
            f"Over that time their demand averages {mean}, and a peak is never below the average.",
        ]
        if below < bound:
            told.append(
                f"Every sum of their demands is a multiple of {words.height(step)}, "
                f"so they reach {words.height(forced)}."
            )
        yield tuple(told)


def _too_little_room(part: Instance, bound: int, words: Wording) -> Iterator[Sentences]:
    """Count how many of a group fit beside the others' certain demand, moment by moment."""
    everyone = range(len(part.tasks))
    loose = [t for t in everyone if part.latest[t] >= part.earliest[t] + part.widths[t]]
    for group in (loose, *_tall_groups(part))[: _tries(part)]:
        if not 1 < len(group) < len(everyone):
            continue
        first, end = _span(part, group)
        stacks = list(accumulate(sorted([part.heights[task] for task in group])))
        lengths: dict[int, int] = {}
        for start, stop, load in _certain(part, sorted({*everyone} - {*group})).segments():
            if (length := min(stop, end) - max(start, first)) > 0:
                fitting = bisect_right(stacks, bound - 1 - load)
                lengths[fitting] = lengths.get(fitting, 0) + length
        room = sum([fitting * length for fitting, length in lengths.items()])
        if room < (needed := sum([part.widths[task] for task in group])) and len(lengths) <= 5:
            counts = ", ".join(
                f"{spelled(fitting) if fitting else 'none'} during {words.duration(length)}"
                for fitting, length in sorted(lengths.items(), reverse=True)
            )
            yield (
                f"{_capital(words.names(group))} last {words.duration(needed)} in all, "
                f"and must run {words.window(first, end)}.",
                "Beside what the others need wherever they start, only so many of them fit at "
                f"once below {words.height(bound)}: {counts} of that time.",
                f"That makes room for just {words.duration(room)} in all.",
            )


def _capital(text: str) -> str:
    return text[0].upper() + text[1:]
