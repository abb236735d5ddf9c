"""Published Eurocode 2 figures beside ours, as rows of source, quantity, published value and our value."""

import math

import numpy as np
import shapely

from poteau import CapacityCase, Column, LoadCase, Rectangle, Settings, failure_load
from poteau.codes.ec2 import detailing, second_order, stability
from poteau.codes.ec2.slenderness import limit_slenderness
from poteau.design.diagrams.subject import Subject
from poteau.design.methods.nominal import NominalCurvature, NominalStiffness
from poteau.design.problem.problem import problem_of
from poteau.mechanics.failure import attempt
from poteau.mechanics.geometry import reinforce
from poteau.mechanics.laws import parabola_rectangle
from poteau.mechanics.loading import Loading
from poteau.mechanics.member import WZ, finite_differences, unloaded
from poteau.mechanics.resistance import moment_factor
from tests.support.laboratory import mean_concrete

FYD = 500 / 1.15


def rows():
    return [*_jrc(), *_jacobsen(), *_danci()]


def _jrc():
    source, n = "JRC89037, column B2", 4384e3 / (500**2 * 20)
    problem = problem_of(
        Column(section=Rectangle(b=500, h=500), length=4000, loads=[LoadCase(kind="ULS", n_kN=4384)]), Settings()
    )
    yield source, "l0, m", 3.1, 4 * stability.braced_length_factor(0.53, 0.53)
    # The source takes A = 0.7 and B = 1.1, which are those of φef = 2.14 and ω = 0.105.
    yield source, "λlim", 11.5, limit_slenderness(n, 15 / 7, 0.105, 1)
    yield source, "Kr", 0.62, second_order.axial_correction(n, 0.03 * FYD / 20)
    yield source, "As,min, mm²", 1008, detailing.steel_for_load(4384e3, FYD)
    yield source, "As,max, mm²", 10_000, problem.rules.max_area.value


def _subject(side, fck, creep, bars, **forces):
    column = Column(section=Rectangle(b=side, h=side), length=6000, fck=fck, loads=[LoadCase(kind="ULS", **forces)])
    problem = problem_of(column, Settings(stability={"effective_creep": creep}))
    return Subject(problem, reinforce(column.section, bars), problem.ultimate[0])


def _moment(method, subject):
    return method(subject.problem).design_moment(subject.section, subject.governing, 1, True) / 1e6


def _jacobsen():
    source, bars = "Jacobsen, 400×400", [(y, z, 25) for y in (-150, -50, 50, 150) for z in (-150, 150)]
    subject = _subject(400, 35, 1.0, bars, n_kN=2500, my_top_kNm=80, my_bottom_kNm=40)
    yield source, "MEd by nominal stiffness, kNm", 158.9, _moment(NominalStiffness, subject)
    yield source, "MEd by nominal curvature, kNm", 203.7, _moment(NominalCurvature, subject)
    # The source bows the column as a half sine and uses the parabola. A bow of ei deflects the column as a constant
    # eccentricity of ei·π/4 does, to within the third harmonic; the bow itself is then added to the moments.
    analysis = subject.analysis()
    analysis = analysis._replace(member=finite_differences(6000, 6000, 48), member_law=analysis.section_law)
    n, ei, state = 2500e3, subject.problem.imperfections[1], unloaded(analysis.member)
    like_bow = n * ei * math.pi / 4
    attempt(subject.section, analysis, np.array(Loading(n, 0, 40e6 + like_bow, 0, 80e6 + like_bow, 1)), 1.0, state)
    total = np.linspace(40e6, 80e6, 49) + n * (ei * np.sin(np.linspace(0, math.pi, 49)) + state[:, WZ])
    yield source, "MEd by the general method, kNm", 127.7, total.max() / 1e6


def _danci():
    source, bars = "Danci, column 03", [(y, z, 16) for y in (-104, -35, 35, 104) for z in (-104, 104)]
    subject, omega = _subject(300, 25, 2.0, bars, n_kN=900), 8 * math.pi * 64 * FYD / (300**2 * 25 / 1.5)
    yield source, "λlim", 17.95, limit_slenderness(0.6, 2, omega, 1)
    yield source, "Kr", 0.8124, second_order.axial_correction(0.6, omega)
    yield source, "Kφ", 1.0263, second_order.creep_correction(25, 6000 * 12**0.5 / 300, 2)
    yield source, "M2, kNm", 51.4, _moment(NominalCurvature, subject) - 0.9 * subject.problem.imperfections[1]


def thesis_rows():
    """Table 5.1, with fy = 500 MPa and bars 35 mm from the faces assumed, and fc read as a mean strength."""
    for name, side, fc, bar, published in (
        ("A", 300, 30, 14, 1770),
        ("B1", 250, 90, 12, 2800),
        ("B2", 200, 90, 12, 1400),
        ("B3", 220, 90, 12, 1750),
    ):
        arm = side / 2 - 35
        case = CapacityCase(
            id=name,
            section=Rectangle(b=side, h=side),
            bars=[(y, z, bar) for y in (-arm, arm) for z in (-arm, arm)],
            length=3000,
            concrete=mean_concrete(fc),
            steel={"fy": 500},
            e_top=(40, 0),
            e_bottom=(40, 0),
        )
        yield "Thesis, table 5.1", f"{name}, {side}×{side}, kN", published, failure_load(case).capacity_kN


def peer_rows(rng, count):
    """Biaxial resistance by structuralcodes. Its bars displace no concrete, so holes are cut for them."""
    from structuralcodes.geometry import SurfaceGeometry, add_reinforcement
    from structuralcodes.materials.basic import GenericMaterial
    from structuralcodes.materials.constitutive_laws import ElasticPlastic, ParabolaRectangle
    from structuralcodes.sections import BeamSection

    for _ in range(count):
        b, h, bar = rng.randrange(250, 601, 50), rng.randrange(300, 801, 50), rng.choice([12, 16, 25])
        fcd, angle = rng.choice([20, 30, 45]) / 1.5, rng.uniform(0, math.pi / 2)
        n = rng.uniform(0, 0.6) * b * h * fcd
        bars = [(y * (b / 2 - 50), z * (h / 2 - 50), bar) for y in (-1, 1) for z in (-1, 0, 1)]
        half = math.sqrt(math.pi) * bar / 4
        holes = [shapely.box(y - half, z - half, y + half, z + half).exterior for y, z, _ in bars]
        outline = shapely.Polygon(shapely.box(-b / 2, -h / 2, b / 2, h / 2).exterior, holes)
        geometry = SurfaceGeometry(outline, GenericMaterial(2400, ParabolaRectangle(fcd)), concrete=True)
        steel = GenericMaterial(7850, ElasticPlastic(200_000, FYD, eps_su=0.0225))
        for y, z, _ in bars:
            geometry = add_reinforcement(geometry, (y, z), bar, steel)
        found = BeamSection(geometry).section_calculator.calculate_bending_strength(theta=angle, n=-n)
        moment, law = math.hypot(found.m_y, found.m_z), parabola_rectangle(fcd, 2, 0.002, 0.0035, FYD, 200_000, 0.0225)
        factor = moment_factor(reinforce(Rectangle(b=b, h=h), bars), law, n, abs(found.m_z), abs(found.m_y))
        quantity = f"MRd of {b}×{h}, 6Ø{bar}, N = {n / 1e3:.0f} kN, kNm"
        yield "structuralcodes", quantity, moment / 1e6, factor * moment / 1e6
