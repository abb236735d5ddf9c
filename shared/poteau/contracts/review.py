"""What engineers say and decide about a project."""

from datetime import datetime
from typing import Literal

from poteau.contracts.base import Contract
from poteau.contracts.settings import Rule


class Decision(Contract):
    """A fix that is kept, or a finding that is accepted. Its rules join the settings of every later revision."""

    id: int
    subject: str
    """The column that it was made on."""
    rules: tuple[Rule, ...]
    """They differ only in what they select."""
    revision: int
    removed: bool = False


class Comment(Contract):
    id: int
    subject: str
    revision: int
    check_id: str
    step_id: int
    lift: int
    """Where it was made. It shows on that column in every revision."""
    name: str
    at: datetime
    text: str


class Approval(Contract):
    id: str
    check_id: str
    revision: int
    name: str
    at: datetime
    withdrawn_by: int | None = None
    """The later revision that changed something."""


class Review(Contract):
    """Where a revision stands with its approval."""

    approved: bool
    last: Approval | None = None
    """That of this revision, or else of the nearest one before it, even if it was withdrawn."""
    documents: Literal["waiting", "ready", "failed"] | None = None
    """Of an approved revision: whether the writer has made the documents that carry the approval."""
    obstacle: str | None = None
    """Why it cannot be approved, or why its documents failed."""
