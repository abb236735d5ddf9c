"""Turns a trial, or the acceptance of findings, into the rules that keep it."""

import glob
from collections.abc import Iterator
from datetime import UTC, datetime
from typing import Annotated, Any, Literal

from pydantic import Field, StringConstraints

from poteau.contracts.base import Contract
from poteau.contracts.checks import CheckStatus, ColumnRow
from poteau.contracts.column import Identity
from poteau.contracts.errors import InputError
from poteau.contracts.resize import section_text
from poteau.contracts.results import ColumnResult
from poteau.contracts.rules import drawn_section
from poteau.contracts.settings import Rule
from poteau.findings.accepting import fingerprint
from poteau.findings.wording import kind_of
from poteau.jobs.access.caller import Caller
from poteau.jobs.backend import Backend
from poteau.jobs.storage.columns import StoredLift, column_rows, get_lift
from poteau_gateway.dashboard.settings_form import GRADES
from poteau_gateway.dashboard.speech import Speech
from poteau_gateway.dashboard.what_if import Change, changed_section, read_bars

Scope = Literal["lift", "stack", "type", "cage"]
Remark = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=2000)]
_MOST_LIFTS = 300
"""Of one decision. Each takes a rule, and every rule is tried on every column."""


class Signed(Contract, defer_build=False):
    name: Annotated[str, StringConstraints(strip_whitespace=True, max_length=120)] = ""
    """Counts only where nobody is signed on."""

    def signer(self, caller: Caller, speech: Speech) -> str:
        if not (name := caller.person.name if caller.person else self.name):
            raise InputError(speech("review.no_name"))
        return name


class Keep(Signed):
    """A fix to keep, findings to accept, or both."""

    why: Remark
    scope: Scope = "lift"
    """This lift, its stack, the columns of its IFC type and section, or the lifts of its cage type."""
    change: Change = Change()
    accept: Annotated[tuple[str, ...], Field(max_length=50)] = ()
    """Codes of this lift's blocking findings. They are accepted as they are, under the present loads."""


def scopes(stored: StoredLift) -> list[Scope]:
    result = stored.result
    offered: dict[Scope, object] = {"lift": True, "stack": stored.results[1:], "type": result.type_name}
    offered["cage"] = result.cage_type
    return [scope for scope, known in offered.items() if known]


def acceptable(result: ColumnResult) -> list[str]:
    return list(dict.fromkeys(f.code for f in result.findings if f.blocking and kind_of(f).acceptable))


def fixes(stored: StoredLift, change: Change, speech: Speech) -> dict[str, Any]:
    """Only what differs from the column as it is."""
    found: dict[str, Any] = {}
    if (old := stored.column.section) and (section := changed_section(old, change, speech)) != old:
        found["section"] = section_text(section)
    if change.fck is not None and change.fck != stored.result.fck:
        if not change.fck.is_integer():
            raise InputError(speech("review.odd_grade"))
        found["concrete"] = GRADES.get(int(change.fck), f"C{change.fck:.0f}")
    if change.bars.strip():
        found["bars"] = " + ".join(f"{count}HA{diameter:g}" for count, diameter in read_bars(change.bars, speech))
    return found


def rules_of(backend: Backend, check: CheckStatus, stored: StoredLift, keep: Keep, speech: Speech) -> list[Rule]:
    if keep.scope not in scopes(stored) or not set(keep.accept) <= set(acceptable(stored.result)):
        raise InputError(speech("review.not_offered"))
    if not (fixed := fixes(stored, keep.change, speech)) and not keep.accept:
        raise InputError(speech("review.nothing"))
    if "bars" in fixed and stored.result.as_drawn:
        raise InputError(speech("review.drawn"))
    values = fixed | {"by": keep.signer(backend.caller, speech), "date": datetime.now(UTC).date(), "why": keep.why}
    rules = []
    for selectors, lifts in _chosen(backend, check, stored, keep, speech):
        seen = [fingerprint(f, lift) for lift in lifts for f in lift.findings if f.blocking and f.code in keep.accept]
        own = values | {"accept": keep.accept, "fingerprints": seen} if seen else values
        if seen or fixed:
            given = {**selectors, "was": drawn_section(lifts[0]), **own}
            rules.append(Rule(**{key: value for key, value in given.items() if value}))
    return list(dict.fromkeys(rules))


def _chosen(
    backend: Backend, check: CheckStatus, stored: StoredLift, keep: Keep, speech: Speech
) -> list[tuple[dict[str, str], list[ColumnResult]]]:
    """The selectors of each rule, with the lifts of this revision whose findings it may accept."""
    result = stored.result
    if keep.scope == "type":
        every = column_rows(backend, check.id) if keep.accept else ()
        rows = [row for row in every if row.type_name == result.type_name and set(keep.accept) & set(row.codes)]
        alike = (lift for lift in _read(backend, check, rows) if drawn_section(lift) == drawn_section(result))
        return [({"type": glob.escape(result.type_name or "")}, list(alike) or [result])]
    lifts = list(stored.results) if keep.scope == "stack" else [result]
    if keep.scope == "cage":
        rows = [row for row in column_rows(backend, check.id) if row.cage_type == result.cage_type]
        if len(rows) > _MOST_LIFTS:
            raise InputError(speech("review.too_many", _MOST_LIFTS))
        lifts = list(_read(backend, check, rows))
    return [(_selectors(lift, speech), [lift]) for lift in lifts]


def _read(backend: Backend, check: CheckStatus, rows: list[ColumnRow]) -> Iterator[ColumnResult]:
    """Each stack is fetched once."""
    wanted = {(row.step_id, row.lift) for row in rows}
    for row in {row.stack or row.step_id: row for row in rows}.values():
        stack = get_lift(backend, check.id, row.step_id, row.lift).results
        yield from (lift for lift in stack if (lift.step_id, lift.lift) in wanted)


def _selectors(lift: Identity, speech: Speech) -> dict[str, str]:
    """With its name too, since real files repeat GlobalIds."""
    if not (lift.global_id or lift.name):
        raise InputError(speech("review.nameless"))
    return {"global_id": lift.global_id, "name": glob.escape(lift.name or ""), "storey": glob.escape(lift.storey or "")}
