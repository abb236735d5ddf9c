"""Member forces from Robot, in any of its languages.

FX is positive in compression; MY compresses the +z face, and MZ stretches the +y face.
"""

import math
import re
from functools import cache

from poteau.inputs.case_meaning import Case, case_kind, combination, of_type
from poteau.inputs.case_names import LONGEST_NAME, limit_state
from poteau.inputs.text import plain
from poteau.language import say
from poteau.loads.tables.exports import StationReader
from poteau.loads.tables.layout import STOREY_HEADINGS
from poteau.loads.tables.members import Member, ModelNames, Station, Table
from poteau.loads.tables.numbers import looks_numeric
from poteau.loads.tables.sheet import HEADING_DEPTH, Headings, Row, Sheet, position_by_content

_CASE_FIRST = re.compile("cas|fall|lastfall|przyp")
_NODE = re.compile(r" ?(no[dœe]|no\b|nud|knot|wez)")
_KEY = re.compile(r"(\d++) *+/(.*?)/ *+([^/]*|[^\W\d]{3}[^\s/]*+/ ?\d.*)")
_SUMMARY = re.compile(r"(max|min|member|bar|barre|node|n(oe|œ)ud|case?|point)\b")
_SPECTRAL = re.compile(r" ?\((cqc|srss|10%|2sm)\)", re.I)
_COMBINED = re.compile(r" ?\([^\W\d]\)")
_SIGNS = (("FX", 1), ("MY", 1), ("MZ", -1), ("FY", 1), ("FZ", 1))
_Points = list[tuple[str, Station]]


def read_robot(sheet: Sheet, model: ModelNames) -> Table | None:
    for index, row in enumerate(sheet.rows[:HEADING_DEPTH]):
        headings = Headings(row)
        key = next((at for at, text in enumerate(row.texts) if _is_key_heading(text)), None)
        if key is not None and {"fx", "my", "mz"} & set(headings.keys):
            body = [below for below in sheet.rows[index + 1 :] if below.cells != row.cells]
            if _CASE_FIRST.match(plain(row.text(key))):
                body = [_case_last(below, key) for below in body]
            return _read(sheet, headings, key, body, model)
    return None


def _is_key_heading(text: str) -> bool:
    """Member/Node/Case or Case/Member/Node, in any language."""
    parts = plain(text).split("/")
    if len(parts) < 3 or not all(re.match(r" ?[^\W\d]", part) for part in parts):
        return False
    return bool(_NODE.match(parts[2])) if _CASE_FIRST.match(parts[0]) else not _NODE.match(parts[0])


def _case_last(row: Row, key: int) -> Row:
    """A key that is not a case, a member and a node is left without its slashes, and so is refused."""
    case, *place = row.text(key).rsplit("/", 2)
    is_whole = len(place) == 2 and all(part.strip().isdigit() for part in place)
    text = "/".join((*place, case)).strip() if is_whole else " ".join((case, *place))
    return Row(row.line, [*row.cells[:key], text, *row.cells[key + 1 :]])


def _read(sheet: Sheet, headings: Headings, key: int, rows: list[Row], model: ModelNames) -> Table:
    # In a table of envelopes, >> and << mark the extreme that each row was picked for.
    extremes = any(isinstance(cell, str) and cell.endswith((">>", "<<")) for row in rows for cell in row.cells)
    if extremes:
        rows = [Row(row.line, [c.rstrip("<> ") if isinstance(c, str) else c for c in row.cells]) for row in rows]
    sources = [(name, headings.find(name.lower()), sign) for name, sign in _SIGNS]
    stations = StationReader(sheet, headings.row, rows, sources, headings.units)
    title = headings.find("casename", "nomducas", "nomcas")
    taken = {key, title, *(at for at, name in enumerate(headings.keys) if re.fullmatch("[fm][xyz]", name))}
    numeric = {at for row in rows[:1] for at, cell in enumerate(row.cells) if looks_numeric(cell)}
    at_name = position_by_content(rows, model.has_column, taken | numeric)
    at_storey = headings.find(*STOREY_HEADINGS) or position_by_content(rows, model.has_storey, {*taken, at_name})
    if title is None:
        title = position_by_content(
            rows[:200], lambda text: len(text) > 2 and bool(case_kind(text)), {*taken, at_name, at_storey}
        )
    case_of = cache(_case)
    members: dict[str, Member] = {}
    points: dict[tuple[str, Case, str], _Points] = {}
    for row in rows:
        found = _split_key(row.text(key))
        if found is None:
            if _SUMMARY.match(plain(row.text(key))) or all(row.cell(at) == "" for _, at, _ in sources):
                continue
            raise sheet.error(row, say("'{text}' is not of the form member/node/case", text=row.text(key)))
        number, point, name = found
        if number not in members:
            label = row.text(at_name)
            storey = row.text(at_storey) if label else ""
            members[number] = Member(sheet.place(row), label or number, storey, number=number)
        case, bound = case_of(name, row.text(title))
        if extremes:
            case, bound = Case("envelope", None, True, "envelope"), ""
        points.setdefault((number, case, bound), []).append((point, stations.read(row)))
    for (number, case, bound), found_points in points.items():
        for station in _pooled(found_points) if extremes else _placed(found_points):
            members[number].add(case, station, bound)
    return Table(list(members.values()), "Robot")


def _split_key(text: str) -> tuple[str, str, str] | None:
    """Member, point and case. The point may hold slashes (`+/- MZ x=0,33`, `2/5`), and so may the case (`ULS/3`)."""
    found = _KEY.fullmatch(text.replace("+/-", "±")) if len(text) <= LONGEST_NAME else None
    return (found[1], found[2].strip(), " ".join(found[3].split())) if found and found[3] else None


def _case(text: str, title: str) -> tuple[Case, str]:
    """A letter in brackets marks a combination: (C), or (K) in some languages."""
    spectral, marked = bool(_SPECTRAL.search(text)), bool(_COMBINED.search(text))
    name = _SPECTRAL.sub("", _COMBINED.sub("", text)).strip()
    if name.endswith(("+", "-")) and any(map(str.isalpha, name)):
        return combination(name[:-1].strip())._replace(form="envelope"), "max" if name.endswith("+") else "min"
    if marked or limit_state(name):
        case = combination(f"{name} {title}" if limit_state(name) else title or name)._replace(name=name)
        return case._replace(form="with-spectrum" if spectral else "concurrent"), ""
    return Case(name, "E", form="spectrum") if spectral else of_type(name, None, title), ""


def _placed(points: _Points) -> list[Station]:
    """Robot lists a member from its origin and does not give its length, so some positions are relative."""
    labels = {label: index for index, label in enumerate(dict.fromkeys(label for label, _ in points))}
    stated = {label: _stated_position(label) for label in labels}
    if None in stated.values():
        # Nodes, or evenly spaced points.
        return [station._replace(x=-labels[label] / max(len(labels) - 1, 1)) for label, station in points]
    return [station._replace(x=stated[label] or 0.0) for label, station in points]


def _stated_position(label: str) -> float | None:
    text = plain(label)
    if found := re.search(r"x ?= ?(\d+(?:[.,]\d+)?)|^(\d+[.,]\d+)$", text):
        return float((found[1] or found[2]).replace(",", "."))
    return 0.0 if text.startswith(("orig", "debut")) else math.inf if text.startswith(("end", "extr", "fin")) else None


def _pooled(points: _Points) -> list[Station]:
    """Extremes, wherever they occur, taken to occur at both ends."""
    return [station._replace(x=x) for _, station in points for x in (0.0, math.inf)]
