"""Exports as the programs lay them out, and members that are not what their names say."""

import math
import random

import pytest

from poteau.contracts.errors import InputError
from poteau.loads.attach_tables import attach_tables
from tests.unit.loads.files import as_given, attach, blocking, column, etabs, forces, saf, stations, write

RFEM6 = """\
{member};{node};{location};;{forces} [kN];;;{moments} [kNm];;;
;No.;x [m];;N;V_y / V_u;V_z / V_v;M_T;M_y / M_u;M_z / M_v;Section
7;1;0.000;;-809.00;0.00;10.00;0.00;0.00;0.00;R 300/300
7;2;3.000;;-800.00;0.00;10.00;0.00;30.00;0.00;R 300/300
{extremes};2;3.000;N;-800.00;0.00;10.00;0.00;30.00;0.00;R 300/300
7;1;0.000;N;-809.00;0.00;10.00;0.00;0.00;0.00;R 300/300
{total};;;;-800.00;0.00;10.00;0.00;30.00;0.00;R 300/300
7;;;;-809.00;0.00;10.00;0.00;0.00;0.00;R 300/300
;{total} max/min;;;;;;;;;
7;2;3.000;N;-800.00;0.00;10.00;0.00;30.00;0.00;
{total};;;;-800.00;0.00;10.00;0.00;30.00;0.00;
max/min;;;;-809.00;0.00;10.00;0.00;0.00;0.00;
"""
WORDS = ("member", "node", "location", "forces", "moments", "extremes", "total")


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("CO1 ! Members ! Internal Forces", "Member No.|Node|Location|Forces|Moments|Extremes|Total"),
        ("LK3 ! Stäbe ! Schnittgrößen", "Stab Nr.|Knoten|Stelle|Kräfte|Momente|Extremwerte|Gesamt"),
        ("CO2_Стержни", "Стержень №|Узел|Место|Силы|Моменты|Экстремумы|Всего"),
    ],
)
def test_rfem_6(tmp_path, name, words):
    path = write(tmp_path, RFEM6.format(**dict(zip(WORDS, words.split("|"), strict=True))), name)
    (loaded,), _ = attach_tables([column(tag="7")], [path])
    assert ([forces(case) for case in as_given(loaded)], blocking(loaded)) == ([(809, -30, 0, 0, 0)], [])


def test_an_rfem_row_with_no_location_must_repeat_the_others(tmp_path):
    text = RFEM6.format(**dict.fromkeys(WORDS, "Member")).replace("7;;;;-809", "7;;;;-2809")
    with pytest.raises(InputError, match=r"line 8.*is empty"):
        attach_tables([column(tag="7")], [write(tmp_path, text, "CO1")])


@pytest.mark.parametrize(
    ("key", "mark", "rest", "unit"),
    [
        ("Pręt/Węzeł/Przypadek", "K", "Nazwa;Kondygnacja", "kN"),
        ("Stab/Knoten/Fall", "K", "Name;Geschoss", "kN"),
        ("Стержень/Узел/Нагружение", "К", "Имя;Этаж", "кН"),
    ],
)
def test_robot_in_any_language_with_names_and_storeys(tmp_path, key, mark, rest, unit):
    moment = unit + ("m" if unit.isascii() else "м")
    rows = [f"{31 + z}/ {z + end}/ 9 ({mark});{900 - 450 * z};10;0;P7;L{z}" for z in (0, 1) for end in (1, 2)]
    text = "\n".join([f"{key};FX ({unit});MY ({moment});MZ ({moment});{rest}", *rows])
    loaded, _ = attach(tmp_path, text.encode("utf-16"), [column(z, "P7", storey=f"L{z}") for z in (0, 1)])
    assert [[(case.kind, case.n_kN) for case in as_given(c)] for c in loaded] == [[("ULS", 900)], [("ULS", 450)]]


def test_sap2000_text_in_two_parts(tmp_path):
    def table(part, *rows):
        lines = ("".join(cell.rjust(12) for cell in row.split("|")) for row in rows)
        return f"Table:  Element Forces - Frames, Part {part} of 2\n\n" + "\n".join(lines) + "\n\n"

    text = "SAP2000 v20, Tower\n\n" + table(
        1,
        "Frame|Station|OutputCase|CaseType|StepType|P",
        "|m||||KN",
        *(f"7|{x}|ULS 1|Combination||-900.000" for x in ("0.00000", "3.00000")),
    )
    text += table(
        2, "Frame|Station|OutputCase|M2|M3", "|m||KN-m|KN-m", "7|0.00000|ULS 1|1.5|6.0", "7|3.00000|ULS 1|2.5|-12"
    )
    (loaded,), _ = attach(tmp_path, text, [column(tag="7")])
    assert [(case.name, *forces(case)) for case in loaded.loads] == [("ULS 1", 900, 2.5, 1.5, -12, 6)]


def test_sap2000_s2k(tmp_path):
    rows = (f'   Frame=7   Station={x}   OutputCase="ULS 1"   P=-9e5   M2=0 _\n        M3=6e6\n' for x in (0, 3000))
    text = 'TABLE:  "PROGRAM CONTROL"\n   ProgramName=SAP2000   CurrUnits="N, mm, C"\n \n'
    text += f'TABLE:  "ELEMENT FORCES - FRAMES"\n{"".join(rows)}\nEND TABLE DATA\n'
    (loaded,), _ = attach(tmp_path, text, [column(tag="7")])
    assert [(case.name, *forces(case)) for case in loaded.loads] == [("ULS 1", 900, 0, 0, 6, 6)]


def test_grouped_headings_under_a_title(tmp_path):
    rows = [
        "Hall 4",
        "",
        "column|case|N [kN]|Moments My [kNm]||Mz [kNm]",
        "|||top|bottom|top|bottom",
        "C1|G|600|9|5|2|1",
    ]
    assert forces(attach(tmp_path, {"Loads": rows})[0][0].loads[0]) == (600, 9, 5, 2, 1)


def cases(*rows, **sheets):
    """Rows are (name, case type, N, moment at the foot, moment at the head)."""
    lines = (stations(name, (0, -n, foot, 0), (3, -n, head, n / 99), kind=kind) for name, kind, n, foot, head in rows)
    return etabs(*(line for own in lines for line in own), **sheets)


def loaded_by(folder, book, **settings):
    return attach(folder, book, [column(storey="L1")], **settings)[0][0]


@pytest.mark.parametrize(("name", "code"), [("Wind X", "name-against-type"), ("Szél X", "permanent-sideways")])
def test_wind_with_the_default_type_is_doubted_until_the_settings_say(tmp_path, name, code):
    book = cases(("Dead", "LinStatic", 500, -40, 40), (name, "LinStatic", 0, 45, -45))
    book["Load Pattern Definitions"] = ["Name|Type", "Dead|Dead", f"{name}|Dead"]
    assert blocking(loaded_by(tmp_path, book)) == [f"loads.{code}"]
    assert blocking(loaded_by(tmp_path, book, cases={"W": [name]})) == []


def test_an_earthquake_is_found_within_nested_combinations(tmp_path):
    book = cases(("C1", "Combination", 900, 0, 0), ("C2", "Combination", 700, 0, 0))
    book["Load Pattern Definitions"] = ["Name|Type", "A|Dead", "B|Seismic"]
    book["Load Combination Definitions"] = ["Name|Load Name|SF", "C1|A|1.35", "C2|A|1", "|C3|1", "C3|B|1", "|C3|1"]
    assert [case.seismic for case in loaded_by(tmp_path, book).loads] == [False, True]


@pytest.mark.parametrize(("share", "codes"), [(1.5, []), (0, ["loads.case-left-out"])])
def test_the_forces_show_whether_the_combinations_hold_an_unknown_case(tmp_path, share, codes):
    dead, crane = (500, -10, 20), (60, 15, 5)
    total = [1.35 * g + share * q for g, q in zip(dead, crane, strict=True)]
    book = cases(("Dead", "LinStatic", *dead), ("Daru", "LinStatic", *crane), ("K1", "Combination", *total))
    loaded = loaded_by(tmp_path, book)
    assert [f.code for f in loaded.findings if f.level != "note"] == codes


def test_a_users_sheet_in_an_export_is_read_too(tmp_path):
    book = cases(("Dead", "LinStatic", 500, 0, 0), Extra=["column|case|N [kN]", "C1|Q|300"])
    assert [(case.kind, case.n_kN) for case in loaded_by(tmp_path, book).loads] == [("G", 500), ("Q", 300)]


@pytest.mark.parametrize(
    ("content", "code"),
    [
        (etabs(*stations("ULS", (0, -900, 0, 0), (7.2, -900, 0, 0))), "member-length"),
        (etabs(*stations("ULS", (0, -30, -35, 0), (1.5, -30, 30, 0), (3, -30, -35, 0))), "member-beam"),
        (etabs(*stations("ULS", (0, -900, 0, 0), (1.2, -900, 0, 0))), "member-length"),
        (
            "Bar/Node/Case;FX (kN);FZ (kN);MY (kNm);MZ (kNm)\n7/1/9 (C);3;60;-35;0\n7/2/9 (C);3;-60;-35;0\n",
            "member-beam",
        ),
        (etabs(*stations("ULS", (0, -900, 0, 0), (3, -900, 0, 0), member="L1|K9|99")), "members-unmatched"),
    ],
)
def test_a_member_that_is_not_the_column(tmp_path, content, code):
    assert blocking(attach(tmp_path, content, [column(tag="7", storey="L1")])[0][0]) == [f"loads.{code}"]


def frame(points, storeys=2):
    """Each member has its own N, which is also the step_id of its column."""
    lifts = {5 * z + 10 * i + 100: (x, y, 3 * z) for z in range(storeys) for i, (x, y) in enumerate(points)}
    members = {f"B{n}": (at, (*at[:2], at[2] + 3), "Y by vector", 0, (1, 0, 0)) for n, at in lifts.items()}
    return saf(members, [f"B{n}|{x}|{-n}|0|0|80|20" for n in lifts for x in (0, 3)]), lifts


def moved(lifts, turn, shift, name=lambda n: "Post", own_axes=True):
    cos, sin = math.cos(math.radians(turn)), math.sin(math.radians(turn))
    return [
        column(
            n,
            name(n),
            at=tuple(1e3 * (a + b) for a, b in zip((cos * x - sin * y, sin * x + cos * y, z), shift, strict=True)),
            y_axis=(cos, sin, 0) if own_axes else (1, 0, 0),
        )
        for n, (x, y, z) in lifts.items()
    ]


GRID = [(x, y) for x in (0, 6, 12) for y in (0, 6, 12)]


@pytest.mark.parametrize("seed", range(6))
def test_the_shift_and_the_turn_are_found_and_said(tmp_path, seed):
    draw = random.Random(seed)
    book, lifts = frame(GRID if seed % 2 else draw.sample([(5 * x, 7 * y) for x in range(5) for y in range(4)], 11))
    turn, shift = draw.randrange(-179, 180), (draw.randrange(-99, 99), 20, draw.choice((0, 115)))
    loaded, findings = attach_tables(moved(lifts, turn, shift), [write(tmp_path, book)])
    assert [forces(c.loads[0]) for c in loaded] == [pytest.approx((n, 80, 80, 20, 20), abs=1e-3) for n in lifts]
    assert not any(map(blocking, loaded))
    said = {finding.code: finding.values for finding in findings}
    assert [said["loads.aligned"][key] for key in ("turn", "x", "y", "z")] == [turn, *shift]
    assert said["loads.matched"]["by_position"] == len(lifts)


@pytest.mark.parametrize(("turn", "shift"), [(0, (0, 0, 0)), (147, (100, 0, 0)), (0, (20, 5e5, 112))])
def test_columns_off_their_grid_and_missing_from_either_model(tmp_path, turn, shift):
    draw = random.Random(1)
    book, lifts = frame([(6 * x, 6 * y) for x in range(5) for y in range(5)], storeys=2)
    del book["ResultInternalForce1D"][5:7]
    drawn = {n: (x + draw.uniform(-0.08, 0.08), y + draw.uniform(-0.08, 0.08), z) for n, (x, y, z) in lifts.items()}
    del drawn[170], drawn[175]
    loaded, _ = attach(tmp_path, book, moved(drawn, turn, shift))
    assert [(c.loads[0].n_kN, blocking(c)) for c in loaded if c.loads] == [(n, []) for n in drawn if n != 120]


def test_a_symmetric_grid_needs_names_or_axes_to_settle_its_turn(tmp_path):
    book, lifts = frame(GRID)
    loaded, _ = attach(tmp_path, book, moved(lifts, 120, (20, 0, 0), own_axes=False))
    assert all(blocking(c) or c.loads[0].n_kN == c.step_id for c in loaded)
    assert ["loads.alignment-in-doubt"] in map(blocking, loaded)
    loaded, _ = attach(tmp_path, book, moved(lifts, 120, (20, 0, 0), "B{}".format, own_axes=False))
    assert [(c.loads[0].n_kN, blocking(c)) for c in loaded] == [(n, []) for n in lifts]


def test_a_grid_one_bay_off_is_doubted(tmp_path):
    book, lifts = frame([(5 * i, 0) for i in range(4)], storeys=1)
    loaded, _ = attach(tmp_path, book, moved(lifts, 0, (-5, 0, 0)))
    assert [c.loads[0].n_kN for c in loaded] == list(lifts)
    assert blocking(loaded[0]) == ["loads.alignment-in-doubt"]


def test_names_do_not_overrule_a_layout_that_differs(tmp_path):
    book, _ = frame([(0, 0), (6, 0), (6, 9), (20, 3), (31, 5)], storeys=1)
    loaded, _ = attach(tmp_path, book, [column(i, f"B{100 + 10 * i}", at=(50_000 + 2000 * i, 0, 0)) for i in range(5)])
    assert all(map(blocking, loaded))


def test_a_table_of_names_wins(tmp_path):
    rows = [r for n in (1, 2) for r in stations("ULS", (0, -n, 0, 0), (3, -n, 0, 0), member=f"Story1|C{n}|1{n}")]
    paths = [write(tmp_path, etabs(*rows)), write(tmp_path, "barre;poteau\nC1;C2\n12;P9\nC7;Nowhere\n", "names")]
    loaded, findings = attach_tables([column(1, "P9"), column(2, "C2")], paths)
    assert [(c.loads[0].n_kN, blocking(c)) for c in loaded] == [(2, []), (1, [])]
    assert [f.code for f in findings] == ["loads.row-unused", "loads.matched"]
    assert findings[1].values["by_table"] == 2


@pytest.mark.parametrize("turn", [90, 180, -90])
def test_a_plain_turn_of_a_symmetric_grid_never_passes_for_a_shift(tmp_path, turn):
    book, lifts = frame(GRID)
    loaded, _ = attach(tmp_path, book, moved(lifts, turn, (0, 0, 0), own_axes=False))
    assert all(blocking(c) or c.loads[0].n_kN == c.step_id for c in loaded)
