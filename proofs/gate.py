"""Runs CrossHair on contracts, and passes only what it confirms over all paths.

CrossHair itself exits 0 on "Not confirmed", on an unsatisfiable precondition and on a misspelt
contract. Usage: python -m proofs.gate [CONTRACT ...]
"""

import re
import sys
from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from functools import cache
from importlib import import_module
from inspect import getmembers, isfunction
from time import process_time
from typing import cast

from attrs import frozen

Contract = Callable[..., object]

_MODULES = ("model", "measures", "counting", "rules", "relaxations", "results", "paper")

# The budgets count paths, so a verdict does not depend on the machine's speed or load.
# The clocks, some twenty times what is needed, only end a solver that hangs.
MAX_PATHS = 5_000
SEARCHED_PATHS = 60
SECONDS_PER_PATH = 240.0
CPU_SECONDS_PER_CONTRACT = 600.0


def contracts() -> dict[str, Contract]:
    """Every public function of the contract modules, whatever its docstring says."""
    modules = [import_module(f"proofs.contracts.{name}") for name in _MODULES]
    return {
        name: function
        for module in modules
        for name, function in getmembers(module, isfunction)
        if function.__module__ == module.__name__ and not name.startswith("_")
    }


def is_searched(contract: Contract) -> bool:
    """Whether the contract has too many paths to confirm, and is only searched for a fault."""
    return contract.__name__.startswith("searched_")


@frozen
class Outcome:
    passed: bool
    detail: str


@cache
def _hide_formatted_values() -> None:
    """Writing a symbolic number into an error message would split the path once for each value.

    So the fields of f-strings are left blank. No decision of dspcert reads a message.
    """
    from crosshair.libimpl.builtinslib import SymbolicInt
    from crosshair.opcode_intercept import FormatStashingValue
    from crosshair.statespace import optional_context_statespace

    def blanked(method: Callable[..., str]) -> Callable[..., str]:
        def blank(self: FormatStashingValue, *arguments: str) -> str:
            space = optional_context_statespace()
            if space is None or space.is_detached:  # CrossHair is writing a counterexample.
                return method(self, *arguments)
            self.formatted = "?"
            return ""

        return blank

    for name in ("__format__", "__repr__", "__str__"):
        setattr(FormatStashingValue, name, blanked(getattr(FormatStashingValue, name)))
    # From Python 3.13 on, an f-string asks the number itself.
    setattr(SymbolicInt, "__format__", lambda *_: "?")  # noqa: B010


def _run_callees_as_they_are() -> None:
    """The shipped functions have no contracts of their own; looking for them triples the time."""
    from crosshair.enforce import EnforcedConditions

    setattr(EnforcedConditions, "wants_codeobj", lambda *_: False)  # noqa: B010


def judge(contract: Contract, *, max_paths: int = MAX_PATHS) -> Outcome:
    """Pass if the postcondition is confirmed and the twin is refuted by a counterexample."""
    from crosshair.condition_parser import condition_from_source_text
    from crosshair.core import ConditionCheckable
    from crosshair.core_and_libs import AnalysisKind, MessageType, analyze_function
    from crosshair.options import AnalysisOptionSet

    _hide_formatted_values()
    _run_callees_as_they_are()
    counts: Counter[str] = Counter()
    options = AnalysisOptionSet(
        analysis_kind=[AnalysisKind.PEP316],
        max_iterations=max_paths,
        max_uninteresting_iterations=0,
        per_condition_timeout=CPU_SECONDS_PER_CONTRACT,
        per_path_timeout=SECONDS_PER_PATH,
        stats=counts,
    )
    clauses = re.findall(r"^\s*(\w+):(.*)$", contract.__doc__ or "", re.MULTILINE)
    checkables = analyze_function(contract, options)
    if {word for word, _ in clauses} - {"pre"} != {"post", "twin"} or not all(
        isinstance(checkable, ConditionCheckable) for checkable in checkables
    ):
        return Outcome(False, "it must have well-formed pre, post and twin lines, and no others")
    base = cast(ConditionCheckable, checkables[0])

    def claiming(kind: str) -> ConditionCheckable:
        """All lines of a kind as one postcondition, so that the paths are explored once."""
        source = " and ".join(f"({text})" for word, text in clauses if word == kind)
        post = base.conditions.post[0]
        joined = condition_from_source_text(
            post.condition_type, post.filename, post.line, source, contract.__globals__
        )
        return replace(base, conditions=replace(base.conditions, post=[joined]))

    claim, twin = claiming("post"), claiming("twin")
    accepted, verdict = {MessageType.CONFIRMED}, "confirmed over all"
    if is_searched(contract):
        claim = replace(claim, options=replace(claim.options, max_iterations=SEARCHED_PATHS))
        accepted, verdict = {MessageType.CONFIRMED, MessageType.CANNOT_CONFIRM}, "searched on"

    messages = list(claim.analyze())
    paths = counts["num_paths"]
    if not messages or any(message.state not in accepted for message in messages):
        return Outcome(False, " ".join(message.message for message in messages) or "no verdict")
    messages = list(twin.analyze())
    if not messages or any(message.state != MessageType.POST_FAIL for message in messages):
        said = " ".join(message.message for message in messages)
        return Outcome(False, f"its false twin is not refuted: {said}")
    return Outcome(True, f"{verdict} {paths} paths; twin refuted")


def main(names: list[str]) -> int:
    known = contracts()
    if unknown := [name for name in names if name not in known]:
        print(f"unknown contract {unknown[0]}; choose from {', '.join(known)}", file=sys.stderr)
        return 2
    failed = False
    for name in names or known:
        began = process_time()
        outcome = judge(known[name])
        word = "ok" if outcome.passed else "FAILED"
        print(f"{word} {name}: {outcome.detail} ({process_time() - began:.1f} s)", flush=True)
        failed |= not outcome.passed
    return int(failed)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
