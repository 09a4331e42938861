import json
import os
import re
import stat
import threading

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dspcert import (
    CheckError,
    InputError,
    Instance,
    Task,
    check,
    load_instance,
    load_result,
    save_instance,
    save_result,
    steinberg,
    two_approx,
)
from dspcert.formats.documents import instance_json, result_from_content, result_json
from dspcert.formats.loading import read_content
from dspcert.formats.options import ReadOptions
from dspcert.testing import instances
from tests.oracles import make

RESULT = two_approx(make(7, (2, 3), (4, 1), (3, 2), (3, 3), (2, 2)))


def changed(*path, to):
    document = node = json.loads(result_json(RESULT))
    for key in path[:-1]:
        node = node[key]
    if to is ...:
        del node[path[-1]]
    else:
        node[path[-1]] = to
    return json.dumps(document).encode()


@given(instances(windows=True, max_horizon=10**30, max_height=10**30), st.text())
def test_an_instance_comes_back_equal(instance, name):
    instance = Instance(instance.horizon, [*instance.tasks, Task(1, 1, name)])
    assert read_content(instance_json(instance), ReadOptions()).instance == instance


@settings(max_examples=40)
@given(instances(), st.sampled_from([two_approx, steinberg]))
def test_a_result_comes_back_equal_and_gives_the_same_bytes(instance, algorithm):
    result = algorithm(instance)
    again = result_from_content(result_json(result))
    assert again == result
    assert result_json(again) == result_json(result)


def test_the_top_level_of_a_result():
    assert json.loads(result_json(RESULT)).keys() == {
        "format", "version", "instance", "algorithm",
        "starts", "peak", "lower_bound", "certificate",
    }  # fmt: skip


STEP = ("certificate", "refutation", "steps", 0)


@pytest.mark.parametrize(
    ("path", "value", "reason"),
    [
        (("version",), 3, "unknown format version: 3"),
        (("version",), True, "unknown format version: true"),
        (("version",), ..., "the key 'version' is missing"),
        (("format",), "other", "expected 'dspcert-result', got the text 'other'"),
        (("certificate",), ..., "the key 'certificate' is missing"),
        (("optimal",), True, "unknown key 'optimal'"),
        (("peak",), 7.0, "peak: expected an integer, got 7.0"),
        (("peak",), -1, "peak must be at least 0"),
        (("starts", 1), True, "starts[1]: expected an integer, got true"),
        (("starts",), {}, "starts: expected a list, got an object"),
        (("algorithm",), "\x1b[2J", "algorithm must be a short name"),
        (("instance", "tasks", 2, "width"), "3", "instance.tasks[2].width: expected an integer"),
        (("instance", "tasks", 2, "width"), 9, "instance: task 2: width 9 exceeds the horizon 7"),
        (("certificate", "guarantee"), "1/0", "certificate.guarantee: a ratio must be a number"),
        (("certificate", "guarantee"), 1.5, "certificate.guarantee: expected a ratio"),
        ((*STEP, "kind"), "magic", "steps[0].kind: expected one of tall-task, measures"),
        ((*STEP, "time", "runs", 0, 1), -1, "steps[0].time: the level (weight) of a run must be"),
        ((*STEP, "time", "runs", 0), [1], "steps[0].time.runs[0]: expected a list of 2"),
        (("certificate", "lemma_steps", 0), 3, "lemma_steps[0]: expected an object, got 3"),
    ],
)
def test_a_malformed_result_is_refused_with_the_place(path, value, reason):
    with pytest.raises(InputError, match=re.escape(reason)):
        result_from_content(changed(*path, to=value))


@pytest.mark.parametrize(
    ("path", "value", "reason"),
    [
        (("starts", 0), 6, "task 0 starts at 6"),
        (("peak",), RESULT.peak - 1, "peak: the starts give"),
        (("lower_bound",), RESULT.lower_bound + 1, "is claimed, but the proof is for"),
        ((*STEP, "time", "runs"), [[1, 1], [6, 0]], r"proof step 0 \(measures\)"),
        (("certificate", "lemma_steps", -1, "limit"), "1", "lemma step 1"),
        (("instance", "tasks", 0, "height"), 30, "peak: the starts give"),
    ],
)
def test_a_false_result_loads_and_fails_the_check(path, value, reason):
    result = result_from_content(changed(*path, to=value))
    with pytest.raises(CheckError, match=reason):
        check(result)


def paths(node, prefix=()):
    items = (
        node.items()
        if isinstance(node, dict)
        else enumerate(node)
        if isinstance(node, list)
        else ()
    )
    for key, child in items:
        yield (*prefix, key)
        yield from paths(child, (*prefix, key))


def test_no_value_anywhere_accepts_a_wrong_type():
    for path in paths(json.loads(result_json(RESULT))):
        for value in (0.5, {"x": 1}, [[["x"]]]):
            with pytest.raises(InputError):
                result_from_content(changed(*path, to=value))


def test_every_truncation_is_refused():
    content = result_json(RESULT).rstrip()
    for end in range(len(content)):
        with pytest.raises(InputError, match=r"not valid JSON|empty"):
            result_from_content(content[:end])


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ('{"peak": 1, "peak": 2}', "'peak' appears twice"),
        ("[" * 100_000, "nested deeper than the limit"),
        ('{"peak": ' + "9" * 5000 + "}", "more digits than the limit"),
        ('{"horizon": 1, "tasks": []}', "this is an instance, not a result"),
    ],
)
def test_other_json_is_refused(text, reason):
    with pytest.raises(InputError, match=reason):
        result_from_content(text.encode())


def test_the_longest_numbers_are_saved_and_longer_ones_are_not(tmp_path):
    large = 10**2000 - 1
    result = two_approx(make(large, (large, large), (large // 3, large), (large // 3, large)))
    save_result(result, tmp_path / "r.json")
    assert check(load_result(tmp_path / "r.json")).peak == result.peak
    with pytest.raises(InputError, match="limit of 2,000 digits"):
        save_instance(make(10**5000, (1, 1)), tmp_path / "i.json")


def test_a_failed_save_leaves_the_old_file_and_nothing_else(tmp_path, monkeypatch):
    path = tmp_path / "r.json"
    path.write_text("old")

    def full(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match=r"cannot write .*r\.json: No space left"):
        save_result(RESULT, path)
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [("r.json", "old")]


def test_saving_keeps_a_link_and_the_permissions(tmp_path):
    target, link = tmp_path / "target.json", tmp_path / "link.json"
    target.touch(mode=0o600)
    link.symlink_to(target)
    save_instance(RESULT.instance, link)
    assert link.is_symlink()
    assert stat.S_IMODE(target.stat().st_mode) == 0o600
    assert load_instance(target) == RESULT.instance


def test_a_pipe_is_written_to_and_not_replaced(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    writer = threading.Thread(target=save_result, args=(RESULT, pipe))
    writer.start()
    assert load_result(pipe) == RESULT
    writer.join()
    assert pipe.is_fifo()
