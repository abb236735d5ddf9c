"""A project's decisions: rules that join the settings of each later revision, however it is uploaded."""

import json
from collections.abc import Sequence

import sqlalchemy as sa

from poteau.contracts.checks import CheckStatus
from poteau.contracts.review import Decision
from poteau.contracts.settings import Rule, Settings
from poteau.jobs.access import audit
from poteau.jobs.backend import Backend
from poteau.jobs.errors import NotFound
from poteau.jobs.storage.database import storable
from poteau.jobs.storage.projects import hold_project
from poteau.jobs.storage.tables import decisions
from poteau.language import say


def decide(backend: Backend, check: CheckStatus, subject: str, rules: Sequence[Rule]) -> Decision:
    stored = [rule.model_dump(mode="json", exclude_none=True) for rule in rules]
    row = {"project": check.project, "revision": check.revision, "subject": storable(subject), "removed": False}
    with backend.db.write() as tx:
        hold_project(backend, tx, check.project)
        number = tx.scalar(decisions.insert().values(**row, rules=json.dumps(stored)).returning(decisions.c.id))
        audit.record(backend, tx, "findings.accepted" if rules[0].accept else "decision.made", check, rules=stored)
    return Decision.model_validate(row | {"id": number, "rules": rules}, extra="ignore")


def remove_decision(backend: Backend, project: str, number: int) -> None:
    """Its row stays, so that its rules are known when earlier settings bring them back."""
    standing = (decisions.c.project == storable(project), decisions.c.id == number, decisions.c.removed.is_(False))
    with backend.db.write() as tx:
        rules = tx.scalar(decisions.update().where(*standing).values(removed=True).returning(decisions.c.rules))
        if rules is None:
            raise NotFound(say("the project has no such decision"))
        audit.record(backend, tx, "decision.removed", project, rules=json.loads(rules))


def list_decisions(backend: Backend, project: str) -> list[Decision]:
    """Oldest first, with those that were removed."""
    query = sa.select(decisions).where(decisions.c.project == storable(project)).order_by(decisions.c.id)
    with backend.db.read() as connection:
        rows = connection.execute(query).all()
    return [
        Decision(
            id=row.id, subject=row.subject, rules=json.loads(row.rules), revision=row.revision, removed=row.removed
        )
        for row in rows
    ]


def with_decisions(settings: Settings, made: Sequence[Decision]) -> Settings:
    """The decisions come last, so they win, and the newest wins among them."""
    known = {rule for decision in made for rule in decision.rules}
    own = [rule for rule in settings.rules if rule not in known]
    rules = (*own, *(rule for decision in made if not decision.removed for rule in decision.rules))
    return settings if rules == settings.rules else settings.model_copy(update={"rules": rules})


def is_outdated(backend: Backend, project: str, settings: Settings) -> bool:
    """Whether a decision has been made or removed since a revision ran with these settings."""
    return with_decisions(settings, list_decisions(backend, project)).rules != settings.rules
