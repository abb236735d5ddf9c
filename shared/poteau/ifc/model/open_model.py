"""Opens an IFC model, and refuses one that cannot be trusted."""

import mmap
import re
import tempfile
from dataclasses import dataclass
from pathlib import Path

import ifcopenshell

from poteau.contracts.errors import InputError
from poteau.contracts.finding import Finding
from poteau.findings.kinds import model_file as kinds
from poteau.ifc.model.entity import MALFORMED, Entity, Model
from poteau.ifc.model.step_file import line_at, plain_step_file
from poteau.ifc.model.units import read_units
from poteau.language import at_line, say, say_count

_DANGLING = re.compile(r"Instance reference #(\d+) used by instance #(\d+) at attribute index (\d+)")
_ATTRIBUTE_COUNT = re.compile(r"Expected (\d+) attribute values, found (\d+) for instance #(\d+)")
_UNKNOWN_CLASS = re.compile(r"Entity with name '(.*)' not found in schema", re.DOTALL)
_BAD_LITERAL = re.compile(r"enumeration literal '(.*)' is not valid for type '(\w+)'")
_REDEFINED = re.compile(r"Overwriting instance with name #(\d+)")
_OFFSET = re.compile(r" at offset (\d+)")
_COLUMN_RECORD = re.compile(rb"(?im)^[ \t]*+#(\d{1,18})\s*+=\s*+IFCCOLUMN(?:STANDARDCASE)?\s*+\(")
_UNIT_ENUMERATIONS = ("IfcSIUnitName", "IfcSIPrefix")
_HARMLESS_ATTRIBUTES = {"OwnerHistory", "RelatedObjects", "RelatedElements", "ContextOfItems", "PlacementRefersTo"}
_CARRIERS = (
    *("IfcRelDefinesByProperties", "IfcRelDefinesByType", "IfcRelAssociatesMaterial", "IfcRelVoidsElement"),
    "IfcRelConnectsStructuralActivity",
)
"""Relationships through which a fault reaches the elements that they describe."""


@dataclass(frozen=True)
class OpenedModel:
    file: ifcopenshell.file
    damaged: dict[int, str]
    """By step id, the products whose shape, place, material or properties rest on a broken record, and the fault."""
    warnings: tuple[Finding, ...]


def open_model(path: Path) -> ifcopenshell.file:
    """An IFC2X3, IFC4 or IFC4X3 model, plain or zipped, whatever its extension. Raises `InputError` otherwise."""
    return open_and_inspect(path).file


def open_and_inspect(path: Path) -> OpenedModel:
    """As `open_model`, with the faults that spoil only some elements."""
    with tempfile.TemporaryDirectory(prefix="poteau-") as scratch:
        source = _Source(plain_step_file(Path(path), Path(scratch)), str(path))
        model, messages = _parse(source)
        faults, warnings = _sort_messages(model, messages, source)
        if messages:
            _check_no_column_is_lost(model, source)
    _check_units(model, faults, source.name)
    damaged = _spread(model, faults)
    if faults:
        elements = say_count("{n} element", "{n} elements", n=len(damaged))
        warnings.append(kinds.BROKEN_RECORDS(n=len(faults), elements=elements, first=next(iter(faults.values()))))
    return OpenedModel(model, damaged, tuple(warnings))


@dataclass(frozen=True)
class _Source:
    path: Path
    name: str

    def error(self, cause: str, message: str) -> InputError:
        """An error at the line that a message of the parser points to."""
        offset = _OFFSET.search(message)
        return InputError(cause, at_line(self.name, line_at(self.path, int(offset[1]))) if offset else self.name)


def _parse(source: _Source) -> tuple[ifcopenshell.file, list[str]]:
    log: Entity = ifcopenshell.ifcopenshell_wrapper.logger()
    log.output_format(log.FMT_INMEMORY)
    try:
        model: Model = ifcopenshell.open(source.path, ".ifc", logger=log)
    except (ifcopenshell.Error, RuntimeError, OSError) as error:
        message = next((entry.message for entry in log.log_messages()), str(error))
        cause = say("the IFC text is damaged ({fault})", fault=_OFFSET.sub("", message)[:200])
        raise source.error(cause, message) from None
    # The model reports to its logger for as long as it lives.
    model.poteau_log = log
    return model, [
        entry.message
        for entry in log.log_messages()
        if entry.severity >= log.LOG_WARNING and "non-unique GlobalId" not in entry.message
    ]


def _sort_messages(model: Model, messages: list[str], source: _Source) -> tuple[dict[int, str], list[Finding]]:
    """Faults by the step id of the record that has them, and warnings. Raises for what spoils the whole model."""
    faults: dict[int, str] = {}
    unknown: set[str] = set()
    others: list[str] = []
    for message in messages:
        if found := _DANGLING.search(message):
            if _attribute_name(model, int(found[2]), int(found[3])) not in _HARMLESS_ATTRIBUTES:
                fault = say(
                    "#{record} refers to #{other}, which is missing from the file", record=found[2], other=found[1]
                )
                faults.setdefault(int(found[2]), fault)
        elif found := _ATTRIBUTE_COUNT.search(message):
            # Exporters often write a rooted record as another schema has it, which changes only its last attributes.
            if not _is_a(model, int(found[3]), "IfcRoot"):
                fault = say_count(
                    "#{record} has {n} attribute instead of {due}",
                    "#{record} has {n} attributes instead of {due}",
                    record=found[3],
                    n=int(found[2]),
                    due=found[1],
                )
                faults.setdefault(int(found[3]), fault)
        elif found := _REDEFINED.search(message):
            faults.setdefault(int(found[1]), say("#{record} is defined twice", record=found[1]))
        elif found := _UNKNOWN_CLASS.search(message):
            if not re.fullmatch(r"IFC\w+", found[1], re.IGNORECASE):
                raise source.error(
                    say("the IFC text is damaged: a bracket or a quote is not closed before here"), message
                )
            unknown.add(found[1])
        elif (found := _BAD_LITERAL.search(message)) and found[2] in _UNIT_ENUMERATIONS:
            hint = say("; the standard spells it .METRE.") if "METER" in found[1].upper() else ""
            raise source.error(say("the unit .{unit}. does not exist in IFC{hint}", unit=found[1], hint=hint), message)
        else:
            others.append(_OFFSET.sub("", message)[:200])
    warnings = []
    if unknown:
        warnings.append(kinds.UNKNOWN_RECORDS(schema=model.schema, names=sorted(unknown)))
    if others:
        warnings.append(kinds.BAD_VALUES(n=len(others), first=others[0]))
    return faults, warnings


def _record(model: Model, step_id: int) -> Entity:
    try:
        return model.by_id(step_id)
    except RuntimeError:
        return None


def _is_a(model: Model, step_id: int, ifc_class: str) -> bool:
    record = _record(model, step_id)
    return record is not None and record.is_a(ifc_class)


def _attribute_name(model: Model, step_id: int, index: int) -> str:
    record = _record(model, step_id)
    return record.attribute_name(index) if record is not None and index < len(record) else ""


def _check_no_column_is_lost(model: Model, source: _Source) -> None:
    with source.path.open("rb") as stream, mmap.mmap(stream.fileno(), 0, access=mmap.ACCESS_READ) as text:
        written = [(int(found[1]), found.start()) for found in _COLUMN_RECORD.finditer(text)]
    seen = set()
    for step_id, offset in written:
        if step_id in seen or not _is_a(model, step_id, "IfcColumn"):
            cause = say("the IFC text is damaged: column #{record} is unreadable or defined twice", record=step_id)
            raise InputError(cause, at_line(source.name, line_at(source.path, offset)))
        seen.add(step_id)


def _check_units(model: Model, faults: dict[int, str], name: str) -> None:
    for step_id, fault in faults.items():
        if any(_is_a(model, step_id, kind) for kind in ("IfcUnitAssignment", "IfcNamedUnit", "IfcMeasureWithUnit")):
            raise InputError(say("the model's units are broken: {fault}", fault=fault), name)
    try:
        read_units(model)
    except MALFORMED:
        raise InputError(say("the model's units are broken: its IfcProject has no list of them"), name) from None
    except InputError as error:
        raise InputError(error.cause, ", ".join(filter(None, (name, error.place)))) from None


def _spread(model: Model, faults: dict[int, str]) -> dict[int, str]:
    """Follows each fault up to the products that depend on it."""
    damaged: dict[int, str] = {}
    seen: set[int] = set()
    for step_id, fault in faults.items():
        pending = [_record(model, step_id)]
        while pending:
            record = pending.pop()
            if record is None or record.id() in seen:
                continue
            seen.add(record.id())
            if record.is_a("IfcProduct"):
                damaged[record.id()] = fault
            pending += _dependants(model, record)
    return damaged


def _dependants(model: Model, record: Entity) -> list[Entity]:
    if record.is_a("IfcRelationship"):
        if record.is_a() not in _CARRIERS:
            return []
        described = record[4]
        return list(described) if isinstance(described, tuple) else [described]
    if record.is_a("IfcOwnerHistory") or record.is_a("IfcRepresentationContext"):
        return []
    users = list(model.get_inverse(record))
    if record.is_a("IfcObjectDefinition"):
        return [user for user in users if user.is_a() in _CARRIERS and user[5] == record]
    return users
