"""Theorem 21: Steinberg's packing, and the algorithm `steinberg`."""
