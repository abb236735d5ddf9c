"""Columns that sway, solved by OpenSeesPy over their real height with their real supports.

The peer shares only the material laws with Poteau. It has fibre sections, large displacements and lateral forces,
and knows nothing of effective lengths.
"""

import math
import os
import random
from typing import NamedTuple

import numpy as np
import openseespy.opensees as ops

from poteau import Column, LoadCase, Rectangle, Settings
from poteau.contracts.column import EndRestraint
from poteau.design.checks.strength import Verifier
from poteau.design.problem.problem import problem_of
from poteau.mechanics.failure import weakest
from poteau.mechanics.geometry import reinforce
from tests.support.oracle import design_concrete

ELEMENTS, FIBRES, FY = 10, 12, 500 / 1.15
PIN = math.inf
SUPPORTS = {"held": (PIN, PIN), "cantilever": (0, PIN), "pinned foot": (PIN, 0), "fixed": (0, 0)}
"""The relative flexibility of the foot and of the top. All but the first sway."""


class Direction(NamedTuple):
    sways: bool
    k: tuple[float, float]
    moments: tuple[float, float]
    """At the foot and the top, in N·mm."""
    factor: float
    """l0 / l, for Poteau and for the imperfection."""


class Case(NamedTuple):
    b: float
    h: float
    length: float
    fck: float
    creep: float
    bars: list
    n: float
    directions: tuple[Direction, Direction]


def random_case(rng: random.Random, kinds) -> Case:
    """`kinds` are the supports along y and z: a key of SUPPORTS, or `springs`."""
    b, h, fck = rng.randrange(250, 501, 50), rng.randrange(250, 601, 50), rng.choice([25, 30, 40, 50])
    area = rng.uniform(0.008, 0.03) * b * h
    diameter = min((12, 16, 20, 25, 32), key=lambda d: abs(math.tau * d * d - area))
    bars = [(i * (b / 2 - 50), j * (h / 2 - 50), diameter) for i in (-1, 0, 1) for j in (-1, 0, 1) if i or j]
    n, length = 0.3 * b * h * fck / 1.5, round(min(b, h) * rng.uniform(6, 15), -1)
    y, z = (
        _direction(rng, kind, n * side * rng.choice([0.05, 0.15, 0.4, 0.8]))
        for kind, side in zip(kinds, (b, h), strict=True)
    )
    return Case(b, h, length, fck, rng.choice([0, 1, 2]), bars, n, (y, z))


def _direction(rng, kind, moment):
    moment *= rng.choice([-1, 1])
    if kind == "springs":
        k1, k2 = rng.uniform(0.1, 1.5), rng.uniform(0.1, 1.5)
        factor = max(math.sqrt(1 + 10 * k1 * k2 / (k1 + k2)), (1 + k1 / (1 + k1)) * (1 + k2 / (1 + k2)))
        foot = (0.5 + k2) / (1 + k1 + k2)  # Of H·l, by elastic theory.
        return Direction(True, (k1, k2), (2 * moment * foot, -2 * moment * (1 - foot)), factor)
    other = moment * rng.choice([0, 1, -1, rng.uniform(-1, 1)])
    moments = {
        "held": rng.choice([(moment, other), (other, moment)]),
        "cantilever": rng.choice([(moment, 0), (moment, other), (other, moment)]),
        "pinned foot": (0, moment),
        "fixed": (moment, -moment),
    }
    return Direction(kind != "held", SUPPORTS[kind], moments[kind], 1 if kind in ("held", "fixed") else 2)


def poteau_factor(case: Case, restraints_known: bool = True) -> float:
    """On the loads, at which the member fails. The peer has no check of sections by 6.1, so that is left out."""
    y, z = case.directions
    names = ("mz_bottom_kNm", "mz_top_kNm", "my_bottom_kNm", "my_top_kNm")
    moments = {name: moment / 1e6 for name, moment in zip(names, (*y.moments, *z.moments), strict=True)}
    foot, top = (tuple(None if d.k[end] == PIN else d.k[end] for d in (y, z)) for end in (0, 1))
    ends = {"bottom": EndRestraint(flexibility=foot), "top": EndRestraint(flexibility=top, held=False)}
    column = Column(
        section=Rectangle(b=case.b, h=case.h),
        length=case.length,
        fck=case.fck,
        effective_length=(y.factor * case.length, z.factor * case.length),
        bracing=(not y.sways, not z.sways),
        loads=[LoadCase(kind="ULS", n_kN=case.n / 1e3, **moments)],
        **(ends if restraints_known and max(y.factor, z.factor) > 1 else {}),
    )
    if restraints_known and any(0 < k < PIN for d in (y, z) for k in d.k):
        column = column.model_copy(update={"effective_length": None, "top": EndRestraint(flexibility=top)})
    problem = problem_of(column, Settings(stability={"effective_creep": case.creep}))
    (group,) = Verifier(problem)._groups
    analysis = group.analysis._replace(check_sections=False)
    return weakest(reinforce(column.section, case.bars), analysis, group.table.rows, 0)[0]


def peer_factor(case: Case) -> float:
    """The least over the imperfection of EN 1992-1-1, 5.2, in either direction and with either sign."""
    least = math.inf
    for axis, sign in ((0, 1), (0, -1), (1, 1), (1, -1)):
        least = min(least, _failure(case, _build(case, axis, sign), least))
    return least


def _failure(case, crushing, enough):
    """Raises the loads in steps, and halves a step that finds no equilibrium or crushes a fibre."""
    factor, step, stiffness = 0.0, 0.1, math.inf
    while step > 1e-3 * factor and factor < enough:
        ops.integrator("LoadControl", step)
        before, strain = _movement(), _greatest_strain(case)
        if ops.analyze(1) != 0:
            step /= 2
            continue
        reached, moved = _greatest_strain(case), np.linalg.norm(_movement() - before)
        if reached > crushing:
            return factor + step * (crushing - strain) / (reached - strain)
        if factor and (_movement() - before) @ before < 0 and step / moved < stiffness / 2:
            return factor  # It jumped to a branch that is not stable.
        factor, stiffness = factor + step, step / moved
        # Steps shrink as the column softens, so that none can leap over the peak.
        step = min(step, max(0.08 * crushing * step / max(reached - strain, 1e-12), 2e-3 * factor))
    return factor


def _movement():
    return np.array([ops.nodeDisp(node, dof) for node in range(ELEMENTS + 1) for dof in (2, 3)])


def _greatest_strain(case):
    states = (ops.sectionDeformation(element, point) for element in range(1, ELEMENTS + 1) for point in (1, 3))
    return max(-eps + abs(kz) * case.b / 2 + abs(ky) * case.h / 2 for eps, kz, ky, *_ in states)


def _build(case, imperfect_axis, sign):
    crushing = _section(case)
    for node in range(ELEMENTS + 1):
        ops.node(node, case.length * node / ELEMENTS, 0.0, 0.0)
    y, z = case.directions
    ops.fix(0, 1, 1, 1, 1, int(z.k[0] == 0), int(y.k[0] == 0))
    ops.fix(ELEMENTS, 0, int(not y.sways), int(not z.sways), 0, int(z.k[1] == 0), int(y.k[1] == 0))
    ops.geomTransf("PDelta", 1, 0.0, 0.0, 1.0)
    ops.beamIntegration("Lobatto", 1, 1, 3)
    for element in range(1, ELEMENTS + 1):
        ops.element("forceBeamColumn", element, element - 1, element, 1, 1)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(ELEMENTS, -case.n, 0, 0, 0, 0, 0)
    lean = min(max(2 / math.sqrt(case.length / 1000), 2 / 3), 1) / 200
    for axis, direction in enumerate(case.directions):
        _springs(case, axis, direction)
        _bend(
            case, axis, direction, sign * case.n * lean * direction.factor * case.length / 2 * (axis == imperfect_axis)
        )
    ops.system("BandGeneral")
    ops.numberer("RCM")
    ops.constraints("Plain")
    ops.test("NormDispIncr", 1e-5, 12)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 0.1)
    ops.analysis("Static")
    return crushing


def _bend(case, axis, direction, imperfection):
    """An end that turns freely takes the imperfection as a moment. Between two restraints it is a lean."""
    foot, top = direction.moments
    if PIN in direction.k:
        foot, top = foot + imperfection, top + imperfection
    else:
        foot += imperfection * 2 / direction.factor
    for node, k, moment in ((0, direction.k[0], -foot), (ELEMENTS, direction.k[1], top)):
        if k == PIN:
            ops.load(node, 0, 0, 0, 0, -moment * axis, moment * (1 - axis))
    if direction.sways:
        force = (foot - top) / case.length
        ops.load(ELEMENTS, 0, force * (1 - axis), force * axis, 0, 0, 0)


def _springs(case, axis, direction):
    """Elastic, of EI / (k·l) with the uncracked EI. EN 1992-1-1, 5.8.3.2 (3)."""
    inertia = case.b * case.h * (case.b, case.h)[axis] ** 2 / 12
    for node, k in zip((0, ELEMENTS), direction.k, strict=True):
        if 0 < k < PIN:
            tag = 100 + 2 * node + axis
            ops.node(tag, *ops.nodeCoord(node))
            ops.fix(tag, *[1] * 6)
            ops.uniaxialMaterial("Elastic", tag, 22000 * ((case.fck + 8) / 10) ** 0.3 * inertia / (k * case.length))
            ops.element("zeroLength", tag, tag, node, "-mat", tag, "-dir", 6 - axis)


def _section(case):
    c = design_concrete(case.fck, case.creep)
    peak, crushing = c["eps_c1"] * (1 + case.creep), c["eps_cu"] * (1 + case.creep)
    strains = crushing * np.linspace(1, 0, 61) ** 1.5
    eta = strains / peak
    stresses = c["fc"] * (c["k"] * eta - eta**2) / (1 + (c["k"] - 2) * eta)
    ops.wipe()
    ops.logFile(os.devnull, "-noEcho")
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    ops.uniaxialMaterial(
        "ElasticMultiLinear", 1, 0.0, "-strain", -1.0, *-strains, 1.0, "-stress", -stresses[0], *-stresses, 1e-3
    )
    ops.uniaxialMaterial("Steel01", 2, FY, 200_000.0, 1e-6)
    ops.section("Fiber", 1, "-GJ", 1e16)
    ops.patch("rect", 1, FIBRES, FIBRES, -case.b / 2, -case.h / 2, case.b / 2, case.h / 2)
    for y, z, d in case.bars:
        ops.fiber(y, z, math.pi * d * d / 4, 2)
        ops.fiber(y, z, -math.pi * d * d / 4, 1)
    return crushing
