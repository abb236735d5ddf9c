"""Reads CSV and its relatives, finding the encoding and the delimiter."""

import csv
import io
import re
from collections.abc import Iterator
from pathlib import Path

from poteau.contracts.errors import InputError
from poteau.inputs.case_names import action_of
from poteau.inputs.text import CODE_PAGES, WESTERN, decode, plain, unicode_encoding
from poteau.language import at_line, say
from poteau.loads.tables import sheet as limits
from poteau.loads.tables.fixed_width import aligned_records
from poteau.loads.tables.keyed_text import is_keyed, keyed_records
from poteau.loads.tables.members import ModelNames
from poteau.loads.tables.sheet import HEADING_DEPTH, Sheet, filled_text_rows, too_many_rows

_LONGEST_CASE = 24
_DELIMITERS = "\t;,|"
_HEADING = re.compile(r"[\s\"']*(n|p|f[xyz]|m[xyz23]|v[yz23]|case?|column|poteau|storey|station)(?![a-z])", re.I)
_ACCENTED_HEADING = re.compile(r"\b(etage|tete|repere|element|superieur|inferieur|krafte|кн|тс|тонн\w*)\b")


def read_delimited(data: bytes, path: Path, model: ModelNames) -> Sheet:
    """The model's names tell one code page from another."""
    code_page = WESTERN if unicode_encoding(data) else _code_page(data, model)
    text = decode(data, str(path), code_page)
    if text.count("\n") > limits.MAX_ROWS:
        raise too_many_rows(str(path))
    delimiter = " " if is_keyed(text) else _delimiter(text)
    if delimiter != " " and text.count(delimiter) > limits.MAX_CELLS:
        raise InputError(say("the file has more than the limit of {most:,} cells", most=limits.MAX_CELLS), str(path))
    spaced = keyed_records if is_keyed(text) else aligned_records
    rows = filled_text_rows(spaced(text) if delimiter == " " else _records(text, delimiter, str(path)))
    return Sheet(path.stem, str(path), rows, delimiter, ends_mid_line=not text.endswith("\n"))


def _code_page(data: bytes, model: ModelNames) -> str:
    cells = {cell for cell in re.split(rb'[,;\t"\r\n]', data[:2_000_000]) if not cell.isascii() and len(cell) < 200}

    def recognised(code_page: str) -> int:
        texts = (cell.decode(code_page, errors="replace") for cell in cells)
        return sum(
            model.has_column(text)
            or model.has_storey(text)
            or bool(_ACCENTED_HEADING.search(plain(text)) or (len(text) < _LONGEST_CASE and action_of(text)))
            for text in texts
        )

    return max(CODE_PAGES, key=recognised)


def _delimiter(text: str) -> str:
    head = text[:200_000]
    if declared := re.match(r'"?sep=(.)', head, re.I):
        return declared[1]
    lines = [line for line in head.split("\n") if line.strip()][:HEADING_DEPTH]

    def score(delimiter: str) -> tuple[int, int]:
        headings = (sum(bool(_HEADING.match(cell)) for cell in line.split(delimiter)) for line in lines)
        return max(headings, default=0), sum(delimiter in line for line in lines)

    best = max(_DELIMITERS, key=score)
    aligned = max((sum(bool(_HEADING.match(word)) for word in re.split(r"\s{2,}", line)) for line in lines), default=0)
    return " " if aligned > max(score(best)[0], 2) and score(best)[0] < 2 else best


def _records(text: str, delimiter: str, name: str) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            if reader.line_num > line and any("\n" in cell and cell.count(delimiter) > 1 for cell in cells):
                raise InputError(say("a quote opens here and takes in the rows below: close it"), at_line(name, line))
            yield line, cells
            line = reader.line_num + 1
    except csv.Error as error:
        raise InputError(
            say("the row cannot be read, perhaps for an open quote: {why}", why=error), at_line(name, line)
        ) from None
