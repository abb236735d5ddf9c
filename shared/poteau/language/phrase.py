"""English text that remembers its template and its values."""

import math
from collections.abc import Iterable
from numbers import Integral, Real
from typing import Any, Self

from poteau.language.catalogue import SOURCE_LANGUAGE
from poteau.language.figures import Span
from poteau.language.render import render, shown

_DECIMALS = 6
"""Kept of a number: more than any sentence shows, and few enough that rounding noise never tells two apart."""


class Phrase(str):
    """It serves wherever a string does. Joining or formatting it gives a plain string, which stays in English."""

    data: dict[str, Any]

    def __new__(cls, data: dict[str, Any]) -> Self:
        phrase = super().__new__(cls, shown(data, "", SOURCE_LANGUAGE))
        phrase.data = data
        return phrase

    def __str__(self) -> Self:
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return Phrase, (self.data,)

    def said_in(self, language: str) -> str:
        return render(self.data["text"], self.data.get("plural"), self.data.get("values", {}), language)


def say(text: str, /, **values: object) -> Phrase:
    """`say("'{cell}' is not a number", cell=cell)`. The template must be a literal, so that it can be collected."""
    return Phrase({"text": text, "values": plain_values(values)} if values else {"text": text})


def say_count(singular: str, plural: str, /, *, n: int, **values: object) -> Phrase:
    return Phrase({"text": singular, "plural": plural, "values": plain_values({"n": n, **values})})


def marked(text: str) -> str:
    """Has a constant collected for translation, where `Words` is to look it up later."""
    return text


marked("; ")  # Some languages put a space before it, as `joined` then does.


def at_line(file: object, line: int) -> Phrase:
    return say("{file}, line {line}", file=file, line=line)


def listed(names: Iterable[object], most: int = 8) -> Phrase:
    """`a, b and 5 more`, without repeats."""
    distinct = list(dict.fromkeys(names))
    if len(distinct) > most:
        return say_count("{items} and {n} more", "{items} and {n} more", n=len(distinct) - most, items=distinct[:most])
    return Phrase({"text": "{items}", "values": {"items": plain(distinct)}})


def joined(parts: Iterable[object], between: str = " ") -> Phrase:
    """What `str.join` does, with each part still translatable."""
    return Phrase({"text": f"{{items:{between}}}", "values": {"items": plain(list(parts))}})


def plain_values(values: dict[str, Any]) -> dict[str, Any]:
    return {name: plain(value) for name, value in values.items()}


def plain(value: object) -> Any:
    """As JSON holds it. Anything else is its `str`, which may be a phrase."""
    if type(value) in (str, int):
        return value
    if type(value) is float and math.isfinite(value):
        return round(value, _DECIMALS) + 0.0
    if isinstance(value, Span):
        return {"low": plain(value.low), "high": plain(value.high)}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    if isinstance(value, Integral):
        return int(value)
    if isinstance(value, Real) and math.isfinite(value):
        return round(float(value), _DECIMALS) + 0.0
    text = str(value)
    return text.data if isinstance(text, Phrase) else text
