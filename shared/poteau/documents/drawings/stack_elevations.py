"""The stacks' elevations: cut into strips that fit a sheet, and laid out in rows."""

from collections.abc import Hashable, Iterator
from functools import partial

from poteau.contracts.results import ColumnResult
from poteau.documents.assumptions import owed
from poteau.documents.drawings.frame import Planned, Sheet, fitted, heading, scale_for
from poteau.documents.drawings.site import Site, level_of, stack_list
from poteau.documents.drawings.strip import WIDTH, Strip, lift_notes, reach, seen_from, strip_marks
from poteau.documents.figures import some
from poteau.documents.resizes import modelled
from poteau.documents.sketch.marks import Label, Mark, bounds, moved, wrap

_ACROSS = 4
_TOP, _HEIGHT, _GAP, _HEADING = 284.0, 243.0, 4.0, 9.0
"""On paper. The height is of a strip, with its heading and the bars that stand out of it."""
_MOST_LINES = 8  # that name the stacks
_LARGEST, _WIDEST = 50, 24.0


def stack_elevations(site: Site) -> Iterator[Planned]:
    """Stacks that are built alike are drawn once, those with the most stacks first."""
    alike: dict[Hashable, tuple[list[str], list[ColumnResult]]] = {}
    for name, lifts in site.stacks:
        lifts = [lift for lift in lifts if lift.section and lift.length]
        if any(map(site.type_name, lifts)):
            alike.setdefault(tuple(_build(site, lift, lifts[0]) for lift in lifts), ([], lifts))[0].append(name)
    ranked = sorted(alike.values(), key=lambda entry: -len(entry[0]))
    for rows in _pages(_rows(_strips(site, names, lifts) for names, lifts in ranked)):
        names = list(dict.fromkeys(strip.names[0] for row in rows for strip in row))
        subject = site.words("Stack elevations – {stacks}", stacks=some(names, 8, site.words))
        shown = (strip for row in rows for strip in row)
        places = [(name, round(level_of(lift))) for strip in shown for name in strip.names for lift in strip.lifts]
        yield Planned(subject, partial(_sheet, site, subject, rows), places)


def _rows(stacks: Iterator[list[Strip]]) -> Iterator[list[Strip]]:
    """A stack that fits in one row is never parted."""
    row: list[Strip] = []
    for strips in stacks:
        if len(strips) <= _ACROSS < len(row) + len(strips):
            yield row
            row = []
        row += strips
        while len(row) >= _ACROSS:
            yield row[:_ACROSS]
            row = row[_ACROSS:]
    if row:
        yield row


def _pages(every: Iterator[list[Strip]]) -> Iterator[list[list[Strip]]]:
    """One at a time, since a large building has more than are drawn."""
    rows: list[list[Strip]] = []
    for row in every:
        if rows and sum(_tallest(other) + _GAP for other in rows) + _tallest(row) > _HEIGHT:
            yield rows
            rows = []
        rows.append(row)
    if rows:
        yield rows


def _tallest(row: list[Strip]) -> float:
    return max(strip.height for strip in row)


def _build(site: Site, lift: ColumnResult, base: ColumnResult) -> Hashable:
    bars = tuple((bars.shape.mark, bars.positions, bars.levels) for bars in lift.bar_sets)
    heights = tuple(round(height or 0) for height in (level_of(lift), lift.length, lift.joint_depth, lift.gap_above))
    warnings = modelled(lift), bool(owed(lift))
    return site.standing(lift), lift.storey, lift.section, warnings, heights, seen_from(lift, base), bars


def _strips(site: Site, names: list[str], lifts: list[ColumnResult]) -> list[Strip]:
    also = (
        wrap(site.words("Also {stacks}", stacks=stack_list(names[1:], site.words)), WIDTH - 4, 2) if names[1:] else []
    )
    also[_MOST_LINES:] = ["…"] * (len(also) > _MOST_LINES)
    room = _HEIGHT - (head := _HEADING + 3.3 * len(also))
    widest = max(max(lift.section.extents) for lift in lifts if lift.section)
    scale = scale_for(max(_LARGEST, max(_span([lift]) for lift in lifts) / room, widest / _WIDEST))
    runs: list[list[ColumnResult]] = []
    for lift in lifts:
        if not runs or _span([*runs[-1], lift]) / scale > room:
            runs.append([])
        runs[-1].append(lift)
    strips = []
    for number, run in enumerate(runs, 1):
        notes = sum((high - low).imag + 2 for low, high in (bounds(lift_notes(site, lift, not also)) for lift in run))
        height = head + min(max(_span(run) / scale, notes) + 3, room)
        strips.append(Strip(names, run, lifts[0], scale, f" ({number}/{len(runs)})" * (len(runs) > 1), also, height))
    return strips


def _span(lifts: list[ColumnResult]) -> float:
    low, high = reach(lifts)
    return high - low


def _sheet(site: Site, subject: str, rows: list[list[Strip]]) -> Sheet:
    marks: list[Mark] = []
    top = _TOP
    for row in rows:
        for index, strip in enumerate(row):
            corner = complex(15 + index * WIDTH, top - 4)
            marks += heading(corner, f"{strip.names[0]}{strip.part}, 1:{strip.scale}", WIDTH - 4)
            marks += [Label(corner - 1j * (5 + 3.3 * line), text, height=2) for line, text in enumerate(strip.also)]
            marks += moved(strip_marks(site, strip), complex(corner.real, top - _tallest(row)))
        top -= _tallest(row) + _GAP
    key = site.words("Of each run of links, only the first and the last are drawn. Spaces are listed from the foot up.")
    marks.append(fitted(15 + 22j, key, 165, 2))
    strips = [strip for row in rows for strip in row]
    preliminary = any(lift.preliminary for strip in strips for lift in strip.lifts)
    return Sheet("", subject, tuple(strip.scale for strip in strips), marks, preliminary)
