"""From families of sums to the combinations that get checked: all of them, or the extreme ones when they are many."""

import math
from functools import cached_property
from itertools import accumulate, pairwise, product
from typing import NamedTuple

import numpy as np

from poteau.loads.combining.directions import Array, Directions, Outline, for_any_section, for_outline
from poteau.loads.combining.families import AS_GIVEN, Choice, Family, Term, describe

_MOST_REMEMBERED = 4096


class Sums(NamedTuple):
    names: tuple[str, ...]
    weights: Array
    """By combination, case and force."""

    def forces(self, cases: Array) -> list[list[float]]:
        # Adding zero turns −0.0 into 0.0.
        return (np.einsum("ijk,jk->ik", self.weights, cases).round(9) + 0.0).tolist()


class Selector:
    """Holds all that does not depend on the forces, for the many columns that have the same cases."""

    def __init__(self, families: list[Family], case_count: int) -> None:
        self._families, self._case_count = families, case_count
        self.count = sum(math.prod(map(len, family)) for family in families)
        choices = list(dict.fromkeys(choice for family in families for choice in family))
        self._terms = [term for choice in choices for term in choice]
        starts = dict(zip(choices, accumulate(map(len, choices), initial=0), strict=False))
        # Choices that differ by a factor alone, as Q does when it leads and when it accompanies, are searched once.
        scaled = {choice: _scale_and_shape(choice) for choice in choices}
        shapes = {shape: at for at, shape in enumerate(dict.fromkeys(shape for _, shape in scaled.values()))}
        self._spans = [slice(*ends) for ends in pairwise(accumulate(map(len, shapes), initial=0))]
        self._rows = np.array([term.action.row if term else 0 for shape in shapes for term in shape])
        self._factors = np.array([_weights(term) for shape in shapes for term in shape])
        self._scales = np.zeros((len(families), len(shapes)))
        self._members = [[(starts[choice], shapes[scaled[choice][1]]) for choice in family] for family in families]
        for row, family in zip(self._scales, families, strict=True):
            for scale, shape in map(scaled.__getitem__, family):
                row[shapes[shape]] += scale
        self._known: dict[tuple[int, ...], tuple[str, Array]] = {}

    @cached_property
    def every(self) -> Sums:
        return _gathered([self._sum(terms) for family in self._families for terms in product(*family)])

    def chosen(self, cases: Array, most: int, outline: Outline | None) -> Sums:
        """Every sum, if there are at most so many."""
        if self.count <= most:
            return self.every
        return self.extremes(cases, for_outline(outline) if outline else for_any_section())

    def extremes(self, cases: Array, directions: Directions) -> Sums:
        """For each group of directions in the space of forces, the one combination that reaches furthest.

        Reach is linear, so the best term of each choice gives the family's best, whatever the number of combinations.
        """
        scores = (self._factors * cases[self._rows]) @ directions.weights.T
        reaches = self._scales @ np.array([scores[span].max(axis=0) for span in self._spans])
        groups = reaches.max(axis=0).reshape(-1, directions.group)
        ways = groups.argmax(axis=1) + directions.group * np.arange(len(groups))
        scores, families = scores[:, ways], reaches[:, ways].argmax(axis=0)
        picks = np.array([scores[span].argmax(axis=0) for span in self._spans]) * (self._scales[families].T > 0)
        found = set(zip(families.tolist(), zip(*picks.tolist(), strict=True), strict=True))
        chosen = {tuple([start + pick[shape] for start, shape in self._members[family]]) for family, pick in found}
        return _gathered([self._remembered(terms) for terms in sorted(chosen)])

    def _remembered(self, terms: tuple[int, ...]) -> tuple[str, Array]:
        if (known := self._known.get(terms)) is None:
            if len(self._known) >= _MOST_REMEMBERED:
                self._known.clear()
            known = self._known[terms] = self._sum(tuple(self._terms[index] for index in terms))
        return known

    def _sum(self, terms: tuple[Term | None, ...]) -> tuple[str, Array]:
        present, weights = [term for term in terms if term], np.zeros((self._case_count, len(AS_GIVEN)))
        for term in present:
            weights[term.action.row] += _weights(term)
        return describe(present), weights


def _weights(term: Term | None) -> Array:
    return np.multiply(term.factor, term.signs) if term else np.zeros(len(AS_GIVEN))


def _scale_and_shape(choice: Choice) -> tuple[float, Choice]:
    scale = max((abs(term.factor) for term in choice if term), default=0.0) or 1.0
    return scale, tuple(term and term._replace(factor=term.factor / scale) for term in choice)


def _gathered(sums: list[tuple[str, Array]]) -> Sums:
    distinct = dict(sums)
    return Sums(tuple(distinct), np.array(list(distinct.values())))
