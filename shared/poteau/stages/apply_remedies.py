"""Resizes the columns that fail, and reads and analyses the building again, until it passes or can go no further."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from poteau.contracts.column import Column, ImportedModel, Stack
from poteau.contracts.finding import Finding
from poteau.contracts.resize import Resize
from poteau.contracts.results import ColumnResult
from poteau.contracts.section import Section
from poteau.contracts.settings import Settings
from poteau.contracts.vectors import dot
from poteau.design.search.stack_remedy import is_crowded
from poteau.findings.kinds import resizing as kinds
from poteau.findings.verdict import judged
from poteau.ifc.sources import Sources
from poteau.ifc.writing.resize_model import resized_model
from poteau.inputs.labelled import Labelled
from poteau.language import say
from poteau.structure.building import Building
from poteau.structure.facade import Facade
from poteau.structure.resizing import shift_notes, with_added_weight

MOST_ROUNDS = 6
_SAME_AXIS, _SAME_SIZE = 0.9999, 0.01
"""A cosine, and a share of each side: a circle's mesh is read a little smaller than it was drawn."""
Read = Callable[[Path], ImportedModel]
Design = Callable[[ImportedModel], list[ColumnResult]]


class Remedied(NamedTuple):
    imported: ImportedModel
    """The resized building. Each changed lift has its `resize`, from which `resized.ifc` is written."""
    designed: list[ColumnResult]


def remedied(
    model: Path, further: Sequence[Path | Labelled], settings: Settings, read: Read, design: Design
) -> Remedied:
    """Every round reads the very file that the user will get. Sections only grow. `model` is never written to."""
    imported = read(model)
    own = {lift.step_id: lift for lift in _lifts(imported)}
    resizes = {step_id: lift.resize for step_id, lift in own.items() if lift.resize and lift.resize.changed}
    fixed = {lift.step_id: why for lift in _lifts(imported) if (why := _why_fixed(lift))}
    designed, facade = design(imported), None
    best = imported, designed, len(resizes)
    for _ in range(MOST_ROUNDS):
        if not (wanted := _wanted(designed, fixed)):
            break
        if facade is None:
            sources = Sources(model, further, settings)
            facade = Facade(Building(sources.columns, sources.frame, settings).columns, sources.frame.slabs)
        tried = resizes | {step_id: _resize(own[step_id], section, facade) for step_id, section in wanted.items()}
        imported = _read_resized(model, tried, read)
        if unfit := _unfit(imported, tried, own):
            fixed |= dict.fromkeys(unfit, say("its shape in the model could not be given the new section"))
            tried = {k: v for k, v in tried.items() if k not in unfit} | {k: resizes[k] for k in unfit & {*resizes}}
            imported = _read_resized(model, tried, read)
        resizes, imported = tried, _marked(imported, tried)
        designed = design(imported)
        if _failures(designed) <= _failures(best[1]):
            best = imported, designed, len(resizes)
    return _explained(*best, fixed, settings)


def _failures(designed: list[ColumnResult]) -> int:
    return sum(lift.status == "fail" for lift in designed)


def _lifts(imported: ImportedModel) -> list[Column]:
    return [lift for stack in imported.stacks for lift in stack.columns]


def _why_fixed(lift: Column) -> str | None:
    if lift.source_file:
        return say("it is drawn in {file}, and only the main model is rewritten", file=lift.source_file)
    return say("a rule sets its section") if lift.resize else None


def _wanted(designed: list[ColumnResult], fixed: Mapping[int, str]) -> dict[int, Section]:
    """Only in stacks where a column that fails can be resized. Bars that others chose would not suit a new section."""
    kept = {*fixed, *(lift.step_id for lift in designed if lift.as_drawn or lift.prescribed)}
    found = [(c, r.section) for c in designed if c.step_id not in kept for r in c.remedies if r.change == "section"]
    stacks = {lift.stack for lift, _ in found if lift.status == "fail" or is_crowded(lift)}
    return {lift.step_id: section for lift, section in found if lift.stack in stacks}


def _resize(lift: Column, section: Section, facade: Facade) -> Resize:
    assert lift.section
    return Resize(before=lift.section, after=section, shift=facade.shift(lift, section), by="remedy")


def _read_resized(model: Path, resizes: Mapping[int, Resize], read: Read) -> ImportedModel:
    with TemporaryDirectory(prefix="poteau-") as folder:
        path = Path(folder, model.name)
        path.write_bytes(resized_model(model, resizes))
        return read(path)


def _unfit(imported: ImportedModel, resizes: Mapping[int, Resize], own: Mapping[int, Column]) -> set[int]:
    """Columns that are not read back as they were meant. Given forces rely on their axes too."""

    def fits(lift: Column, after: Section) -> bool:
        axes = own[lift.step_id].placement
        if lift.excluded or not (lift.section and lift.placement and axes):
            return False
        sides = zip(lift.section.extents, after.extents, strict=True)
        return dot(lift.placement.y_axis, axes.y_axis) > _SAME_AXIS and all(
            abs(a / b - 1) < _SAME_SIZE for a, b in sides
        )

    meant = {step_id: resize.after for step_id, resize in resizes.items() if resize.by == "remedy"}
    return {*meant} - {c.step_id for c in _lifts(imported) if c.step_id in meant and fits(c, meant[c.step_id])}


def _marked(imported: ImportedModel, resizes: Mapping[int, Resize]) -> ImportedModel:
    def marked(lift: Column) -> Column:
        # A rule's section that could not be written has been applied again, and says so itself.
        if not (resize := resizes.get(lift.step_id)) or (lift.resize and lift.resize.changed):
            return lift
        kind = kinds.BY_RULE if resize.by == "rule" else kinds.BY_REMEDY
        return lift.noting(kind(before=resize.before, after=resize.after), *shift_notes(resize), resize=resize)

    stacks = [Stack(columns=tuple(map(marked, stack.columns))) for stack in imported.stacks]
    return imported.model_copy(update={"stacks": with_added_weight(stacks)})


def _explained(
    imported: ImportedModel, designed: list[ColumnResult], count: int, fixed: Mapping[int, str], settings: Settings
) -> Remedied:
    left = {(c.step_id, c.lift): [kinds.NOT_APPLIED(why=_why_not(c, fixed))] for c in designed if c.status == "fail"}

    def about(lift: Column | ColumnResult) -> list[Finding]:
        return left.get((lift.step_id, lift.lift), [])

    stacks = tuple(Stack(columns=tuple(c.noting(*about(c)) for c in stack.columns)) for stack in imported.stacks)
    findings = (kinds.APPLIED(n=count) if count else kinds.NONE_APPLIED(), *imported.findings)
    return Remedied(
        imported.model_copy(update={"stacks": stacks, "findings": findings}),
        [judged(lift, settings.rules, about(lift)) if about(lift) else lift for lift in designed],
    )


def _why_not(lift: ColumnResult, fixed: Mapping[int, str]) -> str:
    if lift.as_drawn or lift.prescribed:
        return say("its bars are given, by the model or by a rule, and only sections are changed")
    if lift.net_sections:
        return say("it has ducts or recesses, whose places in a larger section are not known")
    if not any(remedy.change == "section" for remedy in lift.remedies):
        return say("no larger section makes it pass")
    return fixed.get(lift.step_id) or say(
        "it still draws more force each time it grows, after {rounds} analyses", rounds=MOST_ROUNDS + 1
    )
