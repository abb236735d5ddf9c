"""A column's page, and the parts of it that are worked out on demand."""

from typing import Literal, get_args

from fastapi import APIRouter, Response

from poteau.contracts.cage import steel_area
from poteau.contracts.results import ColumnResult
from poteau.documents.control import approved, download_name, safe_name
from poteau.documents.figures import column_label
from poteau.documents.note.fire import fire_summary
from poteau.documents.plot import plot_svg
from poteau.documents.section_svg import section_svg
from poteau.findings.wording import words_about
from poteau.jobs.review.approvals import standing_approval
from poteau.jobs.review.comments import list_comments
from poteau.jobs.storage.checks import check_settings
from poteau_gateway.access import DoneCheck, Store
from poteau_gateway.api.review import Lift
from poteau_gateway.dashboard import keep, what_if
from poteau_gateway.dashboard.assumed import origins
from poteau_gateway.dashboard.cage import cage_lines
from poteau_gateway.dashboard.calculations import comparison_of, diagram_of, note_of, redesign
from poteau_gateway.dashboard.calculator import calculator
from poteau_gateway.dashboard.page import PageRoute, Render
from poteau_gateway.dashboard.routes.checks import surroundings
from poteau_gateway.dashboard.settings_form import GRADES

router = APIRouter(route_class=PageRoute)

DiagramKind = Literal["n-my", "n-mz", "my-mz", "slender"]
COLUMN = "/checks/{id}/columns/{step_id}/{lift}"


def _remedied(result: ColumnResult) -> ColumnResult | None:
    """Only to draw: its verdict and its checks are still those of the column as it is."""
    if result.remedy is None:
        return None
    return result.model_copy(update=dict(result.remedy) | {"links": None, "bar_sets": ()})


def _telling_diagram(result: ColumnResult) -> DiagramKind:
    """About the axis that is bent most for the section's depth, or else the weaker one."""
    governing = next((one for one in result.combinations if one.name == result.governing), None)
    if governing is None or result.section is None:
        return "n-my"
    b, h = result.section.extents
    least = abs(governing.n_kN) * 0.02
    my = max(abs(governing.my_top_kNm), abs(governing.my_bottom_kNm), least)
    mz = max(abs(governing.mz_top_kNm), abs(governing.mz_bottom_kNm), least)
    return "n-mz" if mz / b > my / h else "n-my"


@router.get(COLUMN)
def column_page(check: DoneCheck, stored: Lift, backend: Store, render: Render) -> Response:
    result, remedied = stored.result, _remedied(stored.result)
    return render(
        "column.html",
        **surroundings(backend, check),
        column=result,
        stack=stored.results,
        own_words=words_about(result, render.speech.words),
        origins=origins(stored.column, check_settings(backend, check.id)),
        section=result.section and section_svg(result, render.speech.words),
        remedied_section=remedied and section_svg(remedied, render.speech.words),
        cage=cage_lines(result),
        fire=result.fire and fire_summary(result.fire, render.speech.words),
        diagrams=get_args(DiagramKind),
        first_diagram=_telling_diagram(result),
        trial=what_if if what_if.can_be_tried(stored.column) else None,
        grades=GRADES,
        scopes=keep.scopes(stored),
        comments=list_comments(backend, check.project, result),
    )


@router.get(f"{COLUMN}/note.{{kind}}")
def note(check: DoneCheck, stored: Lift, backend: Store, render: Render, kind: Literal["pdf", "html"]) -> Response:
    """In the page's language. Where the settings give no project or date, it takes the check's."""
    settings = check_settings(backend, check.id)
    given = settings.project
    control = given.model_copy(
        update={"name": given.name or check.project, "date": given.date or check.created_at.date()}
    )
    settings = settings.model_copy(update={"language": render.speech.language})
    control = approved(control, standing_approval(backend, check))
    content = calculator(backend.config).run(note_of, stored.result, check.model, settings, control, kind)
    if kind == "html":  # It holds text from the model, so it is shown with no right to this origin.
        return Response(content, media_type="text/html", headers={"content-security-policy": "sandbox"})
    name = download_name(f"note-{safe_name(column_label(stored.result))}.pdf", given, check.project, check.revision)
    return Response(
        content, media_type="application/pdf", headers={"content-disposition": f'attachment; filename="{name}"'}
    )


@router.get(f"/ui{COLUMN}/diagram")
def diagram(check: DoneCheck, stored: Lift, backend: Store, render: Render, kind: DiagramKind) -> Response:
    remedied = None if stored.result.bars else _remedied(stored.result)
    found = calculator(backend.config).run(
        diagram_of, kind, remedied or stored.result, check_settings(backend, check.id)
    )
    svg = None if isinstance(found, str) else plot_svg(found, render.speech.words)
    return render("parts/diagram.html", diagram=found, svg=svg, kind=kind, remedied=remedied)


@router.get(f"/ui{COLUMN}/methods")
def methods(check: DoneCheck, stored: Lift, backend: Store, render: Render) -> Response:
    result, settings = stored.result, check_settings(backend, check.id)
    areas = result.comparison or calculator(backend.config).run(comparison_of, stored.column, settings)
    return render("parts/methods.html", areas=areas or {}, column=result, provided=steel_area(result.bars))


@router.post(f"/ui{COLUMN}/what-if")
def try_change(check: DoneCheck, stored: Lift, change: what_if.Change, backend: Store, render: Render) -> Response:
    trial = what_if.trial_of(stored, change, check_settings(backend, check.id), render.speech)
    tried = calculator(backend.config).run(redesign, trial.stack, trial.position, trial.settings)
    values = {
        "column": stored.result,
        "tried": tried,
        "check": check,
        "scopes": keep.scopes(stored) if keep.fixes(stored, change, render.speech) else [],
        "change": change.model_dump(exclude_defaults=True),
        "notes": trial.notes,
        "section": section_svg(tried, render.speech.words),
    }
    return render("parts/trial.html", **values, grades=GRADES)
