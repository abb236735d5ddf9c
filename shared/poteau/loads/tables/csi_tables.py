"""The tables of an ETABS or SAP2000 export, of which a text file may hold several."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from poteau.inputs.text import letters, plain
from poteau.loads.tables.numbers import looks_numeric
from poteau.loads.tables.sheet import HEADING_DEPTH, Headings, Numbers, Row, Sheet
from poteau.loads.units import force_unit, length_unit, moment_unit

CASE = ("outputcase", "loadcasecombo", "loadcase", "combo")
_OF_USE = re.compile(
    "elementforces(columns|frames)|column(design)?forces|designforcescolumns"
    "|(column|beam|brace|point)object|frameassign|framelocal|connectivityframe"
    "|jointcoordinates|loadpattern|loadcase|loadcombination|combinationdef|casestatic|framesec|frameprop|mat(erial)?prop"
)
_LARGE = re.compile("Element (Joint|Str|Forces - (Area|Beam|Link))|Joint (Disp|Drift|React|Accel|Veloc)|Objects [aA]nd")
"""Sheets of results that are not even opened."""
_WITH_UNIT = re.compile(r"(Station|P|V[23]|T|M[23])\s++([^\s\[(]++)")
"""As a table that is copied from the screen has them."""
_OLDER = {"Loc": "Station", "Load": "Output Case"}
"""In ETABS 9."""
_MOST_HEADINGS = 60
_NUMBERS = {"x", "y", "z", "globalx", "globaly", "globalz", "xorr", "angle", "axisangle", "sf", "scalefactor", "loadsf"}
_NUMBERS |= {"depth", "width", "diameter", "t2", "t3", "fc"}


@dataclass
class Block:
    sheet: Sheet
    title: str
    headings: Headings
    units: list[str]
    rows: list[Row]

    @property
    def has_forces(self) -> bool:
        find = self.headings.find
        return None not in (find("p"), find("station"), find(*CASE), find("column", "frame"))

    @property
    def is_of_design(self) -> bool:
        """Design Forces hold combinations alone."""
        return self.headings.find("combo") is not None

    def texts(self, row: Row, *keys: str) -> str:
        return row.text(self.headings.find(*keys))

    def unit(self, *keys: str) -> str:
        position = self.headings.find(*keys)
        return self.units[position] if position is not None and position < len(self.units) else ""

    def number(self, row: Row, *keys: str) -> float | None:
        position = self.headings.find(*keys)
        return None if position is None or row.cell(position) == "" else self._numbers.get(row, position)

    @cached_property
    def _numbers(self) -> Numbers:
        names = {at: self.headings.row.text(at) for at, key in enumerate(self.headings.keys) if key in _NUMBERS}
        return Numbers(self.sheet, self.rows, names)


def is_idle_csi_sheet(title: str, first_cell: str) -> bool:
    """For one of the program's own tables that has no bearing on columns."""
    if _LARGE.match(title):
        return True
    return _is_title(first_cell) and not _OF_USE.match(letters(first_cell[6:]))


def blocks_of(sheet: Sheet) -> list[Block]:
    """Empty for a sheet from elsewhere."""
    blocks: list[Block] = []
    for block in _blocks(sheet):
        if part := re.search(r"part(\d+)of\d+$", block.title):
            block.title = block.title[: part.start()]
        continues = part and part[1] != "1" and blocks and len(blocks[-1].headings.keys) < _MOST_HEADINGS
        if continues and len(blocks[-1].rows) == len(block.rows):
            blocks[-1] = _side_by_side(blocks[-1], block)
        else:
            blocks.append(block)
    known = any(_is_title(str(row.cells[0])) for row in sheet.rows[:HEADING_DEPTH]) or sheet.delimiter == ""
    if any(block.has_forces or (known and _OF_USE.match(block.title) and _is_keyed(block)) for block in blocks):
        return blocks
    return []


def _is_title(cell: str) -> bool:
    return cell[:6].upper() == "TABLE:"


def _is_keyed(block: Block) -> bool:
    """A user's own sheet may be called `Load cases` too."""
    return block.headings.find("case", "cas") is None or block.headings.find("column", "poteau", "n") is None


def _blocks(sheet: Sheet) -> Iterator[Block]:
    starts = [i for i, row in enumerate(sheet.rows) if _is_title(str(row.cells[0]))] or [-1]
    for start, end in zip(starts, [*starts[1:], None], strict=True):
        rows = sheet.rows[start + 1 : end]
        title = letters("".join(sheet.rows[start].texts)[6:] if start >= 0 else sheet.name)
        top = next((i for i, row in enumerate(rows[:HEADING_DEPTH]) if "station" in _headings(row, title).keys), 0)
        if len(rows) > top:
            headings, repeated = _headings(rows[top], title), rows[top].cells
            body = [row for row in rows[top + 1 :] if row.cells != repeated]
            units = headings.units
            if body and _is_unit_row(body[0]):
                units, body = body[0].texts, [row for row in body if row.cells != body[0].cells]
            yield Block(sheet, title, headings, units, body)


def _headings(row: Row, title: str) -> Headings:
    """Those of a table of forces are spelt as today's versions export them."""
    texts = [f"{found[1]} [{found[2]}]" if (found := _WITH_UNIT.fullmatch(text)) else text for text in row.texts]
    if {"P", "V2", "M3", *_OLDER}.issubset(texts):
        texts = [_OLDER.get(text, text) for text in texts]
    if title.startswith("columndesignforces") and "Column" not in texts:
        texts = ["Column" if text == "Label" else text for text in texts]
    return Headings(Row(row.line, texts))


def _is_unit_row(row: Row) -> bool:
    first = row.text(0)
    opens_as_one = plain(first) in ("", "text") or length_unit(first) or force_unit(first) or moment_unit(first)
    return bool(opens_as_one) and not any(map(looks_numeric, row.cells))


def _side_by_side(left: Block, right: Block) -> Block:
    """A printed table that is too wide for its page comes in parts, each with the same rows."""
    width = len(left.headings.keys)

    def join(one: Row, other: Row) -> Row:
        return Row(one.line, [*map(one.cell, range(width)), *other.cells])

    units = [*left.units, *[""] * width][:width] + right.units
    rows = list(map(join, left.rows, right.rows))
    return Block(left.sheet, left.title, Headings(join(left.headings.row, right.headings.row)), units, rows)
