"""The annotated model: the user's own text, with Poteau's entities appended to it."""

import re
import tempfile
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from poteau.contracts.errors import InputError
from poteau.contracts.results import ColumnResult, Results
from poteau.detailing.names import register_of
from poteau.ifc.bars.read_bars import bars_drawn_in
from poteau.ifc.model.entity import Entity, Model, Unreadable
from poteau.ifc.model.model_index import ModelIndex
from poteau.ifc.model.open_model import open_model
from poteau.ifc.model.placements import IDENTITY, Placements
from poteau.ifc.model.step_file import plain_step_file
from poteau.ifc.model.units import read_units
from poteau.ifc.writing.additions import Additions
from poteau.ifc.writing.fingerprint import PITCH_SET, SIGNATURE
from poteau.ifc.writing.register import register_in, write_register
from poteau.ifc.writing.remove_additions import COMMENT, Removal, remove_additions
from poteau.ifc.writing.step_text import StepText
from poteau.ifc.writing.write_bars import BarWriter, Container
from poteau.ifc.writing.write_properties import write_pitch, write_properties
from poteau.language import say

_AUTHOR = "Poteau"
_CLOSING = re.compile(rb"ENDSEC\s*;(?:\s|" + COMMENT + rb")*+(END-ISO-10303-21)?", re.DOTALL | re.IGNORECASE)
_TAIL_BYTES = 2**17


def annotate_model(path: Path, results: Results, replace_drawn: bool = False) -> bytes:
    """What an earlier run added is replaced. Bars that others drew or edited stay, unless `replace_drawn` is set."""
    model = open_model(path)
    text = source_text(path)
    earlier, units = register_in(text), read_units(model)
    placements = Placements(units)
    elements = _elements(model, results, path)
    displaced = bars_drawn_in(model, units, results.columns) if replace_drawn else []
    removal = Removal(set(), {})
    if displaced or SIGNATURE.encode() in text:
        removal = remove_additions(model, units, displaced)
        text = removal.apply(text)
    step = _new_entities(model, removal)
    project = next((str(project.GlobalId) for project in model.by_type("IfcProject")), "")
    additions = Additions(step, model.schema, units, _context(model, step), project)
    bars, containers = BarWriter(additions), _Containers(model, placements)
    pitched = _with_own_pitch(model, removal)
    for seed, element, lifts in elements:
        if element is not None:
            write_properties(additions, seed, lifts)
            if element.is_a("IfcColumn") and element.id() not in pitched:
                write_pitch(additions, lifts)
        for lift in lifts:
            if lift.status == "pass" and lift.bar_sets and lift.placement and not lift.as_drawn:
                bars.write(lift, f"{seed} {lift.lift}", containers.of(element, lift), element is not None)
    for root in model.by_type("IfcProject")[:1]:
        write_register(additions, f"#{root.id()}", register_of(results.columns, earlier))
    return append_records(text, additions.finish(), path)


def earlier_names(path: Path) -> dict[str, str]:
    """The marks and the cage types that an annotated model was given. Empty for any other."""
    return register_in(source_text(path))


def source_text(path: Path) -> bytes:
    """The file as it is, or the model inside it if it is zipped or has a text editor's encoding."""
    with path.open("rb") as stream:
        if stream.read(256).lstrip().startswith((b"ISO-", b"/*")):
            return path.read_bytes()
    with tempfile.TemporaryDirectory(prefix="poteau-") as scratch:
        return plain_step_file(path, Path(scratch)).read_bytes()


def append_records(text: bytes, entities: bytes, path: Path) -> bytes:
    closings = [found for found in _CLOSING.finditer(text, max(0, len(text) - _TAIL_BYTES)) if found[1]]
    if not closings:
        raise InputError(say("the IFC text is damaged: its data does not end with ENDSEC;"), str(path))
    end, view = closings[-1].start(), memoryview(text)
    if b"\r\n" in text[:1024]:
        entities = entities.replace(b"\n", b"\r\n")
    return b"".join((view[:end], entities, view[end:]))


def _elements(model: Model, results: Results, path: Path) -> list[tuple[str, Entity, list[ColumnResult]]]:
    """Each element with its lifts, after a seed that tells it apart even where GlobalIds repeat."""
    lifts: dict[int, list[ColumnResult]] = defaultdict(list)
    for result in sorted(results.columns, key=lambda result: result.lift):
        lifts[result.step_id].append(result)
    namesakes: dict[str, list[list[ColumnResult]]] = defaultdict(list)
    for group in lifts.values():
        namesakes[group[0].global_id].append(group)
    return [
        (f"{global_id} {rank}", _element(model, group[0], path), group)
        for global_id, groups in sorted(namesakes.items())
        for rank, group in enumerate(sorted(groups, key=_whereabouts) if len(groups) > 1 else groups)
    ]


def _whereabouts(lifts: Sequence[ColumnResult]) -> tuple[list[int], int]:
    """Step ids only settle ties, since other tools renumber them."""
    placement = lifts[0].placement
    return [round(value) for value in placement.origin] if placement else [], lifts[0].step_id


def _element(model: Model, result: ColumnResult, path: Path) -> Entity:
    if not result.step_id:
        return None
    try:
        element = model.by_id(result.step_id)
    except RuntimeError:
        element = None
    if element is None or not element.is_a("IfcProduct") or result.global_id not in ("", element.get_argument(0)):
        cause = say(
            "the results belong to another model: #{step} is not the column {global_id}",
            step=result.step_id,
            global_id=result.global_id,
        )
        raise InputError(cause, str(path))
    return element


def _new_entities(model: Model, removal: Removal) -> StepText:
    """Numbered on from the highest number that stays."""
    gone = removal.dropped
    last = model.get_max_id()
    if gone:
        last = max(step_id for step_id in model.entity_names() if step_id not in gone)
    taken = [root.get_argument(0) for root in model.by_type("IfcRoot") if root.id() not in gone] if gone else []
    step = StepText(last + 1, taken=taken)
    if model.schema == "IFC2X3":
        histories = (history for history in model.by_type("IfcOwnerHistory") if history.id() not in gone)
        ours = next(
            (h for h in histories if getattr(h.OwningApplication, "ApplicationIdentifier", "") == _AUTHOR), None
        )
        if ours is None:
            step.own(_AUTHOR)
        else:
            step.owner = f"#{ours.id()}"
    return step


def _context(model: Model, step: StepText) -> str:
    def unfitness(context: Entity) -> tuple[bool, bool, bool, int]:
        child = context.is_a("IfcGeometricRepresentationSubContext")
        body, of_model = (context.ContextIdentifier or "").lower() == "body", context.ContextType == "Model"
        return not (body and of_model), child, not of_model, context.id()

    contexts = [c for c in model.by_type("IfcGeometricRepresentationContext") if _dimension(c) == 3]
    if contexts:
        return f"#{min(contexts, key=unfitness).id()}"
    return step.add(f"IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-05,{step.axes()},$)")


def _dimension(context: Entity) -> int | None:
    return (getattr(context, "ParentContext", None) or context).get_argument(2)


def _with_own_pitch(model: Model, removal: Removal) -> set[int]:
    """Columns on which the user has the standard set of link pitches already."""
    sets = model.by_type("IfcPropertySet")
    theirs = {found.id() for found in sets if found.get_argument(2) == PITCH_SET} - removal.dropped
    if not theirs:
        return set()
    index = ModelIndex(model)
    columns = model.by_type("IfcColumn")
    return {column.id() for column in columns if any(each.step_id in theirs for each in index.property_sets(column))}


class _Containers:
    def __init__(self, model: Model, placements: Placements) -> None:
        self._placements = placements
        storeys = model.by_type("IfcBuildingStorey")
        self._named: dict[str, list[Entity]] = defaultdict(list)
        for storey in storeys:
            self._named[storey.Name].append(storey)
        self._default = next(iter([*model.by_type("IfcBuilding"), *storeys, *model.by_type("IfcSite")]), None)
        self._known: dict[int, Container] = {}

    def of(self, element: Entity, lift: ColumnResult) -> Container:
        """The lift's storey, or else whatever holds its element."""
        named = self._named.get(lift.storey or "", [])
        structure = named[0] if len(named) == 1 else _structure_of(element) or self._default
        if structure is None:
            return Container(None, "", "$", IDENTITY)
        if structure.id() not in self._known:
            self._known[structure.id()] = self._describe(structure)
        return self._known[structure.id()]

    def _describe(self, structure: Entity) -> Container:
        container = Container(f"#{structure.id()}", str(structure.GlobalId), "$", IDENTITY)
        if structure.ObjectPlacement is None:
            return container
        try:
            from_world = np.linalg.inv(self._placements.world(structure)).astype(float)
        except Unreadable:
            return container
        return container._replace(placement=f"#{structure.ObjectPlacement.id()}", from_world=from_world)


def _structure_of(element: Entity) -> Entity:
    for _ in range(32):
        if element is None:
            break
        if holders := getattr(element, "ContainedInStructure", ()):
            return holders[0].RelatingStructure
        element = next((rel.RelatingObject for rel in element.Decomposes), None)
    return None
