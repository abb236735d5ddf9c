"""The bars of each column, storey by storey. A cage type does not tell them, since its lifts differ in height."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping
from functools import partial
from itertools import accumulate

from poteau.contracts.bar_set import BarShape
from poteau.contracts.results import ColumnResult
from poteau.documents import notation
from poteau.documents.assumptions import owed
from poteau.documents.drawings.frame import ROOM, Paragraph, Place, Planned, Sheet, fitted, heading
from poteau.documents.drawings.site import Site, level_of, level_text, stack_list
from poteau.documents.figures import figure, some
from poteau.documents.resizes import modelled, resized_from
from poteau.documents.schedule import column_lines, starters
from poteau.documents.sketch.elevation import link_steps
from poteau.documents.sketch.marks import Label, Line, Mark, Pen, wrap
from poteau.language import marked

_FIELDS: tuple[tuple[str, float, Pen], ...] = (
    (marked("Stacks [sheet of the elevation]"), 72, "text"),
    (marked("Type"), 12, "bar"),
    (marked("Section"), 26, "text"),
    (marked("Foot"), 20, "text"),
    (marked("Height"), 16, "text"),
    ("fck", 10, "text"),
    (marked("Starters"), 56, "bar"),
    (marked("Main bars"), 46, "bar"),
    (marked("Links"), 44, "link"),
    (marked("Spaces between links, from the foot up"), 72, "link"),
    (marked("Details"), 16, "text"),
)
_EDGES = tuple(accumulate((width for _, width, _ in _FIELDS), initial=ROOM[0].real))
_TOP, _TEXT, _PITCH, _PADDING = 271.0, 2.0, 3.1, 1.6
_MOST_STACKS = 60
"""In one row, which must fit on a sheet."""
Field = tuple[str | Paragraph, ...]
"""A text that has no pen takes its field's."""
Row = list[list[Paragraph]]
"""The lines of each field. A storey's heading has one field."""


def fixing_lists(site: Site, elevations: Mapping[Place, int]) -> Iterator[Planned]:
    """`elevations` has the number of the sheet that shows each lift."""
    pages: list[list[tuple[str, Row]]] = []
    room, storey = 0.0, None
    for name, row in _rows(site, elevations):
        title: Row = [[(name, "text")]]
        if _height(row) + _height(title) * (name != storey) > room:
            pages.append([])
            room, storey = _TOP - ROOM[0].imag, None
        for entry in (row,) if name == storey else (title, row):
            pages[-1].append((name, entry))
            room -= _height(entry)
        storey = name
    for page in pages:
        storeys = some(list(dict.fromkeys(name for name, _ in page)), 4, site.words)
        subject = site.words("Bars by column – {storeys}", storeys=storeys)
        yield Planned(subject, partial(_sheet, site, subject, [row for _, row in page]))


def _height(row: Row) -> float:
    return max(map(len, row)) * _PITCH + _PADDING


def _rows(site: Site, elevations: Mapping[Place, int]) -> Iterator[tuple[str, Row]]:
    """Lifts of a storey that read alike share a row."""
    variants = {
        id(c): (n, k) for n, own in enumerate(site.variants.values()) for k, alike in enumerate(own) for c in alike
    }
    for storey, columns in site.storeys.items():
        builds: dict[Hashable, list[ColumnResult]] = defaultdict(list)
        for column in (column for column in columns if id(column) in variants):
            builds[variants[id(column)], round(level_of(column)), modelled(column), bool(owed(column))].append(column)
        alike: dict[tuple[Field, ...], list[ColumnResult]] = defaultdict(list)
        for members in sorted(builds.values(), key=lambda members: variants[id(members[0])]):
            alike[_build(site, members[0])] += members
        for (warning, *build), members in alike.items():
            for start in range(0, len(members), _MOST_STACKS):
                fields = (_stacks(site, members[start : start + _MOST_STACKS], elevations), *warning), *build
                yield storey, [_lines(own, width, pen) for own, (_, width, pen) in zip(fields, _FIELDS, strict=True)]


def _lines(field: Field, width: float, usual: Pen) -> list[Paragraph]:
    paragraphs = ((text, usual) if isinstance(text, str) else text for text in field)
    return [(line, pen) for text, pen in paragraphs for line in wrap(text, width - 2, _TEXT)]


def _stacks(site: Site, members: list[ColumnResult], elevations: Mapping[Place, int]) -> str:
    by_sheet: dict[int, list[str]] = defaultdict(list)
    for column in members:
        name = site.stack_name(column)
        by_sheet[elevations.get((name, round(level_of(column))), 0)].append(name)
    return "; ".join(
        stack_list(names, site.words) + f"\N{NO-BREAK SPACE}[{sheet}]" * bool(sheet)
        for sheet, names in sorted(by_sheet.items())
    )


def _bars(site: Site, column: ColumnResult, shape: BarShape, number: int) -> str:
    counted = notation.counted(number, shape.diameter, column, site.words)
    return f"({site.tags[shape.mark]})  {counted}  L = {shape.cutting_length:.0f}"


def _starters(site: Site, column: ColumnResult) -> Iterator[str]:
    for above, shape, number in starters(column):
        text = _bars(site, column, shape, number)
        yield site.words("{bars}, at the head", bars=text) if above else text


def _build(site: Site, column: ColumnResult) -> tuple[Field, ...]:
    """A warning to stand under the stacks, and then each of the other fields."""
    words, lines = site.words, column_lines(column)
    main, links = (
        tuple(_bars(site, column, line.shape, line.number) for line in lines if line.role in roles)
        for roles in (("main",), ("link", "tie"))
    )
    cage, size = site.type_name(column) or "", words(str(column.section))
    facts = level_text(level_of(column), words), figure(column.length), words(figure(column.fck, 1))
    return (
        ((words("Not detailed in full: see the sheet of {cage}.", cage=cage), "alert"),) if owed(column) else (),
        (cage,),
        ((size, "alert"), (words(resized_from(column)), "alert")) if modelled(column) else (size,),
        *((fact,) for fact in facts),
        tuple(_starters(site, column)),
        main or (words("Those of the lift below run through."),),
        links,
        (notation.sequence(link_steps(column), words),) if links else (),
        (", ".join(map(str, site.details_of(column))),),
    )


def _sheet(site: Site, subject: str, rows: list[Row]) -> Sheet:
    words, top = site.words, _TOP
    marks: list[Mark] = heading(15 + 280j, subject, 390)
    for (title, width, _), edge in zip(_FIELDS, _EDGES, strict=False):
        marks.append(fitted(complex(edge + 1, top + 2), title if title == "fck" else words(title), width - 2, _TEXT))
    for row in rows:
        foot = top - _height(row)
        marks.append(Line((complex(_EDGES[0], foot), complex(_EDGES[-1], foot))))
        if len(row) == 1:
            marks.append(Line((complex(_EDGES[0], top), complex(_EDGES[-1], top)), "concrete"))
            marks.append(fitted(complex(_EDGES[0] + 1, foot + 1), row[0][0][0], 380, 2.6))
        else:
            marks += [Line((complex(edge, top), complex(edge, foot))) for edge in _EDGES]
            marks += [
                Label(complex(edge + 1, top - _PITCH * number), text, height=_TEXT, pen=pen)
                for lines, edge in zip(row, _EDGES, strict=False)
                for number, (text, pen) in enumerate(lines, 1)
            ]
        top = foot
    key = words("Numbers are for one column, with the bar mark in brackets. L is the cutting length.")
    marks.append(fitted(15 + 22j, key, 165, 2))
    return Sheet("", subject, (), marks, any(column.preliminary for column in site.columns))
