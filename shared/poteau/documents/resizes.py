"""A column that is designed with another section than the uploaded model gives it, as every document says so."""

from poteau.contracts.results import ColumnResult
from poteau.contracts.section import Section
from poteau.contracts.vectors import cross
from poteau.language import Phrase, joined, say


def modelled(column: ColumnResult) -> Section | None:
    """The model's section, where it is not the one that is designed."""
    return column.resize.before if column.resize and column.resize.changed else None


def resized_from(column: ColumnResult) -> Phrase:
    return say("RESIZED from {before}", before=modelled(column))


def resize_warning(column: ColumnResult) -> Phrase:
    after, before = column.section, modelled(column)
    if column.status == "pass":
        size = say("RESIZED: build it {after}. The model has {before}.", after=after, before=before)
    else:
        size = say("RESIZED to {after}, and still has no pass. The model has {before}.", after=after, before=before)
    return joined([size, *moves(column)])


def moves(column: ColumnResult) -> list[Phrase]:
    """In the model's own axes. Empty for a column that keeps its centre."""
    resize, axes = column.resize, column.placement
    if not (resize and any(resize.shift) and axes):
        return []
    ways = zip(axes.y_axis, cross(axes.x_axis, axes.y_axis), strict=True)
    x, y, _ = (round(resize.shift[0] * u + resize.shift[1] * v, 1) + 0.0 for u, v in ways)
    return [say("To stay flush with the façade, move it by {x:g} mm along X and {y:g} mm along Y.", x=x, y=y)]
