import os
import sys
from importlib import import_module

import pytest
from hypothesis import HealthCheck, settings

from dspcert.search.kernels import loading
from dspcert.search.lanes import STRICT_VARIABLE

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")

# A finder that crashes fails its test, also in a process that the test starts.
os.environ[STRICT_VARIABLE] = "1"


def pytest_addoption(parser):
    parser.addoption(
        "--checked-kernels",
        action="store_true",
        help="run the compiled kernels with checks of every index and of overflow",
    )


def pytest_configure(config):
    if config.getoption("--checked-kernels", default=False):
        sys.modules[loading.FAST_MODULE] = import_module(loading.CHECKED_MODULE)
    if loading.compiled().fault == loading.STALE:
        raise pytest.UsageError(f"A kernel has changed since the build. Run `{loading.REBUILD}`.")
