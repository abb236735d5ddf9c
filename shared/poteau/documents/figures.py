"""Names and figures as every document prints them."""

import math
import re
from collections.abc import Iterable, Sequence

from poteau.contracts.cage import Links
from poteau.contracts.column import Identity
from poteau.contracts.results import ColumnResult
from poteau.contracts.revision import ColumnState
from poteau.language import Phrase, Words, marked

STATUSES = {
    "pass": marked("Pass"),
    "fail": marked("Fail"),
    "unchecked": marked("Unchecked"),
    "skipped": marked("Skipped"),
}
WITHHELD = marked("Pass withheld")
ROLES = {"main": marked("Main bar"), "starter": marked("Starter"), "link": marked("Link"), "tie": marked("Tie")}
LIMITS = {
    "crushing": marked("the limit is the crushing of the concrete"),
    "section": marked("the limit is the strength of a section"),
    "instability": marked("the limit is the loss of stability"),
}
PRELIMINARY = marked("PRELIMINARY: the loads are incomplete. Not for construction.")
NOT_TO_BUILD = marked("The pass is withheld, and these bars are not to be built.")
REVIEW = marked("An engineer must review and sign the design before any steel is ordered.")

_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029]+")
_DECIMAL = re.compile(r"(?<![\w.])(\d+)\.(\d+)(?![.\d])")
_BETWEEN_FIGURES = re.compile(r"; |(?<!∞), ")
_UNPRINTABLE = re.compile(r"[\ud800-\udfff\ufffe\uffff]")


def plain(text: str) -> str:
    """On one line, and with only the characters that XML and UTF-8 can hold."""
    return text if text.isprintable() else _UNPRINTABLE.sub("\ufffd", _CONTROLS.sub(" ", text))


def verdict(column: ColumnResult | ColumnState) -> str:
    """For `Words` to say."""
    return WITHHELD if column.withheld else STATUSES[column.status]


def fixed(value: float, digits: int) -> Phrase:
    """A number that `Words` writes as its language does, alone or inside a sentence."""
    return Phrase({"text": f"{{x:.{digits}f}}", "values": {"x": round(float(value), digits) + 0.0}})


def figure(value: float | None, digits: int = 0) -> str:
    """To at most so many decimals; a dash when unknown."""
    if value is None:
        return "–"
    decimals = f"{value:.{digits}f}".partition(".")[2].rstrip("0")
    return fixed(value, len(decimals)) if decimals else f"{round(value, digits) + 0.0:.0f}"


def local(formula: str, words: Words) -> str:
    """Symbols and figures, with the language's decimal sign. Where that is a comma, semicolons part the arguments."""
    point = words.number(0.5)[1]
    if point == ".":
        return formula
    return _DECIMAL.sub(rf"\1{point}\2", _BETWEEN_FIGURES.sub(words("; "), formula))


def share(utilisation: float | None) -> str:
    """Rounded up, so that a column that fails never shows 1.00."""
    if utilisation is None:
        return "–"
    return "> 99" if utilisation > 99 else fixed(math.ceil(round(utilisation * 100, 6)) / 100, 2)


def column_name(column: Identity) -> str:
    name = plain(column.name or "").strip() or plain(column.tag or "").strip() or plain(column.global_id)
    return name or f"#{column.step_id}"


def column_label(column: Identity) -> str:
    return f"{column_name(column)} ({plain(column.storey)})" if column.storey else column_name(column)


def describe_links(links: Links | None) -> str:
    """`Ø8 @ 150/250/150`, from the foot up."""
    if links is None:
        return ""
    return f"Ø{links.diameter:g} @ {'/'.join(figure(zone.pitch) for zone in links.zones)}"


def some(names: Sequence[str], most: int, words: Words) -> str:
    """Unlike `listed`, it counts names that repeat, as those of real columns do."""
    if len(names) <= most:
        return ", ".join(names)
    return words.count("{items} and {n} more", "{items} and {n} more", n=len(names) - most, items=list(names[:most]))


def distinct(texts: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(texts))
