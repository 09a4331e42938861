"""Our docstrings are plain text, written for `help`. This turns them into reStructuredText."""

import ast
import inspect
import re
from collections.abc import Iterator

from sphinx.application import Sphinx

import dspcert

_ENTRY = re.compile(r"([a-z]\w*(?:, \w+)*): (.*)")


def _marked(text: str) -> str:
    """Backticks mark code, and link to a public name. Nothing else is markup."""
    parts = text.split("`")
    for place, part in enumerate(parts):
        if place % 2 == 0:
            parts[place] = re.sub(r"([*|_\\])", r"\\\1", part)
        elif part in dspcert.__all__:
            parts[place] = rf"\ :py:obj:`~dspcert.{part}`\ "
        else:
            parts[place] = rf"\ ``{part}``\ "
    return "".join(parts).removeprefix("\\ ").removesuffix("\\ ")


def _paragraph(text: str) -> list[str]:
    if text.startswith(">>>"):
        return text.splitlines()
    if not _ENTRY.match(text):
        return [_marked(text.replace("\n", " "))]
    lines = []
    for entry in re.sub(r"\n +", " ", text).splitlines():
        if not (found := _ENTRY.match(entry)):
            raise ValueError(f"expected 'name: text' in a list of parameters, got {entry!r}")
        lines += [re.sub(r"\w+", r"``\g<0>``", found[1]), f"    {_marked(found[2])}"]
    return lines


def _cached_properties(owner: type) -> Iterator[str]:
    """attrs turns these into slots, in which autodoc finds no docstring."""
    (definition,) = ast.parse(inspect.getsource(owner)).body
    for node in ast.iter_child_nodes(definition):
        if isinstance(node, ast.FunctionDef) and not node.name.startswith("_"):
            decorators = [ast.unparse(decorator) for decorator in node.decorator_list]
            if "cached_property" in decorators and node.returns is not None:
                yield from (
                    f".. py:property:: {node.name}",
                    f"   :type: {ast.unparse(node.returns)}",
                    "",
                )
                yield from ("   " + _marked(" ".join((ast.get_docstring(node) or "").split())), "")


def convert(_app: Sphinx, kind: str, _name: str, value: type, _: object, lines: list[str]) -> None:
    paragraphs = "\n".join(lines).strip().split("\n\n")
    lines[:] = [line for text in paragraphs for line in [*_paragraph(text), ""]]
    if kind == "class":
        lines += _cached_properties(value)


def is_listed_elsewhere(
    app: Sphinx, _kind: str, name: str, value: object, *_: object
) -> bool | None:
    """A name that `dspcert` itself exports is described on its page alone."""
    in_subpackage = not app.env.docname.endswith("/dspcert")
    is_top_level = name in dspcert.__all__ and getattr(dspcert, name) is value
    return True if in_subpackage and is_top_level else None


def setup(app: Sphinx) -> None:
    app.connect("autodoc-process-docstring", convert)
    app.connect("autodoc-skip-member", is_listed_elsewhere)
