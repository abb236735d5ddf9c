"""Checks given forces against the weight that the model puts on each lift.

Tributary areas miss a frame's true axial forces by a fifth or so, and by far more where walls share the load or where
columns stand on beams. The limits leave room for that: they are to catch a wrong unit, a lost digit or a missing sum.
"""

from collections.abc import Iterator, Mapping
from itertools import chain

import numpy as np

from poteau.contracts.actions import LoadCase
from poteau.contracts.finding import Finding
from poteau.findings.kinds import plausibility as kinds
from poteau.loads.takedown.estimate import Estimate, Given
from poteau.loads.takedown.flow import BARE, Q_FULL, SNOW, G, Q
from poteau.loads.takedown.peers import FEWEST_PEERS, levels, odd_cases, out_of_stack, outliers, peer_groups
from poteau.structure.arrays import Array, boxes, marked, overlaps
from poteau.structure.members import BEARING, PARTITION, Strips
from poteau.structure.tolerances import STUB

_GAMMA_G, _GAMMA_Q = 1.35, 1.5
_LEAST_SHARE = 0.5
"""Of the bare weight, on one lift. Finishes usually bring the true share to about 1.3."""
_LEAST_SHARED = 0.05
"""The same where other supports may take most of it."""
_LEAST_STOREY_SHARE = 0.7
"""Over a whole level the errors of tributary areas cancel, and only voids in slabs that are drawn solid remain."""
_LEAST_GROWTH = 0.25
"""Of a floor's bare weight, from one level to the next."""
_FAR_ABOVE = 5.0
"""No floor load explains so many times the estimate."""
_WALL_REACH = 2000.0
"""A wall that is nearer takes a good part of a column's area."""
_TIE_COLUMN = 250.0
"""A column no larger than this, built into masonry, may only confine a wall that carries the floor."""


class Plausibility:
    """`ratio` is each lift's given load over its estimate, both factored; NaN where either is missing."""

    def __init__(self, estimate: Estimate, walls: Strips, given: Given) -> None:
        given = {lift: tuple([case for case in cases if not case.precaution]) for lift, cases in given.items()}
        self._estimate, self._given = estimate, given
        layout = self._layout = estimate.paths.layout
        own = estimate.own / (1e3 * layout.posts.rise[layout.lifts.post, None])
        self._bare = own[:, BARE]
        self._expected = _GAMMA_G * own[:, G] + _GAMMA_Q * own[:, [Q, Q_FULL, SNOW]].sum(axis=1)
        self._permanent, ultimate = np.full((2, len(own)), np.nan)
        for lift, cases in given.items():
            self._permanent[lift], ultimate[lift] = _gravity(cases)
        self.ratio = np.where(estimate.floored, ultimate / np.maximum(self._expected, 1e-9), np.nan)
        self._walls = walls

    def findings(self, checked: Array) -> tuple[Mapping[int, list[Finding]], list[Finding]]:
        """For the lifts that `checked` marks, and for the model."""
        lifts = self._layout.lifts
        checked = checked & np.isfinite(self._permanent)
        shared, found = self._shares_its_load(), dict[int, list[Finding]]()
        light = checked & (self._permanent < np.where(shared, _LEAST_SHARED, _LEAST_SHARE) * self._bare)
        for lift in np.flatnonzero(light).tolist():
            found[lift] = [
                kinds.BELOW_WEIGHT(given=float(f"{self._permanent[lift]:.4g}"), weight=round(self._bare[lift]))
            ]
        compared = np.flatnonzero(checked & np.isfinite(self.ratio))
        groups = levels(compared, lifts.high[compared])
        for level in groups:
            for lift, finding in self._storey(level[~shared[level] & (lifts.length[level] >= STUB)]):
                found.setdefault(lift, [finding])
        for judged, peers in peer_groups(groups):
            odd = odd_cases(peers, self._given, self._expected, self._layout)
            for lift, finding in chain(outliers(peers, self.ratio, shared), odd):
                if lift in judged:
                    found.setdefault(lift, [finding])
        for lift, finding in out_of_stack(compared[shared[compared]], self.ratio, lifts.stack):
            found.setdefault(lift, [finding])
        usual = float(np.median(self.ratio[compared])) if len(compared) >= FEWEST_PEERS else 1.0
        return found, [kinds.FAR_FROM_MODEL(usual=round(usual, 1))] * (usual > _FAR_ABOVE)

    def _storey(self, level: Array) -> Iterator[tuple[int, Finding]]:
        """Most of the level must be light as well as its sum, so that one wrong row blames no other."""
        share = self._permanent[level] / self._bare[level]
        if len(level) < FEWEST_PEERS:
            return
        given, weight = self._permanent[level].sum(), self._bare[level].sum()
        if max(np.median(share), given / weight) < _LEAST_STOREY_SHARE:
            finding = kinds.STOREY_BELOW_WEIGHT(count=len(level), given=round(given), weight=round(weight))
            yield from ((lift, finding) for lift in level[share < 1].tolist())
        upper = self._layout.lifts.upper[level]
        level, upper = (side[(upper >= 0) & np.isfinite(self._permanent[upper])] for side in (level, upper))
        more, floor = (values[level] - values[upper] for values in (self._permanent, self._bare))
        flat = more < _LEAST_GROWTH * floor
        # Where the lifts above carry far more than the model shows, one floor is lost in their scatter.
        if flat.sum() >= max(FEWEST_PEERS, 0.8 * len(level)) and self._permanent[level].sum() < 2 * weight:
            finding = kinds.NOT_CUMULATIVE(
                count=int(flat.sum()), given=round(more[flat].sum()), weight=round(floor[flat].sum())
            )
            yield from ((lift, finding) for lift in level[flat & (self._permanent[level] < self._bare[level])].tolist())

    def _shares_its_load(self) -> Array:
        """Lifts under or beside a wall that may bear, and stacks that stand on a beam or a slab, which yields."""
        layout, paths, others = self._layout, self._estimate.paths, self._walls
        lifts = layout.lifts
        likely = Strips.joined([layout.frame.walls, others.take(np.flatnonzero(others.role == BEARING))])
        slight = layout.posts.half[lifts.post].max(axis=1) <= _TIE_COLUMN / 2
        heavy = others.take(np.flatnonzero(others.role > PARTITION))
        shared = self._near(likely, _WALL_REACH) | (slight & self._near(heavy, _TIE_COLUMN))
        based = np.flatnonzero((lifts.below < 0) & ~layout.on_footing)
        shared[based[~paths.ground.under(lifts.foot[based], lifts.low[based])]] = True
        return marked(lifts.stack[shared], len(lifts))[lifts.stack]

    def _near(self, walls: Strips, reach: float) -> Array:
        lifts = self._layout.lifts
        middle = (lifts.low + lifts.high) / 2
        lift, wall = overlaps(boxes(lifts.head, lifts.head, middle, middle, reach), walls.boxes())
        return marked(lift[walls.plan(wall).distance(lifts.head[lift]) <= reach], len(lifts))


def _gravity(cases: tuple[LoadCase, ...]) -> tuple[float, float]:
    """The most that the permanent load can be, and the ultimate load. NaN when the cases do not tell."""
    permanent, variable, ultimate = [], 0.0, []
    for case in cases:
        force = abs(case.n_kN) if case.unsigned else case.n_kN
        if case.kind == "G":
            permanent.append(force)
        elif case.kind in ("Q", "S"):
            variable += max(force, 0)
        elif case.kind == "ULS":
            ultimate.append(force)
    given = [sum(permanent)] * bool(permanent)
    most = max([*given, *(force / _GAMMA_G for force in ultimate)], default=np.nan)
    return most, max([*(_GAMMA_G * g + _GAMMA_Q * variable for g in given), *ultimate], default=np.nan)
