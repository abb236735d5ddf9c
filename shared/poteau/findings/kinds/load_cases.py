"""About what a load case is, and about cases that do not fit those beside them."""

from poteau.findings.kind import doubt, note, warning
from poteau.language import marked

_LIST_CASES = marked("List the case under `[cases]` in the settings.")
_LIST_AS_ULTIMATE = marked('If they are ultimate, list them under `[cases]` in the settings, as in `ULS = ["Comb*"]`.')
_CHECK_CURVATURE = marked("Give the two ends the same sign in single curvature, and opposite signs in double.")
_GIVE_WIND = marked("Give the wind as W cases, or state `wind.speed = 0` if the column takes none.")
_CHECK_SIGN = marked("Give compression as positive. If the load truly lifts the column, accept the finding.")
_ADD_CASE = marked("Add the case, with zeros if it puts no load on the column.")
_WHOLE_COMBINATIONS = marked("Give each action unfactored, as G, Q, S, W or E, or give whole combinations.")

IGNORED = note(
    "loads.case-ignored",
    "Load cases are ignored",
    "Ignored, as the settings ask: {cases}.",
    "Take them out of `cases.ignore` to have them checked.",
)
LIMIT_STATE_UNKNOWN = warning(
    "loads.limit-state-unknown",
    "A combination's limit state is not stated",
    "The limit state of combination {cases} is not stated: it is checked as ULS, beside the column's other "
    "ultimate combinations.",
    _LIST_CASES,
)
MAY_BE_SERVICE = warning(
    "loads.may-be-service",
    "Combinations of no stated limit state are checked with raised forces too",
    "The limit state of combination {cases} is not stated, and nothing else on the column is known to be factored. "
    "It is checked as ULS and, in case it holds service forces, at {factor:g} times its forces too. This may add "
    "steel.",
    _LIST_AS_ULTIMATE,
)
NO_RESERVE = doubt(
    "loads.no-reserve",
    "The column works only if its forces mean what they seem to",
    "The column works under the forces as they are given, but not under {cases}, which covers a doubt about them.",
    "Remove the doubt that the column's other findings name. If the forces are right as given, accept this finding.",
)
KIND_UNKNOWN = warning(
    "loads.kind-unknown",
    "A load case is of no known kind",
    "The kind of load case {cases} is not known: the combinations are taken to include it.",
    _LIST_CASES,
)
LEFT_OUT = doubt(
    "loads.case-left-out",
    "A load case is in no combination",
    "Case {cases} cannot be combined, and the given combinations do not include it.",
    "Give the combinations that hold it, or give G and Q and list it under `[cases]` in the settings.",
)
TWO_KINDS = warning(
    "loads.case-ambiguous",
    "A load case could be of two kinds",
    "Case {case} could be {one} or {other}, and is checked as both.",
    _LIST_CASES,
)
NAME_AGAINST_TYPE = doubt(
    "loads.name-against-type",
    "A load case's name and its type disagree",
    "Case {case} is {named} by its name, but {typed} by its type. It is taken as {named}.",
    _LIST_CASES,
)
WEIGHTLESS = doubt(
    "loads.permanent-sideways",
    "A permanent case acts as wind or an earthquake does",
    "Case {case} has a permanent type, but bends the columns and does not compress them: it may act both ways.",
    _LIST_CASES,
)
MAY_BE_SEISMIC = note(
    "loads.may-be-seismic",
    "A combination may hold an earthquake",
    "A term of combination {case} could be an earthquake, so it is checked as a seismic combination too.",
    _LIST_CASES,
)
ACTION_ADDED = warning(
    "loads.action-added",
    "A factored row seems to be one action",
    "Case {case} does not hold the column's weight. It is checked as given, and also as an action {action} with a "
    "factor of {factor:g}, which is combined with the others.",
    _WHOLE_COMBINATIONS,
)
ACTION_ALONE = doubt(
    "loads.action-alone",
    "A combination does not hold the weight",
    "Case {case} is read as a combination, but does not hold the column's weight: it may have to be added to others.",
    _WHOLE_COMBINATIONS,
)
UNFACTORED = doubt(
    "loads.unfactored",
    "No combination factors the weight",
    "No combination factors the weight, as 1.35G + 1.5Q does: there is only {cases}.",
    "Add the persistent combinations, or the cases G and Q.",
)
SEEMS_UNFACTORED = doubt(
    "loads.seems-unfactored",
    "Combinations of no stated limit state seem unfactored",
    "The combinations state no limit state, and come to only {share} % of the model's factored load: they may be "
    "service combinations.",
    "Export the ultimate combinations, or list these as ULS under `[cases]` in the settings.",
)
NO_IMPOSED = doubt(
    "loads.no-imposed",
    "The column carries a floor, and has no imposed load",
    "A floor rests on the column, but the load files give it no imposed load.",
    "Add the imposed load. If the floor truly has none, accept the finding.",
)
SERVICE_EXCEEDS = doubt(
    "loads.service-exceeds",
    "A service combination holds more than the load cases",
    "Case {cases} compresses the column more than all its load cases together, so one of them may be missing.",
    "Add the missing case, or the ultimate combinations.",
)
GRAVITY_LIFTS = doubt(
    "loads.case-pulls",
    "A gravity case pulls, while the weight pushes",
    "Case {cases} pulls on the column, while its weight compresses it: the sign may be wrong.",
    _CHECK_SIGN,
)
GRAVITY_RELIEVES = warning(
    "loads.case-relieves",
    "A gravity case relieves the column a little",
    "Case {cases} takes a little weight off the column. In case its sign is wrong, it is checked in compression too.",
    "Give compression as positive.",
)
BOTH_SIGNS = warning(
    "loads.both-signs",
    "A combination pulls, while others push",
    "Case {cases} pulls on the column, while other rows compress it. It is checked as a tie and, in case the sign is "
    "wrong, in compression too.",
    "Give compression as positive. Name a true uplift by its sum, such as `G - 1.5W`.",
)
SHEAR_AGAINST_MOMENTS = warning(
    "loads.shear-against-moments",
    "The shear does not fit the signs of the end moments",
    "The end moments of case {cases} give double curvature, but its shear is that of single curvature. Both are "
    "checked.",
    _CHECK_CURVATURE,
)
CURVATURE_IN_DOUBT = warning(
    "loads.curvature-in-doubt",
    "The table may sign its end moments the other way",
    "Most end moments of the table have the same sign at both ends, as a program's end forces do in double curvature. "
    "Case {cases} has opposite signs, and is checked in single curvature too.",
    _CHECK_CURVATURE,
)
MOMENTS_OPPOSED = warning(
    "loads.moments-opposed",
    "The imposed load bends the column against its weight",
    "Cases {permanent} and {imposed} bend the column opposite ways, unlike on the other columns. In case a sign is "
    "wrong, they are checked as acting together too.",
    "Check the signs of the column's moments.",
)
NO_WIND = warning(
    "loads.no-wind",
    "An unbraced column is given no horizontal load",
    "Preliminary: the column is not braced, but its forces hold no wind or earthquake, and the settings do not say "
    "that there is no wind.",
    _GIVE_WIND,
)
WIND_ON_BRACING = note(
    "loads.wind-on-bracing",
    "Any wind is left to the bracing",
    "The column's forces hold no wind, and the settings state none: the bracing is taken to carry it all.",
    _GIVE_WIND,
)
ROWS_ADDED = warning(
    "loads.rows-added",
    "A case is given twice, and added up",
    "Case {case} is given more than once: its rows are added together.",
    "Delete a row that is repeated by mistake.",
)
ROWS_CANCEL = doubt(
    "loads.rows-cancel",
    "A case is given twice, and its rows cancel",
    "Case {case} is given more than once, with opposite signs. Its rows are added, but may be the column's two ends.",
    "Give both ends in one row, or give each row a name of its own.",
)
ROWS_EACH_CHECKED = warning(
    "loads.rows-repeated",
    "A case is given twice, and checked twice",
    "Case {case} is given more than once: its rows are each checked.",
    "Give each row a name of its own.",
)
CASE_MISSING = doubt(
    "loads.case-missing",
    "The column lacks a case that its neighbours have",
    "It has no case {cases}, which the columns beside it or above it have.",
    _ADD_CASE,
)
CASE_RARE = warning(
    "loads.case-elsewhere",
    "The column lacks a case that a few others have",
    "It has no case {cases}, which a few other columns of its storey have.",
    _ADD_CASE,
)
CASE_TINY = doubt(
    "loads.case-tiny",
    "A case seems to be in another unit",
    "Beside its other cases, {cases} is over {times} times smaller than on the other columns of its storey.",
    "Check the row's figures and their unit.",
)
