"""One column, 3 m tall and 300×500 with side b along X, under 1000 kN.

The load stands 80 mm towards +Y at the top and 40 mm at the foot, and 10 mm towards +X all the way down. On a cut,
the part above then exerts F = (0, Fy, −1000) and M = r × F = (−1000·ey, 1000·ex, 0), where dMx/dz = Fy.
"""

import numpy as np
import pytest

from poteau.contracts.settings import CaseNames, Rule, Settings
from poteau.stages.import_model import import_model
from tests.unit.ifc.sketch import Sketch

FOOT = np.array([0, -40 / 3, -1000, -40, 10, 0])
HEAD = np.array([0, -40 / 3, -1000, -80, 10, 0])


def in_member_axes(values, x=(0, 0, 1), z=(0, 1, 0)):
    turn = np.array([x, np.cross(z, x), z])
    return np.concatenate([turn @ values[:3], turn @ values[3:]])


class Analysis(Sketch):
    def __init__(self, folder, unit="m"):
        super().__init__(folder, unit=unit)
        self.force = self.declare("FORCEUNIT", "NEWTON", "KILO")
        self.analysis = self.root("IfcStructuralAnalysisModel", PredefinedType="LOADING_3D")

    def member(self, start=(0, 0, 0), end=(0, 0, 3000), axis=(0, 1, 0), material="C30/37"):
        edge = self.new("IfcEdge", *(self.new("IfcVertexPoint", self.point(*at)) for at in (start, end)))
        topology = self.new("IfcTopologyRepresentation", self.context, "Reference", "Edge", [edge])
        shape = self.new("IfcProductDefinitionShape", None, None, [topology])
        member = self.root("IfcStructuralCurveMember", Representation=shape, Axis=self.direction(axis))
        profile = self.new("IfcMaterialProfile", None, None, self.new("IfcMaterial", material), self.rectangle())
        self.associate(member, self.new("IfcMaterialProfileSet", None, None, [profile]))
        return member

    def group(self, name="Dead", kind="LOAD_CASE", action="PERMANENT_G", source="NOTDEFINED"):
        case = self.root(
            "IfcStructuralLoadGroup", Name=name, PredefinedType=kind, ActionType=action, ActionSource=source
        )
        return self.root("IfcStructuralResultGroup", TheoryType="FIRST_ORDER_THEORY", ResultForLoadGroup=case)

    def result(self, member, rows, at=(0, 3000), axes="LOCAL_COORDS", group=None):
        loads = [self.new("IfcStructuralLoadSingleForce", None, *map(float, row)) for row in rows]
        load = self.new("IfcStructuralLoadConfiguration", None, loads, [[x] for x in self.scaled(at)])
        reaction = self.root(
            "IfcStructuralCurveReaction", AppliedLoad=load, GlobalOrLocal=axes, PredefinedType="DISCRETE"
        )
        self.root("IfcRelConnectsStructuralActivity", RelatingElement=member, RelatedStructuralActivity=reaction)
        self.root("IfcRelAssignsToGroup", RelatedObjects=[reaction], RelatingGroup=group or self.group())
        return reaction

    def lift(self, **options):
        (column,), _ = self.imported(**options)
        return column


@pytest.fixture
def s(tmp_path):
    return Analysis(tmp_path)


LOCAL = [in_member_axes(FOOT), in_member_axes(HEAD)]
DOWN = [in_member_axes(-values, x=(0, 0, -1)) for values in (HEAD, FOOT)]
TURNED = [in_member_axes(values, z=(1, 0, 0)) for values in (FOOT, HEAD)]
FORMS = {
    "internal": ({}, LOCAL, "LOCAL_COORDS"),
    "compression positive": ({}, [-row for row in LOCAL], "LOCAL_COORDS"),
    "end forces": ({}, [-LOCAL[0], LOCAL[1]], "LOCAL_COORDS"),
    "end forces wrongly marked global": ({}, [-LOCAL[0], LOCAL[1]], "GLOBAL_COORDS"),
    "global": ({}, [FOOT, HEAD], "GLOBAL_COORDS"),
    "global end forces": ({}, [-FOOT, HEAD], "GLOBAL_COORDS"),
    "drawn downwards": ({"start": (0, 0, 3000), "end": (0, 0, 0)}, DOWN, "LOCAL_COORDS"),
    "turned a quarter": ({"axis": (1, 0, 0)}, TURNED, "LOCAL_COORDS"),
}


def assert_the_load(column, kind="G"):
    (case,) = [load for load in column.loads if not load.precaution]
    assert (column.excluded, column.load_source, column.axes_known, case.kind) == (None, "analysis-model", True, kind)
    found = case.n_kN, case.my_top_kNm, case.my_bottom_kNm, case.mz_top_kNm, case.mz_bottom_kNm
    assert found == pytest.approx((1000, 80, 40, 10, 10))


@pytest.mark.parametrize("form", FORMS)
def test_one_load_written_in_every_convention_reaches_the_column_alike(s, form):
    member, rows, axes = FORMS[form]
    s.column()
    s.result(s.member(**member), rows, axes=axes)
    assert_the_load(s.lift())


def test_a_column_may_exist_only_in_the_analysis_model(s):
    member = s.member()
    s.result(member, LOCAL)
    s.member((0, 0, 3000), (5000, 0, 3000), (0, 0, 1))
    column = s.lift()
    assert (column.step_id, str(column.section), column.length, column.fck) == (member.id(), "300×500", 3000, 30)
    assert_the_load(column)


def test_members_end_to_end_load_one_column(s):
    s.column()
    group, middle = s.group(), (LOCAL[0] + LOCAL[1]) / 2
    s.result(s.member(end=(0, 0, 1500)), [LOCAL[0], middle], (0, 1500), group=group)
    s.result(s.member(start=(0, 0, 1500)), [middle, LOCAL[1]], (0, 1500), group=group)
    assert_the_load(s.lift())


def test_a_moment_within_the_span_is_kept(s):
    s.result(s.member(), [[-1000, 0, 0, 0, my, 0] for my in (0, -50, 0)], (0, 1500, 3000))
    assert s.lift().loads[0].my_bulge_kNm == 50


@pytest.mark.parametrize(
    ("group", "kind"),
    [
        (("floor finishing", "LOAD_CASE", "VARIABLE_Q", "COMPLETION_G1"), "G"),
        (("LC2", "LOAD_CASE", "VARIABLE_Q"), "Q"),
        (("Snow", "LOAD_CASE", "VARIABLE_Q"), "S"),
        (("CO1", "LOAD_COMBINATION", "NOTDEFINED"), "ULS"),
        (("CO2 SLS", "LOAD_COMBINATION", "NOTDEFINED"), "SLS"),
    ],
)
def test_load_groups_give_the_kind_of_case(s, group, kind):
    s.result(s.member(), LOCAL, group=s.group(*group))
    assert_the_load(s.lift(), kind)


def test_a_case_of_unknown_kind_is_not_dropped_and_settings_can_name_it(s):
    s.result(s.member(), LOCAL, group=s.group("LC9", action="NOTDEFINED"))
    assert "LC9" in s.lift().excluded.reason
    assert_the_load(s.lift(settings=Settings(cases=CaseNames(G=("LC9",)))))


def test_tension_under_weight_needs_the_sign_to_be_stated(s):
    s.result(s.member(), LOCAL)
    s.result(s.member((5000, 0, 0), (5000, 0, 3000)), [[200, 0, 0, 0, 0, 0]] * 2)
    assert "sign" in s.imported()[0][1].excluded.reason
    s.pset(s.analysis, "Poteau_Analysis", {"PositiveAxialForce": "tension"})
    assert [column.loads[0].n_kN for column in s.imported()[0]] == [1000, -200]


@pytest.mark.parametrize("factor", [1, 1000])
def test_an_undeclared_moment_unit_is_taken_only_when_the_shears_prove_it(tmp_path, factor):
    s = Analysis(tmp_path, "mm")
    s.result(s.member(), [row * np.repeat([1, factor], 3) for row in LOCAL])
    assert_the_load(s.lift())
    s = Analysis(tmp_path, "mm")
    s.result(s.member(), [[-1000, 0, 0, 0, 80 * factor, 0]] * 2)
    assert "no moment unit" in s.lift().excluded.reason


def test_properties_beat_results_which_are_then_named_as_unused(s):
    s.pset(s.column(), "Poteau_Loads", {"G N": 5})
    reaction = s.result(s.member(), LOCAL)
    (column,), warnings = s.imported()
    assert column.load_source == "properties" and f"#{reaction.id()}" in warnings


@pytest.mark.corpus
def test_the_specifications_portal_has_its_columns_in_compression_and_double_curvature(shared):
    settings = Settings(rules=(Rule(name="*", material="concrete"),), cases=CaseNames(G=("*",)))
    model = import_model(shared / "corpus/ifc/constructivity-portal-reactions.ifc", [], settings)
    (case,) = next(column for stack in model.stacks for column in stack.columns if column.step_id == 228).loads
    lbf, inch = 4.44822e-3, 0.0254
    expected = 2278.53 * lbf, -104027.3 * lbf * inch, 66694.9 * lbf * inch
    assert (case.n_kN, case.my_top_kNm, case.my_bottom_kNm) == pytest.approx(expected, rel=1e-5)


def test_results_that_lie_elsewhere_withhold_an_estimate(s):
    s.column()
    s.result(s.member((20_000, 0, 0), (20_000, 0, 3000)), LOCAL)
    lifts, _ = s.imported()
    doubted = {
        lift.load_source == "analysis-model": "loads.results-unmatched" in [f.code for f in lift.findings]
        for lift in lifts
    }
    assert doubted == {False: True, True: False}
