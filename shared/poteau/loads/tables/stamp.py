"""Ties each doubt about the load files to what they hold.

Such a doubt is often about forces that reached no column, such as those of a row with a mistyped name. An acceptance of
it must lapse when they change, though the column's own loads stay the same.
"""

import hashlib
from collections.abc import Sequence
from functools import cached_property
from pathlib import Path

from poteau.contracts.column import Column
from poteau.contracts.finding import Finding
from poteau.findings.accepting import DIGEST_BYTES
from poteau.findings.wording import kind_of
from poteau.inputs.labelled import Labelled


class Stamp:
    def __init__(self, files: Sequence[Path | Labelled]) -> None:
        self._paths = [file.path if isinstance(file, Labelled) else file for file in files]

    @cached_property
    def _digest(self) -> str:
        """Whatever the files' names, and the order of their lines."""
        lines = sorted(line for path in self._paths for line in path.read_bytes().splitlines())
        return hashlib.blake2b(b"\n".join(lines), digest_size=DIGEST_BYTES).hexdigest()

    def on_finding(self, finding: Finding) -> Finding:
        if not (finding.blocking and kind_of(finding).acceptable):
            return finding
        return finding.model_copy(update={"values": finding.values | {"contents": self._digest}})

    def on_column(self, before: Column, after: Column) -> Column:
        """On the findings that the files have added."""
        added = after.findings[len(before.findings) :]
        if not any(finding.blocking for finding in added):
            return after
        return after.model_copy(update={"findings": (*before.findings, *map(self.on_finding, added))})
