"""A shaft with ducts, holes or recesses. Each net section is checked as if it ran the whole length of the lift."""

import math
from collections.abc import Iterator
from functools import lru_cache

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from poteau.contracts.finding import Finding
from poteau.contracts.net_section import NetSection
from poteau.contracts.results import Check
from poteau.contracts.section import edges
from poteau.design.problem.problem import Problem
from poteau.detailing.layout import Layout
from poteau.findings.kinds import cages as kinds
from poteau.language import listed, say
from poteau.mechanics.geometry import Array, ReinforcedSection
from poteau.mechanics.plan_distances import encloses, segment_gap

Nets = tuple[NetSection, ...]
_BETWEEN_LINKS = 150.0
"""Links can be moved to either side of a void that is no taller than this, and shear passes round it."""
_BARE_BAR = 1e-3
"""In mm². It is not nil, so that the bars can still be scaled to an area."""
_CHORDS = np.linspace(-0.35, 0.35, 15)
"""Where the web's width is measured, as shares of the section's depth."""


@lru_cache(maxsize=1024)
def _concrete(net: NetSection) -> BaseGeometry:
    found: BaseGeometry = shapely.Polygon()
    for ring in net.rings:
        found = found.symmetric_difference(shapely.make_valid(shapely.Polygon(ring)))
    return found


@lru_cache(maxsize=256)
def _outlines(nets: Nets) -> list[tuple[Array, Array]]:
    """The sides of each, as the solver takes them and as distances in plan do."""
    sides = (np.array([(*p, *q) for ring in net.rings for p, q in edges(ring)], dtype=np.float64) for net in nets)
    return [(own, np.pad(own, ((0, 0), (0, 2)))) for own in sides]


def _embedded(outline: Array, bars: Array) -> list[bool]:
    """Which bars, as rows of y, z and area, have half a diameter of concrete all round them."""
    needs = [(complex(y, z), math.sqrt(4 * area / math.pi)) for y, z, area in bars.tolist()]
    return [segment_gap(outline, at, at, -1, depth) >= depth and encloses(outline, at) for at, depth in needs]


def sections_of(layout: Layout, nets: Nets) -> tuple[ReinforcedSection, ...]:
    """Every section that must carry the loads."""
    return (*layout.orientations, *_weakened(layout, nets)) if nets else layout.orientations


@lru_cache(maxsize=2048)
def _weakened(layout: Layout, nets: Nets) -> tuple[ReinforcedSection, ...]:
    """Each net section with the bars that it holds. A bar that a void lays bare counts for next to nothing."""
    found = []
    for sides, outline in _outlines(nets):
        for section in layout.orientations:
            bars = section.bars.copy()
            bars[np.logical_not(_embedded(outline, bars)), 2] = _BARE_BAR
            found.append(ReinforcedSection(sides, 0.0, bars, False))
    return tuple(found)


@lru_cache(maxsize=2048)
def misses_voids(layout: Layout, nets: Nets) -> bool:
    """Whether every bar is in concrete all the way, and no link crosses a void that it could not be moved past."""
    links = [
        shapely.LineString([layout.bars[index][:2] for index in (*shape.bars, shape.bars[0])])
        for shape in layout.shapes
    ]
    return all(
        all(_embedded(outline, layout.reinforced.bars))
        and (net.length <= _BETWEEN_LINKS or all(_concrete(net).covers(link) for link in links))
        for net, (_, outline) in zip(nets, _outlines(nets), strict=True)
    )


def net_shear(problem: Problem, shear: Check) -> Iterator[Check]:
    """The whole resistance is taken to shrink with the narrowest web, though that of the links does not."""
    if problem.net_sections:
        share = min(_web_share(net, problem) for net in problem.net_sections)
        working = say("{shear:.3f} / {share:.2f}", shear=shear.demand, share=share)
        yield Check.of(shear.clause, "Shear on the net section", shear.demand / share, 1.0, "", working)


def _web_share(net: NetSection, problem: Problem) -> float:
    gross, concrete = shapely.Polygon(problem.section.rings[0]), _concrete(net)
    if net.length <= _BETWEEN_LINKS:
        return min(1.0, float(concrete.area / gross.area))
    b, h = problem.section.extents
    chords = shapely.linestrings(
        [line for t in _CHORDS for line in ([(-b, t * h), (b, t * h)], [(t * b, -h), (t * b, h)])]
    )
    widths = shapely.length(shapely.intersection(chords, concrete)) / shapely.length(
        shapely.intersection(chords, gross)
    )
    # A chord that misses the concrete lies in a recess, which takes depth from the section and not width.
    depth = np.count_nonzero(widths.reshape(-1, 2), axis=0).min() / len(_CHORDS)
    return min(1.0, float(widths[widths > 0].min() * depth))


def net_findings(problem: Problem, layout: Layout, in_fire: bool) -> Iterator[Finding]:
    if not (nets := problem.net_sections):
        return
    weakest = min(nets, key=lambda net: _concrete(net).area)
    loss = round(1 - _concrete(weakest).area / problem.section.area, 2)
    yield kinds.NET_SECTION(loss=loss, height=weakest.height)
    if not problem.drawn:
        yield kinds.LINKS_AT_VOIDS() if misses_voids(layout, nets) else kinds.BARS_IN_VOIDS()
    gross = {say("fire"): in_fire, say("the seismic rules"): problem.seismic_rules}
    if left := [what for what, checked in gross.items() if checked]:
        yield kinds.GROSS_CHECKS(checks=listed(left))
