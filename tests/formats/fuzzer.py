"""Damaged and hostile files for every reader, under caps on memory and on processor time.

    python -m tests.formats.fuzzer SEED COUNT

Each file goes through `dspcert check` or a reader. Anything but a verdict or a refusal is printed,
and the exit status is then 1.
"""

import contextlib
import gzip
import io
import json
import os
import random
import re
import resource
import signal
import sys
import tempfile
import traceback
import warnings
import zipfile
from pathlib import Path

from dspcert import DspcertError, Schedule, check, load_result
from dspcert.bounds.simple import simple_bound
from dspcert.cli import main
from dspcert.formats import load_starts, read_instance, save_plan, save_result
from dspcert.results import checked_result
from tests.formats.workbooks import workbook

SECONDS, BYTES = 5, 2 * 2**30
METER = "date;time;kWh\n14.03.2031;22:00;1,5\n14.03.2031;23:00;-2\n15.03.2031;00:00;3\n"
STARTS = "name,start,end,power\nvan,2031-03-14 22:00,23:30,7.4\nbus,23:00,2031-03-15 00:00,11\n"
TASKS = (
    "name,duration,power,arrival,departure\n"
    "van,1h30,7.4,2031-03-14 22:00,2031-03-15 01:00\nbus,1,11,2031-03-14 22:30,00:30\n"
)
INSTANCES = [
    TASKS,
    "Depot\nVehicle;Energy (kWh);kW;Earliest start;Latest start;Copies\na;30;7,4;10 PM;01:00;2\n",
    "name,duration (min),power,release (h),deadline (h)\na,90,6 kW,1,5.5\n"
    "b,1:00:00,40 W,,\nTotal,150,7,,",
    "duration,power,release,deadline\n2,1,14 Mar 2031 22:00 +01:00,15/03/2031 06:00Z\n",
    "duration,power,release date,due date\n2,1,2031-03-04,15/03/2031\n",
    "JobID      AllocCPUS    Elapsed\n"
    "---------- --------- ----------\n1                  8 1-00:00:00\n",
    "; log\n1 0 0 10 8 -1 -1 -1 -1 -1 2 1 1 1 1 1 -1 -1 {1,2}\n",
    "2\n u0\n 10 1 1\n6\n u1\n 10 1 1\n7\n",
    " 1 PROBLEM CLASS\n 1 N\n 1 1 X\n 20 10 HBIN\n 3 7 H\n",
    "2\n10 -1\n1 7 3 2 2 0\n2 2 8 1 1 0\n",
    "2\n10\n7 3 2\n2 8 1\n",
    '[{"horizon": 10.5, "tasks": [{"width": 7, "height": 0.3, "release": 1}]}]',
    '{"Objects": [{"Length": 10}], "Items": [{"Length": 7, "Height": 3, "Demand": 2}]}',
]
OPTIONS = [
    {}, {"horizon": 48}, {"horizon": "24h", "skip_bad_rows": True}, {"day": "2031-03-14"},
    {"horizon": 48, "time_step": "1/3", "height_unit": 2, "skip_bad_rows": True},
    {"time_zone": "Europe/Berlin", "until": "2031-03-15"}, {"part": 1}, {"base_load": "meter"},
]  # fmt: skip
WORDS = [
    *("0", "-1", "1e999", "1e-999", "9999", "0001", "24:00", "999:59", "0.0000001", "1/0"),
    *("null", "[]", "{}", '""', "NaN", "+23:59", "Z", "kWh"),
    *("9" * 30, "9" * 1900, "0." + "3" * 1900, '"1/3"', '"1e-1999"', "9999-12-31 23:59", "total"),
    *("\u0663", "\u00b2", "\x00", "\t" * 500, "1h" * 40, ",", ";", '"', "\n", " ", ":", "-", ""),
]  # fmt: skip


def damaged(text, rng):
    tokens = re.findall(r"\w+|\W", text)
    for _ in range(rng.choice([1, 1, 1, 2, 4])):
        at = rng.randrange(len(tokens))
        tokens[at] = rng.choice(
            [rng.choice(WORDS), rng.choice(WORDS), rng.choice(tokens), tokens[at] * 2]
        )
    return "".join(tokens)


def with_sheet(change):
    """A workbook whose sheet's XML went through `change`."""
    rows = [["name", "duration", "power", "deadline"], ["a", 1.5, 2, 9], ["b", "=SUM(B2:B2)", 3]]
    source, target = zipfile.ZipFile(io.BytesIO(workbook(merge="D2:D3", Loads=rows))), io.BytesIO()
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as archive:
        for name in source.namelist():
            content = source.read(name).decode()
            archive.writestr(name, change(content) if name.endswith("sheet1.xml") else content)
    return target.getvalue()


def hostile_files(result):
    """Small files that are built to cost much, as (kind, content)."""
    colliding = [1 + k * (2**61 - 1) for k in range(20_000)]
    yield "instance", f"{len(colliding)}\n10\n" + "".join(f"{n} 1 1\n" for n in colliding)
    yield "instance", json.dumps({"Objects": [{"Length": n} for n in colliding], "Items": []})
    yield "instance", "w,h\n" + "".join(f"1,0.{n}\n" for n in colliding)
    yield "instance", ("a," * 40_000 + "\n") * 4
    yield "instance", "duration,power,release\n" + f"1,1,{'1 a' * 30_000}\n" * 10
    yield "instance", gzip.compress(b"w,h\n" + b"1,1\n" * 10**7, 1)
    far = "".join(f'<row r="{n}"><c r="XFD{n}"><v>1</v></c></row>' for n in range(9, 9000))
    yield "instance", with_sheet(lambda xml: xml.replace("</sheetData>", far + "</sheetData>"))
    document = json.loads(result)
    sizes = [[1, f"1/{10**1900 + k}", None, None] for k in range(500)]
    yield "result", json.dumps(document | {"original": document["original"] | {"sizes": sizes}})
    tasks = [{"width": 1, "height": 1}] * len(colliding)
    claims = {"instance": {"horizon": 2**80, "tasks": tasks}, "starts": colliding, "peak": 1}
    yield "result", json.dumps({**document, **claims, "original": None, "real_refutation": None})


def try_file(kind, content, options):
    Path("file").write_bytes(content if isinstance(content, bytes) else content.encode())
    if kind in ("result", "starts"):
        line = "check file --max-peak 9" + " --instance tasks" * (kind == "starts")
        with (
            contextlib.redirect_stdout(io.StringIO()),
            contextlib.redirect_stderr(io.StringIO()) as err,
        ):
            assert main(line.split()) in (0, 1, 2)
        assert "out of memory" not in err.getvalue()
        return
    with contextlib.suppress(DspcertError):
        if kind == "meter":
            reading = read_instance("tasks", base_load="file")
        else:
            reading = read_instance("file", **options)
        if len(reading.instance.tasks) < 100:
            require_round_trip(reading)


def require_round_trip(reading):
    """Whatever was read can be planned, and the plan and the result read back."""
    result = with_late_starts(reading.instance)
    str(result)
    save_result(result, "saved.json")
    save_plan(result, reading, "plan.csv")
    try:
        assert check(load_result("saved.json"), instance=reading.instance)
        assert load_starts("plan.csv", reading) == result.starts
    except DspcertError as error:
        raise AssertionError(error) from None


def with_late_starts(instance):
    return checked_result("external", Schedule(instance, instance.latest), simple_bound(instance))


def files(seed, count):
    rng = random.Random(seed)
    instance = read_instance("tasks", base_load="meter", time_step=1).instance
    save_result(with_late_starts(instance), "result.json")
    result = Path("result.json").read_text()
    for kind, content in hostile_files(result):
        yield kind, content, {"horizon": 48}
    for _ in range(count):
        kind = rng.choice(["instance"] * 6 + ["meter", "starts", "result", "result", "workbook"])
        if kind == "workbook":
            yield "instance", with_sheet(lambda xml: damaged(xml, rng)), OPTIONS[2]
        else:
            sample = {"meter": METER, "starts": STARTS, "result": result}.get(kind)
            yield kind, damaged(sample or rng.choice(INSTANCES), rng), rng.choice(OPTIONS)


class TooSlow(BaseException):
    """No reader can take this for a fault of the file."""


def _too_slow(*_):
    raise TooSlow


def run(seed, count):
    warnings.simplefilter("ignore")
    Path("tasks").write_text(TASKS)
    Path("meter").write_text(METER)
    resource.setrlimit(resource.RLIMIT_AS, (BYTES, BYTES))
    signal.signal(signal.SIGVTALRM, _too_slow)
    failures = 0
    for kind, content, options in files(seed, count):
        signal.setitimer(signal.ITIMER_VIRTUAL, SECONDS)
        try:
            try_file(kind, content, options)
        except (Exception, TooSlow):
            failures += 1
            print(kind, options, f"{content!r:.600}", traceback.format_exc(-3), sep="\n")
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
    return failures


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        sys.exit(run(int(sys.argv[1]), int(sys.argv[2])) > 0)
