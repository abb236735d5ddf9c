"""The members that a person may pair, and the table of names that holds the pairs."""

import csv
import io
from collections.abc import Iterable
from typing import NamedTuple

NameRow = tuple[str, str, str, str, str]
"""Of a table of names, under `_HEADINGS`."""
_HEADINGS = ("member", "member storey", "column", "storey", "lift")


class Exported(NamedTuple):
    """A member of an export that may be a column."""

    name: str
    """As a table of names must give it."""
    storey: str
    length: float | None
    """In mm, where the export has coordinates."""
    greatest_n_kN: float
    lifts: tuple[tuple[int, int], ...]
    """The `step_id` and the `lift` of those that it loads."""


def name_table(rows: Iterable[NameRow]) -> bytes:
    text = io.StringIO()
    csv.writer(text, quoting=csv.QUOTE_ALL).writerows([_HEADINGS, *rows])
    return text.getvalue().encode("utf-8-sig")


def rows_of(table: bytes) -> list[NameRow] | None:
    """None unless `name_table` wrote it."""
    try:
        head, *rows = csv.reader(io.StringIO(table.decode("utf-8-sig"), newline=""))
        return [(a, b, c, d, e) for a, b, c, d, e in rows] if tuple(head) == _HEADINGS else None
    except (ValueError, csv.Error):
        return None
