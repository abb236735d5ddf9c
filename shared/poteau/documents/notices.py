"""What a reader must know before anything else, whichever document is opened."""

from collections import Counter
from collections.abc import Iterable

from poteau.contracts.results import ColumnResult, Results
from poteau.documents.assumptions import owed
from poteau.documents.cage_types import is_issued
from poteau.documents.resizes import modelled
from poteau.findings.wording import acceptance, is_accepted, kind_of, message
from poteau.language import Phrase, Words, say_count


def notices(results: Results, words: Words) -> list[str]:
    """Why the bars that are shown are not the whole job. Empty when they are."""
    columns = [column for column in results.columns if column.status != "skipped"]
    if not columns:
        return [words("No concrete column was found.")]
    counts = Counter("withheld" if column.withheld else column.status for column in columns)
    found = (
        preliminary_notice(sum(column.preliminary for column in columns)),
        say_count(
            "{n} column fails, and has no bars scheduled.",
            "{n} columns fail, and have no bars scheduled.",
            n=counts["fail"],
        ),
        say_count(
            "{n} column has its pass withheld by a finding, and has no bars scheduled.",
            "{n} columns have their pass withheld by a finding, and have no bars scheduled.",
            n=counts["withheld"],
        ),
        say_count(
            "{n} column could not be checked, and has no bars scheduled.",
            "{n} columns could not be checked, and have no bars scheduled.",
            n=counts["unchecked"],
        ),
        say_count(
            "{n} column passes with bars drawn by others, which are not scheduled.",
            "{n} columns pass with bars drawn by others, which are not scheduled.",
            n=sum(column.as_drawn and column.status == "pass" for column in columns),
        ),
        say_count(
            "{n} column is designed with another section than in the uploaded model. Change the model to match.",
            "{n} columns are designed with other sections than in the uploaded model. Change the model to match.",
            n=sum(modelled(column) is not None for column in columns),
        ),
        say_count(
            "{n} column has parts that are not detailed: read its notes before ordering.",
            "{n} columns have parts that are not detailed: read their notes before ordering.",
            n=sum(is_issued(column) and bool(owed(column)) for column in columns),
        ),
    )
    standing = [message(finding, words) for finding in results.findings if finding.blocking]
    return [
        *(words(notice) for notice in found if notice.data["values"]["n"]),
        *standing[:1],
        *acceptances(columns, words),
    ]


def preliminary_notice(columns: int) -> Phrase:
    return say_count(
        "PRELIMINARY: the loads of {n} column are incomplete. Not for construction.",
        "PRELIMINARY: the loads of {n} columns are incomplete. Not for construction.",
        n=columns,
    )


def acceptances(columns: Iterable[ColumnResult], words: Words) -> list[str]:
    """Who accepted what, and on how many columns."""
    records = Counter(
        record
        for column in columns
        for record in dict.fromkeys(
            (words(kind_of(finding).cause), finding.code, words(acceptance(finding.values)))
            for finding in filter(is_accepted, column.findings)
        )
    )
    return [
        words.count(
            "{cause} ({code}), on {n} column. {record}",
            "{cause} ({code}), on {n} columns. {record}",
            n=count,
            cause=cause,
            code=code,
            record=record,
        )
        for (cause, code, record), count in records.items()
    ]
