"""Tells the rows of totals in a load table by their arithmetic, whatever they are called."""

import re
from collections import defaultdict
from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

from poteau.inputs.text import plain

_ROUNDING = 0.005
_Scope = tuple[str, str, str]


class Entry(NamedTuple):
    """A row's N, and its column, storey and case. Each is empty unless it is one that is known."""

    scope: _Scope
    axial: float
    says_total: bool

    @property
    def is_load(self) -> bool:
        return bool(self.scope[0] and self.scope[2])


def is_total_word(text: str) -> bool:
    return bool(re.match(r"(sub|sous|grand)?[ -]?(tota(l|ux)|sum\b|summe|som(me|a)\b|suma\b|σ|∑)", plain(text)))


def find_totals(entries: Sequence[Entry]) -> dict[int, float]:
    """For each total, by its index, how much more it holds than the rows that it sums."""
    whole: dict[_Scope, list[float]] = defaultdict(lambda: [0.0, 0])
    recent: dict[_Scope, list[float]] = defaultdict(lambda: [0.0, 0])
    for entry in entries:
        _add(entry, whole)
    totals = {}
    for index, entry in enumerate(entries):
        if entry.is_load:
            _add(entry, recent)
            continue
        sums = [total for total, count in (recent[entry.scope], whole[entry.scope]) if count > (not entry.says_total)]
        excess = min((entry.axial - total for total in sums), key=abs, default=entry.axial)
        if (adds_up := bool(sums) and abs(excess) <= _ROUNDING * abs(entry.axial)) or entry.says_total:
            totals[index] = 0.0 if adds_up else excess
            del recent[entry.scope]
    return totals


def _add(entry: Entry, sums: dict[_Scope, list[float]]) -> None:
    for column, storey, case in product(*({part, ""} for part in entry.scope)) if entry.is_load else ():
        sums[column, storey, case][0] += entry.axial
        sums[column, storey, case][1] += 1
