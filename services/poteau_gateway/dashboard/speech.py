"""The dashboard's words and figures, in the reader's language."""

import math
import tomllib
from functools import cache
from pathlib import Path
from typing import Any, get_args

from poteau.codes.ec2.annexes import ANNEXES
from poteau.contracts.checks import Failure
from poteau.contracts.finding import Finding
from poteau.contracts.settings import Code
from poteau.findings.wording import message
from poteau.language import Words
from poteau.language.catalogue import catalogue
from poteau.language.released.translation import translate

_THIN = "\u202f"


@cache
def source_texts() -> dict[str, dict[str, Any]]:
    """In English, by table and then by key. A list holds a singular and a plural."""
    return tomllib.loads((Path(__file__).parent / "texts" / "en.toml").read_text(encoding="utf-8"))


@cache
def texts(language: str) -> dict[str, dict[str, Any]]:
    """The same in a language. A list is left in English, since its form is chosen only once `n` is known."""
    translated = catalogue(language).pgettext
    return {
        table: {key: translated(f"{table}.{key}", text) if isinstance(text, str) else text for key, text in own.items()}
        for table, own in source_texts().items()
    }


class Speech:
    def __init__(self, language: str) -> None:
        self.language, self.texts, self.words = language, texts(language), Words(language)

    def __call__(self, key: str, n: int | None = None, **values: object) -> str:
        """The text at `table.key`. `n` fills its `{n}`, and chooses between singular and plural."""
        table, _, name = key.partition(".")
        text = self.texts[table][name]
        if isinstance(text, list):
            text = catalogue(self.language).npgettext(key, text[0], text[1], n or 0)
        return text.format(n=self.number(n), **values)

    def name(self, table: str, key: str) -> str:
        """What a method, a field or the like is called. One that has no wording keeps its key."""
        return (self.codes if table == "code" else self.texts[table]).get(key, key)

    @property
    def codes(self) -> dict[str, str]:
        """What each design code is called. A national annex that has no wording here goes by its own title."""
        titles = {code: annex.title for code, annex in ANNEXES.items()}
        return {code: self.texts["code"].get(code) or self.said(titles.get(code)) or code for code in get_args(Code)}

    def said(self, text: Finding | str | None) -> str:
        """A finding or a phrase that the library made."""
        return message(text, self.words) if isinstance(text, Finding) else self.words(text or "")

    def failure(self, error: Failure) -> str:
        """Release 0.1 stored the sentence alone."""
        said = self.words(error.phrase("message"))
        return translate(said, self.language) if error.wording is None and said == error.message else said

    def number(self, value: float | None, digits: int = 0, *, signed: bool = False) -> str:
        if value is None:
            return "–"
        rounded = round(value, digits) + 0.0
        return self.words.number(rounded, f"{'+' if signed and rounded else ''},.{digits}f").replace("-", "−")

    def figure(self, value: float | None) -> str:
        """To four significant digits, or to the unit, with no idle zeros."""
        if not value:
            return self.number(value)
        digits = min(4, max(0, 3 - math.floor(math.log10(abs(value)))))
        text = self.number(value, digits)
        return text.rstrip("0").rstrip(".,") if digits else text

    def percent(self, share: float | None) -> str:
        """Rounded up, so that a column that is overloaded never shows 100 %."""
        if share is None:
            return "–"
        return f">{_THIN}999{_THIN}%" if share > 9.99 else f"{math.ceil(round(share * 100, 6))}{_THIN}%"

    def mass(self, kg: float | None, *, signed: bool = False) -> str:
        if kg is None:
            return "–"
        if abs(kg) < 1000:
            return f"{self.number(kg, signed=signed)}\u00a0kg"
        return f"{self.number(kg / 1000, 2, signed=signed)}\u00a0t"

    def size(self, count: int) -> str:
        if count < 1e6:
            return self("common.kilobytes", size=self.number(max(1, count / 1e3)))
        return self("common.megabytes", size=self.number(count / 1e6, 1))
