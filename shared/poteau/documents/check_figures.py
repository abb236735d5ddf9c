"""A check's two figures, as what the rule requires and what the column provides."""

from collections.abc import Sequence

from poteau.contracts.results import Check
from poteau.documents.figures import figure, local
from poteau.language import Words


def check_headings(checks: Sequence[Check], words: Words) -> tuple[str, str]:
    return (words("Required"), words("Provided")) if _sided(checks) else (words("Demand"), words("Limit"))


def check_figures(check: Check, checks: Sequence[Check], words: Words) -> tuple[str, str]:
    """Under those headings, to as many decimals as it takes to tell the two apart."""
    usual = 0 if abs(check.limit) >= 100 else 1 if abs(check.limit) >= 10 else 3
    pairs = [(words(figure(check.demand, digits)), words(figure(check.limit, digits))) for digits in range(usual, 5)]
    demand, limit = next((pair for pair in pairs if pair[0] != pair[1]), pairs[0])
    if not _sided(checks):
        return demand, limit
    return (f"≥\u00a0{demand}", limit) if check.minimum else (f"≤\u00a0{limit}", demand)


def check_working(check: Check, words: Words) -> str:
    """One that has no template is a formula in figures, which may follow the name of a combination and a colon."""
    said = words(check.phrase("working"))
    if said != check.working or "working" in (check.wording or ()):
        return said
    name, colon, figures = said.rpartition(": ")
    return words("{}: {}", name, local(figures, words)) if colon else local(figures, words)


def _sided(checks: Sequence[Check]) -> bool:
    """Release 0.1 did not store which checks are minima."""
    return any(check.minimum is not None for check in checks)
