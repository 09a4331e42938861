import subprocess
import sys
from pathlib import Path

REASONS = {
    "false": "false when calling false(123456789)",
    "not_confirmed": "Not confirmed",
    "unsatisfiable": "Unable to meet precondition",
    "misspelt": "well-formed",
    "malformed": "well-formed",
    "always_raises": "ValueError",
    "without_twin": "well-formed",
    "true_twin": "twin is not refuted: Confirmed",
    "broken_twin": "twin is not refuted: NameError",
}


def test_the_gate_fails_each_faulty_contract_for_its_reason():
    command = [sys.executable, "-m", "proofs.faulty_contracts"]
    lines = subprocess.check_output(command, cwd=Path(__file__).parents[1], text=True).splitlines()
    outcomes = {name: rest for name, *rest in (line.split("\t") for line in lines)}
    assert outcomes.keys() == REASONS.keys()
    for name, (passed, detail) in outcomes.items():
        assert passed == "False"
        assert REASONS[name] in detail
