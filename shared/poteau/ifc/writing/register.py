"""The register of marks and cage types, which the annotated model carries into its next revision."""

import re
from collections.abc import Mapping

from poteau.ifc.writing.additions import Additions
from poteau.ifc.writing.fingerprint import NAMES_SET

_ENTRY = re.compile(rb"'Poteau name (T?[0-9]{1,9}) = ([DT][0-9A-Za-z.-]{1,24})'")


def register_in(text: bytes) -> dict[str, str]:
    """Read from the text, since it is wanted before the model is opened, and whatever tool has saved it since."""
    return dict(sorted((digest.decode(), name.decode()) for name, digest in _ENTRY.findall(text)))


def joined(first: Mapping[str, str], second: Mapping[str, str]) -> dict[str, str]:
    """Where two registers disagree about a name, or about what it names, the first holds."""
    taken = set(first.values())
    return {**first, **{digest: name for digest, name in second.items() if digest not in first and name not in taken}}


def write_register(additions: Additions, project: str, register: Mapping[str, str]) -> None:
    names = sorted(register.items(), key=lambda entry: (entry[1].isdecimal(), len(entry[1]), entry[1]))
    properties = additions.properties({name: f"Poteau name {name} = {digest}" for digest, name in names})
    if properties:
        additions.relate(
            "IFCRELDEFINESBYPROPERTIES", NAMES_SET, project, additions.property_set("", NAMES_SET, properties)
        )
