"""The one place where users' files become text."""

import codecs
import re
import unicodedata
from functools import lru_cache
from pathlib import Path

from poteau.contracts.errors import InputError
from poteau.language import say

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
LONGEST_TEXT = 1000
"""Kept of a name or a cell. Unicode's normal forms take quadratic time on hostile text."""
WESTERN = "cp1252"
CODE_PAGES = (WESTERN, "cp1250", "cp1251", "cp1253", "cp1254", "cp1256", "cp850", "mac_roman", "gb18030", "cp932")
_INVISIBLE = re.compile("[\u200b\u200e\u200f\u2060\ufeff\xad]")
_TYPOGRAPHY = str.maketrans("‐‑‒–—−’‘“”", "------''\"\"")


def read_bytes(path: Path, limit: int) -> bytes:
    try:
        if path.stat().st_size > limit:
            raise too_large(str(path), limit)
        with path.open("rb") as file:
            return file.read(limit + 1)
    except FileNotFoundError:
        raise InputError(say("the file does not exist"), str(path)) from None
    except OSError as error:
        raise InputError(say("the file cannot be read: {why}", why=error.strerror), str(path)) from None


def too_large(name: str, limit: int) -> InputError:
    return InputError(say("the file is larger than the limit of {size:g} MB", size=limit / 1e6), name)


def unicode_encoding(data: bytes) -> str | None:
    """The encoding that the bytes show, or None for a code page, which they cannot."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:2000]
    if head.count(0) > len(head) / 4:
        return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        # A line pasted in from a Windows file does not make the rest any less UTF-8.
        text = data.decode("utf-8", errors="replace")
        stray = text.count("\ufffd")
        return "utf-8" if len(text) - len(text.encode("ascii", errors="ignore")) > 3 * stray else None
    return "utf-8"


def decode(data: bytes, name: str, code_page: str = WESTERN) -> str:
    """Text with `\\n` line ends. `code_page` serves when the file is not Unicode."""
    encoding = unicode_encoding(data)
    try:
        if encoding == "utf-8" and data.isascii():
            text = data.decode()
        elif encoding in ("utf-8", "utf-8-sig"):
            text = re.sub("[\udc80-\udcff]", _stray_byte, data.decode(encoding, errors="surrogateescape"))
        else:
            text = data.decode(encoding) if encoding else data.decode(code_page, errors="replace")
    except UnicodeDecodeError as error:
        cause = say("the file is cut short or damaged: byte {at} is not {encoding}", at=error.start, encoding=encoding)
        raise InputError(cause, name) from None
    text = text.rstrip("\0\x1a")
    if "\0" in text:
        raise InputError(say("this is not a text file"), name)
    text = text if text.isascii() else _INVISIBLE.sub("", text)
    if "\r\r" in text:
        return re.sub(r"\r++\n?", _line_ends, text)
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _line_ends(match: re.Match[str]) -> str:
    return "\n" if match[0].endswith("\n") else "\n" * len(match[0])


def _stray_byte(match: re.Match[str]) -> str:
    return bytes([ord(match[0]) - 0xDC00]).decode(WESTERN, errors="replace")


@lru_cache(maxsize=65536)
def same_text(text: str) -> str:
    """A name without what typing and saving change: case, spacing, and kinds of dash and quote."""
    if not (text := text[:LONGEST_TEXT]).isascii():
        text = unicodedata.normalize("NFKC", _INVISIBLE.sub("", text)).translate(_TYPOGRAPHY)
    return " ".join(text.casefold().split())


@lru_cache(maxsize=4096)
def plain(text: str) -> str:
    """The same, without accents either: for keywords."""
    if (text := same_text(text)).isascii():
        return text
    return "".join(c for c in unicodedata.normalize("NFD", text) if not unicodedata.combining(c))


def letters(text: str) -> str:
    """Only the letters and digits of a keyword."""
    return re.sub(r"[\W_]+", "", plain(text))
