"""Beam search that fills one low shelf after another, so that few tasks run at once."""
