"""The building as the sheets name it: its cage types, its stacks and its bar marks."""

import re
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby, pairwise, takewhile
from typing import NamedTuple

import shapely

from poteau.contracts.grid import GridAxis
from poteau.contracts.results import ColumnResult
from poteau.documents.cage_types import CageType, cage_types, type_names
from poteau.documents.figures import plain, verdict
from poteau.documents.quantities import MarkTotal, by_mark
from poteau.documents.sketch.elevation import kicker
from poteau.documents.sketch.marks import Pen
from poteau.documents.sketch.positions import Plan, plans
from poteau.language import Words

_LONGEST_NAME = 8
_LONGEST_MARK = 3
_OFF_GRID = 100.0
"""mm beyond its own side. A column whose face is on a grid line still takes that line's name."""


class Stack(NamedTuple):
    name: str
    lifts: list[ColumnResult]
    """From the lowest up."""


class Detail(NamedTuple):
    number: int
    plan: Plan
    lifts: list[ColumnResult]


@dataclass(frozen=True)
class Site:
    columns: list[ColumnResult]
    """The concrete ones, by storey from the lowest up."""
    axes: Sequence[GridAxis]
    words: Words

    @cached_property
    def types(self) -> list[CageType]:
        return cage_types(self.columns)

    @cached_property
    def marks(self) -> list[MarkTotal]:
        return sorted(by_mark(self.columns), key=lambda total: (len(total.shape.mark), total.shape.mark))

    @cached_property
    def tags(self) -> dict[str, str]:
        """What stands in each mark's bubble: the mark, or a number where marks are the digests of release 0.1."""
        marks = [total.shape.mark for total in self.marks]
        short = all(len(mark) <= _LONGEST_MARK or mark.isdigit() for mark in marks)
        return {mark: mark if short else str(number) for number, mark in enumerate(marks, 1)}

    @cached_property
    def stacks(self) -> list[Stack]:
        """Each is called by its own name where that is short and no other's; else by its grid lines; else S1, S2…"""
        grouped: dict[Hashable, list[ColumnResult]] = defaultdict(list)
        for index, column in enumerate(self.columns):
            grouped[(index,) if column.stack is None else column.stack].append(column)
        stacks = [sorted(lifts, key=level_of) for lifts in grouped.values()]
        names = [""] * len(stacks)
        for naming in (_own_name, self._grid_name):
            wished = [name or naming(lifts) for name, lifts in zip(names, stacks, strict=True)]
            uses = Counter(wished)
            names = [name or (wish if uses[wish] == 1 else "") for name, wish in zip(names, wished, strict=True)]
        taken = set(names)
        spare = (name for number in range(1, 2 * len(stacks) + 1) if (name := f"S{number}") not in taken)
        return [Stack(name or next(spare), lifts) for name, lifts in zip(names, stacks, strict=True)]

    @cached_property
    def storeys(self) -> dict[str, list[ColumnResult]]:
        """By `storey_name`, from the lowest up."""
        found: dict[str, list[ColumnResult]] = defaultdict(list)
        for _, columns in groupby(self.columns, key=lambda column: column.storey):
            for column in sorted(columns, key=self.rank):
                found[self.storey_name(column)].append(column)
        return found

    @cached_property
    def variants(self) -> dict[str, list[list[ColumnResult]]]:
        """Of each cage type."""
        return {cage.name: cage.variants for cage in self.types}

    @cached_property
    def details(self) -> list[Detail]:
        found: dict[Plan, Detail] = {}
        for members in (members for variants in self.variants.values() for members in variants):
            for plan in plans(members[0]):
                found.setdefault(plan, Detail(len(found) + 1, plan, [])).lifts.extend(members)
        return list(found.values())

    def details_of(self, column: ColumnResult) -> list[int]:
        return self._detail_numbers.get(id(column), [])

    def places(self, lifts: Iterable[ColumnResult]) -> list[tuple[str, Pen]]:
        """A line for each storey, with its stacks."""
        names: dict[str, list[str]] = defaultdict(list)
        for column in lifts:
            names[self.storey_name(column)].append(self.stack_name(column))
        return [(self.words("{}: {}", storey, stack_list(own, self.words)), "text") for storey, own in names.items()]

    def storey_name(self, column: ColumnResult) -> str:
        """With the lift's number, where it is not the first of its stack in that storey."""
        name, rank = plain(column.storey or "") or self.words("(no storey)"), self.rank(column)
        return self.words("{storey} / lift {number}", storey=name, number=rank + 1) if rank else name

    def rank(self, column: ColumnResult) -> int:
        """How many lifts of its stack stand below it in its own storey."""
        return self._ranks[id(column)]

    def stack_name(self, column: ColumnResult) -> str:
        return self._stack_names[id(column)]

    def kicker_above(self, column: ColumnResult) -> float:
        return self._kickers.get(id(column), 0.0)

    def type_name(self, column: ColumnResult) -> str | None:
        return self._type_names.get(id(column))

    def standing(self, column: ColumnResult) -> tuple[str, Pen]:
        """Its cage type, or why it has none."""
        if name := self.type_name(column):
            return name, "bar"
        return (
            (self.words("Bars by others"), "text")
            if column.status == "pass"
            else (self.words(verdict(column)), "alert")
        )

    @cached_property
    def lines(self) -> list[shapely.LineString]:
        return [shapely.LineString([(point.real, point.imag) for point in axis.points]) for axis in self.axes]

    @cached_property
    def _detail_numbers(self) -> dict[int, list[int]]:
        numbers = defaultdict(list)
        for number, _, lifts in self.details:
            for column in lifts:
                numbers[id(column)].append(number)
        return {key: sorted(own) for key, own in numbers.items()}

    @cached_property
    def _ranks(self) -> dict[int, int]:
        ranks = {}
        for _, lifts in self.stacks:
            seen: Counter[str | None] = Counter()
            for lift in lifts:
                ranks[id(lift)] = seen[lift.storey]
                seen[lift.storey] += 1
        return ranks

    @cached_property
    def _kickers(self) -> dict[int, float]:
        return {id(lower): kicker(upper) for _, lifts in self.stacks for lower, upper in pairwise(lifts)}

    @cached_property
    def _type_names(self) -> dict[int, str]:
        return type_names(self.types)

    @cached_property
    def _stack_names(self) -> dict[int, str]:
        return {id(column): name for name, lifts in self.stacks for column in lifts}

    def _grid_name(self, lifts: list[ColumnResult]) -> str:
        foot = lifts[0]
        if not (self.axes and foot.placement and foot.section):
            return ""
        reach = max(foot.section.extents) / 2 + _OFF_GRID
        distances = shapely.distance(self.lines, shapely.Point(foot.placement.origin[:2])).tolist()
        near = {plain(axis.tag) for axis, distance in zip(self.axes, distances, strict=True) if distance <= reach}
        return (
            "/".join(sorted(near, key=lambda tag: (tag[:1].isdigit(), tag)))
            if len(near - {""}) == len(near) == 2
            else ""
        )


def stack_list(names: Iterable[str], words: Words) -> str:
    """In order, with runs shortened: `P1 to P27, P31`."""
    parts = [(re.fullmatch(r"(.*?)([1-9]\d{0,8})?", name, re.DOTALL), name) for name in set(names)]
    ordered = sorted((found[1], int(found[2] or -1), name) for found, name in parts if found)
    said = []
    for _, run in groupby(enumerate(ordered), key=lambda entry: (entry[1][0], entry[1][1] - entry[0])):
        own = [name for _, (_, _, name) in run]
        said += [words("{first} to {last}", first=own[0], last=own[-1])] if len(own) > 3 else own
    return ", ".join(said)


def level_of(column: ColumnResult) -> float:
    return column.placement.origin[2] if column.placement else 0.0


def level_text(level: float, words: Words) -> str:
    return words.number(round(level) / 1000 + 0.0, "+.3f")


def _own_name(lifts: list[ColumnResult]) -> str:
    """The name of its lifts, or the part that they share: `A1` of `A1-L0` and `A1-L1`."""
    names = [re.split(r"([-_ ./:])", plain(column.name or "").strip()) for column in lifts]
    shared = takewhile(lambda parts: len(set(parts)) == 1, zip(*names, strict=False))
    name = "".join(parts[0] for parts in shared).strip("-_ ./:")
    return name if len(name) <= _LONGEST_NAME else ""
