"""Chooses the sheets, numbers them, and lays out the first."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import islice

from poteau.contracts.control import NO_CONTROL, Control
from poteau.contracts.grid import GridAxis
from poteau.contracts.results import Results
from poteau.documents.drawings.bending import bending_lists
from poteau.documents.drawings.cage_sheet import cage_sheets
from poteau.documents.drawings.column_schedule import column_schedules
from poteau.documents.drawings.details import detail_sheets
from poteau.documents.drawings.fixing_list import fixing_lists
from poteau.documents.drawings.frame import Paragraph, Place, Planned, Sheet, fitted, frame, heading, text_block
from poteau.documents.drawings.key_plans import key_plans
from poteau.documents.drawings.site import Site
from poteau.documents.drawings.site_notes import general_notes, left_out, resize_notes
from poteau.documents.drawings.stack_elevations import stack_elevations
from poteau.documents.notices import notices
from poteau.documents.schedule import ordered_columns
from poteau.documents.sketch.marks import Mark, localised
from poteau.language import Words

MOST_SHEETS = 250
"""Of cage types."""
MOST_OF_A_KIND = 60
"""Of each other kind of sheet."""
_ROWS, _PITCH = 70, 3.3  # of the index, in each of its two columns


def sheets(
    results: Results, words: Words, control: Control = NO_CONTROL, axes: Sequence[GridAxis] = ()
) -> Iterator[Sheet]:
    """Where a kind has too many sheets, the first sheet says so."""
    site = Site([column for column in ordered_columns(results) if column.status != "skipped"], axes, words)
    alerts = notices(results, words)
    planned: list[Planned] = []
    elevations: dict[Place, int] = {}
    for title, kind in (
        (words("Key plans"), key_plans),
        (words("Column schedule"), column_schedules),
        (words("Stack elevations"), stack_elevations),
        (words("Bars by column"), partial(fixing_lists, elevations=elevations)),
        (words("Bar positions"), detail_sheets),
        (words("Bending list"), bending_lists),
    ):
        every = list(islice(kind(site), MOST_OF_A_KIND + 1))
        planned += every[:MOST_OF_A_KIND]
        elevations |= {place: number for number, sheet in enumerate(planned, 2) for place in sheet.shows}
        if every[MOST_OF_A_KIND:]:
            text = words(
                "{kind}: only the first {drawn} sheets are drawn; schedule.xlsx has every column.",
                kind=title,
                drawn=MOST_OF_A_KIND,
            )
            alerts.append(text)
    chosen = {cage.name for cage in sorted(site.types, key=lambda cage: -len(cage.members))[:MOST_SHEETS]}
    planned += cage_sheets(site, [cage for cage in site.types if cage.name in chosen])
    if len(chosen) < len(site.types):
        text = words(
            "Only the {} most used of the {} cage types are drawn; schedule.xlsx has the bars of all.",
            len(chosen),
            len(site.types),
        )
        alerts.append(f"{text} {words('The setting bars.cage_types makes fewer.')}")
    subjects = [sheet.subject for sheet in planned]
    planned.insert(0, Planned("", lambda: _first(site, alerts, subjects)))
    for number, (_, draw, _) in enumerate(planned, 1):
        sheet = draw()
        border = frame(sheet, f"{number} / {len(planned)}", results.model, control, words)
        yield sheet._replace(name=sheet.name or str(number), marks=localised([*border, *sheet.marks], words))


def _first(site: Site, alerts: list[str], subjects: list[str]) -> Sheet:
    words = site.words
    notes: list[Paragraph] = [(alert, "alert") for alert in alerts]
    marks: list[Mark] = [
        *heading(15 + 280j, words("General notes"), 163),
        *text_block(15 + 277j, 163 + 115j, [*notes, *general_notes(site)], words, 2.3),
        *heading(185 + 280j, words("Sheets"), 221),
    ]
    lists = [(words("Columns with no drawing"), left_out(site))]
    if resized := resize_notes(site, site.columns):
        lists.insert(0, (words("Sections that differ from the model"), resized))
    for index, (title, paragraphs) in enumerate(lists):
        top = complex(15, 155 - index * (height := 144 / len(lists)))
        marks += [*heading(top, title, 163), *text_block(top - 3j, complex(163, height - 8), paragraphs, words)]
    entries = [f"{number}.  {subject}" for number, subject in enumerate(subjects, 2)]
    if len(entries) > 2 * _ROWS:
        entries[2 * _ROWS - 2 : -1] = ["…"]
    for index, entry in enumerate(entries):
        side, row = divmod(index, _ROWS)
        marks.append(fitted(complex(185 + 112 * side, 273.7 - row * _PITCH), entry, 109, 2))
    preliminary = any(column.preliminary for column in site.columns)
    return Sheet(words("Notes"), words("Columns: general notes"), (), marks, preliminary)
