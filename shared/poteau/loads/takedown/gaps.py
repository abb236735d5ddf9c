"""Finds where a model may lack load, and says so on the lifts that would carry it."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np
import shapely

from poteau.contracts.finding import Finding
from poteau.findings.kind import Kind
from poteau.findings.kinds import model_gaps as kinds
from poteau.findings.kinds.takedown import ACTIONS_UNREAD
from poteau.language import listed
from poteau.loads.takedown.estimate import Estimate
from poteau.loads.takedown.flow import ASSUMED, FORCES, OMITTED
from poteau.loads.takedown.paths import Stray
from poteau.loads.takedown.peers import levels
from poteau.loads.takedown.tolerances import LEAST_AREA, LEAST_BEARING, LONGEST_FALL, WORST_BALANCE
from poteau.loads.takedown.unsupported import long_spans, loose_ends
from poteau.structure.arrays import Array, boxes, marked, norm, overlaps, starts, total
from poteau.structure.members import BEARING, Burden, label
from poteau.structure.slabs import Slabs
from poteau.structure.tolerances import FLOOR_DEPTH, WIDEST_GAP

Found = Iterator[tuple[Array, Finding]]
"""Lifts, and what is said of each."""
_NEGLIGIBLE = 0.02
"""Of a lift's load: far less than the takedown's own error."""
_FEARED = 0.1
"""The same for things of unknown weight, which are feared to be full of water and mostly are not."""
_CARRIED = 0.05
"""A lift that takes this share of another's load, through a beam or a slab, is under it."""
_REACH, _NEAREST = 8000.0, 6
"""A load in the air could come down on so many stacks, within a bay of it."""
_LIP = 500.0
"""A flooring may run this far past its slab, over a beam or a threshold."""
_LEAST_BARE = 2e6
"""mm²: a smaller piece of flooring covers a duct or a step, and no missing slab."""
_BEAM_OR_WALL = 25e3
"""N: an ordinary one, for those that cannot be read."""
_STOREY = 2000.0
"""No shorter column makes a storey, and no closer levels are two."""


class Gaps:
    def __init__(self, estimate: Estimate, burden: Burden, unplaced: bool) -> None:
        """`unplaced` says that some columns have no shaft that can be read."""
        self._estimate, self._burden, self._unplaced = estimate, burden, unplaced
        layout = self._layout = estimate.paths.layout
        lifts = self._lifts = layout.lifts
        self._load = estimate.axial[:, FORCES].sum(axis=1)
        self._real = (layout.posts.role[lifts.post] == BEARING) & (layout.posts.within[lifts.post] < 0)
        self._every = np.arange(len(lifts))

    def findings(self) -> dict[int, list[Finding]]:
        found: dict[int, list[Finding]] = defaultdict(list)
        searches = self._strays, self._own, self._unread, self._bare_levels, self._broken_stacks, self._whole_model
        more = self._bare_floorings, self._missing_supports
        for lifts, finding in (pair for search in (*searches, *more) for pair in search()):
            for lift in lifts.tolist():
                if all(other.code != finding.code for other in found[lift]):
                    found[lift].append(finding)
        return found

    def _under(self, lifts: Array) -> Array:
        """These lifts, and all that carry them."""
        return np.flatnonzero(self._estimate.carry(marked(lifts, len(self._lifts))[:, None] * 1.0)[:, 0] > _CARRIED)

    def _by_level(self, lifts: Array, kind: Kind) -> Found:
        for level in levels(lifts, self._lifts.high[lifts]):
            yield self._under(level), kind(height=round(float(self._lifts.high[level].min()) / 1e3, 1))

    def _strays(self) -> Found:
        lost, fallen = np.zeros((2, len(self._lifts)))
        for stray in self._estimate.paths.strays:
            if len(stray.node):
                (lost if stray.lost else fallen)[:] += self._within_reach(stray)
        # What is lost among members that rest only on each other has no known place.
        placed = sum(self._estimate.passed[s.node, FORCES].sum() for s in self._estimate.paths.strays if s.lost)
        anywhere = max(1e3 * self._estimate.balance.unsupported_kN - placed, 0)
        force = self._estimate.carry(lost[:, None])[:, 0] + fallen + anywhere
        for lift in np.flatnonzero(force > _NEGLIGIBLE * self._load):
            yield np.array([lift]), kinds.STRAY_LOAD(force=round(force[lift] / 1e3))

    def _within_reach(self, stray: Stray) -> Array:
        """All of each load, on the highest lift under it of each stack close by. One that fell counts at its level."""
        from scipy.spatial import KDTree

        lifts = self._lifts
        order = np.lexsort((lifts.low, lifts.stack))
        first = np.flatnonzero(starts(lifts.stack[order]))
        distance, stack = KDTree(lifts.foot[order[first]]).query(stray.points, list(range(1, _NEAREST + 1)))
        point, rank = np.nonzero(distance <= np.minimum(2 * distance[:, :1] + FLOOR_DEPTH, _REACH))
        stack, ground, tall = stack[point, rank], lifts.low.min(), np.ptp(lifts.low) + 1
        height = np.clip(stray.heights[point] - LEAST_BEARING - ground, -0.5, tall - 0.5)
        slot = np.searchsorted(lifts.stack[order] * tall + lifts.low[order] - ground, stack * tall + height) - 1
        lift = order[slot]
        reached = (slot >= first[stack]) & (stray.lost | (lifts.high[lift] >= stray.heights[point] - FLOOR_DEPTH))
        force = self._estimate.passed[stray.node, FORCES].sum(axis=1)
        return total(lift[reached], force[point[reached]], len(lifts))

    def _own(self) -> Found:
        layout, lifts, axial = self._layout, self._lifts, self._estimate.axial
        for lift in np.flatnonzero(axial[:, OMITTED] > _FEARED * self._load):
            yield np.array([lift]), kinds.UNKNOWN_WEIGHT(force=round(axial[lift, OMITTED] / 1e3))
        for lift in np.flatnonzero(axial[:, ASSUMED] / 1e6 >= LEAST_AREA):
            yield np.array([lift]), kinds.ASSUMED_FLOOR(area=round(axial[lift, ASSUMED] / 1e6, 1))
        for band in np.flatnonzero(layout.bands.short & (lifts.of_band >= 0)):
            gap = layout.bands.low[band] - layout.posts.high[layout.bands.post[band]]
            yield lifts.of_band[[band]], kinds.STOPS_SHORT(gap=round(gap))
        yield np.flatnonzero(layout.posts.role[lifts.post] != BEARING), kinds.MAY_NOT_BEAR()

    def _unread(self) -> Found:
        unread = self._layout.frame.unread
        others = sum(not each.floor for each in unread)
        if others * _BEAM_OR_WALL <= _NEGLIGIBLE * 1e3 * self._estimate.balance.applied_kN:
            unread = tuple(each for each in unread if each.floor)
        if unread:
            under = self._lifts.low < max(each.top for each in unread) - FLOOR_DEPTH
            yield np.flatnonzero(under), kinds.UNREAD(names=listed((label(each.identity) for each in unread), 4))

    def _bare_levels(self) -> Found:
        """Columns that end together with no floor on them: a level that is missing, or a void in one."""
        lifts = self._lifts
        ends = np.flatnonzero(self._real & (lifts.length >= _STOREY))
        for level in levels(ends, lifts.high[ends]):
            bare = level[self._estimate.own_floor[level] < 1]
            spread = shapely.multipoints(lifts.head[bare]).convex_hull.area > _STOREY**2
            if spread and 2 * len(bare) >= len(level):
                height = round(float(lifts.high[bare].min()) / 1e3, 1)
                yield self._under(bare), kinds.NO_FLOOR(height=height, count=len(bare))
            elif len(bare) < len(level):
                yield from self._by_level(bare, kinds.VOID)

    def _bare_floorings(self) -> Found:
        """A flooring hides that its slab is missing, and stands for only a part of its weight."""
        lifts, every = self._lifts, (*self._layout.frame.slabs, *self._burden.stairs)
        floorings = Slabs([slab for slab in self._layout.slabs.items if slab.finish])
        if not len(floorings):
            return
        slabs, reach = Slabs([slab for slab in every if not slab.finish]), floorings.boxes(0, FLOOR_DEPTH)
        over, under = overlaps(reach, slabs.boxes())
        plans = shapely.buffer(np.array([slab.unpierced or slab.plan for slab in slabs.items], object), _LIP)
        for index, flooring in enumerate(floorings.items):
            bare = flooring.plan.difference(shapely.union_all(plans[under[over == index]]))
            level = np.flatnonzero(self._real & (lifts.high >= reach[index, 2]) & (lifts.high <= reach[index, 5]))
            level = level[lifts.low[level] < flooring.low - FLOOR_DEPTH]
            if bare.area >= _LEAST_BARE and len(level):
                distance = shapely.distance(bare, shapely.points(lifts.head[level]))
                near = level[distance <= min(distance.min() + _REACH / 2, _REACH)]
                yield self._under(near), kinds.BARE_FLOORING(name=label(flooring.identity))

    def _missing_supports(self) -> Found:
        """The support that was not drawn would weigh, and would bring its load to the columns around it."""
        paths, slabs = self._estimate.paths, self._layout.slabs.items
        spans, ends = long_spans(paths), loose_ends(paths)
        for slab in np.unique(spans.member).tolist():
            mine = spans.member == slab
            finding = kinds.LONG_SPAN(name=label(slabs[slab].identity), span=round(spans.length[mine].max() / 1e3, 1))
            yield self._around(spans.point[mine], spans.height[mine], spans.length[mine] / 2), finding
        for k, step_id in enumerate(self._layout.beams.step_id[ends.member].tolist()):
            finding = kinds.LOOSE_END(name=f"#{step_id}", length=round(ends.length[k] / 1e3, 1))
            yield self._around(ends.point[[k]], ends.height[[k]], ends.length[[k]]), finding

    def _around(self, points: Array, heights: Array, reach: Array) -> Array:
        """The lifts under a floor that lie within `reach` of some places, or a little further; and all under them."""
        lifts, reach = self._lifts, (reach + _REACH / 4)[:, None]
        search = boxes(points - reach, points + reach, heights - FLOOR_DEPTH, heights - FLOOR_DEPTH)
        point, lift = overlaps(search, boxes(lifts.head, lifts.head, lifts.low, lifts.high))
        return self._under(lift[norm(lifts.head[lift] - points[point]) <= reach[point, 0]])

    def _broken_stacks(self) -> Found:
        layout, lifts, walls = self._layout, self._lifts, self._burden.walls
        top = np.flatnonzero(self._real & (lifts.above < 0))
        head, height = lifts.head[top], lifts.high[top]
        under_wall, _ = overlaps(
            boxes(head, head, height + _STOREY, height + _STOREY), walls.boxes()[walls.role == BEARING]
        )
        top = np.delete(top, under_wall)
        head, height = lifts.head[top], lifts.high[top]
        base = np.flatnonzero(self._real & (lifts.below < 0))
        over = boxes(head, head, height + WIDEST_GAP, height + LONGEST_FALL + FLOOR_DEPTH)
        plans = layout.posts.plan(lifts.post[base], lifts.low[base])
        broken = top[np.unique(overlaps(over, boxes(*plans.bounds(), lifts.low[base], lifts.low[base]))[0])]
        yield from self._by_level(broken, kinds.NO_LIFT)
        lift, slab = overlaps(boxes(head, head, height + _STOREY, height + LONGEST_FALL), layout.slabs.boxes())
        over_it = layout.slabs.covers(slab, head[lift]) & (
            layout.slabs.heights(slab, head[lift])[0] > height[lift] + _STOREY
        )
        ended = np.setdiff1d(top[lift[over_it]], broken)
        yield from self._by_level(ended, kinds.UNDER_UNREAD if self._unplaced else kinds.STACK_ENDS)

    def _whole_model(self) -> Found:
        layout, error = self._layout, self._estimate.balance.error
        top = max(layout.lifts.high.max(), layout.slabs.boxes()[:, 5].max(initial=-np.inf))
        empty: list[tuple[float, str]] = []
        for storey in layout.frame.empty_storeys:
            if storey[0] >= (empty[-1][0] + _STOREY if empty else top - FLOOR_DEPTH):
                empty.append(storey)
        # The level of the roof is often declared, and holds nothing.
        if empty and empty[-1][0] >= top + _STOREY:
            kind = kinds.EMPTY_STOREYS if len(empty) > 1 else kinds.EMPTY_STOREY
            yield self._every, kind(names=listed((name for _, name in empty), 4))
        if any(finding.code == ACTIONS_UNREAD.code for finding in self._burden.unused_actions):
            yield self._every, kinds.LOST_ACTIONS()
        if error > WORST_BALANCE:
            yield self._every, kinds.UNBALANCED(error=error)
