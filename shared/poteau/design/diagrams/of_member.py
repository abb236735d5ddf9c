"""Diagrams of the whole slender column."""

import math

import numpy as np

from poteau.contracts.actions import Combination
from poteau.contracts.base import Point2
from poteau.contracts.diagram import Diagram, Series
from poteau.design.diagrams.of_section import ANGLES, MOMENTS, end_points, resistance_contour
from poteau.design.diagrams.subject import Subject
from poteau.language import say
from poteau.mechanics.capacity import load_path
from poteau.mechanics.failure import stands, weakest


def load_deflection(subject: Subject) -> Diagram:
    """The governing combination, raised in proportion until the column fails."""
    analysis, table = subject.analysis(), subject.loadings(subject.governing)
    factor, row, _ = weakest(subject.section, analysis, table, 0)
    path = load_path(subject.section, analysis, table[row], factor)
    series = [
        Series.of(name, "line", ((abs(point.deflection[axis]), point.load_kN) for point in path))
        for axis, name in enumerate((say("Along y"), say("Along z")))
    ]
    reach = max(abs(value) for point in path for value in point.deflection)
    series.append(
        Series.of(say("Design load"), "dashed", [(0, subject.governing.n_kN), (reach, subject.governing.n_kN)])
    )
    return Diagram.worded(
        title=say("Load and deflection"),
        x_label=say("Deflection [mm]"),
        y_label="N [kN]",
        series=tuple(series),
        note=subject.governing.name,
    )


def slender_contour(subject: Subject) -> Diagram:
    """The first-order moments, equal at both ends, that the column carries at the governing N.

    Creep and imperfections are included, so the gap to the section's own contour is what slenderness costs.
    """
    section = resistance_contour(subject)
    creep = subject.creep.effective(subject.governing)
    column = [_carried(subject, math.hypot(*point), angle, creep) for point, angle in zip(section, ANGLES, strict=True)]
    series = (
        Series.of(say("Slender column"), "line", column),
        Series.of(say("Section"), "dashed", section),
        Series.of(say("First order"), "points", end_points(subject.governing)),
    )
    note = f"N = {subject.governing.n_kN:.0f} kN, φef = {creep:.2f}"
    title = say("Biaxial resistance of the slender column")
    return Diagram.worded(title=title, x_label=MOMENTS[1], y_label=MOMENTS[0], series=series, note=note)


def _carried(subject: Subject, upper: float, angle: float, creep: float) -> Point2:
    analysis, governing = subject.analysis(), subject.governing
    direction, low, high = np.array([math.cos(angle), math.sin(angle)]), 0.0, upper
    for _ in range(11):
        middle = (low + high) / 2
        my, mz = middle * direction
        moments = {"my_top_kNm": my, "my_bottom_kNm": my, "mz_top_kNm": mz, "mz_bottom_kNm": mz}
        combination = Combination(name="", situation=governing.situation, n_kN=governing.n_kN, **moments)
        carried = stands(subject.section, analysis, subject.loadings(combination, creep), 0)
        low, high = (middle, high) if carried else (low, middle)
    return low * direction[0], low * direction[1]
