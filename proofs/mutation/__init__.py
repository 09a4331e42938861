"""Mutation testing of the trusted files: python -m proofs.mutation [FILE ...]

mutmut leaves decorated classes and functions alone, and nearly all of the model is such.
"""
