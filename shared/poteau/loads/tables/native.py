"""Poteau's own load table: a row for each column and case, or for each column with its cases side by side."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from operator import itemgetter

from poteau.contracts.finding import Finding
from poteau.contracts.settings import CaseNames
from poteau.findings.kinds import load_cases
from poteau.findings.kinds import load_tables as kinds
from poteau.inputs.case_evidence import given
from poteau.inputs.case_meaning import Case, as_settled, case_kind, named
from poteau.inputs.case_names import unknown_case
from poteau.inputs.text import same_text
from poteau.language import say
from poteau.loads.tables import row_shapes
from poteau.loads.tables.layout import Layout, find_layout
from poteau.loads.tables.leftovers import rows_above
from poteau.loads.tables.members import Member, ModelNames, Table
from poteau.loads.tables.numbers import LARGEST_KN, LIKELY_KN, is_plain, looks_numeric, plain_numbers, split_number
from poteau.loads.tables.sheet import Numbers, Row, Sheet
from poteau.loads.tables.stated_units import TableUnits
from poteau.loads.tables.totals import Entry, find_totals, is_total_word

_BLANK = ("", "-", "–", "—")
_RULE = re.compile(r":?[-=_]{3,}:?")
_NO_FIGURE = re.compile(r"[^\d#]*|\d{1,4}([/.-])\d\d?\1\d{2,4}")
"""Words, or a date."""
_SLIGHT_TORSION_KNM = 5.0
_DECIMALS = 9
"""Sheds the noise of a change of unit."""


@dataclass(slots=True)
class _Record:
    """One case on one column, as its row gives it."""

    row: Row
    reference: str
    storey: str
    case: str
    forces: dict[str, float]
    findings: list[Finding]


def read_native(sheet: Sheet, names: CaseNames, model: ModelNames, elsewhere: Sequence[str] = ()) -> Table | None:
    """None when the sheet holds no load table. `elsewhere` is the text of the rest of its workbook."""
    case_of = cache(lambda name: as_settled(named(name), names))

    @cache
    def is_case(name: str) -> bool:
        return bool(name and (case_of(name).kind or case_of(name).ignored or case_kind(name)))

    if (layout := find_layout(sheet, model, is_case)) is None:
        return None
    if asides := [row for row in layout.body if _is_comment(row, layout, model)]:
        layout.body = [row for row in layout.body if not _is_comment(row, layout, model)]
    row_shapes.check_widths(sheet, layout)
    blank = {row.line: row for row in layout.body if not _has_forces(row, layout, model)}
    for row in blank.values():
        row_shapes.check_blank(sheet, layout, row)
    asides += [row for row in blank.values() if not model.has_column(_typed(row.text(layout.column)))]
    layout.body = [row for row in layout.body if row.line not in blank]
    reader = _RowReader(sheet, layout, TableUnits(sheet, layout, asides, elsewhere), model)
    records = [record for row in layout.body for record in reader.records(row)]
    if not all(record.reference for record in records):
        _fill_down(records, is_case)
    records, doubts = _without_totals(sheet, records, model, is_case)
    members = _members(sheet, layout, records, case_of)
    unfilled = {
        (_typed(row.text(layout.column)), _typed(row.text(layout.storey)))
        for row in blank.values()
        if case_of(row.text(layout.case)).kind == "Q"
    }
    has_q = any(case_of(force.case).kind == "Q" for force in layout.forces.values())
    for member in members:
        expects_q = has_q or (member.reference, member.storey) in unfilled
        if expects_q and not any(row.load.kind in ("Q", "ULS") for row in member.given):
            member.notes.append(kinds.LEFT_BLANK())
        member.notes += [*reader.notes, *doubts.get(same_text(member.reference), ()), *doubts.get("", ())]
    return Table(members, unread=rows_above(sheet, layout.above, model))


def _is_comment(row: Row, layout: Layout, model: ModelNames) -> bool:
    first = row.cells[0]
    if not isinstance(first, str) or not first.startswith("#") or first.startswith("#formula"):
        return False
    return not (layout.column == 0 and (case_kind(row.text(layout.case)) or model.has_column(first)))


def _has_forces(row: Row, layout: Layout, model: ModelNames) -> bool:
    """A ruled line or a signature runs under the forces too, but names no column and no case, and holds no number."""
    if is_plain(row.cell(next(iter(layout.forces)))):
        return True
    cells = [cell for position, cell in enumerate(row.cells) if cell != "" and position in layout.forces]
    if not cells or any(map(is_plain, cells)):
        return bool(cells)
    if model.has_column(row.text(layout.column)) or case_kind(row.text(layout.case)):
        return True
    return not all((_RULE if layout.case is None else _NO_FIGURE).fullmatch(str(cell)) for cell in cells)


class _PlainRows:
    """Reads in one step a row whose forces are all plain numbers, under headings that alone give their units."""

    def __init__(self, sheet: Sheet, layout: Layout, units: TableUnits) -> None:
        fields = {field: at for at, force in layout.forces.items() for field in force.heading.fields}
        self._fields, self._scales = tuple(fields), [units.sole.get(at) or 0.0 for at in fields.values()]
        self._cells = itemgetter(*fields.values())
        self._needs_rounding = not sheet.delimiter or set(self._scales) != {1.0}
        applies = len(fields) > 1 and all(self._scales) and not layout.is_wide
        self._least_width = max(fields.values()) + 1 if applies else None

    def forces(self, row: Row) -> dict[str, float] | None:
        if not (self._least_width and len(row.cells) >= self._least_width):
            return None
        if (numbers := plain_numbers(self._cells(row.cells))) is None:
            return None
        if self._needs_rounding or 0 in numbers:  # Adding zero turns −0.0 into 0.0.
            numbers = [round(n * scale, _DECIMALS) + 0.0 for n, scale in zip(numbers, self._scales, strict=True)]
        return dict(zip(self._fields, numbers, strict=True)) if sum(map(abs, numbers)) <= LARGEST_KN else None


class _RowReader:
    def __init__(self, sheet: Sheet, layout: Layout, units: TableUnits, model: ModelNames) -> None:
        self._sheet, self._layout, self._units, self._model = sheet, layout, units, model
        headings = {position: layout.top.text(position) for position in (*layout.forces, *layout.torsion)}
        self._numbers = Numbers(sheet, layout.body, headings)
        axial = {at: headings[at] for at, force in layout.forces.items() if force.heading.fields == ("n_kN",)}
        self._axials = Numbers(sheet, layout.body, axial)
        self.notes, unread = row_shapes.unclaimed(sheet, layout, units.unit_positions)
        self.notes += units.against_titles()
        if layout.torsion:
            self.notes.append(kinds.TORSION())
        self._unread, self._wide = set(unread), layout.is_wide
        self._split_thousands = row_shapes.split_thousands(sheet, layout)
        self._axial = next(iter(axial), 0)
        self._plain = _PlainRows(sheet, layout, units)

    def records(self, row: Row) -> Iterator[_Record]:
        layout, place = self._layout, self._sheet.place
        name = self._sheet.name if layout.case is None else row.text(layout.case)
        findings: list[Finding] = []
        cases = {name: plain} if (plain := self._plain.forces(row)) else self._cases(row, name, findings)
        if text := self._split_thousands(row, name):
            findings.append(kinds.SPLIT_NUMBER(text=text, place=place(row)))
        if self._unread:
            findings += self._remarks(row, list(cases.values()))
        if layout.torsion and self._twists_most(row):
            findings.append(kinds.MX_LARGE(place=place(row)))
        for case, forces in cases.items():
            yield _Record(row, _typed(row.text(layout.column)), _typed(row.text(layout.storey)), case, forces, findings)

    def _cases(self, row: Row, name: str, findings: list[Finding]) -> dict[str, dict[str, float]]:
        cases: dict[str, dict[str, float]] = {}
        if not self._wide and row.cell(self._axial) in _BLANK:
            self._numbers.get(row, self._axial)
        for position, cell in enumerate(row.cells):
            if cell not in _BLANK and (force := self._layout.forces.get(position)):
                forces = cases.setdefault(force.case or name, {"n_kN": 0.0})
                value = self._value(row, position, findings)
                for field in force.heading.fields:
                    forces[field] = value
        return cases

    def _remarks(self, row: Row, cases: list[dict[str, float]]) -> Iterator[Finding]:
        if (text := row_shapes.says_tension(row, self._unread)) and any(forces["n_kN"] > 0 for forces in cases):
            yield kinds.SAYS_TENSION(text=text, place=self._sheet.place(row))
        if (text := row_shapes.states_moment(row, self._unread)) and all(len(forces) == 1 for forces in cases):
            yield kinds.MOMENT_IN_NOTE(text=text[:80], place=self._sheet.place(row))

    def _value(self, row: Row, position: int, findings: list[Finding]) -> float:
        cell, scale = row.cells[position], self._units.sole.get(position)
        if scale and is_plain(cell) and abs(value := float(cell) * scale) <= LARGEST_KN:
            return round(value, _DECIMALS) + 0.0
        if not (number := self._numbers.get(row, position, unit_may_follow=True)):
            return 0.0
        scale, finding = self._units.scale(row, position, self._model)
        if abs(number * scale) > LARGEST_KN:
            values = {"cell": row.text(position), "heading": self._layout.top.text(position)}
            raise self._sheet.error(row, say("{cell} under {heading} is beyond any column: check the unit", **values))
        findings += filter(None, [finding])
        is_axial = self._layout.forces[position].heading.fields == ("n_kN",)
        # Moments with decimals say nothing of how N was typed.
        numbers = self._axials if is_axial and abs(number) < 1000 else self._numbers
        if (is_axial or self._sheet.delimiter != ",") and numbers.may_be_thousands(row, position, LIKELY_KN / scale):
            findings.append(kinds.POINT_IN_DOUBT(text=row.text(position), place=self._sheet.place(row)))
        return round(number * scale, _DECIMALS) + 0.0

    def _twists_most(self, row: Row) -> bool:
        """Where x is an axis of the plan, it is Mz that twists, and so is the least of the three."""
        sizes = {"mx": 0.0, "my": 0.0, "mz": 0.0}
        for position, cell in enumerate(row.cells):
            force = self._layout.forces.get(position) or self._layout.torsion.get(position)
            if force and (axis := force.heading.fields[0][:2]) in sizes and looks_numeric(split_number(cell)[0]):
                size = abs(self._numbers.get(row, position, unit_may_follow=True)) * (force.heading.scale or 1.0)
                sizes[axis] = max(sizes[axis], size)
        return sizes["mx"] > max(min(sizes["my"], sizes["mz"]), _SLIGHT_TORSION_KNM)


def _fill_down(records: list[_Record], is_case: Callable[[str], bool]) -> None:
    """A name that is written once stands for the rows below it, so long as their cases do not repeat."""
    first: _Record | None = None
    cases: set[str] = set()
    for record in records:
        if record.reference:
            same = first and (first.reference, first.storey) == (record.reference, record.storey)
            first, cases = record, (cases if same else set()) | {same_text(record.case)}
        elif first and is_case(record.case) and same_text(record.case) not in cases:
            cases.add(same_text(record.case))
            record.reference, record.storey = first.reference, record.storey or first.storey
            record.findings.append(kinds.NAME_FROM_ABOVE())


def _without_totals(
    sheet: Sheet, records: list[_Record], model: ModelNames, is_case: Callable[[str], bool]
) -> tuple[list[_Record], dict[str, list[Finding]]]:
    """Also gives doubts, by the column that they are about, or under no name when they are about all."""
    references, cases = {record.reference for record in records}, {record.case for record in records}
    if all(map(model.has_column, references)) and all(map(is_case, cases)):
        return records, {}
    entries = []
    for record in records:
        column = same_text(record.reference) if model.has_column(record.reference) else ""
        case = same_text(record.case) if is_case(record.case) else ""
        storey = same_text(record.storey) if model.has_storey(record.storey) else ""
        labels = [] if column and case else record.row.texts
        entries.append(Entry((column, storey, case), record.forces["n_kN"], any(map(is_total_word, labels))))
    totals = find_totals(entries)
    doubts = {
        entries[index].scope[0]: [kinds.TOTAL_DIFFERS(place=sheet.place(records[index].row), excess=excess)]
        for index, excess in totals.items()
        if excess > 0
    }
    return [record for index, record in enumerate(records) if index not in totals], doubts


def _members(sheet: Sheet, layout: Layout, records: list[_Record], case_of: Callable[[str], Case]) -> list[Member]:
    members: dict[tuple[object, ...], Member] = {}
    axes_known, numbered = layout.axes_known, (layout.step_id, layout.lift) != (None, None)
    for record in records:
        row, case = record.row, case_of(record.case)
        if not record.reference:
            raise sheet.error(row, say("the row has forces but no column"))
        if not record.case:
            raise sheet.error(row, say("the row has forces but no case"))
        numbers = (_whole(sheet, row, layout.step_id), _whole(sheet, row, layout.lift)) if numbered else (None, None)
        if (member := members.get(key := (record.reference, record.storey, numbers))) is None:
            member = members[key] = Member(sheet.place(row), key[0], key[1], (), *numbers, axes_known=axes_known)
        if case.ignored:
            member.notes.append(load_cases.IGNORED(cases=case.name))
        elif case.kind or case_kind(case.name):
            member.given.append(given(case, **record.forces))
            member.notes += record.findings
        else:
            raise sheet.error(row, unknown_case(case.name))
    return list(members.values())


def _typed(text: str) -> str:
    """Without the apostrophe that keeps a spreadsheet from taking a name for a formula."""
    return text[1:] if text[:2] in ("'=", "'+", "'-", "'@") else text


def _whole(sheet: Sheet, row: Row, position: int | None) -> int | None:
    text = row.text(position).removeprefix("#")
    if text and not re.fullmatch(r"[0-9]{1,18}", text):
        raise sheet.error(row, say("'{text}' is not a whole number", text=text))
    return int(text) if text else None
