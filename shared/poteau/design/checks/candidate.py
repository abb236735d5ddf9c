"""A cage that is being tried in a column."""

from typing import NamedTuple

from poteau.contracts.cage import Links
from poteau.contracts.cage_rules import CageRules
from poteau.design.problem.problem import Problem
from poteau.detailing.layout import Layout
from poteau.detailing.links import Pitches


class Candidate(NamedTuple):
    problem: Problem
    layout: Layout
    links: Links
    rules: CageRules
    """The code's, with whatever the method and the seismic rules add."""
    pitches: Pitches
    """The widest that those rules allow."""
