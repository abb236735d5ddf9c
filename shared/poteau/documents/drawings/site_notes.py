"""What the site must be told. The assumptions of the design are not among it: they are in the calculation note."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from poteau.contracts.finding import Finding
from poteau.contracts.results import ColumnResult
from poteau.documents.assumptions import gather_assumptions, is_owed
from poteau.documents.causes import causes, extent
from poteau.documents.drawings.frame import Paragraph
from poteau.documents.drawings.site import Site
from poteau.documents.figures import REVIEW, distinct, some, verdict
from poteau.documents.resizes import modelled, resize_warning
from poteau.findings.wording import message

_FOR_THE_SITE = {
    *("detailing.straight-starters", "detailing.one-piece", "detailing.stock-pieces", "detailing.square-hooks"),
    *("fire.against-spalling", "fire.silica-fume"),
}
"""Besides what is not detailed: the findings that ask something of those who build."""
_MOST_NAMES = 24


def general_notes(site: Site) -> list[Paragraph]:
    words = site.words
    positions = words(
        "The sheets “Bar positions” set out the starters, and the bars that are cranked into a new place. "
        "Other cranks turn inwards, beside the bar that they lap."
    )
    notes = (
        words(REVIEW),
        words("Dimensions are in mm and levels in m. Do not scale from the sheets."),
        words("Bars are written 4Ø16, and the pitch of links @ 200."),
        words(
            "The key plans give each column's stack and cage type. "
            "The column schedule and the stack elevations go by stack."
        ),
        words(
            "Columns of one type may have different bars. Take each column's from the sheets “Bars by column”, "
            "which also name the sheet of its elevation."
        ),
        words("A number in a circle is a bar mark. It is the same on every sheet and in the schedule."),
        words("The dimensions of a bar are outer ones. L is its cutting length, along the centre line."),
        *[positions] * bool(site.details),
        words("In a section, a stroke from a bar shows which way its leg points."),
        words("Cover is to the outside of the links. Each type's sheet gives it, with the concrete and the steel."),
        words("The bars of beams, slabs and footings are not shown."),
    )
    return [(f"{number}.  {note}", "text") for number, note in enumerate(notes, 1)]


def bar_notes(site: Site, members: list[ColumnResult]) -> Iterator[Paragraph]:
    for finding, makers in gather_assumptions(members).items():
        if _is_for_the_site(finding):
            places = distinct(_place(site, column) for column in makers)
            who = "" if len(makers) == len(members) else f" [{some(places, 4, site.words)}]"
            yield f"– {message(finding, site.words)}{who}", "alert" if is_owed(finding) else "text"


def resize_notes(site: Site, lifts: Iterable[ColumnResult]) -> list[Paragraph]:
    """The lifts whose formwork must not be taken from the model, by change of section."""
    changes: dict[str, list[ColumnResult]] = defaultdict(list)
    for column in filter(modelled, lifts):
        changes[site.words(resize_warning(column))].append(column)
    places = (distinct(_place(site, column) for column in own) for own in changes.values())
    return [
        (f"– {change} [{some(own, _MOST_NAMES, site.words)}]", "alert")
        for change, own in zip(changes, places, strict=True)
    ]


def _place(site: Site, column: ColumnResult) -> str:
    return f"{site.stack_name(column)} ({site.storey_name(column)})"


def _is_for_the_site(finding: Finding) -> bool:
    return is_owed(finding) or finding.code in _FOR_THE_SITE


def left_out(site: Site) -> list[Paragraph]:
    """The columns that have no bars here, by cause."""
    words, lines = site.words, []
    for cause in (cause for cause in causes(site.columns) if cause.blocking):
        names = [f"{_place(site, column)} – {words(verdict(column)).lower()}" for column in cause.columns]
        lines.append(
            words(
                "{}: {}",
                f"{words(cause.kind.cause)} [{cause.code}], {extent(cause, words)}",
                some(names, _MOST_NAMES, words),
            )
        )
    if drawn := [_place(site, column) for column in site.columns if column.status == "pass" and column.as_drawn]:
        lines.append(words("{}: {}", words("Bars by others"), some(drawn, _MOST_NAMES, words)))
    return [(f"– {line}", "text") for line in lines] or [(words("None."), "text")]
