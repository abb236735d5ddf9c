"""A column's note, worked again from nothing but the figures that it prints."""

import html
import math
import random
import re

import pytest

from poteau import Column, LoadCase, Rectangle, Settings, design_column
from poteau.contracts.actions import Arrangement
from poteau.contracts.column import EndRestraint
from poteau.contracts.section import Circle
from poteau.documents.note.compose import compose_column_note
from poteau.documents.note.html import note_html
from tests.support.cages import lift
from tests.support.documents import ENGLISH
from tests.support.random_columns import random_column

NUMBER = r"(-?\d+(?:\.\d+)?)"
FRAMED = {"bottom": EndRestraint(flexibility=(0.3, 0.5)), "top": EndRestraint(flexibility=(0.8, None))}


def loaded(n, my=0, mz=0, **fields):
    dead = LoadCase(kind="G", n_kN=n, my_top_kNm=my, my_bottom_kNm=-0.3 * my, mz_top_kNm=mz, mz_bottom_kNm=mz)
    given = {"section": Rectangle(b=300, h=400), "length": 5000, "fck": 30} | fields
    return Column(name="C1", loads=[dead, LoadCase(kind="Q", n_kN=n / 3, my_top_kNm=my / 2)], **given)


def page_of(column, settings):
    return note_html(compose_column_note(design_column(column, settings), "", settings)).decode()


class Printed:
    """The text and the tables of each numbered step."""

    def __init__(self, page):
        self.steps = re.split(r'<p class="step">\d\. ', page)

    def text(self, step):
        return html.unescape(re.sub(r"<[^>]+>", " ", re.sub(r"<svg.*?</svg>", "", self.steps[step])))

    def tables(self, step):
        return [
            [
                [html.unescape(cell) for cell in re.findall(r"<t[dh][^>]*>(.*?)</t[dh]>", row)]
                for row in table.split("<tr")[1:]
            ]
            for table in re.findall(r"<table.*?</table>", self.steps[step], re.DOTALL)
        ]

    def row(self, step, name):
        return next(row for table in self.tables(step) for row in table if row[0].startswith(name))

    def read(self, step, pattern):
        return [float(value) for value in re.search(pattern.replace("#", NUMBER), self.text(step)).groups()]


def summed(note, step, fibres):
    """N, My and Mz of a table of strips and bars, from their places and areas, the plane and the laws."""
    centre, along_y, along_z = note.read(step, "ε0 = # ‰, κy = # /km and κz = # /km")
    modulus, strength = note.read(step, "takes #·ε up to ±# MPa")

    def concrete(strain):
        if "k = " in note.text(step):
            fc, k, peak = note.read(step, r"σc = #·.*?k = #, η = ε / # ‰")
            return fc * (k * strain / peak - (strain / peak) ** 2) / (1 + (k - 2) * strain / peak)
        fc, power, peak = note.read(step, r"σc = #·.*?\^#\], η = min\(ε / # ‰")
        return fc * (1 - (1 - min(strain / peak, 1)) ** power)

    n = my = mz = 0
    for name, *cells in fibres[1:-2]:
        y, z, area = map(float, cells[:3])
        strain = centre + (along_y * y + along_z * z) / 1000
        stress = concrete(max(strain, 0))
        if name.startswith("Bar"):
            stress = min(max(modulus * strain / 1000, -strength), strength) - stress
        n, my, mz = n + stress * area / 1e3, my + stress * area * z / 1e6, mz + stress * area * y / 1e6
    return n, my, mz


def creep_ratio(note, combination, leans):
    """From the table of load cases, by EN 1992-1-1 (B.2) to (B.5), (3.7) and (5.19), or as BAEL's αφ."""
    (area,), (fck,) = note.read(0, "Ac = # mm²"), note.read(0, "fck = # MPa")
    dead, live = ([float(cell) for cell in row[2:7]] for row in note.tables(0)[-2][1:])
    (psi,), final, factor = note.read(0, "ψ2 = #"), 2, 1
    lasting = [g + psi * q for g, q in zip(dead, live, strict=True)]
    if "Annex B" in note.text(3):
        humidity, age = note.read(3, "at # % humidity and loading at # days")
        size, alpha = 2 * area / note.read(3, "2 × \\d+ / #")[0], min(35 / (fck + 8), 1)
        final = (1 + (1 - humidity / 100) / (0.1 * size ** (1 / 3)) * alpha**0.7) * alpha**0.2
        final *= 16.8 / math.sqrt(fck + 8) / (0.1 + age**0.2)
        final *= math.exp(1.5 * max(min(lasting[0] * 1e3 / area / fck, 1) - 0.45, 0))
    else:
        (factor,) = note.read(3, r"× min\(# ×")

    def moments(forces):
        n, my_top, my_bottom, mz_top, mz_bottom = forces
        ends = {"y": (mz_top, mz_bottom), "z": (my_top, my_bottom)}
        return [max(map(abs, ends[axis])) + n * leans[axis] / 1000 for axis in "yz"]

    return final * min(factor * max(a / b for a, b in zip(moments(lasting), moments(combination), strict=True)), 1)


def reserve_of_strain(note):
    """Of the plane that gives MRd, at the section's printed outline: 1 where it is at a limit."""
    centre, along_y, along_z = note.read(6, "ε0 = # ‰, κy = # /km and κz = # /km")
    sides = [float(side) for side in re.findall(r"\d+", note.row(0, "Section")[1].partition(" mm")[0])]
    rise = abs(along_y) * sides[0] + abs(along_z) * sides[1] if sides[1:] else math.hypot(along_y, along_z) * sides[0]
    (crushing,), (peak, depth) = note.read(6, "crushes at # ‰"), note.read(6, "strain is # ‰ at # of its depth")
    return max((centre + rise / 2000) / crushing, (centre + rise / 1000 * (0.5 - depth)) / peak)


@pytest.mark.parametrize(
    ("column", "chosen", "passes"),
    [
        (loaded(900, 60, 15, **FRAMED), {}, True),
        (loaded(500, 40, 10, **FRAMED), {"stability": {"braced": False}}, True),
        (loaded(900, 30, section=Circle(diameter=400)), {}, True),
        (loaded(700, 40, 5), {"code": "bael"}, True),
        (loaded(1100, 70, 15, prescribed=((4, 12),), **FRAMED), {}, False),
        (loaded(5000, 20), {}, False),
    ],
)
def test_the_chain_leads_from_its_printed_figures_to_its_verdict(column, chosen, passes):
    note = Printed(page_of(column, Settings(**chosen)))
    # Effective lengths, by EN 1992-1-1 (5.15) and (5.16).
    (length,), l0 = note.read(1, "l = # mm"), dict(zip("yz", map(float, note.row(1, "l0 [")[2:]), strict=True))
    sways = {axis: ends == "sway" for axis, ends in zip("yz", note.row(1, "Ends")[2:], strict=True)}
    for index, axis in enumerate("yz" if "k1" in note.text(1) else "", 2):
        k1, k2 = (float(note.row(1, name)[index].replace("∞", "1e9")) for name in ("k1", "k2"))
        held = 0.5 * math.sqrt((1 + k1 / (0.45 + k1)) * (1 + k2 / (0.45 + k2)))
        free = max(math.sqrt(1 + 10 * k1 * k2 / (k1 + k2)), (1 + k1 / (1 + k1)) * (1 + k2 / (1 + k2)))
        assert l0[axis] == pytest.approx(length * (free if sways[axis] else held), abs=1.1)
        assert float(note.row(1, "λ")[index]) == pytest.approx(l0[axis] / float(note.row(1, "i [")[index]), abs=0.1)

    # The imperfection, and the first-order moments from the governing combination.
    ei = {"y": 0, "z": 0} | {row[0][-1]: float(row[2]) for row in note.tables(2)[0]}
    for axis in (axis for axis in ei if ei[axis] and "Eurocode" in note.text(0)):
        assert abs(ei[axis]) == pytest.approx(2 / math.sqrt(length / 1000) / 200 * l0[axis] / 2, abs=0.01)
    name = re.search(r"step by step: (.*?)</h", note.steps[0])[1]
    given = next(row for row in note.tables(0)[-1] if row[0] == html.unescape(name))
    (share,) = note.read(0, "worked under # times") if "worked under" in note.text(0) else (1,)
    n, my_top, my_bottom, mz_top, mz_bottom = (share * float(cell) for cell in given[2:7])
    ends = {"y": (mz_bottom, mz_top), "z": (my_bottom, my_top)}

    # Creep, which stretches the strains of the member's concrete.
    leans = {axis: max(2 / math.sqrt(length / 1000), 2 / 3) / 200 * l0[axis] / 2 for axis in "yz"}
    leans = leans if "Eurocode" in note.text(0) else dict.fromkeys("yz", max(20, length / 250))
    creep = creep_ratio(note, [float(cell) for cell in given[2:7]], leans)
    assert float(note.row(3, "φef")[2]) == pytest.approx(creep, abs=0.005)
    assert note.read(5, "crushes at # ‰")[0] == pytest.approx(3.5 * (1 + creep), abs=0.02)

    # Along the column: M = M0 + N·w, and the curvatures add up to w.
    (heads, *rows), fibres = note.tables(5)
    stations = [dict(zip(heads, row, strict=True)) for row in reversed(rows)]
    (critical,), totals = note.read(5, "At station #,"), {"y": 0, "z": 0}
    for axis, moment in (("y", "Mz"), ("z", "My")):
        if f"w{axis} [mm]" not in heads:
            continue
        w, kappa = ([float(station[key]) for station in stations] for key in (f"w{axis} [mm]", f"κ{axis} [1/km]"))
        (s,) = note.read(5, f"Along {axis},.*? s = # mm")
        pivot = note.read(5, f"Along {axis},.*? at station #\\.")[0] if sways[axis] else None
        for i, station in enumerate(stations):
            first = ends[axis][0] + (ends[axis][1] - ends[axis][0]) * i / 12 + n * ei[axis] / 1000
            assert float(station[f"{moment} [kNm]"]) == pytest.approx(first + n * w[i] / 1000, abs=0.15)
            if i == pivot or (pivot is None and i in (0, 12)):
                assert w[i] == 0
            elif 0 < i < 12:
                bent = s**2 * (kappa[i - 1] + 10 * kappa[i] + kappa[i + 1]) / 12e6
                assert 2 * w[i] - w[i - 1] - w[i + 1] == pytest.approx(bent, abs=0.003, rel=0.002)
        totals[axis] = float(stations[int(critical)][f"{moment} [kNm]"])
    close = {"rel": 0.015, "abs": 1.0}
    assert summed(note, 5, fibres) == pytest.approx((n, totals["z"], totals["y"]), **close)

    # The resistance at that force, and the verdict.
    demands, fibres, _ = note.tables(6)
    my, mz = (float(row[2]) for row in demands)
    assert abs(my) >= abs(totals["z"]) - 0.01 and abs(mz) >= abs(totals["y"]) - 0.01
    carried, ry, rz = summed(note, 6, fibres)
    assert carried == pytest.approx(n, rel=0.005) and math.atan2(ry, rz) == pytest.approx(math.atan2(my, mz), abs=0.02)
    assert reserve_of_strain(note) == pytest.approx(1, abs=0.005)
    ratio = math.hypot(my, mz) / math.hypot(ry, rz)
    assert ratio == pytest.approx(float(note.row(6, "MEd / MRd")[2]), rel=0.025)
    assert (share == 1 and ratio <= 1.01) == passes == (note.row(0, "Verdict")[1].startswith("Pass"))
    factor = float(note.tables(7)[0][-1][0])
    assert float(note.row(0, "Verdict")[1].split()[-1]) == pytest.approx(1 / factor, abs=0.011)


def test_the_cross_check_is_nominal_curvature():
    note = Printed(page_of(loaded(600, prescribed=((4, 20),), length=6000), Settings(stability={"effective_creep": 0})))
    # 300 wide, bars 46 from the face: d = 150 + 104. n = 1110 / 2400, ω = 1257 × 434.8 / 2400000, and l0 = 6 m.
    kr = (1 + 0.2277 - 0.4625) / (1 + 0.2277 - 0.4)
    e2 = kr * 434.8 / 200000 / (0.45 * 254) * 6000**2 / 10
    assert float(note.row(8, "e2")[2]) == pytest.approx(e2, rel=0.01)
    assert "The simplified method takes a deflection of" in note.text(8)


@pytest.mark.parametrize("seed", range(5))
def test_any_column_is_worked_to_its_own_utilisation_in_french_too(seed):
    settings = Settings(language="fr", code=("ec2", "ec2-fr", "bael")[seed % 3], stability={"braced": seed < 3})
    page = page_of(random_column(random.Random(seed)), settings)
    text = html.unescape(re.sub(r"<[^>]+>", " ", page.partition("</style>")[2]))
    assert "pas à pas" in text and "Recalculé" not in text
    assert ENGLISH.findall(text) == []
    cells = re.findall(r"<td[^>]*>([^<]*[×√][^<]*)</td>", html.unescape(page))
    assert (
        cells and [cell for cell in cells if re.search(r"\d\.\d", re.sub(r"^.*\s:|\([^(]*[GQ].*\)$", "", cell))] == []
    )


def test_the_least_eccentricity_does_not_make_the_two_methods_agree():
    note = Printed(page_of(loaded(900, prescribed=((4, 20),), length=3500), Settings()))
    (least,) = note.read(8, "NEd·e0 = # kNm")
    assert least == pytest.approx((1.35 * 900 + 1.5 * 300) * 0.02)
    assert float(note.row(8, "Mz, general")[2]) < least


def test_a_combination_can_be_traced_to_the_arrangement_that_it_takes():
    dead = LoadCase(kind="G", n_kN=100, arrangements=(Arrangement(name="takedown", n_kN=700),))
    note = Printed(page_of(loaded(0).model_copy(update={"loads": (dead,)}), Settings()))
    assert float(note.row(0, "1.35 [G: takedown]")[2]) == 945 and float(note.row(0, "G: takedown")[2]) == 700


def test_a_tie_and_a_column_with_no_design_have_notes():
    tie = Column(section=Rectangle(b=300, h=300), length=3000, loads=[LoadCase(kind="ULS", n_kN=-300, my_top_kNm=9)])
    assert "Resistance of the critical section" in page_of(tie, Settings())
    assert "The column has no loads." in page_of(tie.model_copy(update={"loads": ()}), Settings())


def test_a_note_places_its_column_and_says_where_a_shear_that_was_not_given_comes_from():
    settings, placement = Settings(), lift(foot=3500).placement.model_copy(update={"origin": (1200, -450, 3500)})
    column = design_column(loaded(600, my=40), settings).model_copy(update={"placement": placement})
    page = note_html(compose_column_note(column, "", settings)).decode()
    assert "X = 1.200 m, Y = -0.450 m, level +3.500 m" in page
    assert "|M top − M bottom| / l" in page
    assert f"{(1.35 * 1.3 * 40 + 1.5 * 20) / 5:.1f} / " in page
