"""The findings of many columns, gathered so that they can be read."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from operator import attrgetter
from typing import Any

from poteau.contracts.finding import TEXT_NOT_DETAILED, Finding
from poteau.contracts.results import ColumnResult
from poteau.findings.wording import assumptions, is_accepted, phrase_of
from poteau.language import Phrase, Span
from poteau.language.phrase import plain

_OWED = ("detailing.owed.", TEXT_NOT_DETAILED)
_AS_WORDED = attrgetter("code", "level", "message")
_FEW = 3
"""So many findings that differ only in their figures are still given one by one."""


def is_owed(finding: Finding) -> bool:
    """It names bars that the schedule lacks."""
    return finding.code.startswith(_OWED)


def owed(column: ColumnResult) -> list[Finding]:
    return [finding for finding in column.findings if finding.code.startswith(_OWED)]


def not_detailed(column: ColumnResult) -> list[str]:
    """In English, for the files that machines read."""
    return [finding.message for finding in owed(column)]


def gather_assumptions(columns: list[ColumnResult]) -> dict[Finding, list[ColumnResult]]:
    """Each with the columns that make it: first what is not detailed, word for word, then the most widely made."""
    places: dict[Hashable, list[int]] = defaultdict(list)
    found: dict[Hashable, Finding] = {}
    for place, column in enumerate(columns):
        for key, finding in zip(map(_AS_WORDED, column.findings), column.findings, strict=True):
            found.setdefault(key, finding)
            places[key].append(place)
    merged: dict[Finding, set[int]] = defaultdict(set)
    for finding, whole in ranged(assumptions(found.values())).items():
        merged[whole].update(places[_AS_WORDED(finding)])
    makers = {finding: [columns[place] for place in sorted(own)] for finding, own in merged.items()}
    return dict(sorted(makers.items(), key=lambda entry: (not is_owed(entry[0]), -len(entry[1]))))


def common_assumptions(columns: list[ColumnResult]) -> list[Finding]:
    """Those that every column makes word for word. What is not detailed is left out, to be repeated with each."""
    if not columns:
        return []
    shared = set(columns[0].findings).intersection(*(column.findings for column in columns))
    return [finding for finding in assumptions(columns[0].findings) if finding in shared and not is_owed(finding)]


def ranged(findings: Iterable[Finding]) -> dict[Finding, Finding]:
    """What stands for each finding in a list.

    More than a few that differ only in their figures become one, with ranges: `It carries 2–24.5 m² of slab`.
    """
    stands_for = {finding: finding for finding in findings}
    families: dict[Hashable, list[Finding]] = defaultdict(list)
    for finding in stands_for:
        if finding.values and not (is_owed(finding) or is_accepted(finding)):
            families[finding.code, finding.level, _without_figures(finding.values)].append(finding)
    for members in (members for members in families.values() if len(members) > _FEW):
        whole = members[0].model_copy(update={"values": _spanned([member.values for member in members])})
        if isinstance(phrase := phrase_of(whole), Phrase):
            stands_for |= dict.fromkeys(members, whole.model_copy(update={"message": str.__str__(phrase)}))
    return stands_for


def _without_figures(value: Any) -> Hashable:
    if isinstance(value, dict):
        return tuple(
            value.items() if value.keys() == {"low", "high"} else ((k, _without_figures(v)) for k, v in value.items())
        )
    if isinstance(value, list | tuple):
        return tuple(map(_without_figures, value))
    return float if isinstance(value, int | float) else value


def _spanned(alike: Sequence[Any]) -> Any:
    first = alike[0]
    if isinstance(first, dict):
        return {name: _spanned([value[name] for value in alike]) for name in first}
    if isinstance(first, list | tuple):
        return [_spanned(items) for items in zip(*alike, strict=True)]
    return first if len(set(alike)) == 1 else plain(Span(min(alike), max(alike)))
