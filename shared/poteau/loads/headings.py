"""What a heading of a load table, or the name of a load property, stands for."""

import re
from typing import NamedTuple

from poteau.inputs.case_meaning import case_kind
from poteau.inputs.text import plain
from poteau.language import say
from poteau.loads.units import force_unit, moment_unit

CASE_HEADINGS = (
    *("case", "cas", "loadcase", "casdecharge", "casdecharges", "combination", "combinaison", "cases", "lastfall"),
    *("caso", "hipotesis", "combinacion", "combinacao", "combinazione", "kombination", "загружение", "工况", "الحالة"),
)
ROW_NUMBER = re.compile(r"(?i)n\.? ?[°º˚]\.?|№")
_ENDS = {
    **dict.fromkeys(("top", "head", "upper", "haut", "tete", "sup", "superieur", "sommet", "oben", "kopf"), "top"),
    **dict.fromkeys(
        ("bottom", "bot", "foot", "base", "lower", "bas", "pied", "inf", "inferieur", "unten", "fuss"), "bottom"
    ),
    **dict.fromkeys(("superior", "superiore", "cabeza", "topo", "testa", "ust", "верх", "顶", "柱顶", "اعلى"), "top"),
    **dict.fromkeys(("inferior", "inferiore", "pie", "pe", "piede", "alt", "низ", "底", "柱底", "اسفل"), "bottom"),
}
_FILLERS = {
    *("sd", "momento", "momentos", "momenti", "momente", "esfuerzo", "esforco", "sforzo", "fuerza", "forca", "kuvvet"),
    "ed",
    "d",
    "at",
    "en",
    "in",
    "de",
    "du",
    "force",
    "effort",
    "moment",
    "moments",
    "shear",
    "tranchant",
    "load",
}
_AXIAL = {"n", "ned", "axial", "normal", "nnormal", "naxial", "normaln", "axialn", "axiale", "chargeaxiale"}
_AXIAL |= {"normalkraft", "axil", "normale", "assiale", "eksenel", "продольнаясила", "轴力", "轴力n", "القوةالمحورية"}
_MOMENTS = (
    re.compile(r"(\D*?)m(?:[es]?d|u)?([xyz23])\2?(?:[es]?d)?(\D*)"),
    re.compile(r"(\D*?)m(?:[es]?d|u)?()(\D*)"),
)
_LOOSE_AXES = {"x": "x", "y": "y", "z": "z", "2": "y", "3": "z", "": "y"}
_LOOSE_SHEARS = {"v": "vz_kN", "vx": "vz_kN", "v2": "vy_kN", "v3": "vz_kN"}
_WORD = re.compile(r"[^\s_.:;,/|()\[\]-]+(?:-(?![^\W_]))?")
_SYMBOL = re.compile(r"(?i)[gqswe]k?\d*|(uls|sls|als|elu|els|ela)[_-]?\d*")
_ALSO_SIZES = ("d", "l", "cm")
_LONGEST_HEADING, _MOST_WORDS = 120, 12


class ForceHeading(NamedTuple):
    fields: tuple[str, ...]
    """Fields of `Forces`. A moment with no end named stands for both."""
    scale: float | None
    """To kN or kNm; None when the heading gives no unit."""
    axes_known: bool = True


def parse_heading(text: str, *, loose: bool = False) -> ForceHeading | None:
    """Reads `N [kN]`, `My top (daN.m)`, `Mz_pied`, `MzBottom_kNm`… None when the text names no force.

    With `loose`, also `P`, `M`, `Mx`, `M2` and `M3`, whose axes are not the column's. Raises ValueError when the text
    names a force with a unit that is unknown or of the wrong kind.
    """
    name, unit = split_unit(text)
    words = re.findall(r"[^\W_]+|/", name) if len(text) <= _LONGEST_HEADING and not ROW_NUMBER.match(text) else []
    for count in range(len(words), 0, -1):
        if heading := _heading(words[:count], loose):
            rest = "".join(words[count:])
            if unit in _ENDS and (at_end := _heading([*words[:count], unit], loose)):
                heading, unit = at_end, ""
            if rest and (unit or (force_unit(rest) or moment_unit(rest)) is None):
                return None
            return heading._replace(scale=unit_scale(heading.fields[0], unit or rest) if unit or rest else None)
    return None


def case_and_heading(text: str, *, loose: bool = False) -> tuple[str, ForceHeading] | None:
    """From `G N [kN]`, `N_Q`, `NEd` or `Q [kN]`, in which a case alone stands for its N. Raises ValueError."""
    text = re.sub(r"^N(?=(?i:[gqsw]k?\d*|uls|sls|elu|els)(?![a-zA-Z]))", "N ", text.strip())
    words = list(_WORD.finditer(text))[:_MOST_WORDS] if len(text) <= _LONGEST_HEADING else []
    for count in range(1, len(words)):
        for first, last in zip(words, words[count - 1 :], strict=False):
            case = text[first.start() : last.end()]
            rest = re.sub(r"[\[(]\s*[\])]", "", f"{text[: first.start()]} {text[last.end() :]}")
            if case_kind(case) and (heading := parse_heading(rest.strip(" /"), loose=loose)):
                return case, heading
    name, unit = split_unit(text, keep_case=True)
    if state := re.search(r"(?i)(?<=[nyz _,])ed(?![a-z])|^n_?(u|ser)$", name):
        service = name.lower().endswith("ser")
        heading = parse_heading(f"N [{unit}]" if unit else "N") if state[1] else parse_heading(text, loose=loose)
        return ("SLS" if service else "ULS", heading) if heading else None
    if words and case_kind(name) and (force_unit(unit) or (not unit and name.lower() not in _ALSO_SIZES)):
        return (name, ForceHeading(("n_kN",), force_unit(unit))) if loose or _SYMBOL.fullmatch(name) else None
    return None


def names_an_end(text: str) -> bool:
    return plain(text) in _ENDS


def unit_scale(field: str, unit: str) -> float:
    """From the unit to that of a field of `Forces`. Raises ValueError when it does not fit."""
    is_moment = field.endswith("kNm")
    scale = moment_unit(unit) if is_moment else force_unit(unit)
    if scale is None and is_moment:
        raise ValueError(say("'{unit}' is not a unit of moment, such as kNm, daNm, Nmm or tm", unit=unit))
    if scale is None:
        raise ValueError(say("'{unit}' is not a unit of force, such as N, daN, kN, MN or t", unit=unit))
    return scale


def split_unit(text: str, *, keep_case: bool = False) -> tuple[str, str]:
    """A heading in plain lower case, and what its last brackets hold."""
    text = text.strip() if keep_case else plain(text)
    found = re.fullmatch(r"(.*)[\[(]([^\[\]()]*+)[\])][ :*]*+", text)
    return (found[1].strip(), found[2].strip()) if found else (text, "")


def _heading(words: list[str], loose: bool) -> ForceHeading | None:
    name = "".join(word for word in words if word not in _FILLERS)
    if loose and len(words) < 3 and words[0].startswith("moment") and (not name or name in _ENDS):
        name = f"m{name}"
    if name in _AXIAL or (loose and name in ("p", "pu", "nu", "nd", "nsd")):
        return ForceHeading(("n_kN",), None)
    if shear := re.fullmatch(r"v(?:ed)?([yz])(?:ed)?", name):
        return ForceHeading((f"v{shear[1]}_kN",), None)
    if loose and name in _LOOSE_SHEARS:
        return ForceHeading((_LOOSE_SHEARS[name],), None, axes_known=False)
    axes = _LOOSE_AXES if loose else {"y": "y", "z": "z"}
    for moment in (found for form in _MOMENTS if (found := form.fullmatch(name)) and found[2] in axes):
        end = moment[1] + moment[3]
        if ends := ("top", "bottom") if not end else (_ENDS[end],) if end in _ENDS else ():
            return ForceHeading(tuple(f"m{axes[moment[2]]}_{end}_kNm" for end in ends), None, moment[2] in ("y", "z"))
    return None
