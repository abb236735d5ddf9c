"""What in a set of settings is an engineer's decision: it needs that role, and goes in the audit trail."""

from typing import Any

import sqlalchemy as sa

from poteau.contracts.checks import CheckStatus
from poteau.contracts.settings import Rule, Settings
from poteau.jobs.access import audit
from poteau.jobs.backend import Backend
from poteau.jobs.errors import Forbidden
from poteau.language import say


def new_acceptances(backend: Backend, project: str, settings: Settings, *earlier: Settings) -> list[Rule]:
    """The rules that accept findings and are in no `earlier` settings. Raises unless an engineer brings them."""
    known = {rule for before in earlier for rule in before.rules}
    new = [rule for rule in settings.rules if rule.accept and rule not in known]
    if new and not backend.caller.has("engineer", project):
        cause = say("only an engineer may accept a finding, and these settings accept {codes}", codes=new[0].accept)
        raise Forbidden(cause, "settings")
    return new


def record_acceptances(backend: Backend, tx: sa.Connection, about: CheckStatus | str, rules: list[Rule]) -> None:
    """A rule's `by` is only text. This records who really brought it."""
    if rules:
        brought = [rule.model_dump(mode="json", exclude_none=True) for rule in rules]
        audit.record(backend, tx, "findings.accepted", about, rules=brought)


def changed_settings(before: Settings, after: Settings) -> dict[str, Any]:
    """The new value of each key that differs, and the count of the rules if they do."""
    old, new = (_flat(settings) for settings in (before, after))
    changed = {key: value for key, value in new.items() if value != old.get(key)}
    return changed | ({"rules": len(after.rules)} if before.rules != after.rules else {})


def _flat(settings: Settings) -> dict[str, Any]:
    flat: dict[str, Any] = {}
    for name, value in settings.model_dump(mode="json", exclude={"rules", "kept"}).items():
        flat |= {f"{name}.{key}": inner for key, inner in value.items()} if isinstance(value, dict) else {name: value}
    return flat
