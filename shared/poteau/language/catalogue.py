"""A language's gettext catalogue: every `.po` file in the folder named after it."""

import gettext
from functools import cache
from io import BytesIO
from pathlib import Path
from typing import Literal, get_args

Language = Literal["en", "fr"]
"""Each but English has a folder here. A sentence that its catalogue lacks stays in English."""
LANGUAGES: tuple[str, ...] = get_args(Language)
SOURCE_LANGUAGE = "en"
_HOME = Path(__file__).parent


def catalogue_files(language: str) -> list[Path]:
    return sorted(path for path in _HOME.glob("*/*.po") if path.parent.name == language)


@cache
def own_name(language: str) -> str:
    """What its speakers call it."""
    from babel import Locale

    return (Locale.parse(language).display_name or language).capitalize()


@cache
def catalogue(language: str) -> gettext.NullTranslations:
    """Compiled in memory, so that installing needs no build step. Empty for English and for an unknown language."""
    if language == SOURCE_LANGUAGE or not (paths := catalogue_files(language)):
        return gettext.NullTranslations()
    from babel.messages import mofile, pofile

    whole, *others = (pofile.read_po(BytesIO(path.read_bytes())) for path in paths)
    for message in (message for other in others for message in other if message.id):
        whole[message.id] = message
    mofile.write_mo(compiled := BytesIO(), whole)
    return gettext.GNUTranslations(BytesIO(compiled.getvalue()))
