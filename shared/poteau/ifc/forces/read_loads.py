"""Gives columns the loads in their Poteau_Loads property sets."""

import re
from collections.abc import Sequence
from functools import lru_cache

from poteau.contracts.column import Column
from poteau.contracts.settings import CaseNames
from poteau.findings.kinds import load_cases, model_forces
from poteau.ifc.forces.load_properties import Entry, read_entries
from poteau.ifc.model.entity import MALFORMED, Unreadable
from poteau.ifc.model.model_index import PropertySet
from poteau.ifc.model.units import Units
from poteau.ifc.reading import Reading
from poteau.inputs.case_evidence import given
from poteau.inputs.case_meaning import as_settled, case_kind, named
from poteau.inputs.case_names import unknown_case
from poteau.language import say
from poteau.loads.given_loads import LiftLoads, with_given_loads

_SET_NAME = re.compile(r"\s*(?:pset[ _])?poteau[ _.-]?loads?(?![a-z])[ _.:-]*(.*)", re.IGNORECASE | re.DOTALL)


def attach_property_loads(reading: Reading, columns: Sequence[Column], names: CaseNames | None = None) -> list[Column]:
    """Columns that already have loads keep them. One whose set cannot be read is left unchecked."""
    columns = list(columns)
    found = {}
    for index, column in enumerate(columns):
        if not column.load_source and (loads := _read(reading, column, names or CaseNames())):
            if loads.rows or loads.refusal:
                found[index] = loads
            else:
                columns[index] = column.noting(*loads.findings)
    return with_given_loads(columns, found, "properties")


def _read(reading: Reading, column: Column, names: CaseNames) -> LiftLoads | None:
    element = reading.model.by_id(column.step_id)
    try:
        inherited = _entries(reading.index.type_property_sets(element), reading.units)
        entries = inherited | _entries(reading.index.own_property_sets(element), reading.units)
        if not any(entry.value for entry in entries.values()):
            return LiftLoads(findings=[model_forces.SET_BLANK()]) if entries else None
        loads = _cases(entries, names)
    except MALFORMED as error:
        why = error if isinstance(error, Unreadable) else say("its property sets are broken")
        return LiftLoads(refusal=model_forces.SET_UNREADABLE(why=why))
    loads.findings += [entry.note for entry in entries.values() if entry.note]
    return loads


def _entries(sets: list[PropertySet], units: Units) -> dict[tuple[str, str], Entry]:
    """By case and field."""
    entries: dict[tuple[str, str], Entry] = {}
    for found in sets:
        if name := _SET_NAME.fullmatch(found.name):
            for entry in read_entries(found.properties, units, name[1]):
                if entries.setdefault((_case_key(entry.case), entry.field), entry).value != entry.value:
                    raise Unreadable(
                        say(
                            "case '{case}' gives {force} twice, with different values",
                            case=entry.case,
                            force=entry.field,
                        )
                    )
    return entries


@lru_cache(maxsize=4096)
def _case_key(name: str) -> str:
    """`ULS-7`, `uls 7` and `ULS7` are one case; `W+` and `W-` are two, as are `ULS 1.1` and `ULS 11`."""
    return " ".join(re.findall(r"[^\W\d_]+|\d+|\+|-(?!\w)|(?<=[ _])-", name.casefold()))


def _cases(entries: dict[tuple[str, str], Entry], settings: CaseNames) -> LiftLoads:
    names: dict[str, str] = {}
    forces: dict[str, dict[str, float]] = {}
    for (key, field), entry in entries.items():
        names.setdefault(key, entry.case)
        forces.setdefault(key, {})[field] = entry.value
    loads = LiftLoads(by_hand=True)
    for key, name in sorted(names.items()):
        case = as_settled(named(name), settings)
        if case.ignored:
            loads.findings.append(load_cases.IGNORED(cases=name))
        elif not (case.kind or case_kind(name)):
            raise Unreadable(unknown_case(name))
        elif "n_kN" not in forces[key] and case.kind not in ("W", "E"):
            raise Unreadable(say("case '{case}' has no axial force N", case=name))
        else:
            loads.rows.append(given(case, **{"n_kN": 0.0} | forces[key]))
    return loads
