import cmath
import math

import ifcopenshell
import pytest

from poteau.contracts.results import Results
from poteau.contracts.section import Circle
from poteau.contracts.settings import Settings
from poteau.detailing.detail_stack import detail_stack
from poteau.documents.schedule_bvbs import bvbs_record, checksum, schedule_bvbs
from poteau.stages.write_outputs import write_outputs
from tests.support.annotated import quantities
from tests.support.cages import lift
from tests.support.documents import bvbs_mass, random_results, read_bvbs

GUIDELINE = (
    "BF2D@HjTestPDF@r417@ia@p1@l1000@n10@e0.888@d12@gB500A@s48@v@Gl400@w90@l600@w0@C72@",
    "BF2D@HjTestPDF@r417@ia@p1@l800@n10@e0.710@d12@gB500A@s48@v@Gl100@w180@l600@w180@l100@w0@C71@",
    "BF2D@HjTestPDF@r417@ia@p1@l1224@n10@e1.087@d12@gB500A@s48@v@Gl100@w90@l300@w45@l424@w-45@l300@w-90@l100@w0@C82@",
    "BF2D@HjTestPDF@r417@ia@p1@l1428@n10@e1.268@d12@gB500A@s48@v@Gl400@w0@r400@w90@w0@l400@w0@C79@",
    "BFWE@HjTestPDF@r417@ia@p1@l32856@n10@e29.176@d12@gB500A@s48@v@Gl340@w90@l340@w90@l340@w90@l340@w90@n6@g100@n12@g200"
    "@n6@g100@C69@",
    "BFWE@HjTestPDF@r417@ia@p1@l45398@n10@e40.313@d12@gB500A@s48@v@Gr300@w360@n6@g100@n12@g200@n6@g100@C69@",
)


@pytest.mark.parametrize("line", GUIDELINE)
def test_the_guidelines_examples_are_reproduced(line):
    header, geometry = line[6 : line.index("@C")].split("@G")
    fields = [(f[0], f[1:]) for f in header.split("@")], [(f[0], float(f[1:])) for f in geometry.split("@")]
    assert bvbs_record(*fields, group=line[:4]) == line


def test_the_guidelines_checksum():
    assert checksum("abcde@C") == 78


def links_of(column, **settings):
    records = read_bvbs(
        schedule_bvbs(Results(columns=detail_stack([column], Settings(bars={"aim": "lightest"}, **settings))))
    )
    return next(record for record in records if record[0]["d"] == "8")


def test_a_link_has_outer_legs_and_its_true_mass():
    header, geometry, _ = links_of(lift())
    legs, bends = [104, 340, 340, 340, 340, 104], [135, 90, 90, 90, 135, 0]
    assert geometry == [field for leg, bend in zip(legs, bends, strict=True) for field in (("l", leg), ("w", bend))]
    assert (header["l"], header["s"], header["g"]) == ("1568", "32", "B500B")
    assert float(header["e"]) == pytest.approx(1.5165 * 0.3946, abs=0.001)  # 1516.5 mm along the centre line


def test_a_ring_is_one_arc_of_its_inner_radius_that_goes_on_by_its_lap():
    header, ((_, radius), (_, sweep), last), _ = links_of(lift(Circle(diameter=400), 6))
    assert float(header["l"]) == pytest.approx(radius * math.radians(sweep), abs=0.5)  # As in the guideline's arc.
    assert (radius, last) == (200 - 30 - 8, ("w", 0))
    assert math.radians(sweep - 360) * (radius + 4) == pytest.approx(50 * 8, abs=3)


def test_a_seismic_ring_is_an_arc_between_two_hooks():
    header, geometry, _ = links_of(lift(Circle(diameter=400), 6), seismic={"rules": "rpa2024", "zone": "IV"})
    assert geometry == [("l", 104), ("w", 135), ("r", 162), ("w", 360 + 60), ("w", 135), ("l", 104), ("w", 0)]
    assert (header["s"], header["l"]) == ("32", str(round(2 * 104 + 162 * math.radians(420))))


@pytest.mark.parametrize(("aim", "rounding"), [("lightest", 0), ("site", 2)])
@pytest.mark.parametrize("seed", range(4))
def test_a_machine_that_follows_the_geometry_makes_the_scheduled_bar(seed, aim, rounding):
    """For the site, each leg is given to the nearest 5 mm."""
    results = random_results(seed, aim=aim)
    shapes = {bars.shape.mark: bars.shape for column in results.columns for bars in column.bar_sets}
    content = schedule_bvbs(results)
    assert bvbs_mass(content) == pytest.approx(sum(column.steel_kg or 0 for column in results.columns), rel=1e-3)
    for header, geometry, _ in read_bvbs(content):
        if geometry[0][0] == "r":
            continue
        legs, bends = ([value for _, value in geometry[start::2]] for start in (0, 1))
        d, r = float(header["d"]), float(header["s"]) / 2
        turns = [math.radians(abs(bend)) for bend in bends]
        saved = sum(2 * (r + d) * math.tan(min(turn, math.pi / 2) / 2) - (r + d / 2) * turn for turn in turns)
        assert float(header["l"]) == sum(legs)
        assert sum(legs) - saved == pytest.approx(shapes[header["p"]].cutting_length, abs=3 + rounding * len(legs))
        if shapes[header["p"]].code == "26":
            assert cmath.rect(1, math.radians(sum(bends))) == pytest.approx(1)


def test_the_model_the_schedule_and_the_machine_weigh_the_same(building, sound, settings, tmp_path):
    write_outputs(building / "model.ifc", sound, tmp_path, settings, ["ifc", "schedule"])
    model = ifcopenshell.open(tmp_path / "annotated.ifc")
    modelled = sum(quantities(bar)["Weight"] for bar in model.by_type("IfcReinforcingBar"))
    assert bvbs_mass((tmp_path / "schedule.abs").read_bytes()) == pytest.approx(modelled, rel=1e-3)
    assert sum(column.steel_kg for column in sound.columns) == pytest.approx(modelled, rel=1e-3)


def test_names_break_no_record_and_storeys_stay_apart(awkward):
    drawings = {header["r"] for header, _, _ in read_bvbs(schedule_bvbs(awkward))}
    assert len(drawings) == len({column.storey for column in awkward.columns})
    assert {"a(at)b", "Etage"} <= {drawing[3:] for drawing in drawings}


def test_doubts_reach_the_bender(troubled):
    doubtful = {bars.shape.mark for bars in troubled.columns[2].bar_sets}
    marked = [record for record in read_bvbs(schedule_bvbs(troubled)) if record[0]["r"].startswith("PRELIMINARY")]
    assert {header["p"] for header, _, _ in marked} == doubtful
    assert all("Not detailed: the laps" in private for _, _, private in marked)
