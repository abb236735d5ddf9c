"""Concrete that is drawn as a column, and may be cladding, takes no load from the true column."""

import pytest

from poteau.contracts.settings import Settings
from poteau.stages.import_model import import_model
from tests.unit.takedown.site import Q, Site, q

BAYS, WHOLE = [6000, 6000], 36 * Q
"""The middle column's plain share of the imposed load, before any continuity."""


def marked(site, post):
    site.pset(post, "Pset_ColumnCommon", {"LoadBearing": ("IfcBoolean", True)})


@pytest.mark.parametrize(
    ("places", "own"),
    [
        ([6220], {"b": 140, "h": 600}),
        ([8800], {"b": 80, "h": 600}),
        ([5400, 6600], {}),
        ([9000], {"name": "Habillage béton"}),
        ([9000], {"material": "Concrete cladding"}),
        ([7800], {"material": "White concrete"}),
        ([6400], {"material": "White concrete", "b": 400, "h": 400}),
    ],
    ids=["panel", "lone panel", "both sides", "named", "material", "well clear", "larger"],
)
@pytest.mark.parametrize("mark", [False, True])
def test_it_relieves_no_column(site, places, own, mark):
    site.grid(BAYS, BAYS)
    for x in places:
        post = site.post(**{"name": "Other", "x": x, "y": 6000, "high": 2800} | own)
        if mark:
            marked(site, post)
    assert q(site.run()["B2-0"]) >= WHOLE


def test_where_either_of_two_could_be_the_column_each_carries_the_whole_load(site):
    site.post("Plain", 0, 0), site.slab(-3000, -3000, 3000, 3000)
    marked(site, site.post("Marked", 350, 0, material="White concrete"))
    assert [q(lift) for lift in site.run().values()] == pytest.approx([WHOLE] * 2, rel=0.005)
    lifts = site.run(rules=[{"name": name, "bearing": True} for name in ("Plain", "Marked")])
    assert sum(map(q, lifts.values())) == pytest.approx(WHOLE, rel=0.005)


def test_it_may_be_in_another_file(site, tmp_path):
    (tmp_path / "more").mkdir()
    other = Site(tmp_path / "more")
    other.post("Other", 6400, 6000, high=2800, material="White concrete")
    settings = Settings(analysis={"method": "takedown"})
    model = import_model(site.grid(BAYS, BAYS).write(), [], settings, [other.write()])
    assert q(next(s.columns[0] for s in model.stacks if s.columns[0].name == "B2-0")) >= WHOLE
