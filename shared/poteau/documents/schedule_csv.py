"""`schedule.csv` and `schedule-fr.csv`: a row for each mark in each lift."""

from collections.abc import Callable, Hashable, Iterator
from functools import partial

from poteau.contracts.results import Results
from poteau.documents.cage_types import cage_types, is_issued, type_names
from poteau.documents.causes import standing_codes
from poteau.documents.figures import ROLES
from poteau.documents.memo import Memo
from poteau.documents.schedule import ScheduleLine, column_lines, ordered_columns
from poteau.findings.wording import assumptions, message
from poteau.language import Words, marked

HEADINGS = (
    *("column", "storey", "global_id", "lift", "mark", "role", "steel", "diameter [mm]", "count"),
    *("cutting length [mm]", "mass [kg]", "shape code (BS 8666)", "A [mm]", "B [mm]", "C [mm]", "D [mm]"),
    *("legs [mm]", "bends [deg]", "mandrel [mm]", "preliminary", "assumptions"),
    *("cage type", "findings", "digest"),
)
_TITLES = (
    *(marked("Column"), marked("Storey"), "GlobalId", marked("Lift"), marked("Mark"), marked("Role")),
    *(marked("Steel grade"), marked("Diameter [mm]"), marked("Number"), marked("Cutting length [mm]")),
    *(marked("Mass [kg]"), marked("Shape code (BS 8666)"), "A [mm]", "B [mm]", "C [mm]", "D [mm]"),
    *(marked("Legs [mm]"), marked("Bends [°]"), marked("Mandrel [mm]"), marked("Preliminary"), marked("Assumptions")),
    *(marked("Cage type"), marked("Findings"), marked("Digest")),
)
"""The same headings, as they are translated."""
_LIKE_A_FORMULA = tuple("=+-@\t\r")
"""A spreadsheet would run a text that starts with one of these."""
Cell = str | float | None


def schedule_csv(results: Results, *, decimal_comma: bool = False, language: str = "en") -> bytes:
    """UTF-8. With `decimal_comma`, as French Excel opens it: a byte-order mark, and semicolons between cells.

    In English, headings and roles are fixed keys for programs. In another language they are words for people.
    """
    words, between = Words(language), ";" if decimal_comma else ","
    cells = Memo(partial(_cell, between, "," if decimal_comma else "."))

    def joined(*values: Cell) -> str:
        return between.join(map(cells.__getitem__, values))

    rows = [joined(*(HEADINGS if language == "en" else map(words, _TITLES))), *_rows(results, words, joined), ""]
    return "\r\n".join(rows).encode("utf-8-sig" if decimal_comma else "utf-8", "replace")


def _rows(results: Results, words: Words, joined: Callable[..., str]) -> Iterator[str]:
    """Under `HEADINGS`. A lift's assumptions stand on its first row."""
    named = ROLES | {"yes": "Yes", "no": "No"}
    terms = {key: key if words.language == "en" else words(word) for key, word in named.items()}
    columns, between = ordered_columns(results), joined(None, None)
    types = type_names(cage_types(columns))
    bars: dict[Hashable, tuple[str, str]] = {}
    said: dict[str, str] = {}
    for column in filter(is_issued, columns):
        identity = joined(column.name, column.storey, column.global_id, column.lift + 1)
        own = [
            said.get(finding.message) or said.setdefault(finding.message, message(finding, words))
            for finding in assumptions(column.findings)
        ]
        preliminary, assumed = joined(terms["yes" if column.preliminary else "no"]), joined(" ".join(own))
        standing = joined(types[id(column)], " ".join(standing_codes(column)))
        for line in column_lines(column):
            _, role, shape, number, mass = line
            if (key := (shape.mark, shape.digest, role, number, mass, column.steel, column.link_steel)) not in bars:
                bars[key] = joined(*_bar(line, terms[role])), joined(shape.digest or shape.mark)
            yield between.join((identity, bars[key][0], preliminary, assumed, standing, bars[key][1]))
            assumed = ""


def _bar(line: ScheduleLine, role: str) -> tuple[Cell, ...]:
    shape = line.shape
    lettered = shape.dimensions if len(shape.dimensions) <= 4 else ()
    return (
        *(shape.mark, role, line.column.steel_of(line.role), shape.diameter, line.number, shape.cutting_length),
        *(round(line.mass_kg, 3), shape.code, *(*lettered, None, None, None, None)[:4]),
        " | ".join(f"{leg:g}" for leg in shape.legs),
        " | ".join(f"{bend:g}" for bend in shape.bends),
        None if shape.code == "00" else shape.hook_mandrel or shape.mandrel,
    )


def _cell(between: str, point: str, value: Cell) -> str:
    """Quoted as RFC 4180 asks. The `csv` module would go through a paragraph of assumptions letter by letter."""
    if not isinstance(value, str):
        return "" if value is None else f"{value:.10g}".replace(".", point)
    if value.lstrip(" ").startswith(_LIKE_A_FORMULA):
        value = f"'{value}"
    if between in value or '"' in value or "\n" in value or "\r" in value:
        return '"' + value.replace('"', '""') + '"'
    return value
