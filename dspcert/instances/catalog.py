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
"""The generators by the names that `generate` and `dspcert generate` take."""


def generator_options(name: str) -> dict[str, object]:
    """List the keywords that a generator takes.

    name: a key of `GENERATORS`.

    Returns each keyword, `seed` among them, with its default. Raises InputError for an unknown
    name.
    """
    if name not in GENERATORS:
        raise InputError(f"there is no generator {name!r:.40}; choose from {', '.join(GENERATORS)}")
    parameters = signature(GENERATORS[name]).parameters.values()
    return {p.name: p.default for p in parameters if p.kind is Parameter.KEYWORD_ONLY}


def generate(name: str, count: int, **options: object) -> Instance:
    """Draw a random instance from the generator with a given name.

    name: a key of `GENERATORS`, such as "uniform", "planted" or "class-3".
    count: the number of tasks.
    options: the generator's keywords, such as `seed` and `horizon`. `generator_options` lists them.
        One that is given as None keeps its default.

    Returns the instance. Raises InputError for an unknown name or option, or a bad value.

    >>> instance = generate("planted", 12, horizon=10, peak=6, seed=1)
    >>> len(instance.tasks), instance.area
    (12, 60)
    """
    known = generator_options(name)
    given = {option: value for option, value in options.items() if value is not None}
    for option in given:
        if option not in known:
            raise InputError(f"{name} has no option {option}; it takes {', '.join(known)}")
    return GENERATORS[name](count, **given)
