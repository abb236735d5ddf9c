"""The last step for forces from any source: they are weighed as evidence, and put on their columns."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from poteau.contracts.actions import LoadSource
from poteau.contracts.column import Column, Exclusion
from poteau.contracts.finding import Finding
from poteau.inputs.case_evidence import Given, settle
from poteau.loads.neighbours import compare_with_neighbours
from poteau.loads.stamp import Stamp


@dataclass
class LiftLoads:
    rows: list[Given] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    refusal: Finding | None = None
    """Why these loads cannot support a verdict."""
    axes_known: bool = True
    by_hand: bool = False
    """A person typed the rows. A program's rows are all right or all wrong."""

    def take(self, other: "LiftLoads") -> None:
        self.rows += other.rows
        self.findings += other.findings
        self.refusal = self.refusal or other.refusal
        self.axes_known &= other.axes_known
        self.by_hand |= other.by_hand


def with_given_loads(columns: Sequence[Column], found: Mapping[int, LiftLoads], source: LoadSource) -> list[Column]:
    """The columns, in order. `found` is by index."""
    loaded = list(columns)
    usable = {index: loads for index, loads in found.items() if not loads.refusal}
    by_hand = any(loads.by_hand for loads in usable.values())
    compared = compare_with_neighbours(columns, {i: loads.rows for i, loads in usable.items()}, by_hand=by_hand)
    for typed in (False, True):
        alike = {index: loads for index, loads in usable.items() if loads.by_hand == typed}
        lengths = [columns[index].length for index in alike]
        settled = settle([loads.rows for loads in alike.values()], lengths, by_hand=typed)
        for (index, loads), own in zip(alike.items(), settled, strict=True):
            loaded[index] = columns[index].noting(
                *dict.fromkeys((*loads.findings, *own.findings, *compared.get(index, ()))),
                loads=tuple(own.loads),
                load_source=source,
                preliminary=False,
                axes_known=loads.axes_known,
            )
            if source != "table":  # A table's doubts are tied to its whole file.
                stamp = Stamp(row.load.model_dump_json().encode() for row in loads.rows)
                loaded[index] = stamp.on_column(columns[index], loaded[index])
    for index, loads in found.items():
        if loads.refusal:
            excluded = columns[index].excluded or Exclusion.of(loads.refusal)
            loaded[index] = columns[index].noting(loads=(), load_source=source, preliminary=False, excluded=excluded)
    return loaded
