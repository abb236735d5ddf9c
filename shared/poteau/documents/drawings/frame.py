"""An A3 sheet: its border, its title block, and blocks of text. In mm on paper."""

from collections.abc import Callable, Sequence
from itertools import chain, count
from typing import NamedTuple

from poteau.contracts.base import Point2
from poteau.contracts.control import Control
from poteau.documents.control import approval_line, entries
from poteau.documents.figures import plain
from poteau.documents.sketch.marks import TEXT, Label, Line, Mark, Pen, bounds, box, text_width, wrap
from poteau.language import Words

PAPER = 420 + 297j
Paragraph = tuple[str, Pen]
Place = tuple[str, int]
"""A lift, by the name of its stack and the level of its foot."""
ROOM = 15 + 42j, 405 + 282j
"""The corners of what a sheet has above its title block."""
_SCALES = (1, 2, 5, 10, 20, 25)
"""Then 5, 10 and 20 times a power of ten. They are those of ISO 5455, and the 1:25 that detailers use."""


class Sheet(NamedTuple):
    name: str
    subject: str
    scales: tuple[int, ...]
    """The first is that of the view which CAD holds at its true size. Empty where nothing is to scale."""
    marks: list[Mark]
    preliminary: bool = False
    measured: bool = False
    """Its dimensions are worth keeping as such in CAD."""


class Planned(NamedTuple):
    """A sheet that is drawn only when its turn comes, since the index needs them all first."""

    subject: str
    draw: Callable[[], Sheet]
    shows: Sequence[Place] = ()
    """The lifts that other sheets send their readers here for."""


def scale_for(least: float) -> int:
    """The largest standard view that is no larger than 1:`least`."""
    smaller = (step * 10**power for power in count(1) for step in (5, 10, 20))
    return next(scale for scale in chain(_SCALES, smaller) if scale >= least)


def largest_view(
    draw: Callable[[int], list[Mark]], extents: Point2, room: complex, largest: int = 1
) -> tuple[int, list[Mark]]:
    """A section of these `extents`, at the largest standard scale at which it fits `room` with all that is round it."""
    scale = scale_for(max(largest, extents[0] / room.real, extents[1] / room.imag))
    for tried in (scale, smaller := scale_for(scale + 1), scale_for(smaller + 1)):
        low, high = bounds(marks := draw(tried))
        if (high - low).real <= room.real and (high - low).imag <= room.imag:
            break
    return tried, marks


def frame(sheet: Sheet, number: str, model: str, control: Control, words: Words) -> list[Mark]:
    status = approval_line(control, words) or words("For an engineer's review")
    status = words("PRELIMINARY: not for construction") if sheet.preliminary else status
    (project, name), job, revision, date, author, checker = entries(control, words)
    scales = ", ".join(f"1:{scale}" for scale in dict.fromkeys(sheet.scales)) or "–"
    upper = ((80, project, name or model), (120, words("Drawing"), sheet.subject), (25, words("Sheet"), number))
    lower = ((28, *job), (16, *revision), (25, *date), (32, *author), (32, *checker))
    lower += ((27, words("Scales on A3"), scales), (65, words("Status"), status))  # type: ignore[assignment]
    marks: list[Mark] = [box(10 + 10j, PAPER - 10 - 10j, "concrete"), fitted(10 + 6.5j, f"Poteau – {model}", 400, 1.8)]
    for corner, cells in ((185 + 24j, upper), (185 + 10j, lower)):
        for width, caption, value in cells:
            pen: Pen = "alert" if value == status and sheet.preliminary else "text"
            marks += [
                box(corner, corner + width + 14j, "concrete"),
                fitted(corner + 1.5 + 10.5j, caption, width - 3, 1.8),
            ]
            marks += [fitted(corner + 1.5 + 3.5j, value, width - 3, 3, pen)] if value else []
            corner += width
    return marks


def fitted(at: complex, text: str, width: float, height: float = TEXT, pen: Pen = "text") -> Label:
    """On one line: smaller if it must be, and cut short if even that does not do."""
    text = plain(text)
    height = max(min(height, height * width / (text_width(text, height) or 1)), min(height, 1.7))
    if text_width(text, height) > width + 1e-6:
        text = f"{wrap(text.replace(' ', chr(160)), width - 3, height)[0].replace(chr(160), ' ')}…"
    return Label(at, text, height=round(height, 2), pen=pen)


def heading(at: complex, text: str, width: float) -> list[Mark]:
    return [fitted(at, text, width, 3), Line((at - 1.5j, at + width - 1.5j))]


def text_block(
    top_left: complex, size: complex, paragraphs: Sequence[Paragraph], words: Words, height: float = 2.0
) -> list[Mark]:
    """As many paragraphs as fit, and then where to find the rest."""
    pitch = 1.65 * height
    room = int(size.imag / pitch)
    lines: list[Paragraph] = []
    for index, (text, pen) in enumerate(paragraphs):
        wrapped = wrap(plain(text)[:2000], size.real, height)
        if len(lines) + len(wrapped) > room - (index < len(paragraphs) - 1):
            lines.append(
                (
                    words.count(
                        "… and {n} more: see schedule.xlsx.",
                        "… and {n} more: see schedule.xlsx.",
                        n=len(paragraphs) - index,
                    ),
                    "alert",
                )
            )
            break
        lines += [(line, pen) for line in wrapped]
    return [
        Label(top_left - 1j * pitch * row, text, height=height, pen=pen) for row, (text, pen) in enumerate(lines, 1)
    ]
