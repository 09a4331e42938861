"""`dspcert compare`: every algorithm on one instance."""

import argparse
from time import monotonic

from dspcert.batch import Outcome
from dspcert.certificate import Interrupted
from dspcert.cli import arguments
from dspcert.cli.live import live_line
from dspcert.cli.report import line_of, print_lines
from dspcert.cli.terminal import Status, complain, print_notes
from dspcert.formats.loading import read_file
from dspcert.formats.text import printable
from dspcert.model import Instance, PreconditionError
from dspcert.search.queries import DEFAULT_SECONDS
from dspcert.solving import ALGORITHMS, solve


def add_parser(subparsers: arguments.Subparsers) -> None:
    purpose = "run every algorithm that applies to an instance"
    parser = arguments.add_command(subparsers, "compare", purpose, run)
    add = parser.add_argument
    add("file", metavar="FILE", help="an instance, or - for stdin")
    add(
        "--time-limit",
        type=arguments.seconds,
        default=DEFAULT_SECONDS,
        metavar="S",
        help="seconds for each algorithm (default: 10)",
    )
    add("--epsilon", type=arguments.fraction, metavar="E", help="default: 1/10")
    add("--seed", type=arguments.at_least(0), default=0, metavar="N", help="default: 0")
    add("--json", action="store_true", help="print the table as JSON")
    arguments.add_read_options(parser)


def run(args: argparse.Namespace) -> int:
    reading = read_file(args.file, arguments.read_options(args))
    print_notes(reading.notes)
    outcomes: list[Outcome] = []
    status = Status.DONE
    try:
        with live_line(ALGORITHMS[0], total=len(ALGORITHMS)) as advance:
            for algorithm, following in zip(ALGORITHMS, [*ALGORITHMS[1:], ""], strict=True):
                began = monotonic()
                outcomes.append(_outcome(reading.instance, algorithm, args))
                advance(following)
    except KeyboardInterrupt as stop:
        if isinstance(stop, Interrupted):
            outcomes.append(Outcome(algorithm, stop.result, seconds=monotonic() - began))
        complain("interrupted")
        status = Status.INTERRUPTED
    lines = [line_of(outcome) for outcome in outcomes]
    print_lines(lines, "algorithm", as_json=args.json)
    results = [outcome.result for outcome in outcomes if outcome.result is not None]
    if results and not args.json:
        peak, bound = min(r.peak for r in results), max(r.lower_bound for r in results)
        print(f"\nthe optimum is {peak if peak == bound else f'between {bound} and {peak}'}")
        for line in lines:
            if line.error is not None:
                print(f"{line.name}: {printable(line.error)}")
    return status


def _outcome(instance: Instance, algorithm: str, args: argparse.Namespace) -> Outcome:
    began = monotonic()
    try:
        result = solve(
            instance,
            algorithm=algorithm,
            epsilon=args.epsilon,
            time_limit=args.time_limit,
            seed=args.seed,
        )
    except PreconditionError as error:
        return Outcome(algorithm, error=error)
    return Outcome(algorithm, result, seconds=monotonic() - began)
