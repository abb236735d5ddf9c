"""Follows a page of the manual as its reader would.

A block that follows a line "`NAME`:" is saved as that file, and one that follows "Add to `NAME`:" is appended to it.
A `sh` block is run. A `text` block holds lines that the commands before it must print, in that order, with `…` for
whatever may vary.
"""

import re
import shlex
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

from tests.e2e.command import run_poteau

DOCS = Path(__file__).resolve().parents[2] / "docs"
_BLOCK = re.compile(r"(?:^(Add to )?`([\w.-]+)`:\n\n)?^```(\w*)\n(.*?)^```$", re.M | re.S)


class Block(NamedTuple):
    appended: bool
    file: str
    language: str
    text: str


def blocks(page):
    return [Block(bool(added), *rest) for added, *rest in _BLOCK.findall((DOCS / page).read_text("utf-8"))]


def worked_examples(page):
    """Of a reference page: its files, and only the commands whose output it shows."""
    found = blocks(page)
    following = [block.language for block in found[1:]]
    return [b for b, then in zip(found, [*following, ""], strict=True) if b.language != "sh" or then == "text"]


class Reader:
    """Works in a folder. `poteau serve` starts the installation, which has its own port, folder and broker."""

    def __init__(self, folder, installation=None):
        self._folder, self._installation = folder, installation
        self._printed, self._codes = "", []

    def follow(self, steps):
        for block in steps:
            if block.file:
                with (self._folder / block.file).open("a" if block.appended else "w", encoding="utf-8") as file:
                    file.write(block.text)
            elif block.language == "sh":
                done = [self._run(shlex.split(line, comments=True)) for line in block.text.splitlines()]
                self._printed = "".join(one.stdout for one in done if one)
                self._codes = [one.returncode for one in done if one]
                assert set(self._codes) <= {0, 1}, [one.stderr for one in done if one]
            elif block.language == "text":
                self._expect(block.text)

    def _run(self, words):
        match words:
            case ["export", assignment]:
                # The reader's own server is never used: the installation must have one in its place.
                assert assignment.partition("=")[0] in self._installation.environment
                return None
            case ["poteau", "serve"]:
                self._installation.serve().close()
                return None
            case ["poteau", "submit", *arguments]:
                return run_poteau("submit", *arguments, "--url", self._installation.url, cwd=self._folder)
            case ["poteau", *arguments]:
                return run_poteau(*arguments, cwd=self._folder)
            case ["python", script]:
                return self._python(script)
        raise AssertionError(f"the reader does not know the command {words}")

    def _python(self, script):
        own = {"POTEAU_URL": self._installation.url, "no_proxy": "127.0.0.1"}
        environment = self._installation.environment | own
        options = {"cwd": self._folder, "env": environment, "capture_output": True, "encoding": "utf-8", "timeout": 600}
        done = subprocess.run([sys.executable, script], **options)
        assert done.returncode == 0, done.stderr
        return done

    def _expect(self, shown):
        printed = (" ".join(line.split()) for line in self._printed.splitlines())
        for line in filter(None, (" ".join(line.split()) for line in shown.splitlines())):
            pattern = re.compile(".*".join(map(re.escape, line.split("…"))))
            assert any(map(pattern.fullmatch, printed)), f"the page shows '{line}', but it printed:\n{self._printed}"
        assert (1 in self._codes) == bool(re.search(r"\d+ (fail|unchecked)", shown)), self._codes
