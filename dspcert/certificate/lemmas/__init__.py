"""The data of the lemma steps that the paper's algorithms take."""

from dspcert.certificate.lemmas import basic, five_thirds, special_cases

STEP_TYPES = (*basic.STEP_TYPES, *five_thirds.STEP_TYPES, *special_cases.STEP_TYPES)
