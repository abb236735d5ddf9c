"""An approved cage stays for as long as it passes."""

import random
import tomllib

import pytest
import tomli_w
from pydantic import ValidationError

from poteau import Column, LoadCase, Rectangle, Settings, design_column
from poteau.contracts.cage import Cage, steel_area
from poteau.contracts.column import Placement, Stack
from poteau.contracts.section import Circle
from poteau.design.stack import design_stack
from poteau.detailing.kept_cages import kept_cages
from poteau.example.write_example import write_example
from poteau.stages.design_model import design_model, gather
from poteau.stages.import_model import import_model

KEPT, REPLACED = "review.cage-kept", "review.cage-replaced"


def column(n=2600, my=60, v=0, **fields):
    loads = [LoadCase(kind="ULS", n_kN=n, my_top_kNm=my, my_bottom_kNm=my, vz_kN=v)]
    given = {"global_id": "a", "section": Rectangle(b=350, h=400), "length": 3200, "fck": 30}
    return Column(**given | fields, loads=loads)


def keeping(lifts, **settings):
    """Through a settings file, as the command line gets them."""
    kept = Settings(**settings, kept=kept_cages(lifts, "tower", 3))
    return Settings(**tomllib.loads(tomli_w.dumps(kept.model_dump(mode="json", exclude_unset=True, exclude_none=True))))


def codes(result):
    return {finding.code: finding for finding in result.findings}


@pytest.fixture(scope="module")
def approved():
    return design_column(column())


def test_a_cage_stays_under_a_lighter_load_and_is_verified_under_that(approved):
    lighter = column(n=1500)
    result, alone = design_column(lighter, keeping([approved])), design_column(lighter)
    assert (result.status, result.bars, result.links) == ("pass", approved.bars, approved.links)
    assert steel_area(alone.bars) < steel_area(result.bars) and KEPT in codes(result)
    drawn = design_column(lighter.model_copy(update={"drawn": Cage(bars=approved.bars, links=approved.links)}))
    assert result.utilisation == pytest.approx(drawn.utilisation, abs=2e-3) and result.utilisation < 0.9


@pytest.mark.parametrize(
    ("changed", "settings", "why"),
    [
        (column(n=3100), {}, "every check"),
        (column(v=260), {}, "every check"),
        (column(fck=20), {}, "every check"),
        (column(section=Rectangle(b=400, h=400)), {}, "section"),
        (column(), {"materials": {"cover": 45}}, "cover"),
        (column(), {"bars": {"diameters": [18, 22]}}, "stock"),
    ],
)
def test_a_cage_that_no_longer_serves_is_designed_anew_and_says_so(approved, changed, settings, why):
    result, alone = (
        design_column(changed, keeping([approved], **settings)),
        design_column(changed, Settings(**settings)),
    )
    assert (result.status, result.bars, result.links) == (alone.status, alone.bars, alone.links)
    assert why in codes(result)[REPLACED].message and KEPT not in codes(result)


def test_a_kept_cage_must_last_the_fire():
    deep = {"materials": {"cover": 45}}
    first = design_column(column(), Settings(**deep))
    result = design_column(column(), keeping([first], **deep, fire={"resistance": 180}))
    assert REPLACED in codes(result) and result.bars != first.bars and result.fire.utilisation <= 1


def test_a_kept_cage_passes_only_where_it_would_if_it_were_drawn():
    draw, outcomes = random.Random(15), set()
    for _ in range(12):
        section = draw.choice([Rectangle(b=300, h=450), Rectangle(b=400, h=400), Circle(diameter=450)])
        n, my = draw.uniform(1800, 2700), draw.uniform(20, 110)
        first = design_column(column(n, my, section=section))
        later = column(n * draw.uniform(0.7, 1.25), my * draw.uniform(0.7, 1.3), section=section)
        kept = KEPT in codes(design_column(later, keeping([first])))
        drawn = design_column(later.model_copy(update={"drawn": Cage(bars=first.bars, links=first.links)}))
        assert kept == (drawn.utilisation <= 1)
        outcomes.add(kept)
    assert outcomes == {True, False}


def test_unequal_faces_stay_only_while_they_are_allowed():
    unequal, bent = {"code": "bael", "bael": {"unequal_faces": True}}, column(300, 230)
    first = design_column(bent, Settings(**unequal))
    (face,) = (finding for finding in first.findings if "face" in finding.values)
    again = design_column(bent, keeping([first], **unequal))
    assert again.bars == first.bars and face in again.findings
    assert "unequal" in codes(design_column(bent, keeping([first], code="bael")))[REPLACED].message
    assert REPLACED in codes(design_column(column(300, -230), keeping([first], **unequal)))


def test_columns_that_share_a_global_id_keep_their_own_cages():
    twins = [column(n, placement=Placement(origin=(n, 0, 0))) for n in (1000, 2900)]
    first = [design_column(twin) for twin in twins]
    again = [design_column(twin, keeping(first)) for twin in twins]
    assert [lift.bars for lift in again] == [lift.bars for lift in first] and first[0].bars != first[1].bars


def test_bars_that_a_rule_gives_win_and_an_edited_cage_is_refused(approved):
    ruled = design_column(column(), keeping([approved], rules=[{"global_id": "a", "bars": "8HA25"}]))
    assert [bar[2] for bar in ruled.bars] == [25] * 8
    edited = keeping([approved]).model_dump()
    edited["kept"]["cages"][0]["cage"]["legs"] = (6, 6)
    with pytest.raises(ValidationError, match="has been edited"):
        Settings(**edited)


def test_a_precast_piece_gives_up_a_kept_cage_for_that_of_its_other_lift():
    def piece(lower):
        lifts = [
            column(n, step_id=1, lift=at, precast=True, placement=Placement(origin=(0, 0, 3200 * at)))
            for at, n in enumerate((lower, 800))
        ]
        return Stack(columns=lifts)

    again = design_stack(piece(3100), keeping(design_stack(piece(1500), Settings())))
    assert [lift.status for lift in again] == ["pass", "pass"] and again[0].bars == again[1].bars
    assert all(REPLACED in codes(lift) for lift in again)


@pytest.mark.parametrize("more", [{}, {"fire": {"resistance": 90}}, {"seismic": {"rules": "rpa99", "zone": "I"}}])
def test_the_same_building_keeps_every_bar(tmp_path, more):
    model, loads, file = write_example(tmp_path, bays=(1, 1), storeys=3)
    given = tomllib.loads(file.read_text()) | more
    imported = import_model(model, [loads], Settings(**given))

    def designed(settings):
        return gather("", (), design_model(imported, settings, workers=1), settings).columns

    first = designed(Settings(**given))
    again = designed(keeping(first, **given))
    assert all(KEPT in codes(lift) for lift in again)
    assert [(lift.cage_type, lift.bar_sets) for lift in again] == [(lift.cage_type, lift.bar_sets) for lift in first]
