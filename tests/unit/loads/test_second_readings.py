"""Forces that may not mean what they say are designed for both ways, or withhold the pass."""

import random

import pytest

from poteau import LoadCase, Rectangle, Settings, design_column
from poteau.contracts.actions import Arrangement
from poteau.contracts.cage import steel_area
from poteau.contracts.column import EndRestraint
from poteau.loads.combining.combinations import combine
from poteau.loads.no_wind import with_wind_unstated
from tests.unit.loads.files import attach, blocking, column, etabs, forces, stations

SQUARE = Rectangle(b=300, h=300)


def codes(holder):
    return {finding.code.removeprefix("loads.") for finding in holder.findings}


def exported(folder, settings=None, **cases):
    """Each case is (N, M). Those whose names start with Comb or ULS are combinations."""
    rows = []
    for name, (n, m) in cases.items():
        kind = "Combination" if name.startswith(("Comb", "ULS")) else "LinStatic"
        rows += stations(name, (0, -n, m, 0), (3, -n, m, 0), kind=kind)
    return attach(folder, etabs(*rows), [column(section=SQUARE)], **settings or {})[0][0]


def ultimate(lift):
    return {forces(combination)[:3] for combination in combine(lift.loads, Settings()).ultimate}


def typed(folder, rows, count=1, headings="column,case,N [kN],My top [kNm],My bottom [kNm]"):
    columns = [column(i, f"C{i}", at=(5000 * i, 0, 0)) for i in range(count)]
    return attach(folder, "\n".join([headings, *rows, ""]), columns)[0]


@pytest.mark.parametrize("seed", range(6))
def test_service_forces_with_no_limit_state_never_get_a_lighter_pass(tmp_path, seed):
    draw = random.Random(seed)
    n, m, share = draw.uniform(600, 1000), draw.uniform(10, 35), draw.uniform(0.2, 0.6)
    cases = {"Dead": ((1 - share) * n, (1 - share) * m), "Live": (share * n, share * m)}
    right, found = design_column(exported(tmp_path, **cases)), design_column(exported(tmp_path, Comb1=(n, m)))
    assert (right.status, found.status) == ("pass", "pass")
    assert steel_area(found.bars) >= steel_area(right.bars)
    assert found.max_axial_force_kN == pytest.approx(n, abs=0.01)
    assert "may-be-service" in codes(found)


def test_the_moment_is_also_raised_without_the_weight_that_helps(tmp_path):
    assert ultimate(exported(tmp_path, Comb1=(200, 60))) == {(200, 60, 60), (300, 90, 90), (200, 90, 90)}


def test_a_precaution_withholds_the_pass_and_never_fails_the_column(tmp_path):
    heavy = exported(tmp_path, Comb1=(2000, 10))
    result = design_column(heavy)
    assert (result.status, result.withheld, blocking(result)) == ("unchecked", True, ["loads.no-reserve"])
    accepted = design_column(heavy, Settings(rules=[{"name": "C1", "accept": ["loads.no-reserve"]}]))
    stated = design_column(exported(tmp_path, {"cases": {"ULS": ["Comb*"]}}, Comb1=(2000, 10)))
    assert (accepted.status, stated.status, accepted.bars) == ("pass", "pass", stated.bars)
    failed = design_column(exported(tmp_path, Comb1=(5000, 10)))
    assert (failed.status, failed.max_axial_force_kN, len(failed.loads)) == ("fail", 5000, 1)


@pytest.mark.parametrize(
    ("others", "largest"),
    [({"Dead": (700, 3), "Live": (250, 9)}, 1320), ({"ULS1": (1300, 3)}, 1300), ({"Dead": (700, 3)}, 1500)],
)
def test_forces_are_raised_only_where_nothing_else_is_factored(tmp_path, others, largest):
    assert max(ultimate(exported(tmp_path, Comb1=(1000, 40), **others)))[0] == largest


def test_a_small_negative_imposed_load_is_checked_in_compression_too(tmp_path):
    (lift,) = typed(tmp_path, ["C0,G,1000,20,20", "C0,Q,-80,10,10"])
    assert {(1350 + 120, 27 + 15, 27 + 15), (1350 + 120, 27 - 15, 27 - 15), (1000 - 120, 35, 35)} <= ultimate(lift)
    assert ("case-relieves" in codes(lift), blocking(lift)) == (True, [])


def test_an_exported_imposed_load_that_lifts_the_building_withholds_the_pass(tmp_path):
    assert blocking(exported(tmp_path, Dead=(900, 0), Live=(-300, 0))) == ["loads.case-pulls"]


def test_an_exported_pattern_may_lift_one_column(tmp_path):
    rows = [
        row
        for i, live in enumerate((-150, 400, 300))
        for name, n in (("Dead", 900), ("Live", live))
        for row in stations(name, (0, -n, 0, 0), (3, -n, 0, 0), member=f"L1|C{i}|{i + 7}", kind="LinStatic")
    ]
    lifts, _ = attach(tmp_path, etabs(*rows), [column(i, f"C{i}", at=(5000 * i, 0, 0)) for i in range(3)])
    assert not any(blocking(lift) or "case-relieves" in codes(lift) for lift in lifts)


@pytest.mark.parametrize(("shear", "doubted"), [((80 - 50) / 3, True), ((80 + 50) / 3, False), (0, False), (1, False)])
def test_the_shear_shows_the_curvature(tmp_path, shear, doubted):
    headings = "column,case,N [kN],My top [kNm],My bottom [kNm],Vz [kN]"
    (lift,) = typed(tmp_path, [f"C0,ULS,900,80,-50,{shear:.1f}"], headings=headings)
    assert ((900, 80, 50) in ultimate(lift), "shear-against-moments" in codes(lift)) == (doubted, doubted)


@pytest.mark.parametrize(("bottom", "doubted"), [(30, True), (-30, False), (40, False)])
def test_a_table_of_end_forces_does_not_lighten_its_column_in_single_curvature(tmp_path, bottom, doubted):
    lift, *_ = typed(tmp_path, ["C0,ULS,900,80,-50", *(f"C{i},ULS,900,40,{bottom}" for i in range(1, 10))], 10)
    assert ((900, 80, 50) in ultimate(lift), "curvature-in-doubt" in codes(lift)) == (doubted, doubted)


@pytest.mark.parametrize("slip", ["C0,G,800,-40,-20|C0,Q,200,20,-10", "C0,G,800,40,-20|C0,Q,200,-20,10"])
def test_a_moment_that_opposes_its_neighbour_case_is_checked_with_it(tmp_path, slip):
    rows = [f"C{i},{case}" for i in range(1, 12) for case in ("G,800,40,-20", "Q,200,20,-10")]
    lift, other, *_ = typed(tmp_path, [*slip.split("|"), *rows], 12)
    assert {(1380, 84, -42), (1380, -84, 42)} & ultimate(lift)
    assert ("moments-opposed" in codes(lift), "moments-opposed" in codes(other)) == (True, False)


def test_the_weight_in_an_arrangement_causes_creep_as_it_does_alone():
    heavy = {"n_kN": 700, "my_top_kNm": 20, "my_bottom_kNm": 20}
    cases = LoadCase(kind="G", **heavy), LoadCase(kind="G", n_kN=100, arrangements=[Arrangement(name="a", **heavy)])
    alone, arranged = (
        design_column(column(section=SQUARE, length=6000, prescribed=((4, 16),), loads=(case,))) for case in cases
    )
    assert alone.effective_creep > 1
    assert (arranged.effective_creep, arranged.utilisation) == (alone.effective_creep, alone.utilisation)


UNBRACED = {"stability": {"braced": False}}


@pytest.mark.parametrize(
    ("cases", "settings", "fields", "said"),
    [
        ("G Q", UNBRACED, {}, "no-wind"),
        ("1.35G+1.5Q", UNBRACED, {}, "no-wind"),
        ("G Q", {}, {"bracing": (True, False)}, "no-wind"),
        ("G Q", {}, {"top": EndRestraint(held=False)}, "no-wind"),
        ("G Q", {}, {}, "wind-on-bracing"),
        ("G Q", UNBRACED | {"wind": {"speed": 0}}, {}, None),
        ("G Q Wind", UNBRACED, {}, None),
        ("G Q Ex", UNBRACED, {}, None),
        ("ULS-1", UNBRACED, {}, None),
    ],
)
def test_an_unbraced_column_with_no_horizontal_load_is_preliminary(tmp_path, cases, settings, fields, said):
    (lift,) = typed(tmp_path, [f"C0,{case},300,90,90" for case in cases.split()])
    (lift,) = with_wind_unstated([lift.noting(**fields)], Settings(**settings))
    assert (codes(lift) & {"no-wind", "wind-on-bracing"}, lift.preliminary) == ({said} - {None}, said == "no-wind")
