"""Renders a page, or a part of one, and turns a refusal into a page that explains it."""

import base64
from collections.abc import Callable, Coroutine
from functools import cache
from pathlib import Path
from typing import Annotated, Any
from urllib.parse import quote, urlencode

import jinja2
from fastapi import Depends, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.responses import HTMLResponse, RedirectResponse
from fastapi.routing import APIRoute
from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException

from poteau.contracts.cage import describe_bars
from poteau.contracts.checks import Summary
from poteau.contracts.column import Identity
from poteau.contracts.errors import InputError
from poteau.documents.check_figures import check_figures, check_headings, check_working
from poteau.documents.figures import column_name, describe_links
from poteau.documents.load_ratios import stands_out
from poteau.documents.remedies import accepting_rule
from poteau.findings.wording import assumptions, is_accepted, kind_of, reasons
from poteau.jobs.process.logs import log
from poteau.jobs.storage.database import Unavailable
from poteau.language.catalogue import LANGUAGES, own_name
from poteau_gateway.dashboard.assets import asset_url, plotly_style_ids
from poteau_gateway.dashboard.speech import Speech
from poteau_gateway.dashboard.team_texts import team_values
from poteau_gateway.errors import error_response
from poteau_gateway.language import LANGUAGE_COOKIE, language_of

_EMPTY = "'sha256-47DEQpj8HBSa+/TImW+5JCeuQeRkm5NMpJWZG3hSuFU='"  # plotly.js starts from an empty style element.
POLICY = (
    f"default-src 'none'; script-src 'self'; style-src 'self' {_EMPTY}; img-src 'self' data:; connect-src 'self'; "
    "form-action 'self'; base-uri 'none'; frame-ancestors 'self'"
)
_YEAR = 365 * 86400


def project_url(name: str) -> str:
    return f"/projects/{quote(name, safe='')}"


def column_url(check_id: str, column: Identity) -> str:
    return f"/checks/{check_id}/columns/{column.step_id}/{column.lift}"


def _svg_url(svg: str) -> str:
    return f"data:image/svg+xml;base64,{base64.b64encode(svg.encode()).decode()}"


def _density(summary: Summary) -> float | None:
    return summary.steel_kg / summary.reinforced_m3 if summary.reinforced_m3 else None


def _to_settle(summary: Summary) -> int:
    return summary.statuses["fail"] + summary.statuses["unchecked"]


def _verdict(summary: Summary) -> str:
    """The worst that any lift gets. `skipped` means that there is no concrete column."""
    return next((status for status in ("fail", "unchecked", "pass") if summary.statuses[status]), "skipped")


@cache
def _templates() -> jinja2.Environment:
    loader = jinja2.FileSystemLoader(Path(__file__).parent / "templates")
    environment = jinja2.Environment(
        loader=loader, autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    helpers = (asset_url, plotly_style_ids, project_url, column_url, column_name, describe_bars, describe_links)
    environment.globals |= {
        one.__name__: one
        for one in (
            *helpers,
            kind_of,
            reasons,
            assumptions,
            is_accepted,
            accepting_rule,
            stands_out,
            check_figures,
            check_headings,
            check_working,
        )
    }
    environment.globals |= {"languages": {code: own_name(code) for code in LANGUAGES}}
    environment.filters |= {"svg_url": _svg_url, "density": _density, "verdict": _verdict, "to_settle": _to_settle}
    environment.filters["kind"] = kind_of
    return environment


class Renderer:
    def __init__(self, request: Request) -> None:
        self._request, self.speech = request, Speech(language_of(request))

    def __call__(self, template: str, status: int = 200, /, **values: Any) -> HTMLResponse:
        request, language = self._request, self.speech.language
        queries = {code: urlencode({**request.query_params, "lang": code}) for code in LANGUAGES}
        shared = {"t": self.speech, "visitor": request.state.caller, "language_queries": queries}
        html = _templates().get_template(template).render(shared | team_values(request) | values)
        response = HTMLResponse(html, status, {"content-security-policy": POLICY, "content-language": language})
        if request.query_params.get("lang") == language and not _is_part(request):
            secure = request.url.scheme == "https"
            response.set_cookie(LANGUAGE_COOKIE, language, _YEAR, secure=secure, httponly=True, samesite="lax")
        return response


Render = Annotated[Renderer, Depends(Renderer)]


class PageRoute(APIRoute):
    """A page that cannot be shown says why in HTML. A part is refused in JSON, for the script that asked for it."""

    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        handler = super().get_route_handler()

        async def explaining(request: Request) -> Response:
            try:
                return await handler(request)
            except Exception as error:
                if _is_part(request):
                    raise
                if not isinstance(error, (HTTPException, InputError, RequestValidationError, *Unavailable)):
                    log.exception("page failed")
                return await run_in_threadpool(_refusal, request, error_response(request, error).status_code)

        return explaining


def _is_part(request: Request) -> bool:
    return request.scope["path"].startswith("/ui/")


def _refusal(request: Request, status: int) -> Response:
    if status == 401:
        wanted = quote(request.scope["path"]) + f"?{request.url.query}".rstrip("?")
        query = {"next": wanted} | ({"lang": language_of(request)} if "lang" in request.query_params else {})
        return RedirectResponse("/login" if wanted == "/" else f"/login?{urlencode(query)}", 303)
    status = 404 if status in (403, 422) else status
    kind = {404: "missing", 409: "early", 503: "unavailable"}.get(status, "broken")
    return Renderer(request)("refusal.html", status, kind=kind)


def unknown_address(request: Request, error: Exception) -> Response:
    for_people = "text/html" in request.headers.get("accept", "") and not request.scope["path"].startswith("/api/")
    return _refusal(request, 404) if for_people else error_response(request, error)
