"""Details of where bars stand: the starters of a footing, the bars above a floor, and like bars of several marks."""

from collections.abc import Iterator
from functools import partial

from poteau.documents.drawings.frame import Planned, Sheet, fitted, heading, largest_view, text_block
from poteau.documents.drawings.site import Detail, Site
from poteau.documents.sketch.marks import Mark, centred
from poteau.documents.sketch.positions import plan_marks
from poteau.language import marked

_ACROSS, _DOWN = 4, 2
_PANEL, _VIEW = 98.5 + 120j, 94 + 96j
_LARGEST = 10
_HEIGHTS = {
    "foot": marked("Bars in the foundation"),
    "shaft": marked("Main bars"),
    "head": marked("Bars above the floor"),
}


def detail_sheets(site: Site) -> Iterator[Planned]:
    for start in range(0, len(site.details), _ACROSS * _DOWN):
        page = site.details[start : start + _ACROSS * _DOWN]
        numbers = "–".join(dict.fromkeys(str(detail.number) for detail in (page[0], page[-1])))
        subject = site.words("Bar positions – details {numbers}", numbers=numbers)
        yield Planned(subject, partial(_sheet, site, subject, page))


def _sheet(site: Site, subject: str, details: list[Detail]) -> Sheet:
    words, scales = site.words, []
    marks: list[Mark] = []
    for index, (number, plan, lifts) in enumerate(details):
        row, place = divmod(index, _ACROSS)
        corner = complex(15 + place * _PANEL.real, 280 - row * _PANEL.imag)
        scale, view = largest_view(partial(plan_marks, plan, tags=site.tags), plan.section.extents, _VIEW, _LARGEST)
        title = f"{words('Detail {number}', number=number)} – {words(_HEIGHTS[plan.height])}, 1:{scale}"
        marks += heading(corner, title, _VIEW.real)
        marks += text_block(corner - 2j, _VIEW.real + 14j, site.places(lifts), words)
        marks += centred(view, corner + _VIEW.real / 2 - 17j - _VIEW.imag / 2 * 1j)
        scales.append(scale)
    key = words("A stroke shows which way a leg points. A hollow circle is where a cranked bar stands below its crank.")
    marks.append(fitted(15 + 22j, key, 165, 2))
    return Sheet(
        "", subject, tuple(scales), marks, any(lift.preliminary for detail in details for lift in detail.lifts)
    )
