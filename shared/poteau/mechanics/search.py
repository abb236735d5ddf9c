"""The search for the factor at which a column first fails under a table of loadings, cold or in a fire.

Factors lie on a grid, exp(level × step), which holds 1 exactly. A search therefore ends on the same factor whatever its
starting point, and the order of the loadings cannot change a result.
"""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

from numba.extending import overload

from poteau.mechanics.compiler import inner, whole
from poteau.mechanics.geometry import Array
from poteau.mechanics.loading import CREEP, LEAST_MZ, MZ_BOTTOM, MZ_TOP, PIVOT_Y, SLENDER, N
from poteau.mechanics.member import STANDS, WZ, Member, unloaded
from poteau.mechanics.sway import HELD

Subject = Any
"""A section with its laws: a named tuple that `solved_by` has been told of. Its `symmetric` is that of the section."""

_UNKNOWN = 2**40
_LONGEST_STRIDE, _SHORTEST_STRIDE = 0.512, 0.016
"""Of the factor's logarithm, while a failure is being bracketed."""
_BOUND_MARGIN = 1.004
"""On a bound's loads. It is several steps of either grid, so that the solver's tolerance never settles a tie."""


class Grid(NamedTuple):
    step: float
    lowest: int
    highest: int

    @classmethod
    def of(cls, step: float, least: float, greatest: float) -> "Grid":
        return cls(step, round(math.log(least) / step), round(math.log(greatest) / step))

    def factor(self, level: int) -> float:
        return math.exp(level * self.step) if level > self.lowest else 0.0

    def level(self, factor: float) -> int:
        return min(round(math.log(factor) / self.step), self.highest) if factor else self.lowest


def _attempt(subject: Subject, member: Member, loading: Array, factor: float, state: Array) -> int:
    """Applies the factored loading, starting from `state`. Returns STANDS or the kind of failure."""
    raise TypeError("only compiled code can call this")


def solved_by(kind: type, solver: Callable[[Subject, Member, Array, float, Array], int]) -> None:
    """Has the searches call `solver` for subjects of this kind. Numba could not cache one that took it as a value."""

    def call(subject: Subject, member: Member, loading: Array, factor: float, state: Array) -> int:
        return solver(subject, member, loading, factor, state)

    @overload(_attempt, inline="always")
    def choose(subject: Subject, member: Member, loading: Array, factor: float, state: Array) -> Any:
        return call if subject.instance_class is kind else None


@inner
def next_to_fail(subject: Subject, member: Member, loadings: Array, row: int, end: int, factor: float) -> int:
    """The first loading from `row` up to `end` that the column does not carry in one step; or `end`.

    A combination gives a run of loadings, one for each way that its imperfection and its sway could lie. Most runs are
    far from governing, and one short analysis of their bound shows that they all stand.
    """
    while row < end:
        stop = row + 1
        while stop < end and _alike(loadings, row, stop):
            stop += 1
        bounded = subject.symmetric and stop > row + 1 and _bound_stands(subject, member, loadings[row:stop], factor)
        for each in range(stop if bounded else row, stop):
            if _attempt(subject, member, loadings[each], factor, unloaded(member)) != STANDS:
                return each
        row = stop
    return end


@inner
def _alike(loadings: Array, a: int, b: int) -> bool:
    same_force = loadings[a, N] == loadings[b, N] and loadings[a, CREEP] == loadings[b, CREEP]
    return bool(same_force and loadings[a, SLENDER] == loadings[b, SLENDER])


@inner
def _bound_stands(subject: Subject, member: Member, run: Array, factor: float) -> bool:
    """Whether a symmetric section carries the run's greatest moments about both axes at once, all along the column.

    The column is taken to have its greatest curvature everywhere, so that w = κ·l0²/8. No shape deflects more, whether
    the ends are held or sway.
    """
    bound = run[0].copy()
    length_y = _bound(run, bound, whole(0), member.length_y, member)
    length_z = _bound(run, bound, whole(1), member.length_z, member)
    uniform = Member(length_y, length_z, whole(2), 0.0, 1.0, 0.0)
    return _attempt(subject, uniform, bound, factor * _BOUND_MARGIN, unloaded(uniform)) == STANDS


@inner
def _bound(run: Array, bound: Array, axis: int, length: float, member: Member) -> float:
    """Fills in the bound along y or z, and gives its length: at least twice the furthest from a pivot to an end."""
    moment = least = 0.0
    for row in range(len(run)):
        moment = max(moment, abs(run[row, MZ_BOTTOM + axis]), abs(run[row, MZ_TOP + axis]))
        least, pivot = max(least, abs(run[row, LEAST_MZ + axis])), run[row, PIVOT_Y + axis]
        if pivot != HELD:
            length = max(length, 2 * member.height * max(pivot, 1 - pivot))
    bound[MZ_BOTTOM + axis] = bound[MZ_TOP + axis] = moment
    bound[LEAST_MZ + axis], bound[PIVOT_Y + axis] = least, HELD
    return length


@inner
def lowest_level(
    subject: Subject, member: Member, loadings: Array, start: int, grid: Grid, ceiling: int
) -> tuple[int, int, int]:
    """The greatest level up to `ceiling` that all the loadings stand, the one that sets it, and the kind of failure.

    `start` is a guess at that loading. Any other is followed only if it fails at the lowest level so far.
    """
    lowest, governing, mode = ceiling, start, STANDS
    for row, end in ((start, start + 1), (start + 1, len(loadings)), (whole(0), start)):
        while row < end:
            # Of two loadings that fail at the same level, the earlier row governs.
            probe = lowest + 1 if row < governing and mode != STANDS else lowest
            stop = min(end, governing) if probe > lowest else end
            near = probe < grid.highest
            row = next_to_fail(subject, member, loadings, row, stop, math.exp(probe * grid.step)) if near else row
            if row < stop:
                level, outcome = _follow(subject, member, loadings[row], grid, probe, near)
                if level < probe:
                    lowest, governing, mode = level, row, outcome
                row += 1
    return lowest, governing, mode


@inner
def _copy(source: Array, target: Array) -> None:
    """The strains and the deflections. The rest of a state is scratch."""
    for node in range(len(source)):
        for column in range(WZ + 1):
            target[node, column] = source[node, column]


@inner
def _follow(subject: Subject, member: Member, loading: Array, grid: Grid, ceiling: int, near: bool) -> tuple[int, int]:
    """Brackets the failure and bisects, each solve starting from the last state that stood. It is `near` the ceiling.

    A long step can fail for want of a good start, so a failure counts only when seen from the level just below.
    """
    longest = round(_LONGEST_STRIDE / grid.step)
    stride = round(_SHORTEST_STRIDE / grid.step) if near else longest
    stood, failed, level = -_UNKNOWN, ceiling if near else _UNKNOWN, ceiling - stride if near else 0
    last_good, state = unloaded(member), unloaded(member)
    while True:
        _copy(last_good, state)
        outcome = _attempt(subject, member, loading, math.exp(level * grid.step), state)
        if outcome == STANDS:
            stood, last_good, state = level, state, last_good
            failed = _UNKNOWN if level == failed else failed
        elif level == stood + 1 or level <= grid.lowest:
            return level - 1, outcome
        else:
            failed = level
        if stood >= ceiling:
            return ceiling, STANDS
        if stood == -_UNKNOWN or failed == _UNKNOWN:
            stride = min(4 * stride, longest)
            level = failed - stride if stood == -_UNKNOWN else min(stood + stride, ceiling)
        else:
            level = (stood + failed + 1) // 2
