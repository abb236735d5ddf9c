"""Starts a check from the upload form, or from the example."""

import tempfile
from contextlib import ExitStack
from pathlib import Path

from fastapi import APIRouter, Request
from starlette.concurrency import run_in_threadpool
from starlette.datastructures import FormData, UploadFile

from poteau.contracts.checks import CheckStatus
from poteau.contracts.errors import InputError
from poteau.contracts.settings import Settings
from poteau.inputs.read_settings import MAX_SETTINGS_BYTES, parse_settings
from poteau.jobs.backend import Backend
from poteau.jobs.intake import MAX_FILES, Upload, start_check
from poteau.jobs.storage.projects import list_projects, require_name
from poteau.language import say
from poteau_gateway.access import Store, WritableProject
from poteau_gateway.again import earlier_upload
from poteau_gateway.dashboard.settings_form import current_settings, reusable, with_answers
from poteau_gateway.dashboard.speech import Speech
from poteau_gateway.language import language_of

router = APIRouter()

_MOST_FIELDS = 60


@router.post("/ui/checks", status_code=202)
async def upload(project: WritableProject, backend: Store, request: Request) -> CheckStatus:
    """Unlike the API's upload, it carries the last revision's settings over, and on request its model or its loads."""
    if not request.headers.get("content-type", "").lower().startswith("multipart/"):  # Only those count as uploads.
        raise InputError(say("send a multipart form"))
    require_name(project)
    async with request.form(max_files=MAX_FILES, max_fields=_MOST_FIELDS) as form:
        start = _start_example if form.get("example") else _start
        return await run_in_threadpool(start, backend, project, form, Speech(language_of(request)))


def _start(backend: Backend, name: str, form: FormData, speech: Speech) -> CheckStatus:
    project = next(iter(list_projects(backend, name)), None)
    last = reusable(backend, project)
    models, loads, files = (_uploads(form, field) for field in ("model", "loads", "settings"))
    settings = _read(files[0]) if files else current_settings(backend, project)
    settings = with_answers(settings, form if files or project else {"language": speech.language, **_filled(form)})
    if not models and loads and _stands_for_the_model(loads[0], last):
        models, loads = loads[:1], loads[1:]
    with ExitStack() as copies:
        if last and not models:
            models = [earlier_upload(backend, last, 0, copies)]
        if last and not loads and form.get("keep_loads"):
            loads = [earlier_upload(backend, last, 1 + at, copies) for at in range(len(last.loads))]
        further = _uploads(form, "with")
        if last and not further and form.get("keep_further"):
            further = [earlier_upload(backend, last, at, copies) for at in range(1 + len(last.loads), len(last.inputs))]
        if not models:
            raise InputError(speech("script.no_model"))
        return start_check(backend, name, models[0], loads, settings, with_models=further)


def _stands_for_the_model(table: Upload, last: CheckStatus | None) -> bool:
    """An analysis program's export does, in a project that has no IFC model. The importer refuses a mere load table."""
    return last is None or Path(last.model).suffix.lower() == Path(table.name).suffix.lower()


def _start_example(backend: Backend, name: str, _: FormData, speech: Speech) -> CheckStatus:
    from poteau.example.write_example import write_example

    with tempfile.TemporaryDirectory() as folder, ExitStack() as files:
        given = {
            path.suffix: Upload(path.name, files.enter_context(path.open("rb"))) for path in write_example(Path(folder))
        }
        settings = with_answers(_read(given[".toml"]), {"language": speech.language})
        return start_check(backend, name, given[".ifc"], [given[".csv"]], settings)


def _filled(form: FormData) -> dict[str, object]:
    return {field: value for field, value in form.items() if value}


def _uploads(form: FormData, field: str) -> list[Upload]:
    return [Upload(v.filename, v.file) for v in form.getlist(field) if isinstance(v, UploadFile) and v.filename]


def _read(file: Upload) -> Settings:
    return parse_settings(file.content.read(MAX_SETTINGS_BYTES + 1), file.name)
