"""A complete search that solves the time-indexed program at each node, and learns nogoods."""
