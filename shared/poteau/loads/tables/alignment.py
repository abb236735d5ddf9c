"""Lays an analysis model on the IFC model, when the two do not share their origin or their axes."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from poteau.contracts.column import Column
from poteau.contracts.vectors import dot
from poteau.loads.tables.members import Axis, Member
from poteau.loads.tables.plan_fit import Move, plan_fits, plan_points
from poteau.loads.tables.positions import Grid, is_upright

_SAMPLE = 400
"""Members that are tried under each move."""
_MOST_RIVALS = 8
_NEARLY, _CHANCE = 0.9, 0.02
"""Shares of the members that fit."""
_SAME_LEVEL_MM = _SAME_ORIGIN_MM = 500.0
_PARALLEL = math.cos(math.radians(2))
_LEAST_LINES = 3
"""Of columns, for their pattern to be evidence by itself: any two lines fit any other two as far apart."""

Placed = dict[Member, list[int]]


class Alignment(NamedTuple):
    move: Move
    placed: Placed
    """The lifts that each member lies on, from the lowest up."""
    rivals: tuple[Placed, ...] = ()
    """Under the other moves that nothing rules out."""
    is_guess: bool = False
    """Too little fits to tell it from chance."""


class _Trial(NamedTuple):
    move: Move
    fitting: int
    agreeing: int
    """Members that lie on the column of their own name."""


def align(members: Sequence[Member], columns: Sequence[Column], named: Mapping[Member, list[int]]) -> Alignment | None:
    """None when under half of the members, and of the lifts, fit under any move."""
    axes = {m: m.axis for m in members if m.axis and is_upright(m.axis)}
    lifts = [column for column in columns if column.placement and column.length]
    if not axes or not lifts:
        return None
    grid = Grid(columns)

    def place(move: Move, which: Mapping[Member, Axis] = axes) -> Placed:
        return {member: on for member, axis in which.items() if (on := grid.lifts_on(move.axis(axis)))}

    as_given = place(Move())
    if len(as_given) == len(axes) or len({index for on in as_given.values() for index in on}) == len(lifts):
        return Alignment(Move(), as_given)

    def tried(moves: list[Move], which: Mapping[Member, Axis]) -> list[_Trial]:
        """Without the moves that place the members as an earlier one does."""
        trials: dict[tuple[object, ...], _Trial] = {}
        for move in (Move(), *moves):
            placed = place(move, which)
            agreeing = sum(not set(on).isdisjoint(named[member]) for member, on in placed.items())
            trials.setdefault(tuple((m, *on) for m, on in placed.items()), _Trial(move, len(placed), agreeing))
        return list(trials.values())

    trials = tried(_moves(list(axes.values()), lifts), dict(list(axes.items())[:: 1 + len(axes) // _SAMPLE]))
    if len(axes) >= _SAMPLE:
        least = _NEARLY * max(trial.fitting for trial in trials)
        trials = tried([trial.move for trial in trials[1:] if trial.fitting >= least][:_MOST_RIVALS], axes)
    chosen, rivals = _choose(trials, lifts, min(len(axes), len(lifts)))
    placed = as_given if chosen.move == Move() else place(chosen.move)
    if 2 * len(placed) < min(len(axes), len(lifts)):
        return None
    lines = len(plan_points([axes[member].start for member in placed]))
    shifted_whole = chosen.move.turn == 0 and lines > 1 and len(placed) == len(axes) == len(lifts)
    is_guess = chosen.move != Move() and lines < _LEAST_LINES and chosen.agreeing < chosen.fitting and not shifted_whole
    if is_guess and lines < 2:
        return None
    return Alignment(chosen.move, placed, tuple(place(rival.move) for rival in rivals[:_MOST_RIVALS]), is_guess)


def _moves(axes: list[Axis], lifts: list[Column]) -> list[Move]:
    """Each fit in plan: at the level given, foot to foot, and head to head."""
    feet = [(lift.placement.origin, lift.length or 0.0) for lift in lifts if lift.placement]
    levels = [point[2] for axis in axes for point in (axis.start, axis.end)]
    rises = [0.0]
    for rise in (
        min(foot[2] for foot, _ in feet) - min(levels),
        max(f[2] + length for f, length in feet) - max(levels),
    ):
        if all(abs(rise - other) > _SAME_LEVEL_MM for other in rises):
            rises.append(round(rise, 3))
    starts = [min(axis.start, axis.end, key=lambda point: point[2]) for axis in axes]
    fits = plan_fits(plan_points(starts), plan_points([foot for foot, _ in feet]))
    return [Move(fit.turn, (*fit.shift[:2], rise)) for fit in fits for rise in rises]


def _choose(trials: list[_Trial], lifts: list[Column], whole: int) -> tuple[_Trial, list[_Trial]]:
    """A symmetric grid fits in several ways. Names decide between them, and so do the axes of the columns."""
    unmoved, most = trials[0], max(trial.fitting for trial in trials)
    if 2 * unmoved.agreeing > most:
        return unmoved, []
    natural = [trial for trial in trials if trial.move.turn == 0 or _follows_axes(trial.move, lifts)]
    # Where each model has columns that the other lacks, a turn may fit a few more by chance.
    usual = max(trial.fitting for trial in natural)
    enough = usual if most < whole and usual >= _NEARLY * most else most
    if unmoved.fitting >= enough:
        return unmoved, [trial for trial in trials if trial.fitting > (1 + _CHANCE) * enough]
    best = sorted((t for t in trials if t.fitting >= enough), key=lambda t: (abs(t.move.turn), abs(t.move.shift[2])))
    natural = [trial for trial in best if trial in natural]
    natural = [trial for trial in natural if trial.move.shift[2] == 0] or natural
    by_name = max(best, key=lambda trial: trial.agreeing)
    # Both models may number their columns from opposite ends, so names alone never overrule the axes.
    if 2 * by_name.agreeing > most and (by_name in natural or not natural):
        return by_name, []
    likely = natural or best
    others = [by_name] * (2 * by_name.agreeing > most) + [unmoved] * (2 * unmoved.fitting >= most)
    # A turn about a shared origin is as usual as a shift, and on a symmetric grid the one can pass for the other.
    others += [t for t in best if t is not likely[0] and math.hypot(*t.move.shift[:2]) <= _SAME_ORIGIN_MM]
    return likely[0], [*others, *likely[1:], *(trial for trial in best if trial.fitting > (1 + _CHANCE) * enough)]


def _follows_axes(move: Move, lifts: list[Column]) -> bool:
    """Whether the analysis model's X becomes the y of most columns, as when a whole site is turned."""
    x = move.direction((1.0, 0.0, 0.0))
    return 2 * sum(dot(x, lift.placement.y_axis) > _PARALLEL for lift in lifts if lift.placement) > len(lifts)
