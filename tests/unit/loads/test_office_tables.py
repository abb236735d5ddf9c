"""Tables as offices write them get a verdict, and what they leave unsaid withholds it."""

import pytest

from poteau.contracts.errors import InputError
from poteau.contracts.settings import Settings
from poteau.loads.against_estimate import against_estimate
from tests.unit.loads.files import as_given, attach, blocking, column, etabs, stations

BARE = "column;case;N\nC1;G;600\nC1;Q;200\n"


def read(folder, content):
    return attach(folder, content)[0][0]


@pytest.mark.parametrize(
    "content",
    [
        "Descente de charges - Résidence Les Oliviers\n" + BARE,
        "Riverside Tower, Block B\nChecked: MN\n" + BARE,
        "Bauvorhaben: Neubau in Ulm\nBearbeiter: T. Müller\n" + BARE,
        "Объект: жилой дом №5\n" + BARE,
        BARE + "Checked by;JD;12/03/2025\n",
        "| column | case | N [kN] |\n|---|---|---|\n| C1 | G | 600 |\n| C1 | Q | 200 |\n",
        "column   case    N [kN]\n------   ----    ------\nC1       G        600.0\nC1       Q        200.0\n",
        "N°;Poteau;Cas;N (kN)\n4;C1;G;600\n7;C1;Q;200\n",
        "Lfd;column;b [mm];Fläche (m²);case;N [kN];rev\n1;C1;300;25;G;600;2\n2;C1;300;25;Q;200;2\n",
        "Pilar;Caso;Nd (kN);Mxd (kN.m);Myd (kN.m);Vx (kN)\nC1;Cargas muertas;600;1;1;1\nC1;SCU;200;1;1;1\n",
        "Column,Load case,Axial force (kN),Moment (kNm)\nC1,Dead load,600,5\nC1,Live load,200,2\n",
        "柱号,工况,轴力(kN)\nC1,恒载,600\nC1,活载,200\n".encode("gbk"),
        "Колонна;Постоянная, кН;Временная, кН\nC1;600;200\n".encode("cp1251"),
        "العمود,الحالة,N (kN)\nC1,الحمل الميت,600\nC1,الحمل الحي,200\n",
        "Kolon;Ölü yük (kN);Hareketli yük (kN)\nC1;600;200\n",
        {"A": ["Pilastro|Permanenti||Variabili|", "|N [kN]|M [kNm]|N [kN]|M [kNm]", "C1|600|5|200|2"]},
    ],
)
def test_an_ordinary_table_is_read(tmp_path, content):
    loaded = read(tmp_path, content)
    assert ([(case.kind, case.n_kN) for case in loaded.loads], blocking(loaded)) == ([("G", 600), ("Q", 200)], [])


@pytest.mark.parametrize(
    ("content", "code"),
    [
        ("Đơn vị: Tấn\n" + BARE, "units-in-doubt"),
        ("Beban (ttk)\n" + BARE, "units-in-doubt"),
        ("น้ำหนักเป็นตัน\n" + BARE, "units-in-doubt"),
        (("单位：吨\n" + BARE).encode("gbk"), "units-in-doubt"),
        ("Loads in 10 kN\n" + BARE, "title-disagrees"),
        ("Cargas en miles de kg\n" + BARE, "title-disagrees"),
        ("column;case;N [kN];note\nC1;ULS;900;M = 180 kNm\n", "moment-in-note"),
        ("column;case;N [kN]\nC1;G;900\nC1;Acc.;600\n", "action-alone"),
        ("column;case;N [kN]\nC1;G;900\nC1;Q;100\nC1;Service;400\n", "action-alone"),
    ],
)
def test_what_is_doubted(tmp_path, content, code):
    assert f"loads.{code}" in blocking(read(tmp_path, content))


@pytest.mark.parametrize(("heading", "cell"), [("e", "200 mm"), ("e [mm]", "200"), ("floors", "x5"), ("factor", "2")])
def test_what_would_change_a_force_is_refused(tmp_path, heading, cell):
    with pytest.raises(InputError, match="is not one of"):
        read(tmp_path, f"column;case;N [kN];{heading}\nC1;ULS;900;{cell}\n")


def test_a_named_uplift_is_a_whole_combination(tmp_path):
    assert blocking(read(tmp_path, "column,case,N [kN]\nC1,ULS 1,900\nC1,ULS 2 uplift,-80\n")) == []


def export(cases, combinations):
    named = [(name, n, "LinStatic") for name, n in cases.items()] + [(*c, "Combination") for c in combinations.items()]
    points = ((name, kind, [(x, -n, 0, 0) for x in (0, 3)]) for name, n, kind in named)
    return etabs(*(row for name, kind, own in points for row in stations(name, *own, kind=kind)))


@pytest.mark.parametrize(
    ("cases", "combinations", "codes"),
    [
        ({}, {"Gebrauch 1": 1300}, ["loads.unfactored"]),
        ({}, {"Нормативная": 1300}, ["loads.unfactored"]),
        ({}, {"Servicio": 1300, "Comb2": 1800}, []),
        ({"Yük1": 900, "Yük2": 400}, {"Komb1": 1300}, ["loads.unfactored"]),
        ({"Dead": 900, "Live": 400, "Tank": 200}, {"ULS": 1.35 * 900 + 1.5 * 400}, ["loads.case-left-out"]),
        ({"Dead": 900, "Live": 400, "Tank": 200}, {"ULS": 1.35 * 1100 + 1.5 * 400}, []),
    ],
)
def test_combinations_must_be_factored_and_whole(tmp_path, cases, combinations, codes):
    assert blocking(read(tmp_path, export(cases, combinations))) == codes


def floor(folder, rows):
    """Five columns under a slab, whose factored estimate is 1,000 kN."""
    columns = [column(i, f"C{i}-0", at=(5000 * i, 0, 0), storey="L0") for i in range(5)]
    loaded, _ = attach(folder, "\n".join(["column,case,N [kN]", *rows, ""]), columns)
    judged = against_estimate([c.model_copy(update={"load_ratio": 1.0}) for c in loaded], Settings())
    return {c.name: blocking(c) for c in judged if blocking(c)}


def test_what_a_floor_lacks(tmp_path):
    whole = [f"C{i}-0,{case}" for i in range(5) for case in ("G,500", "Q,200")]
    assert floor(tmp_path, whole) == floor(tmp_path, whole[:2]) == {}
    assert floor(tmp_path, whole[2:]) == {"C0-0": ["loads.column-left-out"]}
    assert floor(tmp_path, ["C0_O,G,500", "C0_O,Q,200", *whole[2:]]) == {"C0-0": ["loads.row-unmatched"]}
    assert floor(tmp_path, [*whole[:-1], "C4-0,Q,0"]) == {"C4-0": ["loads.no-imposed"]}
    assert floor(tmp_path, whole[::2]) == {f"C{i}-0": ["loads.no-imposed"] for i in range(5)}
    assert floor(tmp_path, [row.replace("200", "0") for row in whole]) == {}


@pytest.mark.parametrize(("ratio", "codes"), [(0.72, ["loads.seems-unfactored"]), (0.95, [])])
def test_an_unstated_combination_is_weighed(tmp_path, ratio, codes):
    loaded = read(tmp_path, export({}, {"Comb1": 1300})).model_copy(update={"load_ratio": ratio})
    assert blocking(against_estimate([loaded], Settings())[0]) == codes


def test_a_nodes_number_is_not_an_axial_force(tmp_path):
    text = "Barre n°;Nœud;Position;Forces [kN];;;Moments [kNm];;\n;n°;x [m];N;Vy;Vz;MT;My;Mz\n"
    text += "1;1;0;-809;0;0;0;0;0\n1;2;3;-800;0;0;0;0;0\n"
    (loaded,), _ = attach(tmp_path, "CO1\n" + text, [column(name="1")])
    assert [case.n_kN for case in as_given(loaded)] == [809]
