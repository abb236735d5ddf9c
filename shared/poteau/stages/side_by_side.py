"""Shares a list of tasks between this process and forks of it, which inherit the results and so cost no copy."""

import os
import signal
import sys
from collections.abc import Callable, Sequence
from contextlib import ExitStack, suppress
from pathlib import Path


def side_by_side(tasks: Sequence[Callable[[], object]], processes: int) -> None:
    """Each process takes the next task when it is free. This one takes the first.

    Only this process's errors are raised. A fork that fails or is killed leaves its task undone, and the caller does
    what is missing afterwards, and so meets the error itself.
    """
    forks = min(processes, len(tasks)) - 1
    if forks < 1 or not _may_fork():
        return
    line, end = os.pipe()
    os.write(end, bytes(range(1, len(tasks))))
    os.close(end)
    with ExitStack() as cleanup:
        cleanup.callback(os.close, line)
        helpers: list[int] = []
        cleanup.callback(_kill, helpers)
        with suppress(OSError):  # With no room for another process, fewer do the work.
            for _ in range(forks):
                helpers.append(_help(tasks, line))
        tasks[0]()
        while number := os.read(line, 1):
            tasks[number[0]]()
        while helpers:
            _wait(helpers[-1])
            helpers.pop()


def _help(tasks: Sequence[Callable[[], object]], line: int) -> int:
    parent = os.getpid()
    if pid := os.fork():
        return pid
    try:
        while os.getppid() == parent and (number := os.read(line, 1)):
            tasks[number[0]]()
    finally:
        os._exit(0)


def _wait(pid: int) -> None:
    with suppress(ChildProcessError):  # A program that ignores SIGCHLD waits, and then finds no child.
        os.waitpid(pid, 0)


def _kill(helpers: list[int]) -> None:
    for pid in helpers:
        with suppress(ProcessLookupError):
            os.kill(pid, signal.SIGKILL)
        _wait(pid)


def _may_fork() -> bool:
    """A fork has none of its parent's other threads, and would wait for ever for those that Typst has started.

    OpenBLAS ends its own threads at a fork, so the threads are counted after a trial one.
    """
    if sys.platform != "linux":
        return False
    with suppress(OSError):
        if _threads() > 1:
            _wait(os.fork() or os._exit(0))
        return _threads() == 1
    return False


def _threads() -> int:
    return sum(1 for _ in Path("/proc/self/task").iterdir())
