import pytest

from poteau.contracts.settings import Settings
from poteau.stages.import_model import import_model
from tests.unit.takedown.site import POST, G, Q

AREAS = {"A": 3, "B": 6, "C": 3, "1": 3, "2": 6, "3": 3}
NAMES = [f"{i}{j}-{storey}" for i in "ABC" for j in "123" for storey in range(3)]


def rows(form, floors=lambda storey: 3 - storey):
    """Plain tributary loads on two bays of 6 m each way."""
    found = {}
    for name in NAMES:
        area, n = AREAS[name[0]] * AREAS[name[1]], floors(int(name[-1]))
        g, q = n * (area * G + POST), n * area * Q
        cases = {"G": g, "Q": q} if form == "GQ" else {"ULS1": 1.35 * g + 1.5 * q, "ULS2": g + 0.5 * q}
        found |= {(name, case): force for case, force in cases.items()}
    return found


def run(site, forces):
    table = site.path.with_name("loads.csv")
    table.write_text("column,case,N [kN]\n" + "".join(f"{n},{c},{f:.4f}\n" for (n, c), f in forces.items()))
    return site.run([table])


def flagged(lifts, *levels):
    return {
        name for name, lift in lifts.items() if any(f.level in levels and f.code[:6] == "loads." for f in lift.findings)
    }


@pytest.fixture
def frame(site):
    return site.grid([6000] * 2, [6000] * 2, 3)


@pytest.mark.parametrize("form", ["GQ", "ULS"])
def test_true_forces_raise_nothing_and_show_their_ratio(frame, form):
    lifts = run(frame, rows(form))
    assert not flagged(lifts, "blocking", "warning")
    # The estimate has 15 % more on the middle support of two spans.
    assert (lifts["A1-0"].load_ratio, lifts["B2-0"].load_ratio) == pytest.approx((1, 1 / 1.15), abs=0.01)


@pytest.mark.parametrize("form", ["GQ", "ULS"])
def test_meganewtons_and_one_floor_each_are_blocking(frame, form):
    assert flagged(run(frame, {key: n / 1000 for key, n in rows(form).items()}), "blocking") == set(NAMES)
    withheld = flagged(run(frame, rows(form, lambda storey: 1)), "blocking")
    assert withheld == {name for name in NAMES if name[-1] != "2"}


@pytest.mark.parametrize(("form", "case"), [("GQ", "G"), ("GQ", "Q"), ("ULS", "ULS1"), ("ULS", "ULS2")])
@pytest.mark.parametrize("factor", [0.1, 10])
def test_one_wrong_row_is_pointed_out_on_its_column_alone(frame, form, case, factor):
    forces = rows(form)
    forces["B1-1", case] *= factor
    assert flagged(run(frame, forces), "blocking", "warning") == {"B1-1"}


def test_a_column_given_its_neighbours_forces_is_an_outlier(frame):
    forces = rows("GQ")
    for case in "GQ":
        forces["A1-0", case] = forces["B1-0", case]
    found = [f.code for f in run(frame, forces)["A1-0"].findings if f.level != "note"]
    assert found == ["loads.heavier-than-peers", "analysis.not-braced"]


def test_a_force_in_properties_below_the_weight_of_a_lone_column_is_blocking(site):
    site.pset(site.post("C", 0, 0), "Poteau_Loads", {"G N [kN]": 1.85})
    (lift,) = site.run().values()
    assert lift.load_ratio is None and [f.values for f in lift.findings if f.blocking] == [{"given": 1.85, "weight": 7}]


@pytest.mark.parametrize(("side", "blocked"), [(200, False), (400, True)])
def test_a_tie_column_in_masonry_may_carry_little(site, side, blocked):
    site.pset(site.post("T", 0, 0, b=side, h=side), "Poteau_Loads", {"G N [kN]": 20})
    site.slab(-2500, -2500, 2500, 2500), site.wall((-2500, 0), (2500, 0), material="Brick")
    assert bool(flagged(site.run(), "blocking")) == blocked


@pytest.mark.parametrize("loaded", ["", "first", "second", "first second"])
def test_a_column_drawn_twice_is_named_once_and_designed_once(site, loaded):
    site.slab(-2000, -2000, 2000, 2000)
    for name in ("first", "second"):
        post = site.post(name, 0, 0)
        if name in loaded:
            site.pset(post, "Poteau_Loads", {"G N [kN]": 500})
    first, second = (site.run()[name] for name in ("first", "second"))
    assert first.excluded is None and first.load_source == ("properties" if loaded else "takedown")
    assert [f.code for f in second.excluded.findings] == ["column.duplicate"] and "'first'" in second.excluded.reason


@pytest.mark.corpus
@pytest.mark.parametrize(
    ("model", "table"),
    [
        ("reference/buildings/transfer.ifc", "cases/loads/transfer.csv"),
        ("reference/buildings/core.ifc", "cases/loads/core.csv"),
        ("corpus/ifc/revit2017-cn-10-storey-frame.ifc", "corpus/tables/revit2017-cn-10-storey-frame.loads.csv"),
    ],
)
def test_analysed_forces_raise_no_doubt_about_their_loads(shared, model, table):
    settings = Settings.model_validate({"analysis": {"method": "takedown"}, "stability": {"braced": True}})
    lifts = [c for stack in import_model(shared / model, [shared / table], settings).stacks for c in stack.columns]
    assert all(lift.load_source == "table" and lift.load_ratio for lift in lifts)
    assert not flagged(dict(enumerate(lifts)), "blocking")
