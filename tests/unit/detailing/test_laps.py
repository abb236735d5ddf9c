import math
import random
from itertools import pairwise

import numpy as np
import pytest

from poteau import Column, LoadCase, design_column
from poteau.contracts.actions import Combination
from poteau.contracts.column import Placement, Stack
from poteau.contracts.footing import Footing
from poteau.contracts.section import Rectangle
from poteau.contracts.settings import Settings
from poteau.design.stack import design_stack, detailed
from poteau.detailing.detail_stack import detail_stack
from tests.support.cages import clashes, cover_shortfall, lift, random_stack, rods
from tests.support.laps import laps_at_foot, steep_cranks, uprights

SITE, LIGHTEST = Settings(), Settings(bars={"aim": "lightest"})
THIN = Rectangle(b=140, h=400)


def codes(result):
    return {finding.code.removeprefix("detailing.") for finding in result.findings}


def pad(depth, side=1600):
    return Footing(depth=depth, outline=Rectangle(b=side, h=side).rings[0])


@pytest.mark.parametrize("settings", [SITE, LIGHTEST])
@pytest.mark.parametrize("seed", range(100, 116))
def test_what_passes_has_full_laps_with_room_between_them(seed, settings):
    rng = random.Random(seed)
    lowest, *others = random_stack(rng) or [lift()]
    footing = rng.choice((None, pad(rng.randrange(300, 1200, 100), 2400)))
    stack = detailed([lowest.model_copy(update={"footing": footing}), *others], settings)
    bars = [rod for result in stack for rod in rods(result, ends_only=True)]
    assert not bars or (cover_shortfall(stack, bars) < 0.5 and not clashes(bars))
    upright = uprights(stack)
    for result in (result for result in stack if result.status == "pass"):
        assert all(check.ok for check in result.checks)
        if not any("starter" in code for code in codes(result) - {"straight-starters", "owed.starters-above"}):
            laps, margin = laps_at_foot(result, upright)
            assert margin > -0.5
            assert all(length >= 50 * size - 1 for size, length in laps)
        if settings is SITE:
            assert all(bars.shape.cutting_length % 25 == 0 for bars in result.bar_sets)
        lengths = [(radius, np.linalg.norm(np.diff(line, axis=0), axis=1).sum()) for _, radius, line in rods(result)]
        assert result.steel_kg == pytest.approx(sum(7850e-9 * math.pi * r**2 * size for r, size in lengths), rel=5e-3)


@pytest.mark.parametrize("settings", [SITE, LIGHTEST])
def test_laps_in_a_thin_column_stand_along_its_long_faces(settings):
    stack = detailed([lift(THIN, 4, 12, 6), lift(THIN, 4, 12, 6, foot=3000)], settings)
    for result in stack:
        laps, margin = laps_at_foot(result, uprights(stack))
        assert (result.status, len(laps)) == ("pass", 4)
        assert margin >= 0  # On the diagonal they would be 21.6 mm apart, where 24 are needed.


def test_a_steep_crank_has_links_for_its_thrust():
    lower, _ = detailed([lift(bar=25, joint_depth=200), lift(bar=25, foot=3000)], LIGHTEST)
    ((bend, diameter, slope),) = steep_cranks(lower)
    (links,) = (bars for bars in lower.bar_sets if bars.role == "link")
    near = sum(abs(level - bend) <= 150 for level in links.levels)
    assert slope == pytest.approx(26 / 170)
    assert (near - 200 / 150) * 50.3 >= math.pi * diameter**2 / 4 * slope
    (check,) = (check for check in lower.checks if check.clause == "EC2 9.5.3 (5)")
    assert (check.demand, check.ok) == (pytest.approx(490.9 * 26 / 170, abs=0.1), True)


def test_a_bar_that_no_link_holds_is_cranked_gently():
    loose = {"section": Rectangle(b=300, h=300), "count": 8, "bar": 16}
    lower, _ = detailed([lift(**loose, joint_depth=150), lift(**loose, foot=3000)], LIGHTEST)
    assert {bars.shape.code for bars in lower.bar_sets if bars.role == "main"} == {"26"}
    assert not list(steep_cranks(lower))


def test_laps_that_have_no_room_withhold_their_own_lift_alone():
    crowded = lift(Rectangle(b=150, h=400), 4, 20, 8, foot=3000)
    lifts = [lift(Rectangle(b=300, h=500), bar=20), crowded, lift(THIN, 4, 12, 6, foot=6000)]
    lower, middle, upper = detailed(lifts, SITE)
    assert [result.status for result in (lower, middle, upper)] == ["pass", "unchecked", "pass"]
    assert (middle.withheld, middle.bar_sets, "owed.lap-spacing" in codes(middle)) == (True, (), True)
    assert "owed.lift-above" in codes(lower)
    assert "owed.starters-below" in codes(upper)
    accepting = Settings(rules=[{"name": "*", "accept": ["detailing.owed.lap-spacing"]}])
    named = [result.model_copy(update={"name": "C"}) for result in lifts]
    assert all(r.status == "pass" and "owed.starters-below" not in codes(r) for r in detailed(named, accepting))


def column(section, n, foot=0, length=3000, **fields):
    loads = [LoadCase(kind="G", n_kN=n)]
    return Column(section=section, length=length, loads=loads, placement=Placement(origin=(0, 0, foot)), **fields)


@pytest.mark.parametrize("n", range(500, 900, 60))
def test_the_search_takes_a_cage_that_can_be_lapped(n):
    section = Rectangle(b=180, h=400)
    stack = design_stack(Stack(columns=[column(section, n, foot, joint_depth=400) for foot in (0, 3000)]), LIGHTEST)
    assert [result.status for result in stack] == ["pass", "pass"]
    assert laps_at_foot(stack[1], uprights(stack))[1] > -0.5


def test_bars_run_through_a_lift_that_is_too_short_to_lap_in():
    lifts = [lift(), lift(foot=3000, length=400, joint_depth=0), lift(foot=3400)]
    stack = detailed(lifts, SITE)
    assert [result.status for result in stack] == ["pass"] * 3
    assert [{bars.role for bars in result.bar_sets} for result in stack[:2]] == [{"starter", "main", "link"}, {"link"}]
    assert all(length >= 1000 for _, length in laps_at_foot(stack[2], uprights(stack))[0])
    assert not clashes(rod for result in stack for rod in rods(result))


@pytest.mark.parametrize(
    ("utilisation", "code", "found"), [(0.5, "ec2", "part-bond"), (0.9, "ec2", "owed.lap"), (0.5, "bael", "owed.lap")]
)
def test_a_short_lap_serves_only_a_bar_that_is_not_fully_stressed(utilisation, code, found):
    short = lift(Rectangle(b=380, h=380), foot=3000, length=800, joint_depth=0, utilisation=utilisation)
    _, upper = detailed([lift(), short], Settings(code=code))
    assert (found in codes(upper), upper.withheld) == (True, found == "owed.lap")


def test_a_hanger_that_its_floor_cannot_anchor_is_withheld():
    hanger = lift(Rectangle(b=250, h=250), bar=25, joint_depth=200)
    pulled = hanger.model_copy(update={"combinations": (Combination(name="ULS", situation="persistent", n_kN=-500),)})
    assert [detailed([result], SITE)[0].withheld for result in (hanger, pulled)] == [False, True]


def test_starters_stand_on_the_mat_of_the_footing_and_reach_a_lap_above_the_kicker():
    (result,) = detailed([lift(footing=pad(1000))], SITE)
    (starters,) = (bars for bars in result.bar_sets if bars.role == "starter")
    assert (starters.count, starters.shape.code) == (4, "11")
    for _, radius, line in (rod for rod in rods(result) if rod[0] == "starter"):
        assert (line[:, 2].min() - radius, line[:, 2].max()) == pytest.approx((-1000 + 75, 75 + 1000), abs=0.6)
        assert 200 < np.abs(line[:, :2]).max() < 800 - 50
    assert {line[0, 2] for role, _, line in rods(result) if role == "main"} == {75}
    assert "owed.footing" not in codes(result)
    assert "owed.footing" in codes(detailed([lift(footing=pad(400))], SITE)[0])


def test_legs_stay_inside_a_footing_that_the_column_stands_at_the_edge_of():
    edge = Footing(depth=900, outline=((-200, -800), (900, -800), (900, 800), (-200, 800)))
    (result,) = detailed([lift(footing=edge)], SITE)
    lines = [line for role, _, line in rods(result) if role == "starter"]
    assert all(line[:, 0].min() >= -200 + 50 and np.ptp(line[:, :2], axis=0).max() > 100 for line in lines)
    assert not clashes(rods(result, ends_only=True))


def test_like_bars_keep_one_mark_in_a_footing_too_small_for_legs_that_anchor_them():
    pulled = {"combinations": [Combination(name="Uplift", n_kN=-10)], "cover": 30}
    stub = lift(THIN, bar=12, link=6, length=1100, footing=pad(300, 900), **pulled)
    result, _ = detailed([stub, lift(THIN, bar=12, link=6, foot=1100)], SITE)
    assert {bars.shape.code for bars in result.bar_sets if bars.role == "main"} == {"99"}
    assert len({bars.shape.mark for bars in result.bar_sets if bars.role == "main"}) == 1
    assert "owed.footing" in codes(result)
    assert not clashes(rods(result, ends_only=True))


def test_a_precast_column_has_straight_bars_from_end_to_end():
    lifts = [column(Rectangle(b=400, h=400), n, foot, precast=True) for n, foot in ((2400, 0), (300, 3000))]
    lower, upper = design_stack(Stack(columns=lifts), SITE)
    assert lower.bars == upper.bars != design_column(lifts[1]).bars
    assert all("owed.precast-connections" in codes(result) and result.status == "pass" for result in (lower, upper))
    ends = {(line[0, 2], line[-1, 2], len(line)) for _, line in uprights([lower, upper])}
    assert ends == {(30, 30 + 5925, 2)}
    levels = sorted(line[0, 2] for result in (lower, upper) for role, _, line in rods(result) if role == "link")
    assert max(np.diff(levels)) <= max(zone.pitch for zone in lower.links.zones)
    assert levels[-1] > 5700


def test_for_the_site_like_bars_have_one_mark_and_links_have_the_tails_of_bs_8666():
    stack = detailed([lift(count=12, bar=16), lift(count=12, bar=16, foot=3000, joint_depth=300)], SITE)
    for result in stack:
        assert len({bars.shape.mark for bars in result.bar_sets if bars.role == "main"}) == 1
        for links in (bars for bars in result.bar_sets if bars.role in ("link", "tie")):
            assert links.shape.legs[0] >= 90 + 16 + 8
            assert set(np.diff(links.levels)[:-1]) == {150, 250}


@pytest.mark.parametrize("seed", range(4))
def test_legs_for_the_site_are_in_steps_of_5_mm_and_true_to_the_bar(seed):
    for column in detail_stack(random_stack(random.Random(seed)), Settings()):
        for shape in (bars.shape for bars in column.bar_sets):
            assert all(size % 5 == 0 for size in (*shape.legs, *shape.dimensions))
            if shape.code == "11":
                corners = [math.dist(a, b) + shape.diameter / 2 for a, b in pairwise(shape.path)]
                assert shape.legs == pytest.approx(corners, abs=2.6)
