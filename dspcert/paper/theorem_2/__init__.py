"""Theorem 2: the algorithm `short-tasks`."""
