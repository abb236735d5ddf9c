from itertools import product

import pytest

from poteau import design_column
from poteau.contracts.cage import steel_area
from poteau.contracts.errors import InputError
from poteau.contracts.section import Rectangle
from poteau.contracts.settings import Settings
from poteau.loads.attach_tables import attach_tables
from poteau.loads.combining.combinations import combine
from tests.unit.loads.files import HEADINGS, as_given, attach, blocking, column, etabs, forces, saf, stations, write

# 1,500 kN with My of 80 (top) and 40 in single curvature, and Mz of 20 and −10, in each program's own signs.
ONE_COLUMN = {
    "table": f"{HEADINGS}\n7,ULS1,1500,80,40,20,-10\n",
    "ETABS": etabs(*stations("ULS1", (0, -1500, 40, -10), (1.5, -1495, 60, 5), (3, -1490, 80, 20))),
    "ETABS 17": "Story,Column,Unique Name,Load Case/Combo,Station,P,V2,V3,T,M2,M3\n,,,,mm,N,N,N,N-mm,N-mm,N-mm\n"
    "L1,C1,7,DCon1,0,-1500000,0,0,0,40e6,-10e6\nL1,C1,7,DCon1,3000,-1490000,0,0,0,80e6,20e6\n",
    "SAP2000": "TABLE:  Element Forces - Frames\nFrame\tStation\tOutputCase\tCaseType\tP\tV2\tV3\tT\tM2\tM3\n"
    "Text\tm\tText\tText\tKN\tKN\tKN\tKN-m\tKN-m\tKN-m\n7\t0\tCOMB1\tCombination\t-1500\t0\t0\t0\t40\t-10\n"
    "7\t3\tCOMB1\tCombination\t-1490\t0\t0\t0\t80\t20\n",
    "SAP2000, drawn downwards": "Frame,Station,OutputCase,CaseType,P,V2,V3,T,M2,M3\n"
    "Text,m,Text,Text,KN,KN,KN,KN-m,KN-m,KN-m\n7,0,ULS,Combination,-1490,0,0,0,80,20\n"
    "7,3,ULS,Combination,-1500,0,0,0,40,-10\n",
    "Robot": (
        "Member/Node/Case;FX (kN);FY (kN);FZ (kN);MX (kNm);MY (kNm);MZ (kNm)\r\n"
        " 7/ 24/ 101 (C);1500,00;0;0;0;40,00;10,00\r\n 7/ 25/ 101 (C);1490,00;0;0;0;80,00;-20,00\r\n"
    ).encode("utf-16"),
    "Robot, French": (
        "Barre/Nœud/Cas;FX [daN];FY [daN];FZ [daN];MX [daNm];MY [daNm];MZ [daNm]\n"
        "7/ 1/ ELU/1;150000;0;0;0;4000;1000\n7/ 2/ ELU/1;149000;0;0;0;8000;-2000\n"
    ).encode("cp1252"),
    "Robot, points": "Member/Point (m)/Case;FX (kN);MY (kNm);MZ (kNm)\n7/ origin (15)/ 9 (C);1500;40;10\n"
    "7/ +/- MZ x=1,00/ 9 (C);1497;53,33;0\n7/ end (16)/ 9 (C);1490;80;-20\n",
    "RFEM": {
        "CO1 - 4.1 Members - Internal F": [
            "Member|Node|Location|Forces [kN]|||Moments [kNcm]",
            "No.|No.|x [m]|N|Vy|Vz|MT|My|Mz",
            "7|1|0|-1500|0|0|0|-4000|-1000",
            "|2|3|-1490|0|0|0|-8000|2000",
            "|Max N|3|-1490|0|0|0|-8000|2000",
            "|Min N|0|-1500|0|0|0|-4000|-1000",
        ]
    },
    "SAF": saf(
        {"B1": ((0, 0, 0), (0, 0, 3), "Y by vector", 0, (1, 0, 0))},
        ["B1|0|-1500|0|0|40|-10", "B1|3|-1490|0|0|80|20"],
    ),
}


def ultimate(loaded):
    return [forces(combination) for combination in combine(as_given(loaded), Settings()).ultimate]


def from_etabs(folder, *rows, **settings):
    (loaded,), warnings = attach(folder, etabs(*rows), [column(storey="L1")], **settings)
    return loaded, warnings


@pytest.mark.parametrize("program", ONE_COLUMN)
def test_one_column_in_every_format_has_the_same_design_forces(tmp_path, program):
    (loaded,), _ = attach(tmp_path, ONE_COLUMN[program], [column(tag="7", storey="L1")])
    assert ultimate(loaded) == [(1500, 80, 40, 20, -10)]
    assert loaded.axes_known == (program in ("table", "SAF"))


def test_one_column_in_every_format_gets_one_design(tmp_path):
    """One for the formats that settle its orientation, and one, never lighter, that works both ways round."""
    square = column(tag="7", storey="L1", section=Rectangle(b=350, h=350))
    designs = {True: set(), False: set()}
    for content in ONE_COLUMN.values():
        (loaded,), _ = attach(tmp_path, content, [square], cases={"ULS": ["CO*", "101", "9"]})
        result = design_column(loaded)
        assert (result.status, result.max_axial_force_kN) == ("pass", 1500)
        designs[loaded.axes_known].add((result.bars, result.utilisation))
    assert len(designs[True]) == len(designs[False]) == 1
    assert steel_area(designs[False].pop()[0]) >= steel_area(designs[True].pop()[0])


def test_a_larger_moment_within_the_span(tmp_path):
    loaded, _ = from_etabs(tmp_path, *stations("ULS", (0, -900, 10, 0), (1.5, -900, 100, 0), (3, -900, 10, 0)))
    assert ultimate(loaded) == [(900, 10, 10, 0, 0), (900, 100, 100, 0, 0)]


def test_forces_that_act_together_stay_together(tmp_path):
    rows = stations("ULS1", (0, -2000, 5, 0), (3, -2000, 5, 0)) + stations("ULS2", (0, 300, 90, 0), (3, 310, -90, 0))
    assert ultimate(from_etabs(tmp_path, *rows)[0]) == [(2000, 5, 5, 0, 0), (-310, -90, 90, 0, 0)]


def test_an_envelope_gives_every_pairing_and_needs_both_bounds(tmp_path):
    most = stations("ULS env", (0, -400, 30, 0), (3, -400, 50, 0), step="Max")
    least = stations("ULS env", (0, -1200, -20, 0), (3, -1200, -60, 0), step="Min")
    found = ultimate(from_etabs(tmp_path, *most, *least)[0])
    assert sorted(found) == sorted(product((400, 1200), (50, -60), (30, -20), [0], [0]))
    assert "both Max and Min" in from_etabs(tmp_path, *most)[0].excluded.reason


def test_rows_that_disagree_are_an_envelope(tmp_path):
    rows = stations("ULS", (0, -400, 0, 0), (3, -400, 0, 0), (0, -900, 0, 0), (3, -900, 0, 0))
    assert sorted(found[0] for found in ultimate(from_etabs(tmp_path, *rows)[0])) == [400, 900]


@pytest.mark.parametrize(
    "rows",
    [
        "7/1/ELU+;900;50;0\n7/1/ELU-;400;-20;0\n7/2/ELU+;900;50;0\n7/2/ELU-;400;-20;0\n",
        "7/1/5 (C);900>>;-20;0\n7/2/6 (C);400<<;50;0\n",
    ],
)
def test_robot_envelopes(tmp_path, rows):
    (loaded,), _ = attach(tmp_path, "Barre/Noeud/Cas;FX [kN];MY [kNm];MZ [kNm]\n" + rows, [column(tag="7")])
    assert sorted(ultimate(loaded)) == sorted(product((400, 900), (50, -20), (50, -20), [0], [0]))


def test_a_spectrum_has_no_signs_and_a_mode_is_no_load(tmp_path):
    rows = stations("Dead", (0, -500, 0, 0), (3, -490, 0, 0), kind="LinStatic")
    rows += stations("RS", (0, 80, 60, 0), (1.5, 80, 5, 0), (3, 80, 50, 0), kind="LinRespSpec", step="Max")
    rows += stations("Modal", (0, 1, 1, 1), (3, 1, 1, 1), kind="LinModEigen", step="Mode")
    loaded, warnings = from_etabs(tmp_path, *rows)
    assert set(ultimate(loaded)) >= set(product((420, 580), (50, -50), (60, -60), [0], [0]))
    assert (len(loaded.loads), warnings) == (2, [])


def test_an_unknown_case_never_passes_in_silence(tmp_path):
    rows = [row for name in ("Dead", "Crane") for row in stations(name, (0, -9, 0, 0), (3, -9, 0, 0), kind="LinStatic")]
    loaded, _ = from_etabs(tmp_path, *rows)
    assert (loaded.excluded.status, loaded.loads) == ("unchecked", ())
    assert "Crane" in loaded.excluded.reason
    assert [case.kind for case in from_etabs(tmp_path, *rows, cases={"Q": ["crane"]})[0].loads] == ["G", "Q"]
    loaded, warnings = from_etabs(tmp_path, *rows, *stations("ULS", (0, -30, 0, 0), (3, -30, 0, 0)))
    assert loaded.excluded is None
    assert "Crane" in warnings[0]


@pytest.mark.parametrize(
    ("name", "kind", "warned"),
    [
        ("1.35G+1.5Q", "ULS", False),
        ("G+Q", "SLS", False),
        ("Comb ELS 2", "SLS", False),
        ("G+Q+E", "ALS", False),
        ("Comb1", "ULS", True),
    ],
)
def test_limit_states_of_combinations(tmp_path, name, kind, warned):
    loaded, warnings = from_etabs(tmp_path, *stations(name, (0, -9, 0, 0), (3, -9, 0, 0)))
    assert (loaded.loads[0].kind, bool(warnings)) == (kind, warned)


def test_definitions_show_an_unfactored_combination(tmp_path):
    book = etabs(*stations("Comb1", (0, -9, 0, 0), (3, -9, 0, 0)))
    book["Load Combination Definitions"] = ["Name|Type|Load Name|SF", "Comb1|Linear Add|P1|1", "||P2|1"]
    book["Load Pattern Definitions"] = ["Name|Type", "P1|Super Dead", "P2|Reducible Live"]
    assert ultimate(attach(tmp_path, book, [column(storey="L1")])[0][0]) == []


def test_names_may_vary_in_case_and_spacing(tmp_path):
    rows = stations("Dead", (0, -9, 1, 0), kind="LinStatic")
    rows += stations("DEAD", (3, -9, 2, 0), kind="LinStatic", member="l1|c1\xa0|7")
    assert [forces(case) for case in from_etabs(tmp_path, *rows)[0].loads] == [(9, 2, 1, 0, 0)]


def test_one_station_is_not_enough(tmp_path):
    assert "both ends" in from_etabs(tmp_path, *stations("ULS", (0, -9, 0, 0)))[0].excluded.reason


def test_an_export_without_units_is_refused(tmp_path):
    with pytest.raises(InputError, match="unit is missing"):
        attach(tmp_path, "Frame,Station,OutputCase,P,V2,V3,M2,M3\n7,0,ULS,-9,0,0,0,0\n")


def test_cases_in_several_files_join(tmp_path):
    paths = [
        write(tmp_path, etabs(*stations(name, (0, -9, 0, 0), (3, -9, 0, 0), kind="LinStatic")), name)
        for name in ("Dead", "Live")
    ]
    assert [case.kind for case in attach_tables([column(storey="L1")], paths)[0][0].loads] == ["G", "Q"]


@pytest.mark.parametrize("storeys", [("S1", "S2", "S3"), ("Base", "S1", "S2")])
def test_etabs_storeys_name_the_floor_above(tmp_path, storeys):
    columns = [column(i, storey=storey, at=(0, 0, 3000 * i)) for i, storey in enumerate(storeys)]
    rows = [r for i in (3, 2, 1) for r in stations("ULS", (0, -900 / i, 0, 0), (3, -900 / i, 0, 0), member=f"S{i}|C1|")]
    assert [c.loads[0].n_kN for c in attach(tmp_path, etabs(*rows), columns)[0]] == [900, 450, 300]


def upright(x, low=0, high=3, rotation=0):
    return (x, 0, low), (x, 0, high), "Y by vector", rotation, (1, 0, 0)


@pytest.mark.parametrize(
    ("member", "y_axis", "expected"),
    [
        # The member's My compresses world +Y at its end and its Mz world +X, unless it is turned.
        (upright(0), (0, 1, 0), (9, -20, 0, 80, 0)),
        (upright(0, rotation=90), (1, 0, 0), (9, 20, 0, -80, 0)),
        (upright(0, 3, 0), (1, 0, 0), (9, 0, -80, 0, 20)),
        (((0, 0, 0), (0, 0, 3), "Z by point", 0, (0, 5, 1)), (1, 0, 0), (9, 80, 0, 20, 0)),
    ],
)
def test_moments_turn_into_the_columns_axes(tmp_path, member, y_axis, expected):
    book = saf({"B1": member}, ["B1|0|-9|0|0|0|0", "B1|3|-9|0|0|80|20"])
    assert ultimate(attach(tmp_path, book, [column(y_axis=y_axis)])[0][0]) == [expected]


def test_one_member_through_two_lifts_and_two_members_on_one(tmp_path):
    members = {"A": upright(0, 0, 6), "B": upright(5, 0, 1), "C": upright(5, 1, 3)}
    results = ["A|0|-800|0|0|10|0", "A|3|-790|0|0|-20|0", "A|3|-400|0|0|30|0", "A|6|-390|0|0|-40|0"]
    results += ["B|0|-90|0|0|0|0", "B|1|-90|0|0|10|0", "C|0|-90|0|0|10|0", "C|2|-90|0|0|30|0"]
    columns = [column(1, length=2700), column(2, at=(0, 0, 3000), length=2700), column(3, at=(5000, 0, 0))]
    loaded, _ = attach(tmp_path, saf(members, results), columns)
    assert list(map(ultimate, loaded)) == [[(800, -20, 10, 0, 0)], [(400, -40, 30, 0, 0)], [(90, 30, 0, 0, 0)]]


def grid(*xs):
    results = [f"B{x}|{at}|-9|0|0|0|0" for x in xs for at in (0, 3)]
    return saf({f"B{x}": upright(x) for x in xs}, results)


def test_two_matches_are_never_guessed_between(tmp_path):
    with pytest.raises(InputError, match="fits 2 columns"):
        attach(tmp_path, grid(0), [column(1), column(2)])
    loaded, _ = attach(tmp_path, grid(0, 5), [column(1, "B5"), column(2, "B0", at=(5000, 0, 0))])
    assert list(map(blocking, loaded)) == [["loads.name-against-position"]] * 2


@pytest.mark.corpus
def test_real_etabs_workbook(shared):
    """Gravity on the corner at the origin compresses the column under its beams, which run to +X and +Y."""
    path = shared / "corpus/tables/etabs22-all-tables-steel-frame.xlsx"
    corners = [(0, 0, 1, 1), (0, 8000, 1, -1)]
    columns = [
        column(10 * z + i, "Post", at=(x, y, z)) for z in (0, 3000, 6000) for i, (x, y, *_) in enumerate(corners)
    ]
    loaded, _ = attach_tables(columns, [path])
    assert all(c.axes_known and [case.kind for case in c.loads] == ["G", "Q"] for c in loaded)
    assert forces(loaded[4].loads[0]) == pytest.approx((64.051, 44.840, -38.880, 11.689, -9.161), abs=1e-3)
    for c, (_, _, to_x, to_y) in zip(loaded, corners * 3, strict=True):
        assert all(case.n_kN > 0 and case.mz_top_kNm * to_x > 0 and case.my_top_kNm * to_y > 0 for case in c.loads)


@pytest.mark.corpus
def test_real_saf_workbooks(shared, workbooks_read_once):
    """Self weight compresses the corner column under its beams, which run to +X and +Y."""
    (loaded,), _ = attach_tables([column(name="Post")], [shared / "corpus/tables/saf210-scia-steel-results.xlsx"])
    by_name = {case.name: case for case in loaded.loads}
    assert loaded.axes_known
    assert [by_name[name].kind for name in ("LC1", "LC2", "LC3")] == ["G", "W", "S"]
    assert by_name["LC1"].n_kN > 0
    assert by_name["LC1"].mz_top_kNm > 0
    assert by_name["LC1"].my_top_kNm > 0
    (token,), _ = attach_tables([column(name="B43")], [shared / "corpus/tables/saf220-house.xlsx"])
    assert ultimate(token) == []
