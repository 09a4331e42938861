"""Finders of `count` steps: bounds that know which tasks there are, and where they cannot run."""
