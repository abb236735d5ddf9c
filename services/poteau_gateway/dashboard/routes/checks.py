"""A revision: its progress, its overview, its changes and its files."""

import tempfile
from pathlib import Path

from fastapi import APIRouter, Request, Response

from poteau.contracts.checks import CheckStatus
from poteau.contracts.column import Column, Identity
from poteau.jobs.backend import Backend
from poteau.jobs.review.approvals import last_approval
from poteau.jobs.review.decisions import is_outdated
from poteau.jobs.storage.checks import check_settings, list_checks
from poteau.jobs.storage.columns import ColumnQuery, column_rows
from poteau_gateway.access import DoneCheck, Known, ReadableCheck, Store
from poteau_gateway.dashboard.assets import gzip_response
from poteau_gateway.dashboard.assumed import assumed_at_once, assumed_in
from poteau_gateway.dashboard.downloads import files_by_recipient
from poteau_gateway.dashboard.field_changes import told_changes
from poteau_gateway.dashboard.grids import Axis, grid_of
from poteau_gateway.dashboard.next_steps import next_steps
from poteau_gateway.dashboard.page import PageRoute, Render
from poteau_gateway.dashboard.pairs import CURED_BY_PAIRING, has_export
from poteau_gateway.dashboard.scene import gzipped_scene
from poteau_gateway.language import language_of
from poteau_gateway.revisions import baseline, changes, previous_check

router = APIRouter(route_class=PageRoute)

_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


def surroundings(backend: Backend, check: CheckStatus) -> dict[str, object]:
    """What the head of every page of a revision shows."""
    newer = (one for one in list_checks(backend, check.project, 20) if one.revision > check.revision)
    return {
        "check": check,
        "newer": next((one for one in newer if one.state == "done"), None),
        "has_export": has_export(check),
        "approval": last_approval(backend, check),
        "outdated": is_outdated(backend, check.project, check_settings(backend, check.id)),
    }


@router.get("/checks/{id}")
def overview(check: ReadableCheck, backend: Store, render: Render) -> Response:
    if check.state != "done":
        return render("failed.html" if check.ended else "progress.html", **surroundings(backend, check))
    return render(
        "overview.html",
        **surroundings(backend, check),
        steps=next_steps(backend, check),
        assumed=assumed_at_once(backend, check.id),
        cured_by_pairing=CURED_BY_PAIRING,
        previous=previous_check(backend, check),
        settings=check_settings(backend, check.id),
    )


@router.get("/checks/{id}/changes")
def changes_page(check: DoneCheck, caller: Known, backend: Store, render: Render, since: str = "") -> Response:
    before = baseline(backend, caller, check, since) if since else previous_check(backend, check)
    others = [one for one in list_checks(backend, check.project, 100, check.revision) if one.state == "done"]
    return render("changes.html", **surroundings(backend, check), before=before, others=others)


@router.get("/checks/{id}/files")
def files_page(check: DoneCheck, backend: Store, render: Render) -> Response:
    return render("files.html", **surroundings(backend, check), files=files_by_recipient(check))


@router.get("/ui/checks/{id}/scene")
def scene(check: DoneCheck, backend: Store, request: Request) -> Response:
    return gzip_response(request, gzipped_scene(backend, check.id, language_of(request)), "application/json")


@router.get("/ui/checks/{id}/grid")
def grid(check: DoneCheck, backend: Store) -> list[Axis]:
    return grid_of(backend, check.id)


@router.get("/ui/checks/{id}/assumed")
def assumed(check: DoneCheck, backend: Store, render: Render, schedule: bool = False) -> Response:
    """With `schedule`, only what the schedule lacks."""
    return render("parts/assumed.html", check=check, assumed=assumed_in(backend, check.id), schedule=schedule)


@router.get("/ui/checks/{id}/changes")
def changes_part(
    check: DoneCheck, caller: Known, backend: Store, render: Render, since: str = "", brief: bool = False
) -> Response:
    before = baseline(backend, caller, check, since)
    values = {"check": check, "before": before, "revision": changes(backend, before, check), "brief": brief}
    return render("parts/changes.html", **values, told_changes=told_changes)


@router.get("/ui/checks/{id}/load-table.xlsx")
def load_table(check: DoneCheck, backend: Store) -> Response:
    """The model's columns with their forces left blank, for the engineer to fill in."""
    from poteau.loads.template import write_template

    rows = column_rows(backend, check.id, ColumnQuery(status=("pass", "fail", "unchecked"), sort="storey"))
    columns = [Column(**{name: getattr(row, name) for name in (*Identity.model_fields, "section")}) for row in rows]
    with tempfile.TemporaryDirectory() as folder:
        write_template(columns, path := Path(folder, "load-table.xlsx"))
        headers = {"content-disposition": f'attachment; filename="{path.name}"'}
        return Response(path.read_bytes(), media_type=_XLSX, headers=headers)
