"""Runs what a page needs of a stranger's files, or of two whole models, outside the web process."""

import atexit
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache

from poteau.jobs.config import Config
from poteau.jobs.process.child import Child


@contextmanager
def apart(config: Config, *preload: str) -> Iterator[Child]:
    """One caller at a time. The child keeps `preload` loaded, and each job runs in a fork that frees its memory."""
    turn, child = _child(config, preload)
    with turn:
        yield child


@cache
def _child(config: Config, preload: tuple[str, ...]) -> tuple[threading.Lock, Child]:
    child = Child(config, preload)
    atexit.register(child.close)
    return threading.Lock(), child
