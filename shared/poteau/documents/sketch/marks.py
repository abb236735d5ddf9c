"""What a sketch is made of. Points are complex numbers in mm on paper, with y upwards."""

import cmath
import math
import unicodedata
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import pairwise
from typing import Literal, NamedTuple

from poteau.language import Phrase, Words

Pen = Literal["concrete", "bar", "link", "hidden", "grid", "thin", "text", "alert"]
TEXT = 2.2
"""The height of a capital."""
BUBBLE = 2.1
CAPITAL = 0.716
"""Of the font's size."""


class Line(NamedTuple):
    points: tuple[complex, ...]
    pen: Pen = "thin"
    closed: bool = False
    width: float = 0.0
    """A bar's own thickness. Zero leaves it to the pen."""


class Disc(NamedTuple):
    centre: complex
    radius: float
    pen: Pen = "bar"
    filled: bool = True


class Label(NamedTuple):
    at: complex
    """On the baseline."""
    text: str
    anchor: Literal["start", "middle", "end"] = "start"
    height: float = TEXT
    upright: bool = False
    """It reads from the bottom up."""
    pen: Pen = "text"


class Dimension(NamedTuple):
    """Horizontal or vertical, from left to right or upwards, and drawn `offset` to the left of that direction."""

    start: complex
    end: complex
    offset: float
    scale: float
    """True mm to one on paper."""
    prefix: str = ""
    lift: int = 0
    """Rows by which its text steps aside, to clear its neighbours'."""
    size: float = 1.0
    """Of its text and its ticks."""
    label: str = ""
    """Printed in place of the prefix and the figure."""

    @property
    def figure(self) -> float:
        size = abs(self.end - self.start) * self.scale
        # Halves are kept, so that the two sides of a symmetrical section read alike.
        return round(size, int(abs(size % 1 - 0.5) < 0.01))

    @property
    def text(self) -> str:
        return self.label or f"{self.prefix}{self.figure:.10g}"

    @property
    def text_length(self) -> float:
        return text_width(self.text, _FIGURES) * self.size

    @property
    def side(self) -> complex:
        return 1j * (self.end - self.start) / abs(self.end - self.start)


Stroke = Line | Disc | Label
Mark = Stroke | Dimension
_FIGURES, _SPACE = 2.0, 1.0
_ROWS = 4
"""Of texts beside a chain. More would reach the next chain of an elevation."""


def chain(stations: list[complex], offset: float, scale: float, labels: Iterable[str] = ()) -> list[Dimension]:
    """Dimensions end to end. A text that is longer than its dimension steps aside, to the first row with room."""
    dimensions: list[Dimension] = []
    named, taken = iter(labels), [-math.inf] * _ROWS
    for start, end in pairwise(stations):
        dimension = Dimension(start, end, offset, scale, label=next(named, ""))
        if abs(end - start) * scale >= 0.5:
            width, middle = dimension.text_length, abs((start + end) / 2 - stations[0])
            row = 0
            if width > abs(end - start):
                row = min(range(1, _ROWS), key=lambda row: max(taken[row] - middle + width / 2, 0))
            taken[row] = middle + width / 2 + _SPACE
            dimensions.append(dimension._replace(lift=row))
    return dimensions


def explode(dimension: Dimension) -> tuple[Line, Line, Line, Label]:
    """Its two extension lines with their ticks, its own line, and its text."""
    side, away = dimension.side * dimension.size, math.copysign(1, dimension.offset)
    a, b = (point + dimension.side * dimension.offset for point in (dimension.start, dimension.end))
    tick = side * cmath.rect(0.8, -math.pi / 4)
    reach = min(3.0, abs(dimension.offset) / dimension.size - 0.5) * away * side
    first, second = (Line((at - reach, at + away * side, at, at - tick, at + tick)) for at in (a, b))
    rise = 0.7 + dimension.lift * (_FIGURES + 0.8) if away > 0 else -(dimension.lift + 1) * (_FIGURES + 0.8)
    label = Label(
        (a + b) / 2 + side * rise, dimension.text, "middle", _FIGURES * dimension.size, abs(dimension.side.real) > 0.5
    )
    return first, second, Line((a, b)), label


def strokes(marks: Iterable[Mark]) -> Iterator[Stroke]:
    for mark in marks:
        yield from explode(mark) if isinstance(mark, Dimension) else (mark,)


def moved(marks: Iterable[Mark], by: complex, zoom: float = 1.0) -> list[Mark]:
    """Enlarged about the origin, then shifted. A dimension keeps its figure."""
    return [_moved(mark, by, zoom) for mark in marks]


def _moved(mark: Mark, by: complex, zoom: float) -> Mark:
    if isinstance(mark, Line):
        return Line(tuple([point * zoom + by for point in mark.points]), mark.pen, mark.closed, mark.width * zoom)
    if isinstance(mark, Disc):
        return Disc(mark.centre * zoom + by, mark.radius * zoom, mark.pen, mark.filled)
    if isinstance(mark, Label):
        return Label(mark.at * zoom + by, mark.text, mark.anchor, mark.height * zoom, mark.upright, mark.pen)
    start, end = mark.start * zoom + by, mark.end * zoom + by
    return mark._replace(
        start=start, end=end, offset=mark.offset * zoom, scale=mark.scale / zoom, size=mark.size * zoom
    )


def bounds(marks: Iterable[Mark]) -> tuple[complex, complex]:
    """The lower left corner and the upper right."""
    points: list[complex] = []
    for mark in strokes(marks):
        if isinstance(mark, Line):
            points += mark.points
        elif isinstance(mark, Disc):
            points += [mark.centre + side * mark.radius * (1 + 1j) for side in (1, -1)]
        else:
            width, turn = text_width(mark.text, mark.height), 1j if mark.upright else 1
            left = -width * {"start": 0, "middle": 0.5, "end": 1}[mark.anchor]
            points += [mark.at + turn * (left - 0.3j * mark.height), mark.at + turn * (left + width + 1j * mark.height)]
    xs, ys = [point.real for point in points] or [0], [point.imag for point in points] or [0]
    return complex(min(xs), min(ys)), complex(max(xs), max(ys))


def centred(marks: list[Mark], at: complex) -> list[Mark]:
    return moved(marks, at - sum(bounds(marks)) / 2)


def bubble(at: complex, tag: str, pen: Pen = "bar") -> list[Mark]:
    """The mark by which every sheet calls a bar, or the name of a grid line."""
    height = min(1.8, 1.8 * 3.7 / (text_width(tag, 1.8) or 1))
    return [Disc(at, BUBBLE, pen, filled=False), Label(at - 0.5j * height, tag, "middle", height, pen=pen)]


def localised(marks: Iterable[Mark], words: Words) -> list[Mark]:
    """With their figures written as the language writes them."""
    said: list[Mark] = []
    for mark in marks:
        if isinstance(mark, Label) and isinstance(mark.text, Phrase):
            mark = mark._replace(text=words(mark.text))
        elif isinstance(mark, Dimension) and not mark.label and mark.figure % 1:
            mark = mark._replace(label=mark.prefix + words.number(mark.figure, ".1f"))
        said.append(mark)
    return said


def box(low: complex, high: complex, pen: Pen = "thin") -> Line:
    return Line((low, complex(high.real, low.imag), high, complex(low.real, high.imag)), pen, closed=True)


@lru_cache(maxsize=4096)
def text_width(text: str, height: float = TEXT) -> float:
    """Generous for Arial, so that DejaVu Sans fits where there is none."""
    return 1.13 * height / CAPITAL * sum(map(_advance, text))


@lru_cache(maxsize=4096)
def _advance(letter: str) -> float:
    if letter in " .,:;'’!|()/ijltfrI-":
        return 0.31
    if not letter.isascii() and unicodedata.east_asian_width(letter) in "WF":
        return 1.0
    return 0.9 if letter in "mwMW@%" else 0.74 if letter.isupper() or letter in "+×=" else 0.56


def wrap(text: str, width: float, height: float = TEXT) -> list[str]:
    """Breaks at spaces where it can."""
    if text_width(text, height) <= width:
        return [text] if text else []
    lines, line, used = [], "", 0.0
    for letter in text:
        line, used = line + letter, used + text_width(letter, height)
        if used > width and len(line) > 1:
            cut = line.rfind(" ") + 1 or len(line) - 1
            lines.append(line[:cut].rstrip())
            line = line[cut:]
            used = text_width(line, height)
    return [*lines, line] if line else lines
