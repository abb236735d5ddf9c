"""From a result back to the column that gave it."""

from poteau.contracts.column import Column, EndRestraint, Identity
from poteau.contracts.results import ColumnResult
from poteau.findings.kinds import basis as said

PASSED_ON = (
    *Identity.model_fields,
    *("section", "resize", "net_sections", "precast", "fire_rating"),
    *("length", "placement", "joint_depth", "gap_above", "footing", "bottom", "bracing", "second_order_included"),
    *("loads", "load_source", "axes_known", "preliminary"),
)
"""The fields that a result takes from its column unchanged, and gives back."""
_SETTLED = ("fck", "fyk", "cover", "exposure", "frame_place")
_DERIVED = {
    kind.code for kind in (said.LENGTH_BY_RULE, said.LENGTH_FROM_SETTINGS, said.LENGTH_ASSUMED, said.LENGTH_FROM_FRAME)
}
"""The effective length did not come with the column, and the same settings will find it again."""


def column_of(result: ColumnResult) -> Column:
    """With the values that were used, and no bars. Under the same settings it gets the same design."""
    own = {name: getattr(result, name) for name in (*PASSED_ON, *_SETTLED)}
    if result.sways is None:  # Release 0.1 did not store the ends.
        top = EndRestraint(held=False) if result.braced is False else None
        return Column(**own, top=top, effective_length=result.effective_length)
    derived = any(finding.code in _DERIVED for finding in result.findings)
    return Column(**own, top=result.top, effective_length=None if derived else result.effective_length)
