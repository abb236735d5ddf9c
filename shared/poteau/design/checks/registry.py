"""The checks that a cage must meet once it is strong enough and its links are sized.

Each is a function from a candidate to its `Check` records. A cage that fails one is passed over for the next, the
column fails if none is left, and the records show in the results, the note and the dashboard.
"""

from collections.abc import Callable, Iterable

from poteau.contracts.results import Check
from poteau.design.checks.cage import bar_checks, least_steel_checks, link_checks
from poteau.design.checks.candidate import Candidate

CHECKS: tuple[Callable[[Candidate], Iterable[Check]], ...] = (
    least_steel_checks,
    bar_checks,
    link_checks,
)
