"""Bending sketches, as cards: of one cage on its own sheet, and of every mark on the bending list."""

from collections.abc import Iterator, Sequence
from functools import lru_cache, partial

from poteau.contracts.bar_set import BarShape
from poteau.documents import notation
from poteau.documents.drawings.frame import Planned, Sheet, fitted, heading
from poteau.documents.drawings.site import Site
from poteau.documents.figures import ROLES, figure
from poteau.documents.schedule import ScheduleLine
from poteau.documents.sketch.marks import Label, Mark, box, bubble, centred, moved
from poteau.documents.sketch.shape import shape_marks

CARD = 55.25 + 29j
_ACROSS, _DOWN = 7, 8


def cards(site: Site, lines: Sequence[ScheduleLine], across: int, *, roles: bool) -> list[Mark]:
    """Row by row, downwards from the origin."""
    marks: list[Mark] = []
    for index, (column, role, shape, number, mass) in enumerate(lines):
        words, tag = site.words, site.tags[shape.mark]
        sizes = f"L = {figure(shape.cutting_length)}, {words(figure(mass, 1))} kg"
        former = shape.hook_mandrel or shape.mandrel
        mandrel = "" if shape.code in ("00", "75") else words(", mandrel {}", figure(former))
        name = notation.counted(number, shape.diameter, column, words) + f"  {shape.mark}" * (tag != shape.mark)
        card: list[Mark] = [
            box(0j, CARD),
            *bubble(3.2 + 26.2j, tag),
            Label(6.2 + 25.2j, name, pen="bar"),
            Label(CARD.real - 1.5 + 25.2j, words(ROLES[role]) if roles else column.steel_of(role) or "", "end", 1.6),
            fitted(1.5 + 21.8j, sizes, CARD.real - 3, 1.8),
            fitted(1.5 + 1j, f"BS 8666 {shape.code}{mandrel}", CARD.real - 3, 1.5),
            *_sketch(shape),
        ]
        row, place = divmod(index, across)
        marks += moved(card, complex(place * CARD.real, -(row + 1) * CARD.imag))
    return marks


@lru_cache(maxsize=1024)
def _sketch(shape: BarShape) -> list[Mark]:
    return centred(shape_marks(shape), CARD.real / 2 + 11.6j)


def bending_lists(site: Site) -> Iterator[Planned]:
    lines = [ScheduleLine(total.columns[0], "main", total.shape, total.number, total.mass_kg) for total in site.marks]
    pages = [lines[start : start + _ACROSS * _DOWN] for start in range(0, len(lines), _ACROSS * _DOWN)]
    for number, page in enumerate(pages, 1):
        subject = site.words("Bending list") + f" ({number}/{len(pages)})" * (len(pages) > 1)
        yield Planned(subject, partial(_sheet, site, subject, page))


def _sheet(site: Site, subject: str, lines: list[ScheduleLine]) -> Sheet:
    key = site.words(
        "Numbers and masses are for the whole building. L is the cutting length; the others are outer dimensions."
    )
    marks = [*heading(15 + 280j, subject, 390), fitted(15 + 22j, key, 165, 2)]
    marks += moved(cards(site, lines, _ACROSS, roles=False), 15 + 276j)
    return Sheet("", subject, (), marks, any(column.preliminary for column in site.columns))
