"""`schedule.xlsx`: the bars by diameter, storey, mark and column, with what was assumed."""

import math
from collections.abc import Iterator

from poteau.contracts.control import NO_CONTROL, Control
from poteau.contracts.finding import Finding
from poteau.contracts.results import ColumnResult, Results
from poteau.documents import quantities
from poteau.documents.assumptions import gather_assumptions, owed
from poteau.documents.cage_types import cage_types, is_issued, type_names
from poteau.documents.causes import blocking_codes
from poteau.documents.control import approval_line, entries, reference
from poteau.documents.figures import REVIEW, ROLES, column_label, column_name, distinct, some, verdict
from poteau.documents.notices import notices
from poteau.documents.quantities import MarkTotal
from poteau.documents.resizes import modelled, resize_warning
from poteau.documents.schedule import column_lines, ordered_columns
from poteau.documents.sketch.marks import localised
from poteau.documents.sketch.shape import SIZE, shape_marks
from poteau.documents.sketch.to_png import to_png
from poteau.documents.workbook import Heading, Workbook
from poteau.documents.workbook_rows import Cell
from poteau.findings.wording import message, reason
from poteau.language import Words

MOST_SKETCHES = 400
_WHOLE, _MASS, _ANY = "#,##0", "#,##0.0", "General"
Gaps = dict[int, list[Finding]]
"""What is not detailed, by the `id` of its column."""


def schedule_xlsx(results: Results, language: str = "en", control: Control = NO_CONTROL) -> bytes:
    words, columns = Words(language), ordered_columns(results)
    marks = quantities.by_mark(columns)
    title = " – ".join(filter(None, (words("Bar schedule"), reference(control, words), results.model)))
    gaps = {id(column): own for column in columns if (own := owed(column))}
    book = Workbook(title, notices(results, words))
    signed = [words("{}: {}", *entry) + "." for entry in entries(control, words)[-2:] if entry[1]]
    _diameters(book, marks, " ".join([*signed, approval_line(control, words) or words(REVIEW)]), words)
    _storeys(book, columns, words)
    _marks(book, marks, gaps, words)
    _columns(book, columns, gaps, words)
    _left_out(book, columns, words)
    _notes(book, results, columns, words)
    return book.close()


def _diameters(book: Workbook, marks: list[MarkTotal], remark: str, words: Words) -> None:
    headings = (
        *(Heading(words("Diameter [mm]"), 14, _ANY), Heading(words("Steel grade"), 14, _ANY)),
        *(Heading(words("Number"), 14, _WHOLE), Heading(words("Total length [m]"), 16, _MASS)),
        Heading(words("Mass [kg]"), 16, _MASS),
    )
    totals = quantities.by_diameter(marks)
    rows = [(*key, t.number, round(t.length_m, 3), round(t.mass_kg, 3)) for key, t in totals.items()]
    total = (words("Total"), None, *(round(math.fsum(figures), 3) for figures in list(zip(*rows, strict=True))[2:]))
    book.sheet(words("By diameter"), headings, rows, total=total, remark=remark)


def _storeys(book: Workbook, columns: list[ColumnResult], words: Words) -> None:
    storeys = quantities.by_storey(columns)
    sizes = sorted({size for total in storeys.values() for size in total.mass_kg})
    headings = (
        *(Heading(words("Storey"), 26), Heading(words("Columns"), 11, _WHOLE)),
        *(Heading(f"Ø{size:g} [kg]", 11, _MASS) for size in sizes),
        *(Heading(words("Mass [kg]"), 13, _MASS), Heading(words("Concrete [m³]"), 13, "#,##0.00")),
        Heading("kg/m³", 11, _WHOLE),
    )

    def row(name: str, figures: list[float]) -> list[Cell]:
        return [name, *(round(value, 3) for value in figures), round(figures[-2] / (figures[-1] or 1), 1)]

    table = {
        name: [t.lifts, *(t.mass_kg.get(size, 0) for size in sizes), sum(t.mass_kg.values()), t.concrete_m3]
        for name, t in storeys.items()
    }
    total = row(words("Total"), [sum(values) for values in zip(*table.values(), strict=True)]) if table else ()
    book.sheet(words("By storey"), headings, [row(*entry) for entry in table.items()], total=total)


def _marks(book: Workbook, marks: list[MarkTotal], gaps: Gaps, words: Words) -> None:
    headings = (
        *(Heading(words("Mark"), 15), Heading(words("Shape, with outer dimensions [mm]"), 31)),
        *(Heading(words("Steel grade"), 9, _ANY), Heading("Ø [mm]", 8, _ANY), Heading(words("Number"), 10, _WHOLE)),
        *(Heading(words("Cutting length [mm]"), 11, _WHOLE), Heading(words("Mass [kg]"), 11, _MASS)),
        *(Heading(words("Shape code (BS 8666)"), 11, "@"), Heading(words("Dimensions A, B, C… [mm]"), 26, "wrap")),
        *(Heading(words("Bends [°]"), 26, "wrap"), Heading(words("Mandrel [mm]"), 10, _ANY)),
        Heading(words("Notes"), 48, "wrap"),
    )
    rows = (
        (
            *(total.shape.mark, None, total.steel, total.shape.diameter, total.number, total.shape.cutting_length),
            *(round(total.mass_kg, 3), total.shape.code),
            *(" | ".join([f"{value:g}" for value in sizes]) for sizes in (total.shape.dimensions, total.shape.bends)),
            None if total.shape.code == "00" else total.shape.hook_mandrel or total.shape.mandrel,
            _warnings(total.columns, gaps, words),
        )
        for total in marks
    )
    remark = words("Cutting lengths are along the centre line. Sketches are not to scale.")
    if len(marks) > MOST_SKETCHES:
        remark += " " + words("The first {} marks are sketched; all have their dimensions.", MOST_SKETCHES)
    book.sheet(
        words("By mark"),
        headings,
        rows,
        total=(words("Total"), None, None, None, sum(t.number for t in marks), None, _mass(marks)),
        remark=remark,
        pictures=[to_png(localised(shape_marks(total.shape), words), SIZE) for total in marks[:MOST_SKETCHES]],
        picture_column=1,
    )


def _mass(marks: list[MarkTotal]) -> float:
    return round(sum(total.mass_kg for total in marks), 3)


def _warnings(columns: list[ColumnResult], gaps: Gaps, words: Words) -> str:
    """Of the columns that take a mark."""
    notes = [words("PRELIMINARY")] if any(column.preliminary for column in columns) else []
    if names := distinct(column_name(column) for column in columns if id(column) in gaps):
        notes.append(words("Not detailed in full, see the columns' notes: {}", some(names, 4, words)))
    return ". ".join(notes)


def _columns(book: Workbook, columns: list[ColumnResult], gaps: Gaps, words: Words) -> None:
    headings = (
        *(
            Heading(words("Column"), 34, "wrap"),
            Heading(words("Storey"), 24, "wrap"),
            Heading(words("Cage type"), 9, _ANY),
        ),
        *(Heading(words("Mark"), 15), Heading(words("Role"), 14), Heading("Ø [mm]", 8, _ANY)),
        *(Heading(words("Number"), 10, _WHOLE), Heading(words("Cutting length [mm]"), 11, _WHOLE)),
        *(Heading(words("Mass [kg]"), 11, "#,##0.00"), Heading("GlobalId", 27), Heading(words("Notes"), 60, "wrap")),
    )
    mass = round(sum(column.steel_kg or 0 for column in filter(is_issued, columns)), 3)
    book.sheet(
        words("By column"), headings, _column_rows(columns, gaps, words), total=(words("Total"), *[None] * 7, mass)
    )


def _column_rows(columns: list[ColumnResult], gaps: Gaps, words: Words) -> Iterator[tuple[Cell, ...]]:
    types, roles = type_names(cage_types(columns)), {role: words(name) for role, name in ROLES.items()}
    preliminary = f"{words('PRELIMINARY')}."
    for column in filter(is_issued, columns):
        identity = (column_name(column), column.storey, types[id(column)])
        notes = [preliminary] * column.preliminary + [message(note, words) for note in gaps.get(id(column), ())]
        notes += [words(resize_warning(column))] if modelled(column) else []
        once: tuple[Cell, ...] = (column.global_id, " ".join(notes))
        for _, role, shape, number, mass in column_lines(column):
            yield (*identity, shape.mark, roles[role], shape.diameter, number, shape.cutting_length, mass, *once)
            once = ()


def _left_out(book: Workbook, columns: list[ColumnResult], words: Words) -> None:
    headings = (
        *(Heading(words("Column"), 34, "wrap"), Heading(words("Storey"), 24, "wrap"), Heading("GlobalId", 27)),
        *(Heading(words("Verdict"), 21), Heading(words("Reason"), 90, "wrap"), Heading(words("Code"), 30, "wrap")),
    )
    rows = (
        (column_name(c), c.storey, c.global_id, words(verdict(c)), _why_no_bars(c, words), " ".join(blocking_codes(c)))
        for c in columns
        if not is_issued(c)
    )
    book.sheet(words("Not scheduled"), headings, rows)


def _why_no_bars(column: ColumnResult, words: Words) -> str:
    return reason(column.findings, words) or (words("Its bars were drawn by others.") if column.as_drawn else "")


def _notes(book: Workbook, results: Results, columns: list[ColumnResult], words: Words) -> None:
    """Each assumption once, with every column that makes it."""
    issued = list(filter(is_issued, columns))
    rows: list[tuple[Cell, ...]] = [(message(f, words), None, words("The whole model")) for f in results.findings]
    for note, makers in gather_assumptions(issued).items():
        which = words("All") if len(makers) == len(issued) else some(list(map(column_label, makers)), 12, words)
        rows.append((message(note, words), len(makers), which))
    headings = (
        *(Heading(words("Warnings and assumptions"), 95, "wrap"), Heading(words("Columns"), 10, _WHOLE)),
        Heading(words("Which"), 70, "wrap"),
    )
    book.sheet(words("Notes"), headings, rows, remark=words("schedule.csv gives each column's own list."))
