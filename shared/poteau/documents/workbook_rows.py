"""The rows of a table as a worksheet's XML. XlsxWriter takes ten times as long, and a schedule has 50,000."""

import math
import re
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import count, islice
from operator import getitem
from xml.sax.saxutils import escape

from xlsxwriter.utility import xl_col_to_name

from poteau.documents.figures import plain
from poteau.documents.memo import Memo

Cell = str | float | None
LONGEST_TEXT = 32766
_LINE, _PICTURED, _TALLEST = 15, 61, 409  # heights of rows, in points
_ROW_NUMBER = "\0"
_AT_ONCE = 1000  # rows
_COLUMN = re.compile(r'<col min="(\d+)" max="(\d+)"[^>]*? style="(\d+)"')
_ROW = re.compile(r'<row r="(\d+)"(?:[^>]*/>|.*?</row>)', re.DOTALL)
_LIKE_AN_ESCAPE = re.compile(r"(?=_x[0-9a-fA-F]{4}_)")


class Body:
    """What stands between a table's headings and its total."""

    def __init__(self, start: int, rows: Sequence[Sequence[Cell]], wrapped: dict[int, float], pictured: int) -> None:
        """`start` is the first row's number, from 1. `wrapped` has the widths of the columns whose text wraps."""
        self.start, self.rows = start, rows
        # LibreOffice does not fit a row to text that wraps by its column's format.
        heights = [_PICTURED] * pictured + [_LINE] * (len(rows) - pictured)
        for column, width in wrapped.items():
            needed = Memo(partial(_height, width))
            heights = list(map(max, heights, [needed[row[column]] if column < len(row) else 0 for row in rows]))
        self.heights = heights

    def put_in(self, sheet: str) -> Iterator[str]:
        """The XML of a worksheet that has all but these rows, with them. Each cell takes its column's style."""
        head, _, rest = sheet.partition("<sheetData>")
        own, _, tail = rest.partition("</sheetData>")
        end, others = self.start + len(self.rows), {int(row[1]): row[0] for row in _ROW.finditer(own)}
        yield re.sub(r'(<dimension ref="A1:[A-Z]+)\d+', rf"\g<1>{max(end - 1, *others)}", head) + "<sheetData>"
        yield from (row for number, row in others.items() if number < self.start)
        styles = {n: style for low, high, style in _COLUMN.findall(head) for n in range(int(low) - 1, int(high))}
        columns = [Memo(partial(_cell, xl_col_to_name(n), styles[n])) for n in range(len(styles))]
        tall: Memo[float, str] = Memo(lambda height: f' ht="{height}" customHeight="1"' * (height > _LINE))
        numbered = zip(map(str, count(self.start)), self.heights, self.rows, strict=False)
        while some := [
            f'<row r="{n}"{tall[height]}>{"".join(map(getitem, columns, row)).replace(_ROW_NUMBER, n)}</row>'
            for n, height, row in islice(numbered, _AT_ONCE)
        ]:
            yield "".join(some)
        yield from (row for number, row in others.items() if number >= end)
        yield f"</sheetData>{tail}"


def _height(width: float, cell: Cell) -> int:
    if not isinstance(cell, str) or 2 * len(cell) < width:
        return _LINE
    wide = 0 if cell.isascii() else sum(letter >= "\u2e80" for letter in cell)
    return min(_LINE * math.ceil(1.1 * (len(cell) + wide) / width), _TALLEST)


def _cell(letter: str, style: str, value: Cell) -> str:
    if value is None or value == "":
        return ""
    opening = f'<c r="{letter}{_ROW_NUMBER}" s="{style}"'
    if not isinstance(value, str):
        return f"{opening}><v>{value:.16G}</v></c>"
    text = escape(_LIKE_AN_ESCAPE.sub("_x005F", plain(value)[:LONGEST_TEXT]))
    spaces = ' xml:space="preserve"' * (text != text.strip())
    return f'{opening} t="inlineStr"><is><t{spaces}>{text}</t></is></c>'
