"""`dspcert check`: verify a saved result or a schedule made elsewhere, and hold it to limits."""

import argparse
import json
from collections.abc import Callable

from dspcert.certificate import Result
from dspcert.certificate.summary import labelled, real_gap, real_guarantee
from dspcert.checker import check
from dspcert.cli import arguments
from dspcert.cli.claims import Claims, checking, read_input
from dspcert.cli.outputs import require_outputs, save_or_rescue
from dspcert.cli.packings import check_saved
from dspcert.cli.terminal import Status, complain, long_numbers, uninterrupted
from dspcert.cli.verdicts import (
    HOLDS,
    NOT_PROVED,
    VIOLATED,
    Verdict,
    judge_peak,
    judge_ratio,
    known_of,
)
from dspcert.formats.options import amount, in_unit
from dspcert.formats.quantities import demand_of
from dspcert.model import CheckError
from dspcert.model.decimals import unit_text


def add_parser(subparsers: arguments.Subparsers) -> None:
    purpose = "verify a saved result or a schedule made elsewhere, and hold it to limits"
    parser = arguments.add_command(subparsers, "check", purpose, run)
    add = parser.add_argument
    add(
        "file",
        metavar="FILE",
        help="a result; with --instance also a list or a table of starts; - for stdin",
    )
    add("--instance", metavar="FILE", help="the instance that it must be about")
    add(
        "--starts",
        metavar="STARTS",
        help="a file of starts, or a list such as 0,2,5; FILE is then the instance",
    )
    add("--json", action="store_true", help="print the verdict as JSON, and nothing else")
    add("--verified", action="store_true", help="also judge with the checker proved sound in Coq")

    add = parser.add_argument_group("limits").add_argument
    add("--max-ratio", type=arguments.ratio, metavar="R", help="require peak <= R x optimum")
    add("--max-peak", metavar="P", help="require peak <= P, in the unit of the heights or as 40kW")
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
        help="stop that search after this much work instead, so that the verdict is repeatable",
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
    limit = None if args.max_peak is None else amount(args.max_peak, "--max-peak", demand_of)
    inputs = [args.file, args.instance, args.starts, args.base_load]
    require_outputs([args.output, args.witness], inputs)
    if not isinstance(claims := read_input(args, options), Claims):
        return check_saved(claims, args, options)
    claimed, is_saved, lost_unit = claims
    unit = claimed.instance.units.height_name
    max_peak = None if limit is None else in_unit(limit, unit, "--max-peak")
    verify = _checker(is_verified=args.verified)
    with checking(args.starts or args.file):
        verify(claimed)
    result, witness = claimed, None
    searches = args.time_limit is not None or args.work_limit is not None
    # The peak alone needs no bound.
    searches |= not is_saved and (args.max_ratio is not None or max_peak is None)
    if searches:
        from dspcert.cli.gate import Budget, strengthen

        budget = Budget(args.began, args.time_limit, args.work_limit)
        result, witness = strengthen(claimed, args.max_ratio, budget)

    with uninterrupted(), long_numbers():
        for found in result, witness:
            if args.verified and found is not None and found is not claimed:
                verify(found)
        known = known_of(result, lost_unit)
        verdicts = [] if max_peak is None else [judge_peak(known, max_peak)]
        if args.max_ratio is not None:
            better = None if witness is None else known_of(witness, lost_unit)
            verdicts.append(judge_ratio(known, args.max_ratio, better, searched=searches))
        saved = [
            save_or_rescue(found, path)
            for found, path in ((result, args.output), (witness, args.witness))
            if found is not None and path is not None
        ]
        outcomes = {verdict.outcome for verdict in verdicts}
        outcome = next((each for each in (VIOLATED, NOT_PROVED) if each in outcomes), HOLDS)
        if args.json:
            report = _report(result, witness, outcome, verdicts) | {"verified": args.verified}
            print(json.dumps(report, indent=2))
        else:
            _print(result, verdicts, is_verified=args.verified)
        for verdict in verdicts:
            if verdict.outcome != HOLDS:
                complain(f"{verdict.limit} {verdict.outcome}: {verdict.reason}")
    if outcome == HOLDS:
        return Status.DONE if all(saved) else Status.BAD_INPUT
    return Status.NOT_PROVED if outcome == NOT_PROVED and searches else Status.DOES_NOT_HOLD


def _checker(*, is_verified: bool) -> Callable[[Result], object]:
    if not is_verified:
        return check
    from dspcert.verified import check_verified

    return check_verified


def _print(result: Result, verdicts: list[Verdict], *, is_verified: bool) -> None:
    print(result)
    passed = "passed: the schedule, its peak and the lower bound hold"
    print(labelled("check", passed + "; confirmed by the checker proved in Coq" * is_verified))
    for verdict in verdicts:
        print(labelled(verdict.limit, f"{verdict.outcome}: {verdict.reason}"))


def _report(
    result: Result, witness: Result | None, outcome: str, verdicts: list[Verdict]
) -> dict[str, object]:
    guarantee, gap = real_guarantee(result), real_gap(result)
    return {
        "valid": True,
        "verdict": outcome,
        "reason": "; ".join(v.reason for v in verdicts if v.outcome == outcome) or None,
        "algorithm": result.algorithm,
        "peak": result.peak,
        "lower_bound": result.lower_bound,
        "is_optimal": gap == 0,
        "ratio": None if gap is None else str(gap + 1),
        "guarantee": None if guarantee is None else str(guarantee),
        "better_peak": None if witness is None else witness.peak,
        "is_rounded": result.is_rounded,
        "unit": result.instance.units.height_name,
        "real_peak": unit_text(result.real_peak),
        "real_lower_bound": unit_text(result.real_lower_bound),
        "real_better_peak": None if witness is None else unit_text(witness.real_peak),
        "peak_on_arrival": unit_text(result.peak_on_arrival),
    }
