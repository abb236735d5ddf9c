"""Whether a heated column stands, the factor on its loads at which it fails, and how long it lasts."""

import math

from poteau.mechanics.compiler import compiled, inner, whole
from poteau.mechanics.fire.member import attempt
from poteau.mechanics.fire.section import Exposed, Hot, at_time
from poteau.mechanics.geometry import Array
from poteau.mechanics.member import STANDS, Member, unloaded
from poteau.mechanics.search import Grid, lowest_level, next_to_fail, solved_by

_GRID = Grid.of(1e-3, 1e-6, 1e3)
_UNKNOWN = 2**40
_MINUTES_STRIDE = 16

solved_by(Hot, attempt)


@compiled
def stands(hot: Hot, member: Member, loadings: Array, factor: float) -> bool:
    """Whether the column carries every loading in one step."""
    return next_to_fail(hot, member, loadings, whole(0), len(loadings), factor) == len(loadings)


def weakest(
    hot: Hot, member: Member, loadings: Array, start: int = 0, ceiling: float = math.inf
) -> tuple[float, int, int]:
    """As for a cold column."""
    level, row, mode = _lowest_level(hot, member, loadings, start, _GRID.level(min(ceiling, 1e30)))
    return _GRID.factor(level), row, mode


@compiled
def _lowest_level(hot: Hot, member: Member, loadings: Array, start: int, ceiling: int) -> tuple[int, int, int]:
    return lowest_level(hot, member, loadings, start, _GRID, ceiling)


@compiled
def endurance(
    exposed: Exposed, member: Member, loadings: Array, first: int, follow_all: bool, between: tuple[int, int]
) -> int:
    """The last whole minute up to which the column carries every loading, `between` one that it does and a limit.

    The loading `first` is followed through the fire, and so is any other that does not stand at the end of that.
    Where heat bows the column, the worst time need not be the last, and they must all be followed.
    """
    known, reached = between
    reached, row, count = _lasts(exposed, member, loadings[first], known, reached), whole(0), len(loadings)
    while row < count and reached > known:
        row = row if follow_all else next_to_fail(at_time(exposed, float(reached)), member, loadings, row, count, 1.0)
        if row < count and row != first:
            reached = _lasts(exposed, member, loadings[row], known, reached)
        row += 1
    return reached


@inner
def _lasts(exposed: Exposed, member: Member, loading: Array, stood: int, longest: int) -> int:
    failed, last_good = _UNKNOWN, unloaded(member)
    while stood < longest:
        minute = min(stood + _MINUTES_STRIDE, longest) if failed == _UNKNOWN else (stood + failed + 1) // 2
        hot, state = at_time(exposed, float(minute)), last_good.copy()
        if attempt(hot, member, loading, 1.0, state) == STANDS:
            stood, last_good, failed = minute, state, _UNKNOWN if minute == failed else failed
        elif minute == stood + 1:
            break
        else:
            failed = minute
    return stood
