"""Takes out of a model's text what an earlier run put in, and nothing that the user's work still rests on."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from poteau.ifc.bars.signed import sort_signed_bars
from poteau.ifc.model.entity import Entity, Model
from poteau.ifc.model.units import Units
from poteau.ifc.writing.fingerprint import NAMES_SET, PITCH_SET, RESULTS_SET, SIGNATURE

COMMENT = rb"/\*.*?(?:\*/|\Z)"
"""One that is never closed runs to the end, so that the text is not searched again from each later opening."""
_SKIPPED = rb"'[^']*+'|" + COMMENT
RECORD = re.compile(
    _SKIPPED + rb"|#(\d++)\s*+=(?:[^;'/]++|" + _SKIPPED + rb"|/)*+;(?:[ \t]*+\r?\n)?",
    re.DOTALL,
)
_REFERENCES = re.compile(_SKIPPED + rb"|\(\s*+(#\d++(?:\s*+,\s*+#\d++)*+)\s*+\)", re.DOTALL)
_ORNAMENTS = ("IfcStyledItem", "IfcPresentationLayerAssignment", "IfcPresentationLayerWithStyle")
"""They point at geometry without needing it to stay."""


class Removal(NamedTuple):
    dropped: set[int]
    pruned: dict[int, set[int]]
    """Records that stay, with what must leave their lists."""

    def apply(self, text: bytes) -> bytes:
        return RECORD.sub(self._rewrite, text) if self.dropped else text

    def _rewrite(self, record: re.Match[bytes]) -> bytes:
        step_id = int(record[1] or 0)
        if step_id in self.dropped:
            return b""
        if step_id not in self.pruned:
            return record[0]

        def prune(found: re.Match[bytes]) -> bytes:
            if not found[1]:
                return found[0]
            members = [member.strip() for member in found[1].split(b",")]
            return b"(%b)" % b",".join(member for member in members if int(member[1:]) not in self.pruned[step_id])

        return _REFERENCES.sub(prune, record[0])


def remove_additions(model: Model, units: Units, displaced: Iterable[Entity] = ()) -> Removal:
    """Results, cages that nobody has edited, and the `displaced` bars, with all that only they use."""
    sweep = Sweep(model)
    results = (
        found
        for found in model.by_type("IfcPropertySet")
        if _is_signed(found) and (found.Name in (PITCH_SET, NAMES_SET) or (found.Name or "").startswith(RESULTS_SET))
    )
    idle_types = (kind for kind in model.by_type("IfcTypeProduct") if _is_signed(kind) and not sweep.holders(kind))
    sweep.drop([*results, *idle_types, *sort_signed_bars(model, units).untouched, *displaced])
    return Removal(sweep.dropped, sweep.pruned)


def _is_signed(entity: Entity) -> bool:
    return bool(entity.get_argument(3) == SIGNATURE)


class Sweep:
    """Reference counting: an entity goes when the last one that needs it has gone."""

    def __init__(self, model: Model) -> None:
        self._model = model
        self.dropped: set[int] = set()
        self.pruned: dict[int, set[int]] = {}
        self._holders: dict[int, set[int]] = {}
        self._followers: dict[int, list[Entity]] = {}
        self._members: dict[int, list[set[int]]] = {}

    def drop(self, pending: list[Entity]) -> None:
        while pending:
            entity = pending.pop()
            if (step_id := entity.id()) in self.dropped:
                continue
            self.holders(entity)
            self.dropped.add(step_id)
            pending += [each for each in self._followers.pop(step_id) if self._is_left_empty(each, step_id)]
            if not entity.is_a("IfcRelationship") or _is_signed(entity):
                pending += [part for part in self._model.traverse(entity, 1)[1:] if self._is_freed(part, step_id)]

    def holders(self, entity: Entity) -> set[int]:
        """What keeps an entity in the model. Whatever else refers to it only follows it."""
        if (step_id := entity.id()) not in self._holders:
            holders, followers = self._holders.setdefault(step_id, set()), self._followers.setdefault(step_id, [])
            rooted, typed = entity.is_a("IfcRoot"), entity.is_a("IfcTypeObject")
            for user in self._model.get_inverse(entity):
                kind = user.is_a()
                ornament = kind in _ORNAMENTS and not entity.is_a().endswith(("Style", "StyleAssignment"))
                if rooted or ornament:
                    followers.append(user)
                if not ornament and (not typed or kind == "IfcRelDefinesByType"):
                    holders.add(user.id())
        return self._holders[step_id]

    def _is_freed(self, part: Entity, user: int) -> bool:
        if not part.id() or part.id() in self.dropped or part.is_a("IfcRepresentationContext"):
            return False
        if part.is_a("IfcRoot") and (part.is_a("IfcProduct") or not _is_signed(part)):
            return False
        holders = self.holders(part)
        holders.discard(user)
        return not holders

    def _is_left_empty(self, follower: Entity, gone: int) -> bool:
        """Strikes an entity from a follower's lists. True if the follower has lost its point."""
        if (step_id := follower.id()) in self.dropped:
            return False
        if step_id not in self._members:
            lists = (value for value in follower if isinstance(value, tuple))
            self._members[step_id] = [{member.id() for member in value if hasattr(member, "id")} for value in lists]
        members = next((members for members in self._members[step_id] if gone in members), set())
        members.discard(gone)
        self.pruned.setdefault(step_id, set()).add(gone)
        return not members and not follower.is_a("IfcObjectDefinition")
