"""The sheet of one cage type. Where its lifts differ in height or at their ends, the commonest is drawn."""

import math
from collections.abc import Iterator
from functools import partial

from poteau.contracts.results import ColumnResult
from poteau.documents import notation
from poteau.documents.cage_types import CageType
from poteau.documents.drawings.bending import CARD, cards
from poteau.documents.drawings.frame import Paragraph, Planned, Sheet, heading, largest_view, scale_for, text_block
from poteau.documents.drawings.site import Site
from poteau.documents.drawings.site_notes import bar_notes, resize_notes
from poteau.documents.figures import PRELIMINARY, figure
from poteau.documents.resizes import modelled
from poteau.documents.schedule import column_lines
from poteau.documents.sketch.elevation import elevation_marks, kicker, upright_bars
from poteau.documents.sketch.marks import Mark, bounds, centred, moved
from poteau.documents.sketch.section import section_marks
from poteau.language import Words

_ELEVATION_ROOM, _SECTION_ROOM, _CARDS_ROOM = 163 + 262j, 130 + 123j, 221 + 104j
"""On paper. The notes share the last."""
_USUAL = 25
"""The scale of an elevation. A storey with its starters and its laps fits the sheet at it."""
_WIDEST = 40.0  # on paper, of the column in its elevation
_MOST_NOTES = 46.0  # on paper, where the cards need the rest


def cage_sheets(site: Site, types: list[CageType]) -> Iterator[Planned]:
    for cage in types:
        column, words = cage.members[0], site.words
        subject = (
            f"{words('Cage type')} {cage.name} – {words(str(column.section))}, {notation.main_bars(column, words)}"
        )
        subject += f", {words('cover {cover}', cover=figure(column.cover, 1))}"
        yield Planned(subject, partial(_sheet, site, subject, cage))


def _sheet(site: Site, subject: str, cage: CageType) -> Sheet:
    words, drawn = site.words, min(site.variants[cage.name], key=lambda members: not upright_bars(members[0]))
    column = drawn[0]
    assert column.section is not None
    lines, preliminary = column_lines(column), any(member.preliminary for member in cage.members)
    scale, elevation = _elevation(site, column)
    detail, section = largest_view(
        partial(section_marks, column, tags=site.tags), column.section.extents, _SECTION_ROOM
    )
    notes: list[Paragraph] = [(words(PRELIMINARY), "alert")] * preliminary
    notes += resize_notes(site, cage.members)
    notes += [(words("Dimensions are in mm. Read with the general notes of sheet 1."), "text")]
    notes += bar_notes(site, cage.members)
    written = bounds(text_block(0j, complex(_CARDS_ROOM.real, _MOST_NOTES), notes, words))
    across, height = _card_layout(len(lines), _CARDS_ROOM.imag + written[0].imag - 6)
    facts = _scope(sum(modelled(member) is not None for member in cage.members), len(cage.members) - len(drawn), words)
    facts += [*_facts(site, cage, column), *site.places(drawn)]
    marks = [
        *heading(15 + 280j, f"{cage.name} – {words('Elevation, looking along z')}, 1:{scale}", 163),
        *centred(elevation, 96 + 144j),
        *heading(185 + 280j, f"{words('Section, from above')}, 1:{detail}", _SECTION_ROOM.real),
        *centred(section, 185 + 153j + _SECTION_ROOM / 2),
        *heading(319 + 280j, words.count("{n} column", "{n} columns", n=len(cage.members)), 87),
        *text_block(319 + 277j, 87 + 124j, facts, words),
        *heading(185 + 147j, words("Bars for one column as drawn, with outer dimensions in mm"), 221),
        *moved(cards(site, lines, across, roles=True), 185 + 144j, _CARDS_ROOM.real / across / CARD.real),
        *text_block(complex(185, 142 - height), _CARDS_ROOM - 1j * (height + 2), notes, words),
    ]
    return Sheet(cage.name, subject, (scale, detail), marks, preliminary, measured=True)


def _card_layout(count: int, room: float) -> tuple[int, float]:
    """How many cards go in a row, and the height of them all. They shrink until they fit."""
    across = round(_CARDS_ROOM.real / CARD.real)
    while (height := math.ceil(count / across) * CARD.imag * _CARDS_ROOM.real / across / CARD.real) > room:
        across += 1
    return across, height


def _elevation(site: Site, column: ColumnResult) -> tuple[int, list[Mark]]:
    """At the largest standard scale that fits."""
    assert column.section is not None
    scale = scale_for(max(_USUAL, (column.length or 0) / _ELEVATION_ROOM.imag, column.section.extents[0] / _WIDEST))
    while True:
        marks = elevation_marks(column, site.kicker_above(column), scale, _ELEVATION_ROOM.real, site.tags, site.words)
        low, high = bounds(marks)
        if (high - low).imag <= _ELEVATION_ROOM.imag:
            return scale, marks
        scale = scale_for(scale + 1)


def _scope(resized: int, others: int, words: Words) -> list[Paragraph]:
    changed = words.count(
        "{n} of them is RESIZED: its section is not the model's. See the notes below.",
        "{n} of them are RESIZED: their section is not the model's. See the notes below.",
        n=resized,
    )
    text = words.count(
        "{n} of them is not as drawn: its height, its ends or its concrete differ. Take its bars from the sheets "
        "“Bars by column”.",
        "{n} of them are not as drawn: their height, their ends or their concrete differ. Take their bars from the "
        "sheets “Bars by column”.",
        n=others,
    )
    alerts: list[Paragraph] = [(alert, "alert") for alert, count in ((changed, resized), (text, others)) if count]
    return [*alerts, (" ", "text")] if alerts else []


def _facts(site: Site, cage: CageType, column: ColumnResult) -> list[Paragraph]:
    words = site.words
    total = sum(member.steel_kg or 0 for member in cage.members)
    facts = [
        words("Concrete fck = {} MPa, steel {}", figure(column.fck, 1), column.steel or "–"),
        *[words("Some columns of this type have another concrete.")]
        * any(other.fck != column.fck for other in cage.members),
        *([words("Links of steel {}", column.link_steel)] if column.link_steel else []),
        words("Cover to the links: {} mm", figure(column.cover, 1)),
        words("Main bars {}; links {}", notation.main_bars(column, words), notation.links(column, words)),
        *(
            words(
                "{}: lap {} mm, anchorage {} mm",
                notation.size(a.diameter, column, words),
                *map(figure, (a.lap, a.anchorage)),
            )
            for a in column.anchorages
            if not column.precast
        ),
        words("Steel: {} kg as drawn, {} kg for all", figure(column.steel_kg, 1), figure(total, 1)),
    ]
    if column.precast:
        facts.append(words("Precast. The main bars of the whole element are scheduled with its lowest lift."))
    if height := kicker(column):
        facts.append(words("Kicker: {} mm. The main bars stand on it, and laps are measured from it.", figure(height)))
    if column.net_sections:
        facts.append(words("Dashed lines in the section are the ducts and recesses of {}.", site.stack_name(column)))
    if details := site.details_of(column):
        facts.append(words("{}: {}", words("Details on the sheets “Bar positions”"), details))
    return [(fact, "text") for fact in (*facts, " ", words("As drawn:"))]
