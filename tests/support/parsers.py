"""The parsers that Poteau wrote, each as a function of bytes, with small samples of what it reads."""

import io
import zipfile
from contextlib import suppress

from poteau.contracts.column import Column, Placement
from poteau.contracts.column_file import ColumnFile
from poteau.contracts.errors import InputError
from poteau.contracts.fire_rating import read_rating
from poteau.contracts.settings import Settings
from poteau.ifc.forces.load_properties import read_entries
from poteau.ifc.materials.grade_names import grade_of_element
from poteau.ifc.materials.material_words import substance_of_element, substance_of_material
from poteau.ifc.materials.read_concrete import read_concrete
from poteau.ifc.model.entity import Unreadable
from poteau.ifc.model.model_index import Property
from poteau.ifc.model.step_file import plain_step_file
from poteau.ifc.model.units import Units
from poteau.ifc.setting_out import read_setting_out
from poteau.inputs.labelled import Labelled
from poteau.inputs.read_settings import parse_settings
from poteau.inputs.read_toml import parse_toml
from poteau.inputs.typed_column import parse_load, typed_columns
from poteau.loads.attach_tables import attach_tables

_COLUMNS = [
    Column(
        step_id=i, global_id=f"id{i}", name=name, storey="L1", length=3000, placement=Placement(origin=(5e3 * i, 0, 0))
    )
    for i, name in enumerate(("C1", "P1", "7"))
]
_STEP = (
    "/* a */ /**/ ISO-10303-21;\nHEADER;FILE_NAME('a' /* b */,/**/'2026-01-02');FILE_SCHEMA(('IFC4X1'));ENDSEC;\n"
    "#1=IFCX('é');\nEND-ISO-10303-21;"
)
_TEXTS = {
    "settings": [
        'code = "ec2-fr"\n[materials]\ncover = 30,5\nconcrete = « C30/37 »\n[bars]\ndiameters = [12, 16]\n',
        'seismic.rules = "rpa99"\nseismic.zone = "IIa"\n[cases]\nG = "D*"\n[[rules]]\nname = 7\nbraced = True # no\n',
        '[[rules]]\nstorey = """a"""\naccept = ["loads.case-missing"]\ndate = 2026-03-02\n',
        '[[rules]]\nname = \'C[1]*\'\nbars = "4 x HA 20 mm + 4Ø16"\nsection = " 400 x 450 mm"\nexposure = "XC1, XF2"\n',
    ],
    "table": [
        'column,case,N [kN],My top [kNm],My bottom [kNm]\nC1,G,820,12,-6\nC1,ULS-7,"1,900.5",85,40\nC2,Q,1,2,3\n',
        "Charges en t\nPoteau;Cas;N (t);Mx tête (t.m);note\n"
        "P1;G+Q;1 234,5;2;M = 1\nP1;1,35G+1,5Q;12 t;1e3;\nTotal;;9;;\n",
        "Story\tColumn\tUnique Name\tOutput Case\tCase Type\tStation\tP\tV2\tV3\tT\tM2\tM3\n"
        "\t\t\t\t\tm\tkN\tkN\tkN\tkN-m\tkN-m\tkN-m\nL1\tC1\t7\tDead\tLinStatic\t0\t-300\t1\t1\t0\t2\t3\n"
        "L1\tC1\t7\tDead\tLinStatic\t3\t-290\t1\t1\t0\t5\t3\n",
        "Bar/Node/Case;FX (kN);MY (kNm);MZ (kNm)\n7/ 2/ 3 (C);300,5;2;3\n7/ x=3,0/ 3 (C);290;2;3\n",
        "Member No.;Location x [m];N [kN];Vy [kN];Vz [kN];My [kNm];Mz [kNm]\n"
        "CO1 - ULS\n7;0;-300;0;0;1;1\n;3;-290;0;0;1;1\n",
        'TABLE:  "ELEMENT FORCES - FRAMES"\n  Frame=7  Station=0  OutputCase="D"  P=-5  M2=1  M3=1 _\n'
        'CurrUnits="KN, m"\n',
        "Table:  Element Forces - Frames\nFrame Station OutputCase  P   M2   M3\n"
        " Text       m       Text KN KN-m KN-m\n"
        "    7       0       DEAD -5    1    1\n    7       3       DEAD -5    1    1\n",
        "column;G [kN];Q [kN]\nC1;600;200\n",
        "member,column\n118,C1\n",
    ],
    "step": [_STEP, "/**/ /* b */ ISO-10303-20;"],
    "column": [
        'section = "300x400"\nlength = 3500\nbars = "4HA20 + 4Ø16"\n[[loads]]\ncase = "G"\nn_kN = 800\n',
        'section = "D400"\n[[lifts]]\nlength = 3000\n[[lifts.loads]]\ncase = "1.35G + 1.5Q"\nn_kN = 80\n',
        "G:820.5,12,-6",
    ],
    "property": [
        "StrengthClass=Béton léger, fc = 30 MPa; 4,000 psi C30/37 XC1:12",
        "Cover=0.03 m",
        "FireRating=REI 90 (1 1/2 h), F90-A",
        "G N [kN]=1 820.5 kN",
    ],
}


def samples(name):
    found = [text.encode() for text in _TEXTS[name]]
    if name == "step":
        with zipfile.ZipFile(archive := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as zipped:
            zipped.writestr(zipfile.ZipInfo("model.ifc"), found[1])
        found += [archive.getvalue(), _TEXTS[name][1].encode("utf-16")]
    return found


def _table(data, folder):
    (folder / "loads.csv").write_bytes(data)
    attach_tables(_COLUMNS, [Labelled(folder / "loads.csv", "CO1 - ULS.csv")], Settings())


def _step(data, folder):
    (folder / "model.ifc").write_bytes(data)
    plain_step_file(folder / "model.ifc", folder)
    read_setting_out(folder / "model.ifc", grids=False)


def _column(data, _):
    if b"\n" in data:
        typed_columns(parse_toml(data, "column.toml", ColumnFile), "column.toml")
    else:
        parse_load(data.decode(errors="replace"))


def _property(data, _):
    """`name=value`, read as a property of a column, and the value as the name of its type and of its material."""
    name, _, value = data.decode(errors="replace").partition("=")
    units, item = Units(length=1.0), Property(name, value)
    substance_of_element(value), substance_of_material(value), read_rating(value)
    read_concrete([item], [], grade_of_element(value), False, units)
    with suppress(Unreadable):
        list(read_entries((item,), units, ""))


PARSERS = {
    "settings": lambda data, _: parse_settings(data, "poteau.toml"),
    "table": _table,
    "step": _step,
    "column": _column,
    "property": _property,
}


def reader(name, folder):
    """It raises for anything but a result or a refusal."""

    def read(data):
        with suppress(InputError):
            PARSERS[name](data, folder)

    return read
