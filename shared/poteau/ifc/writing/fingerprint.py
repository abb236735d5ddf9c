"""How Poteau signs what it adds to a model, so that it can later tell that from the user's work and the user's edits.

A fingerprint rests on geometry alone, so it outlives another tool's saving and renumbering of the file. Values that
were written on a grid of 0.01 are hashed; the rest are compared within a tolerance.
"""

import hashlib
import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

SIGNATURE = "Written by Poteau"
"""The Description of every object, property set and relationship that Poteau adds."""
RESULTS_SET = "Poteau_Results"
NAMES_SET = "Poteau_Names"
PITCH_SET = "Pset_ReinforcementBarPitchOfColumn"
BARS_SET, FINGERPRINT = "Poteau_Bars", "Fingerprint"

Vector = Sequence[float]


class SetPrint(NamedTuple):
    """Of one IfcReinforcingBar, in its own axes."""

    digest: str
    chords: float


def set_print(diameter: float, pieces: Sequence[Sequence[Vector]], copies: Iterable[Vector]) -> SetPrint:
    """`pieces` are the straights and arcs of one bar. A copy is its X, Y and Z, then its turn in degrees."""
    places = sorted([(round(x * 100), round(y * 100), round(z * 100), round(t * 100) % 36000) for x, y, z, t in copies])
    ends = [round(value * 100) for value in (diameter, *pieces[0][0], *pieces[-1][-1])]
    return SetPrint(_digest(repr((ends, places))), sum(math.dist(piece[0], piece[-1]) for piece in pieces))


def cage_print(sets: Sequence[SetPrint], origin: Vector, x_axis: Vector, z_axis: Vector) -> str:
    """Of all the bars of a lift, placed in their storey's axes."""
    numbers = (sum(each.chords for each in sets), *origin, *(1000 * value for value in (*x_axis, *z_axis)))
    digest = _digest(" ".join(sorted(each.digest for each in sets)))
    return " ".join([digest, *(f"{number:z.1f}" for number in numbers)])


def same_cage(written: str, found: str) -> bool:
    (digest, *numbers), (other, *others) = written.split(" "), found.split(" ")
    try:
        return digest == other and all(abs(float(a) - float(b)) < 0.5 for a, b in zip(numbers, others, strict=True))
    except ValueError:
        return False


def _digest(text: str) -> str:
    return hashlib.blake2b(text.encode(), digest_size=8).hexdigest()
