"""Runs the `poteau` command in this process, which spares each run the loading of the solver."""

import contextlib
import io
import subprocess

from poteau_cli.app import main
from poteau_cli.terminal import LANGUAGE


def run_poteau(*arguments, cwd="."):
    out, err = (io.TextIOWrapper(io.BytesIO(), "utf-8", write_through=True) for _ in range(2))
    code = 0
    with contextlib.chdir(cwd), contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
        try:
            main([str(argument) for argument in arguments])
        except SystemExit as ended:
            code = ended.code or 0
        finally:
            LANGUAGE.set("en")
    return subprocess.CompletedProcess(arguments, code, *(stream.buffer.getvalue().decode() for stream in (out, err)))
