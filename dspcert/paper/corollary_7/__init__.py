"""Corollary 7: the simple 2-approximation, `two-approx`."""
