"""The steps of Theorems 2 and 25."""

from dspcert.certificate.lemmas import bounded_aspect, short_tasks
from dspcert.certificate.lemmas.step import LemmaStep

STEP_TYPES: tuple[type[LemmaStep], ...] = (*short_tasks.STEP_TYPES, *bounded_aspect.STEP_TYPES)
