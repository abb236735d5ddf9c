"""Load cases from the properties of one Poteau_Loads set, however its author chose to name them."""

import math
import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from poteau.contracts.finding import Finding
from poteau.findings.kinds import model_forces
from poteau.ifc.materials.material_words import fold
from poteau.ifc.model.entity import Unreadable
from poteau.ifc.model.model_index import Property
from poteau.ifc.model.units import Units, unit_factor
from poteau.inputs.case_meaning import case_kind
from poteau.language import say, say_count
from poteau.loads.headings import CASE_HEADINGS, ForceHeading, case_and_heading, parse_heading, unit_scale
from poteau.loads.units import QUANTITIES, Stated, units_in

_REMARKS = {"column", "storey", "note", "notes", "comment", "comments", "description", "source", "reference", "date"}
_NESTED = ("IfcComplexProperty", "IfcPropertyTableValue")
_PLAIN_MEASURES = {"", "IfcReal", "IfcInteger", "IfcNumericMeasure", "IfcCountMeasure", "IfcLabel", "IfcText"}
_PLAIN_MEASURES |= {"IfcIdentifier"}
_TEXT_VALUE = re.compile(r"([+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?) *+(\D.*)?")


class Entry(NamedTuple):
    case: str
    field: str
    """Of `Forces`."""
    value: float
    note: Finding | None


def read_entries(properties: tuple[Property, ...], units: Units, outer: str = "") -> Iterator[Entry]:
    """Every force among the properties. `outer` is the name of what holds them. Raises `Unreadable`."""
    named = next((item for item in properties if _key(item.name) in CASE_HEADINGS), None)
    cases = _listed(named.value) if named and named.value not in (None, "") else ()
    for item in properties:
        if item is named:
            continue
        if _key(item.name) in _REMARKS:
            said = units_in(item.value) if isinstance(item.value, str) else Stated()
            if max((*said.forces, *said.moments, 1.0)) > 1 and not all(map(_has_unit, _forces(properties, named))):
                raise Unreadable(say("'{name}' speaks of a unit: put it in the name of each force", name=item.name))
            continue
        if item.measure in _NESTED:
            yield from read_entries(item.value, units, f"{outer} {item.name}".strip())
        elif item.value is None and item.measure.startswith("IfcProperty"):
            raise Unreadable(say("'{name}' is an {entity}, not a single value", name=item.name, entity=item.measure))
        elif item.value not in (None, "", ()):
            yield from _read_property(item, units, outer, tuple(map(str, cases)))


def _forces(properties: tuple[Property, ...], named: Property | None) -> Iterator[Property]:
    return (item for item in properties if item is not named and _key(item.name) not in _REMARKS)


def _has_unit(item: Property) -> bool:
    return item.measure not in (*_PLAIN_MEASURES, *_NESTED) or any(units_in(item.name.replace("_", " ")))


def _read_property(item: Property, units: Units, outer: str, cases: tuple[str, ...]) -> Iterator[Entry]:
    values = _listed(item.value)
    try:
        bare = _heading(item.name) if cases else None
        case, heading = ("", bare) if bare else _split(item.name, outer)
    except ValueError as error:
        raise Unreadable(say("'{name}': {why}", name=item.name, why=error)) from None
    cases = cases if bare else (case,)
    if len(cases) != len(values):
        given = say_count("{n} value", "{n} values", n=len(values))
        wanted = say_count("{n} case", "{n} cases", n=len(cases))
        raise Unreadable(say("'{name}' has {values} for {cases}", name=item.name, values=given, cases=wanted))
    for case, value in zip(cases, values, strict=True):
        number, note = _convert(item, value, heading, units)
        yield from (Entry(case.strip(), field, number, note) for field in heading.fields)


def _listed(value: object) -> tuple:
    return value if isinstance(value, tuple) else (value,)


@lru_cache(maxsize=4096)
def _key(name: str) -> str:
    return re.sub(r"[\W_]+", "", fold(name))


_heading = lru_cache(maxsize=4096)(parse_heading)


@lru_cache(maxsize=4096)
def _split(name: str, outer: str) -> tuple[str, ForceHeading]:
    """The case and the heading that a name holds, in either order. Raises ValueError."""
    if outer and case_kind(outer) and (heading := _heading(name)):
        return outer, heading
    both = f"{outer} {name}"
    for text in (both,) if outer and _heading(outer) else (name, both):
        if found := case_and_heading(text):
            return found
    if _heading(name):
        raise ValueError(say("it names no load case; put G, Q, S, W, E, ULS… in its name, or add a property 'case'"))
    raise ValueError(say("it is not a case and a force, such as 'G N [kN]' or 'ULS-1 My top [kNm]'"))


def _convert(item: Property, value: object, heading: ForceHeading, units: Units) -> tuple[float, Finding | None]:
    """The value in kN or kNm, and what was assumed to get it."""
    field = heading.fields[0]
    scales = [heading.scale]
    if isinstance(value, str):
        value, scale = _parse_text(item.name, value, field)
        scales.append(scale)
    if isinstance(value, bool) or not isinstance(value, int | float) or not math.isfinite(value):
        raise Unreadable(say("'{cell}' is not a number", cell=item.name))
    if value == 0:
        return 0.0, None
    quantity, measure, unit, to_kilo = (
        ("moment", "IfcTorqueMeasure", "kNm", 1e-6)
        if field.endswith("kNm")
        else ("force", "IfcForceMeasure", "kN", 1e-3)
    )
    if item.measure != measure and item.measure not in _PLAIN_MEASURES:
        raise Unreadable(
            say(
                "'{name}' is an {entity}, not a {quantity}",
                name=item.name,
                entity=item.measure,
                quantity=QUANTITIES[quantity],
            )
        )
    if item.unit is not None or item.measure == measure:
        factor = getattr(units, quantity) if item.unit is None else unit_factor(item.unit, quantity)
        if factor is None and item.unit is not None:
            raise Unreadable(
                say("the unit of '{name}' is not one of {quantity}", name=item.name, quantity=QUANTITIES[quantity])
            )
        scales.append(factor and factor * to_kilo)
    if known := [scale for scale in scales if scale]:
        if not math.isclose(min(known), max(known), rel_tol=1e-3):
            raise Unreadable(say("'{name}' names one unit, but its value is in another", name=item.name))
        return value * known[0], None
    if item.measure != measure:
        return float(value), model_forces.FORCES_IN_KN() if quantity == "force" else model_forces.MOMENTS_IN_KNM()
    if quantity == "moment" and units.force and units.length == 1000:
        return value * units.force * 1e-3, model_forces.MOMENT_UNIT()
    raise Unreadable(
        say(
            "'{name}' is in the model's {quantity} unit, which is not declared; add [{unit}] to its name",
            name=item.name,
            quantity=QUANTITIES[quantity],
            unit=unit,
        )
    )


def _parse_text(name: str, value: str, field: str) -> tuple[float, float | None]:
    text = re.sub(r"(?<=\d)[\s'](?=\d{3}(?!\d))", "", value.strip().replace("−", "-"))
    found = _TEXT_VALUE.fullmatch(text.lower())
    if not found:
        raise Unreadable(say("'{name}' is '{value}', which is not a number", name=name, value=value))
    if re.fullmatch(r"[+-]?[1-9]\d?\.\d{3}", found[1]) and (found[2] or "").strip() not in ("mn", "mnm"):
        raise Unreadable(
            say("'{name}' is '{value}', where the point may mark thousands or decimals", name=name, value=value)
        )
    if re.fullmatch(r"[+-]?[1-9]\d{0,2},\d{3}", found[1]):
        raise Unreadable(
            say("'{name}' is '{value}', where the comma may mark thousands or decimals", name=name, value=value)
        )
    try:
        return float(found[1].replace(",", ".")), unit_scale(field, found[2]) if found[2] else None
    except ValueError as error:
        raise Unreadable(say("'{name}' is '{value}': {why}", name=name, value=value, why=error)) from None
