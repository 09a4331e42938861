from fractions import Fraction
from random import Random

import pytest
from attrs import evolve

from dspcert import CheckError, Instance, PreconditionError, Task, check, load_result, save_result
from dspcert.checker.measures import least_window_mass
from dspcert.paper import ffdh, nfdh
from dspcert.paper.baselines.algorithm import first_fit_weights
from tests.oracles import make


def by_definition(instance, is_first_fit):
    """The starts, and the height of the shelves."""
    used, height, starts = [], 0, {}
    for task in sorted(range(len(instance.tasks)), key=lambda task: -instance.heights[task]):
        width = instance.widths[task]
        tried = range(0 if is_first_fit else max(len(used) - 1, 0), len(used))
        shelf = next((k for k in tried if used[k] + width <= instance.horizon), len(used))
        if shelf == len(used):
            used.append(0)
            height += instance.heights[task]
        starts[task] = used[shelf]
        used[shelf] += width
    return tuple(starts[task] for task in sorted(starts)), height


@pytest.mark.parametrize(("algorithm", "factor"), [(nfdh, 2), (ffdh, Fraction(17, 10))])
def test_the_shelves_are_those_of_the_definition_and_keep_their_bound(algorithm, factor):
    rng = Random(0)
    for _ in range(400):
        horizon = rng.choice([rng.randint(1, 40), 10**20 + 1])
        kinds = [min(horizon // rng.randint(1, 8) + 1, horizon), rng.randint(1, horizon)]
        sizes = [(rng.choice(kinds), rng.randint(0, 9)) for _ in range(rng.randint(0, 40))]
        result = algorithm(instance := make(horizon, *sizes))
        height = result.certificate.lemma_steps[0].height
        assert (result.starts, height) == by_definition(instance, algorithm is ffdh)
        tallest = max(instance.heights, default=0)
        assert result.peak == height <= factor * result.lower_bound + tallest
        assert result.certificate.guarantee == factor + 1


def test_every_window_has_its_first_fit_weight():
    for horizon in range(1, 50):
        weights = first_fit_weights(horizon)
        assert weights.area == 17 * horizon
        for width in range(1, horizon + 1):
            bonus = min(max(6 * width - horizon, 0), horizon) + 3 * horizon * (2 * width > horizon)
            assert least_window_mass(weights, width, 0, horizon - width) >= 12 * width + bonus


def test_the_label_is_checked_and_survives_saving(tmp_path):
    result = ffdh(make(4, (2, 4), (3, 3), (2, 2)))
    save_result(result, tmp_path / "result.json")
    assert load_result(tmp_path / "result.json") == result
    with pytest.raises(CheckError, match="not the shelves that nfdh builds"):
        check(evolve(result, algorithm="nfdh"))


@pytest.mark.parametrize("algorithm", [nfdh, ffdh])
def test_time_windows_are_refused(algorithm):
    with pytest.raises(PreconditionError, match="no time windows"):
        algorithm(Instance(3, [Task(1, 1, release=1)]))
