"""The page of a revision's approval, and of the project's decisions and comments."""

from fastapi import APIRouter, Response

from poteau.findings.kinds.review import ACCEPTANCE_LAPSED, CAGE_REPLACED
from poteau.jobs.review import comments, decisions
from poteau.jobs.storage.checks import check_settings
from poteau_gateway.access import DoneCheck, Store
from poteau_gateway.api.review import may_sign, review_of
from poteau_gateway.dashboard.look_again import to_look_at
from poteau_gateway.dashboard.page import PageRoute, Render
from poteau_gateway.dashboard.routes.checks import surroundings

router = APIRouter(route_class=PageRoute)


@router.get("/checks/{id}/review")
def review_page(check: DoneCheck, backend: Store, render: Render) -> Response:
    settings = check_settings(backend, check.id)
    again = to_look_at(backend, check, (CAGE_REPLACED.code, ACCEPTANCE_LAPSED.code))
    lapses = (finding for _, own in again.listed for finding in own if finding.code == ACCEPTANCE_LAPSED.code)
    return render(
        "review.html",
        **surroundings(backend, check),
        review=review_of(backend, check, render.speech),
        may_sign=may_sign(backend),
        kept=settings.kept if settings.kept and settings.kept.cages else None,
        again=again,
        lapsed={settings.rules[finding.values["rule"] - 1] for finding in lapses},
        decisions=[one for one in decisions.list_decisions(backend, check.project) if not one.removed],
        rules=set(settings.rules),
        comments=comments.list_comments(backend, check.project),
    )
