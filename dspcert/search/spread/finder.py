"""From the prices of the spreading kernel to refutations, in exact integers."""

from collections.abc import Generator, Sequence
from math import ceil

from attrs import evolve

from dspcert.bounds.finder import OPERATIONS_PER_WORK, Finder, Finding, Interval
from dspcert.bounds.simple import uniform
from dspcert.certificate import MeasureStep, Refutation
from dspcert.checker.measures import least_masses
from dspcert.checker.relaxation import Relaxation, relax
from dspcert.model import Instance, Profile
from dspcert.search.budget import Budget
from dspcert.search.kernels.arrays import float_shift, real
from dspcert.search.kernels.runner import Runner
from dspcert.search.spread.state import BOUND, PEAK, SWEEPS, Spread, new_spread

_MOST_OPTIONS = 2_000_000
"""Of all tasks together. A sweep then takes some 20 ms, and the bound needs about 40 sweeps."""
_OPTIONS_PER_TASK = 400
"""More than so many on average gain next to nothing."""
_MOST_CELLS = 12_000
"""The checker allows a measure of this many runs for any number of tasks."""
_GRAIN_BITS = 16
"""Times are rounded down to this many binary places of a cell, which keeps floats exact enough."""

_FIRST_SWEEPS = 16
_MOST_SWEEPS = 1024
"""The prices are judged after 16, 32, 64, … sweeps. By the last they have as good as settled."""
_CLOSE = 1e-4
"""A bound within this share of the program's value is not worth more sweeps or a longer proof."""

_TOLERANCES = (1 / 8, 1 / 64, 1 / 1024, 0.0)
"""Neighbouring prices within this share of the highest become one run, for a quicker check."""
_MOST_VISITS = 8_000_000
"""Tasks times runs. Checking that takes about half a second."""
_VISITS_PER_WORK = 12_000
"""Most visits pass over a run in one comparison."""
_CHECKS = 3
"""The tasks are weighed here, on the board and in the result."""
_BATCH = 1000
"""So many tasks are weighed exactly between two yields."""
_WEIGHT_SCALE = 2**30
"""Rounding to weights this large loses far less than smoothing them."""


def _cell_bits(instance: Instance, tasks: Sequence[int]) -> int:
    """The binary logarithm of the shortest cell at which the kernel's arrays are small enough."""
    firsts = [instance.earliest[task] for task in tasks]
    ends = [instance.latest[task] + instance.widths[task] for task in tasks]
    options = min(_MOST_OPTIONS, _OPTIONS_PER_TASK * max(len(tasks), 100))
    least = max((sum(ends) - sum(firsts)) // options, (max(ends) - min(firsts)) // _MOST_CELLS)
    return least.bit_length() + (least > 0)  # Long cells have two options each.


def _smoothed(prices: Sequence[float], tolerance: float) -> list[tuple[int, int]]:
    """(cells, weight) for each run of nearly equal prices."""
    top, runs, begin = max(prices), [], 0
    low = high = prices[0]
    for cell, price in enumerate([*prices, -top]):
        low, high = min(low, price), max(high, price)
        if high - low > tolerance * top:
            mean = sum(prices[begin:cell]) / (cell - begin)
            runs.append((cell - begin, round(mean / top * _WEIGHT_SCALE)))
            begin, low, high = cell, price, price
    return runs


class _Program:
    """The program for some of the tasks, on cells of 2^bits slots from their first release on."""

    def __init__(self, instance: Instance, tasks: Sequence[int], bits: int) -> None:
        self._horizon, self._shift = instance.horizon, min(bits, _GRAIN_BITS)
        tick = 1 << bits - self._shift
        self.tasks = [task for task in tasks if instance.widths[task] >= tick]
        self._frame = Refutation(0, (), tasks=self.tasks, time_unit=tick)
        self._problem: Relaxation = relax(instance, self._frame)
        problem = self._problem
        self._windows = list(zip(problem.widths, problem.earliest, problem.latest, strict=True))
        self._origin = min(problem.earliest, default=0)
        self._scale = float_shift(sum(problem.heights))

    def new_state(self) -> Spread:
        origin = self._origin
        windows = [(width, first - origin, last - origin) for width, first, last in self._windows]
        heights = [real(height, self._scale) for height in self._problem.heights]
        return new_spread(self._shift, windows, heights)

    def whole(self, value: float) -> int:
        """The least peak that a value of the kernel allows, forgiving its rounding errors."""
        return ceil(value * (1 - 1e-9)) << self._scale

    def measure(self, prices: Sequence[float], tolerance: float) -> Profile:
        runs, left = [(self._origin, 0)], self._problem.horizon - self._origin
        for cells, weight in _smoothed(prices, tolerance):
            runs.append((min(cells << self._shift, left), weight))
            left -= runs[-1][0]
        return Profile([*runs, (left, 0)])

    def lifted(self, time: Profile) -> Profile:
        """A measure on the program's slots, for the instance's."""
        tick = self._frame.time_unit
        runs = [(length * tick, weight) for length, weight in time.runs]
        return Profile([*runs, (self._horizon % tick, 0)])

    def priced(self, time: Profile) -> list[int]:
        """The places of the tasks that may run under some weight."""
        mass, windows = time.area_before, enumerate(self._windows)
        return [k for k, (width, first, last) in windows if mass(last + width) > mass(first)]

    def prove(self, prices: Sequence[float], aim: int, known: Interval, budget: Budget) -> Finder:
        """Offer the shortest proof that comes close to the bound `aim`, or else the strongest."""
        best, least, close = None, known.lower, aim - aim // round(1 / _CLOSE)
        for tolerance in _TOLERANCES:
            time = self.measure(prices, tolerance)
            places, needed, kept = self.priced(time), 0, list[int]()
            visits = len(places) * len(time.runs)
            seconds = _CHECKS * visits / _VISITS_PER_WORK / 1000
            if visits > _MOST_VISITS or seconds > budget.seconds_left() or time.area == 0:
                break
            yield Finding(2 * (len(prices) + len(self.tasks)) / OPERATIONS_PER_WORK)
            for begin in range(0, len(places), _BATCH):
                batch = places[begin : begin + _BATCH]
                masses = least_masses(time, [self._windows[k] for k in batch])
                for place, mass in zip(batch, masses, strict=True):
                    needed += self._problem.heights[place] * mass
                    kept += [self.tasks[place]] if mass else []
                yield Finding(len(batch) * (len(time.runs) + 40) / _VISITS_PER_WORK)
            if (capacity := (needed - 1) // time.area) >= least:
                steps, least = [MeasureStep(time, uniform(capacity))], capacity + 1
                best = evolve(self._frame, capacity=capacity, steps=steps, tasks=kept)
            if least >= close:
                break
        yield Finding(0, best)


def _solve(
    program: _Program, budget: Budget, known: Interval
) -> Generator[Finding, None, list[float]]:
    """Sweep until the bound can rise no further, and return the best prices."""
    # The kernel's numbers are scaled down, so it runs compiled however large the instance's are.
    runner = Runner(Instance(1, ()), budget)
    runner.is_opening = False
    state, sweeps = program.new_state(), _FIRST_SWEEPS
    yield Finding((8 * len(program.tasks) + len(state.shares) / 8) / OPERATIONS_PER_WORK)
    while True:
        state, _, work = runner.advance("spread", state, len(state.shares) / 10_000)
        yield Finding(work)
        bound, peak = (program.whole(state.values[index]) for index in (BOUND, PEAK))
        is_settled = peak <= max(bound, known.lower) or state.counters[SWEEPS] >= _MOST_SWEEPS
        is_settled |= state.values[BOUND] > state.values[PEAK] * (1 - _CLOSE / 10)
        if is_settled or state.counters[SWEEPS] >= sweeps:
            sweeps *= 2
            # An early proof must be worth its check: it closes most of what the program can.
            if bound > known.lower and (is_settled or bound - known.lower > 4 * (peak - bound)):
                yield from program.prove(list(state.best), bound, known, budget)
        if is_settled:
            return list(state.best)


def spread_bounds(
    instance: Instance, budget: Budget, known: Interval
) -> Generator[Finding, None, Profile | None]:
    """Solve the program, and again on shorter cells for the tasks that its prices concern.

    Returns the last prices of the slots, if there are any.
    """
    tasks: Sequence[int] = range(len(instance.tasks))
    bits, last = instance.horizon.bit_length() + 2, None
    while tasks and (finer := _cell_bits(instance, tasks)) < bits:
        program, bits = _Program(instance, tasks, finer), finer
        prices = (yield from _solve(program, budget, known)) if program.tasks else []
        if not any(prices):
            break
        time = program.measure(prices, 0.0)
        tasks, last = [program.tasks[place] for place in program.priced(time)], program.lifted(time)
    return last
