"""The statements that are proved in Coq for all sizes, and the rechecking of those proofs."""

import shutil
import subprocess
from collections.abc import Mapping
from functools import cached_property
from pathlib import Path
from random import Random

from attrs import frozen

from dspcert.model import InputError
from dspcert.reproduce.evidence import Check, Seen, expect

THEOREMS: Mapping[int, str] = {
    4: "LowerBounds.proposition_4",
    6: "Filling.lemma_6",
    7: "Filling.corollary_7",
    9: "TallTasks.lemma_9",
    12: "Filling.lemma_12",
    18: "LeftPushing.lemma_18",
    19: "LeftPushing.lemma_19",
}

BESIDE_THE_PACKAGE = Path(__file__).parents[2] / "proofs" / "coq"


@frozen
class Development:
    """The folder proofs/coq of a clone. It is built at most once."""

    folder: Path

    @cached_property
    def build(self) -> subprocess.CompletedProcess[str]:
        command = ["bash", str(self.folder.absolute() / "build")]
        return subprocess.run(command, capture_output=True, text=True, check=False)

    def require_usable(self) -> None:
        """A missing tool or folder is an error in the request, and no verdict on a statement."""
        if not all((self.folder / name).is_file() for name in ("build", "Problem.v")):
            raise InputError(
                f"the Coq proofs are not in {self.folder}; "
                "give --coq the folder proofs/coq of a clone of dspcert"
            )
        if missing := [tool for tool in ("coqc", "bash") if shutil.which(tool) is None]:
            raise InputError(
                f"--coq needs Coq 8.16 and bash, but {missing[0]} is not installed; "
                "on Debian 12, run: sudo apt-get install coq"
            )


def coq_checks(number: int, development: Development | None) -> list[Check]:
    """The Coq proof of a statement, if it has one. It is only named unless it can be rechecked."""
    if (theorem := THEOREMS.get(number)) is None:
        return []
    claim = f"{theorem} proves it for all sizes, apart from any running time"
    if development is None:
        return [Check("coq", claim)]

    def run(_: Random) -> Seen:
        build = development.build
        expect(build.returncode == 0, " ".join(build.stderr.split())[-400:])
        is_listed = f"proved, with no assumption: {theorem}" in build.stdout.splitlines()
        expect(is_listed, "the build does not have this theorem")
        return Seen("rechecked in this run, with no assumption")

    return [Check("coq", claim, run)]
