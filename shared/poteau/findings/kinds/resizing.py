"""Sections and bars that rules set, and remedies that are written into the model."""

from poteau.findings.kind import doubt, note, obstacle, warning

BY_RULE = warning(
    "section.by-rule",
    "A rule changes the section",
    "A rule makes the section {after}, where the model has {before}. The design, and its bars, fit only {after}.",
    "Give the column its new section in the model.",
    who="modeller",
)
FLUSH = note(
    "section.flush",
    "The resized column stays flush with the façade",
    "Its outer face stays on the façade, so its centre moves by {y:g} mm along y and {z:g} mm along z.",
    "Move it in the model if it should grow otherwise.",
    who="modeller",
)
HAS_VOIDS = obstacle(
    "section.rule-unusable",
    "A rule cannot change this section",
    "A rule makes the section {after}, but the column has ducts or recesses, which a rule cannot place.",
    "Change the section in the model, and take it out of the rule.",
)
OLD_FORCES = warning(
    "section.old-forces",
    "The given forces are those of the old sections",
    "Its forces were given for the model's sections. {weight:g} kN of new concrete is added to them, but a stiffer "
    "column draws more moment, and that is not followed.",
    "Put the new sections in the analysis model, and export its forces again.",
)
OFFSET = note(
    "section.offset",
    "Resizing has moved two lifts off one axis",
    "Resizing has moved its axis against that of the next lift. Its share of the offset, up to {arm} mm times N, is "
    "added to its given moments.",
    "Put the new sections in the analysis model, and export its forces again.",
)
BARS_BY_RULE = note(
    "bars.by-rule",
    "A rule sets the bars",
    "A rule sets the bars to {bars}.",
    "Take `bars` out of the rule to free them.",
)
BARS_DRAWN = doubt(
    "bars.rule-and-drawn",
    "A rule sets bars, and others are drawn",
    "A rule asks for {bars}, but the model has bars drawn in this column, and those are the ones checked.",
    "Set `bars.replace_drawn`, or take `bars` out of the rule.",
)
BY_REMEDY = warning(
    "section.by-remedy",
    "A remedy changes the section",
    "This result is for {after}, as in resized.ifc. The model that was given has {before}.",
    "Go on from resized.ifc, or give the column its new section in the model.",
    who="modeller",
)
APPLIED = warning(
    "remedies.applied",
    "The results are those of the resized model",
    "These results are those of resized.ifc, in which {n} column has a new section.",
    "Go on from resized.ifc, or give the columns their new sections in the model.",
    plural="These results are those of resized.ifc, in which {n} columns have new sections.",
    who="modeller",
)
NONE_APPLIED = note(
    "remedies.none-applied",
    "No section was changed",
    "No section was changed: resized.ifc is the model as it was given.",
    "Go on from the model as it is.",
)
NOT_APPLIED = note(
    "remedy.not-applied",
    "Resizing did not put the column right",
    "Resizing did not put it right: {why}.",
    "Change the column in the model or by a rule, and check it again.",
)
