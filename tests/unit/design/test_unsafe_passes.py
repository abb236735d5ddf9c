"""Columns that look acceptable at a glance, and are not."""

import math

import pytest

from poteau import Cage, Circle, Column, LoadCase, Rectangle, Settings, design_column
from poteau.contracts.actions import Arrangement
from poteau.contracts.cage import Links, LinkZone
from poteau.design.problem.loadings import loadings
from poteau.design.problem.problem import problem_of
from tests.support.random_columns import box, ell, tee

SQUARE = Rectangle(b=300, h=300)
CORNERS = [(y, z, 16) for y in (-105, 105) for z in (-105, 105)]


def uls(n, **moments):
    return [LoadCase(kind="ULS", n_kN=n, **moments)]


def broken(result):
    return {check.title: check.demand for check in result.checks if not check.ok}


def test_an_equal_angle_takes_its_imperfection_along_the_diagonals():
    column = Column(section=ell(500, 500, 200), length=3000, loads=uls(1000))
    problem = problem_of(column, Settings(code="ec2-fr"))
    found = {
        (round(row.mz_top / 1e6, 1), round(row.my_top / 1e6, 1)) for row in loadings(problem, problem.ultimate[0], 0)
    }
    # 1000 kN × 20 mm / √2
    assert found >= {(y, z) for y in (-14.1, 14.1) for z in (-14.1, 14.1)}


@pytest.mark.parametrize(
    ("section", "bars", "title", "demand"),
    [
        (
            Rectangle(b=600, h=600),
            [(y, z, 20) for y in (-60, 60) for z in (-60, 60)],
            "Corners with no bar near them",
            4,
        ),
        (ell(500, 500, 200), [(-140, -140, 16), (260, -140, 16), (-140, 260, 16)], "Corners with no bar near them", 2),
        (
            Circle(diameter=400),
            [(150 * math.cos(i * math.pi / 6), 150 * math.sin(i * math.pi / 6), 16) for i in range(4)],
            "Widest arc without a bar",
            270,
        ),
    ],
)
def test_drawn_bars_must_go_round_the_section(section, bars, title, demand):
    result = design_column(Column(section=section, length=3000, loads=uls(300), drawn=Cage(bars=bars)))
    assert (result.status, broken(result)) == ("fail", {title: demand})


@pytest.mark.parametrize(
    "section", [SQUARE, Circle(diameter=900), ell(500, 700, 200), tee(700, 600, 200), box(800, 800, 200)], ids=str
)
def test_a_designed_cage_passes_when_it_is_drawn(section):
    column = Column(section=section, length=3000, loads=uls(900))
    designed = design_column(column)
    drawn = design_column(column.model_copy(update={"drawn": Cage(bars=designed.bars, links=designed.links)}))
    assert (drawn.status, drawn.links) == ("pass", designed.links)


def test_a_lone_drawn_bar_is_not_a_cage():
    column = Column(section=ell(500, 500, 200), length=3000, loads=uls(300), drawn=Cage(bars=[(-100, -100, 25)]))
    assert design_column(column).status == "unchecked"


def test_drawn_links_that_stop_short_leave_a_gap():
    links = Links(diameter=8, zones=[LinkZone(start=0, end=500, pitch=100)])
    result = design_column(Column(section=SQUARE, length=3000, loads=uls(300), drawn=Cage(bars=CORNERS, links=links)))
    assert (result.status, broken(result)["Link pitch"]) == ("fail", 2500)


@pytest.mark.parametrize("kind", ["Q", "S", "SLS"])
def test_a_case_heavier_than_every_ultimate_one_is_not_passed_over(kind):
    def design(n):
        return design_column(Column(section=SQUARE, length=3000, loads=[*uls(500), LoadCase(kind=kind, n_kN=n)]))

    assert design(350).status == "pass"
    assert design(2500).status == "unchecked"
    assert f"Case {kind} compresses" in design(2500).reason


@pytest.mark.parametrize(
    ("code", "exposure", "cover"),
    [("ec2", "XC1, XF3", 40), ("ec2", "XF4, XS1", 55), ("ec2", "XA3, XC1", 35), ("bael", "XD3, XS1", 50)],
)
def test_each_of_several_exposure_classes_has_its_cover(code, exposure, cover):
    column = Column(section=SQUARE, length=3000, exposure=exposure, loads=uls(300))
    assert design_column(column, Settings(code=code)).cover == cover


def test_frost_limits_the_stress_in_service_beside_carbonation():
    column = Column(section=SQUARE, length=3000, exposure="XC4, XF1", loads=[LoadCase(kind="G", n_kN=500)])
    limits = {check.title: check.limit for check in design_column(column).checks}
    assert limits["Concrete stress in service"] == 0.6 * 25


def test_an_earthquake_without_seismic_rules_is_on_record():
    loads = [LoadCase(kind="G", n_kN=500), LoadCase(kind="E", n_kN=100)]
    notes = design_column(Column(section=SQUARE, length=3000, loads=loads)).assumptions
    assert any("no seismic detailing" in note for note in notes)


def test_a_cage_is_chosen_whose_hooks_miss_its_bars():
    # The lightest cage that stands has no room for the hooks of so thick a link.
    result = design_column(
        Column(section=SQUARE, length=2500, loads=uls(2400)), Settings(bars={"link_diameters": [12]})
    )
    links = [bars.shape for bars in result.bar_sets if bars.role == "link"]
    assert result.status == "pass"
    assert links and all(shape.bends[0] >= 135 for shape in links)


def as_arrangement(heavy, *others):
    """The same forces, once as a permanent case and once as another way in which a light one can act."""
    light = LoadCase(kind="G", n_kN=100, arrangements=(Arrangement(name="takedown", **heavy),))
    return [(first, *others) for first in (LoadCase(kind="G", **heavy), light)]


def test_a_permanent_load_creeps_as_much_when_it_is_an_arrangement_and_an_imposed_load_opposes_it():
    heavy = {"n_kN": 700, "my_top_kNm": 30, "my_bottom_kNm": 30}
    opposed = LoadCase(kind="Q", n_kN=0, my_top_kNm=-40, my_bottom_kNm=-40)
    column = {"section": Rectangle(b=300, h=300), "length": 6000, "prescribed": ((4, 16),)}
    plain, arranged = (design_column(Column(**column, loads=loads)) for loads in as_arrangement(heavy, opposed))
    assert arranged.utilisation >= plain.utilisation > 1


def test_the_weight_before_an_earthquake_counts_a_heavier_arrangement():
    settings = Settings(code="cba93", seismic={"rules": "rpa99", "zone": "III"})
    for loads in as_arrangement({"n_kN": 1000}):
        result = design_column(Column(section=Rectangle(b=350, h=350), length=3000, fck=25, loads=loads), settings)
        # ν = 1,000 kN / (350² × 25) = 0.327, against 0.30.
        assert result.status == "fail" and any(round(check.demand, 3) == 0.327 for check in result.checks)
