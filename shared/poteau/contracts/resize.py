"""A section that takes the place of the model's, and how a rule writes sections and bars."""

import re
from typing import Annotated, Literal

from pydantic import AfterValidator

from poteau.contracts.base import Contract, Point2
from poteau.contracts.cage import parse_bars
from poteau.contracts.section import Circle, Rectangle, Section
from poteau.language import say

_SIZE = r"\s*+(\d{1,6}(?:[.,]\d{1,3})?)\s*+"
_SMALLEST, _LARGEST = 100, 10_000
"""In mm. They also catch a section that is written in cm or in m."""


class Resize(Contract):
    """Of a whole element, in the axes that it has in the user's model."""

    before: Section
    after: Section
    shift: Point2 = (0.0, 0.0)
    """Of the centroid along y and z, which keeps a face on the façade."""
    by: Literal["rule", "remedy"] = "rule"

    @property
    def changed(self) -> bool:
        return self.before != self.after


def parse_section(text: str) -> Rectangle | Circle:
    """`400x450` is b × h, and `D400` or `Ø400` a diameter."""
    found = re.fullmatch(rf"(?:{_SIZE}[x×*]|\s*+[DØ⌀∅Φ]){_SIZE}(?:mm)?\s*+", text, re.I)
    sizes = [float(size.replace(",", ".")) for size in found.groups() if size] if found else []
    if not sizes or not all(_SMALLEST <= size <= _LARGEST for size in sizes):
        raise ValueError(say("'{text}' is not a section in mm, such as 400x450 or D400", text=text))
    return Rectangle(b=sizes[0], h=sizes[1]) if len(sizes) == 2 else Circle(diameter=sizes[0])


def section_text(section: Section) -> str:
    """As the selector `was` takes it."""
    y, z = section.extents
    return {"rectangle": f"{y:.0f}x{z:.0f}", "circle": f"D{y:.0f}", "polygon": f"polygon {y:.0f}x{z:.0f}"}[
        section.shape
    ]


def _drawn(text: str) -> str:
    return text if re.fullmatch(r"(?:(?:polygon )?\d+x|D)\d+", text) else section_text(parse_section(text))


def _section(text: str) -> str:
    parse_section(text)
    return text


def _bars(text: str) -> str:
    parse_bars(text)
    return text


SectionText = Annotated[str, AfterValidator(_section)]
DrawnText = Annotated[str, AfterValidator(_drawn)]
BarsText = Annotated[str, AfterValidator(_bars)]
