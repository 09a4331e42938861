import subprocess
import sys
from pathlib import Path

import pytest


@pytest.mark.skipif(sys.platform != "linux", reason="the caps need Linux")
def test_every_reader_gives_a_verdict_or_a_refusal_within_the_caps():
    command = [sys.executable, "-m", "tests.formats.fuzzer", "0", "600"]
    done = subprocess.run(command, cwd=Path(__file__).parents[2], capture_output=True, text=True)
    assert (done.returncode, done.stdout, done.stderr) == (0, "", "")
