"""What a table may lack on every column alike, so that only the model can show it."""

from collections import Counter
from collections.abc import Sequence
from statistics import median

from poteau.contracts.column import Column
from poteau.contracts.settings import Settings
from poteau.findings.kinds import load_cases, load_tables

_UNFACTORED_RATIO = 0.8
"""Of the factored estimate. The same loads with no factors come to 0.72."""
_SAID_ALREADY = (load_cases.CASE_MISSING.code, load_tables.LEFT_BLANK.code)


def against_estimate(columns: Sequence[Column], settings: Settings) -> list[Column]:
    """The columns, in order, once they have their `load_ratio`, which only those under a floor get."""
    judged = list(columns)
    unstated: dict[int, float] = {}
    floored = {i: c for i, c in enumerate(columns) if c.load_source == "table" and c.load_ratio is not None}
    lead: Counter[str | None] = Counter()  # By storey, how many more lifts have an imposed load than have none.
    for column in floored.values():
        lead[column.storey] += 1 if _has_imposed(column) else -1
    for index, column in floored.items():
        kinds, codes = {load.kind for load in column.loads}, {finding.code for finding in column.findings}
        lacks = kinds.isdisjoint(("Q", "S", "ULS")) or (not _has_imposed(column) and lead[column.storey] > 0)
        if lacks and codes.isdisjoint(_SAID_ALREADY) and settings.takedown.imposed:
            judged[index] = column.noting(load_cases.NO_IMPOSED())
        if load_cases.MAY_BE_SERVICE.code in codes and "G" not in kinds and column.load_ratio is not None:
            unstated[index] = column.load_ratio
    if unstated and (ratio := median(unstated.values())) < _UNFACTORED_RATIO:
        for index in unstated:
            judged[index] = judged[index].noting(load_cases.SEEMS_UNFACTORED(share=round(100 * ratio)))
    return judged


def _has_imposed(column: Column) -> bool:
    return any(load.n_kN for load in column.loads if load.kind in ("Q", "S", "ULS"))
