"""Observation 24: a geometric packing of squares within 3/2 + ε."""
