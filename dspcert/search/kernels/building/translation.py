"""The kernels as Cython: the same statements, with C types declared and the constants filled in."""

import ast
from collections.abc import Mapping
from math import isfinite
from textwrap import indent
from types import FunctionType, NoneType
from typing import Any

from dspcert.search.kernels.arrays import Floats, Ints
from dspcert.search.kernels.building.kinds import BUILTINS, ELEMENTS, Function, Kind
from dspcert.search.kernels.loading import trace

_C_TYPES: dict[Kind, str] = {
    int: "long long",
    bool: "long long",
    float: "double",
    NoneType: "void",
    Ints: "Ints",
    Floats: "Floats",
}

_PRELUDE = """\
# cython: language_level=3, overflowcheck={checked}

from libc.math cimport INFINITY

cdef struct Ints:
    long long* cells
    long long size

cdef struct Floats:
    double* cells
    long long size

cdef inline double as_float(double value) noexcept nogil:
    return value

cdef size_t address(array, str typecode) except? 0:
    if getattr(array, "typecode", None) != typecode:
        raise TypeError(f"a compiled kernel needs arrays of type {{typecode}}")
    return array.buffer_info()[0]

cdef long long within(long long index, long long size, str place) except -1:
    if not 0 <= index < size:
        raise IndexError(f"{{place}}: index {{index}} in an array of {{size}}")
    return index
"""

_STATEMENTS = (
    ast.Assign, ast.AugAssign, ast.Break, ast.Continue, ast.Expr, ast.For, ast.If, ast.Pass,
    ast.Return, ast.While,
)  # fmt: skip


def cython_source(kernels: Mapping[str, Any], *, checked: bool) -> str:
    """A module with these kernels. If `checked`, a bad index or an overflow raises an error."""
    program = _Program(checked)
    entries = [program.entry(name, kernel) for name, kernel in kernels.items()]
    traces = {origin: trace(*origin) for origin in program.origins}
    parts = [*program.structs.values(), *program.functions.values(), *entries]
    return "\n\n".join([_PRELUDE.format(checked=checked), *parts, f"TRACES = {traces!r}\n"])


def _c_name(thing: Any) -> str:
    return f"{thing.__module__.removeprefix('dspcert.search.')}.{thing.__name__}".replace(".", "_")


class _Program:
    """The states and functions met so far. Prefixes keep all names clear of Cython's keywords."""

    def __init__(self, checked: bool) -> None:
        self.checked = checked
        self.structs: dict[Kind, str] = {}
        self.functions: dict[FunctionType, str] = {}
        self.origins: dict[tuple[str, str | None], None] = {}

    def c_type(self, kind: Kind) -> str:
        if kind in _C_TYPES:
            return _C_TYPES[kind]
        self.origins[kind.__module__, kind.__name__] = None
        fields = [f"    {_C_TYPES[of]} f_{name}" for name, of in kind.__annotations__.items()]
        self.structs[kind] = "\n".join([f"cdef struct {_c_name(kind)}:", *fields])
        return f"{_c_name(kind)}*"

    def add(self, source: FunctionType) -> str:
        """Translate the function and all that it calls. Returns its name."""
        if source not in self.functions:
            self.functions[source] = ""
            self.origins[source.__module__, None] = None
            self.functions[source] = self._translated(Function(source))
        return _c_name(source)

    def _translated(self, function: Function) -> str:
        rewriter = _Rewriter(self, function)
        statements = function.tree.body[ast.get_docstring(function.tree) is not None :]
        body = ast.unparse(ast.Module([rewriter.visit(node) for node in statements], []))
        declared = {name: f"{self.c_type(of)} v_{name}" for name, of in function.variables.items()}
        parameters = ", ".join([declared.pop(name) for name in function.parameters])
        lines = [f"cdef {text}" for text in [*declared.values(), *rewriter.cursors]]
        head = f"cdef inline {self.c_type(function.result)} {_c_name(function.function)}"
        tail = "except *" if self.checked else "noexcept nogil"
        return f"{head}({parameters}) {tail}:\n" + indent("\n".join([*lines, body]), "    ")

    def entry(self, name: str, kernel: FunctionType) -> str:
        """The function that Python calls. It lends the state's arrays to the kernel."""
        function = Function(kernel)
        state = function.variables[function.parameters[0]]
        lines = [f"cdef {_c_name(state)} s", "cdef long long status"]
        for field, kind in state.__annotations__.items():
            if kind in ELEMENTS:
                pointer, code = f"{_C_TYPES[ELEMENTS[kind]]}*", "q" if kind == Ints else "d"
                lines.append(f"s.f_{field}.cells = <{pointer}>address(state.{field}, {code!r})")
                lines.append(f"s.f_{field}.size = len(state.{field})")
            else:
                lines.append(f"s.f_{field} = state.{field}")
        call = f"status = {self.add(kernel)}(&s, until)"
        lines += [call if self.checked else f"with nogil:\n    {call}", "return status"]
        return f"def {name}(state, long long until):\n" + indent("\n".join(lines), "    ")


def _text(code: str) -> ast.Name:
    return ast.Name(code, ast.Load())


def _literal(value: float) -> ast.Name:
    if isinstance(value, float):
        return _text(f"({value!r})" if isfinite(value) else f"({'-' * (value < 0)}INFINITY)")
    return _text(f"({value:d}LL)")


class _Rewriter(ast.NodeTransformer):
    """Turns one function's statements into Cython, which is written as Python is."""

    def __init__(self, program: _Program, function: Function) -> None:
        self._program, self._function = program, function
        self.cursors: list[str] = []

    def visit(self, node: ast.AST) -> Any:
        if isinstance(node, ast.stmt) and not isinstance(node, _STATEMENTS):
            self._function.refuse(node, f"a kernel cannot use {type(node).__name__} statements")
        if isinstance(node, ast.expr) and not isinstance(node, ast.Tuple):
            self._function.kind_of(node)
        return super().visit(node)

    def _code(self, node: ast.AST) -> str:
        return ast.unparse(self.visit(node))

    def _constant(self, node: ast.expr) -> Any:
        """The value of an expression that names no variable; otherwise None."""
        names = [part for part in ast.walk(node) if isinstance(part, ast.Name)]
        has_call = any(isinstance(part, ast.Call) for part in ast.walk(node))
        if has_call or any(name.id in self._function.variables for name in names):
            return None
        for name in names:
            self._program.origins[self._function.function.__module__, name.id] = None
        return eval(ast.unparse(node), {name.id: self._function.outer(name) for name in names})

    def visit_Constant(self, node: ast.Constant) -> ast.expr:
        return _literal(self._constant(node))

    def visit_Name(self, node: ast.Name) -> ast.expr:
        is_variable = node.id in self._function.variables
        return _text(f"v_{node.id}") if is_variable else _literal(self._constant(node))

    def visit_Attribute(self, node: ast.Attribute) -> ast.expr:
        return _text(f"{self._code(node.value)}.f_{node.attr}")

    def visit_BinOp(self, node: ast.BinOp) -> ast.AST:
        if (value := self._constant(node)) is not None:
            return _literal(value)
        if isinstance(node.op, ast.Pow):
            self._function.refuse(node, "a kernel can take powers of constants only")
        if isinstance(node.op, ast.Div):
            return _text(f"(as_float({self._code(node.left)}) / ({self._code(node.right)}))")
        return self.generic_visit(node)

    def visit_Subscript(self, node: ast.Subscript) -> ast.expr:
        array, index = self._code(node.value), self._code(node.slice)
        if self._program.checked:
            place = f"{self._function.function.__module__}, line {node.lineno}"
            index = f"within({index}, {array}.size, {place!r})"
        return _text(f"{array}.cells[{index}]")

    def visit_Call(self, node: ast.Call) -> ast.expr:
        callee: Any = node.func
        if node.keywords:
            self._function.refuse(node, "a kernel passes arguments by position")
        arguments = ", ".join([self._code(argument) for argument in node.args])
        if callee.id == "len":
            return _text(f"{arguments}.size")
        if callee.id in BUILTINS:
            return _text(f"{'as_float' if callee.id == 'float' else callee.id}({arguments})")
        return _text(f"{self._program.add(self._function.outer(callee))}({arguments})")

    def visit_For(self, node: ast.For) -> ast.stmt:
        target, body = self.visit(node.target), [self.visit(part) for part in node.body]
        orelse = [self.visit(part) for part in node.orelse]
        match node.iter:
            case ast.Call(func=ast.Name(id="range"), args=arguments):
                limits = [self._code(argument) for argument in arguments[:2]]
                for step in arguments[2:]:
                    if not self._constant(step):
                        self._function.refuse(step, "the step of a range must be a constant")
                    limits.append(str(self._constant(step)))
            case _:
                array, cursor = self._code(node.iter), f"cursor_{len(self.cursors)}"
                self.cursors.append(f"long long {cursor}")
                body.insert(0, ast.Expr(_text(f"{target.id} = {array}.cells[{cursor}]")))
                target, limits = _text(cursor), [f"{array}.size"]
        loop = ast.For(target, _text(f"range({', '.join(limits)})"), body, orelse)
        return ast.copy_location(loop, node)
