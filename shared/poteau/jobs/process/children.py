"""The child processes that a service's consumers share."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from poteau.jobs.process.child import Child


class Children:
    """A child takes seconds and hundreds of megabytes to load, so another starts only while all the others are busy."""

    def __init__(self, new: Callable[[], Child]) -> None:
        self._new, self._lock = new, threading.Lock()
        self._all: list[Child] = []
        self._idle: list[Child] = []

    @contextmanager
    def lent(self) -> Iterator[Child]:
        with self._lock:
            if not self._idle:
                self._all.append(self._new())
                self._idle.append(self._all[-1])
            child = self._idle.pop()
        try:
            yield child
        finally:
            self._idle.append(child)

    def serving(self, handler: Callable[..., None], *given: Any) -> Callable[..., None]:
        """A consumer's handler, which calls this one with `given`, a child, and then the message."""

        def handle(*message: Any) -> None:
            with self.lent() as child:
                handler(*given, child, *message)

        return handle

    def start_one(self, _stop: threading.Event) -> None:
        """It loads while the service waits for its first job."""
        with self.lent() as child:
            child.start()

    def close(self) -> None:
        for child in self._all:
            child.close()
