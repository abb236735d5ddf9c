"""Finds the headings of a load table, which may take several rows, and what stands under each."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from poteau.contracts.errors import InputError
from poteau.inputs.case_meaning import case_kind
from poteau.inputs.text import letters
from poteau.language import say
from poteau.loads.headings import (
    CASE_HEADINGS,
    ForceHeading,
    case_and_heading,
    names_an_end,
    parse_heading,
    split_unit,
    unit_scale,
)
from poteau.loads.tables.members import ModelNames
from poteau.loads.tables.numbers import looks_numeric
from poteau.loads.tables.sheet import HEADING_DEPTH, Headings, Row, Sheet, position_by_content
from poteau.loads.units import force_unit, moment_unit

COLUMN_HEADINGS = (
    *("column", "poteau", "colonne", "globalid", "guid", "columnid", "columnname", "nomdupoteau", "columns"),
    *("poteaux", "tag", "repere", "mark", "element", "name", "nom", "id"),
    *("stutze", "pilar", "columna", "pilastro", "kolon", "колонна", "柱号", "العمود"),
)
STOREY_HEADINGS = ("storey", "story", "etage", "niveau", "level", "floor")
_AXIAL = ("n_kN",)


class Force(NamedTuple):
    """What one heading stands for."""

    case: str
    """Empty unless the cases stand side by side."""
    heading: ForceHeading


@dataclass
class Layout:
    top: Row
    """The headings, as one row."""
    above: list[Row]
    body: list[Row]
    forces: dict[int, Force]
    column: int | None = None
    case: int | None = None
    storey: int | None = None
    step_id: int | None = None
    lift: int | None = None
    torsion: dict[int, Force] = field(default_factory=dict)
    """Mx, where My and Mz are there too."""

    @property
    def is_wide(self) -> bool:
        return any(force.case for force in self.forces.values())

    @property
    def axes_known(self) -> bool:
        return all(force.heading.axes_known for force in self.forces.values())

    @property
    def used(self) -> set[int | None]:
        return {self.column, self.case, self.storey, self.step_id, self.lift, *self.forces, *self.torsion}


def find_layout(sheet: Sheet, model: ModelNames, is_case: Callable[[str], bool]) -> Layout | None:
    """None when no row heads a table of loads. A heading in an unknown language is told by what stands under it."""
    for index, row in enumerate(sheet.rows[:HEADING_DEPTH]):
        headings = Headings(row)
        column, case = headings.find(*COLUMN_HEADINGS), headings.find(*CASE_HEADINGS)
        if len(row.cells) < 2 or (None in (column, case) and _has_numbers(row)):
            continue
        layout = _stacked(sheet, index, column, case, strict=None not in (column, case))
        sample, taken = layout.body[:200], {column, case, *layout.forces}
        if column is None and layout.forces:
            column = position_by_content(sample, model.has_column, taken)
        if case is None and layout.forces and not layout.is_wide:
            case = position_by_content(sample, is_case, taken | {column})
        own_case = layout.forces and (layout.is_wide or (not sheet.delimiter and is_case(sheet.name)))
        if column is None or (case is None and not own_case):
            continue
        layout.column, layout.case = column, case
        layout.step_id, layout.lift = headings.find("stepid"), headings.find("lift")
        layout.storey = headings.find(*STOREY_HEADINGS)
        if layout.storey is None:
            layout.storey = position_by_content(sample, model.has_storey, layout.used)
        _settle_mx(layout)
        _check_forces(sheet, layout)
        return layout
    return None


def missing_headings(sheet: Sheet) -> InputError | None:
    """What is wrong with a sheet that looks meant for a load table."""
    for row in sheet.rows[:HEADING_DEPTH]:
        headings = Headings(row)
        missing = [keys[0] for keys in (COLUMN_HEADINGS, CASE_HEADINGS) if headings.find(*keys) is None]
        if len(missing) == 1 and len(row.cells) > 1:
            return sheet.error(row, _missing(missing[0]))
    return None


def _missing(heading: str) -> str:
    return say("the heading '{heading}' is missing: a load table needs column, case and N", heading=heading)


def _has_numbers(row: Row) -> bool:
    return any(map(looks_numeric, row.cells))


def _stacked(sheet: Sheet, index: int, column: int | None, case: int | None, strict: bool) -> Layout:
    """Takes in a row of groups above the headings, and rows of ends or of units below them."""
    row, rows = sheet.rows[index], sheet.rows
    first = column or 0

    def continues(other: Row) -> bool:
        return other.text(first) in ("", row.text(first)) and other.cells != row.cells and not _has_numbers(other)

    stack, units, end = [row], Row(0, ()), index + 1
    for below in rows[end : end + 2]:
        if _is_unit_row(below, stack):
            units = below
        elif continues(below) and not case_kind(below.text(case)):
            stack.append(below)
        else:
            break
        end += 1
    grouped = index > 0 and continues(rows[index - 1])
    parts = _parts([rows[index - 1], *stack] if grouped else stack)
    top = Row(row.line, [" ".join(own[grouped:]).strip() for own in parts[: max(len(r.cells) for r in stack)]])
    forces = {}
    for position, text in enumerate(top.texts):
        try:
            if position not in (column, case) and (
                force := _force(parts[position], units.text(position), case is None)
            ):
                forces[position] = force
        except ValueError as error:
            if strict:
                raise sheet.error(top, say("heading '{heading}': {why}", heading=text, why=error)) from None
    if case is None and any(force.case for force in forces.values()):
        forces = {position: force for position, force in forces.items() if force.case}
    repeated = row.cells, units.cells
    return Layout(top, rows[:index], [below for below in rows[end:] if below.cells not in repeated], forces)


def _is_unit_row(row: Row, stack: list[Row]) -> bool:
    """N is a newton under a force, and a force under a case."""
    own = (text for position, text in enumerate(row.texts) if text != stack[-1].text(position))
    units = [text for text in own if force_unit(text) or moment_unit(text)]
    if not units or _has_numbers(row) or any(map(names_an_end, row.texts)):
        return False
    if any(text.lower() not in ("n", "t", "mt") for text in units):
        return True
    return not any(case_kind(split_unit(text)[0]) for above in stack for text in above.texts) and not any(
        letters(text) in ("my", "mz") for text in row.texts
    )


def _parts(stack: Sequence[Row]) -> list[list[str]]:
    """Each position's headings from the top down. A group's title runs on over the blanks to its right."""
    width = max(len(row.cells) for row in stack)
    grid = [[row.text(position) for position in range(width)] for row in stack]
    for level, texts in enumerate(grid[:-1]):
        for position in range(1, width):
            if not texts[position] and all(
                any(lower[at] for lower in grid[level + 1 :]) for at in (position - 1, position)
            ):
                texts[position] = texts[position - 1]
    return [
        [text if text not in own[at + 1 :] else "" for at, text in enumerate(own)] for own in zip(*grid, strict=True)
    ]


def _force(parts: list[str], unit: str, wide: bool) -> Force | None:
    """From all the parts, or else from the lower ones, which keep the unit of their group. Raises ValueError."""
    split = [split_unit(part) for part in parts if part]
    own = next((inner for _, inner in reversed(split) if force_unit(inner) or moment_unit(inner)), "")
    for start in range(len(split)):
        names = [part for part in parts if part][start:]
        text = names[0] if len(names) == 1 else " ".join(split_unit(n, keep_case=True)[0] for n in names)
        if own and len(split) > 1:
            text = f"{split_unit(text, keep_case=True)[0] if len(names) == 1 and split[-1][1] == own else text} [{own}]"
        found = case_and_heading(text, loose=True) if wide else None
        if heading := found[1] if found else parse_heading(text, loose=True):
            scale = heading.scale or (unit_scale(heading.fields[0], unit) if unit else None)
            return Force(found[0] if found else "", heading._replace(scale=scale))
    return None


def _settle_mx(layout: Layout) -> None:
    """Mx is torsion only beside both My and Mz. Otherwise x and y are the axes of the section, or of the plan."""
    axes = {name[:2] for force in layout.forces.values() for name in force.heading.fields}
    for position, force in list(layout.forces.items()):
        if not force.heading.fields[0].startswith("mx"):
            continue
        if {"my", "mz"} <= axes:
            layout.torsion[position] = layout.forces.pop(position)
        else:
            fields = tuple(("my" if "mz" in axes else "mz") + name[2:] for name in force.heading.fields)
            layout.forces[position] = force._replace(heading=force.heading._replace(fields=fields))


def _check_forces(sheet: Sheet, layout: Layout) -> None:
    seen: set[tuple[str, str]] = set()
    for position, (case, heading) in layout.forces.items():
        own = {(case.casefold(), name) for name in heading.fields}
        if own & seen:
            why = say("this force already has a heading")
            raise sheet.error(layout.top, say("heading '{heading}': {why}", heading=layout.top.text(position), why=why))
        seen |= own
    for case in sorted({case for case, _ in seen} or {""}):
        if (case, *_AXIAL) not in seen and case_kind(case) not in ("W", "E"):
            raise sheet.error(layout.top, _missing(f"{case.upper()} N [kN]".strip()))
