"""A lift from the side, with each of its main bars drawn out beside it at its true height."""

from collections.abc import Iterator, Mapping
from itertools import groupby, pairwise
from typing import NamedTuple

from poteau.contracts.bar_set import BarSet, BarShape
from poteau.contracts.results import ColumnResult
from poteau.detailing.practice import LENGTH_STEP
from poteau.documents import notation
from poteau.documents.figures import figure
from poteau.documents.schedule import column_lines
from poteau.documents.sketch.bars import plan_line, side_line
from poteau.documents.sketch.marks import (
    BUBBLE,
    Dimension,
    Label,
    Line,
    Mark,
    Pen,
    bounds,
    box,
    bubble,
    chain,
    text_width,
)
from poteau.language import Words

_LEDGE, _DEEPEST = 250.0, 1200.0  # mm of a footing that are drawn, beside the column and below it
_LONGEST_LAP = 1.5
"""Times the lap that is needed. A bar that stands out further runs on through the lift above."""
LEAST_JOINT = 20.0
"""mm. A shallower one is the model's rounding, and no beam."""
_CHECKED_TO = 5  # mm, of a lap or an embedment
_PITCH, _CLOSE_PITCH = 13.0, 7.0  # on paper, between the bars that are drawn out
_STUB = 2.0  # on paper, of a leg that is cut short
_CHAINS = 25.0  # on paper, to the left of the column


class Run(NamedTuple):
    """Links at equal spaces."""

    start: float
    spaces: int
    gap: float

    @property
    def end(self) -> float:
        return self.start + self.spaces * self.gap


def upright_bars(column: ColumnResult) -> list[BarSet]:
    return [bars for bars in column.bar_sets if bars.role in ("main", "starter")]


def link_levels(column: ColumnResult) -> list[int]:
    return sorted({round(level) for bars in column.bar_sets if bars.role in ("link", "tie") for level in bars.levels})


def link_runs(levels: list[int]) -> list[Run]:
    runs: list[Run] = []
    for gap, run in groupby(b - a for a, b in pairwise(levels)):
        runs.append(Run(runs[-1].end if runs else levels[0], len(list(run)), gap))
    return runs


def link_steps(column: ColumnResult) -> list[tuple[int, float]]:
    """From the foot to the first link, then each run of equal spaces."""
    levels = link_levels(column)
    return [(1, float(levels[0])), *((run.spaces, run.gap) for run in link_runs(levels))] if levels else []


def kicker(column: ColumnResult) -> float:
    """The stub that is cast with the floor. The main bars stand on it."""
    feet = [
        at[0] + level
        for bars in column.bar_sets
        if bars.role == "main"
        for at in bars.positions
        for level in bars.levels
    ]
    return 0.0 if column.precast else max(min(feet, default=0.0), 0.0)


def projections(column: ColumnResult, above: float = 0.0) -> list[tuple[float, float]]:
    """From and to what height bars stand out of the lift, and starters lap. `above` is the next lift's kicker."""
    floor = (column.length or 0) + column.gap_above
    spans = set()
    for bars in upright_bars(column):
        heights = [x for x, _, _ in bars.shape.path]
        under = bars.shape.diameter / 2 * (abs(heights[1] - heights[0]) < 1)  # A foot is measured to its underside.
        for foot in {at[0] + level for at in bars.positions for level in bars.levels}:
            low, high = round(foot + min(heights) - under), round(foot + max(heights))
            spans |= {(low, 0)} if low < 0 else set()
            spans |= {(round(floor + above), high)} if high > floor + above + 1 else set()
            spans |= {(round(kicker(column)), high)} if bars.role == "starter" and low < 0 < high < floor else set()
    return sorted(spans)


def _least_spans(column: ColumnResult, above: float) -> list[tuple[float, float]]:
    """As the site checks them: rounded down, and of those that differ by no more than a cutting step, the shortest."""
    spans: list[tuple[float, float]] = []
    for low, high in projections(column, above):
        size = (high - low) // _CHECKED_TO * _CHECKED_TO
        span = (-size, high) if low < 0 else (low, low + size)
        if size and not (low >= 0 and spans and spans[-1][0] == low and span[1] - spans[-1][1] <= LENGTH_STEP):
            spans.append(span)
    return list(dict.fromkeys(spans))


def elevation_marks(
    column: ColumnResult, above: float, scale: float, width: float, tags: Mapping[str, str], words: Words
) -> list[Mark]:
    """At 1:`scale`, looking along z, with the foot at the origin, and `width` across. `above` is the next kicker."""
    assert column.section is not None and column.length is not None
    ys = [y / scale for y, _ in column.section.rings[0]]
    left, right, top = min(ys), max(ys), column.length / scale
    floor, soffit = top + column.gap_above / scale, top - column.joint_depth / scale
    upright = upright_bars(column)
    lines = dict.fromkeys(side_line(b.shape, at, level) for b in upright for at in b.positions for level in b.levels)
    marks: list[Mark] = [box(complex(left, 0), complex(right, top), "concrete")]
    marks += supports(column, left, right, scale)
    # The concrete goes on through the floor, or for a precast column as far as its bars do.
    end = max((point.imag / scale for line in lines for point in line), default=top) if column.precast else floor
    if end > top:
        marks += [Line((complex(side, top), complex(side, end)), "hidden") for side in (left, right)]
    if above:
        marks.append(box(complex(left, floor), complex(right, floor + above / scale), "hidden"))
    marks += _links(column, left, floor, scale, words)
    marks += [Line(tuple(point / scale for point in line), "bar") for line in lines]
    marks += chain([complex(left, x) for x in (0, top, floor)], 20, scale)
    reach = max([right, *(point.real / scale for line in lines for point in line)])
    if (floor - soffit) * scale > LEAST_JOINT:
        marks += [Line((complex(left - 2, soffit), complex(right + 4, soffit)), "hidden")]
        marks += [Dimension(complex(reach, soffit), complex(reach, floor), -3, scale)]
    standing = projection_dimensions(column, above, reach, scale, words)
    marks += standing
    reach += 3 - min((dimension.offset for dimension in standing), default=-3)
    marks.append(Line((complex(right - (column.cover or 0) / scale, soffit / 2), complex(reach + 1, soffit / 2))))
    for _, role, shape, number, _ in column_lines(column):
        if role in ("link", "tie"):
            reach += 5
            marks += _callout(
                complex(reach, soffit / 2), _named(number, shape, column, words), tags[shape.mark], "link"
            )
    marks += _drawn_bars(column, reach + 3, left - _CHAINS + width, scale, tags, words)
    edge = bounds(marks)[1].real + 2
    return marks + [Line((complex(left - 2, x), complex(edge, x)), "hidden") for x in (0, floor)]


def _drawn_bars(
    column: ColumnResult, left: float, right: float, scale: float, tags: Mapping[str, str], words: Words
) -> Iterator[Mark]:
    """Side by side. Where they would not fit, they close up, and their legs are cut short and left to the sketches."""
    drawn = _drawn_out(upright_bars(column))
    lines = [[point / scale for point in side_line(bars.shape, (foot, 0, 0, 0), 0)] for bars, foot, _ in drawn]
    roomy = left + sum(_PITCH + max(p.real for p in line) - min(p.real for p in line) for line in lines) <= right
    for (bars, _, count), line in zip(drawn, lines, strict=True):
        if not roomy:
            line = [complex(min(max(point.real, -_STUB), _STUB), point.imag) for point in line]
        axis = left + (_PITCH / 2 - min(point.real for point in line) if roomy else _CLOSE_PITCH - _STUB)
        if axis + _STUB > right:
            yield Label(complex(left + 1, line[0].imag), "…", pen="bar")
            return
        shown = tuple(axis + point for point in line)
        middle = complex(axis - 1.5, (shown[0].imag + shown[-1].imag) / 2)
        yield from (Line(shown, "bar"), *(_legs(bars.shape, shown) if roomy else ()))
        yield from _callout(middle, _named(count, bars.shape, column, words), tags[bars.shape.mark], "bar")
        left = axis + (_PITCH / 2 + max(point.real for point in line) if roomy else _STUB)


def supports(column: ColumnResult, left: float, right: float, scale: float) -> Iterator[Mark]:
    """The top of the kicker, and a piece of the footing."""
    if height := kicker(column) / scale:
        yield Line((complex(left, height), complex(right, height)), "hidden")
    if column.footing:
        depth = min(column.footing.depth, _DEEPEST) / scale
        for side in (left - _LEDGE / scale, right + _LEDGE / scale) if column.precast else ():  # No bar ties it in.
            yield Line((complex(side, 0), complex(side, -depth)), "hidden")
        for x in (0, -depth) if column.footing.depth <= _DEEPEST else (0,):
            yield Line((complex(left - _LEDGE / scale, x), complex(right + _LEDGE / scale, x)), "concrete")


def projection_dimensions(column: ColumnResult, above: float, at: float, scale: float, words: Words) -> list[Dimension]:
    """How far bars stand out. Those that start from one level step aside from each other."""
    laps = [anchorage.lap for anchorage in column.anchorages]
    spans = [] if column.precast else _least_spans(column, above)
    dimensions = []
    for _, alike in groupby(spans, key=lambda span: min(span[0], 0) < 0 or span[0] - 0.5):
        for step, (low, high) in enumerate(sorted(alike, key=lambda span: span[1] - span[0])):
            lapped = min(laps, default=0) <= high - low <= _LONGEST_LAP * max(laps, default=0)
            word = words("Embedment") if low < 0 else words("Lap") if lapped else words("Projection")
            prefix = f"{word} " if text_width(f"{word} 0000", 2) < (high - low) / scale else ""
            ends = complex(at, low / scale), complex(at, high / scale)
            dimensions.append(Dimension(*ends, -3 - 4.5 * step, scale, prefix))
    return dimensions


def _links(column: ColumnResult, left: float, floor: float, scale: float, words: Words) -> Iterator[Mark]:
    """Every set of links, and their spacing as it is fixed: from the foot to the first, then each run of equal gaps."""
    bent = [bars for bars in column.bar_sets if bars.role in ("link", "tie")]
    if not bent:
        return
    ys = [point.real / scale for bars in bent for at in bars.positions for point in plan_line(bars.shape, at)]
    levels = link_levels(column)
    runs = link_runs(levels)
    yield from (Line((complex(min(ys), x / scale), complex(max(ys), x / scale)), "link") for x in levels)
    stations = [complex(left, x / scale) for x in (min(0, levels[0]), levels[0], *(run.end for run in runs))]
    labels = ["", *(notation.spaces(run.spaces, run.gap, words) if run.spaces > 1 else "" for run in runs)]
    yield from chain([*stations, complex(left, max(floor, stations[-1].imag))], 6, scale, labels)


def _drawn_out(upright: list[BarSet]) -> list[tuple[BarSet, float, int]]:
    """Each mark, once for each height that it starts from, with how many bars do."""
    found: dict[tuple[float, str], tuple[BarSet, int]] = {}
    for bars in upright:
        for foot in (round(at[0] + level) for at in bars.positions for level in bars.levels):
            found[foot, bars.shape.mark] = bars, found.get((foot, bars.shape.mark), (bars, 0))[1] + 1
    return [(bars, foot, count) for (foot, _), (bars, count) in sorted(found.items())]


def _named(count: int, shape: BarShape, column: ColumnResult, words: Words) -> str:
    return f"{notation.counted(count, shape.diameter, column, words)}  L = {figure(shape.cutting_length)}"


def _callout(at: complex, text: str, tag: str, pen: Pen) -> list[Mark]:
    foot = at - 1j * (text_width(text) / 2 - BUBBLE)
    return [Label(foot, text, upright=True, pen=pen), *bubble(foot - 1.1 - (BUBBLE + 1) * 1j, tag, pen)]


def _legs(shape: BarShape, line: tuple[complex, ...]) -> Iterator[Label]:
    """The schedule's own figures, and not the centre line that is drawn, so that a bar has one dimension everywhere."""
    sizes = shape.dimensions if shape.code == "26" else shape.legs
    for (a, b), size in zip(pairwise(line), sizes, strict=False) if len(line) > 2 else ():
        if abs((b - a).imag) > abs((b - a).real):
            yield Label(complex(max(a.real, b.real) + 3, (a + b).imag / 2), figure(size), "middle", 1.9, upright=True)
        else:
            yield Label(complex(min(a.real, b.real) + 0.8, a.imag - 3), figure(size), height=1.9)
