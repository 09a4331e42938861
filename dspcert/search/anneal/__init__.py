"""Simulated annealing on a soft peak, under which a move is judged in constant time."""
