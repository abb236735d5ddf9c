"""What `check` shows as it goes: a bar on a terminal's standard error, and the results before the files are written."""

from collections.abc import Iterator
from contextlib import contextmanager

from rich import progress as rich
from rich.console import Console

from poteau.contracts.results import Results
from poteau.language import marked
from poteau.stages.check_model import Progress
from poteau_cli.summary import print_results
from poteau_cli.terminal import spoken

_LABELS = {
    "read": marked("Reading the model"),
    "design": marked("Designing columns"),
    "write": marked("Writing the outputs"),
}


class _Bar(Progress):
    def __init__(self, bar: rich.Progress) -> None:
        self._bar = bar

    def stage(self, name: str, total: int | None = None) -> None:
        for task in self._bar.task_ids:
            self._bar.remove_task(task)
        self._bar.add_task(spoken()(_LABELS[name]), total=total)

    def advance(self, lifts: int) -> None:
        self._bar.update(self._bar.task_ids[0], advance=lifts, refresh=True)

    def verdict(self, results: Results) -> None:
        self._bar.stop()  # While it runs, it sends what is printed to standard error.
        print_results(results)
        self._bar.start()


@contextmanager
def progress_bar() -> Iterator[Progress]:
    # No refresh thread: the design stage forks, and a fork must not copy a lock that another thread holds.
    console = Console(stderr=True)
    with rich.Progress(console=console, auto_refresh=False, transient=True, disable=not console.is_terminal) as bar:
        yield _Bar(bar)
