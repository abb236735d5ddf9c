"""The language that a caller reads."""

from fastapi import Request

from poteau.language.catalogue import LANGUAGES, SOURCE_LANGUAGE

LANGUAGE_COOKIE = "poteau_language"


def language_of(request: Request) -> str:
    """From the address, else the last choice, else the browser."""
    accepted = [part.strip()[:2].lower() for part in request.headers.get("accept-language", "").split(",")]
    wishes = (request.query_params.get("lang"), request.cookies.get(LANGUAGE_COOKIE), *accepted)
    return next((wish for wish in wishes if wish and wish in LANGUAGES), SOURCE_LANGUAGE)
