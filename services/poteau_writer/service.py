"""The writer: makes a check's files once its last batch is in, calls webhooks, and removes deleted checks' files."""

from functools import partial
from pathlib import Path

from poteau.contracts.checks import CheckStatus, OutputFile
from poteau.contracts.messages import PurgeFiles, WriteOutputs
from poteau.jobs import pipeline
from poteau.jobs.backend import Backend
from poteau.jobs.process.child import Child
from poteau.jobs.process.children import Children
from poteau.jobs.process.metrics import DOCUMENTS
from poteau.jobs.queue.consumer import Consumer
from poteau.jobs.queue.outbox import Delivery
from poteau.jobs.storage.checks import check_settings, purge_files
from poteau.jobs.storage.files import MissingFile, fetch, output_key
from poteau.jobs.storage.handed_on import NamesTaken, earlier_documents, project_names
from poteau.jobs.storage.uploaded import Uploaded
from poteau_writer.approved import write_approved
from poteau_writer.housekeeping import keep_house
from poteau_writer.webhooks import call_webhooks, take_in
from poteau_writer.writing import Order, write_check

_PRELOAD = (
    *("poteau_writer.sources", "poteau_writer.writing"),
    *("poteau.stages.design_model", "poteau.ifc.writing.write_model", "poteau.documents"),
)
_TRIES = 3
"""At once, where another revision of the project got in the way. The message is then tried again like any other."""


class _EarlierFileLost(Exception):
    """The revision that a document was to be copied from has been deleted since, or the store has lost its file."""


def consumers(backend: Backend, concurrency: int) -> list[Consumer]:
    children = Children(partial(Child, backend.config, _PRELOAD))
    approve = children.serving(write_approved, backend)
    return [
        Consumer("writer", {"approval.write": approve}, children.start_one, children.close),
        Consumer("writer", {"webhook.deliver": partial(take_in, backend)}, beside=(partial(call_webhooks, backend),)),
        Consumer("writer", {"files.purge": partial(_purge, backend)}, beside=(partial(keep_house, backend),)),
        *[Consumer("writer", {"check.write": children.serving(_write, backend)})] * concurrency,
    ]


def _purge(backend: Backend, job: PurgeFiles, _: Delivery) -> None:
    purge_files(backend, job.check_id)


def _write(backend: Backend, child: Child, job: WriteOutputs, _: Delivery) -> None:
    may_copy = True
    for tries_left in reversed(range(_TRIES)):
        try:
            if check := pipeline.awaiting(backend, job):
                _write_once(backend, child, job, check, earlier_documents(backend, check) if may_copy else {})
            break
        except (NamesTaken, _EarlierFileLost) as error:
            if not tries_left:
                raise
            may_copy &= not isinstance(error, _EarlierFileLost)
    purge_files(backend, job.check_id)  # It may have been deleted or cancelled while its files were being stored.


def _write_once(
    backend: Backend, child: Child, job: WriteOutputs, check: CheckStatus, earlier: dict[tuple[str, str], str]
) -> None:
    with child.scratch() as scratch:
        order = Order(
            check,
            Uploaded.fetch(backend.files, check, scratch, further=False),
            *pipeline.designed_model(backend, job),
            check_settings(backend, check.id),
            project_names(backend, check.project),
            set(earlier),
            scratch / "out",
            backend.config.job_memory_mb,
        )
        verdict = partial(pipeline.give_verdict, backend, job, check.project)
        written = child.run(write_check, order, wanted=lambda: bool(pipeline.awaiting(backend, job)), hear=verdict)
        files = []
        for name, source, made in written:
            path = made or _copied(backend, earlier[name, source or ""], name, scratch)
            with path.open("rb") as content:
                backend.files.put(output_key(check.id, name), content)
            files.append(OutputFile(name=name, size=path.stat().st_size))
            DOCUMENTS.labels("written" if made else "copied").inc()
    pipeline.finish_check(backend, job, files, {name: source for name, source, _ in written if source})


def _copied(backend: Backend, check_id: str, name: str, scratch: Path) -> Path:
    """Each revision has its own copy, so that it can be deleted, backed up and exported on its own."""
    try:
        return fetch(backend.files, output_key(check_id, name), scratch / name)
    except MissingFile:
        raise _EarlierFileLost from None
