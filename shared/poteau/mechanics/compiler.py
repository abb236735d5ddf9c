"""How the kernel is compiled and cached."""

import hashlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.core import event

Function = TypeVar("Function", bound=Callable[..., Any])

_SOURCES = hashlib.sha256(b"".join(path.read_bytes() for path in sorted(Path(__file__).parent.rglob("*.py"))))
_njit: Any = numba.njit
_OPTIONS = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True, "fastmath": {"contract"}}
_ANY_ORDER = {"fastmath": {"contract", "reassoc", "nsz"}}

whole = cast(Callable[[int], int], np.int64)
"""For a constant that is passed to a compiled function, which would otherwise be compiled again for that value."""


def compiled(function: Function) -> Function:
    """Compiles on first use, and keeps the machine code on disk.

    Numba notices a change only in a function's own file, not in the functions that it calls. Naming each cache entry
    after all the kernel's sources means that an upgrade can never run stale code.
    """
    function.__qualname__ += "_" + _SOURCES.hexdigest()[:8]
    return cast(Function, _njit(cache=True, **_OPTIONS)(function))


def inner(function: Function) -> Function:
    """For a function that only compiled code calls. Leaving out its bridge to Python shortens the first run."""
    return cast(Function, _njit(no_cpython_wrapper=True, **_OPTIONS)(function))


def inlined(function: Function) -> Function:
    """A short `inner` function of the innermost loops, whose code is copied into each caller."""
    return cast(Function, _njit(no_cpython_wrapper=True, forceinline=True, **_OPTIONS)(function))


def summing(function: Function) -> Function:
    """An `inner` function whose sums may run several terms at a time. Their order is fixed when it is compiled."""
    return cast(Function, _njit(no_cpython_wrapper=True, **_OPTIONS | _ANY_ORDER)(function))


class _FirstCompile(event.Listener):
    def __init__(self, announce: Callable[[], None]) -> None:
        self._announce: Callable[[], None] | None = announce

    def on_start(self, _: event.Event) -> None:
        if self._announce:
            self._announce()
        self._announce = None

    def on_end(self, _: event.Event) -> None:
        pass


@contextmanager
def announcing(announce: Callable[[], None]) -> Iterator[None]:
    """Calls `announce` once if anything inside has to be compiled, as opposed to read from the cache."""
    with event.install_listener("numba:compile", _FirstCompile(announce)):
        yield
