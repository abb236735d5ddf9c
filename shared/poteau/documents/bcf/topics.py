"""The topics: one for each code that several columns share, and one for each column that did not pass."""

import uuid
from collections import Counter
from collections.abc import Iterator

from poteau.contracts.cage import describe_bars
from poteau.contracts.control import NO_CONTROL, Control
from poteau.contracts.results import ColumnResult, Results
from poteau.documents.bcf.archive import Topic, archive_of
from poteau.documents.bcf.changes import remedy_lines, resize_topic
from poteau.documents.bcf.snapshots import Snapshots
from poteau.documents.causes import Cause, blocking_codes, causes, extent
from poteau.documents.figures import PRELIMINARY, column_label, figure, plain, share, some, verdict
from poteau.documents.remedies import cure, remedy, stacks_to_change
from poteau.documents.resizes import modelled
from poteau.documents.revisions.pair_columns import place
from poteau.documents.schedule import ordered_columns
from poteau.findings.wording import assumptions, message, reason
from poteau.language import Words

MOST_MARKED = 1000
"""Topics whose snapshot picks out their column. The others show its storey."""
_NAMESPACE = uuid.UUID("6f0c5c0e-3b0b-5d53-9a55-7c1d0a6e2b41")
_MOST_STATEMENTS, _MOST_NAMES = 20, 12


def issues_bcf(results: Results, language: str = "en", control: Control = NO_CONTROL) -> bytes:
    return archive_of(_topics(results, Words(language)), results.model, control)


def _topics(results: Results, words: Words) -> Iterator[Topic]:
    """The blocking codes, then their columns in the same order, the new sections, and last what engineers accepted."""
    columns = [column.model_copy() for column in ordered_columns(results)]  # A caller may list one twice.
    guids = {id(column): guid for guid, column in zip(topic_ids(columns), columns, strict=True)}
    snapshots, found = Snapshots(columns), causes(columns, results.findings)
    blocking = [cause for cause in found if cause.blocking]
    # A code that one column alone has is told by that column's topic, and sentences with no code have no one cause.
    shared = {cause.code: cause for cause in blocking if len(cause.columns) != 1 and cause.kind.text}
    for cause in shared.values():
        related = [guids[id(column)] for column in cause.columns]
        yield _of_cause(cause, snapshots, words)._replace(related=related)
    rank = {cause.code: number for number, cause in enumerate(blocking)}
    troubled = [column for column in columns if column.status in ("fail", "unchecked")]
    troubled.sort(key=lambda c: (c.status != "fail", min((rank[code] for code in blocking_codes(c)), default=0)))
    stacks = stacks_to_change(columns)
    for index, column in enumerate(troubled):
        codes = blocking_codes(column)
        yield Topic(
            guids[id(column)],
            "Error" if column.status == "fail" else "Warning",
            words("{}: {}", words(verdict(column)), column_label(column)),
            [*codes, *[words("PRELIMINARY")] * column.preliminary],
            list(_description(column, stacks.get(column.stack, []), words)),
            [column],
            snapshots.of([column], marked=index < MOST_MARKED),
            [_cause_id(shared[code]) for code in codes if code in shared],
        )
    resized = (column for column in columns if modelled(column) and not column.lift)
    for index, column in enumerate(resized, len(troubled)):
        yield resize_topic(guids[id(column)], column, snapshots.of([column], marked=index < MOST_MARKED), words)
    for cause in (cause for cause in found if cause.accepted):
        yield _of_cause(cause, snapshots, words)._replace(kind="Info", status="Closed")


def _cause_id(cause: Cause[ColumnResult]) -> uuid.UUID:
    return uuid.uuid5(_NAMESPACE, f"{cause.code} {cause.first.level}")


def _of_cause(cause: Cause[ColumnResult], snapshots: Snapshots, words: Words) -> Topic:
    title = f"{words(cause.kind.cause)} – {extent(cause, words)}"
    lines = [words("{}: {}", words("Code"), cause.code)]
    if not cause.accepted:
        lines.append(words("Remedy: {}", cure(cause.kind, words)))
    for finding, columns in cause.statements[:_MOST_STATEMENTS]:
        names = some(list(map(column_label, columns)), _MOST_NAMES, words)
        lines.append("- " + (words("{}: {}", names, message(finding, words)) if names else message(finding, words)))
    if rest := len(cause.statements[_MOST_STATEMENTS:]):
        lines.append(words.count("… and {n} more, in results.json", "… and {n} more, in results.json", n=rest))
    return Topic(
        _cause_id(cause),
        "Error" if cause.fails else "Warning",
        words("{}: {}", words("Accepted"), title) if cause.accepted else title,
        [cause.code],
        lines,
        cause.columns,
        snapshots.of(cause.columns) if cause.columns else b"",
    )


def topic_ids(columns: list[ColumnResult]) -> Iterator[uuid.UUID]:
    """From the GlobalId and the lift, so that they outlast a revision. From the place too, where those repeat."""
    uses = Counter((column.global_id, column.lift) for column in columns)
    seen: Counter[str] = Counter()
    for column in columns:
        key = f"{column.global_id} {column.lift}"
        if uses[column.global_id, column.lift] > 1 or not column.global_id:
            key += f" {place(column) or column_label(column)}"
        seen[key] += 1
        yield uuid.uuid5(_NAMESPACE, plain(f"{key} {seen[key]}"))


def _description(column: ColumnResult, stack: list[ColumnResult], words: Words) -> Iterator[str]:
    yield reason(column.findings, words)
    yield words("Remedy: {}", remedy(column, words))
    yield from remedy_lines(column, stack, words)
    if column.preliminary:
        yield words(PRELIMINARY)
    facts = (
        (words("Code"), ", ".join(blocking_codes(column))),
        ("GlobalId", column.global_id),
        (words("Section"), column.section and words(str(column.section))),
        (words("Length"), column.length and f"{figure(column.length)} mm"),
        (words("Main bars"), not column.withheld and describe_bars(column.bars)),
        (words("Utilisation"), column.utilisation and share(column.utilisation)),
    )
    yield from (words("{}: {}", name, value) for name, value in facts if value)
    if column.assumptions:
        yield from (words("Assumptions"), *(f"- {message(f, words)}" for f in assumptions(column.findings)))
