"""The net sections of a shaft with ducts, holes or recesses."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import compress

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from poteau.contracts.net_section import NetSection
from poteau.contracts.section import Polygon
from poteau.ifc.columns.bands import Band
from poteau.ifc.geometry.figures import Figure, recognise

_MOST_LOSS = 0.6
"""Beyond this share, what is left is no longer the column's section, and plane sections say little of it."""
_MOST_SECTIONS = 40
_LONGEST_SPLIT = 150.0
"""A hole right through may be this tall. Round a taller one, the two sides bend as members of their own."""
_SLIVER = 1e-3
"""Of the gross area: the noise of a mesh."""
_ALIKE = 0.1
"""A void runs on through the bands that fill no more than this share of it."""
_FACET = 1.0


def with_net_sections(bands: Sequence[Band], weak: Sequence[Band], cut: BaseGeometry, align: bool) -> Figure | None:
    """The solid rectangle or circle round the shaft, with its weakest cuts. None where they cannot stand for it."""
    if not isinstance(cut, shapely.Polygon):
        return None
    gross = shapely.Polygon(cut.exterior)
    figure = recognise(gross, align=align)
    cuts = [(band, shapely.intersection_all([gross, *band.cuts])) for band in weak]
    cuts += [(max(bands, key=lambda band: band.depth), cut)] if cut.interiors else []
    sliver = _SLIVER * gross.area
    if isinstance(figure.section, Polygon) or min(area.area for _, area in cuts) < (1 - _MOST_LOSS) * gross.area:
        return None
    if sum(band.depth for band, area in cuts if len(_pieces(area, sliver)) > 1) > _LONGEST_SPLIT:
        return None
    found: list[tuple[BaseGeometry, NetSection]] = []
    lost = [gross.difference(band.middle).area for band in bands]
    for band, area in sorted(cuts, key=lambda pair: (round(pair[1].area), pair[0].bottom)):
        voids = gross.difference(area)
        as_hollow = compress(bands, (own + sliver >= (1 - _ALIKE) * voids.area for own in lost))
        length = sum(other.depth for other in as_hollow if other.middle.intersection(voids).area <= _ALIKE * voids.area)
        # A cut is covered by a weaker one, unless its voids run on where those of the weaker one stop.
        if not any(weaker.difference(area).area <= sliver and length <= 2 * net.length for weaker, net in found):
            rings, height = _rings(_pieces(area, sliver), figure), round(band.bottom - bands[0].bottom)
            found.append((area, NetSection(rings=rings, height=height, length=round(length))))
    return replace(figure, nets=tuple(net for _, net in found)) if len(found) <= _MOST_SECTIONS else None


def _pieces(area: BaseGeometry, sliver: float) -> list[shapely.Polygon]:
    return [part for part in shapely.get_parts(area) if isinstance(part, shapely.Polygon) and part.area > sliver]


def _rings(pieces: list[shapely.Polygon], figure: Figure) -> tuple[tuple[tuple[float, float], ...], ...]:
    cos, sin = math.cos(figure.angle), math.sin(figure.angle)
    oriented = (shapely.orient_polygons(piece.simplify(_FACET)) for piece in pieces)
    rings = (np.array(ring.coords[:-1]) for piece in oriented for ring in (piece.exterior, *piece.interiors))
    turned = (((ring - figure.centre) @ np.array([[cos, -sin], [sin, cos]])).round(1) + 0.0 for ring in rings)
    return tuple(tuple((y, z) for y, z in ring.tolist()) for ring in turned)
