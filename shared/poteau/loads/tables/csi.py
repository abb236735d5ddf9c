"""Frame forces from ETABS and SAP2000.

Local axes 1, 2, 3 are x, y, z. P is positive in tension; M2 compresses the +3 face and M3 the +2 face.
"""

import re
from functools import cache

from poteau.contracts.actions import CaseKind
from poteau.inputs.case_meaning import Case, combination, of_type
from poteau.inputs.case_sums import Term
from poteau.inputs.text import letters, plain, same_text
from poteau.language import say
from poteau.loads.tables.csi_frames import frames_of
from poteau.loads.tables.csi_tables import CASE, Block
from poteau.loads.tables.exports import StationReader
from poteau.loads.tables.members import Member, Table

_DEEPEST = 5
_PATTERN_TYPES: dict[str, CaseKind] = {
    "dead": "G",
    "live": "Q",
    "snow": "S",
    "wind": "W",
    "seismic": "E",
    "quake": "E",
}


def read_csi(own: list[Block], every: list[Block]) -> Table | None:
    """From one file's tables. Those that it lacks are taken from `every`, which holds the other files' too."""
    if not (forces := [block for block in own if block.has_forces]):
        return None
    # Design Forces repeat those of the analysis, less any reduction of the imposed load.
    forces = [block for block in forces if not block.is_of_design] or forces
    titles = {block.title for block in own}
    blocks = [*own, *(block for block in every if block.title not in titles)]
    members: dict[tuple[str, str, str], Member] = {}
    cases = _CaseBook(blocks)
    for block in forces:
        _read_forces(block, cases, members)
    frames = {same_text(name): frame for name, frame in frames_of(blocks).items()}
    for (label, _, unique), member in members.items():
        if frame := frames.get(unique or label):
            member.axis, member.aliases = frame.axis, member.aliases + frame.ids
    return Table(list(members.values()), "ETABS" if "column" in forces[0].headings.keys else "SAP2000")


def _read_forces(block: Block, cases: "_CaseBook", members: dict[tuple[str, str, str], Member]) -> None:
    find, sheet = block.headings.find, block.sheet
    signs = (("P", -1), ("M2", 1), ("M3", 1), ("V2", -1), ("V3", -1), ("Station", 1))
    sources = [(name, find(name.lower()), sign) for name, sign in signs]
    stations = StationReader(sheet, block.headings.row, block.rows, sources, block.units)
    identity = find("column", "frame"), find("story"), find("uniquename")
    result = find(*CASE), find("casetype"), find("steptype"), find("stepnumber", "stepnum")
    case_of, usual_type = cache(cases.case), "Combination" if block.is_of_design else ""
    for row in block.rows:
        if row.cells.count("") == len(row.cells) - 1 and row.text(result[0]) == "" and len(row.text(0)) > 8:
            continue  # A closing line, such as END TABLE DATA.
        label, storey, unique = map(row.text, identity)
        key = same_text(label), same_text(storey), same_text(unique)
        if not label or not row.text(result[0]):
            raise sheet.error(row, say("the row names no member or no case"))
        if key not in members:
            members[key] = Member(sheet.place(row), label, storey, (unique,) if unique else (), storey_is_above=True)
        name, case_type, *step = map(row.text, result)
        case, bound = case_of(name, case_type or usual_type, *step)
        if case:
            members[key].add(case, stations.read(row), bound)


class _CaseBook:
    """Tells what each output case is, from the tables of definitions when the workbook has them."""

    def __init__(self, blocks: list[Block]) -> None:
        self._flattened = cache(self._flatten)
        self._spectra = {
            block.texts(row, *CASE)
            for block in blocks
            for row in (block.rows if block.has_forces else ())
            if "RespSpec" in block.texts(row, "casetype")
        }
        self._spellings: dict[str, str] = {}
        self._patterns: dict[str, CaseKind | None] = {}
        self._loads: dict[str, list[tuple[float, str]]] = {}
        self._combinations: dict[str, list[tuple[float, str]]] = {}
        for block in blocks:
            if block.title.startswith("loadpattern"):
                for row in block.rows:
                    kind = plain(block.texts(row, "type", "designtype"))
                    found = next((value for word, value in _PATTERN_TYPES.items() if word in kind), None)
                    self._patterns[block.texts(row, "name", "loadpat")] = found
            elif "linearstatic" in block.title or block.title.startswith("casestatic1"):
                self._loads |= self._terms(block)
            elif block.title.startswith(("loadcombination", "combinationdef")):
                self._combinations |= self._terms(block)

    @staticmethod
    def _terms(block: Block) -> dict[str, list[tuple[float, str]]]:
        terms: dict[str, list[tuple[float, str]]] = {}
        name = ""
        for row in block.rows:
            name = block.texts(row, "name", "comboname", "case") or name
            factor = block.number(row, "sf", "scalefactor", "loadsf")
            if factor is not None:
                terms.setdefault(name, []).append((factor, block.texts(row, "loadname", "casename", *CASE)))
        return terms

    def case(self, name: str, case_type: str, step_type: str, step: str) -> tuple[Case | None, str]:
        """The case and which bound the row gives. No case for a mode shape, whose forces have no scale."""
        case_type, bound = letters(case_type), letters(step_type)[:3]
        if suffix := None if step_type else re.fullmatch(r"(.+) (max|min)", name, re.I):
            name, bound = suffix[1], suffix[2].lower()
        is_mode = case_type.startswith(("linmod", "linbuck", "modal", "buckling")) and "hist" not in case_type
        if is_mode or bound == "mod" or (not case_type and re.fullmatch(r"modal( \d+)?", plain(name))):
            return None, ""
        bound = bound if bound in ("max", "min") else ""
        name = self._spellings.setdefault(same_text(name), name)
        case = Case(name, None, form="envelope" if bound else "concurrent", step="" if bound else step)
        if "respspec" in case_type or (not case_type and bound and self._simple(name).kind == "E"):
            return case._replace(kind="E", form="spectrum"), ""
        if case_type.startswith("comb") or name in self._combinations or self._is_mixed(name):
            found = combination(name, self._flattened(name, 0))
        elif not case_type and plain(name).startswith(("comb", "env")):
            found = combination(name)
        else:
            found = self._simple(name)
        return found._replace(form=case.form, step=case.step), bound

    def _is_mixed(self, name: str) -> bool:
        return len({self._simple(load).kind for _, load in self._loads.get(name, ())}) > 1

    def _flatten(self, name: str, depth: int) -> list[Term]:
        """A combination may hold others. Each case comes once, with its largest factor."""
        parts = self._combinations.get(name) or (self._loads[name] if self._is_mixed(name) else [])
        terms: dict[str, Term] = {}
        for own, part in parts:
            nested = part in self._combinations and depth < _DEEPEST
            for term in self._flattened(part, depth + 1) if nested else [Term(1.0, part, self._simple(part).kind)]:
                factor = round(abs(own) * term.factor, 4)
                if factor > (terms[term.name].factor if term.name in terms else 0):
                    terms[term.name] = term._replace(factor=factor)
        return list(terms.values())

    def _simple(self, name: str) -> Case:
        kinds = {self._patterns.get(load) for _, load in self._loads.get(name, [(1.0, name)])}
        return of_type(name, "E" if name in self._spectra else kinds.pop() if len(kinds) == 1 else None)
