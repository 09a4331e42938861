"""Every kind of lemma step, for the reader of saved results. This loads no finder."""

from dspcert.certificate import LemmaStep
from dspcert.paper.baselines.steps import ShelvesStep
from dspcert.paper.common.steps import PartlySortedFillStep, PushStep, SortedFillStep
from dspcert.paper.corollary_7.steps import StackStep
from dspcert.paper.theorem_1.lemma_11_steps import (
    AssignmentStep,
    HorizontalContainersStep,
    LargeContainersStep,
    TallContainersStep,
    TopContainersStep,
)
from dspcert.paper.theorem_1.steps import ClassificationStep
from dspcert.paper.theorem_2.steps import LeftoverStep, RoundingStep, StartLpStep
from dspcert.paper.theorem_21.steps import BoxStep
from dspcert.paper.theorem_25.lemma_26_steps import (
    BaseContainersStep,
    LongContainersStep,
    RoundedProfileStep,
    SizeClassesStep,
    TinyFillStep,
)
from dspcert.paper.theorem_25.steps import CaseStep, RowStep

STEP_TYPES: tuple[type[LemmaStep], ...] = (
    PushStep,
    SortedFillStep,
    PartlySortedFillStep,
    StackStep,
    BoxStep,
    ClassificationStep,
    TallContainersStep,
    LargeContainersStep,
    HorizontalContainersStep,
    AssignmentStep,
    TopContainersStep,
    StartLpStep,
    RoundingStep,
    LeftoverStep,
    CaseStep,
    RowStep,
    SizeClassesStep,
    RoundedProfileStep,
    BaseContainersStep,
    LongContainersStep,
    TinyFillStep,
    ShelvesStep,
)
