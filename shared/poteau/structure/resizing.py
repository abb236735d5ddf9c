"""Gives columns the sections that rules set, before the building is weighed or analysed."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from poteau.contracts.actions import LoadCase
from poteau.contracts.column import Column, Exclusion, Stack
from poteau.contracts.finding import Finding
from poteau.contracts.resize import Resize, parse_section
from poteau.contracts.rules import rule_for
from poteau.contracts.settings import Rule, Settings
from poteau.contracts.vectors import cross
from poteau.findings.kinds import resizing as kinds
from poteau.structure.building import Building
from poteau.structure.facade import Facade
from poteau.structure.members import CONCRETE, Frame
from poteau.structure.offsets import with_offset_moments

_GIVEN = ("table", "properties", "analysis-model")
_ON_WEIGHT = {"G": 1.0, "ULS": 1.35, "SLS": 1.0, "ALS": 1.0}


def ruled_building(columns: Sequence[Column], frame: Frame, settings: Settings) -> Building:
    """An element is one prism, so it takes the largest section that rules give to any of its lifts."""
    building, rules = Building(columns, frame, settings), tuple(rule for rule in settings.rules if rule.section)
    asked = defaultdict(list)
    for lift in building.columns if rules else ():
        if lift.section and not lift.excluded and (text := rule_for(lift, rules).section):
            asked[lift.step_id].append((parse_section(text), lift))
    if not asked:
        return building
    facade, resizes = Facade(building.columns, frame.slabs), {}
    for step_id, wishes in asked.items():
        section, lift = max(wishes, key=lambda wish: wish[0].area)
        assert lift.section
        resizes[step_id] = Resize(before=lift.section, after=section, shift=facade.shift(lift, section))
    return Building([_resized(c, resizes[c.step_id]) if c.step_id in resizes else c for c in columns], frame, settings)


def ruled_column(column: Column, rules: tuple[Rule, ...]) -> Column:
    """For a column that came from no model. One that did has been resized already."""
    if column.resize or column.excluded or not column.section or not (text := rule_for(column, rules).section):
        return column
    return _resized(column, Resize(before=column.section, after=parse_section(text)))


def shift_notes(resize: Resize) -> list[Finding]:
    return [kinds.FLUSH(y=resize.shift[0], z=resize.shift[1])] if any(resize.shift) else []


def _resized(column: Column, resize: Resize) -> Column:
    if not resize.changed:
        return column.noting(resize=resize)
    if column.net_sections:
        return column.noting(excluded=Exclusion.of(kinds.HAS_VOIDS(after=resize.after)))
    if axes := column.placement:
        (y, z), ways = resize.shift, zip(axes.origin, axes.y_axis, cross(axes.x_axis, axes.y_axis), strict=True)
        axes = axes.model_copy(update={"origin": tuple(round(at + y * u + z * v, 4) for at, u, v in ways)})
    notes = (kinds.BY_RULE(before=resize.before, after=resize.after), *shift_notes(resize))
    return column.noting(*notes, section=resize.after, placement=axes, resize=resize)


def with_added_weight(stacks: Sequence[Stack]) -> tuple[Stack, ...]:
    """Forces that came from elsewhere hold the weight of the old sections only, on their old axes."""
    return tuple(
        Stack(columns=tuple(_weighed(stack))[::-1]) if any(lift.resize for lift in stack.columns) else stack
        for stack in stacks
    )


def _weighed(stack: Stack) -> Iterator[Column]:
    """From the top down."""
    added = 0.0
    for index, lift in reversed(list(enumerate(stack.columns))):
        lift = with_offset_moments(stack.columns, index) if lift.load_source in _GIVEN else lift
        resize = lift.resize if lift.resize and lift.resize.changed else None
        if resize:
            added += max(resize.after.area - resize.before.area, 0) * (lift.length or 0) * CONCRETE / 1e3
        weighed = any(finding.code == kinds.OLD_FORCES.code for finding in lift.findings)
        if (resize or added) and lift.load_source in _GIVEN and not weighed:
            yield lift.noting(kinds.OLD_FORCES(weight=round(added, 1)), loads=heavier(lift.loads, added))
        else:
            yield lift


def heavier(loads: tuple[LoadCase, ...], weight_kN: float) -> tuple[LoadCase, ...]:
    """The weight joins the heaviest G case, and the heavier combinations of each kind: it may help in the others."""
    cases = list(loads)
    peaks = [max(way.n_kN for way in (case, *case.arrangements)) for case in loads]
    for kind, factor in _ON_WEIGHT.items():
        if own := [index for index, case in enumerate(cases) if case.kind == kind and peaks[index] > 0]:
            most = max(own, key=peaks.__getitem__)
            for index in [most] if kind == "G" else [i for i in own if 2 * peaks[i] >= peaks[most]]:
                cases[index] = _with_weight(loads[index], factor * weight_kN)
    return tuple(cases)


def _with_weight(case: LoadCase, weight_kN: float) -> LoadCase:
    """In every way that the case can act, except one that pulls."""
    own, *others = ({"n_kN": way.n_kN + weight_kN * (way.n_kN > 0)} for way in (case, *case.arrangements))
    ways = tuple(way.model_copy(update=new) for way, new in zip(case.arrangements, others, strict=True))
    return case.model_copy(update={**own, "arrangements": ways})
