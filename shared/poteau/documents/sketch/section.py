"""A lift's section, seen from above: y to the right and z upwards."""

from collections.abc import Iterator, Mapping, Sequence

from poteau.contracts.results import ColumnResult
from poteau.contracts.section import Circle, Section
from poteau.documents.sketch.bars import plan_line, uprights
from poteau.documents.sketch.marks import Dimension, Disc, Label, Line, Mark, bounds, chain
from poteau.documents.sketch.tags import Tagged, tag_marks

_MOST_STATIONS, _CLOSEST_STATIONS = 9, 3.0
"""A chain has no more stations than the first, unless they are the second apart on paper, on average."""
_ONE_STATION = 8.0
"""mm. Bars that lie closer than this to one line, as those of two sizes along a face do, share its dimension."""
_LONGEST_LEG = 5.0  # on paper: enough to show which way a bend turns
_LEAST_DOT = 0.5  # on paper


def section_marks(column: ColumnResult, scale: float, tags: Mapping[str, str] | None = None) -> list[Mark]:
    """At 1:`scale`, about the centroid. A sheet gives `tags`, what it calls each mark; without, bars get sizes."""
    if column.section is None:
        return []
    voids = [ring for net in column.net_sections for ring in net.rings]
    marks: list[Mark] = [Line(tuple(complex(*point) / scale for point in ring), "hidden", True) for ring in voids]
    marks += bare_section(column, scale)
    named = _tags(column, scale, tags) if tags else list(_sizes(column, scale))
    return [*marks, *named, *set_out(column.section, [complex(y, z) for y, z, _ in column.bars], scale, named)]


def bare_section(column: ColumnResult, scale: float) -> list[Mark]:
    """With no dimension and no mark."""
    assert column.section is not None
    bars = (Disc(complex(y, z) / scale, max(diameter / 2 / scale, _LEAST_DOT)) for y, z, diameter in column.bars)
    return [*concrete(column.section, scale), *_links(column, scale), *bars]


def concrete(section: Section, scale: float) -> list[Mark]:
    if isinstance(section, Circle):
        return [Disc(0j, section.diameter / 2 / scale, "concrete", filled=False)]
    return [Line(tuple(complex(*point) / scale for point in ring), "concrete", closed=True) for ring in section.rings]


def outline_of(section: Section, scale: float) -> list[complex]:
    return [complex(*point) / scale for point in section.rings[0]]


def leg_stroke(at: complex, leg: complex) -> list[Mark]:
    """Shows which way a bar's leg points, if it has one."""
    return [Line((at, at + leg * min(1, _LONGEST_LEG / abs(leg))), "bar")] if leg else []


def _bent_links(column: ColumnResult, scale: float) -> list[tuple[str, Line]]:
    """Each with its mark."""
    bent = dict.fromkeys((b.shape, at) for b in column.bar_sets if b.role in ("link", "tie") for at in b.positions)
    return [
        (shape.mark, Line(tuple(point / scale for point in plan_line(shape, at)), "link", width=shape.diameter / scale))
        for shape, at in bent
    ]


def _links(column: ColumnResult, scale: float) -> Iterator[Mark]:
    bent = _bent_links(column, scale)
    yield from (line for _, line in bent)
    if bent or column.links is None:
        return
    # Links that were not bent here are shown by the bars that they hold.
    for link in column.links.shapes:
        held = tuple(complex(*column.bars[index][:2]) / scale for index in link.bars)
        if link.kind == "ring" and held:
            yield Disc(0j, max(map(abs, held)), "hidden", filled=False)
        elif held:
            yield Line(held, "hidden", closed=link.kind == "hoop")


def _sizes(column: ColumnResult, scale: float) -> Iterator[Mark]:
    for y, z, diameter in column.bars if len({diameter for _, _, diameter in column.bars}) > 1 else ():
        at = complex(y, z) / scale
        inwards = -at / abs(at) if at else 1
        beside = at + inwards * (1 + 0.7j) * (diameter / 2 / scale + 2.4)
        yield Label(beside - 0.7j, f"{diameter:g}", "middle", 1.5, pen="bar")


def _tags(column: ColumnResult, scale: float, tags: Mapping[str, str]) -> list[Mark]:
    assert column.section is not None
    main = [bar for bar in uprights(column) if bar.role == "main"]
    bars = dict.fromkeys(Tagged(bar.at / scale, bar.diameter / 2 / scale, tags[bar.mark]) for bar in main)
    links = [(tags[mark], line.points) for mark, line in _bent_links(column, scale)]
    legs = (stroke for bar in main for stroke in leg_stroke(bar.at / scale, bar.head_leg / scale))
    return [*legs, *tag_marks(outline_of(column.section, scale), list(bars), links)]


def set_out(section: Section, bars: Sequence[complex], scale: float, around: Sequence[Mark]) -> Iterator[Mark]:
    """The axes, and the dimensions of the section and of `bars`, which are in true mm. They clear what is `around`."""
    outline = Line(tuple(outline_of(section, scale)))
    (low, high), (first, last) = bounds([outline]), bounds([outline, *around])
    corners = [] if isinstance(section, Circle) else [complex(*point) for ring in section.rings for point in ring]
    yield from _axes(complex(last.real + 3 + 5 * (len(corners) > 4), high.imag - 5))
    if isinstance(section, Circle) and bars and (radii := _stations([abs(bar) for bar in bars]))[1:] == []:
        bars = [-radii[0] + 0j, radii[0] + 0j]  # The diameter of their circle.
    for way, away in ((1, -1), (1j, 1)):
        side, start, end = away * 1j * way, low, low + way * ((high - low) / way).real
        near, far = (4 + abs(((outer - own) / side).real) for outer, own in ((first, low), (last, high)))
        to_bars, to_corners = (
            [start + way * (value / scale - (low / way).real) for value in _stations([(p / way).real for p in points])]
            for points in (bars, corners)
        )
        if way == 1j and not corners and len(to_bars) < 2:
            continue
        legible = 0 < len(to_bars) <= max(_MOST_STATIONS, abs(end - start) / _CLOSEST_STATIONS)
        inner = chain([start, *to_bars, end], near * away, scale) if legible else []
        yield from inner
        if corners or way == 1:
            beyond = near + (5 + 2.8 * max(dimension.lift for dimension in inner) if inner else 0)
            yield Dimension(start, end, away * beyond, scale, "" if corners else "Ø")
        if 2 < len(to_corners) <= _MOST_STATIONS:
            yield from chain([point + high - end for point in to_corners], -far * away, scale)


def _stations(values: list[float]) -> list[int]:
    """In whole mm from the centroid, so that a chain adds up and the two sides of a symmetrical section read alike."""
    stations: list[int] = []
    for value in sorted(values, key=abs, reverse=True):
        if all(abs(value - station) > _ONE_STATION for station in stations):
            stations.append(round(value))
    return sorted(stations)


def _axes(at: complex) -> list[Mark]:
    return [
        Line((at + 5j, at, at + 5)),
        Line((at + 4 + 0.5j, at + 5, at + 4 - 0.5j)),
        Line((at + 4j + 0.5, at + 5j, at + 4j - 0.5)),
        Label(at + 4.5 - 2.8j, "y", "middle", 1.8),
        Label(at + 5.8j, "z", "middle", 1.8),
    ]
