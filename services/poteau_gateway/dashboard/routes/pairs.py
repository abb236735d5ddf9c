"""How the members of a force export were matched, and the pairing of those that were not."""

from contextlib import ExitStack
from functools import partial

from fastapi import APIRouter, Response

from poteau.contracts.checks import CheckStatus
from poteau.findings.kinds.load_matching import ALIGNED, MATCHED
from poteau.jobs.errors import NotFound
from poteau.jobs.storage.checks import require_results
from poteau_gateway.access import DoneCheck, Store, WritableCheck
from poteau_gateway.again import earlier_upload, start_again
from poteau_gateway.dashboard import pairs
from poteau_gateway.dashboard.page import PageRoute, Render
from poteau_gateway.dashboard.routes.checks import surroundings

router = APIRouter(route_class=PageRoute)


@router.get("/checks/{id}/matching")
def matching_page(check: DoneCheck, backend: Store, render: Render) -> Response:
    findings = check.summary.findings if check.summary else ()
    return render(
        "matching.html",
        **surroundings(backend, check),
        pairing=pairs.pairing_of(backend, check),
        how=[finding for finding in findings if finding.code in (MATCHED.code, ALIGNED.code)],
        doubts=pairs.IN_DOUBT,
        most=pairs.MOST_LISTED,
        has_table=pairs.FILE in check.loads,
    )


@router.post("/ui/checks/{id}/paired/again", status_code=202)
def check_paired(check: WritableCheck, new: pairs.Pairs, backend: Store, render: Render) -> CheckStatus:
    """A new revision, with the pairs as one more load file."""
    require_results(check)
    paired = partial(pairs.with_pairs, pairing=pairs.pairing_of(backend, check), pairs=new, speech=render.speech)
    return start_again(backend, check, change_loads=paired)


@router.get(f"/ui/checks/{{id}}/{pairs.FILE}")
def pairs_file(check: DoneCheck, backend: Store, render: Render) -> Response:
    if pairs.FILE not in check.loads:
        raise NotFound(render.speech("pairs.no_table"))
    with ExitStack() as copies:
        table = earlier_upload(backend, check, 1 + check.loads.index(pairs.FILE), copies).content.read()
    headers = {"content-disposition": f'attachment; filename="{pairs.FILE}"'}
    return Response(table, media_type="text/csv", headers=headers)
