"""Following a check, fetching its files, and ending it."""

import asyncio
import mimetypes
import time
from collections.abc import AsyncIterator

from fastapi import APIRouter, HTTPException, Request, Response
from fastapi.responses import StreamingResponse
from starlette.concurrency import run_in_threadpool

from poteau.contracts.checks import CheckStatus
from poteau.contracts.control import NO_CONTROL
from poteau.contracts.settings import Settings
from poteau.documents.control import download_name
from poteau.jobs.backend import Backend
from poteau.jobs.queue.runner import Runner
from poteau.jobs.review.signed import open_document
from poteau.jobs.storage import checks
from poteau.jobs.storage.database import Unavailable
from poteau.language import Words
from poteau_gateway.access import EngineersCheck, ReadableCheck, Store, WritableCheck
from poteau_gateway.identify import identify
from poteau_gateway.language import language_of

router = APIRouter(prefix="/checks/{id}")

_POLL_SECONDS, _KEEP_ALIVE_SECONDS = 0.2, 15
_STREAM_SECONDS = 600  # A client then connects again, perhaps to another gateway.
_TYPES = {"ifc": "application/x-step", "abs": "text/plain", "bcf": "application/zip", "dxf": "image/vnd.dxf"}
_TYPES["xlsx"] = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


@router.get("")
def get_check(check: ReadableCheck, request: Request) -> CheckStatus:
    """A check's state, progress, summary and files. Its error is in the caller's language."""
    if check.error is None:
        return check
    said = Words(language_of(request))(check.error.phrase("message"))
    return check.model_copy(update={"error": check.error.model_copy(update={"message": said})})


@router.get("/settings")
def get_check_settings(check: ReadableCheck, backend: Store) -> Settings:
    """The settings that the check runs with."""
    return checks.check_settings(backend, check.id)


@router.get("/events", response_class=StreamingResponse, responses={200: {"content": {"text/event-stream": {}}}})
def follow_check(check: ReadableCheck, request: Request) -> Response:
    """Server-sent events: the check's status now, then whenever it changes, until it ends."""
    if check.ended and request.headers.get("last-event-id") == str(check.sequence):
        return Response(status_code=204)  # This tells a browser not to connect again.
    events = _events(request, check)
    return StreamingResponse(events, media_type="text/event-stream", headers={"x-accel-buffering": "no"})


async def _events(request: Request, first: CheckStatus) -> AsyncIterator[str]:
    runner: Runner = request.app.state.runner
    check: CheckStatus | None = first
    sequence = -1
    started = spoke = time.monotonic()
    while check and not runner.stopping.is_set() and time.monotonic() - started < _STREAM_SECONDS:
        if check.sequence != sequence:
            yield f"id: {check.sequence}\ndata: {check.model_dump_json()}\n\n"
            sequence, spoke = check.sequence, time.monotonic()
        elif time.monotonic() - spoke > _KEEP_ALIVE_SECONDS:
            yield ": waiting\n\n"
            spoke = time.monotonic()
        if check.ended:
            return
        await asyncio.sleep(_POLL_SECONDS)
        try:
            check = await run_in_threadpool(_look_again, runner.backend, request, first)
        except (HTTPException, *Unavailable):
            return


def _look_again(backend: Backend, request: Request, check: CheckStatus) -> CheckStatus | None:
    """The rights are looked up after the check, so nothing that happens once they have ended is ever told."""
    latest, caller = checks.find_check(backend, check.id), identify(backend, request)
    return latest if caller and caller.sees(check.project) else None


@router.get("/files/{name}", response_class=StreamingResponse, responses={200: {"content": {"*/*": {}}}})
def download(check: ReadableCheck, name: str, backend: Store, named: bool = False) -> StreamingResponse:
    """Any file that `poteau check` writes. With `named`, it is saved under its job, project and revision."""
    size, chunks = open_document(backend, check, name)
    kind = _TYPES.get(name.rpartition(".")[2]) or mimetypes.guess_type(name)[0] or "application/octet-stream"
    headers = {"content-length": str(size)}
    if name.endswith(".html"):  # It holds text from the model, so it is shown with no right to this origin.
        headers["content-security-policy"] = "sandbox allow-scripts allow-modals"
    else:
        control = checks.check_settings(backend, check.id).project
        saved = download_name(name, control, check.project, check.revision) if named or control != NO_CONTROL else name
        headers["content-disposition"] = f'attachment; filename="{saved}"'
    return StreamingResponse(chunks, media_type=kind, headers=headers)


@router.post("/cancel")
def cancel_check(check: WritableCheck, backend: Store) -> CheckStatus:
    """Stop a check. It ends as `failed`, with an error of the kind `cancelled`."""
    return checks.cancel_check(backend, check.id)


@router.delete("", status_code=204)
def delete_check(check: EngineersCheck, backend: Store) -> None:
    """Remove a check, with its results and files."""
    checks.delete_check(backend, check.id)
