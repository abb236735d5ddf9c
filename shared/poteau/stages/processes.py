"""Shares a list of tasks out between processes."""

import gc
import multiprocessing
import sys
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from typing import Any, TypeVar

from threadpoolctl import threadpool_limits

from poteau.design.warm_up import warm_up
from poteau.stages.cores import cores

Task = TypeVar("Task")
Outcome = TypeVar("Outcome")

# A forked process inherits the loaded solver. One that is spawned has to load it again, which takes a second or two.
_START, _LEAST_TO_SHARE = ("fork", 100) if sys.platform == "linux" else ("spawn", 1500)
_PARTS_EACH = 128
"""Of the tasks, for each process: enough that none waits long for another at the end."""
_work: list[Any] = []
"""In a worker: the function, and the tasks."""


def workers_for(lifts: int, asked: int | None) -> int:
    """Every core, unless a number is asked for, or there are too few lifts to repay the start."""
    return asked or (cores() if lifts >= _LEAST_TO_SHARE else 1)


def each(function: Callable[[Task], Outcome], tasks: Sequence[Task], workers: int) -> Iterator[Outcome]:
    """In the order of the tasks. The matrices are small, and a second thread of BLAS would only spin."""
    with threadpool_limits(1):
        if (workers := min(workers, len(tasks))) <= 1:
            yield from map(function, tasks)
            return
        warm_up()
        pool = ProcessPoolExecutor(workers, multiprocessing.get_context(_START), _start, (function, tasks))
        try:
            yield from pool.map(_do, range(len(tasks)), chunksize=1 + len(tasks) // (_PARTS_EACH * workers))
        finally:
            pool.shutdown(cancel_futures=True)


def _start(*work: Any) -> None:
    """What a fork inherits stays shared with its parent for as long as the collector leaves it alone."""
    gc.freeze()
    _work[:] = work


def _do(index: int) -> Any:
    function, tasks = _work
    return function(tasks[index])
