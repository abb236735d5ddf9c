"""Member forces from RFEM and RSTAB: a sheet or a file for each case, under two rows of headings.

N is positive in tension; My stretches the +z face, and Mz compresses the +y face.
"""

import re

from poteau.inputs.case_meaning import Case, combination, named, of_type
from poteau.inputs.case_names import LONGEST_NAME
from poteau.language import say
from poteau.loads.headings import ROW_NUMBER
from poteau.loads.tables.exports import StationReader
from poteau.loads.tables.members import Member, Station, Table
from poteau.loads.tables.numbers import looks_numeric
from poteau.loads.tables.sheet import HEADING_DEPTH, Headings, Row, Sheet

_SIMPLE, _CONCURRENT = ("LC", "LF", "CC", "ZS", "BG", "PO"), ("CO", "LK", "KZ", "BC", "KO")
_ENVELOPES = ("RC", "EK", "CR", "DS", "BS", "SP")
_CASE = re.compile(rf"(?<![a-z])({'|'.join((*_SIMPLE, *_CONCURRENT, *_ENVELOPES))}) ?(\d+)(?![^\W_])", re.I)
_TABLE_TITLE = re.compile(r"(\b\d\.\d+ (members?|st.be|barres|cross|quer|sections?)|!).*", re.I)
_MEMBER = re.compile(r"(member|stab|barre|barra|asta|pret|prut|staaf)(no|nr|n|c)?")
_LOCATION = re.compile(r"(location|stelle|position)x?|x")
_SIGNS = (("N", -1), ("My", -1), ("Mz", 1), ("Vy", -1), ("Vz", -1))


def read_rfem(sheet: Sheet) -> Table | None:
    for index, row in enumerate(sheet.rows[:HEADING_DEPTH]):
        above = Headings(sheet.rows[index - 1] if index else Row(0, ()))
        texts = (ROW_NUMBER.sub("No.", re.sub(r"(?i) ?/ ?[vm]_?[uv]\b", "", text)) for text in row.texts)
        headings = Headings(Row(row.line, list(texts)))
        member, location = (_find(keys, headings, above) for keys in (_MEMBER, _LOCATION))
        if member is None and "mt" in headings.keys and above.row.text(0) and location == 2:
            member = 0
        if {"n", "vz"} <= set(headings.keys) and member is not None and location is not None:
            return Table(_read(sheet, index, headings, _units(headings, above), member, location), "RFEM")
    return None


def _find(pattern: re.Pattern[str], *rows: Headings) -> int | None:
    return next((at for row in rows for at, key in enumerate(row.keys) if pattern.fullmatch(key)), None)


def _units(headings: Headings, above: Headings) -> list[str]:
    """A heading's own unit, or that of the merged cell over its group."""
    units = list(headings.units)
    for group in (("n", "vy", "vz"), ("mt", "mx", "my", "mz"), ("x",)):
        positions = [at for at, key in enumerate(headings.keys) if key in group]
        shared = ""
        for at in positions:
            shared = (above.units[at] if at < len(above.units) else "") or shared
            units[at] = units[at] or shared
        for at in positions:
            units[at] = units[at] or shared
    return units


def _read(sheet: Sheet, top: int, headings: Headings, units: list[str], at_member: int, at_x: int) -> list[Member]:
    """Rows of extremes and of totals repeat the others' forces, which is how they are told in any language."""
    rows = sheet.rows[top + 1 :]
    forces = [(name, headings.find(name.lower()), sign) for name, sign in _SIGNS]
    stations = StationReader(sheet, headings.row, rows, forces, units)
    located = StationReader(sheet, headings.row, rows, [*forces, ("Location", at_x, 1)], units)
    titles = [text for row in sheet.rows[:top] for text in row.texts]
    case = _case([*titles, sheet.name]) or named(sheet.name)
    members: dict[str, Member] = {}
    seen: set[tuple[Member | None, Case, Station]] = set()
    member, x, span = None, None, _Span()
    for row in rows:
        number = row.text(at_member).removesuffix(".0")
        if not any(looks_numeric(row.cell(position)) for _, position, _ in forces) and not row.cell(at_x):
            case = _case(row.texts) or case
            member, x = members.setdefault(number, Member(sheet.place(row), number)) if number.isdigit() else None, None
            continue
        is_tagged = (forces[0][1] or 0) > at_x + 1 and row.cell(at_x + 1) != ""
        if row.cell(at_x) == "" and (x is None or not is_tagged):
            if not span.holds(stations.read(row)):
                raise sheet.error(row, say("{heading} is empty", heading=headings.row.text(at_x)))
            continue
        station = stations.read(row, x or 0.0) if row.cell(at_x) == "" else located.read(row)
        x = station.x
        if number.isdigit():
            member = members.setdefault(number, Member(sheet.place(row), number))
        elif (number or member is None) and span.holds(station) and (None, case, station) in seen:
            continue
        if member is None or (number and not number.isdigit() and not is_tagged):
            raise sheet.error(row, say("'{text}' is not a member's number", text=number))
        if (member, case, station) not in seen:
            seen |= {(member, case, station), (None, case, station)}
            member.add(case, station)
            span.take(station)
    return [member for member in members.values() if member.results]


class _Span:
    """The least and the greatest of each force so far."""

    def __init__(self) -> None:
        self._low, self._high = [float("inf")] * 5, [-float("inf")] * 5

    def take(self, station: Station) -> None:
        self._low, self._high = list(map(min, self._low, station[1:])), list(map(max, self._high, station[1:]))

    def holds(self, station: Station) -> bool:
        return all(low <= force <= high for low, force, high in zip(self._low, station[1:], self._high, strict=True))


def _case(texts: list[str]) -> Case | None:
    """From `CO1 - 4.6 Members - Internal Forces`, `CO1 ! Members ! Internal Forces` or `LC2: Imposed load`."""
    for text in (text[:LONGEST_NAME] for text in texts):
        if found := _CASE.search(text):
            prefix = found[1].upper()
            name, rest = prefix + found[2], text[: found.start()] + " " + text[found.end() :].lstrip(" -:")
            rest = _TABLE_TITLE.sub("", rest.replace("_", " ")).strip()
            if prefix in _SIMPLE:
                return of_type(name, None, rest)
            return combination(rest)._replace(name=name, form="concurrent" if prefix in _CONCURRENT else "envelope")
    return None
