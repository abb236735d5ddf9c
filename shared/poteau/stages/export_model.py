"""An IFC model made from an ETABS, SAP2000 or SAF export that holds its own geometry."""

import math
from bisect import bisect_right
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path

from poteau.contracts.column import Column, Exclusion, ImportedModel, Stack
from poteau.contracts.errors import InputError
from poteau.contracts.vectors import minus, turned, unit
from poteau.findings.kinds import load_exports as kinds
from poteau.findings.kinds.load_matching import LEFT_OUT
from poteau.ifc.writing.write_frame import Member, Prism, write_frame
from poteau.language import say
from poteau.loads.tables.members import Axis, Frame
from poteau.loads.tables.positions import is_upright

_SUFFIXES = (".xlsx", ".xlsm", ".xls", ".s2k", ".$2k", ".txt", ".csv")
_SAME_LEVEL_MM = 500.0
_KN_PER_MM3 = 25e-9
_OWN_WEIGHTS = 2.0
"""Of a lift: more than any load factor makes of it."""


def is_export(model: Path, known_as: str = "") -> bool:
    """An IFC file under such a name is still an IFC file."""
    if Path(known_as or model).suffix.lower() not in _SUFFIXES or not model.is_file():
        return False
    with model.open("rb") as file:
        return b"ISO-10303" not in file.read(2000)


def skeleton_only(imported: ImportedModel) -> ImportedModel:
    """Such a model has no floors, so nothing can be estimated from its weight."""

    def checked(column: Column) -> Column:
        if column.load_source == "table" or column.section is None:
            return column
        if column.excluded and column.excluded.status == "skipped":
            return column
        said = tuple(finding for finding in column.findings if finding.code != LEFT_OUT.code)
        column = column.model_copy(update={"findings": said})
        return column.noting(loads=(), load_source=None, preliminary=False, excluded=Exclusion.of(kinds.NO_FORCES()))

    stacks = tuple(
        Stack(columns=_with_nodes([checked(column) for column in stack.columns])) for stack in imported.stacks
    )
    return imported.model_copy(update={"stacks": stacks, "findings": (kinds.MODEL_MADE(), *imported.findings)})


def _with_nodes(lifts: list[Column]) -> tuple[Column, ...]:
    """Where two lifts meet with no beam, a slab is assumed to hold them. But a slab would add to N."""
    doubted = set()
    for index, (lower, upper) in enumerate(pairwise(lifts)):
        if (
            lower.loads
            and upper.loads
            and lower.section
            and lower.length
            and not (lower.joint_depth or lower.effective_length)
        ):
            added = max(case.n_kN for case in lower.loads) - max(case.n_kN for case in upper.loads)
            if added < _OWN_WEIGHTS * _KN_PER_MM3 * lower.section.area * lower.length:
                doubted |= {index, index + 1}
    return tuple(lift.noting(kinds.MAY_BE_A_NODE()) if index in doubted else lift for index, lift in enumerate(lifts))


def made_ifc(source: Path, frames: Sequence[Frame]) -> bytes:
    straight = [(frame, _upwards(frame.axis)) for frame in frames if frame.axis and math.dist(*frame.axis[:2]) > 1]
    if not any(is_upright(axis) for _, axis in straight):
        cause = say(
            "this is not an IFC model, nor an export with its own geometry: export the joints, the frames, their "
            "sections and their materials with the forces, or give it as a load file beside an IFC model"
        )
        raise InputError(cause, str(source))
    storeys = _storeys([(frame, axis) for frame, axis in straight if is_upright(axis)])
    levels = [level for _, level in storeys]
    members, names = [], Counter[str]()
    for frame, axis in straight:
        upright = is_upright(axis)
        storey = max(bisect_right(levels, axis.start[2] + (_SAME_LEVEL_MM if upright else -_SAME_LEVEL_MM)) - 1, 0)
        if frame.section or upright:
            members.append(_member(frame, axis, storey, levels[storey], names))
    # A member that is curved, or whose joints are missing, may be a column: it is listed, and left unchecked.
    nowhere = Prism(None, (0.0, 0.0, 0.0), 0.0)
    members += [Member("column", _unique(f.name, names), 0, nowhere, *_made_of(f)) for f in frames if not f.axis]
    return write_frame(source.stem, storeys, members, "IFC4")


def _upwards(axis: Axis) -> Axis:
    return axis if axis.start[2] <= axis.end[2] else Axis(axis.end, axis.start, axis.y)


def _storeys(columns: list[tuple[Frame, Axis]]) -> list[tuple[str, float]]:
    """One at each level where columns start, named as the export names those columns' storey."""
    storeys: list[tuple[str, float]] = []
    names = Counter[str]()
    for level, name in sorted((axis.start[2], frame.storey) for frame, axis in columns):
        if not storeys or level > storeys[-1][1] + _SAME_LEVEL_MM:
            storeys.append((_unique(name or f"{level / 1e3:+.2f}", names), level))
    return storeys


def _member(frame: Frame, axis: Axis, storey: int, level: float, names: Counter[str]) -> Member:
    x = unit(minus(axis.end, axis.start))
    y = axis.y or turned((1.0, 0.0, 0.0) if is_upright(axis) else (0.0, 0.0, 1.0), x, 0.0)
    assert y
    body = Prism(frame.section, minus(axis.start, (0.0, 0.0, level)), math.dist(axis.start, axis.end), (x, y))
    return Member("column" if is_upright(axis) else "beam", _unique(frame.name, names), storey, body, *_made_of(frame))


def _made_of(frame: Frame) -> tuple[str, None, bool]:
    return frame.material, None, frame.material.lower().startswith("concrete")


def _unique(name: str, names: Counter[str]) -> str:
    names[name] += 1
    return name if names[name] == 1 else f"{name} ({names[name]})"
