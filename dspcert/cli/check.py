"""`dspcert check`: verify a saved result or a schedule made elsewhere, and hold it to limits."""

import argparse
import json
import os

from dspcert.certificate import Result
from dspcert.checker import check
from dspcert.cli import arguments
from dspcert.cli.outputs import require_outputs, save_or_rescue
from dspcert.cli.summary import labelled, summary
from dspcert.cli.terminal import Status, complain, long_numbers, print_notes
from dspcert.cli.verdicts import HOLDS, NOT_PROVED, VIOLATED, Verdict, judge_peak, judge_ratio
from dspcert.formats import Reading
from dspcert.formats.files import STANDARD_INPUT, file_label, naming
from dspcert.formats.loading import read_file
from dspcert.formats.options import ReadOptions, amount
from dspcert.formats.schedules import listed_starts, read_claims
from dspcert.model import CheckError, InputError


def add_parser(subparsers: arguments.Subparsers) -> None:
    purpose = "verify a saved result or a schedule made elsewhere, and hold it to limits"
    parser = arguments.add_command(subparsers, "check", purpose, run)
    add = parser.add_argument
    add(
        "file",
        metavar="FILE",
        help="a result; with --instance also a list or a CSV of starts; - for stdin",
    )
    add("--instance", metavar="FILE", help="the instance that it must be about")
    add(
        "--starts",
        metavar="STARTS",
        help="a file of starts, or a list such as 0,2,5; FILE is then the instance",
    )
    add("--json", action="store_true", help="print the verdict as JSON, and nothing else")

    add = parser.add_argument_group("limits").add_argument
    add("--max-ratio", type=arguments.ratio, metavar="R", help="require peak <= R x optimum")
    add("--max-peak", metavar="P", help="require peak <= P, in the unit of the heights")
    add(
        "--time-limit",
        type=arguments.seconds,
        metavar="S",
        help="seconds to search for a bound or a better schedule "
        "(default: 10 for starts, none for a result)",
    )
    add(
        "--work-limit",
        type=arguments.at_least(0),
        metavar="N",
        help="a budget for that search without a clock, so that the verdict never varies",
    )
    add("--output", "-o", metavar="RESULT", help="save the schedule with its bound, as a result")
    add("--witness", metavar="RESULT", help="save the better schedule, if the ratio is violated")
    arguments.add_read_options(parser)


def run(args: argparse.Namespace) -> int:
    try:
        return _run(args)
    except CheckError as error:
        if args.json:
            print(
                json.dumps({"valid": False, "verdict": "invalid", "reason": str(error)}, indent=2)
            )
        raise


def _run(args: argparse.Namespace) -> int:
    options = arguments.read_options(args)
    max_peak = None if args.max_peak is None else amount(args.max_peak, "--max-peak")
    require_outputs([args.output, args.witness], [args.file, args.instance, args.starts])
    reading, claims = _read(args, options)
    has_budget = args.time_limit is not None or args.work_limit is not None
    if isinstance(claims, Result):
        with naming(file_label(args.starts or args.file)), long_numbers():
            check(claims, instance=None if reading is None else reading.instance)
        result, searches = claims, has_budget
    else:
        from dspcert.cli.gate import with_simple_bound

        assert reading is not None
        result = with_simple_bound(reading.instance, claims)
        # The peak alone needs no bound.
        searches = has_budget or args.max_ratio is not None or max_peak is None
    witness = None
    if searches:
        from dspcert.cli.gate import Budget, strengthen

        budget = Budget(args.began, args.time_limit, args.work_limit)
        result, witness = strengthen(result, args.max_ratio, budget)

    unit = options.height_unit or 1
    verdicts: list[Verdict] = []
    if max_peak is not None:
        verdicts.append(judge_peak(result, max_peak, unit))
    if args.max_ratio is not None:
        verdicts.append(judge_ratio(result, args.max_ratio, witness, unit, searched=searches))
    saved = [
        save_or_rescue(found, path)
        for found, path in ((result, args.output), (witness, args.witness))
        if found is not None and path is not None
    ]
    found = {verdict.outcome for verdict in verdicts}
    outcome = next((each for each in (VIOLATED, NOT_PROVED) if each in found), HOLDS)
    if args.json:
        print(json.dumps(_report(result, witness, outcome, verdicts), indent=2))
    else:
        print(summary(result, reading))
        print(labelled("check", "passed: the schedule, its peak and the lower bound hold"))
        for verdict in verdicts:
            print(labelled(verdict.limit, f"{verdict.outcome}: {verdict.reason}"))
    for verdict in verdicts:
        if verdict.outcome != HOLDS:
            complain(f"{verdict.limit} {verdict.outcome}: {verdict.reason}")
    if outcome == HOLDS:
        return Status.DONE if all(saved) else Status.BAD_INPUT
    return Status.NOT_PROVED if outcome == NOT_PROVED and searches else Status.DOES_NOT_HOLD


def _read(
    args: argparse.Namespace, options: ReadOptions
) -> tuple[Reading | None, Result | tuple[int, ...]]:
    """The instance, if one is given, and a result or the starts for that instance."""
    if args.starts is not None and args.instance is not None:
        raise InputError("with --starts, FILE is the instance; leave out --instance")
    source, instance = (
        (args.file, args.instance) if args.starts is None else (args.starts, args.file)
    )
    if source == instance == STANDARD_INPUT:
        raise InputError("only one file can come from standard input")
    if instance is None:
        if options != ReadOptions(height_unit=options.height_unit):
            raise InputError("the options for reading an instance need --instance")
        return None, read_claims(source, None, options)
    reading = read_file(instance, options)
    print_notes(reading.notes)
    # Unlike Path.exists, this takes a list too long to be a file's name.
    if args.starts is not None and not os.path.lexists(source):
        with naming("--starts"):
            if (starts := listed_starts(source.strip("[] "), reading.time_step)) is not None:
                return reading, starts
    return reading, read_claims(source, reading.instance, options)


def _report(
    result: Result, witness: Result | None, outcome: str, verdicts: list[Verdict]
) -> dict[str, object]:
    guarantee = result.certificate.guarantee
    return {
        "valid": True,
        "verdict": outcome,
        "reason": "; ".join(v.reason for v in verdicts if v.outcome == outcome) or None,
        "algorithm": result.algorithm,
        "peak": result.peak,
        "lower_bound": result.lower_bound,
        "is_optimal": result.is_optimal,
        "ratio": str(result.ratio),
        "guarantee": None if guarantee is None else str(guarantee),
        "better_peak": None if witness is None else witness.peak,
    }
