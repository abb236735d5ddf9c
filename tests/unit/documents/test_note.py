import re
import shutil
import subprocess
from html.parser import HTMLParser

import pytest

from poteau.contracts.finding import text_assumption
from poteau.contracts.results import Check, Results
from poteau.contracts.settings import Settings
from poteau.documents.assumptions import gather_assumptions
from poteau.documents.figures import share
from poteau.documents.note import basis, groups, pdf
from poteau.documents.note.blocks import Figures, Heading, Table
from poteau.documents.note.compose import compose_note
from poteau.documents.note.html import note_html
from poteau.documents.note.pdf import note_pdf
from poteau.findings.kinds.settings import IDLE_RULE
from poteau.findings.wording import message
from poteau.language import Words
from tests.support.documents import PRINTED, changed

needs_poppler = pytest.mark.skipif(not shutil.which("pdftotext"), reason="pdftotext is not installed")


class Page(HTMLParser):
    def __init__(self, results, settings):
        super().__init__()
        self.tags, self.links, self.text = set(), [], ""
        self.feed(note_html(compose_note(results, settings)).decode())

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.links += [value for name, value in attributes if name in ("href", "src")]

    def handle_data(self, data):
        self.text += f"{data} "


def pdf_text(results, settings):
    content = note_pdf(compose_note(results, settings))
    done = subprocess.run(["pdftotext", "-raw", "-", "-"], input=content, capture_output=True, check=True)
    return " ".join(done.stdout.decode().replace("\u200b", "").split())


def workings(note):
    return [block.text for block in note.blocks if isinstance(block, Heading) and re.match(r"G\d+ ", block.text)]


def test_a_checker_finds_every_figure_of_a_column(sound, settings):
    column = sound.columns[4]
    note = compose_note(Results(columns=[column]), settings)
    rows = [tuple(row) for block in note.blocks if isinstance(block, Table) for row in block.rows]
    for check in column.checks:
        (row,) = (row for row in rows if row[:2] == (check.clause, check.title))
        sign, required = row[2].split()
        sides = {"≥": [check.demand, check.limit], "≤": [check.limit, check.demand]}[sign]
        assert [float(required), float(row[3])] == pytest.approx(sides, rel=0.005, abs=0.05)
        assert sign == {"Cover to the links": "≥", "Link diameter": "≥", "Link pitch": "≤"}.get(check.title, sign)
        assert row[5] == check.working
    assert {(c.name, f"{c.n_kN:.1f}") for c in (*column.loads, *column.combinations)} <= {r[:3:2] for r in rows}
    assert ("Design strengths", "Concrete 20 MPa, steel 434.8 MPa (Persistent)") in rows  # 30 / 1.5 and 500 / 1.15
    assert ("General method", f"{column.comparison['general']:.0f}") in {row[:2] for row in rows}
    assert "Optimal linear method" in {row[0] for row in rows}
    *_, figures = (block for block in note.blocks if isinstance(block, Figures))
    assert all("With imperfection and second order" in svg for svg in figures.drawings)


def test_what_went_wrong_is_told_with_its_remedy(troubled, settings):
    page = Page(troubled, settings)
    wanted = [c.reason for c in troubled.columns[:2]] + [note for c in troubled.columns[2:] for note in c.assumptions]
    wanted += [*troubled.warnings, "PRELIMINARY", "Make the section", "What is not checked", "Checked by"]
    assert [text for text in wanted if text not in page.text] == []
    assert "pass the checks of this note" not in page.text


def test_identical_columns_appear_once(sound, settings):
    twins = changed(Results(columns=[sound.columns[0]] * 3), {1: {"name": "Twin"}, 2: {"name": "Triplet"}})
    assert len(workings(compose_note(twins, settings))) == 1
    assert all(name in Page(twins, settings).text for name in ("Twin", "Triplet"))
    loaded = changed(twins, {2: {"loads": sound.columns[4].loads}})
    assert len(workings(compose_note(loaded, settings))) == 2


def test_a_large_model_works_its_governing_columns_and_says_so(sound, settings, monkeypatch):
    monkeypatch.setattr(groups, "FEW_CASES", 0)
    monkeypatch.setattr(groups, "MOST_WORKINGS", 1)
    (only,) = workings(compose_note(sound, settings))
    assert max(column.utilisation for column in sound.columns if column.name in only) == max(
        column.utilisation for column in sound.columns
    )
    text = Page(sound, settings).text
    assert "1 are worked in full" in text and all(column.name in text for column in sound.columns)


def test_rounding_never_hides_a_failure(sound, settings):
    assert [share(value) for value in (1.0001, 1.0, 0.07, 0.571)] == ["1.01", "1.00", "0.07", "0.58"]
    narrow = Check.of("X", "Link pitch", 240.04, 240, "mm")
    assert (
        "≤\u00a0240 240.04 mm"
        in Page(changed(Results(columns=sound.columns[:1]), {0: {"checks": (narrow,)}}), settings).text
    )


def test_assumptions_that_differ_in_a_figure_become_a_range_unless_they_are_gaps(sound):
    gaps = [text_assumption(f"Not detailed: {n} bars.") for n in range(5)]
    notes = {n: {"findings": (IDLE_RULE(rule=n + 8.5, selection="C30"), gaps[n])} for n in range(5)}
    *first, last = gather_assumptions(list(changed(sound, notes).columns[:5]))
    assert first == gaps and last.message == "Rule 8.5–12.5 of the settings selects no column (C30)."
    assert "8,5–12,5" in message(last, Words("fr"))


def test_names_stay_text_in_a_page_that_fetches_nothing(awkward, settings):
    page = Page(awkward, settings)
    assert [name for name in (*PRINTED, awkward.model) if name not in page.text] == []
    assert page.tags.isdisjoint({"b", "i", "r", "script", "link", "img"})
    assert all(link.startswith("#") for link in page.links)


@needs_poppler
def test_names_stay_text_in_the_pdf(awkward, settings):
    text = pdf_text(changed(awkward, {12: {"name": "عمود 🏗"}}), settings)
    # Whether Chinese is legible depends on the machine's fonts.
    assert [name for name in (*PRINTED, awkward.model) if name not in text and name != "柱はしら"] == []


@needs_poppler
def test_a_long_table_loses_no_column_and_every_page_is_stamped(troubled, settings, monkeypatch):
    monkeypatch.setattr(groups, "FEW_CASES", 0)
    monkeypatch.setattr(pdf, "MOST_RULED", 3)
    text = pdf_text(troubled, settings.model_copy(update={"language": "fr"}))
    assert "Le tableau continue" in text and all(column.name in text for column in troubled.columns)
    assert text.count("béton armé PROVISOIRE") == int(re.search(r"1 / (\d+)", text[text.index("– Poteau") :])[1])


def test_an_annex_that_the_note_has_no_name_for_is_called_by_its_title(monkeypatch):
    monkeypatch.delitem(basis.CODES, "ec2-be")
    assert basis.code_name(Settings(code="ec2-be"), Words("fr")).endswith("NBN EN 1992-1-1 ANB")
