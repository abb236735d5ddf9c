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
_MOST_LEGS = 12  # that are tried, of the many chords of a ring
_APART = 1.0  # on paper: links that are closer read as one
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
    lines = [shapely.linestrings(_pairs(line)) for _, line in links]
    discs = [(bar.at, bar.radius) for bar in bars]
    marks: list[Mark] = []
    outside = []
    for tag, line in dict(links).items():
        anchors, spots = _beside(line)
        others = [other for (own, _), other in zip(links, lines, strict=True) if own != tag]
        roomy = (_gaps(spots, [hull.boundary, *lines]) > _CLEAR) & shapely.contains_xy(hull, spots.real, spots.imag)
        for centre, radius in discs:
            roomy &= abs(spots - centre) > _CLEAR + radius
        best = np.argmax(2 * (_gaps(anchors, others) > _APART) + roomy)
        tagged, spot = Tagged(complex(anchors[best]), 0.0, tag, "link"), complex(spots[best])
        if roomy[best]:
            marks += _leader(tagged, spot)
            discs.append((spot, BUBBLE))
        else:
            outside.append(tagged)
    return marks, outside


def _beside(line: Sequence[complex]) -> tuple[np.ndarray, np.ndarray]:
    """Points of a link, on its longest legs first, and for each a place to one side of it."""
    legs = sorted((leg for leg in pairwise(line) if leg[0] != leg[1]), key=lambda leg: -round(abs(leg[1] - leg[0]), 1))
    legs = [(a, b) for a, b in legs if abs(b - a) > _PITCH] or legs
    places = [
        (at := a + share * (b - a), at + side * _STAND_OFF * (b - a) / abs(b - a))
        for share in _ALONG_A_LEG
        for a, b in legs[:: 1 + len(legs) // _MOST_LEGS]
        for side in (1j, -1j)
    ]
    anchors, spots = np.array(places).T
    return anchors, spots


def _gaps(points: np.ndarray, shapes: list[shapely.Geometry]) -> np.ndarray:
    if not shapes:
        return np.full(len(points), np.inf)
    return shapely.distance(shapely.points(points.real, points.imag), shapely.geometrycollections(shapes))
