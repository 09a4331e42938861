"""An explanation as a whole: the tasks, the reason, and what is left open."""

import textwrap

from dspcert.explaining.wording import Wording, joined

_MOST_LISTED = 20
_LINE = 96


def provisos(words: Wording) -> list[str]:
    original, told = words.whole.original, []
    if original is not None and not original.is_exact:
        told.append("The sizes here are rounded down a little, which cannot raise the lowest peak.")
    if words.floor:
        told.append(
            f"The base load never falls below {words.peak(0)}. The demands that follow, those of "
            "the base load too, are counted on top of that."
        )
    return told


def minimality(words: Wording, bound: int, is_minimal: bool) -> str:
    if not is_minimal:
        return "The set may not be minimal: a part of it might force the same bound."
    if len(words.tasks) == 1:
        return ""
    return f"Each is needed: without any one, the rest alone can stay below {words.peak(bound)}."


def full_text(words: Wording, bound: int, reasons: tuple[str, ...], notes: list[str]) -> str:
    whole, places = words.whole, range(len(words.tasks))
    pieces = sum(map(words.is_base_load, places))
    own = len(places) - pieces
    members = [f"{own:,} of the {whole.own_count:,} tasks"] * bool(own)
    if own == whole.own_count:
        members = [
            "the one task" if own == 1 else "both tasks" if own == 2 else f"all {own:,} tasks"
        ] * bool(own)
    members += [f"{pieces:,} piece{'s' * (pieces > 1)} of the base load"] * bool(pieces)
    lines = [f"The peak cannot be below {words.peak(bound)}, because of {joined(members)}:"]
    largest = sorted(places, key=lambda place: -whole.heights[words.tasks[place]])[:_MOST_LISTED]
    lines += [f"  {_member(words, place)}" for place in sorted(largest)]
    if len(places) > _MOST_LISTED:
        lines.append(f"  and {len(places) - _MOST_LISTED:,} more, none of them higher")
    return "\n".join([*lines, "", paragraphs(list(reasons), notes)])


def _member(words: Wording, place: int) -> str:
    whole, task = words.whole, words.tasks[place]
    width, height = whole.widths[task], words.height(whole.heights[task])
    first, last = whole.earliest[task], whole.latest[task]
    if words.is_base_load(place):
        return f"the base load: {words.peak(whole.heights[task])} {words.span(first, last + width)}"
    text = f"{words.name(place)}: demand {height}, duration {words.duration(width)}"
    if (first, last + width) == (0, whole.horizon):
        return text
    return f"{text}, {(words.span if first == last else words.window)(first, last + width)}"


def paragraphs(*parts: list[str]) -> str:
    texts = [" ".join(filter(None, sentences)) for sentences in parts]
    wrapped = [textwrap.fill(text, _LINE, break_long_words=False) for text in texts if text]
    return "\n\n".join(wrapped)
