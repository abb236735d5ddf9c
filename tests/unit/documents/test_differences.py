"""A difference between two revisions says what changed."""

import math
import random

import pytest

from poteau.contracts.actions import LoadCase
from poteau.contracts.column import Placement
from poteau.contracts.results import ColumnResult
from poteau.contracts.section import Polygon, Rectangle
from poteau.documents.revisions.differences import differences
from poteau.documents.revisions.titles import FIELD_TITLES

CORNERS = tuple((y, z, 16) for y in (-100, 100) for z in (-150, 150))
G, Q = LoadCase(kind="G", n_kN=820, my_top_kNm=12), LoadCase(kind="Q", n_kN=240)
COLUMN = ColumnResult(
    status="pass",
    section=Rectangle(b=300, h=400),
    placement=Placement(),
    loads=(G, Q),
    bars=(*CORNERS, (0, -150, 16), (0, 150, 16)),
)


def told(old, **changes):
    return {one.field: (one.before, one.after) for one in differences(old, old.model_copy(update=changes))}


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"bars": CORNERS}, ("6Ø16", "4Ø16")),
        (
            {"bars": (*CORNERS, (-100, 0, 16), (100, 0, 16))},
            ("6Ø16, 3 along b = 300 and 2 along h = 400", "6Ø16, 2 along b = 300 and 3 along h = 400"),
        ),
        (
            {"bars": (*CORNERS, (0, -150, 16), (0, 145, 16))},
            ("6Ø16, one Ø16 at y 0.0, z 150.0", "6Ø16, one Ø16 at y 0.0, z 145.0"),
        ),
        ({"loads": (Q, G.model_copy(update={"my_top_kNm": -12}))}, ("G: My top 12 kNm", "G: My top -12 kNm")),
        ({"loads": (G, Q, LoadCase(kind="W", name="North", n_kN=5))}, ("no North (W)", "North (W): N 5 kN")),
        ({"loads": (G, Q.model_copy(update={"unsigned": True}))}, ("Q: N 240 kN", "Q: N ± 240 kN")),
        ({"placement": Placement(y_axis=(0, 1, 0))}, ("b at 0° to X", "b at 90° to X")),
    ],
)
def test_a_change_is_told_in_the_detail_that_shows_it(changes, expected):
    assert list(told(COLUMN, **changes).values()) == [expected]


def test_order_and_noise_are_no_change():
    noisy = tuple((y + 0.01 * math.sin(n), z, size) for n, (y, z, size) in enumerate(reversed(COLUMN.bars)))
    assert told(COLUMN, bars=noisy, loads=(Q, G)) == {}


def test_two_outlines_of_one_size_are_told_by_a_corner():
    old, new = (Polygon(outline=((0, 0), (400, 0), (400, leg), (200, leg), (200, 400), (0, 400))) for leg in (200, 250))
    before, after = told(COLUMN.model_copy(update={"section": old}), section=new)["section"]
    assert before != after and before.startswith("polygon 400×400, a corner at")


def test_only_the_bent_bars_that_changed_are_named(sound):
    column = sound.columns[0]
    first, *others = column.bar_sets
    more = first.model_copy(update={"count": first.count + 1})
    before, after = told(column, bar_sets=(more, *others))["marks"]
    assert before.endswith(f"mm (mark {first.shape.mark})") and ";" not in before
    assert int(after.split()[0]) == int(before.split()[0]) + 1


def test_no_two_columns_differ_in_words_that_read_alike(sound, troubled):
    columns, chance = (*sound.columns, *troubled.columns), random.Random(1)
    found = [one for _ in range(200) for one in differences(*chance.sample(columns, 2))]
    assert {"loads", "marks", "bars", "position"} <= {one.field for one in found}
    assert all(one.before != one.after for one in found)
    assert {one.field for one in found} <= {*FIELD_TITLES, "status", "withheld"}
