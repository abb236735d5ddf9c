"""Decisions, comments and approvals, through the API."""

import io
import shutil
import zipfile

import ifcopenshell.guid
import pytest

from poteau import check_model
from poteau.contracts.cage import steel_area
from poteau.inputs.read_settings import read_settings
from poteau.jobs.access import audit, tokens
from poteau.jobs.archives.backup import back_up
from poteau.jobs.archives.export import export_project
from poteau.jobs.archives.restore import restore
from poteau.jobs.backend import open_backend
from poteau.jobs.config import Config
from poteau.jobs.process.child import OverLimit
from poteau.jobs.queue.runner import Runner
from poteau.jobs.review.signed import open_document
from poteau.jobs.storage.checks import check_settings
from poteau.jobs.storage.files import check_folder
from poteau.jobs.storage.quotas import usage
from tests.e2e.dashboard.browser import scale_loads
from tests.integration.by_hand import ByHand, client_of
from tests.integration.services import checked_locally
from tests.integration.test_people import member


@pytest.fixture
def hand(backend):
    return ByHand(backend)


@pytest.fixture
def client(backend):
    return engineers_client(backend)


def engineers_client(backend):
    engineer = member(backend, "engineer")
    client = client_of(Runner(backend))
    client.headers.update(engineer)
    return client


@pytest.fixture
def on_sqlite(embedded):
    """The services and an engineer's client, for what does not depend on the database."""
    return ByHand(embedded), engineers_client(embedded)


def page_of(check, column):
    return f"/checks/{check}/columns/{column['step_id']}/0"


def about(check, column, what):
    return f"/api/v1/checks/{check}/columns/{column['step_id']}/{what}"


def changed(folder, tmp_path, factors):
    copy = shutil.copytree(folder, tmp_path / "changed", dirs_exist_ok=True)
    scale_loads(folder / "loads.csv", copy / "loads.csv", factors)
    return copy


def as_on_the_command_line(client, check, folder, tmp_path):
    copy = shutil.copytree(folder, tmp_path / "local", dirs_exist_ok=True)
    (copy / "poteau.toml").write_bytes(client.get(f"/api/v1/checks/{check}/poteau.toml").content)
    return checked_locally(copy, ["results"])["results.json"]


def named(hand, check):
    return {column["name"]: column for column in hand.columns(check)}


def test_a_kept_fix_holds_in_later_revisions_and_on_the_command_line(backend, hand, client, small, tmp_path):
    first = hand.start(small)
    before = named(hand, first)
    url = about(first, before["A1-L0"], "decisions")
    fix = {
        "why": "Stock",
        "name": "Not me",
        "scope": "stack",
        "change": {"b": 450, "h": 500, "fck": 40, "bars": "8Ø16"},
    }
    for wrong in ({"why": " "}, {"change": {}}, {"accept": ["loads.none"]}, {"change": {"bars": "many"}}):
        assert client.post(url, json=fix | wrong).status_code == 422
    made = client.post(url, json=fix)
    assert made.status_code == 201 and client.get("/api/v1/projects/tower/decisions").json() == [made.json()]
    review = client.get(f"/checks/{first}/review").text
    assert all(text in review for text in ('id="outdated"', "Not in this revision", "Stock")) and "Not me" not in review
    assert client.put(f"/api/v1/checks/{first}/approval", json={}).status_code == 409

    second = hand.start(small)  # With the settings file, which knows nothing of the decision.
    for name, column in named(hand, second).items():
        fixed = (column["section"].get("h"), column["fck"], [bar[2] for bar in column["bars"]]) == (500, 40, [16] * 8)
        assert fixed == (name in ("A1-L0", "A1-L1")), name
    rule = check_settings(backend, second).rules[-1]
    assert (rule.by, rule.why, bool(rule.date)) == ("engineer", "Stock", True)
    assert as_on_the_command_line(client, second, small, tmp_path) == hand.results(second)

    assert client.delete(f"/api/v1/projects/tower/decisions/{made.json()['id']}").status_code == 204
    assert named(hand, hand.start(tmp_path / "local"))["A1-L0"]["section"] == before["A1-L0"]["section"]


def give_a_type(path):
    model = ifcopenshell.open(path)
    kind = model.createIfcColumnType(ifcopenshell.guid.new(), Name="Post", PredefinedType="COLUMN")
    model.createIfcRelDefinesByType(
        ifcopenshell.guid.new(), RelatedObjects=model.by_type("IfcColumn"), RelatingType=kind
    )
    model.write(path)


@pytest.mark.parametrize("scope", ["lift", "type"])
def test_an_acceptance_lapses_when_the_loads_or_the_section_change(on_sqlite, tiny, tmp_path, scope):
    hand, client = on_sqlite
    light = changed(tiny, tmp_path / "light", {"A1-L0": 0.05})
    give_a_type(light / "model.ifc")
    first = hand.start(light)
    column = named(hand, first)["A1-L0"]
    codes = [finding["code"] for finding in column["findings"] if finding["level"] == "blocking"]
    assert column["withheld"] and f"Accept {codes[0]}" in client.get(page_of(first, column)).text
    decision = {"why": "Checked by hand", "accept": codes, "scope": scope}
    assert client.post(about(first, column, "decisions"), json=decision).status_code == 201
    second = client.post(f"/api/v1/checks/{first}/again").json()["id"]
    assert named(hand, second)["A1-L0"]["status"] == "pass"
    assert as_on_the_command_line(client, second, light, tmp_path) == hand.results(second)

    lighter = changed(tiny, tmp_path, {"A1-L0": 0.01, "B1-L0": 0.05})
    shutil.copy(light / "model.ifc", lighter)
    third = hand.start(lighter)
    assert [named(hand, third)[name]["withheld"] for name in ("A1-L0", "B1-L0")] == [True, True]
    review = client.get(f"/checks/{third}/review").text
    assert "for other loads" in review and "No longer covers" in review
    assert as_on_the_command_line(client, third, lighter, tmp_path) == hand.results(third)

    model, (b, h) = (light / "model.ifc").read_text(), (column["section"][side] for side in "bh")
    (light / "model.ifc").write_text(model.replace(f",{b:.0f}.,{h:.0f}.)", f",{b + 50:.0f}.,{h:.0f}.)"))
    wider = named(hand, hand.start(light))["A1-L0"]
    assert wider["section"]["b"] == b + 50 and wider["withheld"]


def is_signed(content):
    book = zipfile.ZipFile(io.BytesIO(content))
    return any(b"Approved by engineer on 2" in book.read(name) for name in book.namelist())


def test_an_approval_shows_on_the_documents_until_something_changes(backend, hand, client, tiny, tmp_path):
    outputs = ("results", "schedule")
    first = hand.finish(hand.start(tiny, only=outputs)).id
    url, column = f"/api/v1/checks/{first}/approval", named(hand, first)["A1-L0"]
    workbook, folder = f"/api/v1/checks/{first}/files/schedule.xlsx", f"{check_folder(first)}/approved"

    def signed():
        hand.finish()
        return is_signed(client.get(workbook).content)

    token = {"authorization": f"Bearer {tokens.create_token(backend, 'write', 'tower').secret}"}
    assert client_of(Runner(backend)).put(url, json={"name": "Robot"}, headers=token).status_code == 403
    unsigned = usage(backend, "tower").stored_mb
    assert not signed() and not any(client.get(url).json().values())
    assert client.put(url, json={}).json()["name"] == "engineer"
    assert (client.get(url).json()["documents"], client.get(workbook).status_code) == ("waiting", 409)
    assert signed() and client.get(url).json()["documents"] == "ready"
    assert usage(backend, "tower").stored_mb - unsigned == pytest.approx(backend.files.size(folder) / 2**20, abs=2e-3)
    assert client.delete(f"/api/v1/checks/{first}").status_code == 409
    comment = client.post(about(first, column, "comments"), json={"text": "Mind the <duct>"}).json()

    hand.finish(hand.start(tiny, only=outputs))
    backend.files.remove(folder)
    assert client.get(workbook).status_code == 409 and signed()

    third = hand.finish(hand.start(changed(tiny, tmp_path, {"A1-L0": 1.1}))).id
    assert not signed() and backend.files.size(folder) == 0
    assert f"changes?since={first}" in client.get(f"/checks/{third}/review").text
    assert "Mind the &lt;duct&gt;" in client.get(page_of(third, column)).text
    for path in (about(third, column, "comments"), "/api/v1/projects/tower/comments"):
        assert client.get(path).json() == [comment]
    (entry,) = (entry for entry in audit.entries(backend, "tower", None) if entry.action == "approval.withdrawn")
    assert (entry.revision, entry.detail) == (1, {"by_revision": 3})
    assert client.put(url, json={}).status_code == 409
    assert client.delete(url).status_code == client.delete(f"/api/v1/checks/{first}").status_code == 204


def test_approved_documents_are_in_backups_and_exports(on_sqlite, tiny, tmp_path):
    hand, client = on_sqlite
    check = hand.finish(hand.start(tiny, only=("results", "schedule")))
    client.put(f"/api/v1/checks/{check.id}/approval", json={})
    hand.finish()
    exported = zipfile.ZipFile(io.BytesIO(b"".join(export_project(hand.backend, "tower"))))
    assert is_signed(exported.read("revisions/0001/approved/schedule.xlsx"))
    back_up(hand.backend, tmp_path / "backup.zip")
    with open_backend(Config(data_dir=tmp_path / "restored"), migrate=False) as restored:
        restore(restored, tmp_path / "backup.zip")
        assert is_signed(b"".join(open_document(restored, check, "schedule.xlsx")[1]))


def test_documents_that_cannot_be_made_say_why_and_are_not_served_unsigned(on_sqlite, tiny, monkeypatch):
    def too_large(*_):
        raise OverLimit("it took too long")

    hand, client = on_sqlite
    url = f"/api/v1/checks/{hand.finish(hand.start(tiny, only=('results', 'schedule'))).id}"
    client.put(f"{url}/approval", json={})
    monkeypatch.setattr("poteau_writer.approved._write", too_large)
    hand.finish()
    refused = client.get(f"{url}/files/schedule.xlsx")
    assert refused.status_code == 409 and "it took too long" in refused.text and not hand.waiting()
    assert client.get(f"{url}/approval").json()["documents"] == "failed"


def test_approved_cages_stay_until_they_fail_or_the_approval_is_removed(on_sqlite, tiny, tmp_path):
    hand, client = on_sqlite
    first = hand.start(changed(tiny, tmp_path / "heavy", {"A1-L0": 29}))
    approved = named(hand, first)
    assert client.put(f"/api/v1/checks/{first}/approval", json={}).status_code == 201

    revised = changed(tiny, tmp_path, {"B1-L0": 34})
    second = hand.start(revised)
    now = named(hand, second)
    same = {name for name, lift in now.items() if lift["bar_sets"] == approved[name]["bar_sets"]}
    assert same == {"A1-L0", "A2-L0", "B2-L0"} and {lift["status"] for lift in now.values()} == {"pass"}
    assert now["A1-L0"]["utilisation"] < approved["A1-L0"]["utilisation"]
    listed = client.get(f"/checks/{second}/review").text.partition('id="again"')[2].partition("</section>")[0]
    assert "B1-L0" in listed and "no longer meets every check" in listed and "A1-L0" not in listed
    assert as_on_the_command_line(client, second, revised, tmp_path) == hand.results(second)

    client.delete(f"/api/v1/checks/{first}/approval")
    freed = named(hand, client.post(f"/api/v1/checks/{second}/again").json()["id"])
    assert steel_area(freed["A1-L0"]["bars"]) < steel_area(approved["A1-L0"]["bars"])


def test_the_service_applies_the_remedies_as_the_command_line_does(on_sqlite, tiny, tmp_path):
    hand, client = on_sqlite
    folder = changed(tiny, tmp_path, {"A1-L0": 60})
    files = {name.partition(".")[0]: (name, (folder / name).read_bytes()) for name in ("model.ifc", "loads.csv")}
    options = {"apply_remedies": "true", "only": "results", "settings": (folder / "poteau.toml").read_text()}
    check = hand.finish(client.post("/api/v1/projects/tower/checks", files=files, data=options).json()["id"])
    assert check.apply_remedies and check.summary.passed and named(hand, check.id)["A1-L0"]["section"]["b"] > 350
    given = (folder / "model.ifc", [folder / "loads.csv"], read_settings(folder / "poteau.toml"))
    check_model(*given, out=tmp_path / "out", only=["results"], apply_remedies=True, workers=1)
    for name in ("results.json", "resized.ifc"):
        assert client.get(f"/api/v1/checks/{check.id}/files/{name}").content == (tmp_path / "out" / name).read_bytes()
