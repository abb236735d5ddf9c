"""Diagrams of the section alone."""

import math

import numpy as np

from poteau.codes.ec2.second_order import bresler_exponent, contour_exponent
from poteau.contracts.actions import Combination
from poteau.contracts.base import Point2
from poteau.contracts.diagram import Diagram, Series
from poteau.design.diagrams.subject import Subject
from poteau.design.problem.loadings import end_moments
from poteau.language import say
from poteau.mechanics.failure import attempt, weakest
from poteau.mechanics.laws import with_creep
from poteau.mechanics.loading import Loading
from poteau.mechanics.member import STANDS, WY, unloaded
from poteau.mechanics.resistance import moment_factor
from poteau.mechanics.section import respond, strain_range

MOMENTS = ("Mz [kNm]", "My [kNm]")
"""By axis of deflection: y, then z."""
ANGLES = np.linspace(0, math.tau, 73)
_UNIT = 1e8


def axial_moment(subject: Subject, axis: int) -> Diagram:
    """N against one moment, with each combination before and after second-order effects."""
    analysis, points = subject.analysis(), {}
    tension, compression = (
        sign * 1e6 * weakest(subject.section, analysis, np.array([Loading(sign * 1e6, 0, 0, 0, 0, slender=0)]), 0)[0]
        for sign in (-1, 1)
    )
    loads = (tension + compression) / 2 - (compression - tension) / 2 * np.cos(np.linspace(0, math.pi, 41))
    for sign in (1, -1):
        direction = (sign, 0) if axis == 0 else (0, sign)
        points[sign] = [(sign * resistance(subject, n, *direction) / 1e6, n / 1e3) for n in loads]
    combinations = subject.problem.ultimate
    first_order = [(max(end_moments(c)[axis::2], key=abs) / 1e6, c.n_kN) for c in combinations]
    total = [(moment / 1e6, c.n_kN) for c in combinations if (moment := _total_moment(subject, c, axis)) is not None]
    series = (
        Series.of(say("Resistance"), "line", points[1] + points[-1][::-1]),
        Series.of(say("First order"), "points", first_order),
        Series.of(say("With imperfection and second order"), "points", total),
    )
    return Diagram.worded(title=say("Axial force and moment"), x_label=MOMENTS[axis], y_label="N [kN]", series=series)


def resistance(subject: Subject, n: float, mz: float, my: float) -> float:
    """The resisting moment along a unit direction."""
    return _UNIT * moment_factor(subject.section, subject.analysis().section_law, float(n), _UNIT * mz, _UNIT * my)


def _total_moment(subject: Subject, combination: Combination, axis: int) -> float | None:
    """The largest along the column; None where it finds no equilibrium."""
    analysis, moments = subject.analysis(combination)._replace(check_sections=False), []
    for row in subject.loadings(combination):
        loading, state = Loading(*row), unloaded(analysis.member)
        if attempt(subject.section, analysis, row, 1.0, state) != STANDS and loading.slender:
            return None
        along = np.linspace(row[1 + axis], row[3 + axis], len(state)) + loading.n * state[:, WY + axis]
        moments += [*along, loading.least_my if axis else loading.least_mz]
    return float(max(moments, key=abs))


def resistance_contour(subject: Subject) -> list[Point2]:
    """(My, Mz) in kNm, at the governing N."""
    n = subject.governing.n_kN * 1e3
    radii = [resistance(subject, n, math.sin(a), math.cos(a)) / 1e6 for a in ANGLES]
    return [(r * math.cos(a), r * math.sin(a)) for r, a in zip(radii, ANGLES, strict=True)]


def end_points(combination: Combination) -> list[Point2]:
    return [(combination.my_bottom_kNm, combination.mz_bottom_kNm), (combination.my_top_kNm, combination.mz_top_kNm)]


def biaxial(subject: Subject) -> Diagram:
    """The true My-Mz contour beside the two load-contour formulas."""
    contour, law, shape = resistance_contour(subject), subject.analysis().section_law, subject.problem.section
    ratio = subject.governing.n_kN * 1e3 / (shape.area * law.fc + subject.section.bars[:, 2].sum() * law.fy)
    quarter = (len(ANGLES) - 1) // 4
    my, mz = min(contour[0][0], -contour[2 * quarter][0]), min(contour[quarter][1], -contour[3 * quarter][1])

    def formula(a: float) -> list[Point2]:
        radii = (abs(np.cos(ANGLES)) ** a + abs(np.sin(ANGLES)) ** a) ** (-1 / a)
        return list(zip(my * radii * np.cos(ANGLES), mz * radii * np.sin(ANGLES), strict=True))

    series = (
        Series.of(say("Resistance"), "line", contour),
        Series.of("EC2 (5.39)", "dashed", formula(2.0 if shape.shape == "circle" else contour_exponent(ratio))),
        Series.of(say("Load contour"), "dashed", formula(bresler_exponent(ratio))),
        Series.of(say("First order"), "points", end_points(subject.governing)),
    )
    note = f"N = {subject.governing.n_kN:.0f} kN"
    return Diagram.worded(
        title=say("Biaxial resistance"), x_label=MOMENTS[1], y_label=MOMENTS[0], series=series, note=note
    )


def moment_curvature(subject: Subject) -> Diagram:
    """At the governing N, with the law and the creep of the member's analysis, up to crushing."""
    creep = subject.creep.effective(subject.governing)
    series = tuple(Series.of(name, "line", _curve(subject, axis, creep)) for axis, name in ((1, "My"), (0, "Mz")))
    note = f"N = {subject.governing.n_kN:.0f} kN, φef = {creep:.2f}"
    return Diagram.worded(
        title=say("Moment and curvature"), x_label=say("Curvature [1/km]"), y_label="M [kNm]", series=series, note=note
    )


def _curve(subject: Subject, axis: int, creep: float) -> list[Point2]:
    law, section = with_creep(subject.analysis().member_law, creep), subject.section
    step, curvature = law.eps_ultimate / subject.problem.section.extents[axis] / 40, 0.0
    points: list[Point2] = []
    while len(points) < 160:
        slope = (curvature, 0.0) if axis == 0 else (0.0, curvature)
        low, high = -1.0, law.eps_ultimate - strain_range(section, 0.0, *slope)[1]
        # On the falling branch the force peaks before the concrete crushes, so the root is sought below that peak.
        high = max(
            np.linspace(high - law.eps_ultimate / 2, high, 16), key=lambda e: respond(section, law, e, *slope)[0][0]
        )
        if respond(section, law, high, *slope)[0][0] < subject.governing.n_kN * 1e3:
            break
        for _ in range(40):
            middle = (low + high) / 2
            enough = respond(section, law, middle, *slope)[0][0] >= subject.governing.n_kN * 1e3
            low, high = (low, middle) if enough else (middle, high)
        points.append((curvature * 1e6, round(respond(section, law, high, *slope)[0][1 + axis] / 1e6, 6)))
        curvature += max(step, curvature / 40)
    return points
