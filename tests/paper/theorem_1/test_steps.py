from fractions import Fraction

import pytest
from attrs import evolve

from dspcert import CheckError, check
from dspcert.paper import Container, five_thirds
from tests.oracles import make

THIN = [(11 + k * 7 % 50, 200 + k * 37 % 160) for k in range(1500)]
SIZES = [(6, 10**6), (2, 990_000), (3, 700_000), (33, 500_000), (30, 400_000), (20, 10**4), (1, 99)]


@pytest.fixture(scope="module")
def result():
    """Tasks 0 to 2 are tall, 3 and 4 large, 5 medium, 6 narrow and the others horizontal."""
    return five_thirds(make(100, *SIZES, *THIN), epsilon=Fraction(1, 2))


def replaced(items, index, item):
    return (*items[:index], item, *items[index + 1 :])


def classified(**changes):
    return lambda step: evolve(step, classification=evolve(step.classification, **changes))


def reclassed(task, name):
    return lambda step: classified(classes=replaced(step.classification.classes, task, name))(step)


def boxed(index, **changes):
    def change(step):
        box = evolve(step.containers[index], **changes)
        return evolve(step, containers=replaced(step.containers, index, box))

    return change


def added(*containers):
    return lambda step: evolve(step, containers=step.containers + containers)


def changed(**changes):
    return lambda step: evolve(step, **changes)


def restarted(task, start):
    return lambda step: evolve(step, starts=replaced(step.starts, task, start))


def overfilled(step):
    first, second, *others = step.contents
    return evolve(step, contents=[first + second, (), *others])


def emptied(step):
    first, *others = step.contents
    return evolve(step, contents=[(), *others], leftovers=step.leftovers + first)


FORGERIES = [
    (0, reclassed(0, "large"), "task 0, 6 x 1000000, is tall for the target 1000000, not 'large'"),
    (0, reclassed(5, "horizontal"), "task 5, 20 x 10000, is medium"),
    (0, reclassed(6, "tiny"), "is narrow for the target 1000000, not 'tiny'"),
    (0, classified(classes=()), "0 classes for 1507 tasks"),
    (0, classified(target=999_999), "the target 999999 is below"),
    (0, classified(target=10**6 + 1), "above the lower bound 1000000"),
    (0, classified(delta=Fraction(1, 15)), "delta = 1/15 is not among the candidates"),
    (0, classified(delta=Fraction(1, 2)), "0 < mu < delta <= epsilon fails"),
    (0, classified(mu=Fraction(1, 2745)), "mu is 1/2745, but Theorem 1 has 1/2744"),
    (0, classified(epsilon=0), "epsilon must lie between 0 and 1"),
    (0, changed(epsilon=Fraction(1, 3)), "the inner epsilon is 1/14, but Theorem 1 has 1/21"),
    (1, boxed(0, width=7), "container 0 is overfull: its tasks need 8 x 1000000"),
    (1, boxed(0, height=10**6 + 1), "its tasks call for 8 x 1000000 at 0"),
    (1, boxed(0, tasks=[1, 0]), "task 1 stands before the taller task 0"),
    (1, boxed(0, tasks=[0, 1, 6], width=9), "task 6 is not among the tall tasks"),
    (1, boxed(1, start=9), "is 3 x 714285 at 9, but its tasks call for 3 x 714285 at 8"),
    (1, boxed(1, tasks=[]), "task 2 is missing from the tall tasks"),
    (1, added(Container("vertical", 1, 1, 11)), "container 2 is empty"),
    (1, restarted(1, 7), "task 1 must have the start 6, not 7"),
    (2, boxed(0, height=499_999), "container 0 is overfull"),
    (2, boxed(0, width=34), "must hold one task of that size"),
    (2, boxed(0, start=68), "no block within the horizon 100"),
    (2, lambda s: boxed(0, start=0)(boxed(1, start=0)(s)), "the peak 1900000, over the limit"),
    (2, changed(containers=()), "task 3 is missing from the large tasks"),
    (3, boxed(1, orientation="vertical"), "container 1 is not horizontal"),
    (3, boxed(1, tasks=[7]), "must still be empty"),
    (3, boxed(0, height=10**6), "the containers have the peak .* over the limit"),
    (3, boxed(0, height=-1), "container 0, 100 x -1 at 0, is no block"),
    (4, overfilled, "container 0 is overfull"),
    (4, emptied, "the leftovers have the area .* over 1/196 of"),
    (4, changed(contents=()), "0 contents for"),
    (4, lambda s: evolve(s, leftovers=(*s.leftovers, 6)), "task 6 is not among the horizontal"),
    (4, lambda s: evolve(s, leftovers=s.contents[0]), "is listed twice"),
    (4, restarted(6, 0), "task 6 must have the start None, not 0"),
    (5, lambda s: evolve(s, medium=evolve(s.medium, height=9999)), "container 0 is overfull"),
    (5, lambda s: evolve(s, medium=evolve(s.medium, height=71_429)), "height 71429, over 500000/7"),
    (5, lambda s: evolve(s, medium=evolve(s.medium, width=99)), "must .* span the horizon"),
    (5, lambda s: evolve(s, medium=evolve(s.medium, tasks=[])), "task 5 is missing"),
    (6, changed(pinned=[0, 1, 2, 3]), "task 3 is not among the pinned tall tasks"),
    (6, changed(pinned=[1, 2]), "task 0 is missing from the pinned tall tasks"),
    (6, changed(limit=10**6), "exceeds the limit 1000000"),
    (6, changed(limit=2_166_666), "the limit is 2166666, but Theorem 1 has 6500000/3"),
    (6, restarted(2, 97), "task 2 must keep the start 8, not 97"),
    (7, changed(alpha=Fraction(1, 100)), "a task to add has width 1, over"),
    (7, changed(alpha=Fraction(1, 3)), "alpha is 1/3, but Theorem 1 has 1/2"),
    (7, changed(target=1), "the target 1 is below"),
    (7, changed(pivot=100), "not sorted"),
    (7, changed(limit=10**7), "the limit is 10000000"),
    (7, restarted(6, None), "task 6 is left without a start"),
]


@pytest.mark.parametrize(("index", "forge", "reason"), FORGERIES)
def test_a_false_step_is_rejected_by_name(result, index, forge, reason):
    steps = result.certificate.lemma_steps
    forged = evolve(result.certificate, lemma_steps=replaced(steps, index, forge(steps[index])))
    with pytest.raises(CheckError, match=rf"lemma step {index} \({steps[index].kind}, .*{reason}"):
        check(evolve(result, certificate=forged))


@pytest.mark.parametrize("index", range(8))
def test_no_step_may_be_left_out(result, index):
    steps = result.certificate.lemma_steps
    shorter = evolve(result.certificate, lemma_steps=steps[:index] + steps[index + 1 :])
    with pytest.raises(CheckError, match=f"expected {steps[index].kind}"):
        check(evolve(result, certificate=shorter))


def test_the_guarantee_is_that_of_the_steps(result):
    with pytest.raises(CheckError, match="the guarantee is 3, but Theorem 1 has 13/6"):
        check(evolve(result, certificate=evolve(result.certificate, guarantee=3)))


def test_too_many_medium_tasks():
    result = five_thirds(make(10, *[(10, 1)] * 100), epsilon=Fraction(1, 2))
    first, *others = result.certificate.lemma_steps
    first = classified(delta=Fraction(1, 14), mu=Fraction(1, 2744), classes=["medium"] * 100)(first)
    with pytest.raises(CheckError, match=r"the medium tasks have the area 1000, over .* 250/49"):
        check(evolve(result, certificate=evolve(result.certificate, lemma_steps=[first, *others])))


def test_too_many_widths():
    result = five_thirds(make(100, (1, 1)), epsilon=1)
    steps = result.certificate.lemma_steps
    many = added(*[Container("horizontal", width, 0, 0) for width in range(1, 52)])(steps[3])
    forged = evolve(result.certificate, lemma_steps=replaced(steps, 3, many))
    with pytest.raises(CheckError, match=r"51 widths, over .* = 50"):
        check(evolve(result, certificate=forged))
