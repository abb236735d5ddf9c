"""Runs a service's heavy work in another process, under a cap on time and memory.

A crash or a runaway then ends one job and not the service, and the service's own threads stay free for heartbeats.
"""

import contextlib
import os
import queue
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import IO, Any, TypeVar

from poteau.contracts.errors import InputError
from poteau.jobs.config import Config
from poteau.jobs.process import child_process
from poteau.jobs.process.scratch import Scratch
from poteau.language import say

Result = TypeVar("Result")
_CRASHES = {getattr(signal, name, None) for name in ("SIGSEGV", "SIGABRT", "SIGBUS", "SIGFPE", "SIGILL")}
_LOOK_SECONDS = 1.0


class OverLimit(Exception):
    """The job took too much time or memory, or crashed its process. Another try would do the same."""


class Unwanted(Exception):
    """The job was stopped because nobody waits for it any more."""


class ChildFault(Exception):
    """The job met an error of the system, or its process was killed from outside."""


class Bug(ChildFault):
    """The job raised an error that waiting is not likely to cure."""


class Child:
    """One process, started on first use and again after it ends. It loads the modules in `preload` once.

    With `isolate`, each job runs in a fork of it, which costs milliseconds and leaves nothing behind for the next.
    """

    def __init__(self, config: Config, preload: Sequence[str] = (), *, isolate: bool = True) -> None:
        self._config, self._preload, self._isolate = config, list(preload), isolate
        self._process: subprocess.Popen[bytes] | None = None
        self._answers: queue.SimpleQueue[Any] = queue.SimpleQueue()
        self._scratch: Scratch | None = None

    @contextlib.contextmanager
    def scratch(self) -> Iterator[Path]:
        """A private folder for one job."""
        self.start()
        with tempfile.TemporaryDirectory(dir=self._folder(), ignore_cleanup_errors=True) as folder:
            yield Path(folder)

    def run(
        self,
        work: Callable[..., Result],
        *arguments: Any,
        wanted: Callable[[], bool] = lambda: True,
        hear: Callable[[Any], None] | None = None,
    ) -> Result:
        """Gives what `work` returns, and raises the `InputError` that it raises. `wanted` is asked every second.

        With `hear`, the work gets a last argument: a function whose value is handed to `hear`, while the work goes on.
        """
        process = self.start()
        try:
            with contextlib.suppress(BrokenPipeError):
                child_process.send(process.stdin, (work, arguments, hear is not None))
            outcome, value = self._wait(wanted, hear) or self._death(process)
        except BaseException:
            self.close()
            raise
        if outcome == "done":
            return value
        if outcome == "input":
            raise InputError(*value)
        self.close()
        if outcome == "memory":
            raise OverLimit(
                say("it needed more than the limit of {limit:,} MiB of memory", limit=self._config.job_memory_mb)
            )
        if outcome == "ended" and -value in _CRASHES:
            raise OverLimit(
                say("it crashed the process that handled it ({signal})", signal=signal.Signals(-value).name)
            )
        if outcome == "bug":
            raise Bug(value)
        raise ChildFault(f"the child process ended with status {value}" if outcome == "ended" else value)

    def close(self) -> None:
        if process := self._process:
            self._process = None
            with contextlib.suppress(OSError):
                os.killpg(process.pid, signal.SIGKILL) if os.name == "posix" else process.kill()
            process.wait()
            with contextlib.suppress(OSError):
                process.stdin and process.stdin.close()
        if scratch := self._scratch:
            self._scratch = None
            scratch.close()

    def _folder(self) -> Path:
        self._scratch = self._scratch or Scratch()
        self._scratch.path.mkdir(mode=0o700, exist_ok=True)  # A cleaner of old temporary files may have been by.
        return self._scratch.path

    def _wait(self, wanted: Callable[[], bool], hear: Callable[[Any], None] | None) -> Any:
        deadline = time.monotonic() + self._config.job_seconds
        while (left := deadline - time.monotonic()) > 0:
            with contextlib.suppress(queue.Empty):
                answer = self._answers.get(timeout=min(left, _LOOK_SECONDS))
                if not (hear and answer and answer[0] == "news"):
                    return answer
                hear(answer[1])
            if not wanted():
                raise Unwanted
        raise OverLimit(say("it took longer than the limit of {limit:g} s", limit=self._config.job_seconds))

    @staticmethod
    def _death(process: subprocess.Popen[bytes]) -> tuple[str, Any]:
        status = process.wait(60)
        if status == child_process.OUT_OF_MEMORY:
            return "memory", status
        return "ended", 128 - status if status > 128 else status

    def start(self) -> subprocess.Popen[bytes]:
        """Unless it is running. It does not wait for the modules to load."""
        if self._process and self._process.poll() is not None:
            self.close()
        folder = str(self._folder())
        if self._process is None:
            # The process that parses strangers' files has no use for credentials.
            env = {name: value for name, value in os.environ.items() if not name.startswith(("POTEAU_", "AWS_", "PG"))}
            env |= {"TMPDIR": folder, "OPENBLAS_NUM_THREADS": "1", "MALLOC_ARENA_MAX": "2"}
            command = [sys.executable, "-P", "-m", child_process.__name__]
            pipe = subprocess.PIPE
            self._process = subprocess.Popen(command, stdin=pipe, stdout=pipe, env=env, start_new_session=True)
            self._answers = queue.SimpleQueue()
            threading.Thread(target=_listen, args=(self._process.stdout, self._answers), daemon=True).start()
            setup = (sys.path, folder, self._preload, self._isolate, self._config.job_memory_mb * 2**20)
            child_process.send(self._process.stdin, setup)
        return self._process


def _listen(stream: IO[bytes], answers: queue.SimpleQueue[Any]) -> None:
    try:
        with stream:
            while (answer := child_process.receive(stream)) is not None:
                answers.put(answer)
    finally:
        answers.put(None)
