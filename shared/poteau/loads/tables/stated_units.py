"""The unit of each force in a load table, from wherever its author stated it."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache

from poteau.contracts.finding import Finding
from poteau.findings.kinds import load_tables as kinds
from poteau.inputs.text import plain
from poteau.language import say
from poteau.loads.tables.layout import COLUMN_HEADINGS, Layout
from poteau.loads.tables.members import ModelNames
from poteau.loads.tables.numbers import split_number
from poteau.loads.tables.sheet import Headings, Row, Sheet
from poteau.loads.tables.unit_hints import may_give_unit
from poteau.loads.units import Stated, force_unit, moment_unit, units_in

FOR_PEOPLE = re.compile(
    "(comment(aire)?|note|remark|remarque|observation|description|section|type|length|longueur|hauteur)s?"
)
_MULTIPLIER = re.compile(
    r"(?<![\w.,] )(?<![\w.,])[x×*] ?10+\b|\b10 ?(\^|3\b)|\b1e\d|'000|thousand|millier|tausend|miles de|milhar|migliaia"
    r"|\bтыс|(\b(in|en|em|в|units?:)|[\[(]|单位:) ?10+ ?(kn|кн|dan|kgf?|t)([\])]|\.?$)"
)
_SELDOM_WORDS = (1e-2, 9.80665e-3)
"""daN and kg. In a title, N is as likely the force as the newton."""


class TableUnits:
    """A force takes the unit of its heading, its cell, its cell's format or its row; or else that of the titles."""

    def __init__(self, sheet: Sheet, layout: Layout, asides: Sequence[Row], elsewhere: Sequence[str]) -> None:
        self._sheet, self._layout = sheet, layout
        self.unit_positions = _unit_positions(layout)
        elsewhere_too = self.unit_positions or sheet.formats
        self.sole = {at: force.heading.scale for at, force in layout.forces.items() if not elsewhere_too}
        """The headings' scales, where nothing but a cell's own text can say otherwise."""
        self._titles = [text for row in (*layout.above, *asides) for text in row.texts if text]
        self._titles += elsewhere
        keys, used = Headings(layout.top).keys, layout.used | set(self.unit_positions)
        unread = {at: key for at, key in enumerate(keys) if at not in used and key not in COLUMN_HEADINGS}
        body = layout.body if unread else ()
        cells = dict.fromkeys((at, c) for row in body for at, c in enumerate(row.cells) if at in unread and c)
        texts = [(unread[at], cell) for at, cell in cells if isinstance(cell, str)]
        self._unknown = [cell for key, cell in texts if not FOR_PEOPLE.fullmatch(key)]
        remarks = [cell for key, cell in texts if key.startswith(("comment", "note", "remar"))]
        self._unknown += remarks * (len(remarks) == 1)  # One remark may be about the whole table.
        said = [
            *self._titles,
            *(cell for _, cell in texts),
            *(layout.top.text(at) for at in range(len(keys)) if at not in layout.forces and at not in layout.torsion),
        ]
        said += dict.fromkeys(row.text(layout.case) for row in layout.body)
        self._said = {text: units_in(text) for text in said}
        # The name of a file or a sheet outlives its contents, so it raises a doubt but settles nothing.
        self._name_has_unit = bool(units_in(sheet.name.replace("_", " ")).forces - {1.0})
        self._defaults: dict[bool, tuple[float, Finding | None]] = {}

    def scale(self, row: Row, position: int, model: ModelNames) -> tuple[float, Finding | None]:
        """To kN or kNm, and what must be said of it."""
        heading = self._layout.forces[position].heading
        is_moment = heading.fields[0].endswith("kNm")
        scales = {heading.scale} if heading.scale else set()
        for text in filter(None, self._beside(row, position)):
            if (scale := (moment_unit if is_moment else force_unit)(text)) is None:
                return heading.scale or 1.0, kinds.UNIT_UNKNOWN(text=text, place=self._sheet.place(row))
            scales.add(scale)
        for at in self.unit_positions:
            stated = _units_of(row.text(at))
            scales |= stated.moments if is_moment else stated.forces
            if is_moment and not scales:
                scales = {force for force in stated.forces if force >= 1 or force in _SELDOM_WORDS}
        if len(scales) > 1:
            return max(scales), kinds.UNITS_DISAGREE(place=self._sheet.place(row))
        if scales:
            return scales.pop(), None
        if is_moment not in self._defaults:
            self._defaults[is_moment] = self._default(position, is_moment, model)
        return self._defaults[is_moment]

    def against_titles(self) -> list[Finding]:
        """A template's headings say kN whatever is typed under them."""
        forces = [force.heading for force in self._layout.forces.values()]
        headed = max((h.scale for h in forces if h.scale and h.fields == ("n_kN",)), default=float("inf"))
        larger = (t for t, said in self._said.items() if said.forces and min(said.forces) > headed)
        multiplied = (text for text in self._titles if _MULTIPLIER.search(plain(text)))
        text = next(larger, None) or next(multiplied, None)
        return [kinds.TITLE_DISAGREES(text=text[:80], place=self._sheet.place())] if text else []

    def _beside(self, row: Row, position: int) -> tuple[str, str]:
        return split_number(row.cell(position))[1], self._sheet.formats.get((row.line, position), "")

    def _default(self, position: int, is_moment: bool, model: ModelNames) -> tuple[float, Finding | None]:
        layout, place = self._layout, self._sheet.place()
        headed = {force.heading.scale for force in layout.forces.values()} - {None}
        if headed - {1.0}:
            cause = say(
                "heading '{heading}' has no unit, and the file uses units other than kN: give it in [ ]",
                heading=layout.top.text(position),
            )
            raise self._sheet.error(layout.top, cause)
        beside = {text for row in layout.body for at in layout.forces for text in self._beside(row, at) if text}
        beside |= {row.text(at) for row in layout.body for at in self.unit_positions}
        said = {**self._said, **{text: _units_of(text) for text in sorted(beside)}}
        scales = {scale: text for text, stated in said.items() for scale in stated.moments if is_moment}
        scales = scales or {scale: text for text, stated in said.items() for scale in stated.forces}
        if set(scales) - {1.0}:
            scale = max(scales)
            if len(scales) == 1 and (scale > 1 or (scale in _SELDOM_WORDS and not headed)):
                return scale, kinds.UNITS_FROM_TEXT(text=scales[scale][:80], place=place)
            return max(scale, 1.0), kinds.UNITS_DISAGREE(place=place)
        if scales or (headed and is_moment):
            return 1.0, None if scales else kinds.UNITS_ASSUMED()
        unread = next((text for text in (*self._titles, *self._unknown) if not _is_harmless(text, model)), None)
        unread = self._sheet.name if self._name_has_unit else unread
        if unread or self._sheet.hides_formats:
            what = f"'{unread[:80]}'" if unread else say("the formats of its cells")
            return 1.0, kinds.UNITS_IN_DOUBT(what=what, place=place)
        return 1.0, kinds.UNITS_ASSUMED()


def _unit_positions(layout: Layout) -> list[int]:
    """Where every filled cell is a unit, whatever the heading."""
    fits: dict[int, bool] = {}
    used = layout.used
    widest = max((len(row.cells) for row in layout.body), default=0)
    for row in layout.body if set(range(widest)) - used else ():
        for position, cell in enumerate(row.cells):
            if cell != "" and position not in used and fits.get(position, True):
                fits[position] = isinstance(cell, str) and any(_units_of(cell))
    return [position for position, fit in fits.items() if fit][:8]


@lru_cache(maxsize=256)
def _units_of(cell: str) -> Stated:
    """Of a cell that holds nothing else: `t`, `kN, kNm`."""
    parts = [cell] if force_unit(cell) or moment_unit(cell) else re.findall(r"[^\s,;/&]+", cell)
    if not all(force_unit(part) or moment_unit(part) for part in parts):
        return Stated()
    return Stated(_known(map(force_unit, parts)), _known(map(moment_unit, parts)))


def _known(scales: Iterable[float | None]) -> frozenset[float]:
    return frozenset(scale for scale in scales if scale)


def _is_harmless(text: str, model: ModelNames) -> bool:
    return model.has_storey(text) or model.has_column(text) or not may_give_unit(text)
