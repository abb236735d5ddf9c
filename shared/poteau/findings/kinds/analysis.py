"""About the analysis of the whole building."""

from poteau.findings.kind import doubt, note, warning
from poteau.language import marked

_COMPARE = marked("Nothing, if the building is so. The `analysis` settings change it.")
_SUPPORT = marked("Draw what supports them, or mark the walls under them as load-bearing.")

ANALYSED = note(
    "analysis.loads",
    "The loads come from an analysis of the building",
    "The loads come from a linear analysis of the whole building, with imposed load on all bays and on alternate ones.",
    _COMPARE,
)
PRELIMINARY = note(
    "analysis.preliminary",
    "Not every action is stated",
    "Preliminary: the settings do not state {missing}.",
    'Set `takedown.finishes` and `takedown.imposed`, `wind.speed` (0 for none) and `seismic.rules` ("none" for none).',
)
STIFFNESS = note(
    "analysis.stiffness",
    "The stiffness of the members",
    "Concrete has {factor:g} Ecm{columns}, with Ecm = {modulus:.0f} MPa in floors and walls. Beams are rectangles in "
    "the plane of their slab, with a tenth of their stiffness in torsion.",
    _COMPARE,
)
JOINTS = note(
    "analysis.joints",
    "How members are joined",
    "{joints} Precast and steel members are pinned. Feet are fixed in footings, and nearly pinned where none is drawn.",
    _COMPARE,
)
FLOORS = note(
    "analysis.floors",
    "How floors are modelled",
    "Floors are shells of up to {size:.0f} mm. Of {floors}, {rigid} are compact enough to be rigid in their plane.",
    _COMPARE,
)
COARSE = warning(
    "analysis.coarse-mesh",
    "The floors' mesh is coarse",
    "The building is so large that its floors have elements of {size:.0f} mm. Its moments, shears and drifts "
    "are raised by {margin:.0%}.",
    "Check each block from a file of its own, or give the forces in a table.",
)
WALLS = note(
    "analysis.walls",
    "Which walls act",
    "Of the walls, {bracing} are cast in place and brace, and {bearing} only carry weight. The others are loads.",
    "Mark each wall as load-bearing or not.",
    who="modeller",
)
SECOND_ORDER = note(
    "analysis.second-order",
    "Global second-order effects are included",
    "Sway is amplified by P-Δ under 1.35G + 1.5Q{softer}. Seismic forces are multiplied by 1 / (1 − θ).",
    _COMPARE,
)
FIRST_ORDER = note(
    "analysis.first-order",
    "The analysis is of the first order",
    "The analysis is of the first order: a column that sways is designed over its sway length.",
    _COMPARE,
)
AMPLIFIED = note(
    "analysis.given-forces-amplified",
    "Sway is added to the given forces",
    "The given forces are taken as first-order ones. The frame's lean is added, and those of wind, earthquake and "
    "given combinations are multiplied by {factor:.2f} for its sway.",
    _COMPARE,
)
STAGED = note(
    "analysis.staged",
    "The stages of construction are counted",
    "It is also checked under the permanent load as that arrives in construction, floor by floor.",
    _COMPARE,
)
RAISED = note(
    "analysis.takedown-governs",
    "The takedown gives it more",
    "The analysis gives it {ratio:.0%} of the takedown's load, so it is checked under the takedown's too.",
    "Give its forces in a table, if the analysis is right.",
)
COMPARED = note(
    "analysis.compared",
    "The analysis is compared with the takedown",
    "The analysis gives the columns from {least:.2f} to {most:.2f} times the takedown's axial force, and a median of "
    "{median:.2f}.",
    _COMPARE,
)
FELL_BACK = warning(
    "analysis.fell-back",
    "The takedown stands in for the analysis",
    "The loads are those of the takedown, because {why}.",
    "Remove the cause, or give the forces in a table.",
)
NOT_ANALYSED = doubt(
    "analysis.not-made",
    "The analysis that was asked for is not made",
    "The settings ask for a frame analysis, but the loads are those of the takedown, because {why}.",
    'Remove the cause, or set `analysis.method` to "auto".',
)
LOOSE = warning(
    "analysis.loose-part",
    "Members reach no support",
    "{n} member is joined to nothing that reaches the ground, and its load is put on the nearest that does: {names}.",
    _SUPPORT,
    plural="{n} members are joined to nothing that reaches the ground, and their load is put on the nearest that do: "
    "{names}.",
    who="modeller",
)
MECHANISM = warning(
    "analysis.mechanism",
    "Members can move freely",
    "{n} member is part of a mechanism, and is held still so that the rest can be solved: {names}.",
    _SUPPORT,
    plural="{n} members are part of a mechanism, and are held still so that the rest can be solved: {names}.",
    who="modeller",
)
SAGGING = warning(
    "analysis.unsupported",
    "Members sag too far to be believed",
    "{n} member lacks a support, and sags too far to be believed: {names}.",
    _SUPPORT,
    plural="{n} members lack a support, and sag too far to be believed: {names}.",
    who="modeller",
)
NEAR_A_FAULT = warning(
    "analysis.near-a-fault",
    "A member close by lacks a support",
    "A member close by lacks a support in the model, so it is checked under the takedown's forces too.",
    _SUPPORT,
    who="modeller",
)
BRACING = note(
    "analysis.bracing",
    "The bracing is found from the model",
    "Whether it is braced is found from the model, by how its walls and columns share a horizontal load.",
    "Set `stability.braced` if the building has bracing that the model lacks.",
)
ROUGH_BRACING = note(
    "analysis.bracing-estimated",
    "The bracing is estimated from the walls",
    "With no analysis, it is taken as braced only in a direction where cast walls are far stiffer than the columns.",
    "Set `stability.braced`.",
)
NOT_BRACED = warning(
    "analysis.not-braced",
    "The model contradicts the stated bracing",
    "It is designed as braced, as stated, but the model has too few walls to brace it.",
    "Make sure that bracing exists, or remove `braced` from the settings.",
)
IS_BRACED = warning(
    "analysis.is-braced",
    "The model has walls that brace it",
    "It is designed as unbraced, as stated, though the model's walls brace it both ways.",
    "Remove `braced` from the settings for a lighter design.",
)
NOTHING_BRACES = doubt(
    "analysis.nothing-braces",
    "Nothing braces the building",
    "Nothing in the model braces it: it has too few walls, and its frame is at over half of the load that would make "
    "it buckle sideways.",
    "Draw the walls, or state what holds it with `braced`: true for bracing that is not in the model, false for the "
    "frame.",
)
UNSTABLE = doubt(
    "analysis.unstable",
    "The frame cannot stand by itself",
    "It is stated to be unbraced, but its frame would buckle sideways under the design gravity loads.",
    "Add walls, or stiffen the frame and its footings.",
)
PROPPED = warning(
    "analysis.propped",
    "Bracing that is not in the model holds it",
    "Its top is held sideways in the analysis by bracing that is not in the model, which must carry any wind and "
    "earthquake.",
    "Draw that bracing, or design it by other means.",
)
