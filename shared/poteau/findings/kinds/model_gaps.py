"""Load that a model may lack, on the columns that would carry it."""

from poteau.findings.kind import doubt, note, warning
from poteau.findings.kinds.takedown import COMPLETE_IT, GIVE_FORCES
from poteau.language import marked

_MARK_IT = marked("Mark `LoadBearing` in the model, or set `bearing` in a rule.")
_ADD_FILES = marked("Add the building's other files with `--with`, or delete the empty storeys.")

STRAY_LOAD = doubt(
    "gap.load-without-support",
    "Load that rests on nothing could reach the column",
    "Up to {force:.0f} kN that rests on nothing in the model could reach it: the model's warnings name the elements.",
    COMPLETE_IT,
    who="modeller",
)
UNKNOWN_WEIGHT = doubt(
    "gap.weight-unknown",
    "Elements of unknown weight could load the column heavily",
    "It carries elements whose weight is not known, and could add {force:.0f} kN: the model's warnings name them.",
    "Give them a material, or allow for them in `takedown.finishes` and accept this finding.",
    who="modeller",
)
UNREAD = doubt(
    "gap.member-unreadable",
    "A member that cannot be read could load the column",
    "It could carry members that have no geometry: {names}.",
    "Export them with their bodies.",
    who="modeller",
)
NO_FLOOR = doubt(
    "gap.floor-missing",
    "A floor or a roof seems to be missing",
    "At a height of {height:.1f} m, {count} columns end with no floor on them. It would carry that floor.",
    COMPLETE_IT,
    who="modeller",
)
BARE_FLOORING = doubt(
    "gap.flooring-without-slab",
    "A flooring has no slab under it",
    "The flooring {name} has no slab under it, so the weight and the stiffness of that floor are not known.",
    COMPLETE_IT,
    who="modeller",
)
LONG_SPAN = doubt(
    "gap.span-too-long",
    "A slab spans too far for its thickness",
    "The slab {name} would span {span:.1f} m, too far for its thickness: a beam, a wall or a column seems to be "
    "missing under it.",
    COMPLETE_IT,
    who="modeller",
)
LOOSE_END = doubt(
    "gap.beam-ends-on-nothing",
    "A beam ends on nothing",
    "The beam {name} ends on nothing, {length:.1f} m past its last support: a beam, a wall or a column seems to be "
    "missing there.",
    COMPLETE_IT,
    who="modeller",
)
VOID = warning(
    "gap.void",
    "The column passes a level with no floor on it",
    "At a height of {height:.1f} m, no floor rests on its stack, though one does on other columns.",
    "Check that the floor is meant to be open there.",
    who="modeller",
)
NO_LIFT = doubt(
    "gap.lift-missing",
    "A lift of the stack seems to be missing",
    "Its stack stops at a height of {height:.1f} m, and goes on higher up. It would carry what stands there.",
    COMPLETE_IT,
    who="modeller",
)
STACK_ENDS = warning(
    "gap.stack-ends",
    "The stack ends under further floors",
    "Its stack stops at a height of {height:.1f} m, and the floors over it are given to other columns.",
    "Check that no column is missing above it.",
    who="modeller",
)
UNDER_UNREAD = doubt(
    "gap.column-unreadable",
    "A column that cannot be read may stand on the stack",
    "Its stack stops at a height of {height:.1f} m, under further floors, and some columns cannot be read.",
    "Export them with their bodies.",
    who="modeller",
)
STOPS_SHORT = doubt(
    "gap.stops-short",
    "The column stops short of its floor",
    "It stops {gap:.0f} mm short of the floor. It is given that floor's load, but may be longer than it is drawn.",
    "Draw it up to the floor.",
    who="modeller",
)
EMPTY_STOREYS = doubt(
    "gap.storeys-empty",
    "Upper storeys are declared, and empty",
    "The model declares storeys above its structure, with no member in them: {names}. It could carry them.",
    _ADD_FILES,
    who="coordinator",
)
EMPTY_STOREY = warning(
    "gap.storey-empty",
    "One upper storey is declared, and empty",
    "The model declares a storey above its structure, with no member in it: {names}.",
    _ADD_FILES,
    who="coordinator",
)
LOST_ACTIONS = doubt(
    "gap.actions-unreadable",
    "Applied loads that cannot be read could load the column",
    "Some of the model's applied loads cannot be read or placed, and could rest on it.",
    GIVE_FORCES,
)
UNBALANCED = doubt(
    "gap.out-of-balance",
    "The column's load comes from a takedown that is out of balance",
    "Its load comes from a takedown that is out of balance by {error:.1%}.",
    GIVE_FORCES,
)
ASSUMED_FLOOR = warning(
    "gap.floor-assumed",
    "Bays with beams and no slab are given a floor",
    "It carries {area:.1f} m² of floor that is assumed, in bays that have beams and no slab.",
    'Model the slabs, or set `takedown.bare_bays = "void"` if those bays are open.',
    who="modeller",
)
MAY_NOT_BEAR = note(
    "gap.may-not-bear",
    "The column is not known to bear",
    "It is not known to bear: it is designed as if it did, and its neighbours as if it did not.",
    _MARK_IT,
    who="modeller",
)
