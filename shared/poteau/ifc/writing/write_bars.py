"""Writes a lift's bars: one IfcReinforcingBar for each set, with one mapped item for each bar."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from poteau.contracts.bar_set import BarSet
from poteau.contracts.results import ColumnResult
from poteau.ifc.model.entity import Array
from poteau.ifc.writing.additions import Additions
from poteau.ifc.writing.fingerprint import BARS_SET, FINGERPRINT, SetPrint, cage_print, set_print
from poteau.ifc.writing.step_text import label, listed, real
from poteau.ifc.writing.write_bar_types import BarType, ifc_role, write_bar_type

Copy = tuple[float, float, float, float]
"""The X, Y and Z of one bar of a set, then its turn in degrees."""
_BENDING_SETS = {"IFC2X3": "Pset_ReinforcingBarBendingsBS8666Common", "IFC4": "Pset_ReinforcingBarCommon"}


class Container(NamedTuple):
    """The storey, or other part of the building, that holds a lift's bars."""

    reference: str | None
    seed: str
    placement: str
    from_world: Array


class _Set(NamedTuple):
    """What all equal sets of bars have in common."""

    kind: BarType
    name: str
    items: str
    fingerprint: SetPrint
    quantities: str
    relationships: dict[str, list[list[str]]]
    """For each grade of steel, the members of the relationships that such a bar joins."""


class BarWriter:
    def __init__(self, additions: Additions) -> None:
        self._additions, self._step = additions, additions.step
        self._types: dict[tuple[object, ...], BarType] = {}
        self._sets: dict[tuple[object, ...], _Set] = {}
        self._axes: dict[float, list[str]] = {}
        self._operators: dict[Copy, str] = {}

    def write(self, lift: ColumnResult, seed: str, container: Container, hosted: bool) -> None:
        """`hosted` is false for a lift that has no element in the model."""
        assert lift.placement is not None
        additions, step = self._additions, self._step
        own = np.array([(*lift.placement.origin, 1), (*lift.placement.y_axis, 0), (*lift.placement.x_axis, 0)])
        origin, x_axis, z_axis = (own @ container.from_world.T)[:, :3].tolist()
        axes = step.axes(additions.scaled(origin), step.direction(z_axis), step.direction(x_axis))
        sets = [self._set_of(bar_set) for bar_set in lift.bar_sets]
        fingerprint = cage_print([each.fingerprint for each in sets], origin, x_axis, z_axis)
        properties = additions.properties(
            {"Column": lift.global_id, "Lift": lift.lift + 1, "Preliminary": lift.preliminary, FINGERPRINT: fingerprint}
        )
        signature = additions.property_set(seed, BARS_SET, properties)
        repeats: dict[str, int] = {}
        for bar_set, shared in zip(lift.bar_sets, sets, strict=True):
            name = f"{bar_set.role} {bar_set.shape.mark}"
            repeats[name] = repeats.get(name, 0) + 1
            placement = step.add(f"IFCLOCALPLACEMENT({container.placement},{axes})")
            bar = self._occurrence(f"{seed} {name} {repeats[name]}", lift, bar_set, shared, placement)
            additions.relate("IFCRELDEFINESBYPROPERTIES", seed + BARS_SET, bar, signature)
            if hosted:
                additions.relate("IFCRELASSIGNSTOPRODUCT", seed, bar, f"#{lift.step_id}")
            if container.reference:
                additions.relate("IFCRELCONTAINEDINSPATIALSTRUCTURE", container.seed, bar, container.reference)

    def _occurrence(self, seed: str, lift: ColumnResult, bar_set: BarSet, shared: _Set, placement: str) -> str:
        additions, step, shape = self._additions, self._step, bar_set.shape
        old, steel = additions.schema == "IFC2X3", lift.steel_of(bar_set.role) or "Reinforcing steel"
        body = step.add(f"IFCSHAPEREPRESENTATION({additions.context},'Body','MappedRepresentation',{shared.items})")
        representation = step.add(f"IFCPRODUCTDEFINITIONSHAPE($,$,({body}))")
        grade, role = (label(steel), f".{ifc_role(bar_set.role, 'IFC2X3')}.,.TEXTURED.") if old else ("$", "$,$")
        attributes = f"$,{placement},{representation},'{shape.mark}',{grade},{shared.kind.sizes},{role}"
        bar = additions.root("IFCREINFORCINGBAR", seed, shared.name + " (preliminary)" * lift.preliminary, attributes)
        if steel in shared.relationships:
            for members in shared.relationships[steel]:
                members.append(bar)
        else:
            shared.relationships[steel] = [*self._describe(bar, bar_set, shared, steel)]
        return bar

    def _describe(self, bar: str, bar_set: BarSet, shared: _Set, steel: str) -> Iterator[list[str]]:
        """Gives a bar its type, its material and its standard sets. Yields the members of each relationship."""
        additions, kind, shape = self._additions, shared.kind, bar_set.shape
        old = additions.schema == "IFC2X3"
        yield additions.relate("IFCRELDEFINESBYTYPE", kind.seed, bar, kind.reference)
        material = self._step.share(f"IFCMATERIAL({label(steel)}{'' if old else ',$,' + label('steel')})")
        yield additions.relate("IFCRELASSOCIATESMATERIAL", steel, bar, material)
        quantities = "BaseQuantities" if old else "Qto_ReinforcingElementBaseQuantities"
        amount = f"{bar_set.count} {shape.mark} {shape.cutting_length}"
        yield additions.define(bar, amount, quantities, shared.quantities, "IFCELEMENTQUANTITY")
        if kind.bending:
            yield additions.define(bar, kind.seed, _BENDING_SETS[additions.schema], kind.bending)

    def _set_of(self, bar_set: BarSet) -> _Set:
        """By plain values, which are far quicker to hash and to compare than the record."""
        shape = bar_set.shape
        key = (bar_set.role, shape.mark, shape.diameter, shape.path, bar_set.positions, bar_set.levels, bar_set.mass_kg)
        return self._sets.get(key) or self._sets.setdefault(key, self._prepare(bar_set))

    def _prepare(self, bar_set: BarSet) -> _Set:
        shape = bar_set.shape
        key = (bar_set.role, shape.mark, shape.path)
        if key not in self._types:
            self._types[key] = write_bar_type(self._additions, bar_set.role, shape)
        kind = self._types[key]
        copies = [(y, z, x + level, turn) for level in bar_set.levels for x, y, z, turn in bar_set.positions]
        items = listed([self._item(kind.geometry, copy) for copy in copies])
        name = f"{bar_set.count}Ø{shape.diameter:g} {bar_set.role}, mark {shape.mark}"
        return _Set(kind, name, items, set_print(shape.diameter, kind.pieces, copies), self._quantities(bar_set), {})

    def _item(self, geometry: str, copy: Copy) -> str:
        step, operator = self._step, self._operators.get(copy)
        if operator is None:
            (x, y, z), text = self._turned_axes(copy[3]), self._additions.coordinate
            origin = step.share(f"IFCCARTESIANPOINT(({text(copy[0])},{text(copy[1])},{text(copy[2])}))")
            operator = step.add(f"IFCCARTESIANTRANSFORMATIONOPERATOR3D({x},{y},{origin},1.,{z})")
            self._operators[copy] = operator
        return step.share(f"IFCMAPPEDITEM({geometry},{operator})")

    def _turned_axes(self, turn: float) -> list[str]:
        if turn not in self._axes:
            cos, sin = math.cos(math.radians(turn)), math.sin(math.radians(turn))
            self._axes[turn] = [self._step.direction(ratios) for ratios in ((cos, sin, 0), (-sin, cos, 0), (0, 0, 1))]
        return self._axes[turn]

    def _quantities(self, bar_set: BarSet) -> str:
        """Totals of the set. The mass names its own unit, since many models declare none."""
        additions, step = self._additions, self._step
        formula = "" if additions.schema == "IFC2X3" else ",$"
        count = str(bar_set.count) if additions.schema == "IFC4X3" else real(bar_set.count)
        kilogram = step.share("IFCSIUNIT(*,.MASSUNIT.,.KILO.,.GRAM.)")
        quantities = (
            f"IFCQUANTITYCOUNT('Count',$,$,{count}",
            f"IFCQUANTITYLENGTH('Length',$,$,{additions.length(bar_set.count * bar_set.shape.cutting_length)}",
            f"IFCQUANTITYWEIGHT('Weight',$,{kilogram},{real(bar_set.mass_kg)}",
        )
        return f"'BaseQuantities',{listed(step.share(f'{quantity}{formula})') for quantity in quantities)}"
