"""Makes the documents of an approved revision, and removes them once the approval has ended."""

import io
from pathlib import Path

from poteau.contracts.checks import CheckStatus
from poteau.contracts.errors import InputError
from poteau.contracts.messages import WriteApproved
from poteau.contracts.results import Results
from poteau.contracts.review import Approval
from poteau.contracts.settings import Settings
from poteau.documents.control import approved
from poteau.jobs.backend import Backend
from poteau.jobs.process.child import Child, OverLimit
from poteau.jobs.queue.outbox import Delivery
from poteau.jobs.review.approvals import standing_approval
from poteau.jobs.review.signed import OUTCOME, Outcome, outcome_of, signed_folder, signed_names
from poteau.jobs.storage.checks import check_settings, find_check, purge_files
from poteau.jobs.storage.files import check_folder, fetch, output_key
from poteau.jobs.storage.tables import checks
from poteau.jobs.storage.uploaded import Uploaded
from poteau.language import say


def write_approved(backend: Backend, child: Child, job: WriteApproved, _: Delivery) -> None:
    """Brings the approval's folder into line with the approval, so the message may come twice or late."""
    folder, check = signed_folder(job.check_id, job.approval_id), find_check(backend, job.check_id)
    if check and (approval := _standing(backend, check, job)) and not outcome_of(backend, approval):
        try:
            _store(backend, child, check, approval, folder)
            outcome = Outcome()
        except (InputError, OverLimit) as error:
            outcome = Outcome.worded(failure=say("the approved documents could not be made: {why}", why=error))
        backend.files.put(f"{folder}/{OUTCOME}", io.BytesIO(outcome.model_dump_json().encode()))
    if not (check and _standing(backend, check, job)):
        backend.files.remove(folder)
    purge_files(backend, job.check_id)
    size = backend.files.size(check_folder(job.check_id))
    with backend.db.write() as tx:
        tx.execute(checks.update().where(checks.c.id == job.check_id).values(size=size))


def _standing(backend: Backend, check: CheckStatus, job: WriteApproved) -> Approval | None:
    approval = standing_approval(backend, check)
    return approval if approval and approval.id == job.approval_id else None


def _store(backend: Backend, child: Child, check: CheckStatus, approval: Approval, folder: str) -> None:
    if not (names := signed_names(check)):
        return
    with child.scratch() as scratch:
        uploaded = Uploaded.fetch(backend.files, check, scratch, further=False)
        results = fetch(backend.files, output_key(check.id, "results.json"), scratch / "results.json")
        child.run(_write, uploaded, results, check_settings(backend, check.id), approval, names)
        for name in names:
            with (scratch / name).open("rb") as content:
                backend.files.put(f"{folder}/{name}", content)


def _write(uploaded: Uploaded, results: Path, settings: Settings, approval: Approval, names: list[str]) -> None:
    from poteau.stages.write_outputs import Job, files_of, write_job

    settings = settings.model_copy(update={"project": approved(settings.project, approval)})
    job = Job(uploaded.with_ifc().model.path, Results.model_validate_json(results.read_bytes()), settings)
    files = {name: make for name, make in files_of(job, None).items() if name in names}
    write_job(job, files, results.parent, 1)
