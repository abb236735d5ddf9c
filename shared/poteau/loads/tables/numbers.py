"""Numbers as people write them: decimal commas, grouped thousands and typographic minus signs."""

import math
import re
from collections.abc import Iterable, Sequence
from functools import cached_property

from poteau.language import say

LARGEST_KN = 1e7
"""Beyond any column, in kN or kNm."""
LIKELY_KN = 1e5
"""Beyond the columns of ordinary buildings."""
_LONGEST = 64
_WITH_UNIT = re.compile(r"([^a-zA-Zа-яА-Я]*\d(?:[eE][+-]?\d+)?)\s*([\[(]?[^\W\d_].*)")
_TIDY = str.maketrans("−–‐‑", "----", "'’\u00a0\u202f\u2009")
_FULL_WIDTH = str.maketrans("０１２３４５６７８９．，－＋", "0123456789.,-+")
_SPACED = re.compile(r"[+-]?\d{1,3}( \d{3})+([.,]\d+)?")
_PLAIN = re.compile(r"-?[0-9]++(?:\.(?:[0-9]{4,9}|[0-9]{1,2}))?")
"""Three decimals could be thousands, and more than nine are a program's noise."""
_ALL_PLAIN = re.compile(rf"{_PLAIN.pattern}(?:\0{_PLAIN.pattern})*")
_EITHER = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}")
_FORMS = {
    ".": re.compile(r"[+-]?(\d+\.?\d*|\.\d+|[1-9]\d{0,2}(,\d{3})+(\.\d*)?)([eE][+-]?\d+)?"),
    ",": re.compile(r"[+-]?(\d+,?\d*|,\d+|[1-9]\d{0,2}(\.\d{3})+(,\d*)?)([eE][+-]?\d+)?"),
}


class NumberReader:
    """Reads the numbers of one table. `1,250` is settled by the table's other numbers, or refused."""

    def __init__(self, cells: Iterable[str | float], point_is_usual: bool) -> None:
        self._cells = cells
        self._point_is_usual = point_is_usual

    def read(self, cell: str | float) -> float:
        """Raises ValueError with the cause."""
        if isinstance(cell, str) and len(cell) > _LONGEST:
            raise ValueError(say("'{cell}' is not a number", cell=cell[:40]))
        value = self._parse(_tidy(cell)) if isinstance(cell, str) and not _PLAIN.fullmatch(cell) else float(cell)
        if value is None or not math.isfinite(value):
            raise ValueError(say("'{cell}' is not a number", cell=str(cell)[:40]))
        return value

    def may_be_thousands(self, cell: str | float, largest: float) -> bool:
        """For `1.850`, which was read with decimals only because that is usual. No number is likely past `largest`."""
        if not isinstance(cell, str) or "." not in cell or not _EITHER.fullmatch(_tidy(cell)):
            return False
        return not self._marks_seen and self._largest_if_grouped < largest

    @cached_property
    def _largest_if_grouped(self) -> float:
        return max(abs(_value(text, ",")) for text in self._texts if "." in text and _EITHER.fullmatch(text))

    @cached_property
    def _texts(self) -> set[str]:
        return {_tidy(str(split_number(cell)[0])) for cell in set(self._cells) if isinstance(cell, str)}

    @cached_property
    def _marks_seen(self) -> set[str]:
        """The decimal marks of the numbers that can be read in one way only."""
        fits = ([mark for mark, form in _FORMS.items() if form.fullmatch(text)] for text in self._texts)
        return {marks[0] for marks in fits if len(marks) == 1}

    def _parse(self, text: str) -> float | None:
        if doubtful := _EITHER.fullmatch(text):
            if self._decimal_mark is None:
                mark = doubtful[1]
                raise ValueError(
                    say(
                        "'{text}' could have decimals or thousands: write {text}0 or {whole}",
                        text=text,
                        whole=text.replace(mark, ""),
                    )
                )
            return _value(text, self._decimal_mark)
        return next((_value(text, mark) for mark, form in _FORMS.items() if form.fullmatch(text)), None)

    @cached_property
    def _decimal_mark(self) -> str | None:
        if not self._marks_seen and self._point_is_usual:
            return None if any("," in text and _EITHER.fullmatch(text) for text in self._texts) else "."
        return next(iter(self._marks_seen)) if len(self._marks_seen) == 1 else None


def is_plain(cell: str | float) -> bool:
    """As most numbers are: `float` reads it, and there is no other way to."""
    return not isinstance(cell, str) or _PLAIN.fullmatch(cell) is not None


def plain_numbers(cells: Sequence[str | float]) -> Sequence[float] | None:
    """The values of cells that are all plain text or all numbers, read in one step. Otherwise None."""
    try:
        return list(map(float, cells)) if _ALL_PLAIN.fullmatch("\0".join(cells)) else None  # type: ignore[arg-type]
    except (TypeError, ValueError):
        return None if str in map(type, cells) else cells  # type: ignore[return-value]


def looks_numeric(cell: str | float) -> bool:
    return not isinstance(cell, str) or any(form.fullmatch(_tidy(cell)) for form in _FORMS.values())


def split_number(cell: str | float) -> tuple[str | float, str]:
    """`180 t` as a number and the word after it. Any other cell comes back whole."""
    if isinstance(cell, str) and cell and not cell[-1].isdigit() and (found := _WITH_UNIT.fullmatch(cell[:_LONGEST])):
        return found[1], found[2]
    return cell, ""


def _tidy(text: str) -> str:
    if len(text) > _LONGEST:
        return ""
    if not text.isascii() or "'" in text:
        text = text.translate(_TIDY).translate(_FULL_WIDTH)
    if " " in text:
        text = re.sub(r"^([+-]) ", r"\1", text)
        text = text.replace(" ", "") if _SPACED.fullmatch(text) else text
    return text


def _value(text: str, decimal_mark: str) -> float:
    return float(text.replace(",", "") if decimal_mark == "." else text.replace(".", "").replace(",", "."))
