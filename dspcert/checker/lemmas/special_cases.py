"""The constructions of Theorems 2 and 25."""

from dspcert.checker.lemmas.bounded_aspect import check_bounded_aspect
from dspcert.checker.lemmas.replay import Construction
from dspcert.checker.lemmas.short_tasks import check_short_tasks

CONSTRUCTIONS: dict[str, Construction] = {
    "short-tasks": check_short_tasks,
    "bounded-aspect": check_bounded_aspect,
}
