"""Theorem 1, with Lemmas 8 to 11: the algorithm `five-thirds`."""
