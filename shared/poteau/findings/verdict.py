"""The one place where findings reach the verdict."""

from collections.abc import Iterable, Sequence
from typing import Any

from poteau.contracts.column import Identity
from poteau.contracts.finding import Finding
from poteau.contracts.results import ColumnResult
from poteau.contracts.rules import selection, selects
from poteau.contracts.settings import Rule
from poteau.findings.accepting import weighed
from poteau.findings.kinds.settings import IDLE_RULE
from poteau.findings.wording import assumptions, reasons


def judged(result: ColumnResult, rules: Sequence[Rule], more: Iterable[Finding] = ()) -> ColumnResult:
    """The result with `more` findings, and with the status, the reason and the assumptions that follow from them all.

    A pass that meets a blocking finding becomes `unchecked`. It keeps its bars and its utilisation, which say what
    accepting the finding would give, and loses its bent bars, so that nothing of it can be ordered.
    """
    findings = weighed(result, (*result.findings, *more), rules)
    why = reasons(findings)
    fields: dict[str, Any] = {
        "findings": findings,
        "reason": " ".join(finding.message for finding in why) or None,
        "assumptions": tuple(finding.message for finding in assumptions(findings)),
    }
    if result.status == "pass" and any(finding.blocking for finding in why):
        fields |= {"status": "unchecked", "withheld": True, "bar_sets": (), "steel_kg": None}
    return result.model_copy(update=fields)


def idle_rules(elements: Sequence[Identity], rules: Sequence[Rule]) -> list[Finding]:
    """A rule that selects none of the elements is what a misspelt storey looks like."""
    return [
        IDLE_RULE(rule=number, selection=selection(rule))
        for number, rule in enumerate(rules, 1)
        if not any(selects(rule, element) for element in elements)
    ]
