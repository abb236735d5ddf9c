"""What a model or a rule says bears, and how far that can be trusted."""

from collections.abc import Iterable, Sequence
from contextlib import suppress

from poteau.contracts.column import Column, Identity
from poteau.contracts.rules import NO_RULE, rule_for
from poteau.contracts.settings import Rule
from poteau.ifc.frame.materials import Fabrics, says_cladding
from poteau.ifc.frame.survey import FAULTS, predefined
from poteau.ifc.model.entity import Entity
from poteau.ifc.reading import Reading
from poteau.structure.members import BEARING, DOUBTFUL, PARTITION, Make
from poteau.structure.tolerances import HEAVIEST_STEEL_AREA

_BY_TYPE = {"SHEAR": True, "PARTITIONING": False, "MOVABLE": False, "PARAPET": False}
_THINNEST_STEEL = 100.0
"""A thinner section may be a mullion or a stud."""


class Roles:
    def __init__(self, reading: Reading, fabrics: Fabrics, rules: tuple[Rule, ...]) -> None:
        self._reading, self._fabrics = reading, fabrics
        self._rules = tuple(rule for rule in rules if rule.bearing is not None or rule.material)

    def bears(self, element: Entity) -> bool | None:
        """By a rule, else by the model. None where neither says."""
        ruled = self._rule(element).bearing
        return self._marked(element) if ruled is None else ruled

    def is_mistrusted(self, wall: Entity) -> bool:
        """Only its mark says that it bears, and its material has a name that may as well mean plasterboard."""
        rule = self._rule(wall)
        if rule.bearing is not None or self._fabrics.of(wall).substance != "unknown":
            return False
        return any(self._materials(wall)) and self._marked(wall) is True

    def ruled(self, elements: Iterable[Entity]) -> tuple[Identity, ...]:
        """Those that a rule says bear, or do not."""
        chosen = (element for element in elements if self._rules and self._rule(element).bearing is not None)
        return tuple(map(self._reading.index.identity, chosen))

    def of_columns(self, columns: Sequence[Column]) -> tuple[dict[int, int], dict[int, Make]]:
        """By step id: the role of each column that is not known to bear, and the make of each of the others."""
        facts, materials = [], {}
        for column in columns:
            with suppress(*FAULTS):
                element = self._reading.model.by_id(column.step_id)
                if element.is_a("IfcColumn") and column.section:
                    rule = self._rule(element)
                    substance = "concrete" if rule.material == "concrete" else self._fabrics.of(element).substance
                    materials[column.step_id] = self._materials(element)
                    facts.append((column, substance, rule.bearing, self._marked(element)))
        # Some programs mark every column as not bearing, and some name no material at all.
        discerning = any(mark is not False for *_, mark in facts)
        named = any(substance == "concrete" for _, substance, *_ in facts)
        cladding = {column.step_id for column, *_ in facts if _is_cladding(column, materials[column.step_id])}
        roles, makes = {}, {}
        for column, substance, ruled, mark in facts:
            said = ruled if ruled is not None else mark if discerning else None
            role = _column_role(column, substance, said, named)
            if column.step_id in cladding and not ruled and len(cladding) < len(facts):
                role = min(role, DOUBTFUL)
            if role == BEARING:
                makes[column.step_id] = Make(materials[column.step_id], bool(said), bool(ruled))
            else:
                roles[column.step_id] = role
        return roles, makes

    def _materials(self, element: Entity) -> frozenset[str]:
        return frozenset(material.name for material in self._reading.materials.materials(element))

    def _rule(self, element: Entity) -> Rule:
        return rule_for(self._reading.index.identity(element), self._rules) if self._rules else NO_RULE

    def _marked(self, element: Entity) -> bool | None:
        sets = (found for found in self._reading.index.property_sets(element) if found.name.endswith("Common"))
        values = (item.value for found in sets for item in found.properties if item.name == "LoadBearing")
        by_type = _BY_TYPE.get(predefined(element))
        mark = next((value for value in values if isinstance(value, bool)), by_type)
        # A partition that is marked as bearing contradicts itself.
        return None if mark and by_type is False else mark


def post_role(substance: str, said: bool | None) -> int:
    """Of an upright element, by its material and its mark alone."""
    if substance in ("other", "cutter"):
        return DOUBTFUL if said else PARTITION
    if said is None:
        return DOUBTFUL
    return BEARING if said else DOUBTFUL if substance == "concrete" else PARTITION


def _is_cladding(column: Column, materials: frozenset[str]) -> bool:
    """By its name, its type's, or those of all its materials."""
    named = says_cladding(column.name or "") or says_cladding(column.type_name or "")
    return named or (bool(materials) and all(map(says_cladding, materials)))


def _column_role(column: Column, substance: str, said: bool | None, named: bool) -> int:
    assert column.section
    skipped = column.excluded is not None and column.excluded.status == "skipped"
    if said is None:
        width, depth = column.section.extents
        # A steel column is a profile. A solid block of steel is a casing, drawn without its hollow.
        profile = min(width, depth) >= _THINNEST_STEEL and column.section.area < HEAVIEST_STEEL_AREA * width * depth
        steel = substance == "steel" and profile
        concrete = substance in ("concrete", "composite", "lightweight") and not skipped
        if steel or concrete or (column.excluded is None and not named):
            return BEARING
    role = post_role(substance, said)
    return max(role, DOUBTFUL) if column.excluded is None else role
