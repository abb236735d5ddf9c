"""An acceptance with fingerprints holds only for what was looked at."""

import pytest

from poteau import Column, LoadCase, Rectangle, Settings, design_column
from poteau.findings.accepting import fingerprint, weighed_for_model
from poteau.findings.kinds.load_matching import ROW_UNMATCHED
from poteau.loads.attach_tables import attach_tables

G, Q = LoadCase(kind="G", n_kN=800, my_top_kNm=20), LoadCase(kind="Q", n_kN=200)
DOUBT = ROW_UNMATCHED(place="loads.csv, row 4", member="'C9'", hint="")
COLUMN = Column(global_id="a", section=Rectangle(b=350, h=350), length=3000, loads=(G, Q), findings=(DOUBT,))


@pytest.fixture(scope="module")
def settings():
    seen = fingerprint(DOUBT, design_column(COLUMN))
    return Settings(rules=[{"name": "*", "accept": [DOUBT.code], "fingerprints": [seen]}])


@pytest.mark.parametrize(
    "same",
    [
        {},
        {"loads": (Q, G), "step_id": 99},
        {"loads": (G.model_copy(update={"n_kN": 800.001, "mz_top_kNm": 1e-9}), Q)},
        {"findings": (ROW_UNMATCHED(place="sorted.csv, row 9", member="'C9'", hint=""),)},
    ],
)
def test_it_holds_while_only_the_files_differ(settings, same):
    assert design_column(COLUMN.model_copy(update=same), settings).status == "pass"


@pytest.mark.parametrize(
    "other",
    [
        {"loads": (G,)},
        {"loads": (G, Q, Q)},
        {"loads": (G, Q.model_copy(update={"n_kN": 20}))},
        {"loads": (G.model_copy(update={"my_top_kNm": -20}), Q)},
        {"loads": (G, Q.model_copy(update={"kind": "S"}))},
        {"length": 3500},
        {"section": Rectangle(b=300, h=350)},
        {"global_id": "b"},
        {"findings": (DOUBT, ROW_UNMATCHED(place="loads.csv, row 5", member="'C10'", hint=""))},
    ],
)
def test_it_lapses_when_the_lift_its_loads_or_the_finding_differ(settings, other):
    result = design_column(COLUMN.model_copy(update=other), settings)
    assert result.withheld and [f.code for f in result.findings].count("review.acceptance-lapsed") == 1


def test_it_accepts_the_models_finding_only_with_the_columns(settings):
    def level(**changes):
        lift = design_column(COLUMN.model_copy(update=changes), settings)
        return weighed_for_model([DOUBT], [lift], settings.rules)[0].level

    assert (level(), level(loads=(G,)), level(findings=())) == ("warning", "blocking", "blocking")


@pytest.mark.parametrize("site", [{"wind": {"speed": 45}}, {"fire": {"resistance": 30}}, {"code": "ec2-uk"}])
def test_it_lapses_when_the_site_or_the_code_differs(settings, site):
    result = design_column(COLUMN, Settings(rules=settings.rules, **site))
    assert result.withheld and "review.acceptance-lapsed" in [f.code for f in result.findings]


def test_it_lapses_when_the_force_changes_in_a_row_that_matches_no_column(tmp_path):
    def checked(name, rows, settings=None):
        (path := tmp_path / name).write_text("\n".join(["column,case,N [kN]", *rows]))
        column = Column(global_id="a", name="B2-L0", section=Rectangle(b=350, h=350), length=3000)
        return design_column(attach_tables([column], [path])[0][0], settings)

    first = checked("first.csv", rows := ["B2-L0,G,800", "B2-L0,Q,200", "B2-LO,G plant,5"])
    (doubt,) = [finding for finding in first.findings if finding.blocking]
    accepted = Settings(rules=[{"name": "*", "accept": [doubt.code], "fingerprints": [fingerprint(doubt, first)]}])
    assert checked("sorted.csv", rows[::-1], accepted).status == "pass"
    assert checked("first.csv", [*rows[:2], "B2-LO,G plant,3000"], accepted).withheld
