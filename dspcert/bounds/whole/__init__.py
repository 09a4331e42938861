"""Bounds for time windows that know that a slot holds whole tasks: the program with cuts."""
