"""Writes sheets as DXF: side by side in model space, each with its main view at true size, and a layout for each."""

import io
import re
from collections import Counter
from collections.abc import Sequence
from typing import Any, TypeGuard

import ezdxf
from ezdxf.document import Drawing
from ezdxf.filemanagement import new

from poteau.documents.drawings.dxf_records import LAYERS, STYLE, Block, block_record, dimension_records, records
from poteau.documents.drawings.frame import PAPER, Sheet
from poteau.documents.sketch.marks import Dimension, Mark, box, moved, strokes

_ACROSS, _GAP = 8, 1.06
_NO_SCALE = 20
_LINETYPES = {"hidden": "DASHED", "grid": "DASHDOT"}
_DIMENSIONS: dict[str, Any] = {"dimtxt": 2, "dimtsz": 0.6, "dimasz": 0.6, "dimexe": 1, "dimexo": 1, "dimgap": 0.7}
_DIMENSIONS |= {"dimtxsty": STYLE, "dimdec": 0, "dimtad": 1, "dimtih": 0, "dimtoh": 0}
_NO_GUID = "{00000000-0000-0000-0000-000000000000}"


def sheets_dxf(sheets: Sequence[Sheet]) -> bytes:
    """LibreCAD and others redraw every DIMENSION at the one size that the header gives, whatever its own style.

    So the sheets of the commonest scale get DIMENSION entities, and the others get the same picture as lines and text.
    """
    measured = Counter(_zoom(sheet) for sheet in sheets if sheet.measured)
    usual = max(measured, key=measured.__getitem__, default=_NO_SCALE)
    drawing = _blank(usual)
    corner, tallest = 0j, 0.0
    drawn: list[str] = []
    blocks: list[Block] = []
    space, handle = drawing.modelspace().block_record_handle, drawing.entitydb.next_handle
    for index, sheet in enumerate(sheets):
        zoom = _zoom(sheet)
        size = PAPER * zoom
        if index % _ACROSS == 0:
            corner, tallest = complex(0, corner.imag - tallest * _GAP), 0.0
        foot = corner - 1j * size.imag
        marks = moved([box(0j, PAPER), *sheet.marks], foot, zoom)
        if sheet.measured and zoom == usual:
            for mark in filter(_holds_its_text, marks):
                style = _dimension_style(drawing, round(mark.size, 2), round(mark.scale, 6))
                entity, block = dimension_records(mark, len(blocks) + 1, style, space, handle)
                drawn.append(entity)
                blocks.append(block)
            marks = [mark for mark in marks if not _holds_its_text(mark)]
        drawn.append(records(strokes(marks), space, handle))
        _layout(drawing, sheet, foot + size / 2, first=index == 0)
        corner, tallest = corner + size.real * _GAP, max(tallest, size.imag)
    table = drawing.block_records.head.dxf.handle
    text = _text_of(drawing)
    for opening, closing, added in (
        ("TABLE\n  2\nBLOCK_RECORD\n", "  0\nENDTAB\n", [block_record(block, table) for block in blocks]),
        ("SECTION\n  2\nBLOCKS\n", "  0\nENDSEC\n", [block.definition for block in blocks]),
        ("SECTION\n  2\nENTITIES\n", "  0\nENDSEC\n", drawn),
    ):
        end = text.index(f"\n{closing}", text.index(opening) + len(opening) - 1) + 1
        text = "".join((text[:end], *added, text[end:]))
    count = re.compile(r"(?<=TABLE\n  2\nBLOCK_RECORD\n)(.*?\n 70\n)(\d+)", re.DOTALL)
    return count.sub(lambda found: f"{found[1]}{int(found[2]) + len(blocks)}", text, 1).encode()


def _holds_its_text(mark: Mark) -> TypeGuard[Dimension]:
    """LibreCAD moves a text that is longer than its DIMENSION, on to the next one of the chain."""
    return isinstance(mark, Dimension) and mark.text_length <= abs(mark.end - mark.start)


def _zoom(sheet: Sheet) -> int:
    return sheet.scales[0] if sheet.scales else _NO_SCALE


def _blank(scale: float) -> Drawing:
    drawing = new("R2013", units=ezdxf.units.MM)
    drawing.header["$LWDISPLAY"] = 1
    drawing.header["$PSLTSCALE"] = 0
    drawing.styles.add(STYLE, font="arial.ttf")
    drawing.linetypes.add("DASHED", [50, 30, -20], description="- - - -")
    drawing.linetypes.add("DASHDOT", [450, 300, -50, 50, -50], description="__ . __ .")
    for pen, (name, colour, weight) in LAYERS.items():
        drawing.layers.add(name, color=colour, lineweight=weight, linetype=_LINETYPES.get(pen, "Continuous"))
    drawing.header["$DIMSTYLE"] = _dimension_style(drawing, scale, 1)
    for name, value in (_DIMENSIONS | {"dimscale": scale, "dimlfac": 1}).items():
        drawing.header[f"${name.upper()}"] = value
    drawing.layers.add("VIEWPORTS", plot=False)
    return drawing


def _layout(drawing: Drawing, sheet: Sheet, centre: complex, first: bool) -> None:
    if first:
        drawing.layouts.rename("Layout1", sheet.name)
        drawing.set_modelspace_vport(PAPER.imag * _zoom(sheet) * 2, _xy(centre + PAPER.real * _zoom(sheet) / 2))
    layout: Any = drawing.layouts.get(sheet.name) if first else drawing.layouts.new(sheet.name)
    layout.page_setup(size=_xy(PAPER), margins=(0, 0, 0, 0), units="mm", name="ISO_full_bleed_A3")
    layout.add_viewport(
        _xy(PAPER / 2), _xy(PAPER), _xy(centre), PAPER.imag * _zoom(sheet), dxfattribs={"layer": "VIEWPORTS"}
    )


def _xy(point: complex) -> tuple[float, float]:
    return round(point.real, 2), round(point.imag, 2)


def _dimension_style(drawing: Drawing, scale: float, factor: float) -> str:
    name = f"POTEAU_{scale:g}_{factor:g}"
    if name not in drawing.dimstyles:
        drawing.dimstyles.new(name, dxfattribs=_DIMENSIONS | {"dimscale": scale, "dimlfac": factor})
    return name


def _text_of(drawing: Drawing) -> str:
    """Without the clock, the random ids and the order of a set that ezdxf puts in a file."""
    for name in sorted(drawing.entitydb.dxf_types_in_use()):
        drawing.classes.add_class(name)
    stream = io.StringIO()
    drawing.write(stream)
    header, end, rest = stream.getvalue().partition("\nENDSEC\n")
    header = re.sub(r"(\$TDU?(?:CREATE|UPDATE)\n *40\n).*", r"\g<1>2451545.0", header)
    header = re.sub(r"(GUID\n *2\n).*", rf"\g<1>{_NO_GUID}", header)
    entities, start, objects = rest.rpartition("\nSECTION\n  2\nOBJECTS\n")
    return header + end + entities + start + re.sub(r" @ \d{4}-\d\d-\d\dT.*", "", objects)
