"""The sheets, read as a fixer reads them: from a column's place to its bars."""

import csv
import io
import re
from itertools import combinations

import pytest
import shapely

from poteau.contracts.footing import Footing
from poteau.contracts.resize import Resize
from poteau.contracts.results import Results
from poteau.contracts.section import Circle, Rectangle
from poteau.contracts.settings import Settings
from poteau.detailing.detail_stack import detail_stack
from poteau.detailing.names import named
from poteau.documents.assumptions import owed
from poteau.documents.drawings.sheets import sheets
from poteau.documents.schedule_csv import schedule_csv
from poteau.documents.schedule_xlsx import schedule_xlsx
from poteau.documents.sketch.marks import BUBBLE, Dimension, Disc, Label, Line, bounds, chain, explode, strokes
from poteau.documents.sketch.section import section_marks
from poteau.language import Words
from tests.support.cages import TEE, lift
from tests.support.documents import read_workbook


def stack(number, low=0, height=3000, **fields):
    place = {"name": f"P{number}", "stack": number, "step_id": number, **fields}
    lower = lift(foot=low, length=height - low, storey="Ground", **place)
    return detail_stack([lower, lift(foot=height, storey="First", **place)], Settings())


def labels(sheet):
    return [mark for mark in strokes(sheet.marks) if isinstance(mark, Label)]


def said(drawn, kind):
    return " ".join(label.text for sheet in drawn if sheet.subject.startswith(kind) for label in labels(sheet))


@pytest.fixture(scope="module")
def uneven():
    """Thirty stacks of one type, no two of a height, and one that is round."""
    lifts = [each for n in range(1, 31) for each in stack(n, height=2700 + 100 * n)]
    results = Results(columns=named([*lifts, *stack(31, low=-500, section=Circle(diameter=400), count=6, cover=35)]))
    return results, list(sheets(results, Words("en")))


def test_every_column_has_its_own_bars_on_a_sheet_which_leads_to_its_elevation(uneven):
    results, drawn = uneven
    found, storey = {}, None
    for sheet in (sheet for sheet in drawn if sheet.subject.startswith("Bars by column")):
        own = []
        for label in (label for label in labels(sheet) if 42 < label.at.imag < 271):
            if label.text in ("Ground", "First"):
                storey = label.text
            elif label.at.real < 20:
                own = [] if label.text.startswith("P") and (not own or own[-1][0] > 20) else own
                for names, number in re.findall(r"([^;\[]+)\s\[(\d+)\]", label.text):
                    for first, last in re.findall(r"P(\d+)(?: to P(\d+))?", names):
                        for n in range(int(first), int(last or first) + 1):
                            found[f"P{n}", storey] = own
                            assert re.search(rf"\bP{n}\b", said([drawn[int(number) - 1]], "Stack elevations"))
                own.append((label.at.real, ""))
            else:
                own.append((label.at.real, label.text))
    for column in results.columns:
        text = " ".join(text for _, text in found[column.name, column.storey])
        listed = re.findall(r"\((\d+)\)\s+(\d+)Ø(\d+)\s+L = (\d+)", text)
        bars = [
            (b.shape.mark, b.shape.diameter, b.shape.cutting_length) for b in column.bar_sets for _ in range(b.count)
        ]
        assert sorted((m, int(d), int(size)) for m, n, d, size in listed for _ in range(int(n))) == sorted(bars)


def test_a_type_sheet_says_how_many_of_its_columns_are_not_as_drawn(uneven):
    results, drawn = uneven
    name = results.columns[0].cage_type
    count = sum(column.cage_type == name for column in results.columns)
    (sheet,) = (sheet for sheet in drawn if sheet.name == name)
    assert count == 60
    assert "30 of them are not as drawn" in said([sheet], "")


def test_types_that_differ_in_cover_alone_read_differently():
    drawn = list(sheets(Results(columns=named([*stack(1), *stack(2, cover=40)])), Words("en")))
    assert {"30", "40"} == set(re.findall(r"cover (\d+)", said(drawn, "Column schedule")))
    assert len({sheet.subject.split("–")[1] for sheet in drawn if sheet.subject.startswith("Cage type")}) == 2


def test_a_storey_whose_columns_start_at_several_levels_is_not_given_one(uneven):
    assert "-0.500 to +0.000" in said(uneven[1], "Column schedule")


def test_the_figures_of_a_ring_say_what_they_are(uneven):
    assert re.search(r"Ø330 lap \d+", said(uneven[1], "Bending list"))


def test_the_texts_of_a_chain_do_not_run_into_each_other():
    stations = [level / 50 * 1j for level in (0, 50, 800, 2825, 3825, 3925, 4000)]
    dimensions = chain(stations, 6, 50, ["", "6 × 125 = 750", "9 × 225 = 2025", "8 × 125 = 1000"])
    for (a, b), (c, d) in combinations((bounds([explode(dimension)[-1]]) for dimension in dimensions), 2):
        assert b.real <= c.real + 0.3 or d.real <= a.real + 0.3 or b.imag <= c.imag or d.imag <= a.imag


@pytest.mark.parametrize(
    ("section", "count", "bar"),
    [
        (Rectangle(b=140, h=400), 4, 12),
        (Rectangle(b=600, h=600), 28, 20),
        (Circle(diameter=450), 12, 16),
        (TEE, 12, 25),
    ],
)
def test_no_mark_hides_steel_or_another_mark_and_each_points_to_its_own_bar(section, count, bar):
    column, _ = detail_stack([lift(section, count, bar), lift(section, 4, 12, foot=3000)], Settings())
    marks = section_marks(column, 10, {bars.shape.mark: bars.shape.mark for bars in column.bar_sets})
    steel = shapely.union_all(
        [shapely.LineString([(p.real, p.imag) for p in m.points]) for m in marks if getattr(m, "width", 0)]
        + [shapely.Point(y / 10, z / 10).buffer(d / 20) for y, z, d in column.bars]
    )
    tagged = [
        (leader.points[0], bubble, label.text)
        for leader, bubble, label in zip(marks, marks[1:], marks[2:], strict=False)
        if isinstance(bubble, Disc) and bubble.radius == BUBBLE and isinstance(label, Label)
    ]
    assert {tag for _, _, tag in tagged} == {bars.shape.mark for bars in column.bar_sets if bars.role != "starter"}
    assert all(steel.distance(shapely.Point(b.centre.real, b.centre.imag)) > BUBBLE for _, b, _ in tagged)
    assert all(abs(a.centre - b.centre) >= 2 * BUBBLE for (_, a, _), (_, b, _) in combinations(tagged, 2))
    main = {complex(*at[1:3]) / 10: b.shape.mark for b in column.bar_sets if b.role == "main" for at in b.positions}
    pointed = [(min(main, key=lambda at: abs(at - tip)), tag) for tip, _, tag in tagged if tag in main.values()]
    assert all(main[at] == tag for at, tag in pointed)
    assert len(pointed) == (len(main) if len(set(main.values())) > 1 else 1)


def test_the_dimensions_of_a_section_add_up_in_whole_millimetres():
    column = lift(Rectangle(b=300, h=300), 12, 16, 6)
    *parts, whole = (m.figure for m in section_marks(column, 5) if isinstance(m, Dimension) and m.side == 1j)
    assert (sum(parts), whole, len(parts)) == (300, 300, 5)
    assert parts == parts[::-1] == [round(part) for part in parts]


def test_a_cage_of_many_marks_keeps_its_text_at_full_size():
    footing = Footing(depth=900, outline=Rectangle(b=2000, h=2000).rings[0])
    lifts = [lift(Rectangle(b=600, h=600), 28, 25, between=20, footing=footing), lift(bar=16, count=8, foot=3000)]
    results = Results(columns=named(detail_stack(lifts, Settings())))
    (sheet,) = (sheet for sheet in sheets(results, Words("en")) if sheet.name == results.columns[0].cage_type)
    assert len(results.columns[0].bar_sets) > 6 and sheet.scales[0] == 25
    assert min(label.height for label in labels(sheet) if label.at.real < 180) >= 1.5


def test_starters_are_set_out_for_every_column_and_not_only_the_one_that_is_drawn():
    odd = detail_stack(
        [lift(name="P3", stack=3), lift(Rectangle(b=200, h=200), bar=12, foot=3000, stack=3, name="P3")], Settings()
    )
    drawn = list(sheets(Results(columns=named([*stack(1), *stack(2), *odd])), Words("en")))
    (starters,) = (b for b in odd[0].bar_sets if b.role == "starter" and b.positions[0][0] > 0)
    from_face = round(200 + min(y for _, y, _, _ in starters.positions))
    number, detail = re.search(r"Detail (\d) – Bars above the floor(.*?)(?:Detail|$)", said(drawn, "Bar pos")).groups()
    assert "P3" in detail and "P1" not in detail and f" {from_face} " in detail
    assert re.search(rf"Details: [\d, ]*{number}", said(drawn, "Stack elevations"))


@pytest.mark.parametrize(("language", "warning"), [("en", "RESIZED"), ("fr", "MODIFIÉ")])
def test_every_sheet_that_places_a_resized_column_says_so(language, warning):
    resize = Resize(before=Rectangle(b=300, h=300), after=Rectangle(b=400, h=400), shift=(50, 0), by="remedy")
    results = Results(columns=named([*stack(1), *stack(2, resize=resize)]))
    first, plan, *placing, _details, _bending, cage = sheets(results, Words(language))
    for sheet in (first, *placing, cage):
        alerts = " ".join(label.text for label in labels(sheet) if label.pen == "alert")
        assert warning in alerts and "300×300" in alerts, sheet.subject
        assert sheet in placing or re.search(r"50 mm \w+ X.*? Y\. \[P2 \(Ground\), P2 \(First\)\]", alerts)
    texts = [label.text for label in labels(plan)]
    assert texts[texts.index("P2") + 2] == "400×400" and texts.count("400×400") == 1
    assert sum(warning in str(row) for rows in read_workbook(schedule_xlsx(results, language)).values() for row in rows)


def test_the_site_is_not_told_to_build_a_resized_column_that_has_no_pass():
    resize = Resize(before=Rectangle(b=300, h=300), after=Rectangle(b=400, h=400), by="remedy")
    failed = lift(resize=resize).model_copy(update={"status": "fail"})
    text = said(sheets(Results(columns=[failed]), Words("en")), "Columns: general notes")
    assert "RESIZED to 400×400, and still has no pass" in text and "build it" not in text


def test_an_elevation_carries_the_concrete_on_to_a_floor_that_the_model_stops_short_of():
    lifts = detail_stack([lift(gap_above=450, stack=1)], Settings())
    (sheet,) = (s for s in sheets(Results(columns=named(lifts)), Words("en")) if "Stack elevations" in s.subject)
    dashed = [m.points[1] - m.points[0] for m in sheet.marks if isinstance(m, Line) and m.pen == "hidden"]
    assert [run for run in dashed if run.imag] == pytest.approx([450j / 50] * 2)


def test_a_precast_column_is_given_no_lap():
    lifts = detail_stack([lift(precast=True, stack=1), lift(precast=True, foot=3000, lift=1, stack=1)], Settings())
    assert not re.search(r"(?i)(lap|projection) \d", said(sheets(Results(columns=named(lifts)), Words("en")), ""))


def test_starters_for_the_lift_above_are_told_from_those_of_the_foundation():
    lifts = detail_stack([lift(bar=16, stack=1), lift(bar=20, foot=3000, stack=1)], Settings())
    drawn = list(sheets(Results(columns=named(lifts)), Words("en")))
    assert re.findall(r"(\d+Ø\d+)\s+L = \d+, at the head", said(drawn, "Bars by column")) == ["4Ø20"]
    assert re.findall(r"Starters, at the head \d+ (\d+Ø\d+)", said(drawn, "Stack elevations")) == ["4Ø20"]


def test_an_elevation_warns_of_what_is_not_detailed_and_is_not_shared_with_a_stack_that_is_whole():
    precast = detail_stack([lift(precast=True, stack=1)], Settings())[0]
    lower, upper = stack(2)
    lacking = lower.model_copy(update={"findings": (*lower.findings, *owed(precast))})
    whole = [column.model_copy(update={"findings": ()}) for column in stack(1)]
    text = said(sheets(Results(columns=named([*whole, lacking, upper])), Words("en")), "Stack elevations")
    assert "Also" not in text
    assert "Not detailed in full" in text.split("P2, 1:50")[1]
    assert "Not detailed in full" not in text.split("P2, 1:50")[0]


def test_an_elevation_says_where_the_main_bars_of_a_lift_come_from():
    lifts = detail_stack([lift(precast=True, stack=1), lift(precast=True, foot=3000, lift=1, stack=1)], Settings())
    text = said(sheets(Results(columns=named(lifts)), Words("en")), "Stack elevations")
    assert text.count("The main bars of the lift below run through.") == 1


def test_the_schedule_keeps_a_name_that_is_the_same_in_any_run():
    def rows(lifts):
        table = csv.DictReader(io.StringIO(schedule_csv(Results(columns=named(lifts))).decode()))
        return [(row["mark"], row["digest"]) for row in table if row["column"] == "P2"]

    (marks, digests), (others, same) = (
        zip(*rows(lifts), strict=True) for lifts in (stack(2), [*stack(1, low=-500, bar=16), *stack(2)])
    )
    assert marks != others
    assert set(digests) == set(same) == {bars.shape.mark for column in stack(2) for bars in column.bar_sets}


def test_lifts_that_share_a_stack_and_a_storey_have_key_plans_of_their_own():
    place = {"name": "P1", "stack": 1, "storey": "Hall"}
    lifts = detail_stack([lift(bar=25, **place), lift(bar=16, foot=3000, **place)], Settings())
    drawn = list(sheets(Results(columns=named(lifts)), Words("en")))
    assert all("Hall / lift 2" in said(drawn, kind) for kind in ("Column schedule", "Stack elevations"))
    plans = [sheet for sheet in drawn if "Key plan" in sheet.subject]
    assert [sheet.subject for sheet in plans] == ["Key plan – Hall", "Key plan – Hall / lift 2"]
    assert [re.findall(r"P1 (T\d)", said([sheet], "")) for sheet in plans] == [["T1"], ["T2"]]
