import pytest
from hypothesis import HealthCheck, settings

import sage_peak.all

settings.register_profile(
    "seeded",
    derandomize=True,
    max_examples=12,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def default_options():
    yield
    sage_peak.options.reset()
