"""The database's tables. Any change needs a new revision in `migrations/versions`.

Times are seconds since 1970, UTC. Structured values are the contracts' JSON; where binary, it is compressed with zlib.
"""

from typing import Any

import sqlalchemy as sa

metadata = sa.MetaData()
_SERIAL = sa.BigInteger().with_variant(sa.Integer, "sqlite")


def _needed(name: str, kind: Any, *more: Any, **options: Any) -> sa.Column[Any]:
    return sa.Column(name, kind, *more, nullable=False, **options)


def _owner(target: str) -> sa.ForeignKey:
    return sa.ForeignKey(target, ondelete="CASCADE")


projects = sa.Table(
    "projects",
    metadata,
    _needed("name", sa.Text, primary_key=True),
    _needed("created_at", sa.Double),
    _needed("revisions", sa.Integer, default=0),
    sa.Column("settings", sa.LargeBinary),  # the TOML file, as it was sent
    sa.Column("retention", sa.Text),  # Retention
    sa.Column("quota", sa.Text),  # Quota
    sa.Column("names", sa.Text),  # every mark and cage type that its revisions have used, by digest
)

checks = sa.Table(
    "checks",
    metadata,
    _needed("id", sa.Text, primary_key=True),
    _needed("project", sa.Text, _owner("projects.name")),
    _needed("revision", sa.Integer),
    sa.Column("idempotency_key", sa.Text),
    _needed("digest", sa.Text),  # of all that was sent
    _needed("state", sa.Text),
    _needed("status", sa.Text),  # CheckStatus
    _needed("settings", sa.Text),  # Settings
    sa.Column("warnings", sa.Text),  # the findings about the whole model
    _needed("batches", sa.Integer, default=0),
    _needed("batches_sent", sa.Integer, default=0),
    _needed("batches_done", sa.Integer, default=0),
    sa.Column("size", sa.BigInteger),  # of its files, in bytes; null until a check of release 0.1 is measured
    sa.Column("sources", sa.Text),  # for each output, a digest of all that it was made from
    sa.Index("checks_by_revision", "project", "revision", unique=True),
    sa.Index("checks_by_key", "project", "idempotency_key", unique=True),
    sa.Index("checks_by_state", "state"),
)

stacks = sa.Table(
    "stacks",
    metadata,
    _needed("check_id", sa.Text, _owner("checks.id"), primary_key=True),
    _needed("number", sa.Integer, primary_key=True),
    _needed("batch", sa.Integer),
    _needed("fingerprint", sa.Text),  # of the project, the settings and the stack
    _needed("imported", sa.LargeBinary),  # Stack
    sa.Column("results", sa.LargeBinary),  # Results, of the stack designed on its own
    sa.Column("revised", sa.LargeBinary),  # Results, if they changed when the whole model was gathered
    sa.Column("designer", sa.Text),  # the version of the code that gave the results; null if not to be reused
    sa.Index("stacks_by_batch", "check_id", "batch"),
    sa.Index("stacks_by_fingerprint", "fingerprint", "designer"),
)

buildings = sa.Table(
    "buildings",
    metadata,
    _needed("check_id", sa.Text, _owner("checks.id"), primary_key=True),
    _needed("result", sa.LargeBinary),  # BuildingResult
)

lifts = sa.Table(
    "lifts",
    metadata,
    _needed("check_id", sa.Text, _owner("checks.id"), primary_key=True),
    _needed("step_id", sa.BigInteger, primary_key=True),
    _needed("lift", sa.Integer, primary_key=True),
    _needed("stack", sa.Integer),
    _needed("global_id", sa.Text),
    _needed("status", sa.Text),
    _needed("preliminary", sa.Boolean),
    sa.Column("storey", sa.Text),
    sa.Column("sort_name", sa.Text),
    sa.Column("level", sa.Double),
    sa.Column("utilisation", sa.Double),
    sa.Column("steel_kg", sa.Double),
    _needed("words", sa.Text),  # what a search looks in
    _needed("summary", sa.Text),  # ColumnRow
)

outbox = sa.Table(
    "outbox",
    metadata,
    _needed("id", _SERIAL, primary_key=True),
    _needed("channel", sa.Text),  # work, events, reply, or webhook, which the writer posts itself
    _needed("routing_key", sa.Text),
    _needed("body", sa.LargeBinary),
    sa.Column("reply_to", sa.Text),
    sa.Column("correlation_id", sa.Text),
    _needed("attempt", sa.Integer, default=1),
    _needed("deliveries", sa.Integer, default=0),
    _needed("due_at", sa.Double),
    sa.Column("first_due_at", sa.Double),  # due_at moves with each lease and each refusal
    sa.Index("outbox_by_time", "due_at"),
    sqlite_autoincrement=True,
)

# The stages' jobs that have not ended. Each message of a stage takes the one whose project's turn it is.
turns = sa.Table(
    "turns",
    metadata,
    _needed("id", _SERIAL, primary_key=True),
    _needed("check_id", sa.Text, _owner("checks.id")),
    _needed("project", sa.Text),
    _needed("queue", sa.Text),
    _needed("batch", sa.Integer),  # 0 in the stages that have none
    _needed("since", sa.Double),
    _needed("place", sa.Double),  # in the line: the lowest goes first
    _needed("ticket", sa.Text),
    _needed("taken", sa.Boolean),
    sa.Index("turns_by_check", "check_id"),
    sa.Index("turns_by_place", "queue", "place"),
    sa.Index("turns_by_ticket", "ticket"),
    sqlite_autoincrement=True,
)

dead_letters = sa.Table(
    "dead_letters",
    metadata,
    _needed("id", _SERIAL, primary_key=True),
    _needed("queue", sa.Text),
    _needed("body", sa.LargeBinary),
    sa.Column("reply_to", sa.Text),
    sa.Column("correlation_id", sa.Text),
    sa.Column("check_id", sa.Text),
    _needed("reason", sa.Text),
    _needed("created_at", sa.Double),
    sqlite_autoincrement=True,
)

# A token outlives its project, revoked: an installation that has had one must never fall back to having no login.
tokens = sa.Table(
    "tokens",
    metadata,
    _needed("id", sa.Text, primary_key=True),
    _needed("hash", sa.Text),
    _needed("access", sa.Text),
    sa.Column("project", sa.Text),
    _needed("label", sa.Text),
    _needed("created_at", sa.Double),
    sa.Column("revoked_at", sa.Double),
    sa.Column("expires_at", sa.Double),
    sa.Index("tokens_by_hash", "hash", unique=True),
)

# A person is never deleted, since the audit trail refers to them. An invitation is a person with no subject yet.
people = sa.Table(
    "people",
    metadata,
    _needed("id", sa.Text, primary_key=True),
    sa.Column("issuer", sa.Text),
    sa.Column("subject", sa.Text),
    sa.Column("email", sa.Text),
    _needed("name", sa.Text),
    _needed("administrator", sa.Boolean, default=False),
    _needed("disabled", sa.Boolean, default=False),
    sa.Column("signed_on_at", sa.Double),
    sa.Index("people_by_subject", "issuer", "subject", unique=True),
    sa.Index("people_by_email", "email", unique=True),
)

members = sa.Table(
    "members",
    metadata,
    _needed("person_id", sa.Text, _owner("people.id"), primary_key=True),
    _needed("project", sa.Text, _owner("projects.name"), primary_key=True),
    _needed("role", sa.Text),
)

# Entries are only ever added, and outlive what they tell of.
audit = sa.Table(
    "audit",
    metadata,
    _needed("id", _SERIAL, primary_key=True),
    _needed("at", sa.Double),
    _needed("actor", sa.Text),
    _needed("name", sa.Text),
    _needed("action", sa.Text),
    sa.Column("project", sa.Text),
    sa.Column("check_id", sa.Text),
    sa.Column("revision", sa.Integer),
    _needed("detail", sa.Text),
    sa.Index("audit_by_project", "project", "id"),
    sqlite_autoincrement=True,
)

keeps = sa.Table(
    "keeps",
    metadata,
    _needed("check_id", sa.Text, _owner("checks.id"), primary_key=True),
    _needed("reason", sa.Text, primary_key=True),
)

decisions = sa.Table(
    "decisions",
    metadata,
    sa.Column("id", _SERIAL, primary_key=True),
    _needed("project", sa.Text, _owner("projects.name")),
    _needed("revision", sa.Integer),
    _needed("subject", sa.Text),
    _needed("rules", sa.Text),  # a list of Rule
    _needed("removed", sa.Boolean),
    sa.Index("decisions_by_project", "project"),
)

comments = sa.Table(
    "comments",
    metadata,
    sa.Column("id", _SERIAL, primary_key=True),
    _needed("project", sa.Text, _owner("projects.name")),
    _needed("about", sa.Text),  # what tells the lift in any revision
    _needed("subject", sa.Text),
    _needed("revision", sa.Integer),
    _needed("check_id", sa.Text),  # which may have been deleted since
    _needed("step_id", sa.BigInteger),
    _needed("lift", sa.Integer),
    _needed("name", sa.Text),
    _needed("at", sa.Double),
    _needed("text", sa.Text),
    sa.Index("comments_by_column", "project", "about"),
)

approvals = sa.Table(
    "approvals",
    metadata,
    _needed("check_id", sa.Text, _owner("checks.id"), primary_key=True),
    _needed("id", sa.Text),  # names the folder of its documents
    _needed("name", sa.Text),
    _needed("at", sa.Double),
    sa.Column("withdrawn_by", sa.Integer),
)

sessions = sa.Table(
    "sessions",
    metadata,
    _needed("hash", sa.Text, primary_key=True),
    sa.Column("token_id", sa.Text, _owner("tokens.id")),
    _needed("expires_at", sa.Double),
    sa.Column("person_id", sa.Text),
)

webhooks = sa.Table(
    "webhooks",
    metadata,
    _needed("id", sa.Text, primary_key=True),
    sa.Column("project", sa.Text, _owner("projects.name")),
    _needed("url", sa.Text),
    _needed("secret", sa.Text),
    _needed("created_at", sa.Double),
)
