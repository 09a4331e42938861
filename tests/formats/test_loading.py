import gzip
import re
from collections import Counter

import pytest

from dspcert import InputError, Task, load_instance, solve
from dspcert.batch import solve_many
from dspcert.formats import InputWarning, limits, loading, read_instance
from tests.oracles import PUBLIC, make, needs_public_instances

EXPECTED = make(10, (7, 3), (7, 3), (2, 8))
JOB = "{} 0 -1 {} {} -1 -1 -1 -1 -1 -1 1 1 -1 -1 -1 -1 -1\n"
SAMPLES = {
    "json": '{"horizon": 10.0, "tasks": [{"width": 7, "height": 3}, '
    '{"width": 7, "height": 3.0}, {"width": 2, "height": 8, "name": null}]}',
    "or-json": '{"Objects": [{"Length": 10, "Height": 4}], "Items": [{"Length": 7, "Height": 3, '
    '"Demand": 2}, {"Length": 2, "Height": 8, "Demand": 1, "Value": 5}]}',
    "ins2d": "2\n10 -1\n1 7 3 2 2 0\n2 2 8 1 1 0\n",
    "m-W-whd": "2\r\n10\r\n7 3 2\r\n2 8 1\r\n",
    "W-n-wh": "10\n3\n7 3\n7 3\n2 8",
    "WH-n-wh": "10 20\n3\n7\t3 7 3 \n2 8\n",
    "n-WH-iwh": "3\n10 20\n1 7 3\n2 7 3\n3 2 8\n",
    "n-WH-wh": "# a remark\n3\n10 20\n7 3\n\n7 3\n2 8\n",
}


@pytest.mark.parametrize("name", SAMPLES)
def test_the_content_decides_the_format(read, name):
    text = SAMPLES[name]
    for reading in read(text), read(text, format=name), read(gzip.compress(text.encode("utf-16"))):
        assert (reading.format, reading.instance) == (name, EXPECTED)


def test_bin_packing_has_unit_heights(read):
    assert read("3\n10\n7\n7\n2\n").instance == make(10, (7, 1), (7, 1), (2, 1))


def test_two_readings_are_named_unless_one_is_impossible(read):
    text = "3\n10\n1 7 3\n2 7 3\n3 2 8\n"
    with pytest.raises(InputError, match=r"two formats fit: n-W-iwh .* and m-W-whd .* format="):
        read(text)
    with pytest.raises(InputError, match="two formats fit"):
        read("2\n10\n4 7 3\n2 2 8\n")
    assert read(text, format="n-W-iwh").instance == EXPECTED
    assert len(read(text, format="m-W-whd").instance.tasks) == 14
    assert read("3\n2\n1 1 3\n2 2 3\n3 2 8\n").instance == make(2, (1, 3), (2, 3), (2, 8))


def test_axes_are_swapped_on_request(read):
    text = "10 20\n2\n12 3\n4 5\n"
    with pytest.raises(InputError, match=r"(?s)line 3: width 12 exceeds.*give swap_axes=True"):
        read(text)
    reading = read(text, swap_axes=True)
    assert reading.instance == make(10, (3, 12), (5, 4))
    assert "the horizon stays 10" in reading.notes[0]


def test_a_job_log(read):
    text = "; Version: 2.2\n" + JOB.format(1, 30, 4) + JOB.format(2, -1, 8) + JOB.format(3, 61, 2)
    with pytest.raises(InputError, match="line 3: the run time is unknown"):
        read(text, horizon=600)
    reading = read(text, horizon=600, time_step=60, skip_bad_rows=True)
    assert reading.instance.tasks == (Task(1, 4, "job 1"), Task(2, 2, "job 3"))
    assert reading.notes == (
        "skipped 1 bad row of 3: line 3",
        "rounded 2 widths up to a multiple of 60",
    )


@pytest.mark.parametrize(
    "options", [{}, {"format": "swf"}, {"width_column": 4, "height_column": 5}]
)
def test_a_job_log_may_have_further_fields(read, options):
    text = JOB.format(1, 60, 4).replace("\n", " {71,71,72,72,73,73} fast\n")
    assert read(text, horizon=100, **options).instance.tasks == (Task(60, 4, "job 1"),)


@pytest.mark.parametrize("whole", [[(100, 1)], []])
def test_partial_runs_are_one_job(read, whole):
    line = "1 0 0 {} 8 -1 -1 -1 -1 -1 {} 1 1 1 1 1 -1 -1\n"
    text = "".join(line.format(*run) for run in [*whole, (60, 2), (40, 3)])
    assert read(text, horizon=100).instance.tasks == (Task(100, 8, "job 1"),)


@pytest.mark.parametrize(
    ("text", "widths"), [("2\n10\n5 2\n3 3\n", (5, 5, 3, 3, 3)), ("2\n2\n2 1\n1 2\n", (2, 1, 1))]
)
def test_cutting_stock_is_offered_where_it_fits(read, text, widths):
    with pytest.raises(InputError, match="give format='cutting-stock' for BPPLIB's rows"):
        read(text)
    instance = read(text, format="cutting-stock").instance
    assert (instance.widths, set(instance.heights)) == (widths, {1})


def test_or_datasets_with_no_demand_and_no_stock(read):
    text = '{"Objects": [], "Items": [{"Length": 2, "Height": 3, "Demand": 0, "DemandMax": 2}]}'
    reading = read(text, horizon=5)
    assert reading.instance == make(5, (2, 3), (2, 3))
    assert "DemandMax counts the copies" in reading.notes[0]


TWO_BP = " 1 PROBLEM CLASS\n 1 N. OF ITEMS\n 1 1 NUMBERS\n 20 10 HBIN,WBIN\n {} H(I),W(I)\n\n"
ONE = '{{"horizon": 10, "tasks": [{{"width": {}, "height": 1}}]}}'


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("2\n u_0\n 10 1 1\n6\n u_1\n 10 1 1\n7\n", ["many-u_0", "many-u_1"]),
        (TWO_BP.format("1 6") + TWO_BP.format("1 7"), ["many-1", "many-2"]),
        (f"[{ONE.format(6)},\n{ONE.format(7)}]", ["many-1", "many-2"]),
        (f"{ONE.format(6)}\n{ONE.format(7)}\n", ["many-1", "many-2"]),
    ],
)
def test_a_file_of_many_instances_is_a_batch(read, tmp_path, text, names):
    with pytest.raises(InputError, match=r"holds 2 instances .* part="):
        read(text)
    assert read(text, part=2).instance == make(10, (7, 1))
    (tmp_path / "many.txt").write_text(text)
    outcomes = solve_many([tmp_path / "many.txt"], algorithm="two-approx")
    assert [(each.name, each.result.instance.widths) for each in outcomes] == [
        (names[0], (6,)),
        (names[1], (7,)),
    ]


def test_a_given_horizon_replaces_that_of_the_file_with_a_warning(tmp_path):
    (path := tmp_path / "a.json").write_text(SAMPLES["json"])
    with pytest.warns(InputWarning, match="the horizon 12 replaces the file's 10"):
        assert load_instance(path, horizon=12).horizon == 12


def one_task(task):
    return '{"horizon": 3, "tasks": [' + task + "]}"


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        ("", "the file is empty"),
        ("10 20\n3\n7 3\n2 8\n", "declares 3 items but lists 2"),
        ("3\n10\n7 3\n7 3\n2 8\n", "declares 10 rows and lists 3; if the first line is the count"),
        ("10\n3\n7 3\n7\n2 8\n", "line 4: expected 'w h', got 1 number"),
        ("10\n2\n7 3\n2 x\n", "line 4: 'x' is not a number"),
        ("7 3\n2 8\n1 1\n", "no known layout"),
        ("2\n10\n10 3 1\n11 3 1\n", "two formats fit"),
        ("2\n10\n7 3 99999999999\n7 2 1\n", "more than the limit of 5,000,000 tasks"),
        (one_task('{"width": 0, "height": 9}'), "task 0: width must be above 0"),
        (one_task('{"width": 4, "height": 1, "name": "a"}'), "width 4 exceeds the horizon 3 ('a')"),
        (one_task('{"width": 1, "height": true}'), "task 0: height must be a number, got true"),
        (one_task('{"width": 1, "height": NaN}'), "height must be a number, got NaN"),
        (one_task('{"width": 1, "height": 1e999999999}'), "limit of 2,000 digits"),
        (one_task('{"width": 1, "height": ' + "9" * 2001 + "}"), "limit of 2,000 digits"),
        (one_task('{"width": 1, "height": 1, "dedline": 2}'), "did you mean 'deadline'?"),
        (one_task("[1, 1]"), "task 0: expected an object with width and height"),
        ('{"version": 7, "horizon": 3, "tasks": []}', "unknown format version: 7"),
        ('{"horizon": 0, "tasks": []}', "the horizon must be at least 1, got 0"),
        ('{"horizon": 3, "tasks": [', "is the file cut short?"),
        ('// mine\n{"horizon": 3, "tasks": []}', "JSON allows no comments"),
        (gzip.compress(b"10\n1\n7 3\n", mtime=0)[:-6], "the gzip file is damaged or cut short"),
        (b"\xd0\xcf\x11\xe0" + bytes(50), "an old or encrypted Excel file"),
        (b"PK\x03\x04 cut", "not a readable xlsx workbook"),
        ("% a strip\nn = 3;\nw = [3, 4, 2];\n", "these are MiniZinc data, which are not read"),
        ('{"_meta": {}, "_items": []}', "sessions as ACN-Data gives them, which must first become"),
        ("2\n u_0\n 10 2 1\n6\n", "the file ends before a size of 'u_0'"),
        ("1 " * 60_000, "line 1 is longer than the limit"),
    ],
    ids=lambda value: repr(value)[:30],
)
def test_bad_input_names_the_file_and_the_cause(read, content, reason):
    with pytest.raises(InputError, match="input: .*" + re.escape(reason)):
        read(content)


def test_the_size_limit_holds_for_packed_files_too(read, monkeypatch):
    monkeypatch.setattr(loading, "MAX_INSTANCE_BYTES", 2**20)
    with pytest.raises(InputError, match="input: the file is larger than the limit of 1 MiB"):
        read(b" " * 2**21)
    with pytest.raises(InputError, match="unpacked, the file is larger than the limit"):
        read(gzip.compress(b" " * 2**21))


def test_a_gzip_file_is_read_however_well_it_packs(read):
    packed = gzip.compress(
        b'{"horizon": 3, "tasks": [{"width": 1, "height": 2}]' + b" " * 2**24 + b"}"
    )
    assert len(packed) < 2**24 // 100
    assert read(packed).instance.heights == (2,)


def test_too_many_lines_are_refused_unread(read):
    with pytest.raises(InputError, match=r"more than the limit of .* lines"):
        read("width,height" + "\n" * (limits.MAX_LINES + 1))


def test_a_missing_file_and_a_folder(tmp_path):
    with pytest.raises(InputError, match="nothing: cannot be read: No such file"):
        load_instance(tmp_path / "nothing")
    with pytest.raises(InputError, match="cannot be read: Is a directory"):
        load_instance(tmp_path)


@needs_public_instances
class TestPublicFiles:
    @pytest.mark.parametrize(
        ("file", "twin"),
        [
            ("ins2d/c1-p1.ins2D", "ht-c1-p1"),
            ("ins2d/BKW01.ins2D", "bkw01"),
            ("WH-n-wh/n1.txt", "bkw01"),
            ("or-json/1.json", "class01-020-01"),
            ("m-W-whd/cl_01_020_01.TXT", "class01-020-01"),
        ],
    )
    def test_a_raw_file_equals_its_twin_in_the_suite(self, file, twin):
        found = load_instance(PUBLIC / "raw" / file)
        expected = load_instance(PUBLIC / "suite" / f"{twin}.json")
        assert found.horizon == expected.horizon
        assert Counter(found.tasks) == Counter(expected.tasks)

    @pytest.mark.parametrize(
        ("file", "options", "horizon", "count", "first"),
        [
            ("W-n-wh/ins-10.txt", {}, 17, 12, (3, 3)),
            ("WH-n-wh/50.txt", {}, 400, 50, (4, 2)),
            ("n-WH-wh/n1a", {}, 200, 17, (33, 132)),
            ("n-W-iwh/NGCUT01.TXT", {"format": "n-W-iwh"}, 10, 10, (7, 3)),
            ("bpplib/Falkenauer_t60_00.txt", {}, 1000, 60, (495, 1)),
            ("bpplib/Falkenauer_u120_00.txt", {}, 150, 120, (98, 1)),
            ("bpplib/Hard28_BPP14.txt", {}, 1000, 160, (696, 1)),
            ("swf/hpc2n.swf", {"horizon": 10**6}, 10**6, 3145, (31405, 30)),
            ("swf/NASA-iPSC-1993-3.1-cln.swf.gz", {"horizon": 10**5}, 10**5, 18066, (1451, 128)),
            (
                "tables/laadpaaldata.csv",
                {
                    "horizon": 60,
                    "time_step": 0.25,
                    "width_column": "chargetime",
                    "height_column": "MaxPower",
                },
                240,
                10111,
                (3, 3524),
            ),
            (
                "tables/Session_data.xlsx",
                {"horizon": 1440, "width_column": "Stay (min)", "height_column": "Pmax"},
                1440,
                1878,
                (5, 168393),
            ),
            (
                "tables/Appliances.csv",
                {"horizon": 1440, "width_column": 6, "height_column": "Mean cycle power (W)"},
                1440,
                30,
                (14, 190),
            ),
        ],
    )
    def test_a_raw_file_loads(self, file, options, horizon, count, first):
        instance = read_instance(PUBLIC / "raw" / file, skip_bad_rows=True, **options).instance
        assert (instance.horizon, len(instance.tasks)) == (horizon, count)
        assert (instance.widths[0], instance.heights[0]) == first

    @pytest.mark.parametrize(
        ("file", "columns", "day", "peak"),
        [
            ("laadpaaldata.csv", ("ChargeTime", "MaxPower"), "2018-01-26", 37159),
            ("Session_data.xlsx", ("Stay (min)", "Pmax (W)"), "2022-11-11", 225687),
        ],
    )
    def test_a_day_of_charging_is_planned(self, file, columns, day, peak):
        options = {"width_column": columns[0], "height_column": columns[1], "day": day}
        instance = read_instance(PUBLIC / "raw/tables" / file, **options).instance
        assert solve(instance, work_limit=2000).real_peak == peak

    def test_a_wrong_count_gives_both_numbers(self):
        with pytest.raises(InputError, match="declares 60 items but lists 62"):
            load_instance(PUBLIC / "raw/WH-n-wh/cgcut3.txt")
