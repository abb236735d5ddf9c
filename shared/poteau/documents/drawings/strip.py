"""Some lifts of a stack from the side: the levels, the beams, the laps, and each lift's bars and links."""

import cmath
import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from poteau.contracts.bar_set import BarShape
from poteau.contracts.results import ColumnResult
from poteau.documents import notation
from poteau.documents.assumptions import owed
from poteau.documents.drawings.frame import fitted
from poteau.documents.drawings.site import Site, level_of, level_text
from poteau.documents.figures import column_name, plain
from poteau.documents.resizes import modelled, resized_from
from poteau.documents.schedule import column_lines, starters
from poteau.documents.sketch.bars import side_line
from poteau.documents.sketch.elevation import (
    LEAST_JOINT,
    link_levels,
    link_runs,
    link_steps,
    projection_dimensions,
    projections,
    supports,
    upright_bars,
)
from poteau.documents.sketch.marks import (
    Dimension,
    Label,
    Line,
    Mark,
    Pen,
    bounds,
    box,
    bubble,
    moved,
    text_width,
    wrap,
)

WIDTH = 97.5
_FARTHEST = 2500.0
"""mm. A bar that stands further out of a strip runs through several lifts, and is cut off."""
_AXIS, _NOTES = 36.0, 60.0
"""From a strip's left edge."""
_BEAM, _LINE = 5.0, 4.6
_SMALL, _SMALL_LINE = 1.7, 3.0  # the height of a note, and of its line
_LONGEST_STOREY, _LONGEST_NAME = 44, 20
"""In letters. A longer name is that of a family, which tells the site nothing."""


class Strip(NamedTuple):
    names: list[str]
    lifts: list[ColumnResult]
    base: ColumnResult
    """The stack's lowest lift, along whose z it is seen."""
    scale: int
    part: str
    also: list[str]
    """Lines that name the other stacks."""
    height: float


def seen_from(lift: ColumnResult, base: ColumnResult) -> tuple[int, int]:
    """How far a lift stands to the right of the lowest, in mm, and how it is turned from it, in degrees."""
    if not (lift.placement and base.placement):
        return 0, 0
    right = complex(*base.placement.y_axis[:2]) or 1
    shift = (complex(*lift.placement.origin[:2]) - complex(*base.placement.origin[:2])) / right
    turn = math.degrees(cmath.phase(complex(*lift.placement.y_axis[:2]) / right))
    return round(shift.real) if abs(shift) < max(base.section.extents if base.section else (0,)) else 0, round(turn)


def _top(lift: ColumnResult) -> float:
    return level_of(lift) + (lift.length or 0) + lift.gap_above


def reach(lifts: list[ColumnResult]) -> tuple[float, float]:
    """The lowest and the highest level that is drawn."""
    first, last = lifts[0], lifts[-1]
    below = min([0.0, *(low for low, _ in projections(first)), -(first.footing.depth if first.footing else 0)])
    above = max([_top(last), *(level_of(last) + high for _, high in projections(last))])
    return level_of(first) + max(below, -_FARTHEST), min(above, _top(last) + _FARTHEST)


def strip_marks(site: Site, strip: Strip) -> list[Mark]:
    marks: list[Mark] = []
    (datum, summit), free = reach(strip.lifts), 0.0
    for lift in strip.lifts:
        foot, (shift, turn) = (level_of(lift) - datum) / strip.scale, seen_from(lift, strip.base)
        window = -foot - 0.1, (summit - datum) / strip.scale - foot + 0.1
        marks += moved(_lift(site, lift, turn, strip.scale, window), complex(_AXIS + shift / strip.scale, foot))
        notes = lift_notes(site, lift, len(strip.names) == 1)
        low, high = bounds(notes)
        height, room = (high - low).imag, (_top(lift) - level_of(lift)) / strip.scale
        bottom = max(free, foot + (room - height) / 2)
        marks += moved(notes, complex(_NOTES, bottom - low.imag))
        free = bottom + height + 2
    levels = {round(level) for lift in strip.lifts for level in (level_of(lift), _top(lift))}
    for level, above in pairwise([*sorted(levels), math.inf]):
        rise = 0.7j if (above - level) / strip.scale > 3 else -2.5j
        at = 1j * (level - datum) / strip.scale
        marks += [Line((at, at + _NOTES - 2), "hidden"), Line((at + 2, at + 0.8 + 1.6j, at + 3.2 + 1.6j), closed=True)]
        marks += [Label(at + 3.8 + rise, level_text(level, site.words), height=1.8)]
    return marks


def _lift(site: Site, lift: ColumnResult, turn: float, scale: int, window: tuple[float, float]) -> Iterator[Mark]:
    assert lift.section is not None and lift.length is not None
    heading = cmath.rect(1, math.radians(turn))
    ys = [(complex(*point) * heading).real / scale for point in lift.section.rings[0]]
    left, right, top = min(ys), max(ys), lift.length / scale
    floor, soffit = top + lift.gap_above / scale, top - lift.joint_depth / scale
    joint = (floor - soffit) * scale > LEAST_JOINT
    yield box(complex(left, 0), complex(right, top), "concrete")
    if floor > top and not lift.precast:  # The model stops the column short, and its concrete goes on to the floor.
        yield from (Line((complex(side, top), complex(side, floor)), "hidden") for side in (left, right))
    for side, way in ((left, -1), (right, 1)) if joint else ():
        yield from (Line((complex(side, x), complex(side + way * _BEAM, x)), "concrete") for x in (soffit, floor))
    if joint:
        yield Dimension(complex(right + _BEAM, soffit), complex(right + _BEAM, floor), -1, scale, size=0.85)
    if not site.type_name(lift):
        return
    yield from supports(lift, left, right, scale)
    lines: dict[tuple[complex, ...], None] = {}
    for bars in upright_bars(lift):
        for x, y, z, own in bars.positions:
            at = complex(y, z) * heading
            lines |= {side_line(bars.shape, (x, at.real, at.imag, own + turn), level): None for level in bars.levels}
    for line in lines:
        yield Line(tuple(complex(p.real / scale, min(max(p.imag / scale, window[0]), window[1])) for p in line), "bar")
    standing = projection_dimensions(lift, site.kicker_above(lift), right, scale, site.words)
    yield from (d._replace(size=0.85) for d in standing if d.start.imag >= window[0] and d.end.imag <= window[1])
    if levels := link_levels(lift):
        runs, inset = link_runs(levels), (lift.cover or 0) / scale
        stations = [levels[0], *(run.end for run in runs)]
        yield from (
            Line((complex(left + inset, x / scale), complex(right - inset, x / scale)), "link") for x in stations
        )
        for run in runs:
            label = notation.spaces(run.spaces, run.gap, site.words, total=False)
            if text_width(label, 1.7) < (run.end - run.start) / scale:
                ends = complex(left, run.start / scale), complex(left, run.end / scale)
                yield Dimension(*ends, _BEAM + 1, scale, size=0.85, label=label)


def lift_notes(site: Site, lift: ColumnResult, named: bool) -> list[Mark]:
    """Its type, its marks, the spaces of its links, and the details that set its bars out."""
    words, (cage, pen), width = site.words, site.standing(lift), WIDTH - _NOTES - 3
    name = column_name(lift)
    storey = site.storey_name(lift) if site.rank(lift) else lift.storey or ""
    place = " – ".join(filter(None, (storey[:_LONGEST_STOREY], name * (named and len(name) <= _LONGEST_NAME))))
    size, issued = words(str(lift.section)), site.type_name(lift)
    marks: list[Mark] = [fitted(0j, f"{cage} – {size}" if issued else size, width, 2.3, pen)]
    depth = 0.0

    def write(text: str, pen: Pen = "text") -> None:
        nonlocal depth
        for line in wrap(plain(text), width, _SMALL):
            depth += _SMALL_LINE
            marks.append(Label(-1j * depth, line, height=_SMALL, pen=pen))

    if not issued:
        write(cage, pen)
    if modelled(lift):
        write(words(resized_from(lift)), "alert")
    write(place)
    if issued and owed(lift):
        write(words("Not detailed in full: see the sheet of {cage}.", cage=cage), "alert")
    for caption, own, bars in _bar_groups(site, lift) if issued else ():
        if caption:
            write(caption, own)
        for shape, number in bars:
            at = 2.1 - 1j * (depth + 3.2)
            text = f"{notation.counted(number, shape.diameter, lift, words)}  L = {shape.cutting_length:.0f}"
            marks += [*bubble(at, site.tags[shape.mark], own), fitted(at + 3.2 - 0.9j, text, width - 5, 1.9, own)]
            depth += _LINE
        depth += 0.4
    if steps := link_steps(lift):
        write(notation.sequence(steps, words), "link")
    if details := site.details_of(lift):
        write(words("{}: {}", words("Details"), details))
    return marks


def _bar_groups(site: Site, lift: ColumnResult) -> Iterator[tuple[str, Pen, list[tuple[BarShape, int]]]]:
    """Each with its caption, if it needs one."""
    words, lines, starting = site.words, column_lines(lift), starters(lift)
    for head, caption in ((False, words("Starters")), (True, words("{bars}, at the head", bars=words("Starters")))):
        if bars := [(shape, number) for above, shape, number in starting if above == head]:
            yield caption, "bar", bars
    if main := [(line.shape, line.number) for line in lines if line.role == "main"]:
        yield words("Main bars") if starting else "", "bar", main
    else:
        yield words("The main bars of the lift below run through."), "bar", []
    yield "", "link", [(line.shape, line.number) for line in lines if line.role in ("link", "tie")]
