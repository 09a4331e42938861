"""The types of a kernel's variables, from its annotations and from what is assigned to them."""

import ast
import inspect
from collections.abc import Iterator
from types import FunctionType
from typing import Any, NoReturn, get_type_hints

from dspcert.search.kernels.arrays import Floats, Ints

Kind = Any
"""int (which serves for truth values too), float, Ints, Floats, or the class of a state."""

ELEMENTS: dict[Kind, Kind] = {Ints: int, Floats: float}
BUILTINS = ("float", "len", "max", "min")


class KernelError(Exception):
    """A kernel uses more of Python than can be compiled."""


class Function:
    """A function's syntax tree, and the kind of each of its variables."""

    def __init__(self, function: FunctionType) -> None:
        self.function = function
        tree = ast.parse(inspect.getsource(function))
        ast.increment_lineno(tree, function.__code__.co_firstlineno - 1)
        self.tree: Any = tree.body[0]
        hints = get_type_hints(function)
        self.parameters = list(inspect.signature(function).parameters)
        if set(hints) != {*self.parameters, "return"} or function.__defaults__:
            self.refuse(self.tree, "annotate each parameter and the result, and give no defaults")
        self.variables = {name: int if kind is bool else kind for name, kind in hints.items()}
        self.result = self.variables.pop("return")
        bindings = sorted(self._bindings(), key=lambda binding: binding[0].lineno)
        for target, value in bindings:
            kind = self.kind_of(value)
            if self.variables.setdefault(target.id, kind) != kind:
                self.refuse(target, f"{target.id} must keep one type (a float starts as 0.0)")

    def refuse(self, node: Any, reason: str) -> NoReturn:
        raise KernelError(f"{self.function.__code__.co_filename}:{node.lineno}: {reason}")

    def outer(self, node: ast.Name) -> Any:
        """The constant or the function that a name from outside stands for."""
        value = self.function.__globals__.get(node.id)
        if not isinstance(value, int | float | FunctionType):
            self.refuse(node, f"{node.id} is not a number or a Python function of this module")
        return value

    def kind_of(self, node: ast.expr) -> Kind:
        match node:
            case ast.Constant(value=int() | float() as value):
                return float if isinstance(value, float) else int
            case ast.Name(id=name) if name in self.variables:
                return self.variables[name]
            case ast.Name():
                return float if isinstance(self.outer(node), float) else int
            case ast.Attribute(value=state, attr=field):
                if kind := getattr(self.kind_of(state), "__annotations__", {}).get(field):
                    return int if kind is bool else kind
            case ast.Subscript(value=array) if self.kind_of(array) in ELEMENTS:
                return ELEMENTS[self.kind_of(array)]
            case ast.Compare() | ast.UnaryOp(op=ast.Not()) | ast.Call(func=ast.Name(id="len")):
                return int
            case ast.BinOp(op=ast.Div()) | ast.Call(func=ast.Name(id="float")):
                return float
            case ast.UnaryOp(operand=operand):
                return self.kind_of(operand)
            case ast.BinOp(left=one, right=other) | ast.IfExp(body=one, orelse=other):
                return self._widest([one, other])
            case ast.BoolOp(values=values):
                return self._widest(values)
            case ast.Call(func=ast.Name(id=name), args=values) if name in BUILTINS:
                return self._widest(values)
            case ast.Call(func=ast.Name() as callee):
                kind = get_type_hints(self.outer(callee)).get("return")
                return int if kind is bool else kind
        return self.refuse(node, f"a kernel cannot use `{ast.unparse(node)}`")

    def _widest(self, nodes: list[ast.expr]) -> Kind:
        kinds = [self.kind_of(node) for node in nodes]
        return float if float in kinds else kinds[0]

    def _bindings(self) -> Iterator[tuple[ast.Name, ast.expr]]:
        """Each variable that is assigned to, with an expression of the kind assigned."""
        for node in ast.walk(self.tree):
            pairs: list[tuple[ast.expr, ast.expr]] = []
            match node:
                case ast.Assign(targets=[ast.Tuple(elts=targets)], value=ast.Tuple(elts=values)):
                    pairs = list(zip(targets, values, strict=True))
                case ast.Assign(targets=targets, value=value):
                    pairs = [(target, value) for target in targets]
                case ast.AugAssign(target=target, op=operator, value=value):
                    pairs = [(target, ast.BinOp(target, operator, value))]
                case ast.For(target=target, iter=ast.Call(func=ast.Name(id="range"))):
                    pairs = [(target, ast.Constant(0))]
                case ast.For(target=target, iter=array):
                    element = ast.Subscript(array, ast.Constant(0), ast.Load())
                    pairs = [(target, ast.copy_location(element, array))]
            for target, value in pairs:
                if isinstance(target, ast.Name):
                    yield target, value
                elif not isinstance(target, ast.Subscript):
                    self.refuse(target, "assign to variables and array cells, each its own value")
