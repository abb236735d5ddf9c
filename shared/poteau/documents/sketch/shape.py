"""A bar's bending sketch, with its outer dimensions. Main bars are not to scale."""

import cmath
import math
from itertools import pairwise

from poteau.contracts.bar_set import BarShape
from poteau.documents.figures import figure
from poteau.documents.sketch.bars import plan_line
from poteau.documents.sketch.marks import Disc, Label, Line, Mark, bounds, text_width
from poteau.language import Phrase, say

SIZE = 54 + 19j
"""The room that a sketch needs."""
_FIGURES = 1.9
_FLAT = 4
"""Diameters. A link rises by less, where one hook lies on the other."""


def shape_marks(shape: BarShape) -> list[Mark]:
    sizes = [figure(size) for size in shape.dimensions]
    if shape.code == "00":
        return [Line((0, 44), "bar"), _label(22 + 1.2j, sizes[0])]
    if shape.code == "26":
        return [
            Line((0, 22, 30 + 3.5j, 43 + 3.5j), "bar"),
            Line((24, 43), "hidden"),
            *map(_label, (11 + 1.2j, 24.5 + 3.4j, 36.5 + 4.7j, 46.5 + 0.8j), sizes),
            _label(25 - 3j, _angle(shape.bends[0])),
        ]
    if shape.code == "75":
        lap = tuple(cmath.rect(8, step / 8) for step in range(-5, 6))
        return [
            *(Disc(0j, 7, "link", filled=False), Line(lap, "link"), Line((-7, 7))),
            *(_label(0.8j, f"Ø{sizes[0]}"), Label(9.3 - 1j, _lap(shape), height=_FIGURES)),
        ]
    if max(abs(x - shape.path[0][0]) for x, _, _ in shape.path) > _FLAT * shape.diameter:
        return _bent(shape)
    return _hooked_ring(shape, sizes) if shape.hook_mandrel else _link(shape)


def _lap(ring: BarShape) -> str:
    return say("lap {length:.0f}", length=ring.dimensions[1])


def _angle(bend: float) -> str:
    return Phrase({"text": "{angle:g}°", "values": {"angle": round(abs(bend), 1)}})


def _bent(shape: BarShape) -> list[Mark]:
    """A main bar, lying down: each leg in its true direction, with the long ones shortened."""
    steps = [
        complex(b[0] - a[0], math.copysign(math.hypot(b[1] - a[1], b[2] - a[2]), b[1] - a[1]))
        for a, b in pairwise(shape.path)
    ]
    along = sum(abs(step.real) for step in steps)
    points = [0j]
    for step in steps:
        points.append(points[-1] + step / abs(step) * (7 + (38 - 7 * len(steps)) * abs(step.real) / along))
    marks: list[Mark] = [Line(tuple(points), "bar")]
    centre = sum(points) / len(points)
    for (a, b), leg in zip(pairwise(points), shape.legs, strict=False):
        middle, text = (a + b) / 2, figure(leg)
        beside = math.copysign(1 + text_width(text, _FIGURES) / 2, (middle - centre).real) - 0.5j * _FIGURES
        marks.append(_label(middle + (1.2j if abs((b - a).real) > abs((b - a).imag) else beside), text))
    for (a, b), step, bend in zip(pairwise(points[1:]), steps[1:], shape.bends, strict=False):
        if min(abs(step.real), abs(step.imag)) > 1:
            offset = say("{angle:.1f}°, offset {offset:.0f} c/c", angle=abs(bend), offset=abs(step.imag))
            marks.append(Label(complex(a.real - 3, min(a.imag, b.imag) - 2.8), offset, height=1.6))
    return marks


def _hooked_ring(shape: BarShape, sizes: list[str]) -> list[Mark]:
    """True to shape, with its outer diameter on the left, and its overlap and its hooks to the right."""
    zoom = 16 / shape.dimensions[0]
    notes = ((4.5j, _lap(shape)), (-0.5j, f"2 × {sizes[2]}"), (-3.5j, _angle(shape.bends[0])))
    return [
        Line(tuple(point * zoom for point in plan_line(shape)), "link"),
        Line((-9 - 8j, -9 + 8j)),
        _label(-14 - 1j, f"Ø{sizes[0]}"),
        *(Label(9.5 + rise, note, height=_FIGURES) for rise, note in notes),
    ]


def _label(at: complex, text: str) -> Label:
    return Label(at, text, "middle", _FIGURES)


def _link(shape: BarShape) -> list[Mark]:
    """True to shape, with each side's length outside it, and the hooks' length and angle to the right."""
    line = plan_line(shape)
    low, high = bounds([Line(tuple(line))])
    zoom = min(24 / max((high - low).real, 1), 12.5 / max((high - low).imag, 1))
    marks: list[Mark] = [Line(tuple(point * zoom for point in line), "link")]
    sides = list(zip(pairwise(complex(y, z) * zoom for _, y, z in shape.path), shape.legs, strict=False))[1:-1]
    for (a, b), leg in sides[: 2 if shape.code == "52" else None]:
        outwards, text = -1j * (b - a) / abs(b - a), figure(leg)
        clear = complex(outwards.real * (1 + text_width(text, _FIGURES) / 2), outwards.imag * 2)
        middle = (a + b) / 2
        marks.append(_label(middle + clear - 0.5j * _FIGURES, text))
    hook = complex(bounds(marks)[1].real + 2, (low + high).imag / 2 * zoom)
    notes = (f"2 × {figure(shape.legs[0])}", _angle(shape.bends[0])) if shape.bends else ()
    return marks + [Label(hook + rise, note, height=_FIGURES) for rise, note in zip((0.5j, -2.5j), notes, strict=False)]
