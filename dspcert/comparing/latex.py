"""Tables for LaTeX, in which names stay text."""

from collections.abc import Sequence

from dspcert.formats.text import printable

_ESCAPES = str.maketrans({
    **{character: "\\" + character for character in "&%$#_{}"},
    # After a line's end or a rule, these would be read as its argument.
    **{character: f"{{{character}}}" for character in "[]*("},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
})  # fmt: skip


def escaped(text: str) -> str:
    return printable(text).translate(_ESCAPES).replace(" {(}", " (")


def tabular(parts: Sequence[Sequence[Sequence[str]]]) -> str:
    """Groups of rows between rules. The first column is text, and the others are numbers."""
    columns = "l" + "r" * (len(parts[0][0]) - 1)
    groups = ["".join([" & ".join(row) + " \\\\\n" for row in rows]) for rows in parts]
    body = "\\midrule\n".join(groups)
    return f"\\begin{{tabular}}{{{columns}}}\n\\toprule\n{body}\\bottomrule\n\\end{{tabular}}\n"
