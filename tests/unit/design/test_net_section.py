import math

import pytest

from poteau import Column, LoadCase, design_column
from poteau.contracts.net_section import NetSection
from poteau.contracts.section import Polygon, Rectangle
from poteau.contracts.settings import Settings
from poteau.stages.apply_remedies import _why_not

SHAFT = Rectangle(b=400, h=400)


def box(y0, z0, y1, z1):
    return (y0, z0), (y1, z0), (y1, z1), (y0, z1)


def net(*rings, length=1000):
    return NetSection(rings=rings, height=500, length=length)


DUCT = net(SHAFT.rings[0], box(-80, -80, 80, 80)[::-1])


def designed(n, *nets, settings=None, moment=0, **fields):
    loads = [LoadCase(kind="ULS", n_kN=n, my_top_kNm=moment, my_bottom_kNm=moment)]
    column = Column(**{"section": SHAFT, "length": 1500, "fck": 30, "loads": loads, "net_sections": nets, **fields})
    return design_column(column, settings)


def codes(result):
    return {finding.code for finding in result.findings}


def test_a_duct_costs_what_the_same_hole_in_the_section_does():
    result = designed(2400, DUCT)
    hollow = Polygon(outline=DUCT.rings[0], holes=DUCT.rings[1:])
    again = designed(2400, section=hollow, drawn={"bars": result.bars, "links": result.links})
    assert (result.status, result.utilisation) == ("pass", pytest.approx(again.utilisation, rel=2e-3))
    assert {"column.net-section", "detailing.owed.voids"} <= codes(result)


def test_a_hole_right_through_leaves_two_pieces_that_carry_no_more_than_their_squash_load():
    result = designed(2200, net(box(-200, -200, -50, 200), box(50, -200, 200, 200), length=100))
    steel = sum(math.pi * d**2 / 4 for y, _, d in result.bars if abs(y) > 50)
    squash = (300 * 400 * 30 / 1.5 + steel * 500 / 1.15) / 1e3
    assert result.status == "pass"
    assert 2200 / squash < result.utilisation < 1.25 * 2200 / squash
    assert all(abs(y) >= 50 + d for y, _, d in result.bars)


def test_a_recess_weakens_the_side_that_it_is_on():
    recess = net(((-200, -200), (200, -200), (200, 200), (100, 200), (100, 80), (-100, 80), (-100, 200), (-200, 200)))
    towards, away = (designed(1500, recess, moment=m, prescribed=((4, 20),)) for m in (60, -60))
    assert towards.utilisation > 1.1 * away.utilisation


def test_a_long_chase_through_the_links_withholds_the_pass():
    chase = net(((-200, -200), (200, -200), (200, 200), (50, 200), (50, 100), (-50, 100), (-50, 200), (-200, 200)))
    assert "column.bars-in-voids" in codes(result := designed(1000, chase)) and result.withheld
    assert designed(1000, chase.model_copy(update={"length": 100})).status == "pass"


def test_checks_that_are_made_on_the_whole_section_withhold_the_pass():
    result = designed(500, DUCT, settings=Settings(code="cba93", seismic={"rules": "rpa99", "zone": "I"}))
    assert (result.withheld, "column.gross-checks" in codes(result)) == (True, True)


def test_no_larger_section_is_offered_for_a_shaft_whose_voids_would_change():
    result = designed(9000, DUCT)
    assert (result.status, result.remedy) == ("fail", None)
    assert not any(code.startswith("remedy.") for code in codes(result))


def test_other_bars_are_offered_where_those_given_fail_in_a_shaft_with_voids():
    # 4Ø12 and the 134,400 mm² of concrete squash at 2,885 kN.
    result = designed(2900, DUCT, prescribed=((4, 12),))
    assert (result.status, result.remedy.section) == ("fail", SHAFT)
    assert designed(2900, DUCT, drawn={"bars": result.remedy.bars}).utilisation <= 1


def test_resizing_says_that_the_voids_are_what_stops_it():
    assert "ducts or recesses" in _why_not(designed(9000, DUCT), {})
