"""The gateway's routes, put together."""

import asyncio

from fastapi import APIRouter, FastAPI, Request, Response

from poteau.jobs.access.tokens import login_required
from poteau.jobs.process.probes import PROBES
from poteau.jobs.queue.runner import Runner
from poteau_gateway.api import (
    administration,
    building,
    changes,
    checks,
    columns,
    keeping,
    people,
    projects,
    review,
    session,
    uploads,
)
from poteau_gateway.dashboard.mount import mount_dashboard
from poteau_gateway.dashboard.routes import sign_on, team
from poteau_gateway.errors import Problem, handle_errors
from poteau_gateway.guard import Guard
from poteau_gateway.provider import provider_of

_PROBE_TITLES = {"/healthz": "Liveness", "/readyz": "Readiness", "/metrics": "Prometheus metrics"}


def create_app(runner: Runner, routes: FastAPI | None = None) -> FastAPI:
    """`routes` are those of `api_and_pages`, from a caller that has them already."""
    app = routes or api_and_pages()
    app.state.runner = runner
    app.state.provider = provider_of(runner.backend.config)
    app.add_middleware(Guard, backend=runner.backend, is_shared=login_required(runner.backend))
    return app


def api_and_pages() -> FastAPI:
    app = api()
    handle_errors(app)
    mount_dashboard(app)
    for pages in (sign_on, team):
        app.include_router(pages.router, include_in_schema=False)
    return app


def api() -> FastAPI:
    """The routes that other programs may rely on, which are all that the OpenAPI document holds."""
    app = FastAPI(
        title="Poteau",
        version="1",
        docs_url=None,  # Both viewers load their scripts from another host.
        redoc_url=None,
        separate_input_output_schemas=False,
        generate_unique_id_function=lambda route: route.name,
    )
    version_1 = APIRouter(prefix="/api/v1", responses={"4XX": {"model": Problem, "description": "Refused"}})
    of_checks = (uploads, checks, columns, building, changes, review)
    for module in (*of_checks, projects, keeping, people, session, administration):
        version_1.include_router(module.router, tags=[module.__name__.rpartition(".")[2]])
    app.include_router(version_1)
    for path, title in _PROBE_TITLES.items():
        app.add_api_route(path, _probe, name=path[1:], summary=title, tags=["health"], response_class=Response)
    return app


async def _probe(request: Request) -> Response:
    # Not in the routes' own threads, which may all be waiting for the database.
    answer = await asyncio.to_thread(PROBES[request.scope["route"].path], request.app.state.runner)
    return Response(answer.body, answer.status, media_type=answer.content_type)
