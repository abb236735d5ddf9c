"""Tributary areas: each point of a plate goes to its nearest site."""

from collections.abc import Sequence
from functools import cached_property, lru_cache

import numpy as np
import shapely
from shapely.errors import ShapelyError

from poteau.language import say
from poteau.loads.takedown.floors import Patch
from poteau.loads.takedown.flow import CHANNELS
from poteau.loads.takedown.sites import Sites
from poteau.loads.takedown.tolerances import NEIGHBOURS, ON_A_SITE
from poteau.structure.arrays import Array, cross, dot, norm, spread, total

_MARGIN = 1000.0
"""Of the Voronoi diagram, round a plan."""


class Plate:
    def __init__(self, sites: Sites, patches: Sequence[Patch], node: Array) -> None:
        self.sites, self.node = sites, node
        plans = [patch.plan for patch in patches]
        self.plan = plans[0] if len(plans) == 1 else shapely.union_all(plans)
        shapely.prepare(self.plan)
        self._origin = sites.point[0]
        self._cells = _cells((sites.point - self._origin).tobytes(), self._plan_here.bounds)
        size = len(node)
        self.load, moment, weight = np.zeros((size, CHANNELS)), np.zeros((size, 2)), np.zeros(size)
        corners, owners = [np.zeros((0, 2))], [np.zeros(0, int)]
        tree = shapely.STRtree(self._cells) if len(patches) > 1 else None
        for patch in patches:
            plan = self._local(patch.plan)
            site = tree.query(plan) if tree else np.arange(size)
            pieces = _clipped(self._cells[site], plan)
            area = shapely.area(pieces)
            site, pieces, area = site[area > 0], pieces[area > 0], area[area > 0]
            self.load[site] += area[:, None] * patch.load
            force = area * max(patch.load[:4].sum(), 1e-12)
            moment[site] += force[:, None] * shapely.get_coordinates(shapely.centroid(pieces))
            weight[site] += force
            points, piece = shapely.get_coordinates(pieces, return_index=True)
            corners.append(points)
            owners.append(site[piece])
        self._corners, self._owners = np.concatenate(corners) + self._origin, np.concatenate(owners)
        loaded = weight > 0
        self.centroid = sites.point.copy()
        """Where each site's load acts."""
        self.centroid[loaded] = moment[loaded] / weight[loaded, None] + self._origin

    def _local(self, shape: shapely.Geometry) -> shapely.Geometry:
        moved = shapely.transform(shape, lambda points: points - self._origin)
        moved = moved if moved.is_valid else shapely.make_valid(moved, method="structure", keep_collapsed=False)
        shapely.prepare(moved)
        return moved

    @cached_property
    def _plan_here(self) -> shapely.Geometry:
        return self._local(self.plan)

    def corners(self, site: Array) -> tuple[Array, Array]:
        """The corners of some sites' areas, and which of the sites each belongs to."""
        slot = np.full(len(self.node), -1)
        slot[site] = np.arange(len(site))
        wanted = slot[self._owners] >= 0
        return self._corners[wanted], slot[self._owners[wanted]]

    def share(self, points: Array) -> tuple[Array, Array, Array]:
        """How loads at points divide among the sites, as (point, site, share).

        A site's share is the area that the point would take from it as a site itself. These are Sibson's coordinates,
        which obey the lever rule in both directions.
        """
        from scipy.spatial import KDTree

        count = min(NEIGHBOURS, len(self.node))
        distance, site = (v.reshape(len(points), count) for v in KDTree(self.sites.point).query(points, count))
        nearest, on_site = site[:, 0], distance[:, 0] < ON_A_SITE
        point = np.repeat(np.arange(len(points)), count)[np.repeat(~on_site, count)]
        distance, site = distance[~on_site].ravel(), site[~on_site].ravel()
        here, there = points[point] - self._origin, self.sites.point[site] - self._origin
        used, slot = np.unique(site, return_inverse=True)
        cells = _clipped(self._cells[used], self._plan_here)
        corners, owner = shapely.get_coordinates(cells, return_index=True)
        radius = np.zeros(len(used))
        np.maximum.at(radius, owner, norm(corners - self.sites.point[used[owner]] + self._origin))
        close = distance < 2 * radius[slot]
        point, site, slot, here, there = point[close], site[close], slot[close], here[close], there[close]
        taken = _beyond(cells, slot, (here + there) / 2, (here - there) / distance[close, None])
        sums = total(point, taken, len(points))
        shared, alone = (taken > 1e-3) & (sums[point] > 1), np.flatnonzero(sums <= 1)
        point, site, share = point[shared], site[shared], taken[shared] / sums[point[shared]]
        return np.append(point, alone), np.append(site, nearest[alone]), np.append(share, np.ones(len(alone)))


def _beyond(shapes: Array, which: Array, origin: Array, ahead: Array) -> Array:
    """The area of some shapes that lies ahead of a point, by Green's theorem round their rings."""
    parts, shape = shapely.get_parts(shapely.orient_polygons(shapes), return_index=True)
    rings, part = shapely.get_rings(parts, return_index=True)
    corners, ring = shapely.get_coordinates(rings, return_index=True)
    edges = np.flatnonzero(ring[1:] == ring[:-1])
    counts = np.bincount(shape[part[ring[edges]]], minlength=len(shapes))
    pair, rank = spread(counts[which])
    edge, way = edges[(np.cumsum(counts) - counts)[which[pair]] + rank], ahead[pair]
    start, end = (dot(corners[edge + k] - origin[pair], way) for k in (0, 1))
    a, b = np.maximum(start, 0), np.maximum(end, 0)
    inside = (a + b) / np.maximum(abs(start) + abs(end), 1e-9)
    return total(pair, (a + b) / 2 * inside * cross(way, corners[edge + 1] - corners[edge]), len(which))


def _clipped(cells: Array, plan: shapely.Geometry) -> Array:
    cut = ~shapely.contains_properly(plan, cells)
    pieces = cells.copy()
    pieces[cut] = shapely.intersection(cells[cut], plan)
    return pieces


@lru_cache(maxsize=2)
def _cells(coordinates: bytes, bounds: tuple[float, ...]) -> Array:
    """The Voronoi cells of points, reaching over a plan's bounds. A typical floor has those of the one below."""
    points = np.frombuffer(coordinates).reshape(-1, 2)
    frame = shapely.box(*np.add(bounds, (-_MARGIN, -_MARGIN, _MARGIN, _MARGIN)))
    if len(points) == 1:
        return np.array([frame])
    for attempt in range(6):
        # Points of a grid lie on common circles, where rounding can spoil the diagram: a slight shake cures it.
        shaken = points + np.random.default_rng(attempt).uniform(-1, 1, points.shape) * 1e-3 * 4**attempt
        try:
            diagram = shapely.voronoi_polygons(shapely.linestrings(shaken), extend_to=frame, ordered=True)
        except ShapelyError:
            continue
        cells, whole = shapely.get_parts(diagram), diagram.envelope.area
        if len(cells) == len(points) and abs(diagram.area - whole) < 1e-7 * whole:
            return cells
    raise ArithmeticError(say("the tributary areas of a slab cannot be drawn"))
