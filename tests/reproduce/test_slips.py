from pathlib import Path

from dspcert.reproduce.running import run_slip
from dspcert.reproduce.slips import SLIPS


def test_the_page_of_slips_says_what_the_command_shows():
    page = (Path(__file__).parents[2] / "docs" / "slips.md").read_text(encoding="utf-8")
    listed = [line.replace("\\*", "*") for line in page.splitlines() if line.startswith("| ")]
    expected = []
    for row in map(run_slip, SLIPS):
        shown = [row.contrast.witness, row.contrast.printed] if row.contrast else []
        expected.append(
            f"| {' | '.join([row.slip.where, row.slip.slip, *shown, row.slip.repair])} |"
        )
    assert sorted(line for line in listed if not line.startswith("| Where")) == sorted(expected)
