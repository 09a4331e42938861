"""Every public name has a docstring that stands alone, and the examples in them run."""

import ast
import doctest
import inspect
import re
import typing
from functools import cached_property
from importlib import import_module
from itertools import pairwise
from pathlib import Path

import attrs
import pytest

REFERENCE = Path(__file__).parents[1] / "docs" / "reference"
PACKAGES = sorted(page.stem for page in REFERENCE.glob("dspcert*.rst"))
ENTRY_POINTS = {
    "Instance", "auto", "best_lower_bound", "bounded_aspect", "certify", "check",
    "check_refutation", "check_verified", "compare", "decide", "exact", "explain", "ffdh",
    "five_thirds", "generate",
    "hold_to_contract", "load_instance", "nfdh", "pack_squares", "save_result", "schedule_figure",
    "short_tasks", "solve", "solve_many", "steinberg", "to_instance", "two_approx",
}  # fmt: skip


def public_objects():
    found = {}
    for package in map(import_module, PACKAGES):
        for name in package.__all__:
            value = getattr(package, name)
            if inspect.isfunction(value) or inspect.isclass(value):
                found.setdefault(value, f"{package.__name__}.{name}")
    return {name: value for value, name in found.items()}


PUBLIC = public_objects()


def parameters(value):
    """The names that a caller may give, also those behind `**options: Unpack[...]`."""
    if inspect.isclass(value):
        if attrs.has(value):
            return [field.name for field in attrs.fields(value) if not field.name.startswith("_")]
        return parameters(vars(value)["__init__"]) if "__init__" in vars(value) else []
    names = []
    for name, parameter in inspect.signature(value).parameters.items():
        if typing.get_origin(parameter.annotation) is typing.Unpack:
            names += typing.get_args(parameter.annotation)[0].__annotations__
        elif name not in ("self", "cls"):
            names.append(name)
    return names


def mentioned(docstring):
    """A name counts in backticks, or at the head of an entry such as `width, height: ...`."""
    prose = docstring.partition(">>>")[0]
    heads = re.findall(r"^(\w+(?:,\s+\w+)*):", prose, re.MULTILINE)
    return {*re.findall(r"\w+", " ".join(heads)), *re.findall(r"`(\w+)`", prose)}


def faults(name, value):
    if not (docstring := inspect.cleandoc(value.__doc__ or "")):
        yield f"{name} has no docstring"
        return
    if not isinstance(value, property | cached_property):
        for parameter in parameters(value):
            if parameter not in mentioned(docstring):
                yield f"{name} does not mention {parameter}"
    returns = inspect.isfunction(value) and value.__annotations__.get("return") is not None
    if returns and not re.search(r"\b(Returns|Yields)\b", docstring):
        yield f"{name} does not say what it returns"
    if inspect.isclass(value):
        yield from member_faults(name, value)


def member_faults(name, owner):
    # A slotted attrs class keeps its cached properties out of its own namespace.
    closure = getattr(vars(owner).get("__getattr__"), "__defaults__", None) or ()
    cached = next((part for part in closure if isinstance(part, dict)), {})
    members = {**vars(owner), **{key: property(getter) for key, getter in cached.items()}}
    for key, member in members.items():
        member = getattr(member, "__func__", member)
        is_code = inspect.isfunction(member) or isinstance(member, property | cached_property)
        if is_code and not key.startswith("_"):
            yield from faults(f"{name}.{key}", member)


def test_every_public_name_is_documented():
    assert [fault for name, value in PUBLIC.items() for fault in faults(name, value)] == []


def test_every_public_constant_has_a_docstring_and_is_in_the_reference():
    pages = "".join(page.read_text("utf-8") for page in REFERENCE.glob("*.rst"))
    listed = {name: module for module, name in re.findall(r"autodata:: (\S+)\.(\w+)", pages)}
    names = {name for package in PACKAGES for name in import_module(package).__all__}
    assert listed.keys() == names - {name.rpartition(".")[2] for name in PUBLIC}
    for name, module in listed.items():
        statements = ast.parse(inspect.getsource(import_module(module))).body
        (after,) = [b for a, b in pairwise(statements) if re.match(rf"{name}\b", ast.unparse(a))]
        assert isinstance(after, ast.Expr), f"{name} has no docstring"


def test_the_reference_has_every_package_of_the_interface():
    interface = (REFERENCE.parent / "interface.md").read_text("utf-8")
    assert sorted(re.findall(r"\(reference/(\S+)\.rst\)", interface)) == PACKAGES
    assert {name.rpartition(".")[2] for name in PUBLIC} >= ENTRY_POINTS


def test_omissions_are_found():
    @attrs.frozen
    class Box:
        """A box of some `width`. Its height is a word here, and no mention."""

        width: int
        height: int

        @cached_property
        def area(self):
            return self.width * self.height

        def scaled(self, factor, *, axis) -> "Box":
            """Scale it.

            factor: by how much.
            """

    assert sorted(faults("Box", Box)) == [
        "Box does not mention height",
        "Box.area has no docstring",
        "Box.scaled does not mention axis",
        "Box.scaled does not say what it returns",
    ]


@pytest.mark.parametrize(
    "name",
    [
        name
        for name, value in PUBLIC.items()
        if name.rpartition(".")[2] in ENTRY_POINTS or ">>>" in (value.__doc__ or "")
    ],
)
def test_the_example_runs(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    value = PUBLIC[name]
    # The example sees its own function and nothing else, as a reader who copies it does.
    test = doctest.DocTestParser().get_doctest(
        value.__doc__, {value.__name__: value}, name, name, 0
    )
    outcome = doctest.DocTestRunner().run(test)
    assert outcome.attempted > 0
    assert outcome.failed == 0
