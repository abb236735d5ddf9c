"""The members around a model's columns: beams, slabs, footings, walls and stairs."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from poteau.contracts.column import Column, Identity
from poteau.contracts.finding import Finding
from poteau.contracts.settings import CaseNames, Settings
from poteau.findings.kinds import model_frame
from poteau.findings.kinds import takedown as kinds
from poteau.ifc.forces.analysis_members import CurveMember
from poteau.ifc.frame.actions import read_actions
from poteau.ifc.frame.analysis import analysis_beams, analysis_surfaces
from poteau.ifc.frame.bodies import Bodies, Prism
from poteau.ifc.frame.fittings import GLAZING, RAILING, read_fitting
from poteau.ifc.frame.floors import FloorReader
from poteau.ifc.frame.materials import Fabric, Fabrics, says_precast
from poteau.ifc.frame.roles import Roles, post_role
from poteau.ifc.frame.spaces import read_zones
from poteau.ifc.frame.storeys import Storeys
from poteau.ifc.frame.strips import Piece, measure_bounds, read_strips
from poteau.ifc.frame.survey import FAULTS, Form, Member, Survey
from poteau.ifc.frame.wall_openings import pierced
from poteau.ifc.model.entity import Entity
from poteau.ifc.model.model_index import text
from poteau.ifc.reading import Reading
from poteau.language import listed
from poteau.structure.members import DOUBTFUL, PARTITION, Burden, Fitting, Frame, Strips, Unread, label

_LOAD_WORDS = ("carga", "load", "charge", "lasten", "carichi")
_MEMBERS: tuple[Form, ...] = ("post", "beam", "wall", "floor", "plank", "stair", "footing")


class FrameReader:
    """`frame` must be asked for before `burden`, which gives what the frame left."""

    def __init__(self, reading: Reading, members: Sequence[CurveMember] = (), settings: Settings | None = None) -> None:
        self._reading, self._members, self._settings = reading, members, settings or Settings()
        self._bodies, self._fabrics = Bodies(reading), Fabrics(reading)
        self._roles = Roles(reading, self._fabrics, self._settings.rules)
        self._floors = FloorReader(reading, self._bodies, self._fabrics, self._settings)
        self._burden = Burden()

    def frame(self, columns: Sequence[Column], others: Sequence[Column] = ()) -> Frame:
        """What holds the model's columns. `others` are those of the building's other files."""
        survey = Survey(self._reading, self._bodies, self._fabrics, columns, others)
        found, unread, faulty = survey.found, survey.unread, list[int]()
        slabs, stairs = self._floors.read(found, unread)
        surfaces = analysis_surfaces(self._reading, faulty)
        if not any(slab.kind == "floor" for slab in slabs):
            slabs += self._floors.of_analysis([(m, face.prism) for m, face in surfaces if face.level], unread)
        pieces = [member.piece() for member in found["beam"]]
        if not self._reading.model.by_type("IfcBeam"):
            pieces += analysis_beams(self._reading, self._members, columns, self._fabrics)
        beams = read_strips(pieces, faulty)
        mistrusted = {m.element.id(): label(_named(m.element)) for m in found["wall"] if self._is_mistrusted(m)}
        walls = [m.piece(None if m.element.id() in mistrusted else self._bears(m)) for m in found["wall"]]
        walls = walls or [Piece(m.id(), [f.prism], self._fabrics.of(m), True) for m, f in surfaces if not f.level]
        strips = read_strips(walls, faulty, walls=True)
        openings = self._openings(found["wall"])
        uncut = [m.element.id() for m in found["wall"] if all(isinstance(solid, Prism) for solid in m.solids)]
        strips = pierced(strips, openings, np.isin(strips.step_id, uncut))
        concrete = _concrete(strips, walls)
        unread += [(self._reading.model.by_id(step_id), "floor") for step_id in faulty]
        placed = {column.step_id for column in columns if column.placement}
        frames = [member for member in found["column"] if member.element.id() not in placed]
        fittings, remarks = self._fittings(found["fitting"] + frames, [e for e, guess in unread if guess == "fitting"])
        self._burden = Burden(strips, tuple(stairs), warnings=(*remarks, *self._own_loads()), fittings=tuple(fittings))
        storeys = Storeys(self._reading)
        lost = tuple(Unread(_named(e), guess == "floor", storeys.top_of(e)) for e, guess in unread if guess in _MEMBERS)
        zones, unplaced = read_zones(self._reading, self._bodies, storeys, self._settings.rules)
        lost += tuple(unplaced)
        members = [member for form in _MEMBERS for member in found[form]]
        roles, makes = self._roles.of_columns(columns)
        return Frame(
            beams=beams,
            slabs=tuple(slabs),
            struts=self._struts(found["post"], placed),
            caps=survey.caps,
            walls=concrete,
            openings=openings.take(np.flatnonzero(np.isin(openings.step_id, concrete.step_id))),
            precast=frozenset(column.step_id for column in columns if self._is_precast(column)),
            roles=roles,
            makes=makes,
            recast=frozenset(m.element.id() for f in _MEMBERS[1:] for m in found[f] if m.guess == "column"),
            storeys=storeys.levels,
            empty_storeys=storeys.without([member.element for member in members], columns),
            unread=lost,
            zones=tuple(zones),
            ruled=self._roles.ruled(member.element for member in found["wall"] + found["post"]),
            warnings=tuple(_remarks(found, lost, concrete, list(mistrusted.values()))),
        )

    def burden(self, cases: CaseNames) -> Burden:
        """What else weighs on them."""
        actions, unused = read_actions(self._reading, cases)
        return replace(self._burden, actions=tuple(actions), unused_actions=tuple(unused))

    def _bears(self, member: Member) -> bool | None:
        with suppress(*FAULTS):
            return self._roles.bears(member.element)
        return None

    def _is_mistrusted(self, member: Member) -> bool:
        with suppress(*FAULTS):
            return self._roles.is_mistrusted(member.element)
        return False

    def _struts(self, posts: list[Member], columns: set[int]) -> Strips:
        posts = [member for member in posts if member.element.id() not in columns]
        struts = read_strips([member.piece() for member in posts], [], bend=False)
        roles = [post_role(member.fabric.substance, self._bears(member)) for member in posts]
        cast = [member.fabric.substance == "concrete" and not member.fabric.precast for member in posts]
        return replace(struts, role=np.array(roles, int), inertia=np.array(cast, float))

    def _openings(self, walls: list[Member]) -> Strips:
        """The box of each, with its wall's step id, and its volume for its weight."""
        pieces = []
        for wall in walls:
            for opening in self._reading.index.openings(wall.element):
                with suppress(*FAULTS):
                    solids = self._bodies.read(opening, cut=False)
                    pieces += [Piece(wall.element.id(), [solid], Fabric("cutter")) for solid in solids]
        return measure_bounds(pieces)[0]

    def _is_precast(self, column: Column) -> bool:
        with suppress(*FAULTS):
            element = self._reading.model.by_id(column.step_id)
            said = [column.type_name or ""]
            for name in ("ConstructionMethod", "CastingMethod"):
                if found := self._reading.index.find(element, "Pset_ConcreteElementGeneral", name):
                    said.append(str(found.value))
            holders = (holder for holder in (element, self._reading.index.whole(element)) if holder is not None)
            sets = (found for holder in holders for found in self._reading.index.property_sets(holder))
            own = (item for found in sets for item in found.properties)
            said += [str(item.value) for item in own if item.name == "Cast unit type"]  # Tekla's.
            return self._fabrics.of(element).precast or any(map(says_precast, said))
        return False

    def _fittings(self, members: list[Member], unread: list[Entity]) -> tuple[list[Fitting], list[Finding]]:
        """With findings that give the weights assumed, and name the elements that have none."""
        fittings, usual = [], False
        for element, solids, fabric, _ in members:
            whole = self._reading.index.whole(element)
            if element.is_a("IfcCurtainWall") or (whole is not None and whole.is_a("IfcCurtainWall")):
                kind = "glazing"
            else:
                kind = {"IfcRailing": "railing", "IfcPlate": "sheet", "IfcCovering": "sheet"}.get(
                    element.is_a(), "proxy"
                )
            usual |= kind in ("glazing", "railing")
            try:
                fittings += read_fitting(element, _named(element), solids, fabric, kind)
            except FAULTS:
                unread.append(element)
        names = [label(each) for each in (*(f.identity for f in fittings if f.weight is None), *map(_named, unread))]
        remarks = [kinds.CLADDING(glazing=1e3 * GLAZING, railing=RAILING)] * usual
        return fittings, remarks + [kinds.UNWEIGHED(n=len(names), names=listed(names))] * bool(names)

    def _own_loads(self) -> list[Finding]:
        """Property sets in which an authoring tool keeps the loads of its slabs and beams, with no units."""
        sets = (found for e in self._reading.model.by_type("IfcSlab") for found in self._reading.index.property_sets(e))
        names = sorted({found.name for found in sets if any(word in found.name.casefold() for word in _LOAD_WORDS)})
        return [kinds.OWN_LOADS(n=len(names), names=listed(names))] if names else []


def _named(element: Entity) -> Identity:
    return Identity(step_id=element.id(), name=text(element.get_argument(2)))


def _concrete(walls: Strips, pieces: list[Piece]) -> Strips:
    concrete = [piece for piece in pieces if piece.fabric.substance == "concrete" and piece.bearing is not False]
    cast = np.isin(walls.step_id, [piece.step_id for piece in concrete if not piece.fabric.precast])
    chosen = np.isin(walls.step_id, [piece.step_id for piece in concrete]) & (walls.role > PARTITION)
    return replace(walls, inertia=cast.astype(float)).take(np.flatnonzero(chosen))


def _remarks(
    found: dict[Form, list[Member]], unread: Sequence[Unread], walls: Strips, mistrusted: list[str]
) -> Iterator[Finding]:
    if mistrusted:
        yield model_frame.UNKNOWN_WALLS(n=len(mistrusted), names=listed(mistrusted))
    if names := [label(each.identity) for each in unread]:
        yield model_frame.UNREAD(n=len(names), names=listed(names))
    if names := [label(_named(m.element)) for m in found["post"] if m.guess != "beam" and m.guess != "column"]:
        yield model_frame.OTHER_POSTS(n=len(names), names=listed(names))
    recast = (m for form in ("beam", "wall", "floor", "plank") for m in found[form] if m.guess != form)
    if names := [label(_named(member.element)) for member in recast]:
        yield model_frame.RECAST(n=len(names), names=listed(names))
    if names := [f"#{step_id}" for step_id in np.unique(walls.step_id[walls.role == DOUBTFUL]).tolist()]:
        yield model_frame.UNMARKED_WALLS(n=len(names), names=listed(names))
