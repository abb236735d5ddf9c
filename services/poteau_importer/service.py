"""The importer: starts the checks that other systems ask for, and reads each model into batches of stacks."""

from contextlib import ExitStack
from functools import partial
from tempfile import TemporaryFile

from poteau.contracts.errors import InputError
from poteau.contracts.messages import CheckEvent, FileReference, ImportModel, StartCheck
from poteau.jobs import pipeline
from poteau.jobs.access.caller import Caller
from poteau.jobs.backend import Backend
from poteau.jobs.intake import Upload, start_check
from poteau.jobs.process.child import Child
from poteau.jobs.process.children import Children
from poteau.jobs.queue import outbox
from poteau.jobs.queue.consumer import Consumer
from poteau.jobs.queue.outbox import Delivery
from poteau.jobs.storage.checks import check_settings
from poteau.jobs.storage.records import design_context
from poteau.jobs.storage.uploaded import Uploaded
from poteau.language import say
from poteau_importer.reading import read_model

_PRELOAD = (
    *("poteau.stages.import_model", "poteau.stages.design_model"),
    *("poteau.loads", "poteau.analysis", "poteau_importer.reading"),
)


def consumers(backend: Backend, concurrency: int) -> list[Consumer]:
    children = Children(partial(Child, backend.config, _PRELOAD))
    return [
        Consumer("importer", {"check.start": partial(_start, backend)}, children.start_one, children.close),
        *[Consumer("importer", {"check.import": children.serving(_import, backend)})] * concurrency,
    ]


def _import(backend: Backend, child: Child, job: ImportModel, _: Delivery) -> None:
    check = pipeline.begin_import(backend, job)
    if check is None:
        return
    settings = check_settings(backend, check.id)
    context = design_context(check.project, settings, check.compare)
    with child.scratch() as scratch:
        uploaded = Uploaded.fetch(backend.files, check, scratch)
        given = (uploaded, settings, context, check.apply_remedies)
        found = child.run(read_model, *given, wanted=lambda: bool(pipeline.awaiting(backend, job)))
    pipeline.finish_import(backend, job, *found)


def _start(backend: Backend, request: StartCheck, delivery: Delivery) -> None:
    backend = backend.acting_for(Caller("broker", administrator=True))
    with ExitStack() as files:
        model, *loads = (_from_inbox(backend, file, files) for file in (request.model, *request.loads))
        check = start_check(
            backend,
            request.project,
            model,
            loads,
            request.settings,
            with_models=[_from_inbox(backend, file, files) for file in request.with_models],
            compare=request.compare,
            apply_remedies=request.apply_remedies,
            only=request.only,
            idempotency_key=request.request_id,
        )
    outbox.answer(backend, delivery, CheckEvent.of(check))


def _from_inbox(backend: Backend, file: FileReference, files: ExitStack) -> Upload:
    try:
        size, chunks = backend.files.get(file.key)
    except FileNotFoundError:
        raise InputError(say("the file store has no such file"), file.key) from None
    if size > backend.config.max_upload_mb * 2**20:
        raise InputError(
            say("the file is over the limit of {limit:g} MiB", limit=backend.config.max_upload_mb), file.key
        )
    copy = files.enter_context(TemporaryFile())  # noqa: SIM115
    copy.writelines(chunks)
    return Upload(file.name or file.key, copy)
