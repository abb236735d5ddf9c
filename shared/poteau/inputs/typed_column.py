"""Turns a column that was typed, in a file or as options, into the contract."""

import re
from typing import Any

from poteau.contracts.actions import Forces
from poteau.contracts.cage import parse_bars
from poteau.contracts.column import Column
from poteau.contracts.column_file import ColumnFile, TypedLift, TypedLoad, parse_section
from poteau.contracts.errors import InputError
from poteau.contracts.grades import concrete_strength, steel_strength
from poteau.inputs.case_evidence import Given, given, settle
from poteau.inputs.case_meaning import case_kind, named
from poteau.inputs.case_names import unknown_case
from poteau.language import say

_FORCES = tuple(Forces.model_fields)
_LARGEST_KN = 1e7
_GROUPED = re.compile(r"[+-]?([1-9]\d?)([.,])(\d{3})(?![\d])")
_LARGEST_ECCENTRICITY_M = 30


def typed_columns(file: ColumnFile, place: str) -> list[Column]:
    common = {key: value for key, value in file if key != "lifts"}
    own = ({key: getattr(lift, key) for key in lift.model_fields_set} for lift in file.lifts)
    lifts = [TypedLift(**overridden(common, values)) for values in own]
    return [
        _column(lift, index, say("{place}, lift {lift}", place=place, lift=index + 1) if lifts else place)
        for index, lift in enumerate(lifts or [file])
    ]


def overridden(values: dict[str, Any], changes: dict[str, Any]) -> dict[str, Any]:
    """An effective length for both directions also replaces those that were given for each."""
    replaced = ("effective_length_y", "effective_length_z") if "effective_length" in changes else ()
    return {key: value for key, value in values.items() if key not in replaced} | changes


def parse_load(text: str) -> TypedLoad:
    """`CASE:N,My top,My bottom,Mz top,Mz bottom,Vy,Vz` in kN and kNm. All but N may be left off."""
    case, _, numbers = text.replace("=", ":").partition(":")
    if found := _GROUPED.match(numbers.strip()):
        lateral = named(case.strip()).kind in ("W", "E")
        if not lateral and (
            found[2] == "." or found[3][0] == "0" or int(found[3]) > _LARGEST_ECCENTRICITY_M * int(found[1])
        ):
            cause = say(
                "'{text}' may have thousands: write them with no mark, and decimals with two figures", text=found[0]
            )
            raise InputError(cause, "--load")
    try:
        values = [float(number) for number in numbers.split(",")]
        # One end's moment alone is far likelier a decimal comma, or a slip, than a column bent at one end.
        if len(values) not in (1, 3, 5, 7):
            raise ValueError
        return TypedLoad(case=case.strip(), **dict(zip(_FORCES, values, strict=False)))
    except ValueError:
        cause = say(
            "'{text}' is not CASE:N, then pairs for My top,bottom and Mz top,bottom, such as G:820.5,12,-6", text=text
        )
        raise InputError(cause, "--load") from None


def _column(lift: TypedLift, index: int, place: str) -> Column:
    if lift.section is None:
        raise InputError(say("no section is given"), place)
    if lift.length is None:
        raise InputError(say("no length is given"), place)
    if not lift.loads:
        raise InputError(say("no load is given"), place)
    y, z = (length or lift.effective_length for length in (lift.effective_length_y, lift.effective_length_z))
    if (y is None) != (z is None):
        raise InputError(say("an effective length is given for one direction only"), place)
    (settled,) = settle([[_case(load, place) for load in lift.loads]], [lift.length], by_hand=True)
    return Column(
        name=lift.name,
        step_id=index + 1,
        section=parse_section(lift.section),
        length=lift.length,
        effective_length=(y, z) if y and z else None,
        fck=concrete_strength(lift.concrete) if lift.concrete else None,
        fyk=steel_strength(lift.steel) if lift.steel else None,
        cover=lift.cover,
        exposure=lift.exposure,
        prescribed=parse_bars(lift.bars) if lift.bars else (),
        loads=tuple(settled.loads),
        findings=tuple(settled.findings),
    )


def _case(load: TypedLoad, place: str) -> Given:
    if case_kind(load.case) is None:
        raise InputError(unknown_case(load.case), place)
    if any(abs(getattr(load, name)) > _LARGEST_KN for name in _FORCES):
        cause = say("a force of the case '{name}' is beyond any column: check the unit", name=load.case)
        raise InputError(cause, place)
    return given(named(load.case), **{name: getattr(load, name) for name in _FORCES})
