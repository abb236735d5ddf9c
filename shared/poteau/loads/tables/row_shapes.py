"""Refuses, or doubts, the rows of a load table whose cells are not where the headings say."""

import re
from collections.abc import Callable, Collection
from itertools import pairwise

from poteau.contracts.finding import Finding
from poteau.findings.kinds import load_tables as kinds
from poteau.inputs.case_meaning import case_kind, named
from poteau.inputs.text import letters, plain
from poteau.language import say
from poteau.loads.headings import ROW_NUMBER, split_unit
from poteau.loads.tables.layout import COLUMN_HEADINGS, Layout
from poteau.loads.tables.numbers import LIKELY_KN, looks_numeric, split_number
from poteau.loads.tables.sheet import Headings, Row, Sheet
from poteau.loads.tables.stated_units import FOR_PEOPLE
from poteau.loads.tables.totals import is_total_word
from poteau.loads.units import force_unit, moment_unit

_KNOWN = "N, My top, My bottom, Mz top, Mz bottom, Vy, Vz"
_FIRST_GROUP, _NEXT_GROUP = re.compile(r"[+-]?[1-9]\d{0,2}"), re.compile(r"\d{3}(\.\d+)?")
_BOTH_GROUPS = re.compile(r",[+-]?[1-9]\d{0,2},\d{3}(?!\d)")
_LARGEST_ECCENTRICITY_M = 10
_DESCRIPTION = re.compile(
    "no|nr|num|numero|item|pos|row|line|ligne|rev|revision|indice|date|datum|fecha|data|page|grid|axe|file|achse|eje"
    "|[bh]|bxh|width|depth|height|diameter|largeur|breite|hohe|ancho|altura|fck|(tributary)?area|surface|elevation"
)
_ECCENTRICITY = re.compile(r"e[0xyz]?|e[cx][cz]?(ent\w*)?|ausmitte")
_TIMES = re.compile(r"[x×*] ?\d+([.,]\d+)?|\d+([.,]\d+)? ?[x×]")
_STATED_MOMENT = re.compile(r"\bM\w{0,4} ?[=:] ?[+-]?\d")
_PULLS = re.compile(r"t|z|(ten[sz]|tra[ckz]|zug|trek|uplift|soulev|rozciag|cekme|растяж)\w*")


def check_widths(sheet: Sheet, layout: Layout) -> None:
    """Refuses rows that are too long or cut short."""
    rows, width = layout.body, len(layout.top.cells)
    uneven = sheet.delimiter == "," and len({len(row.cells) for row in rows}) > 1
    for row in rows:
        if len(row.cells) > width and (uneven or any(cell != "" for cell in row.cells[width:])):
            hint = say("; decimal commas need ; between cells") if sheet.delimiter == "," else ""
            values = {"cells": len(row.cells), "width": width, "hint": hint}
            raise sheet.error(row, say("the row has {cells} cells under {width} headings{hint}", **values))
    last = max(layout.forces)
    stops = len(rows) > 1 and sheet.ends_mid_line and 1 < len(rows[-1].cells) <= last
    if stops and all(len(row.cells) > last for row in rows[:-1]):
        raise sheet.error(rows[-1], say("the file ends in the middle of this row: it seems cut short"))


def check_blank(sheet: Sheet, layout: Layout, row: Row) -> None:
    """A row with no forces is a blank of the template or a subtitle, unless it was typed with another delimiter."""
    words = re.split(r"[,;|\s]+", " ".join(row.texts).strip())
    cased = not case_kind(row.text(layout.case)) and any(map(case_kind, words))
    if cased and len(words) > 2 and looks_numeric(words[-1]):
        raise sheet.error(row, say("the row's cells are not separated as the headings are"))


def unclaimed(sheet: Sheet, layout: Layout, units: Collection[int]) -> tuple[list[Finding], list[int]]:
    """Refuses numbers that no known heading claims. Gives notes, and the positions of text that is not read."""
    keys, used, notes = Headings(layout.top).keys, layout.used | set(units), []
    skipped = {at for at, key in enumerate(keys) if key in COLUMN_HEADINGS or (layout.is_wide and is_total_word(key))}
    skipped |= {at for at in range(len(keys)) if at not in used and _describes(layout, at)}
    unread: dict[int, None] = {}
    for row in layout.body if set(range(len(keys))) - used - skipped else ():
        for position, cell in enumerate(row.cells[: len(keys)]):
            if cell == "" or position in used or position in skipped:
                continue
            key, (number, unit) = keys[position], split_number(cell)
            if _ECCENTRICITY.fullmatch(key) or (key and isinstance(cell, str) and _TIMES.fullmatch(cell)):
                number, unit = "1" if any(map(str.isdigit, str(cell))) else number, ""
            if FOR_PEOPLE.fullmatch(key) or (not key and position == 0) or not looks_numeric(number):
                unread[position] = None
            elif key in ("t", "mt", "torsion") and not layout.top.text(position).lower().endswith(("n]", "n)")):
                notes.append(kinds.TORSION())
                skipped.add(position)
            elif not key:
                raise sheet.error(row, say("'{cell}' stands under no heading", cell=row.text(position)))
            elif not unit or force_unit(unit) or moment_unit(unit):
                cause = say(
                    "heading '{heading}' is not one of {known}; call it 'note' if it is not a force",
                    heading=layout.top.text(position),
                    known=_KNOWN,
                )
                raise sheet.error(layout.top, cause)
    return notes, list(unread)


def _describes(layout: Layout, position: int) -> bool:
    """Whether the numbers under a heading cannot change a force. An eccentricity, a factor or a count of floors can."""
    text = layout.top.text(position)
    name, unit = split_unit(text)
    if force_unit(unit) or moment_unit(unit):
        return False
    if ROW_NUMBER.match(text) or _DESCRIPTION.fullmatch(letters(name)) or re.fullmatch("[cm]?m2|mpa|n/mm2", unit):
        return True
    counts = (row.text(position) == str(count) for count, row in enumerate(layout.body, 1))
    return position == 0 and len(layout.body) > 1 and all(counts)


def says_tension(row: Row, unread: Collection[int]) -> str | None:
    """The word in a cell that is not read, where it may give the sign of N."""
    texts = (cell for at, cell in enumerate(row.cells) if at in unread and isinstance(cell, str))
    return next((text for text in texts if _PULLS.fullmatch(plain(text))), None)


def states_moment(row: Row, unread: Collection[int]) -> str | None:
    """A remark such as `M = 180 kNm`."""
    texts = (cell for at, cell in enumerate(row.cells) if at in unread and isinstance(cell, str))
    return next(filter(_STATED_MOMENT.search, texts), None)


def split_thousands(sheet: Sheet, layout: Layout) -> Callable[[Row, str], str | None]:
    """Finds `2,050` that lost its quotes and became two cells. The function also takes the row's case."""
    widths = {len(row.cells) for row in layout.body}
    shortest, full = min(widths, default=0), widths == {len(layout.top.cells)}

    def find(row: Row, case: str) -> str | None:
        if sheet.delimiter != "," or not _BOTH_GROUPS.search("," + ",".join(row.cells)):  # type: ignore[arg-type]
            return None
        is_lateral = named(case).kind in ("W", "E")
        for position, (first, second) in enumerate(pairwise(row.texts)):
            force = layout.forces.get(position)
            if not (force and _NEXT_GROUP.fullmatch(second) and _FIRST_GROUP.fullmatch(first)):
                continue
            is_axial, scale = force.heading.fields == ("n_kN",), force.heading.scale or 1.0
            likely = abs(float(first + second)) * scale < (LIKELY_KN if is_axial else LIKELY_KN / 10)
            eccentric = not (is_lateral or layout.is_wide) and float(second) > _LARGEST_ECCENTRICITY_M * abs(int(first))
            if second[0] == "0" or (likely and (len(row.cells) > shortest or (is_axial and (eccentric or not full)))):
                return f"{first},{second}"
        return None

    return find
