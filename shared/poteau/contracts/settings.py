"""The settings file. Every key is optional."""

import datetime
from typing import Annotated, Any, Literal

from pydantic import Field, field_validator

from poteau.contracts.annex import Annex, Expression
from poteau.contracts.base import Contract
from poteau.contracts.control import Control
from poteau.contracts.fire import Fire, FireLengthFactor, Rating, ShieldedFaces
from poteau.contracts.grades import ConcreteGrade, ExposureClass, SteelGrade
from poteau.contracts.kept import Kept
from poteau.contracts.resize import BarsText, DrawnText, SectionText
from poteau.contracts.site import SEISMIC_ZONES as SEISMIC_ZONES
from poteau.contracts.site import Analysis, Seismic, Snow, Stated, Wind
from poteau.language import say
from poteau.language.catalogue import Language

Code = Literal["ec2", "ec2-fr", "ec2-uk", "ec2-de", "ec2-be", "ec2-es", "bael", "cba93"]
Method = Literal[
    "general",
    "model-column",
    "optimal-linear",
    "optimal-linear-professional",
    "optimal-linear-rapid",
    "nominal-stiffness",
    "nominal-curvature",
    "french-simplified",
    "bael",
]
Cover = Annotated[float, Field(ge=10, le=150)]
Diameters = Annotated[tuple[Annotated[float, Field(ge=5, le=50)], ...], Field(min_length=1)]
LengthFactor = Annotated[float, Field(ge=0.5, le=10)]
Creep = Annotated[float, Field(ge=0, le=10)]
FloorLoad = Annotated[float, Field(ge=0, le=100)]
Cracking = Literal["not-harmful", "harmful", "very-harmful"]
Confinement = Literal["normal", "extended", "full-height"]
ImposedCategory = Literal["A", "B", "C", "D", "E", "F", "G", "H"]

SELECTORS = ("storey", "type", "name", "global_id", "space", "was")
SIGNATURE = ("by", "date", "why", "fingerprints")


class Materials(Contract):
    """Used where the model says nothing."""

    concrete: ConcreteGrade = "C25/30"
    steel: SteelGrade = "B500B"
    link_steel: SteelGrade | None = None
    """Unset: that of the main bars."""
    cover: Cover = 30.0
    exposure: ExposureClass | None = None
    aggregate: Annotated[float, Field(ge=4, le=63)] = 20.0

    def __reduce__(self) -> tuple[Any, ...]:
        """A stated cover binds drawn bars and the default does not, so which it is must cross between processes."""
        return Materials.model_validate, (self.model_dump(exclude_unset=True),)


class Stability(Stated):
    braced: bool = True
    effective_length_factor: LengthFactor | None = None
    effective_creep: Creep | None = None
    humidity: Annotated[float, Field(ge=20, le=100)] = 50.0
    """Relative, in %, for creep."""
    loading_age_days: Annotated[float, Field(ge=1)] = 28.0


class Serviceability(Contract):
    limit_concrete_stress: bool = False
    """Apply EC2's limits on compression whatever the exposure class."""


class BaelOptions(Contract):
    cracking: Cracking | None = None
    """Fissuration peu préjudiciable, préjudiciable or très préjudiciable. Unset: from the exposure class."""
    early_loading: bool = False
    """More than half the load comes before 90 days."""
    unequal_faces: bool = False
    """A rectangle may have thinner bars on the face that its moments load less."""
    indented_joints: bool = False
    """Construction joints have indentations of at least 5 mm, so that the concrete carries its share of the shear."""


class BarStock(Contract):
    diameters: Diameters = (12, 14, 16, 20, 25, 32)
    link_diameters: Diameters = (6, 8, 10, 12)
    stock_length: Annotated[float, Field(ge=3000, le=30000)] = 12000.0
    replace_drawn: bool = False
    """Design a new cage even where someone else's bars are drawn, and replace them."""
    cage_types: Annotated[int, Field(ge=1)] | None = None
    """At most so many cages for each section, shared by similar columns."""
    aim: Literal["site", "lightest"] = "site"
    """Few cage types, round lengths and kickers; or the least steel."""
    type_cost: Annotated[float, Field(ge=0)] = 100.0
    """The steel, in kg, that the site would spend to have one cage type fewer; at most 2 % of the building's."""
    kicker: Annotated[float, Field(ge=0, le=300)] | None = None
    """The upstand on which a lift's bars stand. Unset: 75 mm for the site, else none."""
    target_utilisation: Annotated[float, Field(ge=0.3, le=1)] = 1.0
    least_ratio: Annotated[float, Field(ge=0.1, le=4)] | None = None
    """Of the main bars, in % of the section."""


class Takedown(Stated):
    finishes: FloorLoad = 1.5
    """kN/m², on top of self weight."""
    imposed: FloorLoad = 2.5
    """kN/m²."""
    imposed_reduction: bool = False
    bare_bays: Literal["floor", "void"] = "floor"
    """What a bay that has beams and no slab is taken for."""


class Actions(Contract):
    """What selects the ψ factors."""

    imposed_category: ImposedCategory | None = None
    """Of EN 1991-1-1. Unset: dwellings and offices, A and B."""
    above_1000_m: bool = False
    """The site's altitude, for snow."""
    expression: Expression | None = None
    """Of EN 1990, for persistent combinations. Unset: the annex's own."""


class CaseNames(Contract):
    """Name patterns that tell the kind of a load case, where its file does not. They win over the file."""

    G: tuple[str, ...] = ()
    Q: tuple[str, ...] = ()
    S: tuple[str, ...] = ()
    W: tuple[str, ...] = ()
    E: tuple[str, ...] = ()
    ULS: tuple[str, ...] = ()
    SLS: tuple[str, ...] = ()
    ALS: tuple[str, ...] = ()
    ignore: tuple[str, ...] = ()


class Rule(Contract):
    """Overrides the settings and the model for what it selects. All its selectors must match; a later rule wins."""

    storey: str | None = None
    type: str | None = None
    name: str | None = None
    global_id: str | None = None
    space: str | None = None
    """The name or the use of the IfcSpace whose floor loads are set."""
    was: DrawnText | None = None
    """Selects a column only while the model draws this section or the rule's own, so that a decision can lapse."""

    material: Literal["concrete", "other"] | None = None
    section: SectionText | None = None
    """`400x450` or `D400`, in mm, in place of the model's."""
    bars: BarsText | None = None
    """Main bars such as `8HA16`, which are laid out and checked."""
    concrete: ConcreteGrade | None = None
    steel: SteelGrade | None = None
    cover: Cover | None = None
    exposure: ExposureClass | None = None
    method: Method | None = None
    precast: bool | None = None
    """Whatever the model says. It holds for the whole element, whichever of its lifts is selected."""
    braced: bool | None = None
    effective_length_factor: LengthFactor | None = None
    effective_creep: Creep | None = None
    cracking: Cracking | None = None
    confinement: Confinement | None = None
    """How far the seismic rules' critical zones reach."""
    secondary: bool | None = None
    """Under EN 1998-1, the column is not counted on to resist the earthquake."""
    fire_resistance: Rating | None = None
    shielded_faces: ShieldedFaces | None = None
    """Those that a fire wall covers."""
    fire_length_factor: FireLengthFactor | None = None
    finishes: FloorLoad | None = None
    imposed: FloorLoad | None = None
    bearing: bool | None = None
    """Whether a wall or a post bears, whatever the model says."""
    accept: tuple[str, ...] | None = None
    """Codes of blocking findings that an engineer takes responsibility for. Every rule's list counts."""
    fingerprints: tuple[str, ...] | None = None
    """Limits `accept` to the findings that were looked at, each on its lift and under its loads."""

    by: str | None = None
    """Who decided it. With `date` and `why`, it is repeated wherever the rule accepts a finding."""
    date: datetime.date | None = None
    why: str | None = None


class Settings(Contract):
    code: Code = "ec2"
    annex: Annex | None = None
    """Your own national values for `ec2`. A settings file may give the path of a file that holds them."""
    method: Method | None = None
    """Unset: the code's own."""
    language: Language = "en"
    """Of the calculation note, the drawings, the workbook and the BCF topics."""
    project: Control = Control()
    materials: Materials = Materials()
    stability: Stability = Stability()
    service: Serviceability = Serviceability()
    bael: BaelOptions = BaelOptions()
    bars: BarStock = BarStock()
    takedown: Takedown = Takedown()
    analysis: Analysis = Analysis()
    wind: Wind = Wind()
    snow: Snow = Snow()
    seismic: Seismic = Seismic()
    actions: Actions = Actions()
    fire: Fire = Fire()
    cases: CaseNames = CaseNames()
    rules: tuple[Rule, ...] = ()
    kept: Kept | None = None
    """The cages of an approved revision."""

    @field_validator("rules")
    @classmethod
    def _rules_do_something(cls, rules: tuple[Rule, ...]) -> tuple[Rule, ...]:
        for number, rule in enumerate(rules, 1):
            given = {key for key, value in rule if value is not None}
            if given.isdisjoint(SELECTORS):
                raise ValueError(say("rule {rule} selects nothing: give it one of {keys}", rule=number, keys=SELECTORS))
            if "space" in given and not given.issubset((*SELECTORS, *SIGNATURE, "finishes", "imposed")):
                raise ValueError(
                    say("rule {rule} selects a space, so it can set only finishes and imposed", rule=number)
                )
            if given.issubset((*SELECTORS, *SIGNATURE)):
                raise ValueError(
                    say("rule {rule} overrides nothing: give it a value such as concrete or cover", rule=number)
                )
        return rules
