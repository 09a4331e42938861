"""A result in a few lines, for people. Each label says only what the checker verifies."""

import re
from fractions import Fraction
from math import ceil, floor
from typing import TYPE_CHECKING

from dspcert.certificate.construction import FIRST_STEPS
from dspcert.certificate.proof import CountStep, MeasureStep, Refutation, TallTaskStep
from dspcert.model import Instance, Units
from dspcert.model.decimals import Number, unit_text
from dspcert.model.rounding import finest, relaxed

if TYPE_CHECKING:
    from dspcert.certificate.result import Result

# The rules for the other constructions tie the guarantee to their steps.
_FIXED_PROMISES = {"two-approx": 2, "steinberg": 2, "nfdh": 3, "ffdh": Fraction(27, 10)}


def percent(share: Fraction) -> str:
    """Rounded up, so that a gap is never shown smaller than it is."""
    whole, hundredths = divmod(ceil(share * 10_000), 100)
    return f"{whole}.{hundredths:02}%"


def labelled(label: str, text: str) -> str:
    """A line in the style of the summary."""
    return f"{label:<12} {text}"


def describe_proof(instance: Instance, refutation: Refutation | None) -> str:
    """What proves a bound. It is read off the steps, as a stored label could lie."""
    if refutation is None:
        return "no peak is negative"
    capacity, steps, heights = refutation.capacity, refutation.steps, instance.heights
    step = steps[0] if len(steps) == 1 else None
    if isinstance(step, MeasureStep):
        what = _describe_measures(step)
        if what == "the area" and instance.area > capacity * instance.horizon:
            return "the total area"
    elif isinstance(step, CountStep):
        what = "counting which tasks can run together"
    elif step is None:
        what = f"a case analysis of {len(steps):,} steps"
    else:
        what = "the height of one task" if isinstance(step, TallTaskStep) else f"a {step.kind} step"
    # A task that is too tall lets any weights pass.
    if step is not None and max(heights, default=0) > capacity:
        tallest = f"the height of {instance.label(heights.index(max(heights)))}"
        return tallest if isinstance(step, TallTaskStep) else f"{tallest}, in a step about {what}"
    return ", ".join([what, *_relaxations(instance, refutation)])


def _describe_measures(step: MeasureStep) -> str:
    time, demand = step.time.runs, step.demand.runs
    if len(demand) > 1:
        return "weights on " + (
            "the slots and the demand levels" if len(time) > 1 else "demand levels"
        )
    if len(time) == 1:
        return "the area"
    if [length for length, weight in time if weight] == [1]:
        return "the tasks that must all run in one slot"
    return "weights on the slots"


def _relaxations(instance: Instance, refutation: Refutation) -> list[str]:
    """How the problem that the steps speak of differs from the instance."""
    parts, count = [], len(instance.tasks)
    if refutation.tasks is not None and len(refutation.tasks) < count:
        parts.append(f"for {len(refutation.tasks):,} of the {count:,} tasks")
    units = (("slots", refutation.time_unit), ("levels", refutation.demand_unit))
    if coarse := [f"{size} {name}" for name, size in units if size != 1]:
        parts.append(f"counted in whole units of {' and '.join(coarse)}")
    if refutation.pinned:
        parts.append(f"with {refutation.pinned:,} of the tall tasks pinned side by side")
    if refutation.bundles:
        parts.append("with low tasks bundled into blocks")
    return parts


def real_gap(result: "Result") -> Fraction | None:
    """The gap for the user's own numbers. None if the bound is not above 0, as with solar power."""
    peak, bound = result.real_peak, result.real_lower_bound
    if result.instance.original is None:
        return result.gap
    return Fraction(0) if peak == bound else Fraction(peak - bound, bound) if bound > 0 else None


def real_guarantee(result: "Result") -> Fraction | None:
    """The certificate's guarantee, if it also holds for the user's own numbers."""
    ratio = result.certificate.guarantee
    return ratio if ratio and result.real_peak <= ratio * result.real_lower_bound else None


def quality(result: "Result") -> str:
    """How near the schedule is to the optimum of the user's own tasks."""
    if (gap := real_gap(result)) == 0:
        return "optimal"
    if gap is None:
        excess = result.instance.units.demand_text(result.real_peak - result.real_lower_bound)
        return f"at most {excess} above the optimum"
    return f"at most {percent(gap)} above the optimum"


def _guarantee(result: "Result") -> str:
    ratio = real_guarantee(result)
    if real_gap(result) == 0:
        return "optimal"
    if ratio is not None:
        has_steps = bool(result.certificate.lemma_steps)
        is_promised = has_steps and _FIXED_PROMISES.get(result.algorithm, ratio) == ratio
        return f"peak <= {ratio} x lower bound" + ", as the algorithm promises" * is_promised
    if result.is_rounded and result.is_optimal and result.algorithm != "external":
        return f"{quality(result)}; optimal for the rounded tasks"
    return quality(result)


def size_text(instance: Instance) -> str:
    """Such as "15 tasks, horizon 12 h from 18:00"."""
    count, units, original = instance.own_count, instance.units, instance.original
    horizon = units.duration_text(instance.horizon if original is None else original.horizon)
    base = " and a base load" * bool(original and original.base_load)
    since = "" if units.origin is None else f" from {units.time_text(0)}"
    return f"{count:,} task{'s' * (count != 1)}{base}, horizon {horizon}{since}"


def has_arrivals(instance: Instance) -> bool:
    """Whether starting everything at once is a plan that someone might be following today."""
    if instance.original is None:
        return any(instance.earliest)
    sizes = instance.original.sizes
    return bool(instance.original.base_load) or any(size.release is not None for size in sizes)


def _on_arrival(peak: Number, before: Number, units: Units) -> str:
    text = f"peak {units.demand_text(before)} if every task starts as early as it may"
    if peak >= before:
        return text
    share = ""
    if before > 0:  # Rounded down, so that a saving is never shown larger than it is.
        share = f" ({floor(Fraction(1000 * (before - peak), before)) / 10}%)"
    return f"{text}; this plan saves {units.demand_text(before - peak)}{share}"


def _bound_source(result: "Result") -> str:
    instance, refutation = result.instance, result.certificate.refutation
    if (original := instance.original) is not None and result.is_rounded:
        names = [task.name for task in instance.tasks]
        instance, refutation = relaxed(finest(original), names), result.real_refutation
    if refutation is None and original is not None and original.floor:
        return "the lowest base load"
    text = describe_proof(instance, refutation)
    # The slots and levels of the real tasks' proof are not those that the summary names.
    return re.sub("whole units of [^,]*", "coarser units", text) if result.is_rounded else text


def summarize(result: "Result") -> str:
    instance, steps = result.instance, result.certificate.lemma_steps
    original, units, gap = instance.original, instance.units, real_gap(result)
    unchecked = result.algorithm in FIRST_STEPS and not steps
    rows = [
        ("instance", size_text(instance)),
        (
            "algorithm",
            result.algorithm + " (no steps, so its construction was not checked)" * unchecked,
        ),
        ("peak", units.demand_text(result.real_peak)),
        ("lower bound", units.demand_text(result.real_lower_bound)),
        ("gap", "none, as the bound is not above 0" if gap is None else percent(gap)),
        ("bound from", _bound_source(result)),
        ("guarantee", _guarantee(result)),
    ]
    if steps:
        rows.append(("lemma steps", ", ".join(dict.fromkeys(step.statement for step in steps))))
    if has_arrivals(instance):
        rows.append(("on arrival", _on_arrival(result.real_peak, result.peak_on_arrival, units)))
    if original is not None and (
        result.is_rounded or (units.time_step, units.height_unit) != (1, 1)
    ):
        level = f"{unit_text(units.height_unit)} {units.height_name or ''}".rstrip()
        grid = f"slots of {units.duration_text(units.time_step)} and levels of {level}"
        if result.is_rounded:
            peak, bound = (
                units.demand_text(original.demand_at(n)) for n in (result.peak, result.lower_bound)
            )
            rows.append(("rounded", f"to {grid}, the tasks have peak {peak}, lower bound {bound}"))
        else:
            rows.append(("units", f"{grid}, which round nothing"))
    return "\n".join(labelled(name, text) for name, text in rows)
