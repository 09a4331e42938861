"""`dspcert compare`: the algorithms side by side, on one instance or on several."""

import argparse
import json
from collections.abc import Callable

from attrs import asdict

from dspcert.batch import Outcome
from dspcert.batch.sources import named_sources
from dspcert.cli import arguments
from dspcert.cli.live import live_line
from dspcert.cli.outputs import attempt, require_outputs
from dspcert.cli.report import Line, line_of, print_lines
from dspcert.cli.terminal import Status, complain, uninterrupted
from dspcert.comparing import Comparison, ComparisonInterrupted, Entry, compare, comparison_figure
from dspcert.formats.files import write_atomically
from dspcert.formats.loading import read_file
from dspcert.formats.text import printable
from dspcert.model import Instance
from dspcert.plot.rendering import picture_format, render
from dspcert.solving import ALGORITHMS


def add_parser(subparsers: arguments.Subparsers) -> None:
    purpose = "run every algorithm that applies to one instance or to several"
    parser = arguments.add_command(subparsers, "compare", purpose, run)
    add = parser.add_argument
    add("files", nargs="+", metavar="FILE", help="instances, or - for stdin")
    add(
        "--algorithms",
        type=lambda text: [name.strip() for name in text.split(",")],
        default=ALGORITHMS,
        metavar="A,B",
        help=f"some of {', '.join(ALGORITHMS)} (default: all)",
    )
    add(
        "--time-limit",
        type=arguments.seconds,
        metavar="S",
        help="seconds for each algorithm on each instance (default: 10)",
    )
    add(
        "--work-limit",
        type=arguments.at_least(0),
        metavar="N",
        help="stop auto and exact after this much work instead, so that they are repeatable",
    )
    add("--epsilon", type=arguments.fraction, metavar="E", help="default: 1/10")
    add("--seed", type=arguments.at_least(0), default=0, metavar="N", help="default: 0")
    add("--json", action="store_true", help="print the table as JSON")
    add("--csv", metavar="FILE", help="write a row for each instance and algorithm")
    add("--latex", metavar="FILE", help="write the table of peaks for LaTeX")
    add("--plot", metavar="PICTURE", help="draw the ratios in a .svg, .png or .pdf file")
    arguments.add_read_options(parser)


def run(args: argparse.Namespace) -> int:
    require_outputs([args.csv, args.latex, args.plot], [*args.files, args.base_load])
    if args.plot is not None:
        picture_format(args.plot)
    instances, status = _instances(args), Status.DONE
    try:
        # The bar moves as a run begins, so it counts the one that is under way.
        with live_line("", total=len(instances) * len(args.algorithms)) as advance:
            comparison = compare(
                instances,
                args.algorithms,
                time_limit=args.time_limit,
                work_limit=args.work_limit,
                epsilon=args.epsilon,
                seed=args.seed,
                on_start=lambda name, algorithm: advance(f"{algorithm} on {name}"),
            )
    except ComparisonInterrupted as stop:
        complain("interrupted")
        comparison, status = stop.comparison, Status.INTERRUPTED
    with uninterrupted():
        is_written = _write(comparison, args)
        if args.json:
            lines = [asdict(_line(e)) | {"instance": e.instance} for e in comparison.entries]
            print(json.dumps(lines, indent=2))
        elif len(instances) == 1:
            _print_one(comparison)
        else:
            _print_several(comparison)
    return status if is_written or status else Status.BAD_INPUT


def _instances(args: argparse.Namespace) -> dict[str, Instance]:
    options = arguments.read_options(args)
    instances = {}
    for name, source in named_sources(args.files).items():
        assert not isinstance(source, Instance)
        arguments.tell(reading := read_file(source, options))
        instances[name] = reading.instance
    return instances


def _write(comparison: Comparison, args: argparse.Namespace) -> bool:
    contents: list[tuple[str | None, Callable[[], bytes]]] = [
        (args.csv, lambda: _for_spreadsheets(comparison.to_csv())),
        (args.latex, lambda: comparison.to_latex().encode(errors="backslashreplace")),
        (args.plot, lambda: render(comparison_figure(comparison), picture_format(args.plot))),
    ]

    def write(path: str, content: Callable[[], bytes]) -> bool:
        return attempt(lambda: write_atomically(path, content()))

    # Without entries, a file from an earlier run is worth more than an empty table.
    written = [write(path, content) for path, content in contents if path and comparison.entries]
    return all(written)


def _for_spreadsheets(text: str) -> bytes:
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


def _line(entry: Entry) -> Line:
    return line_of(Outcome(entry.algorithm, entry.result, error=entry.error, seconds=entry.seconds))


def _print_one(comparison: Comparison) -> None:
    lines = [_line(entry) for entry in comparison.entries]
    print_lines(lines, "algorithm", as_json=False)
    if results := [entry.result for entry in comparison.entries if entry.result is not None]:
        peak = min([result.real_peak for result in results])
        bound = max([result.real_lower_bound for result in results])
        high, low = map(results[0].instance.units.demand_text, (peak, bound))
        print(f"\nthe optimum is {high if peak == bound else f'between {low} and {high}'}")
    for line in lines:
        if line.error is not None:
            print(f"{line.name}: {printable(line.error)}")


def _print_several(comparison: Comparison) -> None:
    print(comparison)
    print("\nA ratio is a peak over the best bound that any of the algorithms proved.")
    for algorithm in comparison.algorithms:
        failed = [e for e in comparison.entries if e.algorithm == algorithm and e.error is not None]
        if failed:
            first = f"{failed[0].instance}: {failed[0].error}"
            print(f"{algorithm} does not apply to {len(failed):,}, such as {printable(first)}")
