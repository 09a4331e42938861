"""The inequalities behind the paper's statements, in plain arithmetic.

Throughout, W is the horizon, T the target that stands for OPT, and `area` that of all tasks.
"""
