"""A hand method beside the general one, with the reason where the two differ much."""

from collections.abc import Iterator

from poteau.codes.ec2.code import Eurocode
from poteau.contracts.errors import OutOfDomain
from poteau.design.chain.follow import Chain
from poteau.design.chain.simplified import FirstOrder, first_order, flat_rate_deflection, nominal_curvature
from poteau.design.methods.bending import slenderness
from poteau.documents.note.blocks import Block, Text
from poteau.documents.note.formulas import AXES, MOMENTS, Step, formula, steps
from poteau.language import Words

_MUCH = 0.1
"""Of the moment. The simplified methods are seldom closer than this to a non-linear analysis."""


def cross_check(chain: Chain, words: Words) -> Iterator[Block]:
    first, force = first_order(chain), chain.worked.force
    axis, eurocode = first.axis, isinstance(chain.problem.code, Eurocode)
    method = words("Nominal curvature, EC2 5.8.8") if eurocode else words("Flat-rate eccentricity, BAEL A.4.3,5")
    yield Text(words("{method}, for deflection along {axis}.", method=method, axis=AXES[axis]), "quiet")
    try:
        rows, deflection = _by_curvature(chain, first) if eurocode else _by_flat_rate(chain, first)
    except OutOfDomain as error:
        yield Text(words("Does not apply: {}", error))
        return
    start = first.equivalent if eurocode else first.greater
    simple = max(first.greater, start + force * deflection)
    peak = max(chain.worked.stations, key=lambda station: abs(station.total[axis]))
    general = abs(peak.total[axis])
    values = {"end": first.greater / 1e6, "m": start / 1e6, "n": force / 1e3, "e": deflection / 1e3}
    working = formula("max(M02; M0e + NEd·e2) = max({end:.2f}; {m:.2f} + {n:.1f} × {e:.5f})", **values)
    rows += [
        (words("{moment}, simplified", moment=MOMENTS[axis]), working, simple / 1e6, 2, "kNm"),
        (
            words("{moment}, general method", moment=MOMENTS[axis]),
            words("The largest along the column"),
            general / 1e6,
            2,
            "kNm",
        ),
    ]
    yield steps(rows)
    least = abs((chain.strength.loading.least_mz, chain.strength.loading.least_my)[axis]) * chain.worked.factor
    if least > min(simple, general):
        text = words("Under either method, the section must also carry NEd·e0 = {least:.2f} kNm.", least=least / 1e6)
        yield Text(text, "quiet")
    if abs(simple - general) <= _MUCH * general:
        yield Text(
            words("The two agree within {gap:.0%}.", gap=max(abs(simple / general - 1), 0.01) if general else 0.01)
        )
    elif (
        abs(start - abs(peak.first_order[axis])) > force * abs(deflection - abs(peak.deflection[axis]))
        and simple < general
    ):
        text = words(
            "They differ mostly in the first-order moment. The simplified method takes {simple:.2f} kNm all along the "
            "column, and the analysis has {general:.2f} kNm where the total is largest.",
            simple=start / 1e6,
            general=abs(peak.first_order[axis]) / 1e6,
        )
        yield Text(text)
    else:
        yield Text(_why(chain, axis, deflection, words))


def _why(chain: Chain, axis: int, deflection: float, words: Words) -> str:
    found = max(abs(station.deflection[axis]) for station in chain.worked.stations)
    figures = words(
        "The simplified method takes a deflection of {simple:.1f} mm, and the analysis finds at most {general:.1f} mm.",
        simple=deflection,
        general=found,
    )
    if deflection > found:
        why = words(
            "The first assumes the curvature of a section at its limit, all along the column. Under these forces it "
            "is bent less."
        )
    else:
        why = words(
            "The analysis follows the loss of stiffness from cracking, creep and bending both ways, which the formula "
            "covers only by factors."
        )
    return f"{figures} {why} {words('The verdict rests on the general method.')}"


def _by_curvature(chain: Chain, first: FirstOrder) -> tuple[list[Step], float]:
    problem, law, axis = chain.problem, chain.strength.analysis.section_law, first.axis
    found = nominal_curvature(chain, axis)
    values = found._asdict() | {
        "m01": first.lesser / 1e6,
        "m02": first.greater / 1e6,
        "force": chain.worked.force,
        "area": problem.section.area,
        "steel": float(chain.strength.section.bars[:, 2].sum()),
        "fc": law.fc,
        "fy": law.fy,
        "es": law.es,
        "fck": problem.basis.fck,
        "ratio": slenderness(problem)[axis],
        "creep": chain.strength.loading.creep,
        "l0": problem.basis.effective_length[axis] / 1e3,
        "per_km": found.curvature * 1e6,
    }
    equivalent = (
        "M02" if problem.sways[axis] else "max({a:g}·M02 + {b:g}·M01; {b:g}·M02); M02 = {m02:.2f}; M01 = {m01:.2f}"
    )
    rows: list[Step] = [
        ("M0e", equivalent, first.equivalent / 1e6, 2, "kNm"),
        ("n", "NEd / (Ac·fcd) = {force:.0f} / ({area:.0f} × {fc:.3f})", found.n, 4, ""),
        ("ω", "As·fyd / (Ac·fcd) = {steel:.0f} × {fy:.2f} / ({area:.0f} × {fc:.3f})", found.omega, 4, ""),
        ("Kr", "min((1 + ω − n) / (1 + ω − {b:g}); 1)", found.axial_correction, 4, ""),
        ("Kφ", "max(1 + ({c:g} + {fck:g} / 200 − {ratio:.1f} / 150) × {creep:.3f}; 1)", found.creep_correction, 4, ""),
        (
            "1/r",
            "Kr·Kφ·εyd / ({d:g}·d); εyd = {fy:.2f} / {es:.0f}; d = {depth:.1f} mm",
            found.curvature * 1e6,
            3,
            "1/km",
        ),
        ("e2", "(1/r)·l0² / 10 = {per_km:.3f} × {l0:.3f}² / 10", found.deflection, 2, "mm"),
    ]
    values |= {"a": 0.6, "b": 0.4, "c": 0.35, "d": 0.45}  # As values, so that they take the language's decimal sign.
    return [(row[0], formula(row[1], **values), *row[2:]) for row in rows], found.deflection


def _by_flat_rate(chain: Chain, first: FirstOrder) -> tuple[list[Step], float]:
    deflection, problem = flat_rate_deflection(chain, first), chain.problem
    working = formula(
        "3·lf²·(2 + αφ) / (10⁴·h) = 3 × {length:.0f}² × (2 + {creep:.3f}) / (10⁴ × {depth:.0f})",
        length=problem.basis.effective_length[first.axis],
        creep=chain.strength.loading.creep,
        depth=problem.section.extents[first.axis],
    )
    return [("e2", working, deflection, 2, "mm")], deflection
