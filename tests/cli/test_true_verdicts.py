"""No verdict contradicts exact arithmetic on the numbers before rounding."""

import json
from fractions import Fraction
from itertools import product
from pathlib import Path

from hypothesis import given, settings
from hypothesis import strategies as st

from dspcert import load_result

# Times are drawn in quarters and demands in tenths, and are written as decimals.
QUARTER, TENTH = Fraction(1, 4), Fraction(1, 10)


@st.composite
def cases(draw):
    horizon, tasks, starts = draw(st.integers(4, 9)), [], []
    for _ in range(draw(st.integers(1, 3))):
        width = draw(st.integers(1, horizon))
        release = draw(st.just(0) | st.integers(0, horizon - width))
        deadline = draw(st.just(horizon) | st.integers(release + width, horizon))
        tasks.append((width, draw(st.integers(0, 30)), release, deadline))
        starts.append(draw(st.integers(release, deadline - width)))
    base = draw(st.none() | st.lists(st.integers(-15, 15), min_size=horizon, max_size=horizon))
    return horizon, tasks, base, starts


def peak_of(case, starts):
    horizon, tasks, base, _ = case
    loads = (
        (base[int(time)] if base else 0)
        + sum(
            h
            for (w, h, _, _), start in zip(tasks, starts, strict=True)
            if start <= time < start + w
        )
        for time in {*range(horizon), *starts}
    )
    return max(loads) * TENTH


def optimum_of(case):
    """Starts between quarters gain nothing, as all sizes are whole quarters."""
    allowed = (range(release, deadline - width + 1) for width, _, release, deadline in case[1])
    return min(peak_of(case, starts) for starts in product(*allowed))


def written(case, step, unit):
    horizon, tasks, base, _ = case
    rows = [f"{w / 4},{h / 10},{release / 4},{deadline / 4}" for w, h, release, deadline in tasks]
    Path("t.csv").write_text("\n".join(["width,height,release,deadline", *rows]))
    options = f"--horizon {horizon / 4} {step} {unit}"
    if base:
        Path("b.csv").write_text("\n".join(f"{time / 4},{y / 10}" for time, y in enumerate(base)))
        options += " --base-load b.csv"
    return options


@settings(max_examples=120)
@given(
    case=cases(),
    step=st.sampled_from(["", *(f"--time-step {size}" for size in ("0.1", "1/3", "0.5", "1"))]),
    unit=st.sampled_from(["", *(f"--height-unit {size}" for size in ("0.25", "1", "7"))]),
    ratio=st.sampled_from(["1", "21/20", "5/4", "2"]),
    slack=st.sampled_from([-TENTH, 0, 1]),
    is_solved=st.booleans(),
)
def test_no_verdict_is_false(dspcert, case, step, unit, ratio, slack, is_solved):
    options, optimum = written(case, step, unit), optimum_of(case)
    if is_solved:
        assert dspcert(f"solve t.csv {options} --work-limit 20 -o r.json").status == 0
        starts, line = (
            [time / QUARTER for time in load_result("r.json").real_starts],
            "check r.json",
        )
    else:
        starts = case[3]
        listed = ",".join(str(start / 4) for start in starts)
        line = f"check t.csv {options} --starts {listed} --work-limit 20"
    assert all(r <= s <= d - w for (w, _, r, d), s in zip(case[1], starts, strict=True))
    peak = peak_of(case, starts)

    report = json.loads(dspcert(f"{line} --max-peak={peak + slack} --json").out)
    assert report["verdict"] == ("holds" if slack >= 0 else "violated")
    assert "every schedule" not in report["reason"] or optimum > peak + slack

    report = json.loads(dspcert(f"{line} --max-ratio {ratio} --json").out)
    assert report["verdict"] in (
        "not proved",
        "holds" if peak <= Fraction(ratio) * optimum else "violated",
    )
    assert report["verdict"] != "not proved" or is_solved or peak < 0
    assert Fraction(report["real_lower_bound"]) <= optimum <= Fraction(report["real_peak"]) == peak
    assert not report["is_optimal"] or peak == optimum
