"""What the words and symbols in the name of a load case say. A word that is not listed says nothing."""

import re
from functools import lru_cache

from poteau.contracts.actions import CaseKind
from poteau.inputs.text import plain
from poteau.language import Phrase, say

LONGEST_NAME = 300
"""Nothing longer is parsed, which also bounds the time that a hostile name can take."""
COMBINED: tuple[CaseKind, ...] = ("ULS", "SLS", "ALS")

_LIMIT_STATES: dict[CaseKind, re.Pattern[str]] = {
    "ALS": re.compile("als|ela|elua|acc|accidental|accidentel(le)?"),
    "ULS": re.compile("uls|elu|gzt|slu|slv|sgn|ugt|ultimate|ultime|str|geo|udcon|dcon"),
    "SLS": re.compile("sls|els|gzg|sle|sgu|bgt|service|serviceability"),
}
_SYMBOLS: dict[str, CaseKind] = {"g": "G", "q": "Q", "s": "S", "w": "W", "e": "E"}
_ABBREVIATIONS: dict[str, CaseKind] = {"d": "G", "cp": "G", "cm": "G"}
_ABBREVIATIONS |= dict.fromkeys(("l", "lr", "ce", "sc", "scu", "cv"), "Q")
_WORDS: dict[CaseKind, re.Pattern[str]] = {
    "G": re.compile(
        "(super|s)?dead|s?dl|sidl|sw|self(weight)?|permanent[ei]?s?|perm|pp|propre|propr?io|finishes|eigengewicht"
        r"|standige?|muertas?|eigenlast(en)?|ausbau(last|lasten)?|permanentes|olu|zati|sabit|постоянн\w*|собственн\w*"
        r"|(ال)?(ميت|دايم)ة?|\w*(恒|永久|自重)\w*"
    ),
    "Q": re.compile(
        r"(roof)?live|ll|imposed|exploitation|expl|(nutz|verkehrs)last(en)?|verkehr|sobrecargas?|vivas?|hareketli"
        r"|полезн\w*|(ال)?حية?|\w*活\w*"
    ),
    "S": re.compile(r"snow|neige|sn|schnee(last)?|ni?eve|kar|снег\w*|(ال)?ثلو?ج|\w*雪\w*"),
    "W": re.compile(r"(wind(last)?|vent|vi?ento|wiatr|wl|ruzgar)[xy]?|вет(ер|р\w*)|(ال)?رياح|\w*[风風]\w*"),
    "E": re.compile(
        "(seismic|seisme|sismique|sis|sism[ao]|sismic[ao]|earthquake|quake|eq|erdbeben|deprem|spec|spectre|spectrum)"
        r"[xy]?|rs[xy]|сеисм\w*|(ال)?زلا?زا?ل\w*|\w*震\w*"
    ),
}
_ANY_VARIABLE = re.compile(r"variab(le|il[ei])s?|variave(l|is)|veranderliche?|(кратко)?временн\w*|可变\w*")
_ALSO_ACTIONS = re.compile(r"acc\w*|service|str|geo")
_UNFACTORED = re.compile(
    r"serv\w*|esercizio|gebrauch\w*|c?[hk]?ara[ck]?t+er\w*|rar[ae]|frequ\w*|frecu\w*|haufig\w*|[qc]uasi\w*|quase|qp"
    r"|unfactored|working|asd|нормативн\w*|\w*(标准|准永久|频遇)\w*|(ال)?(تشغيل|خدم)\w*"
)
_SYMBOL = re.compile(r"[+-]?([gqswe])k?((?:[\d _.,+-]|[xy])*)")
_LABEL = re.compile(
    r"co|comb\w*|kombi\w*|env\w*|max\w*|min\w*|[nmv][xyz]?(max|min)?|lc|case?|[a-c]|uplift|soulevement|abheben"
)


@lru_cache(maxsize=4096)
def action_of(name: str) -> CaseKind | None:
    """The one action that `G`, `Q2`, `Wx+`, `CP`, `Neige` or `ULS wind` names. None for no action, or several."""
    text = plain(name[:LONGEST_NAME])
    if symbol := _SYMBOL.fullmatch(text):
        return _SYMBOLS[symbol[1]]
    words = _words(name)
    if len(words) == 1 and words[0] in _ABBREVIATIONS:
        return _ABBREVIATIONS[words[0]]
    if limit_state(name):
        rest = other_words(name)
        return action_of(" ".join(rest)) if rest and len(rest) < len(words) else None
    kinds = {kind for kind, pattern in _WORDS.items() if any(map(pattern.fullmatch, words))}
    symbol = re.match(r"([gqswe])(?:k|(?<=[we])[xy])?\d*[ _:(+-]", text)
    # Q is also the symbol of any variable action: `Q wind` is wind.
    if symbol and not (symbol[1] == "q" and kinds & {"S", "W"}):
        kinds.add(_SYMBOLS[symbol[1]])
    if any(map(_ANY_VARIABLE.fullmatch, words)) and not kinds & {"S", "W"}:
        kinds.add("Q")
    if kinds == {"G"} and any(re.fullmatch("[ew][xy]?|s[xy]|q", word) for word in words):
        return None  # `G & E` may be a sum.
    return kinds.pop() if len(kinds) == 1 else None


def is_symbol(name: str) -> bool:
    """A letter says less than a word: S is snow or séisme, and E is an earthquake or exploitation."""
    return not any(pattern.fullmatch(word) for pattern in _WORDS.values() for word in _words(name))


def has_direction(name: str) -> bool:
    """As `Sx` and `S -Y` have, and no weight can."""
    return bool(re.fullmatch(r"[gqs]k?[xy]+", "".join(_words(name))))


def is_bare(name: str) -> bool:
    """`G`, `Gk` or `Q2`: the contract's own symbols, which mean what it says."""
    return _words(name) in (["g"], ["gk"], ["q"], ["qk"])


def opens_with_action(name: str) -> bool:
    """`Wind ULS` is likelier one action than `ULS wind` is."""
    words = _words(name)
    return bool(words) and words[0] in other_words(name)


def names_earthquake(name: str) -> bool:
    return any(_WORDS["E"].fullmatch(word) or re.fullmatch("[es][xy]|e", word) for word in _words(name))


@lru_cache(maxsize=4096)
def may_be_action(name: str) -> bool:
    """Its limit state rests on a word that also names a load: `Acc.` is imposed in Italian, `Service` may be ducts."""
    return all(map(_ALSO_ACTIONS.fullmatch, _words(name)))


def hints_at_service(name: str) -> bool:
    """Too weak to set a limit state, since a load case may be called characteristic too."""
    return any(map(_UNFACTORED.fullmatch, _words(name)))


def names_accident(name: str) -> bool:
    return any(map(_LIMIT_STATES["ALS"].fullmatch, _words(name)))


@lru_cache(maxsize=4096)
def limit_state(name: str) -> CaseKind | None:
    """ULS, SLS or ALS, where the name starts so, or a word of it says so and no other contradicts it."""
    text, words = plain(name[:LONGEST_NAME]), _words(name)
    if text.startswith(("uls", "elu", "sls", "els", "als", "ela")) and not re.match("elast|elan|also|else", text):
        return "ULS" if text.startswith(("uls", "elu")) else "SLS" if text.startswith(("sls", "els")) else "ALS"
    found = [kind for kind, pattern in _LIMIT_STATES.items() if any(map(pattern.fullmatch, words))]
    return found[0] if found in (["ULS"], ["SLS"], ["ALS"], ["ALS", "ULS"]) else None


@lru_cache(maxsize=4096)
def other_words(name: str) -> tuple[str, ...]:
    """Those of a combination's name that neither give its limit state nor merely label it."""
    stating = (_LABEL, *_LIMIT_STATES.values())
    return tuple(word for word in _words(name) if not any(pattern.fullmatch(word) for pattern in stating))


def unknown_case(name: str) -> Phrase:
    return say("the case '{name}' is not G, Q, S, W or E, and does not start with ULS, SLS or ALS", name=name)


def _words(name: str) -> list[str]:
    return re.findall(r"[^\W\d_]+", plain(name[:LONGEST_NAME]))
