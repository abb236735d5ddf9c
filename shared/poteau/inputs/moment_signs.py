"""Typed end moments whose signs the rest of the table contradicts. They are checked with either sign.

The same sign at both ends means single curvature here, and double curvature in programs that print end forces. A pair
that is wrongly read as single curvature is on the safe side, so only the other way needs a second reading.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from poteau.contracts.actions import LoadCase
from poteau.contracts.finding import Finding
from poteau.findings.kinds import load_cases as kinds
from poteau.inputs.case_signs import SLIGHT_KNM, also_read_as
from poteau.language import listed

_PLANES = (("my_top_kNm", "my_bottom_kNm", "vz_kN"), ("mz_top_kNm", "mz_bottom_kNm", "vy_kN"))
_ENDS = tuple(end for plane in _PLANES for end in plane[:2])
_FEWEST = 8
"""Of pairs or of ends, to show a table's habit."""
_MOSTLY_SINGLE = 2.0
"""Times as many pairs in single curvature as in double. Frames have it the other way round."""
_MOSTLY_ALIKE = 9.0
"""Times as many ends at which Q bends the column as G does, as ends at which it does not."""
_LEAST_SECOND_END = 0.2
"""Of the larger end moment. Below it, the two curvatures give shears that differ by less than lengths are known."""
_LEAST_SHEAR = 0.7
"""Of the shear of single curvature. A smaller one fits neither curvature, and so says nothing."""


class Habits(NamedTuple):
    """What a table does on most of its columns."""

    signs_as_end_forces: bool
    q_follows_g: bool


def habits_of(lifts: Sequence[Sequence[LoadCase]]) -> Habits:
    pairs = [(load.my_top_kNm, load.my_bottom_kNm) for loads in lifts for load in loads]
    pairs += [(load.mz_top_kNm, load.mz_bottom_kNm) for loads in lifts for load in loads]
    # One figure for both ends is an envelope, and no curvature.
    curvatures = [top * bottom for top, bottom in pairs if top != bottom]
    senses = [sense for loads in lifts for sense in _q_beside_g(loads)[1].values()]
    return Habits(_mostly_positive(curvatures, _MOSTLY_SINGLE), _mostly_positive(senses, _MOSTLY_ALIKE))


def with_either_sign(
    loads: Sequence[LoadCase], length: float | None, habits: Habits
) -> tuple[list[LoadCase], list[Finding]]:
    """The loads of one lift with their second readings, and what to say of them."""
    read, findings = list(loads), []
    by_shear: list[str] = []
    by_habit: list[str] = []
    for index, load in enumerate(loads):
        if habits.signs_as_end_forces or load.vy_kN or load.vz_kN:
            doubles = list(_double_curvatures(load, length))
            if ends := {end: -getattr(load, end) for end, sheared in doubles if sheared or habits.signs_as_end_forces}:
                also_read_as(read, index, "single curvature", ends)
                (by_shear if any(sheared for _, sheared in doubles) else by_habit).append(load.name)
    findings += [kinds.SHEAR_AGAINST_MOMENTS(cases=listed(by_shear))] if by_shear else []
    findings += [kinds.CURVATURE_IN_DOUBT(cases=listed(by_habit))] if by_habit else []
    both, senses = _q_beside_g(loads) if habits.q_follows_g else ((), {})
    if opposed := [end for end, sense in senses.items() if sense < 0]:
        for index in both:
            also_read_as(read, index, "M reversed", {end: -getattr(loads[index], end) for end in opposed})
        findings.append(kinds.MOMENTS_OPPOSED(permanent=loads[both[0]].name, imposed=loads[both[1]].name))
    return read, findings


def _mostly_positive(products: list[float], times: float) -> bool:
    positive = len([product for product in products if product > 0])
    return positive >= _FEWEST and positive >= times * len([product for product in products if product < 0])


def _double_curvatures(load: LoadCase, length: float | None) -> Iterator[tuple[str, bool]]:
    """The smaller end of each such pair, and whether the given shear is that of single curvature."""
    for top, bottom, shear in _PLANES:
        if getattr(load, top) * getattr(load, bottom) < 0:
            (small, end), (large, _) = sorted((abs(getattr(load, end)), end) for end in (top, bottom))
            # Times the length, the shear is large − small in single curvature, and large + small in double.
            lever = abs(getattr(load, shear)) * (length or 0.0) / 1e3
            if large > SLIGHT_KNM:
                yield end, small > _LEAST_SECOND_END * large and _LEAST_SHEAR * (large - small) < lever < large


def _q_beside_g(loads: Sequence[LoadCase]) -> tuple[tuple[int, ...], dict[str, float]]:
    """The indices of the main G case and of the Q case, and the product of their moments at each end that both bend.

    Several Q cases may be patterns, which bend a column both ways.
    """
    imposed = [index for index, load in enumerate(loads) if load.kind == "Q"]
    if len(imposed) != 1 or not (permanent := [index for index, load in enumerate(loads) if load.kind == "G"]):
        return (), {}
    main = max(permanent, key=lambda index: loads[index].n_kN)
    moments = {end: (getattr(loads[main], end), getattr(loads[imposed[0]], end)) for end in _ENDS}
    return (main, imposed[0]), {end: g * q for end, (g, q) in moments.items() if min(abs(g), abs(q)) > SLIGHT_KNM}
