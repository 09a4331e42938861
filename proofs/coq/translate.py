"""Turns Coq's JSON extraction of the checker into Python. This file is trusted.

Integers, booleans and lists become Python's. Any other value is a tuple of its fields, led by the
constructor's name if its type has several. Every Coq name gets a final underscore, so that it
hides nothing of Python's. What is not understood raises an error.

Usage: python translate.py < checker.json > extracted.py
"""

import json
import sys
from typing import Any

Node = dict[str, Any]

HEADER = """\
# GENERATED from proofs/coq/ by `proofs/coq/build --write`. Do not edit.
# ruff: noqa
# fmt: off
# mypy: ignore-errors
from dspcert.verified import primitives
"""
NATIVE = {
    "True": "True", "False": "False", "Nil": "()", "Cons": "[{}, *{}]",
    "Z0": "0", "Zpos": "{}", "Zneg": "(-{})", "XH": "1", "XO": "(2 * {})", "XI": "(2 * {} + 1)",
}  # fmt: skip


def indented(lines: list[str]) -> list[str]:
    return ["    " + line for line in lines]


class Translator:
    def __init__(self, declarations: list[Node]) -> None:
        types = [d["constructors"] for d in declarations if d["what"] == "decl:ind"]
        self.is_tagged = {c["name"]: len(cs) > 1 for cs in types for c in cs}
        self.terms = {d["name"]: d["value"] for d in declarations if d["what"] == "decl:term"}
        self.done: set[str] = set()
        self.lines: list[str] = []
        self.helpers = 0

    def define(self, name: str) -> str:
        """Write a definition, after those that it uses. A recursive one is not among the terms."""
        if name not in self.done:
            self.done.add(name)
            term, scope, lines = self.terms[name], frozenset(self.terms), [""]
            if term["argnames"]:
                self.function(f"{name}_", term["argnames"], term["body"], scope, lines)
            else:
                lines.append(f"{name}_ = {self.value(term['body'], scope, lines)}")
            self.lines += lines
        return f"{name}_"

    def bound(self, names: list[str], scope: frozenset[str]) -> frozenset[str]:
        """No name hides another, so none is assigned twice, and Python's scopes act as Coq's."""
        for name in names:
            if name in scope or not name.isidentifier():
                raise ValueError(f"cannot bind {name}")
            scope |= {name} - {"_"}
        return scope

    def function(
        self, name: str, arguments: list[str], body: Node, scope: frozenset[str], out: list[str]
    ) -> str:
        out.append(f"def {name}({', '.join(f'{argument}_' for argument in arguments)}):")
        out += indented(self.block(body, self.bound(arguments, scope)))
        return name

    def record(self, constructor: str, fields: list[str]) -> str:
        tag = [repr(constructor)] if self.is_tagged[constructor] else []
        return f"({', '.join(tag + fields)},)"

    def call(self, name: str, args: list[str]) -> str:
        """Apply a definition, or a pattern of Extract.v, to all of its arguments or to some."""
        if "{}" in name:
            pattern = name
        else:
            arity = len(self.terms[name]["argnames"])
            pattern = self.define(name) + (f"({', '.join(['{}'] * arity)})" if arity else "")
        if len(args) > pattern.count("{}"):
            raise ValueError(f"too many arguments for {name}")
        rest = [f"x{place}" for place in range(len(args), pattern.count("{}"))]
        applied = pattern.format(*args, *rest)
        return f"(lambda {', '.join(rest)}: {applied})" if rest else applied

    def value(self, node: Node, scope: frozenset[str], out: list[str]) -> str:
        """An expression. The functions that it needs are first defined in `out`."""
        args = [self.value(argument, scope, out) for argument in node.get("args", [])]
        match node:
            case {"what": "expr:rel", "name": name}:
                return f"{name}_"
            case {"what": "expr:global", "name": name}:
                return self.call(name, [])
            case {"what": "expr:apply", "func": {"what": "expr:global", "name": name}}:
                return self.call(name, args)
            case {"what": "expr:apply", "func": function}:
                return f"{self.value(function, scope, out)}({', '.join(args)})"
            case {"what": "expr:constructor", "name": name}:
                return NATIVE[name].format(*args) if name in NATIVE else self.record(name, args)
            case {"cases": [{"pat": {"argnames": fields}, "body": {"what": "expr:rel"} as body}]}:
                if body["name"] in fields:
                    return f"{self.value(node['expr'], scope, out)}[{fields.index(body['name'])}]"
            case {"cases": [{"pat": {"name": "True"}, "body": yes}, {"body": no}]}:
                parts = [self.value(part, scope, out) for part in (yes, node["expr"], no)]
                return "({} if {} else {})".format(*parts)
        self.helpers += 1
        if node["what"] == "expr:lambda":
            return self.function(f"f{self.helpers}", node["argnames"], node["body"], scope, out)
        if node["what"] in ("expr:let", "expr:case"):
            return self.function(f"f{self.helpers}", [], node, scope, out) + "()"
        raise ValueError(f"cannot translate {node}")

    def block(self, node: Node, scope: frozenset[str]) -> list[str]:
        """Statements that return the value."""
        out: list[str] = []
        if node["what"] == "expr:let":
            out.append(f"{node['name']}_ = {self.value(node['nameval'], scope, out)}")
            return out + self.block(node["body"], self.bound([node["name"]], scope))
        if node["what"] != "expr:case":
            out.append(f"return {self.value(node, scope, out)}")
            return out
        subject = self.value(node["expr"], scope, out)
        arms = []
        for case in node["cases"]:
            name, names = case["pat"]["name"], case["pat"]["argnames"]
            body = self.block(case["body"], self.bound(names, scope))
            if name in NATIVE.keys() - {"True", "False"}:
                raise ValueError("only the primitives may take a list or a number apart")
            fields = ["_" if field == "_" else f"{field}_" for field in names]
            pattern = name if name in NATIVE else self.record(name, fields)
            if not self.is_tagged[name]:
                return [*out, f"{pattern} = {subject}", *body]
            arms += [f"case {pattern}:", *indented(body)]
        return [*out, f"match {subject}:", *indented(arms), "raise TypeError('no case fits')"]


def translate(extraction: Node, entries: list[str]) -> str:
    translator = Translator(extraction["declarations"])
    for entry in entries:
        translator.define(entry)
    return HEADER + "\n".join(translator.lines) + "\n"


if __name__ == "__main__":
    sys.stdout.write(translate(json.load(sys.stdin), ["check", "check_alone"]))
