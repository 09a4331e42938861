from dspcert.checker.lemmas.replay import Construction

CONSTRUCTIONS: dict[str, Construction] = {}
