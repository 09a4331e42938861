"""The steps of Theorem 25 and Lemma 26. `starts` is the partial schedule after the step."""

from fractions import Fraction
from typing import ClassVar, Literal

from attrs import field, frozen

from dspcert.certificate.lemmas.basic import exact, partial, whole, wholes
from dspcert.certificate.lemmas.containers import Container, container_tuple
from dspcert.certificate.lemmas.step import LemmaStep, Starts
from dspcert.model import Profile

Case = Literal["almost-all", "rows-and-box", "rows-and-fill"]
"""The proof's case W ≤ 100·β·OPT, its Case 1, and its Case 2."""


@frozen
class CaseStep(LemmaStep):
    """The `case` that holds with `target` for the optimum. Tasks of height 0 start in slot 0.

    With all heights multiplied by `scale`, every other task has h ≤ w ≤ beta × h.
    """

    kind: ClassVar[str] = "aspect-case"
    statement: ClassVar[str] = "Theorem 25"
    target: int = field(converter=whole)
    beta: Fraction = field(converter=exact)
    scale: Fraction = field(converter=exact)
    case: Case
    starts: Starts = field(converter=partial, repr=False)


@frozen
class SizeClassesStep(LemmaStep):
    """The tasks of positive height, by their sides against delta and mu of W and of `target`.

    The intermediate ones, which have a side between the two, are left out.
    """

    kind: ClassVar[str] = "size-classes"
    statement: ClassVar[str] = "Lemma 26"
    target: int = field(converter=whole)
    delta: Fraction = field(converter=exact)
    mu: Fraction = field(converter=exact)
    big: tuple[int, ...] = field(converter=wholes, repr=False)
    wide: tuple[int, ...] = field(converter=wholes, repr=False)
    long: tuple[int, ...] = field(converter=wholes, repr=False)
    tiny: tuple[int, ...] = field(converter=wholes, repr=False)
    intermediate: tuple[int, ...] = field(converter=wholes, repr=False)


@frozen
class RoundedProfileStep(LemmaStep):
    """`profile` has few jumps, and lies at most 2·epsilon·peak above the wide tasks in `guess`.

    `peak` is that of the whole guessed schedule, which stands for the optimal one.
    """

    kind: ClassVar[str] = "rounded-profile"
    statement: ClassVar[str] = "Lemma 27"
    epsilon: Fraction = field(converter=exact)
    peak: int = field(converter=whole)
    guess: Starts = field(converter=partial, repr=False)
    profile: Profile = field(repr=False)


@frozen
class BaseContainersStep(LemmaStep):
    """Each big task has its own container, and those for `wide` tasks follow the profile.

    They pass it by at most one wide task's height for each of their widths.
    """

    kind: ClassVar[str] = "base-containers"
    statement: ClassVar[str] = "Lemma 26"
    big: tuple[Container, ...] = field(converter=container_tuple, repr=False)
    wide: tuple[Container, ...] = field(converter=container_tuple, repr=False)
    starts: Starts = field(converter=partial, repr=False)


@frozen
class LongContainersStep(LemmaStep):
    """Vertical containers for long tasks, each in one box above the profile and the big tasks."""

    kind: ClassVar[str] = "long-containers"
    statement: ClassVar[str] = "Lemma 28"
    containers: tuple[Container, ...] = field(converter=container_tuple, repr=False)
    starts: Starts = field(converter=partial, repr=False)


@frozen
class TinyFillStep(LemmaStep):
    """Tiny tasks fill the containers and the boxes above them, up to (1 + epsilon) × target.

    What is then still unplaced has an area of at most epsilon × W × target.
    """

    kind: ClassVar[str] = "tiny-fill"
    statement: ClassVar[str] = "Lemma 26"
    epsilon: Fraction = field(converter=exact)
    starts: Starts = field(converter=partial, repr=False)


STEP_TYPES: tuple[type[LemmaStep], ...] = (
    CaseStep,
    SizeClassesStep,
    RoundedProfileStep,
    BaseContainersStep,
    LongContainersStep,
    TinyFillStep,
)
