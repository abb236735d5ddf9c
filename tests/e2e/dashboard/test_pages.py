"""The dashboard's routes, with no browser."""

import contextlib
import html
import io
import re
import shutil
import sqlite3

import httpx
import pytest
from python_calamine import CalamineWorkbook

from poteau.example.write_example import write_example
from poteau.jobs.backend import open_backend
from poteau.jobs.config import Config
from tests.e2e.dashboard.browser import scale_loads
from tests.e2e.dashboard.by_thread import gateway
from tests.integration.by_hand import ByHand
from tests.integration.services import Api
from tests.support.documents import ENGLISH
from tests.support.messages import ROOT


@pytest.fixture
def site(api):
    with httpx.Client(base_url=api.url, headers={"accept": "text/html"}, timeout=120, trust_env=False) as client:
        yield client


def words(response):
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", response.text)).split())


def column_path(api, check, name):
    (row,) = api.get(f"/checks/{check}/columns", params={"search": name}).json()["columns"]
    return f"/checks/{check}/columns/{row['step_id']}/{row['lift']}"


@pytest.mark.parametrize("language", ["en", "fr"])
def test_every_page_and_part_renders_under_the_policy(site, api, checked, language):
    failed, passed = (column_path(api, checked, name) for name in ("A2-L0", "B2-L0"))
    pages = ["/", "/projects/overloaded", *(f"/checks/{checked}{tab}" for tab in ("", "/changes", "/files"))]
    pages += [f"/checks/{checked}/analysis", f"/checks/{checked}/review", f"/checks/{checked}/matching"]
    parts = [f"/ui/checks/{checked}/assumed", f"/ui{failed}/methods", f"/ui{failed}/diagram?kind=n-my"]
    parts += [f"/ui{passed}/diagram?kind={kind}" for kind in ("n-mz", "my-mz", "slender")]
    for path in (*pages, failed, passed, *parts):
        response = site.get(path, headers={"accept-language": language})
        assert (response.status_code, response.headers["content-language"]) == (200, language), path
        assert "unsafe" not in response.headers["content-security-policy"]
        assert not re.search(r"""(src|href)=["']?(https?:)?//""", response.text)


def test_what_is_missing_is_a_page_for_people_and_json_for_programs(site, checked):
    column = f"/checks/{checked}/columns"
    for path in (
        "/nowhere",
        "/projects/none",
        "/checks/none",
        f"{column}/1/0",
        f"{column}/x/0",
        f"{column}/{10**30}/0",
    ):
        response = site.get(path)
        assert response.status_code == 404 and "There is nothing at this address" in response.text
    for path in ("/api/v1/nowhere", "/ui/checks/none/scene", "/ui/assets/1/page.py"):
        assert site.get(path).json()["detail"]


def test_a_refused_model_is_explained_in_french(site, api):
    check = api.wait(api.post("/projects/refused/checks", files={"model": ("a.ifc", b"%PDF")}).json()["id"])
    assert re.search(
        "a.ifc, ligne 1 : ce n.est pas un fichier IFC : c.est un PDF", words(site.get(f"/checks/{check['id']}?lang=fr"))
    )


def test_a_column_has_its_note_in_the_language_of_the_page(site, api, checked):
    path = column_path(api, checked, "A2-L0")
    assert "pas à pas" in site.get(f"{path}/note.html?lang=fr").text
    saved = site.get(f"{path}/note.pdf")
    assert saved.content.startswith(b"%PDF") and "overloaded_rev-1_note-A2-L0" in saved.headers["content-disposition"]


def test_a_trial_with_no_change_gives_the_stored_result(site, api, checked):
    for name in ("B2-L0", "C3-L1"):
        text = words(site.post(f"/ui{column_path(api, checked, name)}/what-if", json={}))
        assert re.search(
            r"Verdict Pass Pass Utilisation (.+) \1 Section (.+) \2 Concrete (.+) \3 Main bars (.+) \4 Steel (.+) \5"
            r" The trial designs this column alone",
            text,
        )


@pytest.mark.parametrize(
    "change",
    [{"b": 5}, {"h": 1e9}, {"fck": 500}, {"diameter": 400}, {"bars": "lots"}, {"bars": "999HA12"}, {"length": 1}],
)
def test_a_trial_is_bounded(site, api, checked, change):
    assert site.post(f"/ui{column_path(api, checked, 'A2-L0')}/what-if", json=change).status_code == 422


def test_a_trial_wins_over_the_settings_and_says_so(site, api, small_building, tmp_path):
    for name in ("model.ifc", "loads.csv"):
        (tmp_path / name).write_bytes((small_building / name).read_bytes())
    (tmp_path / "poteau.toml").write_text('bars.replace_drawn = true\n[[rules]]\nname = "A*"\nconcrete = "C35/45"\n')
    check = api.wait(api.start(tmp_path, "ruled", only="results"))["id"]
    text = words(site.post(f"/ui{column_path(api, check, 'A2-L0')}/what-if", json={"fck": 50, "bars": "8HA16"}))
    assert re.search(r"Concrete C35/45 C50/60 Main bars .+ 8Ø16 Steel", text) and "The trial overrides it" in text


def test_the_form_changes_only_what_it_is_given(site, api, small_building):
    answers = {"materials.cover": "42.5", "stability.braced": "false", "materials.concrete": "", "keep_loads": "on"}
    api.put("/projects/form/settings", content='materials.concrete = "C40/50"\n[[rules]]\nname = "A*"\ncover = 50\n')
    model, table = ((small_building / name).read_bytes() for name in ("model.ifc", "loads.csv"))
    files = [("model", ("a.ifc", model)), ("loads", ("a.csv", table))]
    first = site.post("/ui/checks?project=form", data=answers, files=files).json()
    api.post(f"/checks/{first['id']}/cancel")
    settings = api.get(f"/checks/{first['id']}/settings").json()
    assert (settings["materials"]["cover"], settings["materials"]["concrete"]) == (42.5, "C40/50")
    assert settings["stability"]["braced"] is False and len(settings["rules"]) == 1
    for keep, loads in (("on", ["a.csv"]), ("", [])):
        later = site.post("/ui/checks?project=form", files={"keep_loads": (None, keep)}).json()
        api.post(f"/checks/{later['id']}/cancel")
        assert (later["model"], later["loads"]) == ("a.ifc", loads)
    for field, value in (("materials.cover", "2"), ("materials.cover", '1\ncode = "bael"'), ("code", "aci")):
        refused = site.post("/ui/checks?project=form", files={field: (None, value)})
        assert refused.status_code == 422 and field in refused.json()["detail"]


def test_the_blank_load_table_lists_every_column(site, checked):
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(site.get(f"/ui/checks/{checked}/load-table.xlsx").content))
    head, *rows = workbook.get_sheet_by_index(0).to_python()
    assert len({row[head.index("name")] for row in rows}) == 18 and "N [kN]" in head


def test_a_model_of_many_stacks_shows_its_assumptions_before_they_are_counted(site, api, tmp_path):
    write_example(tmp_path, bays=(5, 4), storeys=1)
    check = api.wait(api.start(tmp_path, "wide", only="results"))["id"]
    page = words(site.get(f"/checks/{check}"))
    assert "The frame is taken as braced." in page and "Gathering the rest" in page
    assert "The frame is taken as braced. 30 columns" in words(site.get(f"/ui/checks/{check}/assumed"))


def test_the_changes_route(api, small_building, overloaded):
    first = api.wait(api.start(small_building, "revised", only="schedule"))
    assert api.get(f"/checks/{first['id']}/changes").status_code == 409
    api.wait(api.post("/projects/revised/checks", files={"model": ("broken.ifc", b"?")}).json()["id"])
    third = api.wait(api.start(overloaded, "revised", only="schedule"))
    changes = api.get(f"/checks/{third['id']}/changes").json()
    verdicts = {one["after"]["name"]: one["after"]["status"] for one in changes["changed"] if one["verdict_changed"]}
    assert verdicts == {"A2-L0": "fail", "B1-L1": "fail"} and changes["added"] == changes["removed"] == []
    moved = third["summary"]["steel_kg"] - first["summary"]["steel_kg"]
    assert changes["steel"]["change_kg"] == pytest.approx(moved, abs=0.01)
    assert api.get(f"/checks/{third['id']}/changes", params={"since": third["id"]}).json()["unchanged"] == 18
    assert api.get(f"/checks/{third['id']}/changes", params={"since": "none"}).status_code == 404


def test_a_token_reaches_only_its_own_project(small_building, backend):
    with gateway(backend) as api:
        own, other = (api.start(small_building, name, only="results") for name in ("own", "other"))
        ByHand(backend).finish()
        column = column_path(api, other, "A2-L0")
        reader = Api(api.url, api.post("/tokens", json={"access": "read", "project": "own"}).json()["secret"])
        hidden = [f"/checks/{other}{tab}" for tab in ("", "/files", "/changes", "/matching")]
        hidden += ["/projects/other", column, f"/ui/checks/{other}/grid"]
        hidden += [f"/ui/checks/{other}/{part}" for part in ("scene", "assumed", "changes", "load-table.xlsx")]
        hidden += [f"{root}/checks/{own}/changes?since={other}" for root in ("", "/ui", "/api/v1")]
        hidden += [f"/ui{column}/methods", f"/ui{column}/diagram?kind=n-my"]
        assert {reader.get(api.url + path).status_code for path in hidden} == {404}
        assert {api.get(api.url + path).status_code for path in hidden} == {303, 401}
        assert reader.post(f"{api.url}/ui{column}/what-if", json={}).status_code == 404
        assert reader.post(f"{api.url}/ui/checks?project=own", files={"example": (None, "yes")}).status_code == 403
        home = reader.get(api.url).text
        assert own in home and other not in home and 'id="upload"' not in home
        for wanted, taken in (("/projects/own", "/projects/own"), ("//elsewhere.invalid", "/"), ("/\\x", "/")):
            assert reader.get(f"{api.url}/login", params={"next": wanted}).headers["location"] == taken


def test_a_withheld_pass_reads_as_such_and_no_trial_lifts_it(site, api, small_building, tmp_path):
    folder = shutil.copytree(small_building, tmp_path / "doubted")
    scale_loads(small_building / "loads.csv", folder / "loads.csv", {"B2-L0": 0.02, "B2-L1": 0.02, "A1-L1": 60})
    with (folder / "poteau.toml").open("a") as settings:
        settings.write('[[rules]]\nname = "B2-L1"\naccept = ["loads.below-own-weight"]\nby = "J. Doe"\n')
    check = api.wait(api.start(folder, "doubted", only="results"))["id"]
    held, accepted, failed = (column_path(api, check, name) for name in ("B2-L0", "B2-L1", "A1-L1"))
    overview = words(site.get(f"/checks/{check}"))
    assert overview.index("fail.") < overview.index('accept = ["loads.below-own-weight"]') < overview.index("J. Doe")
    page = words(site.get(held))
    assert "pass is withheld" in page and "[[rules]] global_id" in page and re.search(r"load 0\.0\d Outlier", page)
    assert "Accepted by J. Doe" in words(site.get(accepted))
    assert "Pass withheld Pass withheld" in words(site.post(f"/ui{held}/what-if", json={"bars": "8HA20"}))
    for path in (f"/checks/{check}", f"/checks/{check}/review", held, accepted, failed):
        assert english_in(site.get(f"{path}?lang=fr")) == []


def english_in(response):
    shown = re.sub(r"<(script|pre).*?</\1>", "", response.text, flags=re.DOTALL)
    return ENGLISH.findall(html.unescape(re.sub(r"<[^>]+>", " ", shown)))


def test_a_check_that_the_release_stored_opens_in_both_languages(tmp_path):
    (tmp_path / "data").mkdir()
    with contextlib.closing(sqlite3.connect(tmp_path / "data" / "poteau.db")) as earlier:
        earlier.executescript((ROOT / "tests/integration/stored/0001.sql").read_text("utf-8"))
    with open_backend(Config(data_dir=tmp_path / "data")) as backend, gateway(backend) as api:
        api.headers["authorization"] = "Bearer an-example"
        check = api.get("/projects/tower").json()["latest"]["id"]
        for path in (f"/checks/{check}", column_path(api, check, "A1-L0")):
            english, french = (api.get(f"{api.url}{path}?lang={language}") for language in ("en", "fr"))
            assert "The frame is taken as braced." in words(english)
            assert "La structure est supposée contreventée." in words(french) and english_in(french) == []
        assert len(api.get(f"{api.url}/ui/checks/{check}/scene").json()["lifts"]) == 4
