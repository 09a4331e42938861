"""Damage to lemma steps, and what the checker must say to it."""

import pytest
from attrs import evolve

from dspcert import CheckError, check, load_result, save_result


def first(items, **changes):
    return (evolve(items[0], **changes), *items[1:])


def moved(starts, task, start):
    return (*starts[:task], start, *starts[task + 1 :])


def assert_rejected(result, index, change, reason):
    steps = list(result.certificate.lemma_steps)
    steps[index] = evolve(steps[index], **change(steps[index]))
    with pytest.raises(CheckError, match=f"lemma step {index} .*{reason}"):
        check(evolve(result, certificate=evolve(result.certificate, lemma_steps=steps)))


def assert_saved_and_all_needed(result, tmp_path):
    save_result(result, tmp_path / "result.json")
    assert load_result(tmp_path / "result.json") == result
    steps = result.certificate.lemma_steps
    for gone in range(len(steps)):
        fewer = evolve(result.certificate, lemma_steps=steps[:gone] + steps[gone + 1 :])
        with pytest.raises(CheckError, match=f"lemma step {gone}"):
            check(evolve(result, certificate=fewer))
