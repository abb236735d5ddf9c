"""The changes of section, for those who make them in their own CAD model."""

import uuid
from collections.abc import Iterator, Sequence

from poteau.contracts.results import ColumnResult
from poteau.documents.bcf.archive import Topic
from poteau.documents.figures import column_label
from poteau.documents.remedies import alternative, other_ways
from poteau.documents.resizes import moves
from poteau.language import Words


def remedy_lines(column: ColumnResult, stack: Sequence[ColumnResult], words: Words) -> Iterator[str]:
    """`stack` holds the lifts of the column's stack that have remedies."""
    yield from (words("Or keep the section, and take {}.", way) for way in other_ways(column, words))
    changes = [(lift, option) for lift in stack for option in lift.remedies if option.change == "section"]
    if column.remedy and len(changes) > 1:
        yield words("The whole stack, from the top down:")
        for lift, option in changes:
            name = f"- {column_label(lift)} [{lift.global_id}]"
            yield words("{}: {}", name, f"{words(str(lift.section))} → {alternative(option, words)}")


def resize_topic(guid: uuid.UUID, column: ColumnResult, snapshot: bytes, words: Words) -> Topic:
    resize = column.resize
    assert resize
    change = f"{words(str(resize.before))} → {words(str(resize.after))}"
    lines = [words("{}: {}", words("Section"), change), words("{}: {}", "GlobalId", column.global_id)]
    lines += map(words, moves(column))
    title = words("Resize {column}: {change}", column=column_label(column), change=change)
    return Topic(uuid.uuid5(guid, "resize"), "Request", title, [f"section.by-{resize.by}"], lines, [column], snapshot)
