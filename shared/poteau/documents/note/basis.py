"""The note's general chapters: what it rests on, and what it leaves out."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from poteau.codes.ec2.annexes import ANNEXES
from poteau.contracts.control import Control
from poteau.contracts.finding import Finding
from poteau.contracts.results import ColumnResult, Results
from poteau.contracts.settings import Settings
from poteau.contracts.site import Seismic
from poteau.documents.assumptions import common_assumptions, gather_assumptions
from poteau.documents.control import Approved, approval_line
from poteau.documents.figures import distinct, figure
from poteau.documents.note.blocks import Block, Bullets, Heading, Signatures, Table, Text
from poteau.findings.wording import assumptions, message
from poteau.language import Words, marked

CODES = {
    "ec2": marked("Eurocode 2 (EN 1992-1-1), recommended values"),
    "ec2-fr": marked("Eurocode 2 (EN 1992-1-1), French national annex"),
    "ec2-uk": marked("Eurocode 2 (EN 1992-1-1), UK national annex"),
    "ec2-de": marked("Eurocode 2 (EN 1992-1-1), German national annex"),
    "ec2-be": marked("Eurocode 2 (EN 1992-1-1), Belgian national annex"),
    "ec2-es": marked("Eurocode 2 (EN 1992-1-1), Spanish values"),
    "bael": marked("BAEL 91, revised 99"),
    "cba93": marked("CBA 93"),
}
METHODS = {
    "general": marked("General method"),
    "model-column": marked("Model column"),
    "optimal-linear": marked("Optimal linear method"),
    "optimal-linear-professional": marked("Optimal linear method, professional form"),
    "optimal-linear-rapid": marked("Optimal linear method, rapid form"),
    "nominal-stiffness": marked("Nominal stiffness"),
    "nominal-curvature": marked("Nominal curvature"),
    "french-simplified": marked("French simplified formula"),
    "bael": marked("BAEL formula"),
}
SOURCES = {
    "table": marked("Load table or force export"),
    "properties": marked("Poteau_Loads properties of the model"),
    "analysis-model": marked("Results in the model's analysis view"),
    "analysis": marked("Analysis of the building by Poteau"),
    "takedown": marked("Gravity takedown by Poteau (preliminary)"),
}
CONVENTIONS = (
    marked(
        "A column is one lift, from floor to floor. x runs up it, y along side b and z along side h, from the centroid."
    ),
    marked(
        "N is positive in compression. My compresses the +z face and Mz the +y face. "
        "The same sign at both ends means single curvature."
    ),
    marked(
        "Whichever method sizes the steel, the bars chosen are verified by a non-linear second-order analysis of the "
        "column under every ultimate combination, with imperfections and creep."
    ),
    marked(
        "The utilisation is 1 over the factor on the governing combination at which the column fails. It is rounded up."
    ),
    marked("A check gives the least (≥) or greatest (≤) value that its clause requires, and what is provided."),
    marked("Geometry, materials and cover come from the model, unless an assumption says otherwise."),
)
MOST_ASSUMPTIONS = 150
_RULES = {"rpa99": "RPA 99/2003", "rpa2024": "RPA 2024"}


def _seismic_rules(seismic: Seismic) -> str | None:
    if seismic.rpa:
        return f"{_RULES[seismic.rpa]}, zone {seismic.zone}"
    return seismic.ductility_class and f"EN 1998-1, {seismic.ductility_class}"


class Assumptions:
    """Numbers the assumptions, the most widely made first, so that a row can cite them."""

    def __init__(self, columns: list[ColumnResult]) -> None:
        self._total, self._common = len(columns), set(common_assumptions(columns))
        self._ranked = sorted(gather_assumptions(columns).items(), key=lambda entry: -len(entry[1]))
        self._cited: dict[int, list[int]] = defaultdict(list)
        for number, (_, makers) in enumerate(self._ranked, 1):
            for column in makers if len(makers) < len(columns) else ():
                self._cited[id(column)].append(number)

    def own(self, columns: list[ColumnResult]) -> list[Finding]:
        """Word for word, those that not every column makes."""
        return list(
            dict.fromkeys(f for column in columns for f in assumptions(column.findings) if f not in self._common)
        )

    def cite(self, columns: list[ColumnResult]) -> str:
        numbers = sorted({number for column in columns for number in self._cited[id(column)]})
        return " ".join(distinct(str(number) if number <= MOST_ASSUMPTIONS else "+" for number in numbers))

    def blocks(self, words: Words) -> Iterator[Block]:
        rows = [
            (f"H{number}", message(note, words), words("All") if len(makers) == self._total else str(len(makers)))
            for number, (note, makers) in enumerate(self._ranked[:MOST_ASSUMPTIONS], 1)
        ]
        yield Table(("", words("Assumption"), words("Columns")), (1, 15, -1.8), rows) if rows else Text(words("None."))
        if rest := len(self._ranked) - len(rows):
            text = words.count(
                "{n} rarer assumption is marked + in the list of columns, and is given in results.json.",
                "{n} rarer assumptions are marked + in the list of columns, and are given in results.json.",
                n=rest,
            )
            yield Text(text, "quiet")


def basis(results: Results, designed: list[ColumnResult], settings: Settings, words: Words) -> Iterator[Block]:
    def counted(names: Counter[str]) -> str:
        return "; ".join(f"{name} ({count})" for name, count in names.most_common()) or "–"

    seismic, stock = settings.seismic, settings.bars
    rows = [
        (words("Model"), results.model or "–"),
        (words("Design code"), code_name(settings, words)),
        (words("Seismic rules"), _seismic_rules(seismic) or words("None.")),
        (words("Steel sized by"), counted(Counter(method_name(column.method, words) for column in designed))),
        (words("Loads from"), counted(Counter(source_name(column, words) for column in designed))),
        (words("Concrete"), counted(Counter(f"fck = {words(figure(column.fck, 1))} MPa" for column in designed))),
        (words("Steel grade"), counted(Counter(steel_name(column, words) for column in designed))),
        (
            words("Bar stock"),
            words(
                "Ø{}; links Ø{}; up to {} m",
                *map(_sizes, (stock.diameters, stock.link_diameters)),
                figure(stock.stock_length / 1000, 2),
            ),
        ),
    ]
    yield Table((), (1, 3.5), rows)
    yield Text(words("Figures in brackets count columns."), "quiet")
    yield Heading(words("Conventions"), 2)
    yield Bullets([words(text) for text in CONVENTIONS])


def _sizes(diameters: tuple[float, ...]) -> str:
    return ", ".join(f"{diameter:g}" for diameter in diameters)


def code_name(settings: Settings, words: Words) -> str:
    if settings.annex and settings.code == "ec2":
        return words("Eurocode 2 (EN 1992-1-1), with the values of {}", settings.annex.title or words("the settings"))
    if settings.code not in CODES and settings.code in ANNEXES:
        return f"Eurocode 2 (EN 1992-1-1), {ANNEXES[settings.code].title}"
    return words(CODES.get(settings.code, settings.code))


def method_name(method: str | None, words: Words) -> str:
    return words(METHODS[method]) if method in METHODS else method or "–"


def source_name(column: ColumnResult, words: Words) -> str:
    return words(SOURCES[column.load_source]) if column.load_source else "–"


def steel_name(column: ColumnResult, words: Words) -> str:
    return ", ".join(filter(None, (column.steel, f"fyk = {words(figure(column.fyk, 1))} MPa")))


def signatures(control: Control, words: Words) -> Iterator[Block]:
    yield Text(
        words("This note was made by a program. It is not a design until an engineer has checked and signed it.")
    )
    if isinstance(control, Approved):
        yield Text(
            words(
                "{approval}, in Poteau. A later revision withdraws that approval.",
                approval=approval_line(control, words),
            )
        )
    yield Signatures(
        ("", words("Name"), words("Date"), words("Signature")),
        (words("Prepared by"), words("Checked by"), words("Approved by")),
        (control.author or "", control.checker or "", control.approver if isinstance(control, Approved) else ""),
    )
