"""Messages come twice, late, at once or not at all, on either database."""

import io
import json
import random
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from unittest.mock import Mock

import pytest
import sqlalchemy as sa
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext

from poteau.contracts.errors import InputError
from poteau.contracts.settings import Settings
from poteau.jobs import pipeline
from poteau.jobs.errors import Conflict
from poteau.jobs.intake import Upload, start_check
from poteau.jobs.process.child import Bug
from poteau.jobs.queue import dead_letters
from poteau.jobs.queue.outbox import Delivery
from poteau.jobs.storage import checks, columns, projects, tables
from poteau.jobs.storage.database import schema_revision
from poteau.stages import design_model
from poteau.stages.check_model import check_model
from tests.integration.by_hand import ByHand
from tests.integration.services import checked_locally


@pytest.fixture
def hand(backend, monkeypatch):
    """With a stack to a batch, the small building has six batches."""
    monkeypatch.setattr(design_model, "batches", lambda stacks: ((stack,) for stack in stacks))
    return ByHand(backend)


@pytest.fixture
def plain(embedded):
    """For what is read and designed, which no database bears on."""
    return ByHand(embedded)


@pytest.fixture(scope="module")
def expected(small):
    return checked_locally(small, ["results"])["results.json"]


def stored_files(backend):
    return [path for path in (backend.config.data_dir / "files").rglob("*") if path.is_file()]


def test_the_migrations_give_the_tables_that_the_code_uses(backend):
    with backend.db.read() as connection:
        assert compare_metadata(MigrationContext.configure(connection), tables.metadata) == []


def test_a_database_of_a_later_release_is_refused(backend):
    def stamp(revision):
        with backend.db.write() as tx:
            before = schema_revision(tx)
            tx.execute(sa.text("UPDATE alembic_version SET version_num = :revision"), {"revision": revision})
        return before

    head = stamp("9999")
    try:
        with pytest.raises(InputError, match="later release"):
            backend.db.migrate()
    finally:
        stamp(head)


def test_repeats_in_any_order_change_nothing_and_the_writer_waits_for_the_last_batch(hand, small, expected):
    dice, given, check_id = random.Random(1), [], hand.start(small)
    hand.give(Delivery("check.write", json.dumps({"check_id": check_id}).encode()))
    while waiting := hand.waiting():
        is_writers_turn = [row.routing_key for row in waiting] == ["check.write"]
        assert is_writers_turn == (hand.status(check_id).designed == 12)
        given.append(hand.take(dice.randrange(len(waiting))))
        for delivery in (given[-1], *dice.choices(given, k=3)):
            hand.give(delivery)
    assert [delivery.queue for delivery in given] == ["check.import", *["batch.design"] * 6, "check.write"]
    assert hand.results(check_id) == expected
    assert hand.status(check_id).sequence == 11  # queued, begun, read, six batches, verdict, done


def test_copies_that_are_handled_at_once_count_once(hand, small, expected):
    check_id = hand.start(small)
    with ThreadPoolExecutor(4) as threads:
        while hand.waiting():
            taken = [hand.take() for _ in hand.waiting()]
            list(threads.map(hand.give, taken * 2))
    assert (hand.status(check_id).designed, hand.status(check_id).sequence) == (12, 11)
    assert hand.results(check_id) == expected


def test_uploads_that_race_with_one_key_start_one_check(hand, small):
    with ThreadPoolExecutor(4) as threads:
        ids = set(threads.map(lambda _: hand.start(small, idempotency_key="once"), range(4)))
        others = set(threads.map(lambda _: hand.start(small), range(4)))
    assert (len(ids), len(others)) == (1, 4)
    assert [check.revision for check in checks.list_checks(hand.backend, "tower")] == [5, 4, 3, 2, 1]
    with pytest.raises(Conflict, match="other files or options"):
        hand.start(small, idempotency_key="once", compare=True)


def test_a_small_check_does_not_wait_for_the_whole_of_a_large_one(hand, small, large):
    first = hand.start(large)
    hand.give(hand.take())
    second = hand.start(small, "annex")
    while not hand.status(second).ended:
        hand.give(hand.take())
    assert hand.status(second).state == "done"
    assert hand.status(first).designed <= 24 and hand.status(first).total == 200


def test_a_lasting_fault_is_retried_with_longer_waits_then_buried_and_can_be_replayed(hand, small, expected):
    check_id, waits = hand.start(small), []
    hand.give(hand.take())
    failing, other = hand.take(), hand.take()
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(design_model, "design_batch", lambda *_: 1 / 0)
        for _ in range(2):
            before = time.time()
            hand.give(failing)
            waits.append(hand.waiting()[0].due_at - before)
            failing = hand.take()
        hand.give(failing)
    assert waits[0] >= 0.01 and waits[1] >= 0.04
    hand.give(other)  # It is dropped, since its check has failed.
    assert (hand.status(check_id).state, hand.status(check_id).error.kind, hand.waiting()) == ("failed", "internal", [])
    (letter,) = dead_letters.list_dead_letters(hand.backend)
    assert (letter.check_id, letter.queue) == (check_id, "batch.design") and "ZeroDivisionError" in letter.reason

    dead_letters.replay(hand.backend, letter.id)
    assert hand.results(check_id) == expected
    assert hand.status(check_id).error is None and not dead_letters.list_dead_letters(hand.backend)


@pytest.mark.parametrize(("error", "attempts"), [(OSError, 6), (Bug, 3)])
def test_an_outage_is_waited_for_longer_than_a_bug(hand, small, monkeypatch, error, attempts):
    hand = ByHand(replace(hand.backend, config=hand.backend.config.model_copy(update={"attempts": 6})))
    monkeypatch.setattr("poteau_importer.service.read_model", read := Mock(side_effect=error))
    assert (hand.finish(hand.start(small)).error.kind, read.call_count) == ("internal", attempts)


def test_malformed_and_abandoned_copies_are_buried_and_harm_no_check(hand, small, expected):
    check_id = hand.start(small)
    hand.give(done := hand.take())
    hand.give(replace(done, abandoned=True))
    newer = {"schema_version": 2, "check_id": check_id, "batch": 0}
    for body in (b"", b"\xff\x00", b"[]", json.dumps(newer).encode(), b'{"check_id": "../x", "\\u0000": 1}'):
        hand.give(Delivery("batch.design", body))
    hand.give(Delivery("batch.design", json.dumps({"check_id": check_id, "batch": 99}).encode()))
    hand.give(Delivery("check.import", json.dumps({"check_id": "0" * 32}).encode()))
    assert len(dead_letters.list_dead_letters(hand.backend)) == 6
    assert hand.results(check_id) == expected


def test_a_message_that_keeps_killing_its_consumer_fails_its_check(hand, small):
    check_id = hand.start(small)
    hand.give(replace(hand.take(), abandoned=True))
    assert hand.status(check_id).error.kind == "internal"


def test_checks_whose_messages_were_lost_can_be_queued_again(hand, small, expected):
    check_id = hand.start(small)
    while not hand.status(check_id).ended:
        for _ in hand.waiting():
            hand.take()
        assert pipeline.resume_all(hand.backend) == 1
        hand.give(hand.take())
    assert hand.results(check_id) == expected and pipeline.resume_all(hand.backend) == 0


def test_a_cancelled_check_stops_and_stays_cancelled(hand, small):
    check_id = hand.start(small)
    hand.give(hand.take())
    cancelled = checks.cancel_check(hand.backend, check_id)
    pipeline.resume_all(hand.backend)
    assert hand.finish(check_id) == cancelled == checks.cancel_check(hand.backend, check_id)
    assert (cancelled.state, cancelled.error.kind, cancelled.designed) == ("failed", "cancelled", 0)


def test_deleting_leaves_no_row_and_no_file(hand, small):
    done = hand.finish(hand.start(small)).id
    hand.start(small)
    hand.give(hand.take())
    checks.delete_check(hand.backend, done)
    projects.delete_project(hand.backend, "tower")
    hand.finish()
    with hand.backend.db.read() as connection:
        assert [name for name, t in tables.metadata.tables.items() if connection.execute(t.select()).first()] == [
            "audit"
        ]
    assert stored_files(hand.backend) == []


def test_the_files_of_an_upload_that_was_cut_short_are_removed_later(hand, small, monkeypatch):
    monkeypatch.setattr("poteau.jobs.intake.hold_project", lambda *_: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        hand.start(small)
    assert stored_files(hand.backend)
    hand.finish()
    assert stored_files(hand.backend) == []


def test_what_is_served_is_what_the_files_say_when_gathering_changes_a_result(hand, small, monkeypatch):
    def gather(*arguments, real=design_model.gather):
        results = real(*arguments)
        first = results.columns[0].model_copy(update={"steel_kg": 999.0})
        return results.model_copy(update={"columns": (first, *results.columns[1:])})

    with monkeypatch.context() as patch:
        patch.setattr(design_model, "gather", gather)
        check_id = hand.start(small)
        first = hand.columns(check_id)[0]
    assert columns.column_rows(hand.backend, check_id)[0].steel_kg == first["steel_kg"] == 999
    assert columns.get_lift(hand.backend, check_id, first["step_id"]).result.model_dump(mode="json") == first
    assert hand.columns(hand.start(small))[0]["steel_kg"] < 999  # What is reused is the stack's own design.


def test_columns_are_filtered_sorted_and_paged(hand, small):
    check_id = hand.start(small)
    every = hand.columns(check_id)

    def names(**query):
        return [row.name for row in columns.column_rows(hand.backend, check_id, columns.ColumnQuery(**query))]

    worst = [c["name"] for c in sorted(every, key=lambda c: -c["utilisation"])]
    assert names(sort="utilisation", descending=True, offset=2, limit=3) == worst[2:5]
    assert names(sort="name") == sorted(c["name"] for c in every)
    assert names(storey="Level 1") == [c["name"] for c in every if c["storey"] == "Level 1"] != []
    assert names(search="b2 GROUND") == ["B2-L0"]
    assert names(global_id=every[3]["global_id"], status=("pass", "fail"), preliminary=False) == [every[3]["name"]]
    assert names(search="%") == names(search="\0") == names(status=("skipped",)) == names(min_utilisation=9) == []


def test_users_file_names_come_back_in_what_is_said_and_never_make_a_path(hand, small):
    model = (small / "model.ifc").read_bytes()
    table = (small / "loads.csv").read_bytes() + b"Z9,G,10,0,0,0,0\n"
    odd = 'd\u00e9p\u00f4t "<b>" $1.csv'
    files = Upload("../../up.ifc", io.BytesIO(model)), [Upload(f"C:\\loads\\{odd}", io.BytesIO(table))]
    results = json.loads(hand.results(start_check(hand.backend, "a", *files, only=["results"]).id))
    assert results["model"] == "up.ifc" and any(warning.startswith(odd) for warning in results["warnings"])
    assert {path.name for path in stored_files(hand.backend)} == {"0", "1", "results.json"}

    broken = start_check(hand.backend, "a", Upload("tour\0.ifc", io.BytesIO(model[:5000])))
    error = hand.finish(broken.id).error
    assert error.kind == "input" and error.message.startswith("tour\ufffd.ifc")


def test_a_load_case_that_only_the_files_name_tells_is_read_as_check_reads_it(plain, small, tmp_path):
    (model := tmp_path / "model.ifc").write_text((small / "model.ifc").read_text().replace("'A1-L0'", "'7'"))
    forces = "Member No.;Location x [m];N [kN];Vy [kN];Vz [kN];My [kNm];Mz [kNm]\n7;0;-300;0;0;1;1\n7;4;-300;0;0;1;1\n"
    (table := tmp_path / "CO12 - ULS.csv").write_text(forces)
    expected = check_model(model, [table], workers=1)
    assert [(case.name, case.kind) for case in expected.columns[0].loads] == [("CO12", "ULS")]
    model, table = (Upload(path.name, io.BytesIO(path.read_bytes())) for path in (model, table))
    check = start_check(plain.backend, "a", model, [table], only=["results"])
    assert json.loads(plain.results(check.id)) == expected.model_dump(mode="json")


def test_cages_shared_between_stacks_are_those_of_check(plain, small):
    settings = Settings(bars={"cage_types": 1, "diameters": [10, 12, 16]})
    expected = check_model(small / "model.ifc", [small / "loads.csv"], settings, workers=1).model_dump(mode="json")
    for _ in ("designed", "reused"):
        assert json.loads(plain.results(plain.start(small, settings=settings))) == expected
