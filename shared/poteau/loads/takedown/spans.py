"""Floors that span one way: which they are, and which of their supports then take their load."""

from typing import NamedTuple

import numpy as np
import shapely

from poteau.loads.takedown.sites import BEAM, WALL, Sites
from poteau.loads.takedown.tolerances import (
    ABREAST,
    COVERED,
    LONGEST_SPAN,
    NARROWEST_PLANK,
    PARTLY_COVERED,
    PLANK_END,
    PLANK_FILL,
    WIDEST_PLANK,
)
from poteau.loads.takedown.walls import Walls
from poteau.structure.arrays import Array, boxes, cross, dot, extreme, left_of, marked, norm, overlaps
from poteau.structure.layout import Layout
from poteau.structure.slabs import Slabs
from poteau.structure.tolerances import BESIDE, PARALLEL, SAME_WAY, SQUARE, TOUCH


class Way(NamedTuple):
    """One reading of how the floors span."""

    direction: Array
    """Of each slab; zero for one that goes to its nearest supports."""
    least_share: float
    """How much of a floor its one-way slabs must cover for the whole of it, topping included, to span with them."""
    trusting: bool = False
    """Whether posts that are not known to bear are taken to."""
    swapped: bool = False
    """Whether their rivals are taken not to."""


def span_ways(slabs: Slabs) -> list[Way]:
    """First what is known: precast planks span along their length. Then, if any slab is in doubt, its two ways."""
    if not len(slabs):
        return [Way(np.zeros((0, 2)), 1)]
    axis, length, width = _sides(slabs.plan)
    narrow = (width <= WIDEST_PLANK) & (length >= 2 * width) & (shapely.area(slabs.plan) > PLANK_FILL * length * width)
    in_a_row = _side_by_side(slabs, np.flatnonzero(narrow), axis, length)
    said = np.array([slab.one_way for slab in slabs.items])
    plank, doubt = in_a_row & said, in_a_row ^ said
    ways = [Way(axis * plank[:, None], COVERED)]
    if doubt.any():
        main = axis[np.argmax(length * width * doubt)]
        along = np.where((abs(dot(axis, main)) > SAME_WAY)[:, None], axis, left_of(axis))
        ways += [Way(ways[0].direction + way * doubt[:, None], PARTLY_COVERED) for way in (along, left_of(along))]
    return ways


def _sides(plans: Array) -> tuple[Array, Array, Array]:
    corners, owner = shapely.get_coordinates(shapely.oriented_envelope(plans), return_index=True)
    first = np.searchsorted(owner, np.arange(len(plans)))
    a, b = corners[first + 1] - corners[first], corners[first + 2] - corners[first + 1]
    long = np.where((norm(a) >= norm(b))[:, None], a, b)
    return long / norm(long)[:, None], norm(long), np.minimum(norm(a), norm(b))


def _side_by_side(slabs: Slabs, narrow: Array, axis: Array, length: Array) -> Array:
    reach = slabs.boxes(BESIDE, TOUCH)[narrow]
    a, b = (narrow[side] for side in overlaps(reach, reach))
    a, b = a[a != b], b[a != b]
    between = shapely.get_coordinates(shapely.centroid(slabs.plan[b]))
    between -= shapely.get_coordinates(shapely.centroid(slabs.plan[a]))
    abreast = (abs(cross(axis[a], axis[b])) < PARALLEL) & (abs(dot(between, axis[a])) < length[a] / 2)
    abreast &= (abs(cross(between, axis[a])) > NARROWEST_PLANK) & shapely.dwithin(slabs.plan[a], slabs.plan[b], BESIDE)
    return marked(a[abreast], len(slabs))


def alike(direction: Array, a: Array, b: Array) -> Array:
    """Whether slabs span the same way, or both to their nearest supports."""
    directed = norm(direction) > 0
    return (directed[a] == directed[b]) & (abs(cross(direction[a], direction[b])) < PARALLEL)


def floor_span(way: Way, slabs: Slabs, members: Array) -> Array | None:
    """The direction in which the slabs of one floor span together, if they do."""
    directed = members[way.direction[members].any(axis=1)]
    if not len(directed):
        return None
    main = directed[shapely.area(slabs.plan[directed]).argmax()]
    covered = shapely.area(slabs.plan[directed[alike(way.direction, directed, np.full(len(directed), main))]]).sum()
    return way.direction[main] if covered >= way.least_share * shapely.union_all(slabs.plan[members]).area else None


def at_the_ends(sites: Sites, span: Array, layout: Layout, walls: Walls) -> Sites:
    """Between the beams and walls that cross a span, other supports take nothing, unless a slab ends on them alone."""
    axis = np.zeros_like(sites.point)
    beam, wall = sites.kind == BEAM, sites.kind == WALL
    axis[beam], axis[wall] = layout.beams.axis[sites.member[beam]], walls.strips.axis[walls.wall[sites.member[wall]]]
    crosses = abs(cross(axis, span)) > SQUARE
    if not crosses.any():
        return sites
    here = np.stack([dot(sites.point, span), cross(span, sites.point)], axis=1)
    there, level, reach = here[crosses], np.zeros(len(here)), np.array([LONGEST_SPAN, ABREAST])
    lanes = boxes(here - reach, here + reach, level, level)
    site, other = overlaps(lanes, boxes(here, here, level, level)[crosses])
    offset = there[other, 0] - here[site, 0]
    ahead, behind = (
        extreme(np.minimum, site[on], abs(offset[on]), len(here), np.inf) for on in (offset >= 0, offset < 0)
    )
    alone = np.minimum(ahead, behind) > PLANK_END
    bypassed = ~crosses & (~alone | (ahead + behind <= LONGEST_SPAN))
    for slab in np.unique(sites.slab[bypassed & alone]).tolist():
        stations, mine = dot(shapely.get_coordinates(layout.slabs.plan[slab]), span), (sites.slab == slab) & alone
        if np.ptp(stations) > WIDEST_PLANK:
            bypassed[mine] &= np.minimum(here[mine, 0] - stations.min(), stations.max() - here[mine, 0]) > PLANK_END
    return sites.take(~bypassed)
