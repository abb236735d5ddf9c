"""A lift that grows inwards from the façade no longer stands on the axis of the one above."""

import pytest

from poteau import Column, LoadCase, Rectangle
from poteau.contracts.column import Placement, Stack
from poteau.contracts.resize import Resize
from poteau.structure.resizing import with_added_weight

OLD, NEW = Rectangle(b=300, h=300), Rectangle(b=400, h=300)


def stack(source="table", upper_shift=None):
    loads = (LoadCase(kind="G", n_kN=1000, mz_top_kNm=-10), LoadCase(kind="Q", n_kN=200, mz_top_kNm=5))
    lifts = []
    for foot, shift in ((0, (50, 0)), (3000, upper_shift)):
        resize = shift and Resize(before=OLD, after=NEW, shift=shift)
        shape = {"section": NEW if shift else OLD, "length": 3000, "placement": Placement(origin=(0, 0, foot))}
        lifts.append(Column(**shape, resize=resize, loads=loads, load_source=source))
    return Stack(columns=tuple(lifts))


def test_the_two_lifts_share_the_whole_moment_by_their_stiffness_and_it_adds_to_the_old():
    ((lower, upper),) = (own.columns for own in with_added_weight([stack()]))
    # 1,000 kN × 50 mm = 50 kNm, and the stiffnesses are as 400³ to 300³: 64 to 27.
    assert lower.loads[0].mz_top_kNm == pytest.approx(-10 - 50 * 64 / 91, abs=1e-3)
    assert lower.loads[1].mz_top_kNm == pytest.approx(5 - 10 * 64 / 91, abs=1e-3)
    assert abs(upper.loads[0].mz_bottom_kNm) >= 50 * 27 / 91
    assert all(case.my_top_kNm == case.my_bottom_kNm == 0 for lift in (lower, upper) for case in lift.loads)
    assert "section.offset" in [finding.code for finding in upper.findings]


def test_it_is_added_once():
    once = with_added_weight([stack()])
    assert with_added_weight(once) == once


@pytest.mark.parametrize("same", [stack(upper_shift=(50, 0)), stack(source="analysis")])
def test_nothing_is_added_where_both_move_alike_or_the_analysis_has_seen_it(same):
    lower = with_added_weight([same])[0].columns[0]
    assert lower.loads[0].mz_top_kNm == -10
