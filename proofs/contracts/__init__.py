"""CrossHair contracts. Each calls the shipped functions on symbolic integers.

A contract's docstring has `pre:` lines, `post:` lines and a `twin:` line. The twin is a nearby
claim that is false. Its refutation shows that the contract is not vacuous.
Between truth values, `a <= b` says that a implies b.
"""
