"""Totals of the schedule: by mark, by storey and by diameter."""

from collections import defaultdict
from dataclasses import dataclass, field

from poteau.contracts.bar_set import BarShape
from poteau.contracts.results import ColumnResult
from poteau.documents.cage_types import is_issued


@dataclass(slots=True)
class MarkTotal:
    shape: BarShape
    steel: str
    number: int = 0
    mass_kg: float = 0.0
    columns: list[ColumnResult] = field(default_factory=list)


@dataclass(slots=True)
class StoreyTotal:
    lifts: int = 0
    concrete_m3: float = 0.0
    mass_kg: dict[float, float] = field(default_factory=lambda: defaultdict(float))
    """By diameter."""


@dataclass(slots=True)
class DiameterTotal:
    number: int = 0
    length_m: float = 0.0
    mass_kg: float = 0.0


def by_mark(columns: list[ColumnResult]) -> list[MarkTotal]:
    """The thickest first, then the longest."""
    totals: dict[str, MarkTotal] = {}
    for column in filter(is_issued, columns):
        for bars in column.bar_sets:
            if not (total := totals.get(bars.shape.mark)):
                total = totals[bars.shape.mark] = MarkTotal(bars.shape, column.steel_of(bars.role) or "")
            total.number += bars.count
            total.mass_kg += bars.mass_kg
            if not total.columns or total.columns[-1] is not column:
                total.columns.append(column)
    return sorted(totals.values(), key=lambda t: (-t.shape.diameter, -t.shape.cutting_length, t.shape.mark))


def by_storey(columns: list[ColumnResult]) -> dict[str, StoreyTotal]:
    totals: dict[str, StoreyTotal] = defaultdict(StoreyTotal)
    for column in filter(is_issued, columns):
        total = totals[column.storey or ""]
        total.lifts += 1
        total.concrete_m3 += column.section.area * column.length / 1e9 if column.section and column.length else 0
        for bars in column.bar_sets:
            total.mass_kg[bars.shape.diameter] += bars.mass_kg
    return totals


def by_diameter(marks: list[MarkTotal]) -> dict[tuple[float, str], DiameterTotal]:
    """For each diameter and grade, the thinnest first."""
    totals: dict[tuple[float, str], DiameterTotal] = defaultdict(DiameterTotal)
    for mark in marks:
        total = totals[mark.shape.diameter, mark.steel]
        total.number += mark.number
        total.length_m += mark.number * mark.shape.cutting_length / 1000
        total.mass_kg += mark.mass_kg
    return dict(sorted(totals.items()))
