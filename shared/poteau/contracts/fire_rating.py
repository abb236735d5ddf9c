"""Fire ratings, in the ways that people write them."""

import math
import re
from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache
from unicodedata import combining, normalize

LONGEST_FIRE = 360
"""In minutes: the highest class of EN 13501-2."""
_SHORTEST_FIRE = 10
_MOST_BARE_HOURS = LONGEST_FIRE // 60
"""A number with no unit and no letters is hours up to this, as no rating is so few minutes."""

_SILENT = re.compile(
    r"|-+|0|n/?a|n\.a\.?|nr|no|none|nil|(non|not|un)[ -]?rated|not (applicable|required)|no (rating|requirement)"
    r"|non|aucune?|sans( objet)?|neant|keine?|ohne|geen|nvt|n\.v\.t\.?|<?undefined>?|fire ?rating"
    r"|null|unset|\$|no fire (rating|resistance)|(keine|ohne) anforderung(en)?|non (classe|requis)e?|sin requisitos?"
)
"""Revit writes the parameter's own name where it was never filled in."""
_ASIDES = re.compile(
    r"(\b(acc\.?|according) to |\b(to|per|selon|nach|gemass|segun) )?\b((bs|nf|din|une|nbn|nen)[ -])?"
    r"(en ?(13501|1992)|din ?4102)[\d:-]*"
    r"|^(min\.|mind\.|at least|au moins|≥|>=)|\b(minimum|mini|mindestens)\b|(?<=\d)[ -]a[12](-s\d, ?d\d)?$|(?<=\d)\.$"
)
"""The standard, "at least" and a class of reaction to fire: none of them changes the time."""
_DASHES = str.maketrans("‐–—−_⁄", "-----/")
_IN_WORDS = {"hochfeuerbestandig": 120, "feuerbestandig": 90, "hochfeuerhemmend": 60, "feuerhemmend": 30}
_FILLER = re.compile(
    r"\b(fire|rat(ed|ing)|resist\w*|stab\w+|coupe|degre|feu|au|al|de|fuego|fuoco|feuerwiderstand\w*|brandwerend\w*)\b"
    r"|耐火(极限)?"
)
_CLASS = r"(?:r?ei[12](?=[ -])|r?e[iw]?(?:-?m)?|r|f|[rsce]f|fr[lr]?|trrf)"
_MINUTES = r"(?:min(?:ut\w*|s)?\.?|mn|m|'|′|分钟?)"
_HOURS = r"(?:h(?:(?:ou)?rs?|eures?|oras?)?|std|stunden?|uur|or[ae]|時間|小时)\.?"
_AMOUNT = r"(?:(?:\d[ -])?[13]/[24]|\d+(?:[.,]\d+)?)"
_TERM = re.compile(
    rf"(?P<letters>{_CLASS})?[ -]*"
    rf"(?:(?P<hours>{_AMOUNT})[ -]*{_HOURS}(?: ?(?:(?P<part>[13]/[24])|(?P<more>[0-5]\d)(?!\d) ?{_MINUTES}?))?"
    rf"|(?P<count>\d+(?:[.,]\d+)?)[ -]*(?P<unit>{_MINUTES})?)(?:[ -]?(?:ab|a|b|m)\b)?(?![\w.,])"
)
_LONGEST_TEXT = 300
"""No rating needs more, and Python refuses to read a number of thousands of digits."""
_BETWEEN = re.compile(r"[\s/,;:+&()-]*")


@lru_cache(maxsize=1024)
def read_rating(text: str) -> int | None:
    """The minutes of `R90`, `REI 120`, `90`, `2 h`, `F90-A`, `SF 1h30` and the like; the longest, if there are several.

    Zero where the text states no rating, and None where any part of it cannot be read.
    """
    if len(text) > _LONGEST_TEXT:
        return None
    text = normalize("NFKD", re.sub("(?<=\\d)([¼½¾])", r" \1", text)).translate(_DASHES).casefold()
    text = " ".join("".join(letter for letter in text if not combining(letter)).split())
    if _SILENT.fullmatch(text):
        return 0
    for word, minutes in _IN_WORDS.items():
        text = text.replace(word, f"f{minutes}")
    text, place = _FILLER.sub(" ", _ASIDES.sub(" ", text)).replace(", ", " "), 0
    found: list[Fraction] = []
    while (place := _skip(text, place)) < len(text):
        if not (term := _TERM.match(text, place)):
            return None
        found.append(_minutes(term, alone=not found and _skip(text, term.end()) == len(text)))
        place = term.end()
    if not found or not all(minutes == 0 or _SHORTEST_FIRE <= minutes <= LONGEST_FIRE for minutes in found):
        return None
    return math.ceil(max(found))


def governing_rating(values: Iterable[object]) -> str | None:
    """Of all that a model says of one column: any that cannot be read, or else the longest."""
    texts = [f"{value:g}" if isinstance(value, float) else str(value) for value in values]
    stated = [text for text in texts if read_rating(text) != 0]
    return max(stated, key=lambda text: read_rating(text) or math.inf, default=None)


def _skip(text: str, place: int) -> int:
    between = _BETWEEN.match(text, place)
    return between.end() if between else place


def _minutes(term: re.Match[str], alone: bool) -> Fraction:
    if term["hours"]:
        return 60 * (_amount(term["hours"]) + Fraction(term["part"] or 0)) + int(term["more"] or 0)
    count = _amount(term["count"])
    return 60 * count if alone and not term["letters"] and not term["unit"] and count <= _MOST_BARE_HOURS else count


def _amount(text: str) -> Fraction:
    return sum((Fraction(part) for part in re.split("[ -]", text.replace(",", "."))), Fraction(0))
