"""Small changes to a Python file, each of which a test should notice."""

import ast
from collections.abc import Iterator
from copy import copy

from attrs import field, frozen

_OPERATORS: dict[type[ast.AST], tuple[type[ast.AST], ...]] = {
    ast.Lt: (ast.LtE, ast.Gt),
    ast.LtE: (ast.Lt, ast.GtE),
    ast.Gt: (ast.GtE, ast.Lt),
    ast.GtE: (ast.Gt, ast.LtE),
    ast.Eq: (ast.LtE, ast.GtE),
    ast.NotEq: (ast.Lt, ast.Gt),
    ast.Is: (ast.IsNot,),
    ast.IsNot: (ast.Is,),
    ast.In: (ast.NotIn,),
    ast.NotIn: (ast.In,),
    ast.Add: (ast.Sub,),
    ast.Sub: (ast.Add,),
    ast.Mult: (ast.Add,),
    ast.FloorDiv: (ast.Mult,),
    ast.BitOr: (ast.BitAnd,),
    ast.And: (ast.Or,),
    ast.Or: (ast.And,),
}

_PAIRS = (
    "min max", "first last", "firsts lasts", "earliest latest", "width height", "widths heights",
    "tick unit", "time demand", "release deadline", "peak lower_bound", "horizon capacity",
)  # fmt: skip
_CONFUSED = {a: b for pair in _PAIRS for a, b in (pair.split(), pair.split()[::-1])}


@frozen
class Mutant:
    """`name` has no line number, so that it outlives edits elsewhere in the file."""

    name: str
    source: str = field(repr=False)


def _with(node: ast.AST, **changes: object) -> ast.AST:
    changed = copy(node)
    vars(changed).update(changes)
    return changed


def _variants(node: ast.AST) -> Iterator[ast.AST]:
    match node:
        case ast.Compare(left, ops, comparators):
            for place, op in enumerate(ops):
                for other in _OPERATORS[type(op)]:
                    yield _with(node, ops=[*ops[:place], other(), *ops[place + 1 :]])
            if len(ops) > 1:
                yield ast.Compare(left, ops[:-1], comparators[:-1])
                yield ast.Compare(comparators[0], ops[1:], comparators[1:])
        case ast.BinOp(left, op, right):
            yield from (_with(node, op=other()) for other in _OPERATORS.get(type(op), ()))
            yield left
            if isinstance(op, ast.FloorDiv):
                yield ast.UnaryOp(ast.USub(), ast.BinOp(ast.UnaryOp(ast.USub(), left), op, right))
        case ast.AugAssign(target, op, value):
            yield from (_with(node, op=other()) for other in _OPERATORS[type(op)])
            yield ast.Assign([target], value, lineno=0)
        case ast.BoolOp(op, values):
            yield from (_with(node, op=other()) for other in _OPERATORS[type(op)])
            for place in range(len(values)):
                yield _with(node, values=values[:place] + values[place + 1 :])
        case ast.UnaryOp(_, operand):
            yield operand
        case ast.Constant(int(value)) if not isinstance(value, bool):
            yield from (ast.Constant(value + 1), ast.Constant(value - 1))
        case ast.Name(name, ast.Load()) if name in _CONFUSED:
            yield _with(node, id=_CONFUSED[name])
        case ast.Attribute(_, name, ast.Load()) if name in _CONFUSED:
            yield _with(node, attr=_CONFUSED[name])
        case ast.If() | ast.IfExp():
            yield from (_with(node, test=ast.Constant(value)) for value in (False, True))
        case ast.For(_, items):
            listed = ast.unparse(items)
            for part in ("[1:]", "[:-1]"):
                yield _with(node, iter=ast.parse(f"list({listed}){part}", mode="eval").body)
        case ast.Expr(ast.Call()) | ast.Assign([ast.Subscript()]) | ast.Raise():
            yield ast.Pass()
        case ast.Return(ast.Attribute(_, "bounds")):
            yield ast.Return(ast.Tuple([]))
        case ast.Call(ast.Name("field"), _, keywords):
            if (kept := [k for k in keywords if k.arg != "converter"]) != keywords:
                yield _with(node, keywords=kept)


def _sites(node: ast.AST) -> Iterator[tuple[ast.AST, str, int | None, ast.AST]]:
    """(parent, field, place in it, child), apart from annotations and the text of errors."""
    if isinstance(node, ast.Raise | ast.JoinedStr):
        return
    for name, value in ast.iter_fields(node):
        if name not in ("annotation", "returns"):
            children = enumerate(value) if isinstance(value, list) else [(None, value)]
            for place, child in children:
                if isinstance(child, ast.AST):
                    yield node, name, place, child
                    yield from _sites(child)


def _headline(node: ast.AST) -> str:
    return ast.unparse(node).splitlines()[0][:80]


def mutants(source: str) -> Iterator[Mutant]:
    tree, lines = ast.parse(source), source.splitlines()
    for parent, name, place, child in list(_sites(tree)):
        original = getattr(parent, name)
        for variant in _variants(child):
            changed = variant if place is None else [*original]
            if isinstance(changed, list) and place is not None:
                changed[place] = variant
            setattr(parent, name, changed)
            line = lines[getattr(child, "lineno", 1) - 1].strip()
            yield Mutant(f"{line} | {_headline(child)} -> {_headline(variant)}", ast.unparse(tree))
            setattr(parent, name, original)
