"""What `dspcert check` is given: a result or starts, and perhaps their instance."""

import argparse
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from attrs import evolve

from dspcert.certificate import LowerBound, Result
from dspcert.checker.result import check_same_instance, check_same_original
from dspcert.cli.arguments import read_and_tell
from dspcert.cli.terminal import long_numbers, print_notes
from dspcert.formats.claims import Saved, read_claims
from dspcert.formats.files import STANDARD_INPUT, file_label, naming
from dspcert.formats.options import ReadOptions, in_unit
from dspcert.formats.quantities import Quantity
from dspcert.model import CheckError, InputError, Instance
from dspcert.model.decimals import Number, unit_text
from dspcert.model.rounding import original_of
from dspcert.paper.observation_24.packing import SquarePacking


class Claims(NamedTuple):
    """A result that is yet to be checked, and whether it comes from a file or from bare starts.

    `lost_unit` is what its levels were rounded to, where only the user can say so.
    """

    result: Result
    is_saved: bool = True
    lost_unit: Number | None = None


@contextmanager
def checking(path: str) -> Iterator[None]:
    """A failure names the file, and shows only the ends of a very long number."""
    try:
        with naming(file_label(path)), long_numbers():
            yield
    except CheckError as error:
        short = re.sub(
            r"\d{61,}", lambda n: f"{n[0][:12]}...{n[0][-12:]} ({len(n[0]):,} digits)", str(error)
        )
        raise CheckError(short) from None


def read_input(args: argparse.Namespace, options: ReadOptions) -> Claims | SquarePacking:
    if args.starts is not None and args.instance is not None:
        raise InputError("with --starts, FILE is the instance; leave out --instance")
    source, path = (args.file, args.instance) if args.starts is None else (args.starts, args.file)
    if source == path == STANDARD_INPUT:
        raise InputError("only one file can come from standard input")
    if path is None:
        return _alone(source, options, has_limit=args.max_peak is not None)
    reading, starts = None, None
    # Unlike Path.exists, this takes a list too long to be a file's name.
    if args.starts is not None and source != STANDARD_INPUT and not os.path.lexists(source):
        from dspcert.formats.schedules.starts import listed_starts

        reading = read_and_tell(path, options)
        with naming("--starts"):
            starts = listed_starts(source.strip("[] "), reading, options)
    if starts is None:
        content = read_claims(source, options)
        if isinstance(content, SquarePacking):
            return content
        if isinstance(content, Saved):
            instance = read_and_tell(path, _with_units_of(content.result, options)).instance
            with checking(source):
                return Claims(_about(content.result, instance))
        from dspcert.formats.schedules.starts import starts_in

        reading = read_and_tell(path, options)
        with naming(file_label(source)):
            starts = starts_in(content, reading, options)
    from dspcert.cli.gate import with_simple_bound

    assert reading is not None
    print_notes(starts.notes)
    result = with_simple_bound(reading.instance, starts.times)
    if (step := result.instance.units.time_step) != reading.instance.units.time_step:
        print_notes(
            [f"the starts need finer slots, of {result.instance.units.duration_text(step)}"]
        )
    return Claims(result, is_saved=False)


def _alone(source: str, options: ReadOptions, *, has_limit: bool) -> Claims | SquarePacking:
    if isinstance(saved := read_claims(source, options), SquarePacking):
        return saved
    if options != ReadOptions(height_unit=options.height_unit, time_step=options.time_step):
        raise InputError("the options for reading an instance need --instance")
    if not isinstance(saved, Saved):
        raise InputError(
            f"{file_label(source)}: this is not a result in JSON; "
            "if it holds starts, give --instance too"
        )
    result = saved.result
    if result.instance.original is not None:
        require_own_units(result.instance, options)
        return Claims(result)
    if options.time_step is not None:
        raise InputError("the result has no units, so --time-step needs --instance")
    if options.height_unit is None:
        if saved.version == 1 and has_limit:
            print_notes([
                "a result of format version 1 has no units, so --max-peak counts its levels; "
                "if it was solved with --height-unit, give --instance and the same options"
            ])  # fmt: skip
        return Claims(result)
    unit = in_unit(options.height_unit, None, "--height-unit")
    return Claims(result, lost_unit=None if unit == 1 and saved.version > 1 else unit)


def require_own_units(instance: Instance, options: ReadOptions) -> None:
    """Options may repeat the units that a result has, but not change them."""
    units = instance.units
    for option, given, own, name in (
        ("--time-step", options.time_step, units.time_step, units.time_name),
        ("--height-unit", options.height_unit, units.height_unit, units.height_name),
    ):
        if given is not None and in_unit(given, name, option) != own:
            raise InputError(
                f"the result was made with {option} {unit_text(own)}; leave that option out"
            )


def _with_units_of(result: Result, options: ReadOptions) -> ReadOptions:
    """The instance is read in the result's slots and levels, unless the user says otherwise."""
    if result.instance.original is None:
        return options
    units = result.instance.units
    return evolve(
        options,
        time_step=options.time_step or Quantity(units.time_step),
        height_unit=options.height_unit or Quantity(units.height_unit),
    )


def _about(result: Result, instance: Instance) -> Result:
    """The result on the user's own instance, whose numbers the verdicts are then about."""
    check_same_instance(result.instance, instance)
    if result.instance.original is not None:
        check_same_original(result.instance.original, original_of(instance))
    elif instance.original is not None and not instance.original.is_exact:
        from dspcert.bounds.unrounded import real_bound

        result = evolve(result, real_refutation=real_bound(instance, LowerBound()).refutation)
    return evolve(result, instance=instance)
