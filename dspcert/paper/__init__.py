"""The paper's lemmas and algorithms, as pure functions that check their hypotheses."""

from dspcert.bounds.simple import simple_bound
from dspcert.certificate.lemmas.containers import Container
from dspcert.certificate.lemmas.five_thirds import Classification
from dspcert.paper.assignment import Assignment, generalized_assignment
from dspcert.paper.containers import ContainerPacking, container_profile, induced_schedule
from dspcert.paper.corollary_7 import two_approx
from dspcert.paper.fill import fill_partly_sorted, fill_sorted
from dspcert.paper.lemma_5 import pack_containers
from dspcert.paper.lemma_8 import choose_thresholds, classify
from dspcert.paper.lemma_9 import (
    Terrain,
    large_containers,
    sort_tall_tasks,
    split_terrain,
    tall_containers,
)
from dspcert.paper.lemma_10 import Grouping, horizontal_containers, linear_grouping, shift_under
from dspcert.paper.lemma_11 import NonNarrowSchedule, pack_guess, schedule_non_narrow
from dspcert.paper.lemma_26 import AlmostAll, schedule_almost_all
from dspcert.paper.lemma_27 import round_up_profile
from dspcert.paper.lemma_28 import vertical_containers
from dspcert.paper.pushing import left_push, left_shift
from dspcert.paper.shortness import short_delta
from dspcert.paper.sortedness import sorted_from
from dspcert.paper.steinberg_packing import pack_box, steinberg
from dspcert.paper.theorem_1 import add_narrow_tasks, five_thirds
from dspcert.paper.theorem_2 import short_tasks
from dspcert.paper.theorem_25 import bounded_aspect
from dspcert.paper.two_rows import tallest_in_rows

__all__ = [
    "AlmostAll",
    "Assignment",
    "Classification",
    "Container",
    "ContainerPacking",
    "Grouping",
    "NonNarrowSchedule",
    "Terrain",
    "add_narrow_tasks",
    "bounded_aspect",
    "choose_thresholds",
    "classify",
    "container_profile",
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
    "pack_box",
    "pack_containers",
    "pack_guess",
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
