"""`schedule.abs`: the schedule for bending machines, to the BVBS guideline 3.1."""

import math
import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from pathlib import PurePath

from poteau.contracts.bar_set import BarShape
from poteau.contracts.control import NO_CONTROL, Control
from poteau.contracts.results import ColumnResult, Results
from poteau.detailing.bar_shapes import bar_mass, mandrel
from poteau.documents.assumptions import not_detailed
from poteau.documents.cage_types import is_issued
from poteau.documents.figures import distinct, figure
from poteau.documents.quantities import MarkTotal, by_mark
from poteau.documents.schedule import ordered_columns

Fields = Sequence[tuple[str, str | float]]
Geometry = Sequence[tuple[str, float]]
_LONGEST_NAME, _LONGEST_NOTE = 40, 500
_SPELT = str.maketrans({"@": "(at)", "×": "x", "Ø": "O", "ø": "o", "ß": "ss", "œ": "oe", "Œ": "OE", "’": "'"})


def schedule_bvbs(results: Results, control: Control = NO_CONTROL) -> bytes:
    """A record for each mark of each storey. Preliminary bars have records of their own. No bars, no records."""
    project, revision = (
        _ascii(text, _LONGEST_NAME) for text in (control.job or PurePath(results.model).stem, control.revision or "")
    )
    lots: dict[str | None, dict[bool, list[ColumnResult]]] = defaultdict(lambda: defaultdict(list))
    for column in filter(is_issued, ordered_columns(results)):
        lots[column.storey][column.preliminary].append(column)
    records: list[str] = []
    for number, (storey, lot) in enumerate(lots.items(), 1):
        for preliminary, columns in sorted(lot.items()):
            # The number tells apart storeys whose names have no ASCII spelling.
            drawing = f"{'PRELIMINARY ' * preliminary}{number:02} {_ascii(storey or '', _LONGEST_NAME)}".strip()
            records += _records((("j", project), ("r", drawing), ("i", revision)), columns)
    return "".join(f"{record}\r\n" for record in records).encode("ascii")


def checksum(text: str) -> int:
    """Of a record up to and including the `C` that opens its last block."""
    return 96 - sum(text.encode("ascii")) % 32


def bvbs_record(header: Fields, geometry: Fields, private: Fields = (), group: str = "BF2D") -> str:
    blocks = (("H", header), ("G", geometry), ("P", private))
    text = "".join(letter + "".join(map(_field, fields)) for letter, fields in blocks if fields)
    return f"{group}@{text}C{checksum(f'{group}@{text}C')}@"


def _field(field: tuple[str, str | float]) -> str:
    key, value = field
    return f"{key}{value if isinstance(value, str) else figure(value, 1)}@"


def _records(origin: Fields, columns: list[ColumnResult]) -> Iterator[str]:
    gaps = {id(column): own for column in columns if (own := not_detailed(column))}
    for total in by_mark(columns):
        shape, geometry = total.shape, _geometry(total.shape)
        header: Fields = (
            *origin,
            ("p", shape.mark),
            ("l", _length(geometry)),
            ("n", str(total.number)),
            ("e", f"{bar_mass(shape):.3f}"),  # the bar's true mass: the outer sum would overstate a link's by 3 %
            *(("d", shape.diameter), ("g", _ascii(total.steel, _LONGEST_NAME))),
            ("s", shape.mandrel if shape.legs else shape.hook_mandrel or mandrel(shape.diameter)),
            ("v", ""),
        )
        yield bvbs_record(header, geometry, _notes(total, gaps))


def _length(geometry: Geometry) -> int:
    """The guideline's: the plain sum of the legs and the arcs as they are written, which is not the cutting length."""
    arcs = (radius * math.radians(sweep) for (key, radius), (_, sweep) in pairwise(geometry) if key == "r")
    return round(sum(value for key, value in geometry if key == "l") + sum(arcs))


def _geometry(shape: BarShape) -> Geometry:
    if shape.hook_mandrel:
        _, overlap, first, last = shape.dimensions
        sweep = 360 + math.degrees(2 * overlap / (shape.mandrel + shape.diameter))
        arc = ("r", shape.mandrel / 2), ("w", round(sweep)), ("w", shape.bends[1])
        return ("l", first), ("w", shape.bends[0]), *arc, ("l", last), ("w", 0)
    if not shape.legs:
        sweep = math.degrees(2 * shape.cutting_length / (shape.mandrel + shape.diameter))
        return ("r", shape.mandrel / 2), ("w", round(sweep)), ("w", 0)
    return [
        field for leg, bend in zip(shape.legs, (*shape.bends, 0), strict=True) for field in (("l", leg), ("w", bend))
    ]


def _notes(total: MarkTotal, gaps: dict[int, list[str]]) -> Fields:
    """The private block, which machines pass over."""
    notes = distinct(note for column in total.columns for note in gaps.get(id(column), ()))
    if any(column.assumptions for column in total.columns):
        notes.append("Assumptions: see schedule.xlsx.")
    return [("n", _ascii(" ".join(notes), _LONGEST_NOTE))] if notes else []


def _ascii(text: str, longest: int) -> str:
    if not text.isascii() or "@" in text:
        letters = unicodedata.normalize("NFKD", text.translate(_SPELT)).replace("@", "(at)")
        text = "".join(letter for letter in letters if not unicodedata.combining(letter))
    text = re.sub(r"[^ -~]+", "_", " ".join(text.split()))
    return text if len(text) <= longest else f"{text[: longest - 3]}..."
