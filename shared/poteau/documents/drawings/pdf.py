"""Writes sheets as a PDF, a page of A3 for each."""

import json
import tempfile
from collections.abc import Iterable
from pathlib import Path

from poteau.documents.drawings.frame import PAPER, Sheet
from poteau.documents.figures import plain
from poteau.documents.sketch.marks import CAPITAL, Label, Mark, strokes
from poteau.documents.sketch.to_svg import FONTS, PENS, to_svg

# Every text arrives as a JSON string, so nothing in it is ever read as markup. Typst sets a text of its own in
# less than half the time that it takes over one in an SVG.
_TEMPLATE = """\
#let drawn = json("sheets.json")
#set document(title: sys.inputs.title, author: "Poteau", date: none)
#set page(paper: "a3", flipped: true, margin: 0mm)
#set text(font: drawn.fonts, top-edge: "baseline", bottom-edge: "baseline", ligatures: false, overhang: false)
#let anchors = (start: (left, 0mm), middle: (center, 210mm), end: (right, 420mm))
#for (index, sheet) in drawn.sheets.enumerate() {
  page({
    place(hide(heading(sheet.subject)))
    place(image(str(index) + ".svg", width: 100%, height: 100%))
    for (colour, size, anchor, upright, labels) in sheet.styles {
      set text(rgb(colour), size * 1mm)
      let (side, across) = anchors.at(anchor)
      for (x, y, words) in labels {
        let body = if upright { rotate(-90deg, origin: bottom + side, words) } else { words }
        place(bottom + side, dx: x * 1mm - across, dy: -y * 1mm, body)
      }
    }
  })
}
"""
_OWN_FONT = "Libertinus Serif"  # It comes with Typst.


def sheets_pdf(sheets: Iterable[Sheet], title: str) -> bytes:
    import typst

    with tempfile.TemporaryDirectory(prefix="poteau-") as root:
        pages = []
        for index, sheet in enumerate(sheets):
            lines, styles = _parted(sheet.marks)
            Path(root, f"{index}.svg").write_text(to_svg(lines, PAPER), encoding="utf-8")
            pages.append({"subject": f"{index + 1}. {plain(sheet.subject)}", "styles": styles})
        drawn = {"fonts": [*FONTS.split(", ")[:-1], _OWN_FONT], "sheets": pages}
        Path(root, "sheets.json").write_text(json.dumps(drawn), encoding="utf-8")
        (source := Path(root, "sheets.typ")).write_text(_TEMPLATE, encoding="utf-8")
        return typst.compile(str(source), sys_inputs={"title": plain(title)}, pdf_tags=False)


def _parted(marks: list[Mark]) -> tuple[list[Mark], list[tuple[object, ...]]]:
    """The lines and the discs; and each style of text, with its labels."""
    lines: list[Mark] = []
    styles: dict[tuple[object, ...], list[tuple[float, float, str]]] = {}
    for mark in strokes(marks):
        if isinstance(mark, Label):
            style = PENS[mark.pen][0], round(mark.height / CAPITAL, 2), mark.anchor, mark.upright
            styles.setdefault(style, []).append((round(mark.at.real, 2), round(mark.at.imag, 2), plain(mark.text)))
        else:
            lines.append(mark)
    return lines, [(*style, labels) for style, labels in styles.items()]
