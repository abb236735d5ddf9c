"""Puts each column's result on it as properties."""

from collections.abc import Sequence

from poteau.contracts.cage import describe_bars, steel_area
from poteau.contracts.finding import LEVELS, Finding
from poteau.contracts.results import ColumnResult
from poteau.findings.wording import acceptance, is_accepted
from poteau.ifc.writing.additions import Additions, Value
from poteau.ifc.writing.fingerprint import PITCH_SET, RESULTS_SET

_SEVERITY = ("skipped", "pass", "unchecked", "fail")


def write_properties(additions: Additions, seed: str, lifts: Sequence[ColumnResult]) -> None:
    """`Poteau_Results` tells of an element's worst lift. With several, each has its own set too."""
    worst = max(lifts, key=lambda lift: (_SEVERITY.index(lift.status), lift.utilisation or 0))
    sets = {RESULTS_SET: _values(worst)}
    if len(lifts) > 1:
        masses = [lift.steel_kg for lift in lifts if lift.steel_kg is not None]
        sets[RESULTS_SET] |= {
            "Lifts": len(lifts),
            "GoverningLift": worst.lift + 1,
            "Steel_kg": round(sum(masses), 2) if masses else None,
            "Preliminary": any(lift.preliminary for lift in lifts),
            "Assumptions": "\n".join(dict.fromkeys(text for lift in lifts for text in lift.assumptions)),
            **_findings([finding for lift in lifts for finding in lift.findings]),
        }
        sets |= {f"{RESULTS_SET}_Lift{lift.lift + 1}": {"Storey": lift.storey, **_values(lift)} for lift in lifts}
    for name, values in sets.items():
        definition = additions.property_set(seed, name, additions.properties(values))
        additions.relate("IFCRELDEFINESBYPROPERTIES", seed + name, f"#{worst.step_id}", definition)


def write_pitch(additions: Additions, lifts: Sequence[ColumnResult]) -> None:
    """The standard set has room for one pitch, so it gets the closest."""
    pitches = [zone.pitch for lift in lifts if lift.bar_sets and lift.links for zone in lift.links.zones]
    if pitches:
        pitch = additions.single("HoopBarPitch", f"IFCPOSITIVELENGTHMEASURE({additions.length(min(pitches))})")
        kind = additions.step.share("IFCPROPERTYENUMERATEDVALUE('ReinforcementBarType',$,(IFCLABEL('RING')),$)")
        additions.define(f"#{lifts[0].step_id}", str(min(pitches)), PITCH_SET, f"({kind},{pitch})")


def _values(lift: ColumnResult) -> dict[str, Value]:
    if lift.status == "skipped":
        return {"Status": lift.status, "Reason": lift.reason, **_findings(lift.findings)}
    bars = lift.bars if lift.status == "pass" or lift.as_drawn else ()
    links = lift.links if bars else None
    along_y, along_z = lift.effective_length or (None, None)
    return {
        "Status": lift.status,
        "Reason": lift.reason,
        "Withheld": lift.withheld or None,
        **_findings(lift.findings),
        "Preliminary": lift.preliminary,
        "Utilisation": _rounded(lift.utilisation, 3),
        "FireRequired_min": lift.fire.required_minutes if lift.fire else None,
        "FireReached_min": lift.fire.minutes if lift.fire else None,
        "FireUtilisation": _rounded(lift.fire.utilisation if lift.fire else None, 3),
        "Section": str(lift.section) if lift.section else None,
        "CageType": lift.cage_type,
        "Bars": describe_bars(bars),
        "Links": f"Ø{links.diameter:g} at {'/'.join(f'{zone.pitch:g}' for zone in links.zones)}" if links else None,
        "AsDrawn": lift.as_drawn,
        "SteelArea_mm2": _rounded(steel_area(bars) or None, 0),
        "Steel_kg": _rounded(lift.steel_kg, 2),
        "Remedy": f"{lift.remedy.section} with {describe_bars(lift.remedy.bars)}" if lift.remedy else None,
        "Code": lift.code,
        "Method": lift.method,
        "Fck_MPa": lift.fck,
        "Fyk_MPa": lift.fyk,
        "Cover_mm": lift.cover,
        "EffectiveLengthY_mm": _rounded(along_y, 0),
        "EffectiveLengthZ_mm": _rounded(along_z, 0),
        "LoadSource": lift.load_source,
        "LoadRatio": lift.load_ratio,
        "MaxAxialForce_kN": _rounded(lift.max_axial_force_kN, 1),
        "GoverningCombination": lift.governing,
        "Assumptions": "\n".join(lift.assumptions),
    }


def _findings(findings: Sequence[Finding]) -> dict[str, Value]:
    """Codes, for a viewer's filters and for IDS rules; and each acceptance in full."""
    codes: dict[str, dict[str, None]] = {level: {} for level in LEVELS}
    for finding in findings:
        codes[finding.level][finding.code] = None
    accepted = dict.fromkeys(f"{f.code}: {acceptance(f.values)}" for f in findings if is_accepted(f))
    return {
        "BlockingFindings": " ".join(codes["blocking"]),
        "Warnings": " ".join(codes["warning"]),
        "Notes": " ".join(codes["note"]),
        "Accepted": "\n".join(accepted),
    }


def _rounded(value: float | None, digits: int) -> float | None:
    return None if value is None else round(float(value), digits)
