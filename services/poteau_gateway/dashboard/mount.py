"""Adds the dashboard to the gateway."""

from fastapi import FastAPI

from poteau_gateway.dashboard import assets
from poteau_gateway.dashboard.page import unknown_address
from poteau_gateway.dashboard.routes import analysis, checks, columns, pairs, projects, review, uploads


def mount_dashboard(app: FastAPI) -> None:
    for module in (assets, projects, uploads, checks, analysis, columns, pairs, review):
        app.include_router(module.router, include_in_schema=False)
    app.add_exception_handler(404, unknown_address)
