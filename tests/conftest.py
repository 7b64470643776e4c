import pytest
from hypothesis import HealthCheck, settings
from sage.all import set_random_seed

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def seeded():
    set_random_seed(0)
