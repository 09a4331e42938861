"""The outcome of a comparison, and its tables. All numbers are about the user's own tasks."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from math import ceil, floor

from attrs import frozen

from dspcert.certificate import Result
from dspcert.certificate.summary import real_guarantee
from dspcert.comparing.entries import Entry
from dspcert.comparing.latex import escaped, tabular
from dspcert.formats.delimited import csv_bytes
from dspcert.formats.text import printable, spreadsheet_text
from dspcert.model import PreconditionError
from dspcert.model.decimals import Number, decimal_places, number_text

_COLUMNS = (
    "instance", "algorithm", "status", "tasks", "peak", "lower_bound", "best_lower_bound", "unit",
    "ratio", "guarantee", "seconds", "error",
)  # fmt: skip
_PLACES = 10**9


@frozen
class Comparison:
    """The runs of `compare`, with their ratios and tables. `str` gives a table of the peaks.

    entries: an `Entry` for each run, instance by instance.
    """

    entries: tuple[Entry, ...]

    @property
    def instances(self) -> tuple[str, ...]:
        """The names of the instances, in order."""
        return tuple(dict.fromkeys([entry.instance for entry in self.entries]))

    @property
    def algorithms(self) -> tuple[str, ...]:
        """The names of the algorithms, in order."""
        return tuple(dict.fromkeys([entry.algorithm for entry in self.entries]))

    @cached_property
    def _results(self) -> Mapping[str, Mapping[str, Result]]:
        results: dict[str, dict[str, Result]] = {name: {} for name in self.instances}
        for entry in self.entries:
            if entry.result is not None:
                results[entry.instance][entry.algorithm] = entry.result
        return results

    def result(self, instance: str, algorithm: str) -> Result | None:
        """Returns the checked result of the named `algorithm` on the named `instance`, or None."""
        return self._results[instance].get(algorithm)

    def lower_bound(self, instance: str) -> Number | None:
        """Returns the highest bound proved for the named `instance`, in its unit, or None."""
        return max([r.real_lower_bound for r in self._results[instance].values()], default=None)

    def ratio(self, instance: str, algorithm: str) -> Fraction | None:
        """Returns the peak of the named `algorithm` on the named `instance`, over `lower_bound`.

        The ratio to the optimum is at most that. It is None without a result, or if the bound is
        not above 0 and the peak is above the bound.
        """
        result, bound = self.result(instance, algorithm), self.lower_bound(instance)
        if result is None or bound is None:
            return None
        if result.real_peak == bound:
            return Fraction(1)
        return Fraction(result.real_peak, bound) if bound > 0 else None

    def ratios(self, algorithm: str) -> list[Fraction]:
        """Returns the `ratio` of the named `algorithm` on each instance where it has one."""
        return [r for name in self.instances if (r := self.ratio(name, algorithm)) is not None]

    def to_csv(self) -> str:
        """Returns CSV text with a row for each entry. Ratios and guarantees are rounded up."""
        return csv_bytes([_COLUMNS, *map(self._row, self.entries)]).decode("utf-8-sig")

    def _row(self, entry: Entry) -> list[object]:
        names = [spreadsheet_text(name) for name in (entry.instance, entry.algorithm)]
        if (result := entry.result) is None:
            status = "not applicable" if isinstance(entry.error, PreconditionError) else "error"
            return [*names, status, *[None] * 8, spreadsheet_text(str(entry.error))]
        ratio, guarantee = self.ratio(entry.instance, entry.algorithm), real_guarantee(result)
        return [
            *names,
            "optimal" if ratio == 1 else "solved",
            result.instance.own_count,
            _peak_text(result.real_peak),
            _bound_text(result.real_lower_bound),
            _bound_text(self.lower_bound(entry.instance)),
            result.instance.units.height_name,
            ratio and _ratio_text(ratio, 6),
            guarantee and _ratio_text(guarantee, 6),
            f"{entry.seconds:.3f}",
            None,
        ]

    def to_latex(self) -> str:
        """Returns the table of `str` in LaTeX, for the package booktabs. Lowest peaks are bold."""
        header, *rows = [[escaped(cell) for cell in row] for row in self._table()]
        for name, row in zip(self.instances, rows, strict=False):
            peaks = {key: result.real_peak for key, result in self._results[name].items()}
            for column, algorithm in enumerate(self.algorithms, start=3):
                if algorithm in peaks and peaks[algorithm] == min(peaks.values()):
                    row[column] = rf"\textbf{{{row[column]}}}"
        count = len(self.instances)
        return tabular([[header], rows[:count], rows[count:]])

    def __str__(self) -> str:
        from rich.cells import cell_len

        table = [[printable(cell) for cell in row] for row in self._table()]
        widths = [max(map(cell_len, column)) for column in zip(*table, strict=True)]
        lines = []
        for row in table:
            gaps = [" " * (width - cell_len(cell)) for cell, width in zip(row, widths, strict=True)]
            numbers = [gap + cell for gap, cell in zip(gaps[1:], row[1:], strict=True)]
            lines.append("  ".join([row[0] + gaps[0], *numbers]))
        return "\n".join(lines)

    def _table(self) -> Iterator[Sequence[str]]:
        yield ["instance", "tasks", "bound", *self.algorithms]
        for name, results in self._results.items():
            some = next((result.instance for result in results.values()), None)
            unit = some and some.units.height_name
            peaks = [results.get(algorithm) for algorithm in self.algorithms]
            yield [
                f"{name} ({unit})" if unit else name,
                "-" if some is None else str(some.own_count),
                _bound_text(self.lower_bound(name)),
                *["-" if result is None else _peak_text(result.real_peak) for result in peaks],
            ]
        ratios = [self.ratios(algorithm) for algorithm in self.algorithms]
        yield ["instances", "", "", *[str(len(each)) for each in ratios]]
        yield ["proved optimal", "", "", *[str(each.count(Fraction(1))) for each in ratios]]
        yield ["mean ratio", "", "", *[_ratio_text(mean(each), 3) for each in ratios]]
        yield ["worst ratio", "", "", *[_ratio_text(max(r, default=None), 3) for r in ratios]]


def mean(ratios: Sequence[Fraction]) -> Fraction | None:
    """Of the ratios rounded up to nine decimals, as an exact sum would grow with their number."""
    total = sum([ceil(ratio * _PLACES) for ratio in ratios])
    return Fraction(total, _PLACES * len(ratios)) if ratios else None


def _ratio_text(ratio: Fraction | None, places: int) -> str:
    if ratio is None:
        return "-"
    whole, part = divmod(ceil(ratio * 10**places), 10**places)
    return f"{whole}.{part:0{places}}"


def _peak_text(peak: Number) -> str:
    is_decimal = decimal_places(peak) is not None
    return number_text(peak if is_decimal else Fraction(ceil(peak * _PLACES), _PLACES))


def _bound_text(bound: Number | None) -> str:
    if bound is None:
        return "-"
    is_decimal = decimal_places(bound) is not None
    return number_text(bound if is_decimal else Fraction(floor(bound * _PLACES), _PLACES))
