"""About what an engineer accepted or approved in an earlier revision."""

from poteau.findings.kind import note, warning

ACCEPTANCE_LAPSED = warning(
    "review.acceptance-lapsed",
    "An acceptance no longer applies",
    "Rule {rule} accepted {accepted} for other loads, another size or another finding, so it does not apply here.",
    "Look at the finding again, and accept it anew if that is still right.",
)
CAGE_KEPT = note(
    "review.cage-kept",
    "The cage is kept from an earlier revision",
    "The cage is that of revision {revision}, verified again under every combination. A lighter one may work.",
    "To have it designed again, remove the approval of that revision, or the table `kept` of the settings.",
)
CAGE_REPLACED = warning(
    "review.cage-replaced",
    "The cage of an earlier revision could not be kept",
    "The cage of revision {revision}, {bars}, is not kept: {why}.",
    "Look at the column again, and tell the site if its bars have been ordered.",
)
