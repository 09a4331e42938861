import pickle
import re

import numpy as np
import pytest
from attrs.exceptions import FrozenInstanceError

from dspcert import InputError, InputTypeError, Instance, Task
from tests.oracles import make


def test_what_is_read_off_the_tasks():
    instance = make(9, (2, 3), (4, 0, 1, None), (1, 5, None, 7), (9, 1, 0, 9), (3, 2, 2, 5))
    assert instance.widths == (2, 4, 1, 9, 3)
    assert instance.heights == (3, 0, 5, 1, 2)
    assert instance.earliest == (0, 1, 0, 0, 2)
    assert instance.latest == (7, 5, 6, 0, 2)
    assert instance.area == 26
    assert instance.windowed == (1, 2, 4)


def test_the_least_instances():
    assert make(1).area == 0
    assert make(1, (1, 0)).latest == (0,)


@pytest.mark.parametrize(
    ("task", "reason"),
    [
        (Task(0, 9), "task 1: width must be at least 1, got 0"),
        (Task(4, 1, "kiln"), "task 1 ('kiln'): width 4 exceeds the horizon 3"),
        (Task(1, -1), "task 1: height must be at least 0, got -1"),
        (Task(1, 1, release=-1), "task 1: release must be at least 0, got -1"),
        (Task(1, 1, deadline=4), "task 1: deadline 4 lies past the horizon 3"),
        (Task(2, 1, release=2), "task 1: its window [2, 3) is shorter than its width 2"),
        (Task(1, 1, deadline=0), "task 1: its window [0, 0) is shorter than its width 1"),
        (Task(1, 1, None, 2, 1), "task 1: its window [2, 1) is shorter than its width 1"),
        (Task(0, 1, "a\x1b[2J\n"), r"task 1 ('a\x1b[2J\n')"),
    ],
)
def test_a_bad_task_is_refused_by_name(task, reason):
    with pytest.raises(InputError, match=re.escape(reason)):
        Instance(3, [Task(3, 1), task])


@pytest.mark.parametrize("value", [0.1, 2.0, True, "2"])
@pytest.mark.parametrize("field", ["width", "height", "release", "deadline"])
def test_floats_and_truth_values_are_refused(field, value):
    with pytest.raises(InputTypeError, match=f"{field} must be an integer, .* choose a unit"):
        Task(**{"width": 1, "height": 1, field: value})


@pytest.mark.parametrize(
    ("build", "reason"),
    [
        (lambda: Instance(0, []), "horizon must be at least 1, got 0"),
        (lambda: Instance(3.0, []), "horizon must be an integer"),
        (lambda: Instance(3, Task(1, 1)), "tasks must be a list of Task, got Task"),
        (lambda: Instance(3, [(1, 1)]), "task 0 must be a Task, got tuple .* dspcert.to_instance"),
        (lambda: Task(1, 1, 5), "name must be text, got int 5"),
    ],
)
def test_other_bad_input(build, reason):
    with pytest.raises(InputError, match=reason):
        build()


def test_numpy_values_become_python_values_and_cannot_overflow():
    big = np.int64(2**62)
    instance = Instance(big, [Task(big, big, np.str_("a"), np.int8(0), big)])
    assert instance.area == 2**124
    assert repr(instance.tasks[0]) == repr(Task(2**62, 2**62, "a", 0, 2**62))


def test_instances_are_values():
    tasks = [Task(1, 2)]
    instance = Instance(3, tasks)
    tasks.append(Task(1, 1))
    assert instance.widths == (1,)
    assert {instance, Instance(3, iter([Task(1, 2)])), pickle.loads(pickle.dumps(instance))} == {
        make(3, (1, 2))
    }
    with pytest.raises(FrozenInstanceError):
        instance.horizon = 4
