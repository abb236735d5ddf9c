"""Decisions, comments and approvals."""

from typing import Annotated

import tomli_w
from fastapi import APIRouter, Depends, Path, Request, Response

from poteau.contracts.checks import CheckStatus
from poteau.contracts.review import Approval, Comment, Decision, Review
from poteau.documents.control import download_name
from poteau.documents.figures import column_label
from poteau.jobs.backend import Backend
from poteau.jobs.errors import Forbidden
from poteau.jobs.review import approvals, comments, decisions
from poteau.jobs.review.kept import with_names
from poteau.jobs.review.signed import outcome_of
from poteau.jobs.storage.checks import check_settings
from poteau.jobs.storage.columns import StoredLift, get_lift
from poteau.jobs.storage.projects import get_project
from poteau_gateway.access import (
    SINGLE_USER,
    DoneCheck,
    EngineersCheck,
    EngineersProject,
    ReadableProject,
    Store,
    WritableCheck,
)
from poteau_gateway.again import start_again
from poteau_gateway.dashboard.keep import Keep, Remark, Signed, rules_of
from poteau_gateway.dashboard.speech import Speech
from poteau_gateway.language import language_of

router = APIRouter()

_COLUMN = "/checks/{id}/columns/{step_id}"


class NewComment(Signed):
    text: Remark


def _speech(request: Request) -> Speech:
    return Speech(language_of(request))


def stored_lift(check: DoneCheck, backend: Store, step_id: int, lift: int = 0) -> StoredLift:
    return get_lift(backend, check.id, step_id, lift)


Spoken = Annotated[Speech, Depends(_speech)]
Lift = Annotated[StoredLift, Depends(stored_lift)]


@router.get("/projects/{project}/decisions")
def list_decisions(project: ReadableProject, backend: Store) -> list[Decision]:
    """The fixes that are kept and the findings that are accepted, oldest first, with those that were removed."""
    return decisions.list_decisions(backend, get_project(backend, project).name)


@router.post(f"{_COLUMN}/decisions", status_code=201)
def decide(check: EngineersCheck, stored: Lift, keep: Keep, backend: Store, speech: Spoken) -> Decision:
    """Keep a section, a grade or bars, or accept findings. It takes effect in the next revision."""
    return decisions.decide(backend, check, column_label(stored.result), rules_of(backend, check, stored, keep, speech))


@router.delete("/projects/{project}/decisions/{number}", status_code=204)
def remove_decision(project: EngineersProject, number: Annotated[int, Path(ge=0, lt=2**31)], backend: Store) -> None:
    """Leave a decision out of later revisions."""
    decisions.remove_decision(backend, project, number)


@router.post("/checks/{id}/again", status_code=202)
def check_again(check: WritableCheck, backend: Store, response: Response, apply_remedies: bool = False) -> CheckStatus:
    """Check the same files and settings as a new revision, with the project's decisions as they are now."""
    new = start_again(backend, check, apply_remedies=apply_remedies)
    response.headers["Location"] = f"/api/v1/checks/{new.id}"
    return new


@router.get("/checks/{id}/poteau.toml", response_class=Response, responses={200: {"content": {"application/toml": {}}}})
def settings_file(check: DoneCheck, backend: Store) -> Response:
    """The settings that the check ran with, decisions and kept cages included, as a file for `poteau check`."""
    settings = with_names(backend, check, check_settings(backend, check.id))
    text = tomli_w.dumps(settings.model_dump(mode="json", exclude_unset=True, exclude_none=True))
    name = download_name("poteau.toml", settings.project, check.project, check.revision)
    return Response(
        text, media_type="application/toml", headers={"content-disposition": f'attachment; filename="{name}"'}
    )


@router.get("/projects/{project}/comments")
def list_comments(project: ReadableProject, backend: Store) -> list[Comment]:
    """The project's last 200 comments, oldest first."""
    return comments.list_comments(backend, get_project(backend, project).name)


@router.get(f"{_COLUMN}/comments")
def list_column_comments(check: DoneCheck, stored: Lift, backend: Store) -> list[Comment]:
    """The last 200 comments on one lift, from every revision, oldest first."""
    return comments.list_comments(backend, check.project, stored.result)


@router.post(f"{_COLUMN}/comments", status_code=201)
def add_comment(check: WritableCheck, stored: Lift, new: NewComment, backend: Store, speech: Spoken) -> Comment:
    """Comment on one lift."""
    name = new.signer(backend.caller, speech)
    return comments.add_comment(backend, check, stored.result, column_label(stored.result), name, new.text)


@router.get("/checks/{id}/approval")
def get_approval(check: DoneCheck, backend: Store, speech: Spoken) -> Review:
    """Whether the revision is approved, and if it is not, whether it can be."""
    return review_of(backend, check, speech)


@router.put("/checks/{id}/approval", status_code=201)
def approve(check: EngineersCheck, signed: Signed, backend: Store, speech: Spoken) -> Approval:
    """Approve the revision. It needs a person, so a token is refused. The writer then makes the signed documents."""
    if not may_sign(backend):
        raise Forbidden(speech("review.no_token"))
    return approvals.approve(backend, check, signed.signer(backend.caller, speech))


@router.delete("/checks/{id}/approval", status_code=204)
def remove_approval(check: EngineersCheck, backend: Store) -> None:
    """Remove the approval. The revision can then be deleted, and its cages are no longer kept."""
    approvals.take_back(backend, check)


def may_sign(backend: Backend) -> bool:
    return bool(backend.caller.person or backend.caller.actor == SINGLE_USER)


def review_of(backend: Backend, check: CheckStatus, speech: Speech) -> Review:
    last = approvals.last_approval(backend, check)
    if last is None or last.check_id != check.id or last.withdrawn_by is not None:
        return Review(approved=False, last=last, obstacle=speech.said(approvals.obstacle(backend, check)) or None)
    if (outcome := outcome_of(backend, last)) and outcome.failure:
        return Review(approved=True, last=last, documents="failed", obstacle=speech.said(outcome.phrase("failure")))
    return Review(approved=True, last=last, documents="ready" if outcome else "waiting")
