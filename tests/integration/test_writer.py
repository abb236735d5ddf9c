"""The verdict comes before the documents, and a revision keeps its names and the documents that it leaves alone."""

import json
import shutil

import pytest

from poteau.jobs import pipeline
from poteau.jobs.queue.runner import Runner
from poteau.jobs.storage import checks
from poteau.jobs.storage.files import check_folder
from poteau.jobs.storage.handed_on import NamesTaken, add_names, hold_names, project_names
from poteau.stages import write_outputs
from poteau_writer import service
from tests.integration.by_hand import ByHand, client_of
from tests.integration.services import checked_locally

SITE = ["results", "ifc", "schedule"]


def loaded(tiny, folder, **forces):
    """The four columns with 600 kN each, but for those that are named."""
    shutil.copytree(tiny, folder)
    rows = [f"{name}-L0,ULS,{forces.get(name, 600)}" for name in ("A1", "A2", "B1", "B2")]
    (folder / "loads.csv").write_text("\n".join(["column,case,N [kN]", *rows]))
    return folder


def files(hand, check_id):
    check = hand.finish(check_id)
    return {file.name: b"".join(checks.open_output(hand.backend, check, file.name)[1]) for file in check.files}


def before_the_documents(monkeypatch, call):
    def write_job(job, due, *more, real=write_outputs.write_job):
        call(set(due))
        return real(job, due, *more)

    monkeypatch.setattr(write_outputs, "write_job", write_job)


def test_the_verdict_is_given_before_any_file_and_released_answers_wait_for_all(backend, tiny, monkeypatch):
    hand, client, seen = ByHand(backend), client_of(Runner(backend)), []
    route = f"/api/v1/checks/{(check_id := hand.start(tiny))}"
    paths = ("", "/columns?early=true", "/columns", "/files/results.json", "/files/results.json?early=true")
    before_the_documents(monkeypatch, lambda _: seen.extend(client.get(route + path) for path in paths))
    assert client.get(f"{route}/columns?early=true").status_code == 409
    hand.finish(check_id)
    assert [answer.status_code for answer in seen] == [200, 200, 409, 409, 409]
    early, done = seen[0].json(), client.get(route).json()
    assert (early["state"], early["stage"], early["summary"], early["files"]) == ("running", "write", None, [])
    assert early["verdict"] == done["summary"] and done["summary"]["passed"] and done["verdict"] is None
    assert seen[1].json() == client.get(f"{route}/columns").json()


def test_a_check_that_fails_after_its_verdict_has_none_until_it_is_replayed(backend, tiny, monkeypatch):
    hand = ByHand(backend)
    with monkeypatch.context() as patch:
        before_the_documents(patch, lambda _: 1 / 0)
        failed = hand.finish(hand.start(tiny))
    assert (failed.state, failed.verdict, failed.summary) == ("failed", None, None)
    assert client_of(Runner(backend)).get(f"/api/v1/checks/{failed.id}/columns?early=true").status_code == 409
    with backend.db.write() as tx:
        pipeline.resume(backend, tx, failed.id)
    assert files(hand, failed.id) == checked_locally(tiny, ["results"])


def names(results):
    """Each cage type with its bars, and each mark with its bar."""
    columns = json.loads(results)["columns"]
    marks = {bars["shape"]["mark"]: bars["shape"]["digest"] for column in columns for bars in column["bar_sets"]}
    return {column["cage_type"]: str(column["bars"]) for column in columns} | marks


def test_names_outlast_revisions_even_deleted_ones_and_never_change_their_meaning(backend, tiny, tmp_path):
    hand = ByHand(backend)
    first = names(hand.results(check_id := hand.start(loaded(tiny, tmp_path / "1"))))
    checks.delete_check(backend, check_id)
    heavier = loaded(tiny, tmp_path / "2", A1=2800)
    second, afresh = names(hand.results(hand.start(heavier))), names(hand.results(hand.start(heavier, "annex")))
    assert first.items() < second.items() and "T2" in second
    assert afresh["T1"] == second["T2"]  # With no history, A1 is named first.
    assert afresh == names(checked_locally(heavier, ["results"])["results.json"])


def test_two_revisions_that_are_written_at_once_never_share_a_name(backend, tiny, tmp_path, monkeypatch):
    hand = ByHand(backend)
    first = names(hand.results(hand.start(loaded(tiny, tmp_path / "1"))))
    stale = [{}]  # The second writer read the register before the first had stored its verdict.
    monkeypatch.setattr(service, "project_names", lambda *given: stale.pop() if stale else project_names(*given))
    second = names(hand.results(hand.start(loaded(tiny, tmp_path / "2", A1=2800))))
    assert first.items() < second.items() and not stale
    for used in ({"T-other": "T1"}, dict.fromkeys(project_names(backend, "tower"), "T9")):
        with pytest.raises(NamesTaken), backend.db.write() as tx:
            add_names(tx, "tower", hold_names(tx, "tower"), used)


def test_a_revision_makes_only_the_documents_that_it_changes(embedded, tiny, tmp_path, monkeypatch):
    hand, made = ByHand(embedded), []
    same, nudged = loaded(tiny, tmp_path / "1"), loaded(tiny, tmp_path / "2", B2=610)
    heavier = loaded(tiny, tmp_path / "3", B2=2800)
    expected = {folder: checked_locally(folder, SITE) for folder in (same, nudged, heavier)}
    before_the_documents(monkeypatch, made.append)
    ids = [hand.finish(hand.start(folder, only=SITE)).id for folder in (same, same, nudged, heavier)]
    every = set(expected[same])
    assert made == [every, {"results.json"}, {"results.json", "annotated.ifc"}, every]
    assert [files(hand, check_id) for check_id in ids[:3]] == [expected[same], expected[same], expected[nudged]]

    embedded.files.remove(check_folder(ids[2]))  # What was to be copied is made instead.
    assert files(hand, hand.start(nudged, only=SITE)) == expected[nudged] and made[-1] == every
    with (same / "poteau.toml").open("a") as settings:
        settings.write('\n[project]\nrevision = "B"\n')
    for project in ("tower", "annex"):
        hand.finish(hand.start(same, project, only=SITE))
    assert made[-2:] == [every, every]
