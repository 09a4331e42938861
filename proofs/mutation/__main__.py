"""Runs a file's tests on each mutant, in a copy. Exits 1 on an unexplained survivor."""

import os
import resource
import shutil
import sys
import tempfile
import tomllib
from importlib import import_module
from pathlib import Path

import pytest

from proofs.mutation.mutants import mutants

ROOT = Path(__file__).parents[2]
_CHECKER = (
    "relaxation", "measures", "counting", "propagation", "dominance", "refutation", "result",
)  # fmt: skip
TRUSTED = [
    *[f"dspcert/checker/{name}.py" for name in _CHECKER],
    *[f"dspcert/model/{name}.py" for name in ("numbers", "instance", "profile", "schedule")],
    *[f"dspcert/certificate/{name}.py" for name in ("proof", "result")],
]
_DAMAGED = "tests/verified/test_differential.py::test_the_checkers_agree_on_damaged_"
_MORE_TESTS = {
    "checker": ["tests/verified/test_edges.py", _DAMAGED + "proofs_and_guessed_steps"],
    "checker/result.py": ["tests/checker/test_originals.py", _DAMAGED + "claims"],
    "certificate/proof.py": ["tests/certificate/test_exact_numbers.py"],
    "certificate/result.py": ["tests/certificate/test_real_figures.py"],
    "model/instance.py": ["tests/certificate/test_real_figures.py"],
    "model/profile.py": ["tests/model/test_long_profiles.py"],
}
_CPU_SECONDS = 20
_BYTES = 2**31


def _tests_of(file: str) -> list[str]:
    """Its own tests. A rule must also go on agreeing with the verified checker."""
    _, package, name = file.split("/")
    more = _MORE_TESTS.get(f"{package}/{name}") or _MORE_TESTS.get(package, [])
    return [f"tests/{package}/test_{name}", *more]


def _passes(tests: str) -> bool:
    """A forked process has pytest loaded already, and imports the package afresh."""
    if (child := os.fork()) == 0:
        try:
            resource.setrlimit(resource.RLIMIT_CPU, (_CPU_SECONDS, _CPU_SECONDS))
            resource.setrlimit(resource.RLIMIT_DATA, (_BYTES, _BYTES))
            for stream in (1, 2):
                os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
            options = ["-x", "--tb=no", "--assert=plain", "-p", "no:cacheprovider"]
            os._exit(pytest.main([*options, tests]))
        finally:
            os._exit(1)
    return os.waitpid(child, 0)[1] == 0


def _survivors(file: str) -> tuple[int, list[str]]:
    path, tests = Path(file), _tests_of(file)
    original = path.read_text(encoding="utf-8")

    def survives(source: str) -> bool:
        path.write_text(source, encoding="utf-8")
        for cached in path.parent.glob(f"__pycache__/{path.stem}.*"):
            cached.unlink()
        return all(map(_passes, tests))

    if not survives(original):
        sys.exit(f"the tests of {file} fail without any mutant")
    tried = list(mutants(original))
    surviving = [mutant.name for mutant in tried if survives(mutant.source)]
    if not survives(original):  # Otherwise mutants may have failed for another reason.
        sys.exit(f"the tests of {file} began to fail during the run")
    return len(tried), surviving


def main(files: list[str]) -> int:
    if unknown := set(files) - set(TRUSTED):
        sys.exit(f"{min(unknown)} is not among the trusted files: {' '.join(TRUSTED)}")
    reasons = tomllib.loads((ROOT / "proofs/mutation/harmless.toml").read_text(encoding="utf-8"))
    os.environ |= {"PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1", "OPENBLAS_NUM_THREADS": "1"}
    for library in ("numpy", "hypothesis.strategies"):
        import_module(library)
    failed = False
    with tempfile.TemporaryDirectory() as folder:
        for part in ("dspcert", "tests", "proofs"):
            shutil.copytree(ROOT / part, Path(folder, part), ignore=lambda *_: ["__pycache__"])
        shutil.copy(ROOT / "pyproject.toml", folder)
        os.chdir(folder)
        sys.path.insert(0, folder)
        sys.dont_write_bytecode = False
        for file in files or TRUSTED:
            count, surviving = _survivors(file)
            unexplained = [name for name in surviving if name not in reasons.get(file, {})]
            print(f"{file}: {count} mutants, {len(surviving)} survive", flush=True)
            for name in unexplained:
                print(f"  unexplained: {name}", flush=True)
            failed |= bool(unexplained)
        os.chdir(ROOT)
    return int(failed)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
