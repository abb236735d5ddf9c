"""What openings take from a wall's weight, and the signs of a support that was never drawn."""

import pytest

from tests.unit.takedown.site import g

WALL, GLASS = 25 * 0.2, 1.0
"""In kN/m² of face."""


def blocked(lifts, code):
    return {name for name, lift in lifts.items() if any(f.code == code and f.blocking for f in lift.findings)}


def carried(site):
    lifts = site.run()
    return g(lifts["A1-0"]), g(lifts["B1-0"])


@pytest.mark.parametrize(
    ("holes", "area"),
    [([(400, 0)], 2.0), ([(400, 0), (400, 0)], 2.0), ([(100, 80)], 0.0)],
    ids=["window", "drawn twice", "niche"],
)
def test_a_window_weighs_as_glazing(site, holes, area):
    site.grid([4000], [4000], beams=True)
    wall = site.wall((0, 0), (4000, 0), 3000, 6000)
    before = carried(site)
    for depth, y in holes:
        site.opening(wall, site.box(2000, depth, 4000, 5000, 2000, y))
    assert [a - b for a, b in zip(before, carried(site), strict=True)] == pytest.approx(
        [area * (WALL - GLASS) / 2] * 2, abs=0.05
    )


def test_an_opening_at_one_end_takes_no_more_from_the_other_than_the_lever_rule_does(site):
    site.grid([4000], [4000], beams=True)
    wall = site.wall((0, 0), (4000, 0), 3000, 6000)
    before = carried(site)
    site.opening(wall, site.box(2000, 400, 3000, 5000, 1000, 0))
    assert before[1] - carried(site)[1] == pytest.approx(4 * (WALL - GLASS) / 4, abs=0.05)


@pytest.mark.parametrize(
    ("thickness", "wall", "doubted"), [(160, False, True), (160, True, False), (350, False, False)]
)
def test_a_slab_that_spans_too_far_withholds_the_columns_around_it(site, thickness, wall, doubted):
    site.grid([14000, 5000, 5000], [5000], slabs=False).slab(0, 0, 24000, 5000, thickness=thickness)
    if wall:
        site.wall((7000, 0), (7000, 5000), high=2840)
    assert blocked(site.run(), "gap.span-too-long") == ({"A1-0", "A2-0", "B1-0", "B2-0"} if doubted else set())


@pytest.mark.parametrize(
    ("length", "girder", "doubted"), [(6000, False, True), (6000, True, False), (2500, False, False)]
)
def test_a_beam_that_ends_on_nothing_withholds_the_columns_that_its_support_would_load(site, length, girder, doubted):
    site.grid([6000, 6000], [3000, 3000], beams=False)
    site.post("Left", -6000, 0), site.post("Right", -6000, 6000), site.slab(-6000, 0, 0, 6000)
    site.beam((-length, 3000), (6000, 3000))
    if girder:
        site.beam((-6000, 0), (-6000, 6000))
    found = blocked(site.run(), "gap.beam-ends-on-nothing")
    assert found == ({"Left", "Right", "A1-0", "A2-0", "A3-0"} if doubted else set())
