"""Finders of lower-bound proofs. Nothing here is trusted: the checker decides."""
