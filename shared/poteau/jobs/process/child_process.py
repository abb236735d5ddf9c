"""The far side of `Child`: takes jobs on standard input, and answers on standard output."""

import contextlib
import errno
import gc
import importlib
import os
import pickle
import pkgutil
import select
import shutil
import signal
import sys
import traceback
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from poteau.contracts.errors import InputError

OUT_OF_MEMORY = 77
_SHORTAGES = {errno.ENOSPC, errno.EDQUOT, errno.EFBIG, errno.EIO, errno.EROFS, errno.EMFILE, errno.ENFILE, errno.ENOMEM}
_CAN_FORK = sys.platform == "linux"


def send(stream: Any, value: object) -> None:
    data = pickle.dumps(value, pickle.HIGHEST_PROTOCOL)
    stream.write(len(data).to_bytes(8))
    stream.write(data)
    stream.flush()


def receive(stream: Any) -> Any:
    """None once the other side has gone."""
    size = int.from_bytes(stream.read(8))
    data = stream.read(size)
    return pickle.loads(data) if size and len(data) == size else None


def _attempt(answers: Any, work: Any, arguments: tuple[Any, ...], is_heard: bool) -> tuple[str, Any]:
    try:
        return "done", work(*arguments, *[lambda news: send(answers, ("news", news))] * is_heard)
    except MemoryError:
        return "memory", None
    except Exception as error:
        cause = _shortage(error) or error
        if isinstance(cause, InputError):
            return "input", (cause.cause, cause.place)
        outcome = "fault" if isinstance(cause, OSError) else "bug"
        return outcome, f"{type(cause).__name__}: {cause}\n{traceback.format_exc()}"


def _shortage(error: BaseException | None) -> OSError | None:
    """A full or broken disk behind an error. A reader that meets one blames its input, which is not at fault."""
    while error is not None:
        if isinstance(error, OSError) and error.errno in _SHORTAGES:
            return error
        error = error.__context__
    return None


def _in_fork(job: Any, answers: Any, memory: int) -> int:
    """Watches the fork's resident memory, so that it is killed whole and no caught `MemoryError` can alter a result."""
    import resource

    service = os.getppid()
    ended, alive = os.pipe()
    if (pid := os.fork()) == 0:
        try:
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            with contextlib.suppress(ValueError):  # A backstop, against growth that is quicker than the watch.
                resource.setrlimit(resource.RLIMIT_DATA, (2 * memory + 2**30,) * 2)
            loaded = {*sys.modules, *_built()}
            send(answers, _attempt(answers, *job))
            with os.fdopen(alive, "w") as report:
                report.write(" ".join(name for name in (*sys.modules, *_built()) if name not in loaded))
            os._exit(0)
        finally:
            os._exit(1)
    os.close(alive)
    while not select.select([ended], [], [], 0.02)[0]:
        resident = int(Path(f"/proc/{pid}/statm").read_text().split()[1]) * resource.getpagesize()
        if resident > memory or os.getppid() != service:
            os.kill(pid, signal.SIGKILL)
            os.waitpid(pid, 0)
            return OUT_OF_MEMORY
    with os.fdopen(ended) as report:
        needed = report.read().split()
    status = os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])
    if needed:
        _keep_ready(needed)
    return 128 - status if status < 0 else status


def _contracts() -> dict[str, Any]:
    from poteau.contracts.base import Contract

    found = Contract.__subclasses__()
    for contract in found:
        found += contract.__subclasses__()
    return {f"{contract.__module__}:{contract.__name__}": contract for contract in found}


def _built() -> list[str]:
    """The contracts that have been used. Each builds its validator at its first use."""
    return [name for name, contract in _contracts().items() if contract.__pydantic_complete__]


def _keep_ready(needed: list[str]) -> None:
    """Loads the modules and builds the validators that a fork had to, so that later forks inherit them."""
    with _loading():
        for name in needed:
            with contextlib.suppress(Exception):
                _contracts()[name].model_rebuild() if ":" in name else importlib.import_module(name)


@contextlib.contextmanager
def _loading() -> Iterator[None]:
    """What is loaded stays for good. The collector would walk it, and so copy it page by page in each fork."""
    gc.disable()
    yield
    gc.freeze()
    gc.enable()


def _preload(name: str) -> None:
    """A package brings its modules. One that cannot be loaded fails the job that needs it, and no other."""
    with contextlib.suppress(Exception):
        module = importlib.import_module(name)
        for member in pkgutil.iter_modules(getattr(module, "__path__", ()), f"{name}."):
            _preload(member.name)


def _main() -> int:
    jobs, answers = sys.stdin.buffer, os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # What a library prints must not land among the answers.
    for stop in (signal.SIGINT, signal.SIGTERM):
        signal.signal(stop, signal.SIG_IGN)  # The service drains first, and then ends this process.
    if (setup := receive(jobs)) is None:
        return 0
    sys.path[:], folder, preload, isolate, memory = setup
    try:
        with _loading():
            for name in preload:
                _preload(name)
        while (job := receive(jobs)) is not None:
            if not (isolate and _CAN_FORK):
                send(answers, _attempt(answers, *job))
            elif status := _in_fork(job, answers, memory):
                return status
    except BrokenPipeError:
        pass
    finally:
        shutil.rmtree(folder, ignore_errors=True)
    return 0


if __name__ == "__main__":
    os._exit(_main())
