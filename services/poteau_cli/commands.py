"""Every command, under the heading of those who use it."""

from collections.abc import Callable
from typing import Any

import typer
from typer.core import TyperGroup

from poteau_cli import administration, keeping, people
from poteau_cli.capacity import capacity
from poteau_cli.check import check
from poteau_cli.column import column
from poteau_cli.diff import diff
from poteau_cli.note import note
from poteau_cli.optimise import optimise
from poteau_cli.schemas import schemas
from poteau_cli.serve import serve, service
from poteau_cli.starters import example, loads_template
from poteau_cli.study import study
from poteau_cli.submit import submit
from poteau_cli.watch import watch

COMMANDS: dict[str, dict[str, tuple[Callable[..., None] | typer.Typer, str]]] = {
    "For the engineer: a building": {
        "check": (check, "Design and reinforce every concrete column of a model."),
        "note": (note, "Write one column's calculation note."),
        "diff": (diff, "Say what changed between two revisions."),
        "loads-template": (loads_template, "Write a blank load table for a model's columns."),
        "example": (example, "Write an example building to try."),
    },
    "For the engineer: one column": {
        "column": (column, "Design or check a column that you type in."),
        "optimise": (optimise, "Find the section and grade of least cost or carbon."),
        "study": (study, "Write design charts."),
        "capacity": (capacity, "Print failure loads, as JSON."),
    },
    "For the team: the dashboard and uploads": {
        "serve": (serve, "Run the dashboard and the services on this machine."),
        "submit": (submit, "Upload a model to a running service."),
        "watch": (watch, "Upload each model that is saved in a folder."),
    },
    "For the operator": {
        "service": (service, "Run one service of a larger installation."),
        "people": (people.people, "Give people their roles."),
        "tokens": (administration.tokens, "Make, list and revoke access tokens."),
        "projects": (keeping.projects, "List, limit and export projects."),
        "webhooks": (administration.webhooks, "Choose the addresses that are told when a check ends."),
        "audit": (people.audit, "List who did what."),
        "backup": (keeping.backup, "Write the database and the files to one archive."),
        "restore": (keeping.restore, "Put a backup into an empty installation."),
        "dead-letters": (administration.dead_letters, "List, replay and discard messages that were given up."),
        "requeue": (administration.requeue, "Queue unfinished checks again after a broker's loss."),
        "schemas": (schemas, "Write the JSON Schemas, OpenAPI and AsyncAPI documents."),
    },
}
"""Each command's name, with what runs it and its line in `poteau --help`."""


class UnderHeadings(TyperGroup):
    """Typer groups commands only through Rich, which takes longer to import than the rest of `--help` to run."""

    def format_commands(self, ctx: Any, formatter: Any) -> None:
        width = max(map(len, self.commands))
        for heading, commands in COMMANDS.items():
            with formatter.section(heading):
                formatter.write_dl([(name.ljust(width), summary) for name, (_, summary) in commands.items()])


def register(app: typer.Typer) -> None:
    for commands in COMMANDS.values():
        for name, (command, _) in commands.items():
            if isinstance(command, typer.Typer):
                app.add_typer(command, name=name)
            else:
                app.command(name)(command)
