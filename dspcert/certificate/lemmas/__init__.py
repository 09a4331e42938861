"""The data of the lemma steps that the paper's algorithms take."""

from dspcert.certificate.lemmas import basic, bounded_aspect, five_thirds, short_tasks

STEP_TYPES = (
    *basic.STEP_TYPES,
    *five_thirds.STEP_TYPES,
    *short_tasks.STEP_TYPES,
    *bounded_aspect.STEP_TYPES,
)
