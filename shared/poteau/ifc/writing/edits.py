"""Changes to a few records of a model's text. Every other byte stays as it is."""

import re
from collections import defaultdict

from poteau.ifc.model.entity import Entity, Model
from poteau.ifc.writing.remove_additions import COMMENT, RECORD, Removal, Sweep
from poteau.ifc.writing.step_text import StepText

_TOKEN = re.compile(rb"'[^']*+'|[(),]|" + COMMENT, re.DOTALL)
_REFERENCE = re.compile(rb"'[^']*+'|#(\d+)")


def reference(entity: Entity) -> str:
    return "$" if entity is None else f"#{entity.id()}"


class Edits:
    def __init__(self, model: Model) -> None:
        self._model, self._last = model, model.get_max_id()
        self.step = StepText(self._last + 1)
        self._changed: dict[int, dict[int, str]] = defaultdict(dict)
        self._released: list[tuple[Entity, Entity]] = []

    def change(self, entity: Entity, attribute: int, value: str) -> None:
        self._changed[entity.id()][attribute] = value

    def copy(self, entity: Entity, changes: dict[int, str]) -> str:
        """A new record like this one, but for the attributes given by their place."""
        record = entity.to_string().encode("ascii", "replace").partition(b"=")[2].rstrip(b";")
        return self.step.add(_with(record, changes).decode())

    def release(self, part: Entity, user: Entity) -> None:
        """The user no longer refers to the part, which goes if nothing else does."""
        self._released.append((part, user))

    def apply(self, text: bytes) -> tuple[bytes, bytes]:
        """The old text as it becomes, and the new records."""
        added, sweep = self.step.encode(), Sweep(self._model)
        values = " ".join(value for changes in self._changed.values() for value in changes.values())
        for number in {int(found) for found in _REFERENCE.findall(added + values.encode()) if found}:
            if number <= self._last:
                sweep.holders(self._model.by_id(number)).add(0)
        for part, user in self._released:
            sweep.holders(part).discard(user.id())
        sweep.drop([part for part, _ in self._released if not sweep.holders(part)])
        return Removal(sweep.dropped, sweep.pruned).apply(RECORD.sub(self._rewrite, text)), added

    def _rewrite(self, record: re.Match[bytes]) -> bytes:
        changes = self._changed.get(int(record[1] or 0))
        return _with(record[0], changes) if changes else record[0]


def _with(record: bytes, changes: dict[int, str]) -> bytes:
    depth, cuts = 0, []
    for token in _TOKEN.finditer(record):
        depth += token[0] == b"("
        if depth == 1 and token[0] in (b"(", b",", b")"):
            cuts.append(token.start())
        depth -= token[0] == b")"
    for attribute in sorted(changes, reverse=True):
        record = record[: cuts[attribute] + 1] + changes[attribute].encode() + record[cuts[attribute + 1] :]
    return record
