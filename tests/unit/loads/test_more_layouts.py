"""One column in the layouts of other versions, tables and languages of the programs."""

import pytest

from poteau.contracts.errors import InputError
from poteau.contracts.settings import Settings
from poteau.loads.combining.combinations import combine
from tests.unit.loads.files import as_given, attach, blocking, column, etabs, stations


def lines(*rows):
    return "\n".join(rows) + "\n"


def read(folder, content):
    return attach(folder, content, [column(tag="7", storey="L1")])[0][0]


# Each has the largest ultimate N and My at the top, worked by hand.
LAYOUTS = {
    "etabs design forces": (
        {
            "Design Forces - Columns": [
                "TABLE:  Design Forces - Columns",
                "Story|Column|UniqueName|Combo|Station|P|V2|V3|T|M2|M3|Location",
                "||||m|kN|kN|kN|kN-m|kN-m|kN-m|",
                "L1|C1|7|Comb1-1|0|-900|0|0|0|40|0|",
                "L1|C1|7|Comb1-1|3|-890|0|0|0|80|0|",
            ]
        },
        900,
        80,
    ),
    "etabs design forces csv": (
        lines(
            "Story,Column,UniqueName,Combo,Station,P,V2,V3,T,M2,M3",
            ",,,,m,kN,kN,kN,kN-m,kN-m,kN-m",
            "L1,C1,7,DConS2,0,-900,0,0,0,40,0",
            "L1,C1,7,DConS2,3,-890,0,0,0,80,0",
        ),
        900,
        80,
    ),
    "etabs 2016 column design forces": (
        {
            "Column Design Forces": [
                "TABLE:  Column Design Forces",
                "Story|Label|Unique Name|Combo|Station|P|V2|V3|T|M2|M3",
                "||||m|kN|kN|kN|kN-m|kN-m|kN-m",
                "L1|C1|7|DCon2|0|-900|0|0|0|40|0",
                "L1|C1|7|DCon2|3|-890|0|0|0|80|0",
            ]
        },
        900,
        80,
    ),
    "etabs 2016 column forces": (
        {
            "Column Forces": [
                "TABLE:  Column Forces",
                "Story|Column|Unique Name|Load Case/Combo|Station|P|V2|V3|T|M2|M3",
                "||||m|tonf|tonf|tonf|tonf-m|tonf-m|tonf-m",
                "L1|C1|7|1.2D+1.6L|0|-100|0|0|0|4|0",
                "L1|C1|7|1.2D+1.6L|3|-99|0|0|0|8|0",
            ]
        },
        980.7,
        78.5,
    ),
    "etabs 9": (
        lines(
            "Story\tColumn\tLoad\tLoc\tP\tV2\tV3\tT\tM2\tM3",
            "\t\t\tm\tkN\tkN\tkN\tkN-m\tkN-m\tkN-m",
            "L1\tC1\tDCON2\t0\t-900\t0\t0\t0\t40\t0",
            "L1\tC1\tDCON2\t3\t-890\t0\t0\t0\t80\t0",
        ),
        900,
        80,
    ),
    "etabs copied with units in headings": (
        lines(
            "Story\tColumn\tUnique Name\tOutput Case\tCase Type\tStation m\tP kN\tV2 kN\tV3 kN"
            "\tT kN-m\tM2 kN-m\tM3 kN-m",
            "L1\tC1\t7\tULS1\tCombination\t0\t-900\t0\t0\t0\t40\t0",
            "L1\tC1\t7\tULS1\tCombination\t3\t-890\t0\t0\t0\t80\t0",
        ),
        900,
        80,
    ),
    "sap decimal comma": (
        lines(
            "TABLE:  Element Forces - Frames;;;;;;;;;",
            "Frame;Station;OutputCase;CaseType;P;V2;V3;T;M2;M3",
            "Text;m;Text;Text;KN;KN;KN;KN-m;KN-m;KN-m",
            "7;0;ELU1;Combination;-900,125;0;0;0;40,5;0",
            "7;3;ELU1;Combination;-890,125;0;0;0;80,0001;1,2E-14",
        ),
        900.1,
        80,
    ),
    "sap correspondence": (
        lines(
            "Frame,Station,OutputCase,CaseType,StepType,P,V2,V3,T,M2,M3",
            "Text,m,Text,Text,Text,KN,KN,KN,KN-m,KN-m,KN-m",
            *[
                f"7,{x},ULS,Combination,{s},{p},0,0,0,{m},0"
                for s, p, m in (("Max P", -400, 10), ("Min P", -900, 20), ("Max M2", -700, 80), ("Min M2", -600, -30))
                for x in (0, 3)
            ],
        ),
        900,
        80,
    ),
    "robot es": (
        lines(
            "Barra/Nudo/Caso;FX (kN);FY (kN);FZ (kN);MX (kNm);MY (kNm);MZ (kNm)",
            " 7/ 1/ 5 (C);900,00;0;0;0;40,00;0",
            " 7/ 2/ 5 (C);890,00;0;0;0;80,00;0",
        ).encode("utf-16"),
        900,
        80,
    ),
    "robot it": (
        lines(
            "Asta/Nodo/Condizione;FX (kN);MY (kNm);MZ (kNm);Nome della condizione",
            "7/ 1/ 5 (C);900;40;0;SLU 1",
            "7/ 2/ 5 (C);890;80;0;SLU 1",
        ),
        900,
        80,
    ),
    "robot nl": (
        lines("Staaf/Knoop/Geval;FX (kN);MY (kNm);MZ (kNm)", "7/ 1/ UGT/1;900;40;0", "7/ 2/ UGT/1;890;80;0"),
        900,
        80,
    ),
    "robot zh": (
        lines("杆件/节点/工况,FX (kN),MY (kNm),MZ (kNm)", "7/ 1/ 5 (C),900,40,0", "7/ 2/ 5 (C),890,80,0").encode(
            "utf-16"
        ),
        900,
        80,
    ),
    "robot tonnes": (
        lines(
            "Barre/Noeud/Cas;FX [T];FY [T];FZ [T];MX [Tm];MY [Tm];MZ [Tm]",
            "7/ 1/ 3 (C);100,00;0;0;0;4,00;0",
            "7/ 2/ 3 (C);99,00;0;0;0;8,00;0",
        ),
        980.7,
        78.5,
    ),
    "robot case order": (
        lines("Case/Member/Node;FX (kN);MY (kNm);MZ (kNm)", "5 (C)/ 7/ 1;900;40;0", "5 (C)/ 7/ 2;890;80;0"),
        900,
        80,
    ),
    "robot simple named": (
        lines(
            "Bar/Node/Case;FX (kN);MY (kNm);MZ (kNm);Case name",
            "7/ 1/ 1;500;10;0;DL1",
            "7/ 1/ 2;150;10;0;LL1",
            "7/ 2/ 1;490;20;0;DL1",
            "7/ 2/ 2;150;20;0;LL1",
        ),
        900,
        57,
    ),
    "robot fr simple": (
        lines(
            "Barre/Noeud/Cas;FX [kN];MY [kNm];MZ [kNm];Nom du cas",
            "7/ 1/ 1;500;10;0;PERM1",
            "7/ 1/ 2;150;10;0;EXPL1",
            "7/ 2/ 1;490;20;0;PERM1",
            "7/ 2/ 2;150;20;0;EXPL1",
        ),
        900,
        57,
    ),
    "rstab de": (
        {
            "LK1 - 4.1 Stäbe - Schnittgrößen": [
                "Stab|Knoten|Stelle|Kräfte [kN]|||Momente [kNm]|||",
                "Nr.|Nr.|x [m]|N|Vy|Vz|MT|My|Mz|Querschnitt",
                "7|1|0|-900|0|0|0|40|0|1 - Rechteck",
                "|2|3|-890|0|0|0|80|0|",
            ]
        },
        900,
        80,
    ),
    "rfem6 es": (
        {
            "CO2 - Barras": [
                "Barra|Nudo|Posición||Fuerzas [kN]|||Momentos [kNm]|||",
                "núm.|núm.|x [m]||N|Vy|Vz|MT|My|Mz|",
                "7|1|0||-900|0|0|0|40|0|",
                "|2|3||-890|0|0|0|80|0|",
            ]
        },
        900,
        80,
    ),
    "rfem6 design situation": (
        {
            "DS1 - ULS (STR-GEO)": [
                "Member|Node|Location||Forces [kN]|||Moments [kNm]|||Corresponding",
                "No.|No.|x [m]||N|Vy|Vz|MT|My|Mz|Loading",
                *[
                    f"{'7' if (x, t) == (0, 'N') else ''}|1|{x}|{t}|{n}|0|0|0|{m}|0|CO1"
                    for x in (0, 3)
                    for t, n, m in (("N", -400, 10), ("", -900, 20), ("My", -700, 80), ("", -600, -30))
                ],
            ]
        },
        900,
        80,
    ),
    "wide de": (lines("Stütze;Ständig [kN];Nutzlast [kN];Summe [kN]", "C1;500;150;650", "Summe;500;150;650"), 900, 0),
    "D L total": (lines("Column,Case,N (kN)", "C1,D,500", "C1,L,150", "Total,,650"), 900, 0),
    "CP merged": ({"A": ["Poteau|Cas|N|My|", "||kN|tête|pied", "C1|CP|500|20|10", "|CE|150|20|10"]}, 900, 57),
    "three decimals": (
        lines("column,case,N [kN],My top [kNm],My bottom [kNm]", "C1,1.35G+1.5Q,900.125,80.5,40.250"),
        900.1,
        80.5,
    ),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_the_design_forces(tmp_path, layout):
    content, *expected = LAYOUTS[layout]
    lift = read(tmp_path, content)
    ultimate = combine(as_given(lift), Settings()).ultimate
    largest = [max(c.n_kN for c in ultimate), max(abs(c.my_top_kNm) for c in ultimate)]
    assert (largest, blocking(lift)) == (pytest.approx(expected, abs=0.06), [])


def test_design_forces_give_way_to_those_of_the_analysis(tmp_path):
    both = etabs(*stations("ULS", (0, -950, 0, 0), (3, -950, 0, 0)), **LAYOUTS["etabs design forces"][0])
    assert [load.n_kN for load in read(tmp_path, both).loads] == [950]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Member No.;Location x [m];N [kN];Vz [kN];My [kNm]\n7;0;-900;0;40\n;3;-890;0;80\n", "Mz is missing"),
        ("Case/Member/Node;FX (kN);MY (kNm);MZ (kNm)\n5/ 7/ x=0,5;900;40;0\n", "not of the form"),
        # End forces, as STAAD lists them, have other signs than Robot's.
        ("Member;Node;Case;FX (kN);MY (kNm);MZ (kNm)\n7;1;5;900;40;0\n7;2;5;-890;80;0\n", "is missing"),
    ],
)
def test_what_cannot_be_read_safely_is_refused(tmp_path, text, cause):
    with pytest.raises(InputError, match=cause):
        read(tmp_path, text)
