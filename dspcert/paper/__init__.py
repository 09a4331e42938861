"""The paper's lemmas and algorithms, as pure functions that check their hypotheses."""

from typing import TYPE_CHECKING

from dspcert.lazy import lazy_names

if TYPE_CHECKING:
    from dspcert.bounds.simple import simple_bound
    from dspcert.paper.baselines.algorithm import ffdh, nfdh
    from dspcert.paper.common.assignment import Assignment, generalized_assignment
    from dspcert.paper.common.container_rules import Container
    from dspcert.paper.common.containers import (
        ContainerPacking,
        container_profile,
        induced_schedule,
    )
    from dspcert.paper.common.fill import fill_partly_sorted, fill_sorted
    from dspcert.paper.common.lemma_5 import pack_containers
    from dspcert.paper.common.pushing import left_push, left_shift
    from dspcert.paper.common.sortedness import sorted_from
    from dspcert.paper.corollary_7.algorithm import two_approx
    from dspcert.paper.observation_24.algorithm import pack_squares
    from dspcert.paper.observation_24.packing import SquarePacking, check_packing
    from dspcert.paper.theorem_1.algorithm import add_narrow_tasks, five_thirds
    from dspcert.paper.theorem_1.classes import Classification
    from dspcert.paper.theorem_1.lemma_8 import choose_thresholds, classify
    from dspcert.paper.theorem_1.lemma_9 import (
        Terrain,
        large_containers,
        sort_tall_tasks,
        split_terrain,
        tall_containers,
    )
    from dspcert.paper.theorem_1.lemma_10 import (
        Grouping,
        horizontal_containers,
        linear_grouping,
        shift_under,
    )
    from dspcert.paper.theorem_1.lemma_11 import NonNarrowSchedule, pack_guess, schedule_non_narrow
    from dspcert.paper.theorem_2.algorithm import short_tasks
    from dspcert.paper.theorem_2.shortness import short_delta
    from dspcert.paper.theorem_21.algorithm import pack_box, steinberg
    from dspcert.paper.theorem_25.algorithm import bounded_aspect
    from dspcert.paper.theorem_25.lemma_26 import AlmostAll, schedule_almost_all
    from dspcert.paper.theorem_25.lemma_27 import round_up_profile
    from dspcert.paper.theorem_25.lemma_28 import vertical_containers
    from dspcert.paper.theorem_25.two_rows import tallest_in_rows

__all__ = [
    "AlmostAll",
    "Assignment",
    "Classification",
    "Container",
    "ContainerPacking",
    "Grouping",
    "NonNarrowSchedule",
    "SquarePacking",
    "Terrain",
    "add_narrow_tasks",
    "bounded_aspect",
    "check_packing",
    "choose_thresholds",
    "classify",
    "container_profile",
    "ffdh",
    "fill_partly_sorted",
    "fill_sorted",
    "five_thirds",
    "generalized_assignment",
    "horizontal_containers",
    "induced_schedule",
    "large_containers",
    "left_push",
    "left_shift",
    "linear_grouping",
    "nfdh",
    "pack_box",
    "pack_containers",
    "pack_guess",
    "pack_squares",
    "round_up_profile",
    "schedule_almost_all",
    "schedule_non_narrow",
    "shift_under",
    "short_delta",
    "short_tasks",
    "simple_bound",
    "sort_tall_tasks",
    "sorted_from",
    "split_terrain",
    "steinberg",
    "tall_containers",
    "tallest_in_rows",
    "two_approx",
    "vertical_containers",
]

_LAZY = {
    "bounds.simple": ("simple_bound",),
    "paper.baselines.algorithm": ("ffdh", "nfdh"),
    "paper.common.assignment": ("Assignment", "generalized_assignment"),
    "paper.common.container_rules": ("Container",),
    "paper.common.containers": ("ContainerPacking", "container_profile", "induced_schedule"),
    "paper.common.fill": ("fill_partly_sorted", "fill_sorted"),
    "paper.common.lemma_5": ("pack_containers",),
    "paper.common.pushing": ("left_push", "left_shift"),
    "paper.common.sortedness": ("sorted_from",),
    "paper.corollary_7.algorithm": ("two_approx",),
    "paper.observation_24.algorithm": ("pack_squares",),
    "paper.observation_24.packing": ("SquarePacking", "check_packing"),
    "paper.theorem_1.algorithm": ("add_narrow_tasks", "five_thirds"),
    "paper.theorem_1.classes": ("Classification",),
    "paper.theorem_1.lemma_10": (
        "Grouping",
        "horizontal_containers",
        "linear_grouping",
        "shift_under",
    ),
    "paper.theorem_1.lemma_11": ("NonNarrowSchedule", "pack_guess", "schedule_non_narrow"),
    "paper.theorem_1.lemma_8": ("choose_thresholds", "classify"),
    "paper.theorem_1.lemma_9": (
        "Terrain",
        "large_containers",
        "sort_tall_tasks",
        "split_terrain",
        "tall_containers",
    ),
    "paper.theorem_2.algorithm": ("short_tasks",),
    "paper.theorem_2.shortness": ("short_delta",),
    "paper.theorem_21.algorithm": ("pack_box", "steinberg"),
    "paper.theorem_25.algorithm": ("bounded_aspect",),
    "paper.theorem_25.lemma_26": ("AlmostAll", "schedule_almost_all"),
    "paper.theorem_25.lemma_27": ("round_up_profile",),
    "paper.theorem_25.lemma_28": ("vertical_containers",),
    "paper.theorem_25.two_rows": ("tallest_in_rows",),
}

if not TYPE_CHECKING:
    __getattr__ = lazy_names(__name__, _LAZY)

    def __dir__() -> list[str]:
        return list(__all__)
