"""What a name says that something is made of, in the languages that models come in."""

import re
import unicodedata
from functools import lru_cache
from typing import Literal

from poteau.inputs.text import LONGEST_TEXT

Substance = Literal[
    "concrete", "lightweight", "composite", "rebar", "coating", "steel", "timber", "masonry", "cutter", "other"
]

_CONCRETE = (
    r"concret|beton|betao|hormig|formig|calcestruzz|cemento armato|ciment arme|zelbet|бетон|σκυροδεμα|خرسان|בטון"
    r"|混凝土|砼|コンクリ|콘크리트|be tong|คอนกรีต|precast|cast[ -]in[ -](place|situ)"
    r"|\b(conc|rcc?|r\.c\.?|stb|cls|ж/?б)(?![^\W\d])"
)
_FIRST: tuple[tuple[Substance, str], ...] = (
    ("cutter", r"antimaterial|\bcut ?part\b|\bcutter\b"),
    ("composite", r"concrete[ -](filled|encased)|\b(cfs?t|src)\b|verbund|鉄骨鉄筋|钢管混凝土|型钢混凝土|钢骨"),
    (
        "masonry",
        r"concrete (masonry|block|brick)|\b(cmu|aac)\b|aerated|porenbeton|gasbeton|betonstein|cellenbeton|cel+ula[ir]"
        r"|blocs? (de |en )?beton|bloques? de (hormig|concret)|blocos? de concret|砌块|加气|泡沫|ブロック|газобетон",
    ),
    ("rebar", r"^(?!.*(concret|\bbeton\b|\bc ?\d\d/)).*(betonsta[ah]l|bewehrungsstahl|\brebar\b|reinforcing|\bb ?500)"),
    (
        "lightweight",
        rf"\blc ?\d\d ?[/-] ?\d\d|leichtbeton|lichtbeton|轻骨料|轻质混凝土|軽量コンクリ"
        rf"|^(?=.*({_CONCRETE})).*(light ?-?weight|\b(leger|ligero|liviano|leve|leggero|lw)\b)",
    ),
    ("concrete", _CONCRETE),
    ("rebar", r"^钢筋$|^鉄筋$"),
)
_THEN: tuple[tuple[Substance, str], ...] = (
    (
        "timber",
        r"timber|wood|lumber|glulam|holz|madera|madeira|legno|drewno|\b(bois|hout|bsh|kvh|lvl|clt|oak|pine|spruce"
        r"|fir|cedar|chene|sapin|lamelle|limtre|limtra|puu|tra)\b|\bgl ?[23]\d[hc]?\b|木|дерев|древес",
    ),
    (
        "steel",
        r"steel|stahl|staal|acciaio|\b(acier|acero|aco|stal|teras|inox|iron|fonte|ocel|celik)\b|metal|wide flange"
        r"|\b(s ?(235|275|355|420|460)|q ?(235|345|355)|a ?(36|572|992)(?!\d)|ss400|fe ?(250|345|360|430|510))"
        r"|\b(he[abm]|ip[en]|up[en]|[rsc]hs|hss)(?![a-z])|钢|鋼|鉄骨|스틸|стал|металл",
    ),
    (
        "masonry",
        r"mason|brick|stone|granit|marble|marmor|mauerwerk|ziegel|naturstein|kalksand|maconnerie|metselwerk|baksteen"
        r"|ladrillo|mamposteria|alvenaria|tijolo|muratura|\b(brique|pierre|piedra|pedra|pietra|marbre)s?\b|砖|石材|кирпич",
    ),
    (
        "other",
        r"alumin|\b(alu|glass|glas|verre|vidrio|pvc|plastic|gypsum|gips|plaster|platre|putz)\b|insulat|铝|アルミ",
    ),
    ("coating", r"\b(paint|peinture|pintura|farbe|anstrich|coating|grout)\b"),
)
_GRADE_ALONE = re.compile(
    r"\bc ?\d\d ?[/-] ?\d{2,3}\b|^(c[ -]?|m ?|b ?|ha-? ?|h-|fck? ?)([2-9][05]|1[256])(?![\d.])|^\d{4,5} ?psi|^rc\b"
)
_TIMBER_CLASS = re.compile(r"^(c ?(14|18|22|24|27)|d ?[2-7][04])(?!\d| ?/)")


def fold(text: str) -> str:
    """Lower case, with no Latin accents, and a space for each underscore."""
    letters = unicodedata.normalize("NFKD", text[:LONGEST_TEXT].casefold().replace("_", " "))
    return unicodedata.normalize("NFC", re.sub("[\u0300-\u036f]", "", letters)).strip()


_PATTERNS = [(substance, re.compile(pattern)) for substance, pattern in _FIRST + _THEN]
_MARKS = re.compile(r"(?<=:)\d+$|\d{5,}")


def substance_of_element(name: str) -> Substance | None:
    """What the name of an element or a type says. `C24` or `A36` there is only a mark."""
    return _substance(_MARKS.sub("", name), marks=True)


@lru_cache(maxsize=4096)
def substance_of_material(name: str) -> Substance | None:
    """What a material's name says. A strength class alone is enough: `C25/30` is concrete, and `C24` timber."""
    if found := _substance(name, marks=False):
        return found
    text = fold(name)
    return "timber" if _TIMBER_CLASS.search(text) else "concrete" if _GRADE_ALONE.search(text) else None


@lru_cache(maxsize=4096)
def _substance(name: str, marks: bool) -> Substance | None:
    text = re.sub(r"\b[abq] ?\d+\b|^s ?\d+$", "", fold(name)) if marks else fold(name)
    return next((substance for substance, pattern in _PATTERNS if pattern.search(text)), None)
