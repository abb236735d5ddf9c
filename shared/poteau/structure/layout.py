"""A building's members, and how they meet."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from poteau.contracts.column import Column
from poteau.structure.arrays import Array, best, boxes, marked, overlaps
from poteau.structure.bare_bays import floors_of_bare_bays
from poteau.structure.casings import without_casings
from poteau.structure.contacts import Bands
from poteau.structure.lifts import Lifts
from poteau.structure.members import Frame, Slab
from poteau.structure.posts import Posts
from poteau.structure.runs import Runs
from poteau.structure.slabs import Slabs, with_zones
from poteau.structure.tolerances import (
    BASEMENT,
    FOOTING_MARGIN,
    GROUND_BAND,
    LONGEST_OVERHANG,
    OVER_A_FLOOR,
    SEATING,
    SLACK,
    TOUCH,
)


@dataclass(frozen=True)
class Seats:
    """Where runs rest on lifts, sorted along each run."""

    run: Array
    station: Array
    lift: Array
    beam: Array
    at_head: Array


class Layout:
    def __init__(self, columns: Sequence[Column], frame: Frame, fill_bays: bool = True) -> None:
        frame = without_casings(columns, frame)
        self.posts = Posts(columns, frame)
        if fill_bays:
            frame = replace(frame, slabs=(*frame.slabs, *floors_of_bare_bays(frame, self.posts)))
        frame = self.frame = replace(frame, slabs=with_zones(frame.slabs, frame.zones))
        self.beams = frame.beams
        grounded = self._grounded()
        paved = self._paved()
        self.paving = [slab for slab, laid in zip(frame.slabs, paved, strict=True) if laid]
        """Slabs that lie on the soil, and neither load, hold nor carry the frame."""
        self.slabs = Slabs(
            [s for s, down, laid in zip(frame.slabs, grounded, paved, strict=True) if not (down or laid)]
        )
        self.footings = Slabs([slab for slab, down in zip(frame.slabs, grounded, strict=True) if down])
        self.bands = Bands(self.posts, self.beams, self.slabs, frame.walls)
        self.lifts = Lifts(self.posts, self.bands)
        precast = [columns[index].step_id in frame.precast for index in self.posts.source]
        self.precast = np.array(precast + [False] * len(frame.struts), bool)[self.lifts.post]
        self.runs = Runs(self.beams, self.bands)
        self.seats = self._seats()
        self.on_footing = (self.lifts.below < 0) & self.founded(self.lifts.foot, self.lifts.low, SEATING)

    def founded(self, points: Array, heights: Array, clearance: float) -> Array:
        """Whether each point lies in a footing, or at most `clearance` above one."""
        point, footing = overlaps(
            boxes(points, points, heights - clearance, heights + TOUCH), self.footings.boxes(FOOTING_MARGIN)
        )
        return marked(point[self.footings.near(footing, points[point], FOOTING_MARGIN + SLACK)], len(points))

    def _grounded(self) -> list[bool]:
        """Footings, and the slabs said to lie on the ground unless a storey of columns stands under them."""
        slabs, posts = Slabs(self.frame.slabs), self.posts
        slab, post = overlaps(slabs.boxes(0, TOUCH), posts.boxes(0, 0, 0))
        under = (posts.low[post] < slabs.low[slab] - BASEMENT) & slabs.covers(slab, posts.foot[post])
        raised = marked(slab[under & (np.arange(len(posts)) < len(posts.source))[post]], len(slabs))
        return [s.kind == "footing" or (s.kind == "base" and not up) for s, up in zip(slabs.items, raised, strict=True)]

    def _paved(self) -> list[bool]:
        """Slabs at ground level with nothing under them, that are named as paving, or are outside and cannot hang."""
        items, posts = self.frame.slabs, self.posts
        if not len(posts) or not any(slab.setting for slab in items):
            return [False] * len(items)
        slabs, top = Slabs(items), max(posts.low.min(), 0) + GROUND_BAND
        feet = shapely.points(posts.foot)
        reach = shapely.convex_hull(shapely.multipoints(feet)).buffer(LONGEST_OVERHANG)
        floors = np.array([slab.kind != "footing" and not slab.setting for slab in items])

        def is_laid(slab: Slab) -> bool:
            if not slab.setting or slab.kind != "floor" or slab.low > top:
                return False
            lower = shapely.union_all(slabs.plan[floors & (slabs.low < slab.low)])
            basement = shapely.convex_hull(shapely.multipoints(feet[posts.low < slab.low - BASEMENT]))
            if slab.plan.intersection(lower.union(basement.buffer(1))).area > OVER_A_FLOOR * slab.plan.area:
                return False
            return slab.setting == "paving" or not reach.contains(slab.plan)

        return list(map(is_laid, items))

    def _seats(self) -> Seats:
        lift, at_head = self.lifts.of_band[self.bands.of_beam], self.lifts.at_head[self.bands.of_beam]
        carried = lift >= 0
        beam, lift, at_head = self.bands.beams.member[carried], lift[carried], at_head[carried]
        run = self.runs.of_beam[beam]
        station = self.runs.station(run, self.posts.at(self.lifts.post[lift], self.bands.beams.low[carried]))
        once = best(run * len(self.lifts) + lift, -self.beams.inertia[beam])
        once = once[np.lexsort((station[once], run[once]))]
        return Seats(run[once], station[once], lift[once], beam[once], at_head[once])
