"""The first steps of the governing check: restraints and imperfection."""

import math
from collections.abc import Iterator

from poteau.codes.ec2.code import Eurocode
from poteau.codes.ec2.stability import LEAST_FLEXIBILITY, braced_length_factor, unbraced_length_factor
from poteau.contracts.column import EndRestraint
from poteau.contracts.results import ColumnResult
from poteau.design.chain.follow import Chain
from poteau.design.methods.bending import slenderness
from poteau.documents.figures import fixed
from poteau.documents.note.blocks import Block, Table, Text
from poteau.documents.note.formulas import AXES, Step, formula, steps
from poteau.findings.wording import message
from poteau.language import Words, joined

_SAME_LENGTH = 1.01  # mm: effective lengths are rounded up
_BRACED = formula("{half:g}·√[(1 + k1/({c:g} + k1))·(1 + k2/({c:g} + k2))]", half=0.5, c=0.45)
_UNBRACED = "max{√[1 + 10·k1·k2/(k1 + k2)]; (1 + k1/(1 + k1))·(1 + k2/(1 + k2))}"


def restraints(chain: Chain, column: ColumnResult, words: Words) -> Iterator[Block]:
    problem, section = chain.problem, chain.problem.section
    lengths, ends = problem.basis.effective_length, (column.bottom, column.top)
    rows = [(words("Ends"), "", *(words("sway") if sways else words("held") for sways in problem.sways))]
    rules = [_rule(chain, column, axis) for axis in (0, 1)]
    if any(rules):
        for name, end in zip((words("k1, at the foot"), words("k2, at the head")), ends, strict=True):
            flexibilities = ("∞" if math.isinf(k := _flexibility(end, axis)) else fixed(k, 4) for axis in (0, 1))
            rows.append((name, words("Flexibility of the restraint: at least 0.1, and ∞ for a pin"), *flexibilities))
    how = joined(dict.fromkeys(filter(None, rules)), "; ")
    rows += [
        ("l0 / l", how, *(fixed(l0 / problem.length, 3) for l0 in lengths)),
        ("l0 [mm]", formula("l = {length:.0f} mm", length=problem.length), *(fixed(l0, 0) for l0 in lengths)),
        ("i [mm]", "√(I / Ac)", *(fixed(math.sqrt(inertia / section.area), 1) for inertia in section.inertia)),
        ("λ", "l0 / i", *(fixed(ratio, 1) for ratio in slenderness(problem))),
    ]
    yield Table(("", "", words("Along y"), words("Along z")), (3.2, 10.4, -1.8, -1.8), rows)
    yield Text(" ".join(message(finding, words) for finding in problem.basis.ends.findings), "quiet")


def _flexibility(end: EndRestraint | None, axis: int) -> float:
    k = end.flexibility[axis] if end else None
    return math.inf if k is None else max(k, LEAST_FLEXIBILITY)


def _rule(chain: Chain, column: ColumnResult, axis: int) -> str:
    """The formula of EN 1992-1-1, 5.8.3.2, where it is what gave the effective length."""
    ends = _flexibility(column.bottom, axis), _flexibility(column.top, axis)
    for text, factor in (
        ((_BRACED, braced_length_factor), (_UNBRACED, unbraced_length_factor)) if column.top and column.bottom else ()
    ):
        if abs(factor(*ends) * chain.problem.length - chain.problem.basis.effective_length[axis]) < _SAME_LENGTH:
            return text
    return ""


def imperfection(chain: Chain, words: Words) -> Iterator[Block]:
    problem, size = chain.problem, abs(complex(*chain.imperfection))
    rows: list[Step] = []
    for axis in (axis for axis in (0, 1) if abs(chain.imperfection[axis]) > 1e-3 * size):
        taken, whole = chain.imperfection[axis], problem.imperfections[axis]
        name = words("ei along {axis}", axis=AXES[axis])
        if abs(taken) <= whole * 1.001:
            rows.append((name, _eccentricity(chain, axis), whole, 2, "mm"))
        if abs(taken - whole) > 1e-3 * whole:
            rows.append((name, words("As it is taken, in the direction that is worst"), taken, 2, "mm"))
    yield steps(rows)
    yield Text(words("Each direction and each sign was tried, one at a time. This one governs."), "quiet")


def _eccentricity(chain: Chain, axis: int) -> str:
    problem = chain.problem
    length, l0, code = problem.length, problem.basis.effective_length[axis], problem.code
    if not isinstance(code, Eurocode):
        return formula("max(20; {length:.0f} / 250)", length=max(length, l0))
    lean = 2 * problem.imperfections[axis] / l0
    height_factor, least = lean / code.annex.theta_0, code.annex.least_imperfection
    if math.isclose(problem.imperfections[axis], least):
        return formula("max(θ0·αh·l0 / 2; {least:g})", least=least)
    template = "θ0·αh·l0 / 2 = {theta:g} × {alpha:.4f} × {l0:.0f} / 2;  αh = 2 / √l; {low:g} ≤ αh ≤ 1"
    low = 0.667 if height_factor > 0.666 else 0
    return formula(template, theta=code.annex.theta_0, alpha=height_factor, l0=l0, low=low)
