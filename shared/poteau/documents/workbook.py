"""A workbook of tables in which a text is never a formula."""

import io
from collections.abc import Iterable, Sequence
from datetime import datetime
from typing import Any, NamedTuple
from zipfile import ZIP_DEFLATED, ZipFile

import xlsxwriter

from poteau.documents.figures import plain
from poteau.documents.workbook_rows import LONGEST_TEXT, Body, Cell

_NO_DATE = datetime(2000, 1, 1)
_PICTURE = {"x_scale": 0.5, "y_scale": 0.5, "x_offset": 2, "y_offset": 2, "object_position": 1}
_FAST = 2  # of compression: a third of the usual time, for a fifth more bytes


class Heading(NamedTuple):
    title: str
    width: float = 11
    style: str = ""
    """A number format, or `wrap`."""


class Workbook:
    def __init__(self, title: str, alerts: Sequence[str]) -> None:
        """`alerts` stand at the top of every sheet."""
        self._file, self._title, self._alerts = io.BytesIO(), title, alerts
        self._book = xlsxwriter.Workbook(self._file, {"in_memory": True})
        self._bodies: dict[str, Body] = {}
        self._book.set_properties({"title": plain(title), "author": "Poteau", "created": _NO_DATE})
        self._bold, self._red = self._format(bold=True, font_size=13), self._format(bold=True, font_color="#B3261E")
        self._head = self._format(bold=True, bg_color="#1F3F8F", font_color="#FFFFFF", text_wrap=True, align="center")

    def sheet(
        self,
        name: str,
        headings: Sequence[Heading],
        rows: Iterable[Sequence[Cell]],
        *,
        total: Sequence[Cell] = (),
        remark: str = "",
        pictures: Sequence[bytes] = (),
        picture_column: int = 0,
    ) -> None:
        """The first rows each get one of `pictures`, at half its size."""
        sheet = self._book.add_worksheet(name)
        styles = [self._style(heading.style) for heading in headings]
        for index, (heading, style) in enumerate(zip(headings, styles, strict=True)):
            sheet.set_column(index, index, heading.width, style)
        first = self._top(sheet, name, headings, remark)
        wrapped = {index: heading.width for index, heading in enumerate(headings) if heading.style == "wrap"}
        body = Body(first + 2, list(rows), wrapped, len(pictures))
        self._bodies[f"xl/worksheets/sheet{len(self._bodies) + 1}.xml"] = body
        for index, picture in enumerate(pictures):
            sheet.set_row(first + 1 + index, body.heights[index])
            options = {**_PICTURE, "image_data": io.BytesIO(picture)}
            sheet.insert_image(first + 1 + index, picture_column, "sketch.png", options)
        row, text, number = first + len(body.rows), sheet.write_string, sheet.write_number
        sheet.autofilter(first, 0, row, len(headings) - 1)
        for index, cell in enumerate(total):
            style = self._style(headings[index].style, bold=True, top=1)
            (text if isinstance(cell, str | None) else number)(row + 2, index, "" if cell is None else cell, style)

    def _top(self, sheet: Any, name: str, headings: Sequence[Heading], remark: str) -> int:
        lines = [(f"{self._title} – {name}", self._bold), *((alert, self._red) for alert in self._alerts)]
        lines += [(remark, self._format())] if remark else []
        for row, (line, style) in enumerate(lines):
            sheet.write_string(row, 0, _text(line), style)
        first = len(lines) + 1
        sheet.set_row(first, 46)
        for index, heading in enumerate(headings):
            sheet.write_string(first, index, heading.title, self._head)
        sheet.freeze_panes(first + 1, 0)
        sheet.repeat_rows(0, first)
        sheet.set_landscape()
        sheet.set_paper(9)
        sheet.fit_to_pages(1, 0)
        sheet.set_footer("&C&P / &N")
        return first

    def _format(self, **options: object) -> Any:
        return self._book.add_format({"valign": "vcenter", **options})

    def _style(self, style: str, **options: object) -> Any:
        if style == "wrap":
            return self._format(text_wrap=True, **options)
        return self._format(align="center", num_format=style, **options) if style else self._format(**options)

    def close(self) -> bytes:
        self._book.close()
        whole = io.BytesIO()
        with ZipFile(self._file) as frame, ZipFile(whole, "w", ZIP_DEFLATED, compresslevel=_FAST) as archive:
            for name in frame.namelist():
                with archive.open(name, "w") as part:
                    if body := self._bodies.get(name):
                        part.writelines(text.encode() for text in body.put_in(frame.read(name).decode()))
                    else:
                        part.write(frame.read(name))
        return whole.getvalue()


def _text(text: str) -> str:
    text = plain(text)[:LONGEST_TEXT]
    # XlsxWriter takes a text between these tags for its own rich-text XML.
    return f"{text} " if text.startswith("<r>") and text.endswith("</r>") else text
