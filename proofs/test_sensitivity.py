"""The contracts are about the shipped code: break it in a copy, and they fail."""

import subprocess
import sys

import pytest

from proofs.faults import FAULTS, Change, plant

_PUSHING, _FILL = "paper/common/pushing.py", "paper/common/fill.py"
_RELAXATION, _COUNTING = "checker/relaxation.py", "checker/counting.py"

CHANGES = {
    "left_pushing_keeps_the_bound": Change(_PUSHING, "limit - height)", "limit - height + 1)"),
    "left_pushing_gives_sortedness": Change(_PUSHING, "limit - height)", "limit - height - 1)"),
    "the_fill_stays_under_the_limit": Change(_FILL, "demand += height", "demand += 0"),
    "overload_rule_is_sound": Change("checker/measures.py", "widths[leader] + 1", "widths[leader]"),
    "propagation_rule_is_sound": Change("checker/propagation.py", "= last + 1", "= last + 2"),
    "mirror_rule_keeps_the_least_solution": Change("checker/dominance.py", "// 2 + 1", "// 2"),
    "count_rule_is_sound_for_any_heights": Change(_COUNTING, "if room < 0", "if room <= 0"),
    "count_rule_is_sound_for_paired_stretches": Change(_COUNTING, "(splits)", "(splits) - 1"),
    "pinning_keeps_a_solution": Change(_RELAXATION, "2 * max(capacity - lowest, 0)", "0"),
    "bundling_keeps_a_solution": Change(_RELAXATION, "capacity + height - 1", "capacity"),
    **{fault.contract: fault.python for fault in FAULTS.values()},
}


@pytest.mark.parametrize("contract", CHANGES)
def test_a_planted_fault_gives_a_counterexample(contract, tmp_path):
    plant(CHANGES[contract], tmp_path, "proofs")
    command = [sys.executable, "-m", "proofs.gate", contract]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert run.returncode == 1
    assert run.stdout.startswith(f"FAILED {contract}: false when calling"), run.stdout + run.stderr
    assert "?" not in run.stdout
