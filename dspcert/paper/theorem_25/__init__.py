"""Theorems 3 and 25, with Lemmas 26 to 28: the algorithm `bounded-aspect`."""
