"""The marks of a sheet as DXF records. ezdxf takes twenty times as long over each, and a set has tens of thousands."""

import math
import re
from collections.abc import Callable, Iterable
from typing import NamedTuple

from poteau.documents.figures import plain
from poteau.documents.sketch.marks import Dimension, Disc, Label, Line, Pen, Stroke, explode

LAYERS: dict[Pen, tuple[str, int, int]] = {
    "concrete": ("CONCRETE", 7, 35),
    "bar": ("BARS", 5, 50),
    "link": ("LINKS", 30, 25),
    "hidden": ("LEVELS", 8, 13),
    "grid": ("GRID", 8, 13),
    "thin": ("DIMENSIONS", 7, 13),
    "text": ("TEXT", 7, 18),
    "alert": ("WARNINGS", 1, 18),
}
"""Name, colour and line weight."""
_LAYER = {
    (pen, fine): f"{name}\n" + f"370\n{LAYERS['text'][2]}\n" * fine
    for pen, (name, _, _) in LAYERS.items()
    for fine in (False, True)
}
"""What is drawn fine keeps the weight of text, on whichever layer."""
STYLE = "POTEAU"
_TYPOGRAPHY = str.maketrans(
    {"–": "-", "’": "'", "…": "...", "\u00a0": " ", "\u202f": " ", "œ": "oe", "“": '"', "”": '"'}
)
"""Signs that the stroke fonts of CAD programs lack."""
_ANCHORS = ("start", "middle", "end")
_NEEDS_MTEXT = re.compile(r"%%|[\\^]|%<|[\u0590-\u1fff\u2e80-\U0010ffff]")
"""Control codes, and scripts for which CAD must find another font."""


class Block(NamedTuple):
    """The picture of a dimension."""

    name: str
    handle: str
    definition: str


def records(strokes: Iterable[Stroke], owner: str, next_handle: Callable[[], str]) -> str:
    """`owner` is the handle of the block record that they belong to."""
    return "".join(
        [
            _entity(*_body(stroke), next_handle(), owner, _LAYER[stroke.pen, _is_fine(stroke)])
            for stroke in strokes
            if type(stroke) is not Label or stroke.text.strip()
        ]
    )


def dimension_records(
    dimension: Dimension, number: int, style: str, owner: str, next_handle: Callable[[], str]
) -> tuple[str, Block]:
    """A true DIMENSION, which CAD measures again when it is edited."""
    picture, name, handle = explode(dimension), f"*D{number}", next_handle()
    label, true_size = picture[-1], math.isclose(dimension.scale, 1)  # Not every reader applies a style's factor.
    text = f"{dimension.prefix}<>" if true_size and not dimension.label else dimension.text
    body = (
        f"100\nAcDbDimension\n280\n0\n  2\n{name}\n  3\n{style}\n"
        f"{_point(dimension.end + dimension.side * dimension.offset)}"
        f"{_point(label.at + dimension.side * label.height / 2, 11)} 70\n32\n 71\n5\n  1\n{text}\n"
        f"100\nAcDbAlignedDimension\n{_point(dimension.start, 13)}{_point(dimension.end, 14)}"
        f" 50\n{90 * label.upright}\n100\nAcDbRotatedDimension\n"
    )
    opening = f"100\nAcDbBlockBegin\n  2\n{name}\n 70\n1\n{_point(0j)} 30\n0\n  3\n{name}\n  1\n\n"
    definition = (
        _entity("BLOCK", opening, next_handle(), handle, "0\n"),
        records(picture, handle, next_handle),
        _entity("ENDBLK", "100\nAcDbBlockEnd\n", next_handle(), handle, "0\n"),
    )
    entity = _entity("DIMENSION", body, next_handle(), owner, _LAYER["thin", False])
    return entity, Block(name, handle, "".join(definition))


def block_record(block: Block, table: str) -> str:
    """Its entry in the table of blocks, whose handle is `table`."""
    return (
        f"  0\nBLOCK_RECORD\n  5\n{block.handle}\n330\n{table}\n100\nAcDbSymbolTableRecord\n100\nAcDbBlockTableRecord\n"
        f"  2\n{block.name}\n340\n0\n 70\n0\n280\n1\n281\n0\n"
    )


def _is_fine(stroke: Stroke) -> bool:
    return type(stroke) is Label or (type(stroke) is Disc and stroke.pen != "concrete")


def _entity(kind: str, body: str, handle: str, owner: str, layer: str) -> str:
    return f"  0\n{kind}\n  5\n{handle}\n330\n{owner}\n100\nAcDbEntity\n  8\n{layer}{body}"


def _point(point: complex, code: int = 10) -> str:
    return f" {code}\n{point.real:.2f}\n {code + 10}\n{point.imag:.2f}\n"


def _body(stroke: Stroke) -> tuple[str, str]:
    if isinstance(stroke, Line):
        head = f"100\nAcDbPolyline\n 90\n{len(stroke.points)}\n 70\n{stroke.closed:d}\n 43\n{stroke.width:.2f}\n"
        return "LWPOLYLINE", head + "".join(map(_point, stroke.points))
    if not isinstance(stroke, Disc):
        return _label(stroke)
    circle = f"{_point(stroke.centre)} 40\n{stroke.radius:.2f}\n"
    if stroke.filled:  # A solid hatch within one arc. LibreCAD draws a wide polyline as a hairline.
        plane = f"{_point(0j)} 30\n0\n210\n0\n220\n0\n230\n1\n"
        boundary = f" 91\n1\n 92\n1\n 93\n1\n 72\n2\n{circle} 50\n0\n 51\n360\n 73\n1\n 97\n0\n"
        return "HATCH", f"100\nAcDbHatch\n{plane}  2\nSOLID\n 70\n1\n 71\n0\n{boundary} 75\n0\n 76\n1\n 98\n0\n"
    return "CIRCLE", f"100\nAcDbCircle\n{circle}"


def _label(label: Label) -> tuple[str, str]:
    text, anchor = plain(label.text).translate(_TYPOGRAPHY), _ANCHORS.index(label.anchor)
    place, turn = f"{_point(label.at)} 40\n{label.height:.2f}\n", f" 50\n{90 * label.upright}\n"
    if _NEEDS_MTEXT.search(text):
        # TEXT has no sure way to spell its own control codes. In MTEXT, an empty group breaks one up.
        text = re.sub(r"[\\{}]", lambda found: f"\\{found[0]}", text).replace("^", "^ ").replace("%", "%{}")
        text = text.replace("\\\\", "\\\\{}")
        return "MTEXT", f"100\nAcDbMText\n{place} 71\n{7 + anchor}\n  1\n{text}\n  7\n{STYLE}\n{turn}"
    aligned = f" 72\n{anchor}\n{_point(label.at, 11)}" if anchor else ""
    return "TEXT", f"100\nAcDbText\n{place}  1\n{text}\n{turn}  7\n{STYLE}\n{aligned}100\nAcDbText\n"
