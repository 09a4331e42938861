import pytest
from hypothesis import HealthCheck, settings

from dspcert.search.kernels import loading

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_configure(config):
    if loading.compiled().fault == loading.STALE:
        raise pytest.UsageError(f"A kernel has changed since the build. Run `{loading.REBUILD}`.")
