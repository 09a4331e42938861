"""Beam search that joins tasks into ever larger rectangles, until one fills the horizon."""
