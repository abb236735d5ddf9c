import subprocess
import sys

import pytest

from tests.e2e.command import run_poteau


@pytest.fixture(scope="session")
def poteau():
    return run_poteau


@pytest.fixture(scope="session")
def poteau_process():
    """Runs the command as a user would."""

    def run(*arguments, cwd=None):
        command = [sys.executable, "-m", "poteau_cli", *map(str, arguments)]
        done = subprocess.run(command, capture_output=True, encoding="utf-8", cwd=cwd, timeout=600)
        assert "Traceback" not in done.stderr, done.stderr
        return done

    return run


@pytest.fixture(scope="session")
def small_building(tmp_path_factory):
    """A folder with the model, loads and settings of a two-storey example."""
    from poteau.example.write_example import write_example

    folder = tmp_path_factory.mktemp("building")
    write_example(folder, bays=(2, 2), storeys=2)
    return folder
