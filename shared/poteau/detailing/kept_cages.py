"""Notes down the cages of a revision, for later revisions to keep."""

from collections import Counter, defaultdict
from collections.abc import Iterable

from poteau.contracts.kept import CageType, Kept, KeptCage, lift_keys
from poteau.contracts.results import ColumnResult


def kept_cages(lifts: Iterable[ColumnResult], project: str, revision: int) -> Kept:
    """Those that Poteau chose. Bars that a rule or the model gives stay for as long as they are given."""
    keys: dict[CageType, list[tuple[str, str]]] = defaultdict(list)
    uses: Counter[str] = Counter()
    for lift in lifts:
        uses[lift_keys(lift)[1]] += 1
        if cage := _cage_type(lift):
            keys[cage].append(lift_keys(lift))
    cages = tuple(
        KeptCage(
            cage=cage, seal=cage.digest, lifts=tuple(placed if uses[plain] > 1 else plain for placed, plain in own)
        )
        for cage, own in keys.items()
    )
    return Kept(project=project, revision=revision, cages=cages)


def _cage_type(lift: ColumnResult) -> CageType | None:
    links = lift.links
    if lift.status != "pass" or lift.as_drawn or lift.prescribed:
        return None
    if not (links and links.pitches and lift.section and lift.cover):
        return None
    return CageType(
        section=type(lift.section)(**dict(lift.section)),  # With `shape` stated, which a settings file needs.
        cover=lift.cover,
        bars=lift.bars,
        link_diameter=links.diameter,
        shapes=links.shapes,
        legs=links.legs,
        pitches=links.pitches,
        joint_pitch=links.joint_pitch,
    )
