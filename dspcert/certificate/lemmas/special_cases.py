from dspcert.certificate.lemmas.step import LemmaStep

STEP_TYPES: tuple[type[LemmaStep], ...] = ()
