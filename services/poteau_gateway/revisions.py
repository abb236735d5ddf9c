"""What changed between two stored checks."""

from functools import lru_cache

from poteau.contracts.checks import CheckStatus
from poteau.contracts.errors import InputError
from poteau.contracts.revision import Revision
from poteau.jobs.access.caller import Caller
from poteau.jobs.backend import Backend
from poteau.jobs.errors import Conflict, NotFound
from poteau.jobs.process.child import OverLimit
from poteau.jobs.storage.checks import NO_CHECK, get_check, list_checks, require_results
from poteau.jobs.storage.stored_results import packed_results, unpack_results
from poteau.language import say
from poteau_gateway.apart import apart

Side = tuple[str, list[bytes]]


def previous_check(backend: Backend, check: CheckStatus) -> CheckStatus | None:
    """The project's last revision before this one that has results."""
    revision = check.revision
    while earlier := list_checks(backend, check.project, 20, revision):
        if found := next((one for one in earlier if one.state == "done"), None):
            return found
        revision = earlier[-1].revision
    return None


def baseline(backend: Backend, caller: Caller, check: CheckStatus, since: str | None) -> CheckStatus:
    """The check that `since` names, or else the previous one."""
    before = get_check(backend, since) if since else previous_check(backend, check)
    if before is None:
        raise Conflict(say("the project has no earlier revision with results"))
    if not caller.sees(before.project):
        raise NotFound(NO_CHECK)
    require_results(before)
    return before


def changes(backend: Backend, before: CheckStatus, after: CheckStatus) -> Revision:
    return _changes(backend, (before.id, before.model), (after.id, after.model))


@lru_cache(maxsize=8)
def _changes(backend: Backend, *checks: tuple[str, str]) -> Revision:
    """In another process, because two large models take hundreds of megabytes. Results never change."""
    with apart(backend.config, "poteau.documents.revisions", __name__) as child:
        try:
            return child.run(_compare, *((model, packed_results(backend, check_id)) for check_id, model in checks))
        except OverLimit as error:
            raise InputError(say("the two revisions could not be compared: {why}", why=error)) from None


def _compare(before: Side, after: Side) -> Revision:
    from poteau.documents.revisions import diff_results

    return diff_results(unpack_results(*before), unpack_results(*after))
