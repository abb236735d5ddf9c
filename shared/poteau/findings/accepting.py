"""Which blocking findings the rules accept."""

import hashlib
import json
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache

from poteau.contracts.actions import LoadCase
from poteau.contracts.base import Contract
from poteau.contracts.finding import Finding
from poteau.contracts.resize import section_text
from poteau.contracts.results import ColumnResult
from poteau.contracts.rules import selects
from poteau.contracts.settings import Rule, Settings
from poteau.findings.kinds.review import ACCEPTANCE_LAPSED
from poteau.findings.wording import acceptance, is_accepted, kind_of

NumberedRule = tuple[int, Rule]
_WHERE = ("place", "sheet", "file")
"""Values that only say where in a file a doubt arose. A file may be renamed, or its rows sorted."""
_LOAD_DECIMALS, _VALUE_DECIMALS = 1, 2
"""Of a kN or a kNm, and of a finding's own figures. Less is the noise of an analysis."""
_DIGEST_BYTES = 8


def digest(content: bytes) -> str:
    return hashlib.blake2b(content, digest_size=_DIGEST_BYTES).hexdigest()


def fingerprint(finding: Finding, lift: ColumnResult) -> str:
    """Of what an engineer looked at: the finding with its values, and the lift with its size, loads and site."""
    values = {name: value for name, value in finding.values.items() if name not in _WHERE}
    size = lift.section and section_text(lift.section), round(lift.length or 0)
    seen = finding.code, values, lift.global_id, lift.lift, size, lift.load_source, _loads(lift.loads), lift.site_digest
    text = json.dumps(_rounded(seen, _VALUE_DECIMALS), sort_keys=True)
    return digest(text.encode())


def site_digest(settings: Settings) -> str:
    """Of the wind, the snow, the earthquake and the fire that are stated, and of the rules by which they combine."""
    return _site_digest(settings.code, settings.wind, settings.snow, settings.seismic, settings.fire, settings.actions)


@lru_cache(maxsize=16)
def _site_digest(code: str, *parts: Contract) -> str:
    text = json.dumps([code, [part.model_dump(mode="json", exclude_defaults=True) for part in parts]], sort_keys=True)
    return digest(text.encode())


@lru_cache(maxsize=64)
def _loads(cases: tuple[LoadCase, ...]) -> list[str]:
    """In an order that does not depend on that of a table's rows."""
    return sorted(json.dumps(_rounded(case.model_dump(), _LOAD_DECIMALS)) for case in cases)


def _rounded(value: object, decimals: int) -> object:
    if isinstance(value, dict):
        return {name: _rounded(inner, decimals) for name, inner in value.items()}
    if isinstance(value, list | tuple):
        return [_rounded(inner, decimals) for inner in value]
    return round(value, decimals) + 0.0 if isinstance(value, int | float) else value


def weighed(lift: ColumnResult, findings: Iterable[Finding], rules: Sequence[Rule]) -> tuple[Finding, ...]:
    """An accepted finding becomes a warning. One that a rule accepted as it was then still blocks, and says why."""
    selecting = [(number, rule) for number, rule in _accepting(rules) if selects(rule, lift)]
    return tuple(dict.fromkeys(_on_lift(lift, findings, selecting) if selecting else findings))


def _on_lift(lift: ColumnResult, findings: Iterable[Finding], rules: list[NumberedRule]) -> Iterator[Finding]:
    for finding in (finding for finding in findings if finding.code != ACCEPTANCE_LAPSED.code):
        naming = _naming(finding, rules)
        covering = [(n, r) for n, r in naming if r.fingerprints is None or fingerprint(finding, lift) in r.fingerprints]
        yield _accepted(finding, *covering[-1]) if covering else finding
        if naming and not covering:
            yield ACCEPTANCE_LAPSED(rule=naming[-1][0], accepted=finding.code)


def weighed_for_model(
    findings: Iterable[Finding], columns: Sequence[ColumnResult], rules: Sequence[Rule]
) -> tuple[Finding, ...]:
    """A finding about the whole model is accepted once it blocks none of the columns.

    A rule with fingerprints counts only if it has accepted that finding on a column.
    """
    standing = {finding.code for column in columns for finding in column.findings if finding.blocking}
    selecting = [(number, rule) for number, rule in _accepting(rules) if any(selects(rule, c) for c in columns)]
    used = {(f.values["accepted_rule"], f.code) for c in columns if selecting for f in c.findings if is_accepted(f)}
    found = []
    for finding in findings:
        naming = [] if finding.code in standing else _naming(finding, selecting)
        covering = [(n, rule) for n, rule in naming if rule.fingerprints is None or (n, finding.code) in used]
        found.append(_accepted(finding, *covering[-1]) if covering else finding)
    return tuple(dict.fromkeys(found))


def _accepting(rules: Sequence[Rule]) -> list[NumberedRule]:
    return [(number, rule) for number, rule in enumerate(rules, 1) if rule.accept]


def _naming(finding: Finding, rules: list[NumberedRule]) -> list[NumberedRule]:
    acceptable = finding.blocking and kind_of(finding).acceptable
    return [(number, rule) for number, rule in rules if acceptable and finding.code in (rule.accept or ())]


def _accepted(finding: Finding, number: int, rule: Rule) -> Finding:
    record = {"rule": number, "by": rule.by, "on": rule.date and rule.date.isoformat(), "why": rule.why}
    values = finding.values | {f"accepted_{name}": value for name, value in record.items() if value}
    return Finding(code=finding.code, level="warning", message=f"{finding.message} {acceptance(values)}", values=values)
