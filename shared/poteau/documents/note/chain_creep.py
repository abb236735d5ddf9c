"""The step of the governing check that finds the effective creep ratio."""

import math
from collections.abc import Iterator

from poteau.codes.ec2.code import Eurocode
from poteau.codes.ec2.materials import mean_strength
from poteau.contracts.actions import Combination
from poteau.design.chain.follow import Chain
from poteau.documents.figures import local
from poteau.documents.note.blocks import Block, Text
from poteau.documents.note.formulas import AXES, Step, formula, steps
from poteau.findings.wording import message
from poteau.language import Words

_ANNEX_B = "[1 + (1 − RH/100)·α^0.7 / (0.1·h0^(1/3))]·α^0.2 × 16.8 / [√fcm·(0.1 + t0^0.2)]"
_SAME = 1e-6  # relative: the error of floating point


def creep(chain: Chain, words: Words) -> Iterator[Block]:
    taken, source, combination = chain.strength.loading.creep, chain.creep, chain.strength.combination
    final, moments = source.parts(combination)
    remarks = [message(finding, words) for finding in source.findings]
    rows: list[Step] = []
    working = ""
    if chain.problem.basis.effective_creep is None and final:
        rows += _final(chain, final, words)
        working = formula("{final:.3f} × {share:.3f}", final=final, share=taken / final)
        factor = chain.problem.code.sustained_factor if combination.situation == "persistent" else 1.0
        ratios = [lasting / design for lasting, design in moments]
        if ratios and math.isclose(final * min(factor * max(ratios), 1), taken, rel_tol=_SAME):
            rows += (row for axis in (1, 0) for row in _moments(chain, axis, words))
            template = "φ·min(M0Eqp / M0Ed; 1) = {final:.3f} × min({lasting:.3f} / {design:.3f}; 1)"
            if factor != 1:
                template = template.replace("min(", "min({factor:g} × ")
            lasting, design = moments[ratios.index(max(ratios))]
            working = formula(template, final=final, factor=factor, lasting=lasting, design=design)
            remarks.append(
                words(
                    "The larger of the two ratios is kept. For them, the imperfection adds to the larger end moment in "
                    "each direction, so M0Ed can exceed that of the next step, which has the governing imperfection "
                    "alone."
                )
            )
    yield steps([*rows, ("φef", working, taken, 3, "")])
    yield Text(" ".join(remarks), "quiet")


def _final(chain: Chain, final: float, words: Words) -> Iterator[Step]:
    problem = chain.problem
    if not isinstance(problem.code, Eurocode):
        yield "φ(∞, t0)", "", final, 3, ""
        return
    section, fck, stability = problem.section, problem.basis.fck, problem.settings.stability
    size = formula("2·Ac / u = 2 × {area:.0f} / {girth:.0f}", area=section.area, girth=section.perimeter)
    yield "h0", size, 2 * section.area / section.perimeter, 1, "mm"
    linear, _ = problem.code.final_creep(fck, section, stability)
    working = formula(
        "{rule}; RH = {humidity:g}; t0 = {age:g}; fcm = {mean:g}; α = min(35 / fcm; 1)",
        rule=local(_ANNEX_B, words),
        humidity=stability.humidity,
        age=stability.loading_age_days,
        mean=mean_strength(fck),
    )
    yield "φ(∞, t0)", working, linear, 3, ""
    if not math.isclose(linear, final, rel_tol=_SAME):
        stress = min(max(c.n_kN for c in chain.creep.lasting) * 1e3 / section.area / fck, 1)
        rule = local("φ(∞, t0)·exp(1.5·(kσ − 0.45))", words)
        yield "φnl", formula("{rule}; kσ = NEqp / (Ac·fck) = {stress:.4f}", rule=rule, stress=stress), final, 3, ""


def _moments(chain: Chain, axis: int, words: Words) -> Iterator[Step]:
    lean = chain.problem.imperfections[axis] / 1e3

    def row(name: str, forces: Combination) -> Step:
        ends = (forces.my_top_kNm, forces.my_bottom_kNm) if axis else (forces.mz_top_kNm, forces.mz_bottom_kNm)
        moment, force = max(map(abs, ends)), max(forces.n_kN, 0)
        template = "|M| + N·ei = {moment:.3f} + {force:.1f} × {lean:.6f}  ({combination})"
        working = formula(template, moment=moment, force=force, lean=lean, combination=forces.name)
        return (
            words("{moment} about {axis}", moment=name, axis=AXES[1 - axis]),
            working,
            moment + force * lean,
            3,
            "kNm",
        )

    yield max((row("M0Eqp", forces) for forces in chain.creep.lasting), key=lambda step: step[2])
    yield row("M0Ed", chain.strength.combination)
