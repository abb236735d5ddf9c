"""Ties each doubt about given forces to all that was given.

Such a doubt is often about forces that reached no column, such as those of a row with a mistyped name. An acceptance of
it must lapse when they change, though the column's own loads stay the same.
"""

from collections.abc import Iterable, Sequence
from functools import cached_property
from pathlib import Path

from poteau.contracts.column import Column
from poteau.contracts.finding import Finding
from poteau.findings.accepting import digest
from poteau.findings.wording import kind_of
from poteau.inputs.labelled import Labelled


class Stamp:
    def __init__(self, lines: Iterable[bytes]) -> None:
        """`lines` are read only if there is a doubt, and their order does not count."""
        self._lines = lines

    @classmethod
    def of_files(cls, files: Sequence[Path | Labelled]) -> "Stamp":
        paths = (file.path if isinstance(file, Labelled) else file for file in files)
        return cls(line for path in paths for line in path.read_bytes().splitlines())

    @cached_property
    def _digest(self) -> str:
        return digest(b"\n".join(sorted(self._lines)))

    def on_finding(self, finding: Finding) -> Finding:
        if not (finding.blocking and kind_of(finding).acceptable):
            return finding
        return finding.model_copy(update={"values": finding.values | {"contents": self._digest}})

    def on_column(self, before: Column, after: Column) -> Column:
        """On the findings that reading the forces has added."""
        added = after.findings[len(before.findings) :]
        if not any(finding.blocking for finding in added):
            return after
        return after.model_copy(update={"findings": (*before.findings, *map(self.on_finding, added))})
