"""A comparison of two revisions, as lines of text."""

from collections.abc import Iterator, Sequence

from poteau.contracts.revision import ColumnChange, ColumnState, MassChange, Revision
from poteau.documents.figures import column_label, plain, verdict
from poteau.documents.notices import preliminary_notice
from poteau.documents.revisions.titles import FIELD_TITLES
from poteau.findings.wording import reason
from poteau.language import Words, marked

_MOST_COLUMNS = 30
_IN_THE_VERDICT = ("status", "withheld")
_OF_FORCES = {"loads", "max_axial_force_kN", "effective_length", "utilisation"}
_SET_THE_MARKS = {"section", "bars", "links"}
"""When one of these changes, it goes without saying that the bars are bent otherwise."""


def revision_lines(revision: Revision, words: Words) -> Iterator[str]:
    changed, verdicts, nowhere = revision.changed, revision.verdicts_changed, words("(no storey)")
    sections = {
        words("Verdict changed"): [_change(change, words) for change in changed[:verdicts]],
        words("Added"): [_state(column, words) for column in revision.added],
        words("Removed"): [_state(column, words) for column in revision.removed],
        words("Changed"): [_change(change, words) for change in changed[verdicts:] if not _only_forces(change)],
        words("Other forces, same bars"): [_forces(c, words) for c in changed[verdicts:] if _only_forces(c)],
        words("Steel by storey"): [_mass(plain(m.name) or nowhere, m, words) for m in revision.steel_by_storey],
        words("Steel by diameter"): [_mass(f"Ø{m.name}", m, words) for m in revision.steel_by_diameter],
    }
    for title, entries in sections.items():
        yield from _section(title, entries, words)
    counts = (len(revision.added), len(revision.removed), len(changed), verdicts, revision.unchanged)
    yield words("{} added, {} removed, {} changed ({} in verdict), {} unchanged", *counts)
    yield _mass(words("Steel"), revision.steel, words)
    if preliminary := sum(state.preliminary for state in (*revision.added, *(change.after for change in changed))):
        yield words(preliminary_notice(preliminary))


def _section(title: str, entries: Sequence[str], words: Words) -> Iterator[str]:
    if entries:
        yield title
        yield from (f"  {entry}" for entry in entries[:_MOST_COLUMNS])
        if rest := len(entries[_MOST_COLUMNS:]):
            yield "  " + words.count("… and {n} more, with --json", "… and {n} more, with --json", n=rest)
        yield ""


def _state(column: ColumnState, words: Words) -> str:
    steel = f"{words.number(column.steel_kg, ',.1f')} kg" if column.steel_kg else None
    facts = (words(verdict(column)).lower(), words(column.phrase("section")), column.bars, steel)
    return words("{}: {}", column_label(column), list(filter(None, facts)))


def _change(change: ColumnChange, words: Words) -> str:
    fields = {item.field: item for item in change.changes if item.field not in _IN_THE_VERDICT}
    if fields.keys() & _SET_THE_MARKS:
        fields.pop("marks", None)
    lines = [
        _line(FIELD_TITLES[name], item.phrase("before"), item.phrase("after"), words) for name, item in fields.items()
    ]
    if change.verdict_changed:
        why = [reason(change.after.findings, words)] if change.after.reason else []
        lines[:0] = [_line(marked("Verdict"), verdict(change.before), verdict(change.after), words), *why]
    return "\n      ".join([column_label(change.after), *map(plain, lines)])


def _only_forces(change: ColumnChange) -> bool:
    return all(item.field in _OF_FORCES for item in change.changes)


def _forces(change: ColumnChange, words: Words) -> str:
    """On one line, since a change anywhere in a frame moves the forces of every column."""
    first = min(change.changes, key=lambda item: item.field != "loads")
    told = [item for item in change.changes if item is first or item.field == "utilisation"]
    lines = (_line(FIELD_TITLES[item.field], item.phrase("before"), item.phrase("after"), words) for item in told)
    return plain(f"{column_label(change.after)}  {'  '.join(lines)}")


def _line(title: str, before: str, after: str, words: Words) -> str:
    return words("{}: {}", words(title), f"{words(before) or '–'} → {words(after) or '–'}")


def _mass(name: str, mass: MassChange, words: Words) -> str:
    return words("{}: {:,.1f} → {:,.1f} kg ({:+,.1f})", name, mass.before_kg, mass.after_kg, mass.change_kg)
