"""Holds what each load case is said to be against what its forces show, over all the columns of one source.

A name can be in any language, but forces cannot: weight compresses the columns, wind and earthquakes bend them, and a
combination holds the weight. Where two readings remain, both are checked, or the pass is withheld.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from poteau.contracts.actions import FORCES, CaseKind, Forces, LoadCase
from poteau.contracts.finding import Finding
from poteau.findings.kinds import load_cases as kinds
from poteau.inputs.case_meaning import Case, named
from poteau.inputs.case_names import (
    COMBINED,
    action_of,
    hints_at_service,
    is_bare,
    limit_state,
    may_be_action,
    opens_with_action,
    other_words,
)
from poteau.inputs.case_signs import SLIGHT_KNM, combinations_that_pull, gravity_that_pulls, repeated_rows
from poteau.inputs.moment_signs import habits_of, with_either_sign
from poteau.inputs.unstated_limit import as_if_in_service
from poteau.language import listed

_LEAST_WEIGHT = 0.75
"""Of G in any combination: codes go down to 0.8."""
_ULTIMATE_OVER_WEIGHT = 2.5
"""Where no G is given, the largest combination is seldom more times the weight."""
_LATERAL_M, _CENTRED_M = 0.25, 0.1
"""Eccentricities of a whole case: no floor load has more than the first, and no wind has less than the second."""
_SMALL_PART = 0.3
"""Of the weight: wind on a frame seldom adds more."""
_FACTORED_WEIGHT, _VARIABLE_FACTOR = 1.3, 1.5


class Given(NamedTuple):
    case: Case
    load: LoadCase


@dataclass
class Settled:
    loads: list[LoadCase] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)


@dataclass
class _Total:
    """One case, over the lifts that have it."""

    axial: float = 0.0
    pull: float = 0.0
    moment: float = 0.0
    largest_moment: float = 0.0
    weight: float = 0.0

    @property
    def is_lateral(self) -> bool:
        return self.largest_moment > SLIGHT_KNM and self.moment > _LATERAL_M * self.axial

    @property
    def lifts_the_building(self) -> bool:
        """Its tensions are over twice its compressions. A load on one span lifts a few columns, and presses more."""
        return -2 * self.axial > self.pull

    @property
    def is_gravity(self) -> bool:
        return self.moment < _CENTRED_M * self.axial and self.axial > 0.1 * self.weight


def given(case: Case, **forces: float) -> Given:
    """A combination of no known limit state is checked as an ultimate one."""
    name = case.name.upper() if len(case.name) == 1 else case.name
    return Given(case, LoadCase.model_validate({"kind": case.kind or "ULS", "name": name, **forces}))


def settle(lifts: Sequence[Sequence[Given]], lengths: Sequence[float | None], *, by_hand: bool) -> list[Settled]:
    """The load cases to design each lift for. Rows that were typed `by_hand` may have the wrong sign one by one."""
    lifts = _with_twins(lifts)
    totals = _totals(lifts)
    settled = [_settle(rows, totals, by_hand) for rows in lifts]
    if by_hand:
        habits = habits_of([own.loads for own in settled])
        for own, length in zip(settled, lengths, strict=True):
            own.loads, findings = with_either_sign(own.loads, length, habits)
            own.findings += findings
    return settled


def _totals(lifts: Sequence[Sequence[Given]]) -> dict[str, _Total]:
    """Of the cases that their names leave open to doubt. Of a case with several rows, the heaviest counts."""
    totals: dict[str, _Total] = defaultdict(_Total)
    for rows in lifts:
        doubted = sorted((row for row in rows if not _is_beyond_doubt(row.case)), key=lambda row: row.load.n_kN)
        weight = _weight(rows) if doubted else 0.0
        for name, load in {row.case.name: row.load for row in doubted}.items():
            total, moment = totals[name], largest_moment(load)
            total.axial += load.n_kN
            total.pull += max(-load.n_kN, 0.0)
            total.moment += moment
            total.largest_moment = max(total.largest_moment, moment)
            total.weight += weight
    return totals


@lru_cache(maxsize=4096)
def _is_beyond_doubt(case: Case) -> bool:
    """A combination that the settings list, or whose name says nothing but its limit state."""
    says_more = case.terms or case.seismic is None or other_words(case.name) or may_be_action(case.name)
    return case.is_combination and (case.basis == "settings" or not says_more)


def largest_moment(load: Forces) -> float:
    return max(abs(load.my_top_kNm), abs(load.my_bottom_kNm), abs(load.mz_top_kNm), abs(load.mz_bottom_kNm))


def _with_twins(lifts: Sequence[Sequence[Given]]) -> Sequence[Sequence[Given]]:
    """`G - X` is a name with a hyphen, unless `G + X` stands beside it."""
    cases = {row.case for rows in lifts for row in rows}
    sums = {case.name.replace(" ", ""): case for case in cases if case.is_combination and case.terms}
    twins = {
        case: twin._replace(name=case.name)
        for case in cases
        if not case.is_combination and case.basis in ("word", "symbol")
        if "-" in case.name.replace("−", "-")
        if (twin := sums.get(case.name.replace(" ", "").replace("−", "+").replace("-", "+")))
    }

    def twinned(row: Given) -> Given:
        twin = twins.get(row.case)
        return Given(twin, row.load.model_copy(update={"kind": twin.kind or "ULS"})) if twin else row

    return [list(map(twinned, rows)) for rows in lifts] if twins else lifts


def _weight(rows: Sequence[Given]) -> float:
    if permanent := [row.load.n_kN for row in rows if row.load.kind == "G"]:
        return sum(permanent)
    return max((row.load.n_kN for row in rows if row.load.kind in COMBINED), default=0.0) / _ULTIMATE_OVER_WEIGHT


def _settle(rows: Sequence[Given], totals: dict[str, _Total], by_hand: bool) -> Settled:
    settled = Settled()
    present = {row.load.kind for row in rows}
    doubted = [row for row in rows if not _is_beyond_doubt(row.case)]
    piecemeal = by_hand and bool(doubted) and any(row.case.is_combination and _action(row.case) == "G" for row in rows)
    firsts = [load.model_copy(update={"seismic": True}) if case.seismic else load for case, load in rows]
    settled.loads += firsts
    for row in doubted:
        if row.case.is_combination:
            _check_combination(row, totals[row.case.name], "G" in present, piecemeal, settled)
        elif row.case.basis != "settings":
            _check_action(row, totals[row.case.name], present, settled)
    raised, findings = as_if_in_service(rows)
    settled.loads += raised
    settled.findings += [*findings, *_whole(rows, present)]
    if doubted:
        suspects = [at for at, row in enumerate(rows) if by_hand or totals[row.case.name].lifts_the_building]
        settled.findings += gravity_that_pulls(settled.loads, suspects)
    if by_hand:
        loads, findings = combinations_that_pull([(load, row.case) for load, row in zip(firsts, rows, strict=True)])
        settled.loads += loads
        settled.findings += [*findings, *repeated_rows(firsts)]
    settled.findings = list(dict.fromkeys(settled.findings))
    return settled


def _check_action(row: Given, total: _Total, present: set[CaseKind], settled: Settled) -> None:
    case, load = row
    if case.rival and "G" in (case.kind, case.rival):
        settled.findings.append(kinds.NAME_AGAINST_TYPE(case=case.name, named=case.kind, typed=case.rival))
    elif case.kind == "G":
        if _is_weak(case) and total.is_lateral and total.axial < _SMALL_PART * total.weight:
            settled.findings.append(kinds.WEIGHTLESS(case=case.name))
    elif other := case.rival or _kind_by_forces(case, total, present):
        settled.loads.append(load.model_copy(update={"kind": other, "name": f"{load.name} ({other})"}))
        settled.findings.append(kinds.TWO_KINDS(case=case.name, one=case.kind, other=other))


def _is_weak(case: Case) -> bool:
    return case.basis == "type" or (case.basis == "symbol" and not is_bare(case.name))


def _kind_by_forces(case: Case, total: _Total, present: set[CaseKind]) -> CaseKind | None:
    """What else a case may be, when only a letter or a program's default type says what it is."""
    if case.basis == "word" or case.form != "concurrent":
        return None
    if case.kind == "S" and total.is_lateral:
        return "E"
    if case.kind == "Q" and _is_weak(case) and total.is_lateral:
        return "W"
    return (
        "Q" if case.kind in ("E", "W") and case.basis == "symbol" and total.is_gravity and "Q" not in present else None
    )


@lru_cache(maxsize=4096)
def _action(case: Case) -> CaseKind | None:
    """The one action that a combination's name or terms speak of."""
    if case.terms:
        return case.terms[0].kind if len({term.kind for term in case.terms}) == 1 else None
    words = " ".join(other_words(case.name))
    return named(words).kind if action_of(case.name) else None


def _check_combination(row: Given, total: _Total, has_g: bool, piecemeal: bool, settled: Settled) -> None:
    case, load = row
    if case.seismic is None:
        settled.loads.append(load.model_copy(update={"seismic": True, "name": f"{load.name} (E)"}))
        settled.findings.append(kinds.MAY_BE_SEISMIC(case=case.name))
    if has_g and not case.terms and may_be_action(case.name) and total.axial < _LEAST_WEIGHT * total.weight:
        settled.findings += [kinds.ACTION_ALONE(case=case.name)] * bool(limit_state(case.name))
    if any(term.kind == "G" for term in case.terms) or not (case.terms or other_words(case.name)):
        return
    action = _action(case)
    stated = bool(case.terms) and all(term.kind for term in case.terms)
    if not (stated or total.axial < _LEAST_WEIGHT * total.weight or (piecemeal and action not in (None, "G"))):
        if action not in (None, "G") and opens_with_action(case.name) and total.axial < _FACTORED_WEIGHT * total.weight:
            settled.findings.append(kinds.ACTION_ALONE(case=case.name))
        return
    if has_g and action in ("Q", "S", "W", "E"):
        usual = _VARIABLE_FACTOR if load.kind == "ULS" and action != "E" else 1.0
        factor = min([usual, *(term.factor or usual for term in case.terms)])
        forces = {name: getattr(load, name) / factor for name in FORCES}
        settled.loads.append(load.model_copy(update={**forces, "kind": action, "name": f"{load.name} ({action})"}))
        settled.findings.append(kinds.ACTION_ADDED(case=case.name, action=action, factor=factor))
    else:
        settled.findings.append(kinds.ACTION_ALONE(case=case.name))


def _whole(rows: Sequence[Given], present: set[CaseKind]) -> Iterator[Finding]:
    """What is wrong with the cases taken together."""
    ultimate = [row for row in rows if row.load.kind in ("ULS", "ALS")]
    if "G" in present:
        most = sum(max(row.load.n_kN, 0.0) for row in rows if row.load.kind not in COMBINED)
        most = max([1.05 * most, *(row.load.n_kN for row in ultimate)])
        if over := [row.case.name for row in rows if row.load.kind == "SLS" and row.load.n_kN > most + 1]:
            yield kinds.SERVICE_EXCEEDS(cases=listed(over))
    elif "ULS" in present:
        if not any(row.load.kind == "ULS" and _is_factored(row.case) for row in rows):
            yield kinds.UNFACTORED(cases=listed(row.case.name for row in ultimate))
        if alone := [row for row in rows if row.load.kind not in COMBINED]:
            covered = cover_of([row.load for row in ultimate])
            if left := [row.case.name for row in alone if not covered.holds(row.load)]:
                yield kinds.LEFT_OUT(cases=listed(left))


def _is_factored(case: Case) -> bool:
    in_service = case.kind is None and hints_at_service(case.name)
    return case.basis == "settings" or (case.factors_gravity and not in_service)


class Cover(NamedTuple):
    """The largest forces among a column's ultimate combinations."""

    axial: float
    my: float
    mz: float

    def holds(self, load: LoadCase) -> bool:
        """Whether those combinations could include a case."""
        own = cover_of([load])
        return own.axial <= self.axial + 1 and own.my <= self.my + SLIGHT_KNM and own.mz <= self.mz + SLIGHT_KNM


def cover_of(loads: Sequence[LoadCase]) -> Cover:
    return Cover(
        max((abs(load.n_kN) for load in loads), default=0.0),
        max((max(abs(load.my_top_kNm), abs(load.my_bottom_kNm)) for load in loads), default=0.0),
        max((max(abs(load.mz_top_kNm), abs(load.mz_bottom_kNm)) for load in loads), default=0.0),
    )
