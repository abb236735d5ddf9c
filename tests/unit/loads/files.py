"""Columns, and the files that load them."""

import xlsxwriter

from poteau.contracts.column import Column, Placement
from poteau.contracts.section import Rectangle
from poteau.contracts.settings import Settings
from poteau.loads.attach_tables import attach_tables

HEADINGS = "column,case,N [kN],My top [kNm],My bottom [kNm],Mz top [kNm],Mz bottom [kNm]"


def column(step_id=1, name="C1", at=(0, 0, 0), y_axis=(1, 0, 0), **fields):
    defaults = {"global_id": f"0Gid{step_id:018d}", "length": 3000, "section": Rectangle(b=300, h=500)}
    return Column(step_id=step_id, name=name, placement=Placement(origin=at, y_axis=y_axis), **defaults | fields)


def forces(case):
    return case.n_kN, case.my_top_kNm, case.my_bottom_kNm, case.mz_top_kNm, case.mz_bottom_kNm


def as_given(column):
    return tuple(case for case in column.loads if not case.precaution)


def blocking(column):
    return [finding.code for finding in column.findings if finding.blocking]


def write(folder, content, name="loads"):
    """Text or bytes become a CSV; a dict of sheets, each of rows or of |-separated lines, a workbook."""
    if not isinstance(content, dict):
        path = folder / f"{name}.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path
    path = folder / f"{name}.xlsx"
    with xlsxwriter.Workbook(path, {"strings_to_numbers": True}) as book:
        for title, rows in content.items():
            sheet = book.add_worksheet(title)
            for line, row in enumerate(rows):
                sheet.write_row(line, 0, row.split("|") if isinstance(row, str) else row)
    return path


def attach(folder, content, columns=None, **settings):
    loaded, findings = attach_tables(columns or [column()], [write(folder, content)], Settings(**settings))
    return loaded, [finding.message for finding in findings if finding.level != "note"]


def etabs(*rows, **sheets):
    """Rows are story|column|unique name|case|case type|step type|station|P|V2|V3|T|M2|M3."""
    top = [
        "TABLE:  Element Forces - Columns",
        "Story|Column|Unique Name|Output Case|Case Type|Step Type|Station|P|V2|V3|T|M2|M3",
        "||||||m|kN|kN|kN|kN-m|kN-m|kN-m",
    ]
    return {"Element Forces - Columns": [*top, *rows], **sheets}


def stations(case, *points, member="L1|C1|7", kind="Combination", step=""):
    """ETABS rows from (x, P, M2, M3)."""
    return [f"{member}|{case}|{kind}|{step}|{x}|{p}|0|0|0|{m2}|{m3}" for x, p, m2, m3 in points]


def saf(members, results, category="ULS (Ultimate Limit State)"):
    """Members are name: (start, end, LCS, rotation, vector). Results are member|x|N|Vy|Vz|My|Mz, of CO1."""
    nodes = [[f"{name}{end}", *member[end]] for name, member in members.items() for end in (0, 1)]
    return {
        "Model": ["Global coordinate system|Z vertical", "LCS of cross-section|ZYX", "System of units|Metric"],
        "StructuralPointConnection": ["Name|Coordinate X [m]|Coordinate Y [m]|Coordinate Z [m]", *nodes],
        "StructuralCurveMember": [
            "Name|Nodes|Segments|LCS|LCS Rotation [deg]|Coordinate X [m]|Coordinate Y [m]|Coordinate Z [m]",
            *([name, f"{name}0; {name}1", "Line", m[2], m[3], *m[4]] for name, m in members.items()),
        ],
        "StructuralLoadCombination": ["Name|Category", f"CO1|{category}"],
        "ResultInternalForce1D": [
            "Result for|Load case|Load combination|Member|Section at [m]|N [kN]|Vy [kN]|Vz [kN]|My [kNm]|Mz [kNm]",
            *(f"Load combination||CO1|{row}" for row in results),
        ],
    }
