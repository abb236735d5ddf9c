"""One project as plain files, which need no Poteau to be read."""

import re
from collections.abc import Iterator

from pydantic_core import to_json

from poteau.contracts.checks import CheckStatus
from poteau.jobs.access import audit
from poteau.jobs.access.people import list_members
from poteau.jobs.archives.zipped import Entry, zipped
from poteau.jobs.backend import Backend
from poteau.jobs.errors import NotFound
from poteau.jobs.review.signed import OUTCOME, signed_files
from poteau.jobs.storage.checks import check_settings, list_checks
from poteau.jobs.storage.files import MissingFile, files_of
from poteau.jobs.storage.projects import get_project, saved_toml
from poteau.jobs.storage.quotas import usage


def export_project(backend: Backend, name: str) -> Iterator[bytes]:
    """A zip archive. Raises at once if there is no such project."""
    get_project(backend, name)
    with backend.db.write() as tx:
        audit.record(backend, tx, "project.exported", name)
    return zipped(_entries(backend, name))


def _entries(backend: Backend, name: str) -> Iterator[Entry]:
    about = get_project(backend, name).model_dump(exclude={"latest"})
    yield "project.json", [_json(about | {"members": list_members(backend, name), "usage": usage(backend, name)})]
    if toml := saved_toml(backend, name):
        yield "settings.toml", [toml]
    yield "audit.json", [_json(audit.entries(backend, name, None)[::-1])]
    missing: list[str] = []
    for check in reversed(list_checks(backend, name, None)):
        yield from _revision(backend, check, missing)
    if missing:
        yield "MISSING.txt", ["".join(f"{path}\n" for path in missing).encode()]


def _revision(backend: Backend, check: CheckStatus, missing: list[str]) -> Iterator[Entry]:
    folder = f"revisions/{check.revision:04}"
    try:
        yield f"{folder}/settings.json", [_json(check_settings(backend, check.id))]
    except NotFound:  # It has just been deleted.
        return
    yield f"{folder}/check.json", [_json(check)]
    for number, (key, name) in enumerate(files_of(check).items()):
        path = (
            f"{folder}/inputs/{number}/{_portable(name)}" if number < len(check.inputs) else f"{folder}/outputs/{name}"
        )
        try:
            yield path, backend.files.get(key)[1]
        except MissingFile:
            missing.append(path)
    with backend.db.read() as connection:
        signed = signed_files(backend, connection, check)
    yield from ((f"{folder}/approved/{key.rpartition('/')[2]}", data) for key, data in signed if OUTCOME not in key)


def _portable(name: str) -> str:
    """A user's file name, as any system can unzip it."""
    return re.sub(r'[<>:"/\\|?*]', "_", name).rstrip(". ") or "upload"


def _json(value: object) -> bytes:
    return to_json(value, indent=1) + b"\n"
