"""The `dspcert` command. docs/command-line.md describes it."""

from dspcert.cli.dispatch import main

__all__ = ["main"]
