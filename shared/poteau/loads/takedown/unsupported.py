"""Slabs that span, and beams that overhang, too far to be believed: the signs of a support that was never drawn."""

from typing import NamedTuple

import numpy as np

from poteau.loads.takedown.paths import Paths
from poteau.structure.arrays import Array, best, boxes, extreme, marked, norm, overlaps
from poteau.structure.tolerances import BESIDE, FLOOR_DEPTH, WIDEST_BREAK

_SPAN_OVER_DEPTH = 70.0
"""Between supports across a bay's diagonal. A post-tensioned flat slab reaches 45 along its sides, or 64 that way."""
_SHORTEST_SPAN, _THINNEST = 9000.0, 99.0
"""No smaller bay is doubted, nor a thinner slab: it is the topping of ribs or of a deck."""
_OVERHANG_OVER_DEPTH, _SHORTEST_OVERHANG = 10.0, 3000.0
"""EN 1992-1-1, table 7.4N, gives a cantilever 6 to 8."""


class Unsupported(NamedTuple):
    """The places that are furthest from a support."""

    member: Array
    point: Array
    height: Array
    length: Array
    """Of the span or the overhang."""


def long_spans(paths: Paths) -> Unsupported:
    """Of solid concrete slabs. Whatever is drawn under one counts as a support, even if it may not bear."""
    from scipy.spatial import KDTree

    slabs, sites = paths.layout.slabs, paths.sites
    solid = np.array([slab.solid and not (slab.one_way or slab.finish) for slab in slabs.items], bool)
    solid &= (slabs.inertia > 0) & (slabs.high - slabs.low > _THINNEST)
    found = [Unsupported(np.zeros(0, int), np.zeros((0, 2)), np.zeros(0), np.zeros(0))]
    for key, plate in paths.plates.items():
        corners, site = plate.corners(np.arange(len(plate.node)))
        corners = corners[2 * norm(corners - plate.sites.point[site]) > _SHORTEST_SPAN]
        if not len(corners):
            continue
        span = 2 * KDTree(sites.point[paths.floors.plate[sites.slab] == key]).query(corners)[0]
        members, anywhere = np.flatnonzero(paths.floors.plate == key), np.full(len(corners), np.inf)
        reach = slabs.boxes(BESIDE)[members]
        point, slab = overlaps(boxes(corners, corners, -anywhere, anywhere), reach)
        point, slab = (side[slabs.near(members[slab], corners[point], BESIDE)] for side in (point, members[slab]))
        # Layers, such as a topping on its planks, span together.
        depth = np.bincount(point, (slabs.high - slabs.low)[slab], len(corners))
        long = (span > np.maximum(_SPAN_OVER_DEPTH * depth, _SHORTEST_SPAN))[point] & solid[slab]
        point, slab = point[long], slab[long]
        found.append(Unsupported(slab, corners[point], slabs.heights(slab, corners[point])[0], span[point]))
    return Unsupported(*(np.concatenate(values) for values in zip(*found, strict=True)))


def loose_ends(paths: Paths) -> Unsupported:
    """Of concrete beams that run on far past the last thing that they meet, and end clear of any wall or post."""
    layout, bearings = paths.layout, paths.beams.bearings
    beams, runs = layout.beams, layout.runs
    beam = np.repeat(np.flatnonzero(paths.beams.held[runs.of_beam] & (beams.inertia > 0)), 2)
    tip, run = beams.at(beam, np.arange(len(beam)) % 2), runs.of_beam[beam]
    first = extreme(np.minimum, bearings.run, bearings.station, runs.count, np.inf)
    last = extreme(np.maximum, bearings.run, bearings.station, runs.count, -np.inf)
    beyond = np.maximum(first[run] - runs.station(run, tip), runs.station(run, tip) - last[run])
    depth = extreme(np.maximum, runs.of_beam, (beams.high - beams.low).max(axis=1), runs.count, 0.0)[run]
    long = np.flatnonzero(beyond > np.maximum(_OVERHANG_OVER_DEPTH * depth, _SHORTEST_OVERHANG))
    long = long[best(beam[long], -beyond[long])]
    beam, tip, beyond = beam[long], tip[long], beyond[long]
    low, high = beams.heights(beam, tip)
    around, others = boxes(tip, tip, low - FLOOR_DEPTH, high, WIDEST_BREAK), paths.walls.strips.boxes()
    met = marked(overlaps(around, np.concatenate([others, layout.posts.boxes(0, 0, 0)]))[0], len(beam))
    return Unsupported(*(values[~met & ~paths.ground.under(tip, low)] for values in (beam, tip, low, beyond)))
