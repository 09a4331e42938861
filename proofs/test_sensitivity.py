"""The contracts are about the shipped code: break it in a copy, and they fail."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]

FAULTS = {
    "left_pushing_keeps_the_bound": ("paper/pushing.py", "limit - height)", "limit - height + 1)"),
    "left_pushing_gives_sortedness": ("paper/pushing.py", "limit - height)", "limit - height - 1)"),
    "the_fill_stays_under_the_limit": ("paper/fill.py", "demand += height", "demand += 0"),
    "overload_rule_is_sound": ("checker/measures.py", "widths[leader] + 1", "widths[leader]"),
    "propagation_rule_is_sound": ("checker/propagation.py", "= last + 1", "= last + 2"),
    "mirror_rule_keeps_the_least_solution": ("checker/dominance.py", "// 2 + 1", "// 2"),
}


@pytest.mark.parametrize("contract", FAULTS)
def test_a_planted_fault_gives_a_counterexample(contract, tmp_path):
    for part in ("dspcert", "proofs"):
        shutil.copytree(ROOT / part, tmp_path / part, ignore=shutil.ignore_patterns("__pycache__"))
    file, right, wrong = FAULTS[contract]
    path = tmp_path / "dspcert" / file
    source = path.read_text(encoding="utf-8")
    assert source.count(right) == 1, "the code has changed; plant the fault anew"
    path.write_text(source.replace(right, wrong), encoding="utf-8")
    command = [sys.executable, "-m", "proofs.gate", contract]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert run.returncode == 1
    assert run.stdout.startswith(f"FAILED {contract}: false when calling"), run.stdout + run.stderr
    assert "?" not in run.stdout
