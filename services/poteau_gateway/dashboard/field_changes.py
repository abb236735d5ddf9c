"""Of all that differs in a column between two revisions, what a coordinator needs to read."""

from collections.abc import Iterator
from typing import NamedTuple

from poteau.contracts.revision import ColumnChange, FieldChange
from poteau_gateway.dashboard.speech import Speech

_SHOWN_ELSEWHERE = ("status", "withheld", "utilisation", "steel_kg")
_CONSEQUENCES = ("effective_length", "links", "marks")
_FIGURES = {"max_axial_force_kN": 0, "length": 0, "joint_depth": 0, "cover": 1, "fck": 1, "fyk": 1}
_WORDED = ("load_source", "braced", "preliminary", "as_drawn")


class Told(NamedTuple):
    title: str
    text: str


def told_changes(change: ColumnChange, speech: Speech) -> Iterator[Told]:
    """Consequences are told only when nothing else changed, and the design load stands for the load cases."""
    fields = {one.field: one for one in change.changes if one.field not in _SHOWN_ELSEWHERE}
    if "max_axial_force_kN" in fields:
        fields.pop("loads", None)
    causes = [one for name, one in fields.items() if name not in _CONSEQUENCES]
    for one in causes or fields.values():
        before, after = (
            _value(one, value, speech)
            for value in (one.before and one.phrase("before"), one.after and one.phrase("after"))
        )
        in_detail = before == after or one.field == "marks"
        yield Told(speech.name("field", one.field), speech("changes.in_detail") if in_detail else f"{before} → {after}")


def _value(change: FieldChange, value: str | None, speech: Speech) -> str:
    if value is None:
        return "–"
    if change.field in _FIGURES:
        return speech.figure(round(float(value), _FIGURES[change.field]))
    if change.field in ("code", "method"):
        return speech.name(change.field, value)
    return speech.name("value", value) if change.field in _WORDED else speech.said(value)
