"""Entities on their way into a user's model, in that model's schema and units."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import cache

from poteau.ifc.model.units import Units
from poteau.ifc.writing.fingerprint import SIGNATURE
from poteau.ifc.writing.step_text import StepText, label, listed, real, string

SIGNED = string(SIGNATURE)
Value = str | float | bool | None

_RELATIONSHIP_GAPS = {"IFCRELASSIGNSTOPRODUCT": "$,"}


class Additions:
    def __init__(self, step: StepText, schema: str, units: Units, context: str, project: str) -> None:
        self.step, self.schema, self.units, self.context = step, schema, units, context
        self._project = project
        self._related: dict[tuple[str, str, str], list[str]] = defaultdict(list)
        self._definitions: dict[tuple[str, str], str] = {}
        self._properties: dict[tuple[str, type, Value], str] = {}
        self.coordinate = cache(lambda millimetres: real(round(millimetres, 6) / units.length))

    def length(self, millimetres: float) -> str:
        return real(millimetres / self.units.length)

    def area(self, square_millimetres: float) -> str:
        """Without a declared unit, an area is in the SI one."""
        return real(square_millimetres / (self.units.area or 1e6))

    def scaled(self, point: Iterable[float]) -> list[float]:
        return [round(value, 6) / self.units.length for value in point]

    def coordinates(self, point: Iterable[float]) -> str:
        return f"({','.join(map(self.coordinate, point))})"

    def root(self, kind: str, seed: str, name: str, attributes: str) -> str:
        """A signed IfcRoot. `attributes` follow its Description."""
        return self.step.root(kind, self._project + seed, f"{label(name)},{SIGNED},{attributes}")

    def single(self, name: str, typed_value: str) -> str:
        return self.step.share(f"IFCPROPERTYSINGLEVALUE('{name}',$,{typed_value},$)")

    def properties(self, values: Mapping[str, Value]) -> list[str]:
        """Texts, numbers with no unit, and booleans. What is unknown or empty is left out."""
        known = self._properties
        return [
            known.get(key := (name, type(value), value)) or known.setdefault(key, self.single(name, _typed(value)))
            for name, value in values.items()
            if value is not None and value != ""
        ]

    def property_set(self, seed: str, name: str, properties: Iterable[str]) -> str:
        return self.root("IFCPROPERTYSET", seed + name, name, listed(properties))

    def define(self, element: str, seed: str, name: str, attributes: str, kind: str = "IFCPROPERTYSET") -> list[str]:
        """Gives an element a set that it shares with every other that asks with the same seed."""
        if (seed, name) not in self._definitions:
            self._definitions[seed, name] = self.root(kind, seed + name, name, attributes)
        return self.relate("IFCRELDEFINESBYPROPERTIES", seed + name, element, self._definitions[seed, name])

    def relate(self, kind: str, seed: str, element: str, target: str) -> list[str]:
        """Gives the members of the relationship, to which more elements may be appended."""
        members = self._related[kind, seed, target]
        members.append(element)
        return members

    def finish(self) -> bytes:
        for (kind, seed, target), elements in self._related.items():
            attributes = f"$,{SIGNED},{listed(elements)},{_RELATIONSHIP_GAPS.get(kind, '')}{target}"
            self.step.root(kind, self._project + seed, attributes)
        return self.step.encode()


def _typed(value: str | float | bool) -> str:
    if isinstance(value, str):
        return f"IFCLABEL({string(value)})" if len(value) <= 80 else f"IFCTEXT({string(value)})"
    if isinstance(value, bool):
        return f"IFCBOOLEAN(.{'T' if value else 'F'}.)"
    return f"IFCINTEGER({value})" if isinstance(value, int) else f"IFCREAL({real(value)})"
