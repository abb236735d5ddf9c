import shutil

import pytest
import structlog

from poteau.jobs.backend import open_backend
from poteau.jobs.config import Config
from tests.e2e.dashboard.browser import NO_CHROMIUM, chromium, find_chromium, open_page, scale_loads
from tests.integration.services import Installation


@pytest.fixture(scope="module")
def browser():
    """For a module, not the session: while Playwright runs, no other test can start an event loop."""
    if find_chromium() is None:
        pytest.skip(NO_CHROMIUM)
    with chromium() as running:
        yield running


@pytest.fixture
def visit(browser):
    """Opens pages. An error in the console or a request to another host fails the test, unless it clears `faults`."""
    pages = []

    def visit(url, path="/", **options):
        pages.append(open_page(browser, url, **options))
        pages[-1].goto(path)
        return pages[-1]

    yield visit
    faults = [fault for page in pages for fault in page.faults]
    for page in pages:
        page.context.close()
    assert faults == []


@pytest.fixture(scope="session")
def overloaded(small_building, tmp_path_factory):
    """The small building, with two columns under many times their load."""
    folder = shutil.copytree(small_building, tmp_path_factory.mktemp("overloaded"), dirs_exist_ok=True)
    scale_loads(small_building / "loads.csv", folder / "loads.csv", {"A2-L0": 12, "B1-L1": 20})
    return folder


@pytest.fixture(scope="session")
def api(tmp_path_factory):
    """A client of one `poteau serve` with no tokens, for the tests that need nothing else."""
    with Installation(tmp_path_factory.mktemp("served")) as installation, installation.serve() as client:
        yield client


@pytest.fixture(scope="session")
def checked(api, overloaded):
    """The id of a finished check of the overloaded building."""
    return api.wait(api.start(overloaded, "overloaded", only="results,schedule"))["id"]


@pytest.fixture
def backend(tmp_path):
    """Of a test's own installation, whose stages it runs by hand."""
    with structlog.testing.capture_logs(), open_backend(Config(data_dir=tmp_path / "data")) as opened:
        yield opened
