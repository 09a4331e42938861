"""Frozen attrs values to and from JSON, driven by the types of their fields.

An attrs value is an object with its fields, after its `kind` if its class has one. A tuple is a
list, and a Fraction is text such as "3/2".
"""

import json
from collections.abc import Callable, Iterable, Mapping
from decimal import Decimal
from difflib import get_close_matches
from fractions import Fraction
from functools import cache, lru_cache
from itertools import chain
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints

import attrs

from dspcert.certificate import LemmaStep
from dspcert.formats.limits import MAX_RESULT_DIGITS
from dspcert.formats.text import quote
from dspcert.model import InputError
from dspcert.model.decimals import Number, simplest
from dspcert.model.numbers import rational
from dspcert.paper.step_types import STEP_TYPES

Decoder = Callable[[Any], Any]
_TOO_LONG = 10**MAX_RESULT_DIGITS


class _Mismatch(Exception):
    """Collects the way to a wrong value as it passes outwards."""

    def __init__(self, reason: str) -> None:
        self.reason = reason
        self.place = ""

    def within(self, step: str) -> "_Mismatch":
        self.place = step + self.place
        return self


def encode(value: object) -> str:
    """Compact ASCII JSON, the same for equal values."""
    return json.dumps(value, default=_plain, separators=(",", ":"), check_circular=False)


def decode(hint: Any, value: object, place: str) -> Any:
    """Parsed JSON as a value of the type `hint`, or an InputError that names the place."""
    try:
        return _decoder(hint)(value)
    except _Mismatch as mismatch:
        raise InputError(f"{place}{mismatch.place}: {mismatch.reason}") from None


def describe(value: object) -> str:
    """How messages refer to a parsed JSON value."""
    if isinstance(value, list):
        return f"a list of {len(value):,}"
    if isinstance(value, dict):
        return "an object"
    if isinstance(value, str):
        return f"the text {quote(value)}"
    return f"{value if isinstance(value, Decimal) else json.dumps(value)!s:.40}"


def key_fault(found: Iterable[str], required: Iterable[str], allowed: Iterable[str]) -> str | None:
    keys, known = list(found), list(allowed)
    for key in keys:
        if key not in known:
            close = get_close_matches(key[:40].strip().lower(), known, n=1)
            advice = f"did you mean {close[0]!r}?" if close else f"known: {', '.join(known)}"
            return f"unknown key {quote(key)}; {advice}"
    return next((f"the key {key!r} is missing" for key in required if key not in keys), None)


def _plain(value: Any) -> object:
    if type(value) is Fraction:
        return str(value)
    cls: Any = type(value)
    kind, hints = _layout(cls)
    fields: dict[str, object] = {} if kind is None else {"kind": kind}
    for name, hint in hints.items():
        item = getattr(value, name)
        fields[name] = str(item) if hint is Fraction else item
    return fields


@cache
def _layout(cls: Any) -> tuple[str | None, dict[str, Any]]:
    kind, hints = getattr(cls, "kind", None), get_type_hints(cls)
    fields = {field.name: hints[field.name] for field in attrs.fields(cls) if field.init}
    return kind if isinstance(kind, str) else None, fields


def _expected(what: str, value: object) -> _Mismatch:
    return _Mismatch(f"expected {what}, got {describe(value)}")


_SCALARS = {int: "an integer", bool: "true or false", str: "text", NoneType: "null"}


@cache
def _decoder(hint: Any) -> Decoder:
    origin, arguments = get_origin(hint), get_args(hint)
    if types := _scalar_types(hint):
        return _scalar(types)
    if hint is Fraction:
        return _fraction
    if hint == Number:
        return _number
    if hint is LemmaStep:
        return _tagged(STEP_TYPES)
    if origin is Literal:
        return _choice(arguments)
    if origin is tuple:
        return _sequence(arguments[0]) if arguments[-1] is ... else _record(arguments)
    if origin in (Union, UnionType):
        return _union(arguments)
    if isinstance(hint, type) and issubclass(hint, tuple):  # A named tuple.
        return _record(tuple(get_type_hints(hint).values()))
    return _object(hint)


def _scalar_types(hint: Any) -> frozenset[type]:
    """The types that `hint` allows, if JSON has all of them as they are."""
    members = get_args(hint) if get_origin(hint) in (Union, UnionType) else (hint,)
    return frozenset(members if all(member in _SCALARS for member in members) else ())


def _scalar(types: frozenset[type]) -> Decoder:
    def scalar(value: Any) -> Any:
        if type(value) not in types:
            raise _expected(" or ".join(v for k, v in _SCALARS.items() if k in types), value)
        return value

    return scalar


def _fraction(value: Any) -> Fraction:
    if type(value) not in (str, int):
        raise _expected('a ratio such as "3/2"', value)
    try:
        ratio = rational(value, "a ratio")
    except InputError as error:
        raise _Mismatch(str(error)) from None
    if max(abs(ratio.numerator), ratio.denominator) >= _TOO_LONG:
        raise _Mismatch(f"{quote(value)} has more than the limit of {MAX_RESULT_DIGITS:,} digits")
    return ratio


def _number(value: Any) -> Number:
    if type(value) is int:
        return value
    return (
        _number_in(value) if type(value) is str and len(value) < 40 else simplest(_fraction(value))
    )


@lru_cache(maxsize=4096)
def _number_in(text: str) -> Number:
    return simplest(_fraction(text))


def _choice(options: tuple[Any, ...]) -> Decoder:
    def choice(value: Any) -> Any:
        if not any(type(value) is type(option) and value == option for option in options):
            raise _expected("one of " + ", ".join(map(json.dumps, options)), value)
        return value

    return choice


def _each(decoders: Iterable[Decoder], values: list[Any]) -> tuple[Any, ...]:
    items: list[Any] = []
    try:
        for decoder, value in zip(decoders, values, strict=False):
            items.append(decoder(value))
    except _Mismatch as mismatch:
        raise mismatch.within(f"[{len(items)}]") from None
    return tuple(items)


def _sequence(hint: Any) -> Decoder:
    item, scalars = _decoder(hint), _scalar_types(hint)
    is_row = get_origin(hint) is tuple and set(get_args(hint)) == {int}
    row_length = {len(get_args(hint))}

    def sequence(value: Any) -> tuple[Any, ...]:
        if type(value) is not list:
            raise _expected("a list", value)
        # Lists of numbers and of rows of numbers are the bulk of a file: test them wholesale.
        types = set(map(type, value))
        if types <= scalars:
            return tuple(value)
        if (
            is_row
            and types == {list}
            and set(map(len, value)) == row_length
            and set(map(type, chain.from_iterable(value))) == {int}
        ):
            return tuple(map(tuple, value))
        return _each([item] * len(value), value)

    return sequence


def _record(hints: tuple[Any, ...]) -> Decoder:
    decoders = [_decoder(hint) for hint in hints]

    def record(value: Any) -> tuple[Any, ...]:
        if type(value) is not list or len(value) != len(decoders):
            raise _expected(f"a list of {len(decoders)}", value)
        return _each(decoders, value)

    return record


def _union(members: tuple[Any, ...]) -> Decoder:
    others = tuple(member for member in members if member is not NoneType)
    if others == get_args(Number):
        return lambda value: None if value is None else _number(value)
    if len(others) > 1 and all(attrs.has(other) and _layout(other)[0] for other in others):
        decoders = [_tagged(others)]
    else:
        decoders = [_decoder(other) for other in others]
    optional, first, last = len(others) < len(members), decoders[:-1], decoders[-1]

    def union(value: Any) -> Any:
        if value is None and optional:
            return None
        for decoder in first:
            try:
                return decoder(value)
            except _Mismatch:
                continue
        return last(value)

    return union


def _tagged(classes: Iterable[Any]) -> Decoder:
    by_kind = {cls.kind: cls for cls in classes}

    def tagged(value: Any) -> Any:
        if type(value) is not dict:
            raise _expected("an object", value)
        kind = value.get("kind")
        if type(kind) is not str or kind not in by_kind:
            raise _expected("one of " + ", ".join(by_kind), kind).within(".kind")
        return _decoder(by_kind[kind])(value)

    return tagged


def _object(cls: Any) -> Decoder:
    kind, hints = _layout(cls)
    tag = [] if kind is None else ["kind"]
    allowed = [*tag, *hints]
    required = tag + [field.name for field in attrs.fields(cls) if field.default is attrs.NOTHING]
    allowed_keys, required_keys = set(allowed), set(required)
    decoders: Mapping[str, Decoder] = {name: _decoder(hint) for name, hint in hints.items()}

    def build(value: Any) -> Any:
        if type(value) is not dict:
            raise _expected("an object", value)
        if not required_keys <= value.keys() <= allowed_keys:
            raise _Mismatch(str(key_fault(value, required, allowed)))
        if tag and value["kind"] != kind:
            raise _expected(json.dumps(kind), value["kind"]).within(".kind")
        fields = {}
        try:
            for name, decoder in decoders.items():
                if name in value:
                    fields[name] = decoder(value[name])
            return cls(**fields)
        except _Mismatch as mismatch:
            raise mismatch.within(f".{name}") from None
        except InputError as error:
            raise _Mismatch(str(error)) from None

    return build
