"""A check's results at a glance."""

from collections import Counter, defaultdict

from rich.table import Table
from rich.text import Text

from poteau.contracts.cage import describe_bars, steel_area
from poteau.contracts.results import ColumnResult, Results
from poteau.documents.figures import share
from poteau.documents.notices import preliminary_notice
from poteau.language import Words
from poteau_cli.cause_summary import print_causes
from poteau_cli.remedy_summary import print_remedies
from poteau_cli.tables import SIGN_OFF, STYLES, new_table, plain_console
from poteau_cli.terminal import spoken

_MOST_ROWS = 20


def print_summary(results: Results, footer: str) -> None:
    print_results(results)
    print_footer(footer)


def print_results(results: Results) -> None:
    console, words = plain_console(), spoken()
    concrete = [column for column in results.columns if column.status != "skipped"]
    if concrete:
        console.print(_by_storey(concrete, words))
    if compared := [column for column in concrete if column.comparison]:
        console.print("", _comparison(compared, words))
    print_causes(console, results, words)
    print_remedies(console, results, words)
    console.print(_verdict(results, words))
    if preliminary := sum(column.preliminary for column in concrete):
        console.print(words(preliminary_notice(preliminary)), style="yellow", soft_wrap=True)


def print_footer(footer: str) -> None:
    words = spoken()
    plain_console().print(f"{words(footer)}. {words(SIGN_OFF)}", soft_wrap=True)


def _by_storey(columns: list[ColumnResult], words: Words) -> Table:
    storeys: dict[str, list[ColumnResult]] = defaultdict(list)
    for column in sorted(columns, key=lambda column: -column.placement.origin[2] if column.placement else 0):
        storeys[column.storey or words("(no storey)")].append(column)
    figures = (words("Pass"), words("Fail"), words("Unchecked"), words("Steel kg"), words("Highest use"))
    table = new_table(words("Storey"), *(f">{heading}" for heading in figures), words("Heaviest cage"))
    rows = list(storeys.items())
    if len(rows) > _MOST_ROWS:
        rest = [column for _, members in rows[_MOST_ROWS - 1 :] for column in members]
        rows[_MOST_ROWS - 1 :] = [(words("{count} lower storeys", count=len(rows) - _MOST_ROWS + 1), rest)]
    for storey, members in rows:
        counts = Counter(column.status for column in members)
        heaviest = max((c for c in members if c.status == "pass"), key=lambda c: steel_area(c.bars), default=None)
        highest = max((column.utilisation or 0 for column in members), default=0)
        table.add_row(
            Text(storey),
            *(Text(str(counts[s] or "·"), STYLES[s] if counts[s] else "dim") for s in ("pass", "fail", "unchecked")),
            words.number(sum(column.steel_kg or 0 for column in members), ",.0f"),
            words(share(highest)) if highest else "·",
            words("{bars} in {section}", bars=describe_bars(heaviest.bars), section=heaviest.section)
            if heaviest
            else "·",
        )
    return table


def _comparison(columns: list[ColumnResult], words: Words) -> Table:
    table = new_table(words("Method"), ">" + words("Applies to"), ">" + words("Steel against the general method"))
    areas = [column.comparison or {} for column in columns]
    for method in dict.fromkeys(method for area in areas for method in area):
        pairs = [(own, general) for area in areas if (own := area.get(method)) and (general := area.get("general"))]
        ratio = words.number(sum(own for own, _ in pairs) / sum(g for _, g in pairs), ".2f") if pairs else "·"
        table.add_row(method, words("{part} of {whole}", part=len(pairs), whole=len(columns)), ratio)
    return table


def _verdict(results: Results, words: Words) -> Text:
    counts = Counter(column.status for column in results.columns)
    said = {
        "pass": words.count("{n} pass", "{n} pass", n=counts["pass"]),
        "fail": words.count("{n} fail", "{n} fail", n=counts["fail"]),
        "unchecked": words.count("{n} unchecked", "{n} unchecked", n=counts["unchecked"]),
        "skipped": words.count("{n} skipped", "{n} skipped", n=counts["skipped"]),
    }
    if withheld := sum(column.withheld for column in results.columns):
        said["unchecked"] += words.count(" ({n} pass withheld)", " ({n} passes withheld)", n=withheld)
    line = Text("\n" if counts.total() > counts["skipped"] else f"\n{words('No concrete column was found.')} ", "bold")
    line.append(Text(", ").join(Text(said[s], style) for s, style in STYLES.items() if counts[s]))
    if steel := sum(column.steel_kg or 0 for column in results.columns):
        line.append(words("; {mass:,.0f} kg of steel", mass=steel))
    return line
