"""A job that crashes, hangs or swells takes nothing with it."""

import operator
import os
import signal
import sys
import time
from pathlib import Path

import pytest

from poteau.contracts.errors import InputError
from poteau.inputs.text import read_bytes
from poteau.jobs.config import Config
from poteau.jobs.process.child import Bug, Child, ChildFault, OverLimit, Unwanted
from poteau.jobs.process.children import Children

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="forks and the memory cap are for Linux")


@pytest.fixture
def child():
    child = Child(Config(job_seconds=60, job_memory_mb=100))
    yield child
    child.close()


@pytest.mark.parametrize(
    ("job", "error", "words"),
    [
        ((signal.raise_signal, signal.SIGSEGV), OverLimit, "crashed.*SIGSEGV"),
        ((os.abort,), OverLimit, "SIGABRT"),
        ((exec, "import time; held = b'x' * 300_000_000; time.sleep(50)"), OverLimit, "100 MiB of memory"),
        ((bytearray, 2**40), OverLimit, "100 MiB of memory"),
        ((signal.raise_signal, signal.SIGKILL), ChildFault, "status -9"),
        ((divmod, 1, 0), Bug, "ZeroDivisionError"),
        ((read_bytes, Path("absent.csv"), 1), InputError, "absent.csv: the file does not exist"),
    ],
)
def test_a_job_that_goes_wrong_is_told_apart_and_the_next_one_runs(child, job, error, words):
    with pytest.raises(error, match=words):
        child.run(*job)
    assert child.run(sum, [1, 2]) == 3


def test_a_job_is_stopped_at_its_deadline_or_when_nobody_wants_it(child):
    with pytest.raises(Unwanted):
        child.run(time.sleep, 50, wanted=lambda: False)
    with pytest.raises(OverLimit, match=r"longer than the limit of 0\.3 s"):
        Child(Config(job_seconds=0.3)).run(time.sleep, 50)


def test_each_job_has_a_process_of_its_own_with_no_credentials(child, monkeypatch):
    monkeypatch.setenv("POTEAU_DATABASE_URL", "postgresql://me:secret@127.0.0.1/poteau")
    assert len({os.getpid(), child.run(os.getpid), child.run(os.getpid)}) == 3
    assert child.run(os.getenv, "POTEAU_DATABASE_URL") is None
    assert child.run(print, "noise") is None


def test_what_one_job_had_to_load_is_ready_for_the_next(child):
    is_loaded = "'colorsys' in __import__('sys').modules"
    assert not child.run(eval, is_loaded)
    child.run(exec, "import colorsys")
    assert child.run(eval, is_loaded)


def test_a_second_child_starts_only_while_the_first_is_busy():
    children = Children(lambda: Child(Config()))
    with children.lent() as first, children.lent() as second:
        assert first is not second
    for _ in range(2):
        with children.lent() as again:
            assert again is first


@pytest.mark.parametrize("isolate", [True, False])
def test_a_job_is_heard_before_it_ends(isolate):
    heard, child = [], Child(Config(), isolate=isolate)
    assert child.run(operator.methodcaller("__call__", "verdict"), hear=heard.append) is None and heard == ["verdict"]
    child.close()
