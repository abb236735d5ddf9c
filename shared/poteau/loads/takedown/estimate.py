"""The forces that gravity puts on every lift of a building."""

from collections.abc import Mapping
from functools import cached_property
from itertools import product

import numpy as np

from poteau.contracts.actions import LoadCase
from poteau.contracts.settings import Settings
from poteau.loads.combining.combinations import combine
from poteau.loads.takedown.balance import Balance, applied_load
from poteau.loads.takedown.continuity import continuity, overhang_levers
from poteau.loads.takedown.flow import (
    APPLIED,
    CHANNELS,
    FLOOR,
    FORCES,
    GROUND,
    LOST,
    OMITTED,
    Q_FULL,
    SNOW,
    TRACES,
    G,
    Q,
)
from poteau.loads.takedown.moments import end_moments
from poteau.loads.takedown.paths import Paths
from poteau.loads.takedown.reduction import storey_reduction
from poteau.loads.takedown.spans import Way, span_ways
from poteau.loads.takedown.tolerances import AXIAL_CHANGE, LEAST_INCREASE, LEAST_MOMENT, MOMENT_CHANGE
from poteau.loads.takedown.weights import place_weights
from poteau.structure.arrays import Array
from poteau.structure.building import Building
from poteau.structure.members import BEARING, Burden

_GAMMA_G, _GAMMA_Q = 1.35, 1.5
Given = Mapping[int, tuple[LoadCase, ...]]


def worst_estimate(building: Building, burden: Burden, given: Given, settings: Settings) -> "Estimate":
    """Where floors may span in several ways, each lift gets the worst of them. Each way balances by itself."""
    known, *others = span_ways(building.layout.slabs)
    estimate = Estimate(building, burden, given, settings, known)
    if estimate.paths.undecided and not others:
        others = [known._replace(least_share=0.0)]
    for way in others:
        estimate.envelop(Estimate(building, burden, given, settings, way))
    posts = building.layout.posts
    if (posts.designed & (posts.role != BEARING)).any():
        # A column that may not bear relieves no other, but is designed for the case that it does.
        spans = estimate.enveloped.copy()
        for way, swapped in product((known, *others), sorted({False, bool(posts.rival.any())})):
            estimate.envelop(Estimate(building, burden, given, settings, way._replace(trusting=True, swapped=swapped)))
        estimate.enveloped = spans
    return estimate


def plain_estimate(building: Building, burden: Burden, settings: Settings) -> "Estimate":
    """One takedown, which is enough to compare other forces with."""
    return Estimate(building, burden, {}, settings, span_ways(building.layout.slabs)[0]._replace(trusting=True))


class Estimate:
    """Arrays have a row for each lift and a column for each channel of the flow, in N and mm."""

    def __init__(self, building: Building, burden: Burden, given: Given, settings: Settings, way: Way) -> None:
        """`given` holds the loads of the lifts that have their own."""
        paths = self.paths = Paths(building.layout, burden, settings, way)
        self.adrift = place_weights(paths, burden, settings)
        passed = paths.flow.solve()
        applied = applied_load(paths, burden, settings)
        self.balance = Balance(applied / 1e3, *(float(passed[end, FORCES].sum()) / 1e3 for end in (GROUND, LOST)))
        self._joints, self.passed = building.joints, passed
        self.increase = continuity(paths)
        extra = passed[paths.joint] * self.increase[:, None] + overhang_levers(paths, passed)
        extra[:, TRACES] = 0
        self.axial = passed[paths.shaft] + self.carry(extra)
        self.increased = (self.axial - passed[paths.shaft])[:, FORCES].sum(axis=1) > LEAST_INCREASE * self.axial[:, G]
        self.own = self.axial.copy()
        """The axial force from the model alone, with nothing of the loads given above."""
        handed = self.carry(self._beyond_estimate(given, settings))
        self.under_given = handed.sum(axis=1) > 0
        self.axial += handed
        self.carries = self.carry((passed[paths.joint, :1] > 1) * np.ones(CHANNELS))[:, G] > 1e-6
        """Whether a verdict on it would rest on more than the weight of a bare frame."""
        self.has_floors = bool(paths.plates)
        self.floored = self.carries & self.has_floors
        """The same, from the model alone."""
        self.carries = ((self.carries | self.under_given) & self.has_floors) | (self.axial[:, APPLIED] > 0)
        self.own_floor = passed[paths.joint, FLOOR] + passed[paths.joint, APPLIED]
        """Not zero where a floor, or an action that stands for one, loads the lift itself."""
        self.reduction = storey_reduction(
            paths.layout.lifts.above, passed[paths.joint, Q], self.axial[:, SNOW] > 0, settings
        )
        self.enveloped = np.zeros(len(self.axial), bool)
        """Whether its forces depend on a span that is in doubt."""

    @cached_property
    def moments(self) -> tuple[Array, Array]:
        """At the top and at the foot."""
        return end_moments(self.paths, self._joints, self.passed)

    def envelop(self, other: "Estimate") -> None:
        """Keeps the greater axial force of each lift, and the greater pair of end moments about each of its axes."""
        mine, theirs = (each.axial[:, FORCES].sum(axis=1) for each in (self, other))
        self.enveloped |= abs(theirs - mine) > AXIAL_CHANGE * mine
        heavier = theirs > mine * (1 + 1e-6)
        omitted = np.maximum(self.axial[:, OMITTED], other.axial[:, OMITTED])
        for name in ("axial", "own", "increase", "increased", "under_given", "reduction"):
            getattr(self, name)[heavier] = getattr(other, name)[heavier]
        self.axial[:, OMITTED] = omitted
        mine, theirs = (
            np.maximum(*(abs(end[:, FORCES].sum(axis=1)) for end in each.moments)) for each in (self, other)
        )
        self.enveloped |= (abs(theirs - mine) > MOMENT_CHANGE * mine + LEAST_MOMENT).any(axis=1)
        more = (theirs > mine * (1 + 1e-6) + 1)[:, None]
        (top, bottom), (other_top, other_bottom) = self.moments, other.moments
        self.moments = np.where(more, other_top, top), np.where(more, other_bottom, bottom)
        self.carries |= other.carries
        self.own_floor = np.maximum(self.own_floor, other.own_floor)
        self.balance = max(self.balance, other.balance, key=lambda b: (round(b.error, 5), round(b.unsupported_kN)))

    def carry(self, loads: Array) -> Array:
        """What reaches each lift of loads that are put on lifts."""
        flow, shaft = self.paths.flow, self.paths.shaft
        if not loads.any():
            return np.zeros_like(loads)
        at_nodes = np.zeros((flow.size, loads.shape[1]))
        at_nodes[shaft] = loads
        return flow.carry(at_nodes)[shaft]

    def _beyond_estimate(self, given: Given, settings: Settings) -> Array:
        """Where a lift's own loads are heavier than the estimate, the difference goes on down."""
        extra, lower = np.zeros_like(self.axial), self.paths.layout.lifts.lower
        for lift, cases in given.items():
            if lower[lift] in given or (lower[lift] < 0 and self.paths.layout.on_footing[lift]):
                continue
            g, q = self.axial[lift, G], self.axial[lift, [Q, Q_FULL]].sum()
            more_g, more_q = (
                max(1e3 * sum(max(case.n_kN, 0) for case in cases if case.kind == kind) - estimate, 0)
                for kind, estimate in (("G", g), ("Q", q))
            )
            ultimate = 1e3 * max((forces.n_kN for forces in combine(cases, settings).ultimate), default=0)
            more_g += max(ultimate - _GAMMA_G * (g + more_g) - _GAMMA_Q * (q + more_q), 0) / _GAMMA_G
            extra[lift, [G, Q_FULL]] = more_g, more_q
        return extra
