"""Bar marks on a section: in a ring outside the concrete, so that none hides a bar however crowded the cage is."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from poteau.documents.sketch.marks import BUBBLE, Label, Line, Mark, Pen, bubble
from poteau.language import say

_STAND_OFF = 4.2  # on paper, from the concrete to the centre of a mark
_PITCH = 2 * BUBBLE + 0.4
_CLEAR = BUBBLE + 0.6  # from the centre of a mark inside the section to any steel
_ALONG_A_LEG = (0.5, 0.35, 0.65, 0.2, 0.8)
_UPWARDS = 1.02
"""A corner bar is as near to two faces. Stretching the section by this sends its mark to the top or the bottom."""


class Tagged(NamedTuple):
    at: complex
    radius: float
    tag: str
    pen: Pen = "bar"


def tag_marks(
    outline: Sequence[complex], bars: Sequence[Tagged], links: Sequence[tuple[str, Sequence[complex]]] = ()
) -> list[Mark]:
    """On paper. Each of `links` is a tag with a centre line, and is marked inside the section where there is room."""
    hull = shapely.convex_hull(shapely.multipoints(_pairs(outline)))
    ring = hull.buffer(_STAND_OFF, quad_segs=4).exterior
    marks, outside = _link_tags(hull, bars, links)
    counts = Counter(bar.tag for bar in bars)
    if counts and (len(counts) == 1 or (len(bars) + len(outside)) * _PITCH > ring.length):
        ((commonest, _),) = counts.most_common(1)
        one = max((bar for bar in bars if bar.tag == commonest), key=lambda bar: bar.at.real + bar.at.imag)
        bars = [one, *(bar for bar in bars if bar.tag != commonest)]
        if len(counts) > 1:
            above = complex(hull.bounds[0], ring.bounds[3] + BUBBLE + 1)
            marks.append(Label(above, say("Other bars: mark {mark}", mark=commonest), height=1.8, pen="bar"))
    return [*marks, *_ringed(ring, [*bars, *outside])]


def _pairs(points: Sequence[complex]) -> list[tuple[float, float]]:
    return [(point.real, point.imag) for point in points]


def _ringed(ring: shapely.LinearRing, tagged: list[Tagged]) -> Iterator[Mark]:
    if not tagged:
        return
    nearest = shapely.line_locate_point(ring, shapely.points([(t.at.real, t.at.imag * _UPWARDS) for t in tagged]))
    order = np.argsort(nearest, kind="stable")
    start = int(np.argmax((nearest[order] - np.roll(nearest[order], 1)) % ring.length))  # after the widest gap
    order = np.roll(order, -start)
    wished = nearest[order[0]] + (nearest[order] - nearest[order[0]]) % ring.length
    places = np.array(_spread(wished.tolist(), ring.length)) % ring.length
    for index, (x, y) in zip(order, shapely.get_coordinates(shapely.line_interpolate_point(ring, places)), strict=True):
        yield from _leader(tagged[index], complex(x, y))


def _spread(wished: list[float], round_trip: float) -> list[float]:
    """Places along the ring, in the same order and a pitch apart, as near to those wished as can be."""
    runs: list[list[float]] = []
    for rank, place in enumerate(wished):
        runs.append([place - rank * _PITCH])
        while len(runs) > 1 and _mean(runs[-2]) > _mean(runs[-1]):
            runs[-2:] = [runs[-2] + runs[-1]]
    places = [start + rank * _PITCH for rank, start in enumerate(_mean(run) for run in runs for _ in run)]
    if places[-1] - places[0] <= round_trip - _PITCH:
        return places
    step = round_trip / len(wished)
    return [_mean(wished) + step * (rank - (len(wished) - 1) / 2) for rank in range(len(wished))]


def _mean(values: list[float]) -> float:
    return math.fsum(values) / len(values)


def _leader(tagged: Tagged, spot: complex) -> list[Mark]:
    way = (spot - tagged.at) / abs(spot - tagged.at)
    return [Line((tagged.at + way * tagged.radius, spot - BUBBLE * way)), *bubble(spot, tagged.tag, tagged.pen)]


def _link_tags(
    hull: shapely.Geometry, bars: Sequence[Tagged], links: Sequence[tuple[str, Sequence[complex]]]
) -> tuple[list[Mark], list[Tagged]]:
    """Those that fit between the bars, and those that must join the ring. Each points where no other link runs."""
    lines = [shapely.LineString(_pairs(line)) for _, line in links]
    obstacles = [hull.boundary, *lines, *(_disc(bar.at, bar.radius) for bar in bars)]
    marks: list[Mark] = []
    outside = []
    for tag, line in dict(links).items():
        legs = sorted(pairwise(line), key=lambda leg: -round(abs(leg[1] - leg[0]), 1))
        if abs(legs[0][1] - legs[0][0]) > _PITCH:
            legs = [leg for leg in legs if abs(leg[1] - leg[0]) > _PITCH]
        anchors, spots = zip(
            *(
                (at := a + share * (b - a), at + side * _STAND_OFF * (b - a) / abs(b - a))
                for share in _ALONG_A_LEG
                for a, b in legs[:: 1 + len(legs) // 12]
                if a != b
                for side in (1j, -1j)
            ),
            strict=True,
        )
        others = [other for (own, _), other in zip(links, lines, strict=True) if own != tag]
        alone = _gaps(anchors, others) > 1
        roomy = (_gaps(spots, obstacles) > _CLEAR) & shapely.contains_xy(hull, np.real(spots), np.imag(spots))
        best = int(np.argmax(2 * alone + roomy))
        tagged = Tagged(anchors[best], 0.0, tag, "link")
        if roomy[best]:
            marks += _leader(tagged, spots[best])
            obstacles.append(_disc(spots[best], BUBBLE))
        else:
            outside.append(tagged)
    return marks, outside


def _disc(centre: complex, radius: float) -> shapely.Polygon:
    return shapely.Point(centre.real, centre.imag).buffer(radius, quad_segs=2)


def _gaps(points: Sequence[complex], shapes: list[shapely.Geometry]) -> np.ndarray:
    if not shapes:
        return np.full(len(points), np.inf)
    return shapely.distance(shapely.points(_pairs(points)), shapely.GeometryCollection(shapes))
