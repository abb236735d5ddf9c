import contextlib
import io
import subprocess
import sys

import pytest

from poteau_cli.app import main
from poteau_cli.terminal import LANGUAGE


@pytest.fixture(scope="session")
def poteau():
    """Runs the command in this process, which spares each test the loading of the solver."""

    def run(*arguments, cwd="."):
        out, err = (io.TextIOWrapper(io.BytesIO(), "utf-8", write_through=True) for _ in range(2))
        with (
            contextlib.chdir(cwd),
            contextlib.redirect_stdout(out),
            contextlib.redirect_stderr(err),
            pytest.raises(SystemExit) as ended,
        ):
            main([str(argument) for argument in arguments])
        LANGUAGE.set("en")
        printed = (stream.buffer.getvalue().decode() for stream in (out, err))
        return subprocess.CompletedProcess(arguments, ended.value.code or 0, *printed)

    return run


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
