"""The paper's 28 numbered statements, and the checks for each."""

from attrs import frozen

from dspcert.reproduce.checks import (
    basics,
    lemma_20,
    observation_24,
    soundness,
    step_rules,
    theorem_1,
    theorem_2,
    theorem_13,
    theorem_25,
)
from dspcert.reproduce.evidence import Check, cited


@frozen
class Statement:
    number: int
    kind: str
    subject: str
    checks: tuple[Check, ...]


_LISTED = (
    ("Theorem", "A (5/3 + ε)-approximation", (*theorem_1.THEOREM_1, step_rules.WHOLE)),
    ("Theorem", "A ratio of 1 + ε when all tasks are short", theorem_2.THEOREM_2),
    ("Theorem", "A 3/2-approximation for squares", theorem_25.THEOREM_3),
    (
        "Proposition",
        "Three lower bounds, which the checker's rules extend",
        (*basics.PROPOSITION_4, soundness.WINDOWS, soundness.RULES, soundness.PROOFS),
    ),
    (
        "Lemma",
        "Nearly all tasks go into given containers",
        (*theorem_1.LEMMA_5, step_rules.CONTAINER),
    ),
    ("Lemma", "Narrow tasks fill a sorted schedule", (*basics.LEMMA_6, step_rules.FILL)),
    ("Corollary", "A simple 2-approximation", basics.COROLLARY_7),
    ("Lemma", "Some δ and μ leave few medium tasks", theorem_1.LEMMA_8),
    ("Lemma", "At a peak of 5/3 OPT, the tall tasks can stand sorted", theorem_1.LEMMA_9),
    ("Lemma", "Few containers hold the horizontal tasks", theorem_1.LEMMA_10),
    ("Lemma", "All but the narrow tasks fit under (5/3 + 7ε) OPT", theorem_1.LEMMA_11),
    ("Lemma", "Narrow tasks fill a (Q, t*)-sorted schedule", basics.LEMMA_12),
    (
        "Theorem",
        "No ratio below 3/2 for squares, unless P = NP (its reduction)",
        theorem_13.THEOREM_13,
    ),
    ("Definition", "Balanced Partition", theorem_13.DEFINITION_14),
    (
        "Theorem",
        "Balanced Partition is NP-complete (its reduction)",
        (*theorem_13.THEOREM_15, cited("Partition is NP-complete")),
    ),
    ("Lemma", "A demand optimum of 4 can have a geometric optimum of 5", theorem_13.LEMMA_16),
    ("Lemma", "For squares, 11 can become at least 12", theorem_13.LEMMA_17),
    ("Lemma", "A left-pushing can be computed", (*basics.LEMMA_18, step_rules.PUSH)),
    ("Lemma", "A left-pushed schedule is partly sorted, with few possible starts", basics.LEMMA_19),
    (
        "Lemma",
        "A tail bound for sums of independent variables",
        (*lemma_20.LEMMA_20, cited("Calinescu et al.")),
    ),
    (
        "Theorem",
        "Rectangles that meet an area condition fit in a box",
        (*basics.THEOREM_21, step_rules.BOX, cited("Steinberg")),
    ),
    ("Theorem", "Nearly all of a geometric packing can be found", (cited("Bansal et al."),)),
    ("Theorem", "3/2 + ε for geometric packing of skewed rectangles", (cited("Gálvez et al."),)),
    ("Observation", "3/2 + ε for geometric packing of squares", observation_24.OBSERVATION_24),
    ("Theorem", "A 3/2-approximation for a bounded aspect ratio", theorem_25.THEOREM_25),
    ("Lemma", "All but a small area fits under (1 + ε) OPT", theorem_25.LEMMA_26),
    ("Lemma", "The wide tasks' profile rounds up to one with few jumps", theorem_25.LEMMA_27),
    ("Lemma", "Few vertical containers hold nearly all long tasks", theorem_25.LEMMA_28),
)

STATEMENTS = tuple([Statement(number, *row) for number, row in enumerate(_LISTED, start=1)])
