"""IFC entities written straight as STEP text, which is far quicker than building them as objects."""

import binascii
import hashlib
import re
from collections.abc import Iterable
from functools import lru_cache

_BASE64_TO_IFC = bytes.maketrans(
    b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/",
    b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$",
)
_BEYOND_ASCII = re.compile(r"[^ -~]+")
LABEL_LENGTH = 255
_RECENT = 4096
"""A building repeats its coordinates and its names, so the text of the latest is remembered."""


@lru_cache(maxsize=_RECENT)
def real(value: float) -> str:
    mantissa, _, exponent = f"{value + 0.0:.14G}".partition("E")
    return mantissa + ("" if "." in mantissa else ".") + (f"E{exponent}" if exponent else "")


def reals(values: Iterable[float]) -> str:
    return f"({','.join(map(real, values))})"


def listed(items: Iterable[str]) -> str:
    return f"({','.join(items)})"


def string(text: str) -> str:
    """ISO 10303-21, 6.4.3."""
    text = text.replace("\\", "\\\\").replace("'", "''")
    return f"'{text if text.isascii() and text.isprintable() else _BEYOND_ASCII.sub(_encoded, text)}'"


@lru_cache(maxsize=_RECENT)
def label(text: str) -> str:
    return string(text[:LABEL_LENGTH])


def _encoded(match: re.Match[str]) -> str:
    width, codec = ("2", "utf-16-be") if max(match[0]) <= "\uffff" else ("4", "utf-32-be")
    return f"\\X{width}\\{match[0].encode(codec, 'replace').hex().upper()}\\X0\\"


class StepText:
    """New entities, numbered from `first`. Each method returns the reference, such as `#12`."""

    def __init__(self, first: int = 1, owner: str = "$", taken: Iterable[str] = ()) -> None:
        self.owner = owner
        self._next = first
        self._text = bytearray()
        self._shared: dict[str, str] = {}
        self._taken = set(taken)

    def add(self, entity: str) -> str:
        reference = f"#{self._next}"
        self._next += 1
        self._text += f"{reference}={entity};\n".encode("ascii")
        return reference

    def share(self, entity: str) -> str:
        """As `add`, but an entity that is asked for twice is written once."""
        reference = self._shared.get(entity)
        if reference is None:
            reference = self._shared[entity] = self.add(entity)
        return reference

    def root(self, kind: str, seed: str, attributes: str) -> str:
        """An IfcRoot, whose GlobalId follows from `seed`. `attributes` start at its Name."""
        return self.add(f"{kind}('{self._free_id(kind + seed)}',{self.owner},{attributes})")

    def point(self, coordinates: Iterable[float]) -> str:
        return self.share(f"IFCCARTESIANPOINT({reals(coordinates)})")

    def direction(self, ratios: Iterable[float]) -> str:
        return self.share(_direction(*ratios))

    def axes(self, origin: Iterable[float] = (0, 0, 0), z: str = "$", x: str = "$") -> str:
        return self.share(f"IFCAXIS2PLACEMENT3D({self.point(origin)},{z},{x})")

    def own(self, organisation: str) -> None:
        """Writes an IfcOwnerHistory, which IFC2X3 requires, for all that follows. It has no date: runs must repeat."""
        body = self.add(f"IFCORGANIZATION($,{label(organisation)},$,$,$)")
        person = self.add(f"IFCPERSON($,{label(organisation)},$,$,$,$,$,$)")
        user = self.add(f"IFCPERSONANDORGANIZATION({person},{body},$)")
        application = self.add(f"IFCAPPLICATION({body},'1',{label(organisation)},{label(organisation)})")
        self.owner = self.add(f"IFCOWNERHISTORY({user},{application},$,.NOCHANGE.,$,$,$,0)")

    def encode(self) -> bytes:
        """The text so far. What was shared is forgotten, to make room for the copy."""
        self._shared.clear()
        return bytes(self._text)

    def _free_id(self, seed: str) -> str:
        while (candidate := global_id(seed)) in self._taken:
            seed += "+"
        self._taken.add(candidate)
        return candidate


@lru_cache(maxsize=_RECENT)
def _direction(*ratios: float) -> str:
    return f"IFCDIRECTION({reals(round(ratio, 12) for ratio in ratios)})"


def global_id(seed: str) -> str:
    digest = hashlib.blake2b(seed.encode("utf-8", "replace"), digest_size=16).digest()
    return binascii.b2a_base64(b"\0\0" + digest)[2:-1].translate(_BASE64_TO_IFC).decode()
