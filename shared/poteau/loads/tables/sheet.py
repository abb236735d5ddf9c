"""A grid of cells that knows where it came from."""

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import PurePath
from typing import NamedTuple

from poteau.contracts.errors import InputError
from poteau.inputs.text import LONGEST_TEXT, letters
from poteau.language import at_line, say
from poteau.loads.headings import split_unit
from poteau.loads.tables.numbers import NumberReader, split_number

MAX_FILE_BYTES = 200_000_000
MAX_UNZIPPED_BYTES = 1_000_000_000
MAX_ROWS = 2_000_000
MAX_CELLS = 40_000_000
MAX_HEADINGS = 2000
"""Enough for 280 cases side by side. A heading costs a hundred times as much to read as a number."""
HEADING_DEPTH = 50
"""How many rows of titles may stand above the headings."""

Cell = str | float


class Row(NamedTuple):
    line: int
    cells: Sequence[Cell]

    def cell(self, position: int | None) -> Cell:
        return self.cells[position] if position is not None and position < len(self.cells) else ""

    def text(self, position: int | None) -> str:
        cell = self.cells[position] if position is not None and position < len(self.cells) else ""
        return cell if isinstance(cell, str) else as_text(cell)

    @property
    def texts(self) -> list[str]:
        return [as_text(cell) for cell in self.cells]


@dataclass
class Sheet:
    name: str
    """The worksheet's name, or a text file's stem."""
    file: str
    """As the user gave it."""
    rows: list[Row]
    """Only those that hold something, with their cells trimmed."""
    delimiter: str = ""
    """Empty in a workbook."""
    ends_mid_line: bool = False
    formats: dict[tuple[int, int], str] = field(default_factory=dict)
    """Words that a cell's format prints beside its number, by line and position."""
    hides_formats: bool = False
    """The workbook is of a kind whose formats cannot be read."""
    remarks: list[str] = field(default_factory=list)
    """The workbook's comments and text boxes."""

    def place(self, row: Row | None = None) -> str:
        """With no folder, since results must not depend on where the file was."""
        return self._place(self._file_name, row)

    @cached_property
    def _file_name(self) -> str:
        return PurePath(self.file).name

    def _place(self, file: str, row: Row | None) -> str:
        if self.delimiter:
            return at_line(file, row.line) if row else file
        sheet = in_sheet(file, self.name)
        return say("{sheet}, row {row}", sheet=sheet, row=row.line) if row else sheet

    def error(self, row: Row, cause: str) -> InputError:
        return InputError(cause, self._place(self.file, row))


class Headings:
    """Finds cells by their heading, whatever its case, accents, spacing and unit."""

    def __init__(self, row: Row) -> None:
        self.row = row
        parts = [split_unit(text) for text in row.texts]
        self.keys = [letters(name) for name, _ in parts]
        self.units = [unit for _, unit in parts]
        self._first = {key: position for position, key in reversed(list(enumerate(self.keys)))}

    def find(self, *keys: str) -> int | None:
        return next((self._first[key] for key in keys if key in self._first), None)


class Numbers:
    """The numeric cells of a table."""

    def __init__(self, sheet: Sheet, rows: list[Row], names: dict[int, str]) -> None:
        self._sheet, self._rows, self._names = sheet, rows, names
        self._reader = NumberReader(self, point_is_usual=sheet.delimiter != ";")

    def __iter__(self) -> Iterator[Cell]:
        return (cell for row in self._rows for position, cell in enumerate(row.cells) if position in self._names)

    def may_be_thousands(self, row: Row, position: int, largest: float) -> bool:
        return self._reader.may_be_thousands(split_number(row.cell(position))[0], largest)

    def get(self, row: Row, position: int, *, unit_may_follow: bool = False) -> float:
        cell = split_number(row.cell(position))[0] if unit_may_follow else row.cell(position)
        if cell == "":
            raise self._sheet.error(row, say("{heading} is empty", heading=self._names[position]))
        try:
            return self._reader.read(cell)
        except ValueError as error:
            cause = say("under {heading}, {why}", heading=self._names[position], why=error)
            raise self._sheet.error(row, cause) from None


def position_by_content(rows: Sequence[Row], fits: Callable[[str], bool], taken: Collection[int | None]) -> int | None:
    """The position, not yet taken, at which the most cells fit, if over half of its filled cells do."""
    filled = [(at, text) for row in rows for at, text in enumerate(row.texts) if text and at not in taken]
    counts, fitting = Counter(at for at, _ in filled), Counter(at for at, text in filled if fits(text))
    return next((at for at, count in fitting.most_common() if 2 * count > counts[at]), None)


def in_sheet(file: str, title: str) -> str:
    return say("{file}, sheet '{sheet}'", file=file, sheet=title)


def as_text(cell: Cell) -> str:
    if isinstance(cell, str):
        return cell
    return str(int(cell)) if float(cell).is_integer() else str(cell)


def filled_rows(rows: Iterable[tuple[int, Sequence[object]]]) -> list[Row]:
    tidied = (Row(line, [_tidy(cell) for cell in cells]) for line, cells in rows)
    return [row for row in tidied if row.cells.count("") < len(row.cells)]


def filled_text_rows(rows: Iterable[tuple[int, Sequence[str]]]) -> list[Row]:
    """The same, and far quicker, where every cell is text."""
    filled = []
    for line, given in rows:
        cells = list(map(str.strip, given))
        if size := len("".join(cells)):
            filled.append(Row(line, cells if size <= LONGEST_TEXT else [cell[:LONGEST_TEXT] for cell in cells]))
    return filled


def check_headings(sheet: Sheet) -> None:
    """Refuses a sheet with more cells than any table has, in a row that may hold its headings."""
    for row in sheet.rows[:HEADING_DEPTH]:
        if len(row.cells) - row.cells.count("") > MAX_HEADINGS:
            raise sheet.error(row, say("the row has more than the limit of {most:,} cells", most=MAX_HEADINGS))


def too_many_rows(name: str) -> InputError:
    return InputError(say("the file has more than the limit of {most:,} rows", most=MAX_ROWS), name)


def _tidy(cell: object) -> Cell:
    if type(cell) is float:
        return cell
    return float(cell) if type(cell) is int else str(cell).strip()[:LONGEST_TEXT]
