"""The shear on a cage: which part of the section carries it, and how close the links must be."""

import math
from functools import lru_cache

from poteau.codes.design_code import ShearLoad, ShearSection, Web
from poteau.contracts.base import Point2
from poteau.contracts.results import Check
from poteau.contracts.section import Circle, Polygon
from poteau.design.problem.problem import Problem
from poteau.detailing.layout import Layout
from poteau.detailing.links import CLOSEST_PITCH, round_pitch


def shear_loads(problem: Problem) -> list[ShearLoad]:
    """The shear is the one given or the slope of the moments, whichever is larger."""
    per_length = 1e6 / problem.length
    return [
        ShearLoad(
            c.name,
            c.situation,
            c.n_kN * 1e3,
            max(abs(c.vy_kN) * 1e3, abs(c.mz_top_kNm - c.mz_bottom_kNm) * per_length),
            max(abs(c.vz_kN) * 1e3, abs(c.my_top_kNm - c.my_bottom_kNm) * per_length),
        )
        for c in problem.ultimate
    ]


def shear_check(problem: Problem, layout: Layout, pitch: float) -> Check:
    """Under the combination that is worst for links at this pitch."""
    section = shear_section(layout)
    alike: dict[tuple[str, float], list[ShearLoad]] = {}
    for load in shear_loads(problem):
        alike.setdefault((load.situation, load.n), []).append(load)
    worst = -1.0, load, 1.0, 1.0
    for loads in alike.values():
        y, z = _resistances(problem, section, loads[0], pitch)
        for load in loads:
            if (ratio := math.hypot(load.vy / y, load.vz / z)) > worst[0]:
                worst = ratio, load, y, z
    ratio, load, y, z = worst
    working = f"{load.name}: √(({load.vy / 1e3:.1f} / {y / 1e3:.1f} kN)² + ({load.vz / 1e3:.1f} / {z / 1e3:.1f} kN)²)"
    return Check.of(problem.code.shear_clause, "Shear", ratio, 1.0, "", working)


def _resistances(problem: Problem, section: ShearSection, load: ShearLoad, pitch: float) -> Point2:
    """They depend on the load's situation and axial force, and not on its shears."""
    resist, (along_y, along_z) = problem.code.shear_resistance, section.webs
    y = resist(problem.strengths, section, along_y, load, pitch)
    return y, y if along_z == along_y else resist(problem.strengths, section, along_z, load, pitch)


def _ratio(problem: Problem, section: ShearSection, load: ShearLoad, pitch: float) -> float:
    """Demand over resistance. The two directions are added as an ellipse."""
    y, z = _resistances(problem, section, load, pitch)
    return math.hypot(load.vy / y, load.vz / z)


def widest_pitch(problem: Problem, layout: Layout, pitch: float) -> tuple[float, Check]:
    """The widest round pitch up to `pitch` that carries every shear; if none does, the closest, with a failed check."""
    pitch = max(round_pitch(pitch), CLOSEST_PITCH)
    check = shear_check(problem, layout, pitch)
    if check.ok:
        return pitch, check
    section = shear_section(layout)
    for load in shear_loads(problem):
        if _ratio(problem, section, load, CLOSEST_PITCH) > 1:
            pitch = CLOSEST_PITCH
        while pitch > CLOSEST_PITCH and _ratio(problem, section, load, pitch) > 1:
            pitch = round_pitch(pitch - 1)
    return pitch, shear_check(problem, layout, pitch)


@lru_cache(maxsize=2048)
def shear_section(layout: Layout) -> ShearSection:
    webs = _web(layout, 0), _web(layout, 1)
    if len(layout.orientations) > 1:
        webs = (Web(*map(min, *webs)),) * 2
    return ShearSection(layout.section.area, layout.area, webs)


def _web(layout: Layout, axis: int) -> Web:
    section, leg = layout.section, math.pi / 4 * layout.link_diameter**2
    if layout.shapes and layout.shapes[0].kind == "ring" and isinstance(section, Polygon):
        from poteau.detailing.cells import round_wall

        return _round_web(layout, *(round_wall(section) or (0.0, 0.0)))
    if isinstance(section, Circle):
        return _round_web(layout, section.diameter, section.diameter / 2)
    ends = [point[axis] for point in section.rings[0]]
    low, high = (end(bar[axis] for bar in layout.bars) for end in (min, max))
    inset = max(low - min(ends), max(ends) - high)
    steel = min(sum(math.pi / 4 * b[2] ** 2 for b in layout.bars if abs(b[axis] - row) <= b[2]) for row in (low, high))
    depth, width = _inner_rectangle(section, axis) if isinstance(section, Polygon) else section.extents[:: 1 - 2 * axis]
    return Web(width, max(depth - inset, 1.0), steel, layout.legs[axis] * leg)


def _round_web(layout: Layout, diameter: float, wall: float) -> Web:
    """The tension steel is that of the far third, and a ring's two legs act at π/4 of their strength on average."""
    radius = sum(math.hypot(y, z) for y, z, _ in layout.bars) / len(layout.bars)
    legs = 2 * math.pi / 4 * layout.link_diameter**2
    return Web(0.8 * 2 * wall, diameter / 2 + 2 * radius / math.pi, layout.area / 3, legs * math.pi / 4)


def _inner_rectangle(section: Polygon, axis: int) -> tuple[float, float]:
    """Depth and width of the one inscribed rectangle that is trusted with all the shear."""
    from poteau.detailing.cells import covering_rectangles

    sides = [(y1 - y0, z1 - z0)[:: 1 - 2 * axis] for y0, z0, y1, z1 in (c.bounds for c in covering_rectangles(section))]
    depth, width = max(sides, key=lambda side: side[0] ** 2 * side[1], default=(1.0, 1.0))
    return depth, width
