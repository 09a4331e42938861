"""Beam search over left-to-right fills (the procedure of Lemma 6), for the least waste."""
