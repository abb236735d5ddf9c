"""A bay between beams that no slab covers is taken to have a floor that was not exported."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from poteau.contracts.column import Identity
from poteau.structure.arrays import Array, best, boxes, cross, dot, left_of, marked, overlaps
from poteau.structure.members import Frame, Rectangles, Slab, Strips
from poteau.structure.posts import Posts
from poteau.structure.slabs import Slabs
from poteau.structure.tolerances import BASEMENT, FLOOR_DEPTH, LEAST_SEAT, PARALLEL, SUNK, WIDEST_BREAK

_LEVEL_GAP = 500.0
"""Beams whose tops differ by less belong to one floor."""
_SMALLEST_BAY = 1e6
"""mm². Less is a duct, or the gap between twin beams."""
_WIDEST_BAY = 12_000.0
"""No floor spans farther both ways: such a ring of beams runs round a hall or a yard."""
_WIDEST_LANE, _NARROWEST = 9000.0, 800.0
"""Of a floor that spans one way between beams, with none across. A narrower strip is only the top of a beam."""
_NEAREST_STACKS = 4


def floors_of_bare_bays(frame: Frame, posts: Posts) -> list[Slab]:
    """They weigh as the model's usual slab, if it has any. They carry the floor loads, and hold nothing."""
    usual = _usual_weight(frame.slabs)
    if not (len(frame.beams) and len(posts) and usual):
        return []
    from scipy.spatial import KDTree

    real = Slabs([replace(slab, plan=_filled(slab)) for slab in frame.slabs])
    some, alone = _bare_sides(frame.beams, real)
    tops, based, reach = frame.beams.high.mean(axis=1), np.flatnonzero(posts.below < 0), real.boxes()
    order = np.flatnonzero(some)[np.argsort(tops[some], kind="stable")]
    stacks, found = KDTree(posts.foot[based]), []
    for level in np.split(order, np.flatnonzero(np.diff(tops[order]) > _LEVEL_GAP) + 1):
        for bay, around in _bays(frame.beams.take(level), alone[level]) if len(level) > 1 else ():
            top = float(around.high.min())
            near = np.atleast_1d(stacks.query(bay.centroid.coords[0], min(_NEAREST_STACKS, len(based)))[1])
            if top <= posts.low[based[near]].min() + BASEMENT:
                continue
            close = real.plan[(reach[:, 2] <= top + FLOOR_DEPTH) & (reach[:, 5] >= top - FLOOR_DEPTH)]
            close = close[shapely.intersects(close, bay)]
            if shapely.area(shapely.intersection(close, bay)).sum() < bay.area / 2:
                found.append(_floor(bay.difference(shapely.union_all(close)), around, usual, frame))
    return found


def _floor(plan: BaseGeometry, around: Strips, weight: float, frame: Frame) -> Slab:
    """Between the heights at which it meets all its beams."""
    top = float(around.high.min())
    storey = next((name for height, name in reversed(frame.storeys) if height <= top + _LEVEL_GAP), None)
    low, high = top - LEAST_SEAT, max(top, float(around.low.max()) + SUNK)
    return Slab(Identity(storey=storey), plan, low, high, weight, concrete=False, holds=False, assumed=True)


def _width(plan: BaseGeometry) -> float:
    return 2 * shapely.maximum_inscribed_circle(plan, 50).length


def _filled(slab: Slab) -> BaseGeometry:
    """An opening is meant to be empty."""
    plan = slab.unpierced or slab.plan
    if plan.geom_type == "Polygon" and not plan.interiors:
        return plan
    rings = [part.exterior for part in shapely.get_parts(plan) if part.geom_type == "Polygon"]
    return shapely.union_all(shapely.polygons(rings)) if rings else plan


def _usual_weight(slabs: tuple[Slab, ...]) -> float | None:
    """The median by area: of the concrete floors, if there are any."""
    every = [slab for slab in slabs if slab.kind == "floor"]
    floors = sorted((slab.weight, slab.plan.area) for slab in [slab for slab in every if slab.concrete] or every)
    areas = np.cumsum([area for _, area in floors])
    return floors[int(np.searchsorted(areas, areas[-1] / 2, "right"))][0] if floors else None


def _bare_sides(beams: Strips, slabs: Slabs) -> tuple[Array, Array]:
    """The level beams that may have a bare bay beside them, and those that have no slab on either side."""
    top, covered = beams.high.mean(axis=1), []
    across = left_of(beams.axis) * (beams.half[:, 1:] + WIDEST_BREAK / 2)
    beam, slab = overlaps(boxes(*beams.bounds(), top - FLOOR_DEPTH, top + FLOOR_DEPTH, WIDEST_BREAK), slabs.boxes())
    for fraction, side in product((0.1, 0.5, 0.9), (-1, 1)):
        points = beams.at(np.arange(len(beams)), np.full(len(beams), fraction)) + side * across
        covered.append(marked(beam[slabs.covers(slab, points[beam])], len(beams)))
    level = abs(beams.high[:, 1] - beams.high[:, 0]) <= PARALLEL * 2 * beams.half[:, 0]
    # A long beam may pass several bays, of which only one is bare.
    return level & (~np.all(covered, axis=0) | (2 * beams.half[:, 0] > _WIDEST_BAY)), ~np.any(covered, axis=0)


def _bays(beams: Strips, alone: Array) -> Iterator[tuple[BaseGeometry, Strips]]:
    """Each with the beams round it: those that beams enclose, then those between beams that lie side by side."""
    every = np.arange(len(beams))
    plans = beams.plan(every, WIDEST_BREAK, SUNK).polygons()
    grid, tree = shapely.set_precision(shapely.union_all(plans, grid_size=1), 0), shapely.STRtree(plans)
    holes = [shapely.Polygon(ring) for part in shapely.get_parts(grid) for ring in part.interiors]
    enclosing = np.zeros(len(beams), bool)
    for hole in (hole for hole in holes if hole.area >= _SMALLEST_BAY):
        around = tree.query(hole, "dwithin", 1)
        enclosing[around] = True
        if _width(hole) <= _WIDEST_BAY:
            yield hole.buffer(float(beams.half[around, 1].min()) + SUNK, join_style="mitre"), beams.take(around)
    if len(lanes := _lanes(beams.take(np.flatnonzero(alone)), enclosing[alone])):
        rest = shapely.union_all(lanes).difference(shapely.union_all(holes)).buffer(-_NARROWEST / 2, join_style="mitre")
        for part in shapely.get_parts(rest.buffer(_NARROWEST / 2, join_style="mitre")):
            if part.area >= _SMALLEST_BAY and len(around := tree.query(part, "dwithin", 1)):
                yield part, beams.take(around)


def _lanes(beams: Strips, enclosing: Array) -> Array:
    """Between each beam and the next parallel one on its left, over the length that they share."""
    a, b = overlaps(beams.boxes(_WIDEST_LANE, _LEVEL_GAP), beams.boxes())
    between = beams.centre[b] - beams.centre[a]
    axis = beams.axis[a] * np.where(beams.axis[a] @ (0.8, 0.601) < 0, -1, 1)[:, None]
    along, across = dot(between, axis), cross(axis, between)
    start, end = (
        np.maximum(-beams.half[a, 0], along - beams.half[b, 0]),
        np.minimum(beams.half[a, 0], along + beams.half[b, 0]),
    )
    fits = (abs(cross(axis, beams.axis[b])) < PARALLEL) & (across > SUNK) & (across <= _WIDEST_LANE)
    pair = np.flatnonzero(fits & (end - start > _NARROWEST) & ~(enclosing[a] & enclosing[b]))
    pair = pair[best(a[pair], across[pair])]
    middle = axis[pair] * ((start + end)[pair, None] / 2) + left_of(axis[pair]) * across[pair, None] / 2
    half = np.stack([(end - start)[pair] / 2, across[pair] / 2 + SUNK], axis=1)
    return Rectangles(beams.centre[a[pair]] + middle, axis[pair], half).polygons()
