import io
import math
import re
import shutil
import subprocess
from itertools import pairwise

import ezdxf
import ifcopenshell.api.project
import ifcopenshell.api.root
import ifcopenshell.api.unit
import pytest

from poteau.contracts.control import Control
from poteau.contracts.grid import GridAxis
from poteau.contracts.results import Results
from poteau.contracts.settings import Settings
from poteau.detailing.detail_stack import detail_stack
from poteau.documents.cage_types import cage_types, type_names
from poteau.documents.drawings import sheets as module
from poteau.documents.drawings.dxf import sheets_dxf
from poteau.documents.drawings.frame import PAPER
from poteau.documents.drawings.pdf import sheets_pdf
from poteau.documents.drawings.site import Site, stack_list
from poteau.documents.sketch.bars import plan_line
from poteau.documents.sketch.marks import Label, bounds, strokes
from poteau.ifc.setting_out import read_setting_out
from poteau.language import Words
from tests.support.cages import lift
from tests.support.documents import PRINTED, changed, random_results


def opened(results, language="en"):
    drawing = ezdxf.read(io.StringIO(sheets_dxf(list(module.sheets(results, Words(language)))).decode()))
    audit = drawing.audit()
    assert (audit.errors, audit.fixes) == ([], [])
    return drawing


def texts(drawing):
    found = drawing.modelspace().query("TEXT MTEXT")
    return [e.plain_text() if e.dxftype() == "TEXT" else e.plain_text(fast=False) for e in found]


def labels(sheet):
    return [mark.text for mark in strokes(sheet.marks) if isinstance(mark, Label)]


@pytest.fixture(scope="module")
def two_lifts():
    return Results(
        columns=detail_stack([lift(name="Low", stack=1), lift(name="High", foot=3000, link=10, stack=1)], Settings())
    )


def test_dimensions_measure_what_they_print(two_lifts):
    drawing, printed = opened(two_lifts), set()
    for dimension in drawing.modelspace().query("DIMENSION"):
        (label,) = dimension.get_geometry_block().query("TEXT")
        assert dimension.dxf.text.replace("<>", f"{dimension.get_measurement():.0f}") == label.dxf.text
        measured = dimension.get_measurement() * drawing.dimstyles.get(dimension.dxf.dimstyle).dxf.dimlfac
        assert measured == pytest.approx(float(re.search(r"[\d.]+$", label.dxf.text)[0]), abs=0.5)
        assert drawing.dimstyles.get(dimension.dxf.dimstyle).dxf.dimscale == drawing.header["$DIMSCALE"]
        assert 0.6 * len(label.dxf.text) * label.dxf.height < dimension.get_measurement()
        printed.add(label.dxf.text)
    # 400 × 400 with Ø20 bars; laps of 50 diameters from the kicker, and anchorages of 40.
    assert printed >= {"400", f"{200 - max(two_lifts.columns[0].bars)[0]:.0f}", "3000", "Embedment 800", "Lap 1000"}
    assert any(re.fullmatch(r"\d+ × 250 = \d+", text) for text in printed)


def test_cad_gets_each_bar_of_a_section_as_a_solid_disc_of_its_size(two_lifts):
    *_, sheet = module.sheets(Results(columns=two_lifts.columns[:1]), Words("en"))
    discs = ezdxf.read(io.StringIO(sheets_dxf([sheet]).decode())).modelspace().query("HATCH")
    elevation, section = sheet.scales
    assert [(disc.dxf.solid_fill, disc.paths[0].edges[0].radius) for disc in discs] == [
        (1, 10 * elevation / section)
    ] * 4


def test_the_elevation_is_true_size_and_has_every_link(two_lifts):
    low = two_lifts.columns[0]
    *_, sheet = module.sheets(Results(columns=[low]), Words("en"))
    space = ezdxf.read(io.StringIO(sheets_dxf([sheet]).decode())).modelspace()
    outlines = [e.get_points("xy") for e in space.query('LWPOLYLINE[layer=="CONCRETE"]')]
    assert any(math.dist(p[0], p[2]) == pytest.approx(math.hypot(400, 3000), abs=0.1) for p in outlines)
    lines = [e.get_points("xy") for e in space.query('LWPOLYLINE[layer=="LINKS"]') if len(e) == 2]
    assert len(lines) == next(bars.count for bars in low.bar_sets if bars.role == "link")


@pytest.mark.parametrize("seed", range(3))
def test_any_cage_stays_on_its_sheet_and_shows_all_its_marks(seed):
    results = random_results(seed, stacks=5)
    sheets = list(module.sheets(results, Words("fr")))
    for sheet in sheets:
        low, high = bounds(sheet.marks)
        assert min(low.real, low.imag, (PAPER - high).real, (PAPER - high).imag) > 5, sheet.subject
        assert set(sheet.scales) <= {1, 2, 5, 10, 20, 25, 50, 100, 200, 500}
    by_name = {sheet.name: labels(sheet) for sheet in sheets}
    site = Site(module.ordered_columns(results), (), Words("fr"))
    for cage in site.types:
        for bars in cage.variants[0][0].bar_sets:
            assert by_name[cage.name].count(site.tags[bars.shape.mark]) >= 2
            assert f"L = {bars.shape.cutting_length:.0f}" in " ".join(by_name[cage.name])


def test_links_are_drawn_along_their_true_centre_line():
    for column in random_results(1).columns:
        for bars in (bars for bars in column.bar_sets if bars.role in ("link", "tie")):
            line = plan_line(bars.shape, bars.positions[0])
            length = sum(abs(b - a) for a, b in pairwise(line))
            assert length == pytest.approx(bars.shape.cutting_length, rel=0.005)
            assert all(column.section.contains(point.real, point.imag) for point in line)


def test_the_set_says_where_every_cage_goes(sound):
    places = sorted({column.placement.origin[:2] for column in sound.columns})
    xs, ys = (sorted({place[axis] for place in places}) for axis in (0, 1))
    axes = [GridAxis("PQR"[n], (complex(x, -1e5), complex(x, 1e5))) for n, x in enumerate(xs)]
    axes += [GridAxis("789"[n], (complex(-1e5, y), complex(1e5, y))) for n, y in enumerate(ys)]
    unnamed = changed(sound, {n: {"name": "Concrete column"} for n in range(len(sound.columns))})
    sheets = list(module.sheets(unnamed, Words("en"), Control(job="2417", revision="B", checker="J. Doe"), axes))
    types = type_names(cage_types(module.ordered_columns(unnamed)))
    for column in unnamed.columns:
        x, y, _ = column.placement.origin
        stack = f"{'PQR'[xs.index(x)]}/{'789'[ys.index(y)]}"
        (plan,) = (labels(s) for s in sheets if s.subject.startswith("Key plan") and column.storey in s.subject)
        assert plan[plan.index(stack) + 1] == types[id(column)]
        for kind in ("Column schedule", "Stack elevations"):
            assert any(stack in text for s in sheets if s.subject.startswith(kind) for text in labels(s))
    assert {f"{xs[1] - xs[0]:.0f}", "P", "9"} <= set(plan)
    assert all({"2417", "B", "J. Doe"} <= set(labels(sheet)) for sheet in sheets)


def test_runs_of_stacks_are_shortened_and_none_is_lost():
    names = ["P10", "P9", "P8", "P7", "P12", "B/1", "B/2", "P", "P03"]
    assert stack_list(names, Words("en")) == "B/1, B/2, P, P7 to P10, P12, P03"


def test_the_model_gives_its_date_and_each_grid_line_once(tmp_path):
    sketch = ifcopenshell.api.project.create_file()
    ifcopenshell.api.root.create_entity(sketch, "IfcProject")
    ifcopenshell.api.unit.assign_unit(sketch, [ifcopenshell.api.unit.add_si_unit(sketch)])
    sketch.header.file_name.time_stamp = "2024-05-17T09:30:00"
    place = sketch.createIfcAxis2Placement3D(
        sketch.createIfcCartesianPoint((10.0, 0.0, 0.0)), None, sketch.createIfcDirection((0.0, 1.0, 0.0))
    )
    for end in (6.0, 9.0):
        ends = {"A": ((0.0, 0.0), (end, 0.0)), "1": ((2.0, -1.0), (2.0, 4.0))}
        u, v = (
            sketch.createIfcGridAxis(
                tag, sketch.createIfcPolyline([*map(sketch.createIfcCartesianPoint, points)]), True
            )
            for tag, points in ends.items()
        )
        sketch.createIfcGrid(
            ifcopenshell.guid.new(), ObjectPlacement=sketch.createIfcLocalPlacement(None, place), UAxes=[u], VAxes=[v]
        )
    sketch.write(tmp_path / "grid.ifc")
    exported, axes = read_setting_out(tmp_path / "grid.ifc", grids=True)
    assert exported.isoformat() == "2024-05-17"
    assert axes == (("A", (10000, 10000 + 9000j)), ("1", (11000 + 2000j, 6000 + 2000j)))
    assert read_setting_out(tmp_path / "none.ifc", grids=True) == (None, ())


def test_french_sheets_write_bars_and_pitches_as_french_sites_do(two_lifts):
    said = "\n".join(text for sheet in module.sheets(two_lifts, Words("fr")) for text in labels(sheet))
    assert re.search(r"\d HA20", said) and re.search(r"\d+ esp. e = 25\b", said)
    assert not re.search(r"Ø\d|@", said)


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="pdftotext is not installed")
def test_the_pdf_has_a_page_of_a3_for_each_sheet(two_lifts):
    sheets = list(module.sheets(two_lifts, Words("en")))
    read = subprocess.run(
        ["pdftotext", "-bbox", "-", "-"], input=sheets_pdf(sheets, "#x"), capture_output=True, check=True
    )
    sizes = re.findall(r'<page width="([\d.]+)" height="([\d.]+)"', read.stdout.decode())
    assert [tuple(round(float(side) * 25.4 / 72) for side in size) for size in sizes] == [(420, 297)] * len(sheets)
    assert ">Embedment<" in read.stdout.decode()


def test_the_site_is_told_what_is_missing_and_no_assumption_of_the_design(troubled):
    said = " ".join(texts(opened(troubled)))
    for words in ("PRELIMINARY: not for construction", "Not detailed: the laps", "fail.strength", "has no loads"):
        assert words in said
    assert not re.search("braced|creep|ψ", said)


def test_names_stay_text(awkward):
    said = "\n".join(texts(opened(awkward)))
    assert [name for name in (*PRINTED, awkward.model) if name not in said] == []


def test_the_first_sheet_says_when_types_are_left_out(sound, monkeypatch):
    monkeypatch.setattr(module, "MOST_SHEETS", 1)
    drawing = opened(sound)
    assert sum(name.startswith("T") for name in drawing.layouts.names()) == 1
    assert any(text.startswith("Only the 1 most used of the") for text in texts(drawing))
