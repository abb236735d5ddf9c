"""Retention, quotas, backups and exports."""

import io
import json
import zipfile
from contextlib import ExitStack
from datetime import UTC, datetime, timedelta

import pytest
from typer.testing import CliRunner

from poteau.contracts.errors import InputError
from poteau.contracts.people import Quota, Retention
from poteau.jobs.access import audit, people, tokens, webhooks
from poteau.jobs.archives.backup import back_up
from poteau.jobs.archives.restore import restore
from poteau.jobs.backend import open_backend
from poteau.jobs.config import Config
from poteau.jobs.errors import Conflict
from poteau.jobs.queue.runner import Runner
from poteau.jobs.storage import checks, projects, quotas, retention, tables
from poteau_cli.app import app
from tests.integration.by_hand import ByHand, client_of, not_a_model
from tests.integration.servers import own_database


def contents(backend):
    """Every row and every file."""
    with backend.db.read() as connection:
        rows = {name: set(connection.execute(table.select())) for name, table in tables.metadata.tables.items()}
    root = backend.config.data_dir / "files"
    return rows, {path.relative_to(root): path.read_bytes() for path in root.rglob("*") if path.is_file()}


def test_nothing_expires_until_it_is_set_and_never_what_is_kept_current_or_running(backend, tiny):
    hand = ByHand(backend)
    approved, *_ = [not_a_model(backend) for _ in range(3)]
    hand.finish(hand.start(tiny))
    for project in ("tower", "tower", "annex", "annex"):
        not_a_model(backend, project)
    hand.finish()
    not_a_model(backend), not_a_model(backend)
    with backend.db.write() as tx:
        retention.keep(backend, tx, approved.id, "approved")
    retention.pin(backend, approved.id, kept=False)

    def left_after(elapsed, **rule):
        retention.set_retention(backend, "tower", Retention(**rule))
        retention.expire(backend, datetime.now(UTC) + timedelta(elapsed))
        return [check.revision for check in checks.list_checks(backend, "tower")]

    assert left_after(9999) == left_after(29, days=30) == left_after(29, days=30, revisions=1) == [*range(8, 0, -1)]
    assert left_after(31, days=30, revisions=6) == [8, 7, 6, 5, 4, 3, 1]
    assert left_after(0, revisions=1) == [8, 7, 4, 1] and len(checks.list_checks(backend, "annex")) == 2
    assert [(entry.actor, entry.action) for entry in audit.entries(backend, "tower", 1)] == [
        ("retention", "check.expired")
    ]
    for delete, what in ((checks.delete_check, approved.id), (projects.delete_project, "tower")):
        with pytest.raises(Conflict, match="revision 1 is kept"):
            delete(backend, what)
    with backend.db.write() as tx:
        tx.execute(tables.approvals.insert().values(check_id=approved.id, id="0" * 32, name="Kim", at=0))
    with pytest.raises(Conflict, match="revision 1 has an approval"):
        checks.delete_check(backend, approved.id)
    assert quotas.usage(backend, "tower").kept == {1: ("approved",)} and len(checks.list_checks(backend, "tower")) == 4


def test_a_quota_refuses_only_its_own_project_and_never_a_repeat(backend):
    client = client_of(Runner(backend))

    def upload(size, key, project="tower"):
        files, headers = {"model": ("model.ifc", b"x" * size)}, {"idempotency-key": key}
        return client.post(f"/api/v1/projects/{project}/checks", files=files, headers=headers)

    first = upload(2**19, "a").json()
    assert client.put("/api/v1/projects/tower/quota", json={"stored_mb": 1, "unfinished_checks": 2}).status_code == 204
    answers = [
        upload(2**19 + 1, "b"),
        upload(10, "c"),
        upload(10, "d"),
        upload(2**19, "a"),
        upload(2**21, "e", "annex"),
    ]
    assert [answer.status_code for answer in answers] == [409, 202, 429, 202, 202]
    assert "holds 0.5 MiB" in answers[0].text and answers[2].headers["retry-after"]
    client.delete(f"/api/v1/checks/{first['id']}")
    assert upload(2**19 + 1, "b").status_code == 202
    assert client.get("/api/v1/projects/tower/usage").json()["stored_mb"] == 0.5


def test_a_restored_backup_equals_its_source_on_either_database_and_carries_on(backend, postgres, tiny, tmp_path):
    hand = ByHand(backend)
    done = hand.finish(hand.start(tiny, "Tour é"))
    retention.pin(backend, done.id, kept=True)
    quotas.set_quota(backend, "Tour é", Quota(stored_mb=50))
    projects.save_settings(backend, "Tour é", "# béton\n".encode("cp1252"))
    people.grant(backend, "Tour é", "kim@example.com", "engineer")
    (
        tokens.create_token(backend, "admin", days=1),
        webhooks.add_webhook(backend, "http://127.0.0.1/never-called", "annex"),
    )
    in_flight = hand.start(tiny, "Tour é")
    hand.give(hand.take())
    archive = tmp_path / "backup.zip"
    assert back_up(backend, archive).missing == ()
    assert archive.stat().st_mode & 0o077 == 0
    with pytest.raises(Conflict, match="empty database"):
        restore(backend, archive)
    with ExitStack() as opened:
        url = None if backend.config.database_url else opened.enter_context(own_database(postgres))
        copy = opened.enter_context(open_backend(Config(data_dir=tmp_path / "copy", database_url=url), migrate=False))
        (cut := tmp_path / "cut.zip").write_bytes(archive.read_bytes()[:-200])
        with pytest.raises(InputError, match="not a whole backup"):
            restore(copy, cut)
        restore(copy, archive)
        assert contents(copy) == contents(backend)
        assert ByHand(copy).results(in_flight) == hand.results(done.id)
        assert not_a_model(copy, "Tour é").revision == 3


def test_a_backup_is_of_one_instant_whatever_happens_while_it_is_made(backend, tmp_path, monkeypatch):
    first, second = sorted(not_a_model(backend).id for _ in range(2))
    get = backend.files.get

    def meanwhile(key):
        monkeypatch.undo()
        checks.delete_check(backend, second)
        checks.purge_files(backend, second)
        not_a_model(backend, "later")
        return get(key)

    monkeypatch.setattr(backend.files, "get", meanwhile)
    assert back_up(backend, tmp_path / "backup.zip").missing == ()
    with open_backend(Config(data_dir=tmp_path / "copy")) as copy:
        restore(copy, tmp_path / "backup.zip")
        assert [project.name for project in projects.list_projects(copy)] == ["tower"]
        assert [check.id for check in checks.list_checks(copy, "tower")] == [first]


def test_an_export_holds_one_project_as_plain_files(tiny, tmp_path):
    with open_backend(Config(data_dir=tmp_path)) as backend:
        hand = ByHand(backend)
        results = hand.results(hand.start(tiny))
        not_a_model(backend, "annex")
        archive = zipfile.ZipFile(io.BytesIO(client_of(Runner(backend)).get("/api/v1/projects/tower/export").content))
    own = ("settings.json", "check.json", "inputs/0/model.ifc", "inputs/1/loads.csv", "outputs/results.json")
    assert archive.namelist() == ["project.json", "audit.json", *(f"revisions/0001/{name}" for name in own)]
    assert archive.read("revisions/0001/inputs/0/model.ifc") == (tiny / "model.ifc").read_bytes()
    assert archive.read("revisions/0001/outputs/results.json") == results
    trail = json.loads(archive.read("audit.json"))
    assert [entry["action"] for entry in trail] == ["project.created", "check.uploaded", "project.exported"]


def test_the_operators_commands(tmp_path, monkeypatch):
    def run(line, folder="data"):
        return CliRunner().invoke(app, line, env={"POTEAU_DATA_DIR": str(tmp_path / folder)}, catch_exceptions=False)

    monkeypatch.chdir(tmp_path)
    for line in (
        "people grant kim@example.com engineer --project tower",
        "people set lee@example.com --administrator",
        "tokens create read --project tower --days 30",
        "projects retention tower --revisions 20",
        "projects quota tower --stored-mb 500",
        "projects export tower tower.zip",
        "backup all.zip",
    ):
        assert run(line).exit_code == 0, line
    assert "Projects: 1" in run("restore all.zip", "copy").stdout
    for line, words in (("people list", "administrator"), ("projects list", "500.0"), ("audit", "retention.set")):
        assert words in run(line, "copy").stdout == run(line).stdout
    for line, words in (
        ("backup all.zip", "exists already"),
        ("projects retention tower --days 0", "--days: 0 is not"),
    ):
        with pytest.raises(InputError, match=words):
            run(line)
