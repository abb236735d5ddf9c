"""The column schedule: stacks across and storeys up, with a section in each cell."""

from collections import defaultdict
from collections.abc import Hashable, Iterator
from functools import partial

from poteau.contracts.results import ColumnResult
from poteau.documents import notation
from poteau.documents.drawings.frame import ROOM, Planned, Sheet, fitted, heading, scale_for, text_block
from poteau.documents.drawings.site import Site, level_of, level_text, stack_list
from poteau.documents.figures import figure
from poteau.documents.resizes import modelled, resized_from
from poteau.documents.sketch.marks import Label, Line, Mark, box, moved, wrap
from poteau.documents.sketch.section import bare_section

_ACROSS, _UP = 8, 5
_STOREY_WIDTH, _HEAD = 30.0, 16.0
_HEAD_LINES = 4
_CELL = 45 + 43.6j
_SECTION_ROOM = 42 + 27j
_LARGEST = 20
Row = tuple[str | None, int]
"""A storey, and which of a stack's lifts in it."""
Entry = tuple[list[str], dict[Row, ColumnResult]]


def column_schedules(site: Site) -> Iterator[Planned]:
    """Stacks that have the same cage type in every storey share an entry."""
    alike: dict[Hashable, Entry] = {}
    for stack in site.stacks:
        cells = {(lift.storey, site.rank(lift)): lift for lift in stack.lifts}
        key = tuple((row, site.standing(lift), lift.section, modelled(lift)) for row, lift in cells.items())
        alike.setdefault(key, ([], cells))[0].append(stack.name)
    order = {storey: number for number, storey in enumerate(dict.fromkeys(column.storey for column in site.columns))}
    entries = [entry for entry in alike.values() if any(map(site.type_name, entry[1].values()))]
    pages = []
    for start in range(0, len(entries), _ACROSS):
        some_entries = entries[start : start + _ACROSS]
        rows = sorted({row for _, cells in some_entries for row in cells}, key=lambda row: (order[row[0]], row[1]))
        pages += [(some_entries, rows[low : low + _UP]) for low in range(0, len(rows), _UP)]
    for number, page in enumerate(pages, 1):
        subject = site.words("Column schedule") + f" ({number}/{len(pages)})" * (len(pages) > 1)
        yield Planned(subject, partial(_sheet, site, subject, *page))


def _sheet(site: Site, subject: str, entries: list[Entry], rows: list[Row]) -> Sheet:
    words, top = site.words, complex(ROOM[0].real, 276)
    shown = [lift for _, cells in entries for row, lift in cells.items() if row in rows]
    marks: list[Mark] = heading(15 + 280j, subject, 390)
    marks += [box(top, top + _STOREY_WIDTH - _HEAD * 1j), fitted(top + 1.5 - 5j, words("Stacks"), _STOREY_WIDTH - 3)]
    levels: dict[Row, list[float]] = defaultdict(list)
    for across, (names, cells) in enumerate(entries):
        corner = top + _STOREY_WIDTH + across * _CELL.real
        marks.append(box(corner, corner + _CELL.real - _HEAD * 1j))
        marks += _head(site, names, corner)
        for down, row in enumerate(reversed(rows), 1):
            foot = corner - 1j * (_HEAD + down * _CELL.imag)
            marks.append(box(foot, foot + _CELL))
            if lift := cells.get(row):
                levels[row].append(level_of(lift))
                marks += moved(_cell(site, lift), foot)
            else:
                marks.append(Line((foot, foot + _CELL), "hidden"))
    for down, row in enumerate(reversed(rows), 1):
        foot = top - 1j * (_HEAD + down * _CELL.imag)
        marks.append(box(foot, foot + complex(_STOREY_WIDTH, _CELL.imag)))
        storey = site.storey_name(next(cells[row] for _, cells in entries if row in cells))
        marks += text_block(foot + 1.5 + 1j * _CELL.imag, _STOREY_WIDTH - 3 + 30j, [(storey[:90], "text")], words)
        low, high = (level_text(pick(levels[row]), words) for pick in (min, max))
        level = low if low == high else words("{first} to {last}", first=low, last=high)
        lines = reversed(wrap(level, _STOREY_WIDTH - 3, 2))
        marks += [Label(foot + 1.5 + 1j * (1.5 + 3.3 * up), line, height=2) for up, line in enumerate(lines)]
    key = words("Sections are seen from above, with y to the right. Links are given from the foot up.")
    marks.append(fitted(15 + 22j, key, 165, 2))
    scales = sorted({_scale(lift) for lift in shown if site.type_name(lift)})
    return Sheet("", subject, tuple(scales), marks, any(lift.preliminary for lift in shown))


def _head(site: Site, names: list[str], corner: complex) -> list[Mark]:
    """Too many stacks to name are counted: the key plans give the type of each."""
    words, width = site.words, _CELL.real - 3
    text = stack_list(names, words)
    if len(wrap(text, width, 2)) > _HEAD_LINES:
        text = words("{count} stacks, such as {stacks}: see the key plans", count=len(names), stacks=names[:3])
    return text_block(corner + 1.5, width + _HEAD * 1j, [(text, "text")], words)


def _scale(lift: ColumnResult) -> int:
    b, h = lift.section.extents if lift.section else (0, 0)
    return scale_for(max(_LARGEST, b / _SECTION_ROOM.real, h / _SECTION_ROOM.imag))


def _cell(site: Site, lift: ColumnResult) -> list[Mark]:
    (name, pen), words, width = site.standing(lift), site.words, _CELL.real - 3
    size = words(str(lift.section)) if lift.section else "–"
    resized = [fitted(1.5 + 40.6j, words(resized_from(lift)), width, 2, "alert")] if modelled(lift) else []
    if not site.type_name(lift):
        return [*resized, fitted(1.5 + 24j, name, width, 2.5, pen), fitted(1.5 + 19.5j, size, width, 2)]
    scale = _scale(lift)
    return [
        *resized,
        *moved(bare_section(lift, scale), _CELL.real / 2 + (26.5j if resized else 28.5j)),
        fitted(1.5 + 9.5j, name, 10, 2.8, pen),
        fitted(12 + 9.5j, size + f" (1:{scale})" * (scale != _LARGEST), width - 10.5, 2),
        fitted(1.5 + 5.5j, notation.main_bars(lift, words), width - 13, 2, "bar"),
        Label(_CELL.real - 1.5 + 5.5j, words("cover {cover}", cover=figure(lift.cover, 1)), "end", 1.7),
        fitted(1.5 + 1.8j, notation.links(lift, words), width, 2, "link"),
    ]
