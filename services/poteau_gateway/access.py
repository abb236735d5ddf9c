"""Who is calling, and what they may do. Routes take these as dependencies."""

import hmac
from collections.abc import Callable
from typing import Annotated, Any

from fastapi import Depends, HTTPException, Query, Request
from fastapi.security import HTTPBearer

from poteau.contracts.checks import CheckStatus
from poteau.contracts.people import Role
from poteau.jobs.access.caller import Caller
from poteau.jobs.backend import Backend
from poteau.jobs.errors import NotFound
from poteau.jobs.storage.checks import NO_CHECK, get_check, require_results
from poteau.language import say

SESSION_COOKIE = "poteau_session"
CSRF_HEADER = "x-csrf-token"
SINGLE_USER = "single-user"


def csrf_token_of(session: str) -> str:
    return hmac.new(session.encode(), b"csrf", "sha256").hexdigest()


def login_needed() -> HTTPException:
    detail = say("send a valid token, as 'Authorization: Bearer TOKEN'")
    return HTTPException(401, detail, {"WWW-Authenticate": "Bearer"})


async def _backend(request: Request) -> Backend:
    return request.app.state.runner.backend.acting_for(request.state.caller or Caller("stranger"))


async def _visitor(request: Request) -> Caller | None:
    return request.state.caller


Store = Annotated[Backend, Depends(_backend)]
Visitor = Annotated[Caller | None, Depends(_visitor)]
"""None when a login is needed and there is none."""


_IN_OPENAPI = Depends(
    HTTPBearer(scheme_name="token", description="Not needed in the single-user mode.", auto_error=False)
)


async def _known(caller: Visitor, _: Annotated[object, _IN_OPENAPI]) -> Caller:
    if caller is None:
        raise login_needed()
    return caller


Known = Annotated[Caller, Depends(_known)]


async def administrator(caller: Known) -> None:
    if not caller.administrator:
        raise HTTPException(403, say("this needs an administrator of the installation"))


def _project_for(role: Role) -> Callable[..., Any]:
    async def allowed(project: str, caller: Known) -> str:
        caller.require(role, project)
        return project

    return allowed


ReadableProject = Annotated[str, Depends(_project_for("viewer"))]
WritableProject = Annotated[str, Depends(_project_for("coordinator"))]
EngineersProject = Annotated[str, Depends(_project_for("engineer"))]
AdministratorsProject = Annotated[str, Depends(_project_for("administrator"))]


def _readable_check(id: str, caller: Known, backend: Store) -> CheckStatus:
    check = get_check(backend, id)
    if not caller.sees(check.project):
        raise NotFound(NO_CHECK)
    return check


ReadableCheck = Annotated[CheckStatus, Depends(_readable_check)]


def _check_for(role: Role) -> Callable[..., Any]:
    async def allowed(check: ReadableCheck, caller: Known) -> CheckStatus:
        caller.require(role, check.project)
        return check

    return allowed


async def _done_check(check: ReadableCheck) -> CheckStatus:
    require_results(check)
    return check


_Early = Annotated[bool, Query(description="Answer once the check has a `verdict`, before its files are written.")]


async def _judged_check(check: ReadableCheck, early: _Early = False) -> CheckStatus:
    if not (early and check.verdict):
        require_results(check)
    return check


WritableCheck = Annotated[CheckStatus, Depends(_check_for("coordinator"))]
EngineersCheck = Annotated[CheckStatus, Depends(_check_for("engineer"))]
DoneCheck = Annotated[CheckStatus, Depends(_done_check)]
JudgedCheck = Annotated[CheckStatus, Depends(_judged_check)]
