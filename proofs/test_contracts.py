import subprocess
import sys
from pathlib import Path

import pytest

from proofs.gate import contracts, is_searched

ROOT = Path(__file__).parents[1]


@pytest.mark.parametrize("name", contracts())
def test_contract(name):
    # A fresh process gives the solver the same history in whatever order the tests run.
    command = [sys.executable, "-m", "proofs.gate", name]
    run = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False)
    assert run.returncode == 0, run.stdout + run.stderr
    verdict = "searched on" if is_searched(contracts()[name]) else "confirmed over all"
    assert run.stdout.startswith(f"ok {name}: {verdict}")


def test_the_manual_lists_each_contract_where_it_belongs():
    page = (ROOT / "docs" / "trust.md").read_text(encoding="utf-8")
    confirmed, searched = page.split("### Searched only")
    for name, contract in contracts().items():
        assert f"`{name}`" in (searched if is_searched(contract) else confirmed)
    count = sum(not is_searched(contract) for contract in contracts().values())
    assert f"{count} contracts" in confirmed
