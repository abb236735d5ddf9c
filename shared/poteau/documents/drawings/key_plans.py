"""A plan of each storey: the grid, and each column with the name of its stack and its cage type."""

import cmath
import math
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator
from functools import partial

import numpy as np
import shapely

from poteau.contracts.results import ColumnResult
from poteau.documents.drawings.frame import Paragraph, Planned, Sheet, heading, scale_for, text_block
from poteau.documents.drawings.grid import grid_marks
from poteau.documents.drawings.site import Site
from poteau.documents.figures import some
from poteau.documents.resizes import modelled
from poteau.documents.sketch.marks import Label, Line, Mark, Pen, box, text_width
from poteau.documents.sketch.positions import plans

_VIEW, _CENTRE = 340 + 196j, 213 + 156j
"""On paper: what the columns may take up, and its middle. Labels and grid bubbles lie around it."""
_BORDER = 12 + 12j
_LEAST_SPACING = 11.0
"""On paper, from most columns to their nearest neighbours. Less leaves no room for labels, so the plan is cut up."""
_GRID_LINE = 0.25 + 0.25j  # on paper: half the thickness that labels keep off
_SAME_PLACE = 10.0  # mm: a bar is fixed no closer than this
_LARGEST, _UNCUT = 50, 200
_SQUARE = ((-150, -150), (150, -150), (150, 150), (-150, 150))


def key_plans(site: Site) -> Iterator[Planned]:
    """Storeys that have the same columns with the same cages share a sheet."""
    storeys = {name: placed for name, own in site.storeys.items() if (placed := [c for c in own if c.placement])}
    variants = (members for own in site.variants.values() for members in own)
    ticked = {id(column) for members in variants if _has_a_way_round(members[0]) for column in members}
    alike: dict[Hashable, list[str]] = defaultdict(list)
    for name, columns in storeys.items():
        shown = ((site.stack_name(c), site.standing(c), c.section, modelled(c), _foot(c), _heading(c)) for c in columns)
        alike[frozenset(zip(shown, (id(c) in ticked for c in columns), strict=True))].append(name)
    turn = _squaring_turn([column for columns in storeys.values() for column in columns])
    for names in alike.values():
        scale, parts = _parts(storeys[names[0]], turn)
        for number, part in enumerate(parts, 1):
            subject = site.words("Key plan – {storeys}", storeys=some(names, 6, site.words))
            subject += f" ({number}/{len(parts)})" * (len(parts) > 1)
            yield Planned(subject, partial(_plan, site, subject, part, storeys[names[0]], turn, scale, ticked))


def _foot(column: ColumnResult) -> complex:
    assert column.placement is not None
    return complex(*map(round, column.placement.origin[:2]))


def _heading(column: ColumnResult) -> float:
    assert column.placement is not None
    return round(math.degrees(math.atan2(column.placement.y_axis[1], column.placement.y_axis[0])), 3)


def _squaring_turn(columns: list[ColumnResult]) -> complex:
    """Puts the sides of most columns square to the sheet."""
    turns = Counter(
        (_heading(column) + 45) % 90 - 45 for column in columns if column.section and column.section.shape != "circle"
    )
    return cmath.rect(1, -math.radians(turns.most_common(1)[0][0])) if turns else 1 + 0j


def _corners(points: list[complex]) -> tuple[complex, complex]:
    xs, ys = [point.real for point in points], [point.imag for point in points]
    return complex(min(xs), min(ys)), complex(max(xs), max(ys))


def _parts(columns: list[ColumnResult], turn: complex) -> tuple[int, list[list[ColumnResult]]]:
    feet = [_foot(column) * turn for column in columns]
    low, high = _corners(feet)
    size = high - low
    scale = scale_for(max(_LARGEST, size.real / _VIEW.real, size.imag / _VIEW.imag))
    if len(distinct := shapely.points([(foot.real, foot.imag) for foot in set(feet)])) > 1:
        _, gaps = shapely.STRtree(distinct).query_nearest(
            distinct, exclusive=True, return_distance=True, all_matches=False
        )
        roomy = scale_for(max(_UNCUT, float(np.median(gaps)) / _LEAST_SPACING / 2))
        scale = min(scale, roomy)
    across, up = (
        math.ceil(own / scale / room) or 1 for own, room in ((size.real, _VIEW.real), (size.imag, _VIEW.imag))
    )
    parts: dict[tuple[int, int], list[ColumnResult]] = defaultdict(list)
    for column, foot in zip(columns, feet, strict=True):
        at = foot - low
        parts[-int(at.imag * up / (size.imag + 1)), int(at.real * across / (size.real + 1))].append(column)
    return scale, [parts[key] for key in sorted(parts)]


def _plan(
    site: Site,
    subject: str,
    columns: list[ColumnResult],
    storey: list[ColumnResult],
    turn: complex,
    scale: int,
    ticked: set[int],
) -> Sheet:
    low, high = _corners([_foot(column) * turn for column in columns])
    zoom, shift = turn / scale, _CENTRE - (low + high) / 2 / scale
    outlines = [[point * zoom + shift for point in _outline(column)] for column in columns]
    reach = (high - low) / scale / 2 + _BORDER
    marks: list[Mark] = heading(15 + 280j, f"{subject}, 1:{scale}", 390)
    marks += grid_marks(site, zoom, shift, _CENTRE - reach, _CENTRE + reach, scale)
    grid = [_corners(list(mark.points)) for mark in marks if isinstance(mark, Line) and mark.pen == "grid"]
    grid = [(a - _GRID_LINE, b + _GRID_LINE) for a, b in grid if min((b - a).real, (b - a).imag) < _GRID_LINE.real]
    pens: list[Pen] = ["alert" if modelled(column) else "concrete" for column in columns]
    marks += [
        Line(tuple(outline), pen, True, 0.35 * (pen == "alert")) for outline, pen in zip(outlines, pens, strict=True)
    ]
    taken = [_corners(outline) for outline in outlines]
    centres = [(first + last) / 2 for first, last in taken]
    for column, (first, last) in zip(columns, taken.copy(), strict=True):
        marks += _label(site, column, first, last, taken, centres, grid)
        if id(column) in ticked:
            foot = _foot(column) * zoom + shift
            marks.append(
                Line(
                    (foot, foot + cmath.rect(abs(last - first) / 2 + 1.5, math.radians(_heading(column))) * turn), "bar"
                )
            )
    if len(columns) < len(storey):
        marks += _locator([_foot(column) * turn for column in storey], low, high)
    marks += [Line((22 + 22j + 9j * turn, 22 + 22j, 22 + 22j + 9 * turn))]
    marks += [Label(22 + 21j + 11.5 * way * turn, name, "middle", 2) for way, name in ((1, "X"), (1j, "Y"))]
    key = site.words("Each column has the name of its stack, and below it its cage type.")
    if any(id(column) in ticked for column in columns):
        key += " " + site.words("A tick shows the y of a cage that could be stood the wrong way round.")
    notes: list[Paragraph] = [(key, "text")]
    if "alert" in pens:
        notes.append((site.words("A size in red differs from the model's. Build to that size."), "alert"))
    marks += text_block(42 + 37j, 88 + 25j, notes, site.words)
    return Sheet("", subject, (scale,), marks, any(column.preliminary for column in columns))


def _has_a_way_round(column: ColumnResult) -> bool:
    """Its bars are not the same in every position that its formwork allows."""
    assert column.section is not None
    b, h = column.section.extents
    turn = 1j if abs(b - h) < 1 else -1
    if column.section.shape == "circle":
        turn = cmath.rect(1, math.tau / len(column.bars))
    groups: list[list[tuple[object, complex]]] = [[(diameter, complex(y, z)) for y, z, diameter in column.bars]]
    groups += [[(s.mark, s.at) for s in plan.spots] for plan in plans(column) if plan.height != "foot"]
    return not all(
        any(kind == other and abs(at * turn - place) < _SAME_PLACE for other, place in bars)
        for bars in groups
        for kind, at in bars
    )


def _locator(feet: list[complex], low: complex, high: complex) -> list[Mark]:
    """The whole storey in small, with this sheet's part of it."""
    first, last = _corners(feet)
    zoom = min(45 / ((last - first).real or 1), 24 / ((last - first).imag or 1))
    whole, part = ([135 + 14j + (corner - first) * zoom for corner in pair] for pair in ((first, last), (low, high)))
    return [box(whole[0] - 1 - 1j, whole[1] + 1 + 1j), box(part[0], part[1], "bar")]


def _outline(column: ColumnResult) -> list[complex]:
    assert column.placement is not None
    x, y = column.placement.x_axis, column.placement.y_axis
    along, across = complex(*y[:2]), complex(x[1] * y[2] - x[2] * y[1], x[2] * y[0] - x[0] * y[2])
    ring = column.section.rings[0] if column.section else _SQUARE
    return [_foot(column) + a * along + b * across for a, b in ring[:: max(1, len(ring) // 24)]]


def _label(
    site: Site,
    column: ColumnResult,
    low: complex,
    high: complex,
    taken: list[tuple[complex, complex]],
    centres: list[complex],
    grid: list[tuple[complex, complex]],
) -> list[Mark]:
    """Beside whichever corner of the column covers least, and is not nearer to another column."""
    name, (cage, pen) = site.stack_name(column), site.standing(column)
    height = 2.2 if pen == "bar" else 1.8
    size = site.words(str(column.section)) if modelled(column) else ""
    under = 2.8 * bool(size)
    width, tall = max(text_width(name, 1.8), text_width(cage, height), text_width(size, 1.8)), 5.2 + under
    margin = complex(width + 1, 2 * tall + 1)
    first, last = low - margin, high + margin
    near = [
        (a, b)
        for a, b in (*taken, *grid)
        if a.real < last.real and b.real > first.real and a.imag < last.imag and b.imag > first.imag
    ]
    own = (low + high) / 2
    neighbours = [centre for centre in centres if abs(centre - own) < abs(last - first)]
    xs, ys = (high.real + 0.6, low.real - 0.6 - width), (high.imag + 0.4, low.imag - 0.4 - tall)
    spots = [
        complex(x, y + step * tall * side) for step in (0, 1) for y, side in zip(ys, (1, -1), strict=True) for x in xs
    ]

    def covered(spot: complex) -> float:
        middle = spot + complex(width, tall) / 2
        misleads = any(abs(centre - middle) < abs(own - middle) - 0.05 for centre in neighbours)
        return misleads * width + sum(
            max(0, min(spot.real + width, b.real) - max(spot.real, a.real))
            * max(0, min(spot.imag + tall, b.imag) - max(spot.imag, a.imag))
            for a, b in near
        )

    spot = min(spots, key=covered)
    taken.append((spot, spot + complex(width, tall)))
    above = spot + 1j * under
    marks: list[Mark] = [Label(above + 3.1j, name, height=1.8), Label(above + 0.2j, cage, height=height, pen=pen)]
    return [*marks, Label(spot + 0.2j, size, height=1.8, pen="alert")] if size else marks
