"""Results to make documents of, and readers that share no code with the writers."""

import io
import random
import re

from python_calamine import CalamineWorkbook

from poteau.contracts.results import Results
from poteau.contracts.settings import Settings
from poteau.detailing.detail_stack import detail_stack
from tests.support.cages import random_stack

AWKWARD = ("=1+1", "<b>x</b>", "a@b", "#let x = 1", "%%c", "\\P{x}^J", "<r>x</r>", "柱はしら", "Étage", "a\r\nb\x00c")
ENGLISH = re.compile(
    r".{0,30}(?<![\w.’'\"`-])(?:[Tt]he|of|is|are|with|and|from|for|at|to|not|by|in|its"
    r"|[Cc]olumns?|bars|loads?|turned)(?![\w.’'=-]).{0,30}"
)
"""Common words that French lacks, outside codes and file names, with what stands around them."""
PRINTED = (*AWKWARD[:-1], "a b c")


def changed(results, changes):
    """With updates for some columns, by index."""
    columns = [column.model_copy(update=changes.get(n, {})) for n, column in enumerate(results.columns)]
    return results.model_copy(update={"columns": tuple(columns)})


def random_results(seed, stacks=4, aim="site"):
    """Rings, T sections, cranks, bends and starters."""
    rng = random.Random(seed)
    lifts = [lift for _ in range(stacks) for lift in detail_stack(random_stack(rng), Settings(bars={"aim": aim}))]
    return changed(Results(columns=lifts), {n: {"name": f"C{n}", "step_id": n} for n in range(len(lifts))})


def read_bvbs(content):
    """Each record as its header, its geometry in order, and its private text."""
    *lines, last = content.decode("ascii").split("\r\n")
    assert last == ""
    records = []
    for line in lines:
        found = re.fullmatch(r"(BF2D@H(.*?)@G(.*?)@(?:P([^@]*)@)?C)(\d\d)@", line)
        assert found and len(line) <= 1000, line
        assert (sum(found[1].encode()) + int(found[5])) % 32 == 0
        header = {field[0]: field[1:] for field in found[2].split("@")}
        assert "".join(header) == "jriplnedgsv"
        records.append((header, [(field[0], float(field[1:])) for field in found[3].split("@")], found[4] or ""))
    return records


def bvbs_mass(content):
    return sum(int(header["n"]) * float(header["e"]) for header, _, _ in read_bvbs(content))


def read_workbook(content):
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    return {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}


def table_of(rows, first):
    """The rows under the headings that start with `first`, as far as the blank one."""
    start = next(n for n, row in enumerate(rows) if row[0] == first)
    end = next((n for n in range(start, len(rows)) if not any(rows[n])), len(rows))
    return [dict(zip(rows[start], row, strict=True)) for row in rows[start + 1 : end]]
