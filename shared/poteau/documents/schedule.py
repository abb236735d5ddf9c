"""The bar schedule, as lines that any format can be written from."""

import re
from collections import Counter, defaultdict
from typing import NamedTuple

from poteau.contracts.bar_set import BarRole, BarShape
from poteau.contracts.results import ColumnResult, Results

_ROLES = ("starter", "main", "link", "tie")
_NUMBERS = re.compile(r"(\d+)")


class ScheduleLine(NamedTuple):
    """The bars of one mark and one role in one lift."""

    column: ColumnResult
    role: BarRole
    shape: BarShape
    number: int
    mass_kg: float


def ordered_columns(results: Results) -> list[ColumnResult]:
    """By storey from the lowest up, then by name, whatever order the results came in."""
    floors: dict[str | None, float] = defaultdict(lambda: float("inf"))
    for column in results.columns:
        if column.placement:
            floors[column.storey] = min(floors[column.storey], column.placement.origin[2])
    return sorted(
        results.columns,
        key=lambda c: (floors[c.storey], c.storey or "", _natural(c.name or ""), c.global_id, c.step_id, c.lift),
    )


def _natural(name: str) -> list[tuple[int, str]]:
    """Puts C2 before C10."""
    return [(len(part) * (n % 2), part) for n, part in enumerate(_NUMBERS.split(name))]


def column_lines(column: ColumnResult) -> list[ScheduleLine]:
    """Empty unless the lift passes with a cage of ours."""
    if column.status != "pass" or column.as_drawn:
        return []
    lines: dict[tuple[int, float, str], ScheduleLine] = {}
    for bars in column.bar_sets:
        shape, number, mass = bars.shape, bars.count, bars.mass_kg
        if other := lines.get(key := (_ROLES.index(bars.role), -shape.diameter, shape.mark)):
            number, mass = other.number + number, other.mass_kg + mass
        lines[key] = ScheduleLine(column, bars.role, shape, number, mass)
    return [lines[key] for key in sorted(lines)]


def starters(column: ColumnResult) -> list[tuple[bool, BarShape, int]]:
    """Whether they are at the head, their shape and their number. Those of the foundation are for an earlier pour."""
    own = [bars for bars in column.bar_sets if bars.role == "starter"]
    shapes = {bars.shape.mark: bars.shape for bars in own}
    counts = Counter(
        (at[0] + level > 0, bars.shape.mark) for bars in own for at in bars.positions for level in bars.levels
    )
    return [(above, shapes[mark], number) for (above, mark), number in sorted(counts.items())]
