"""The generators by name."""

from collections.abc import Mapping
from functools import partial
from inspect import Parameter, signature
from types import MappingProxyType

from dspcert.instances.generators import (
    Generator,
    benchmark_class,
    bounded_ratio,
    short,
    squares,
    uniform,
)
from dspcert.instances.planting import planted
from dspcert.model import InputError, Instance

GENERATORS: Mapping[str, Generator] = MappingProxyType(
    {
        "uniform": uniform,
        "squares": squares,
        "bounded-ratio": bounded_ratio,
        "short": short,
        "planted": planted,
        **{f"class-{number}": partial(benchmark_class, number) for number in range(1, 11)},
    }
)


def generator_options(name: str) -> dict[str, object]:
    """The options of a generator, `seed` among them, with their defaults."""
    if name not in GENERATORS:
        raise InputError(f"there is no generator {name!r:.40}; choose from {', '.join(GENERATORS)}")
    parameters = signature(GENERATORS[name]).parameters.values()
    return {p.name: p.default for p in parameters if p.kind is Parameter.KEYWORD_ONLY}


def generate(name: str, count: int, **options: object) -> Instance:
    """`count` tasks from the generator of this name. An option given as None keeps its default."""
    known = generator_options(name)
    given = {option: value for option, value in options.items() if value is not None}
    for option in given:
        if option not in known:
            raise InputError(f"{name} has no option {option}; it takes {', '.join(known)}")
    return GENERATORS[name](count, **given)
