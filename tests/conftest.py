import os
from pathlib import Path

import pytest
from hypothesis import settings

SHARED = Path(__file__).resolve().parents[2] / "shared"

# The tests run side by side, and a second thread of BLAS then spins for longer than their small matrices take.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=40)
settings.load_profile("seeded")


def pytest_runtest_setup(item):
    if item.get_closest_marker("corpus") and not (SHARED / "corpus").is_dir():
        pytest.skip("the reference material in ../shared is absent")


@pytest.fixture(scope="session")
def shared():
    """The reference material beside the checkout. Tests that use it carry the `corpus` marker."""
    return SHARED
