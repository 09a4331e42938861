"""`dspcert reproduce`: the paper's numbered statements and its slips, judged as the command runs.

The command is the interface; nothing here is public.
"""

__all__: list[str] = []
