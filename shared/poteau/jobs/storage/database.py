"""The connection to SQLite or PostgreSQL, and the migrations that bring it up to date."""

import contextlib
import sqlite3
import threading
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import sqlalchemy as sa
from sqlalchemy import exc

from poteau.contracts.errors import InputError
from poteau.jobs.config import Config
from poteau.language import say

Unavailable = (exc.OperationalError, exc.InterfaceError, exc.TimeoutError)
"""What a call raises while the database cannot be reached."""

_MIGRATION_LOCK = 0x706F74656175
_MIGRATIONS = Path(__file__).with_name("migrations")
_SETTING = "POTEAU_DATABASE_URL"


class Database:
    def __init__(self, config: Config) -> None:
        self._engine = _engine(config)
        self._sqlite = self._engine.dialect.name == "sqlite"
        # SQLite makes waiting writers sleep and retry. A lock lets this process's threads follow on at once.
        self._turn = threading.RLock() if self._sqlite else contextlib.nullcontext()
        self._mail = threading.Condition()
        self.posted = 0
        """Counts this process's commits that put something in the outbox."""

    @contextlib.contextmanager
    def read(self) -> Iterator[sa.Connection]:
        with self._engine.connect() as connection:
            yield connection

    @contextlib.contextmanager
    def write(self) -> Iterator[sa.Connection]:
        """A transaction. On SQLite it holds the whole database, which stands in for `FOR UPDATE`."""
        with self._turn, self._engine.begin() as connection:
            if self._sqlite:
                connection.exec_driver_sql("BEGIN IMMEDIATE")
            yield connection
            posted = connection.info.pop("posted", False)
        if posted:
            self.wake()

    def wake(self) -> None:
        with self._mail:
            self.posted += 1
            self._mail.notify_all()

    def wait_for_post(self, seen: int, seconds: float) -> None:
        """Returns once `posted` has passed `seen`. What other processes post is found by looking again."""
        with self._mail:
            self._mail.wait_for(lambda: self.posted != seen, seconds)

    @contextlib.contextmanager
    def snapshot(self) -> Iterator[sa.Connection]:
        """Every read sees the database as the first did, however long they take. No writer waits for it."""
        with self._engine.connect() as connection:
            if self._sqlite:
                connection.exec_driver_sql("BEGIN")
            else:
                connection.exec_driver_sql("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
                connection.exec_driver_sql("SET LOCAL idle_in_transaction_session_timeout = 0")
            yield connection

    def migrate(self) -> None:
        with self.read() as connection:
            if _is_up_to_date(connection):
                return
        with self.write() as tx:
            migrate_to(tx, "head")

    def ping(self) -> None:
        with self.read() as connection:
            connection.execute(sa.select(1))

    def close(self) -> None:
        self._engine.dispose()


def _is_up_to_date(connection: sa.Connection) -> bool:
    """Told without loading Alembic, which every command would wait for. A migration's file starts with its number."""
    newest = max(path.name.partition("_")[0] for path in (_MIGRATIONS / "versions").glob("[0-9]*.py"))
    return schema_revision(connection) == newest


def migrate_to(tx: sa.Connection, revision: str) -> None:
    """Safe when several services start at once."""
    from alembic import command, config, util

    setup = config.Config()
    setup.set_main_option("script_location", str(_MIGRATIONS).replace("%", "%%"))
    setup.attributes["connection"] = tx
    exclusive(tx, _MIGRATION_LOCK)
    try:
        command.upgrade(setup, revision)
    except util.CommandError as error:
        cause = say("the database belongs to a later release of Poteau, or to another program ({fault})", fault=error)
        raise InputError(cause, _SETTING) from None


def schema_revision(connection: sa.Connection) -> str | None:
    if not sa.inspect(connection).has_table("alembic_version"):
        return None
    return connection.scalar(sa.text("SELECT version_num FROM alembic_version"))


def stored_tables(connection: sa.Connection) -> list[sa.Table]:
    """As they are in the database, each after those that it refers to."""
    found = sa.MetaData()
    found.reflect(connection)
    return [table for table in found.sorted_tables if table.name != "alembic_version"]


def _engine(config: Config) -> sa.Engine:
    try:
        default = sa.URL.create("sqlite", database=str(config.data_dir.resolve() / "poteau.db"))
        url = sa.make_url(config.database_url or default)
    except (exc.ArgumentError, ValueError):
        raise InputError(say("this is not a URL such as postgresql://user:password@host/database"), _SETTING) from None
    if url.get_backend_name() in ("postgres", "postgresql"):
        return _postgresql(url, config.silence_seconds)
    if url.get_backend_name() != "sqlite" or url.database in (None, "", ":memory:"):
        raise InputError(say("the URL must start with postgresql://, or be sqlite:///FILE"), _SETTING)
    try:
        Path(url.database or "").parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(
            say("the data folder cannot be made: {fault}", fault=error.strerror), str(error.filename)
        ) from None
    engine = sa.create_engine(url, hide_parameters=True, max_overflow=-1, connect_args={"timeout": 60})
    sa.event.listen(engine, "connect", _set_up_sqlite)
    return engine


def _postgresql(url: sa.URL, silence: int) -> sa.Engine:
    """Each end gives the other up after `silence` seconds. Left alone, either would wait two hours, locks and all."""
    keepalives = {"idle": max(silence // 2, 1), "interval": max(silence // 6, 1), "count": 3}
    ours = {f"keepalives_{name}": value for name, value in keepalives.items()} | {"tcp_user_timeout": silence * 1000}
    theirs = {f"tcp_keepalives_{name}": value for name, value in keepalives.items()}
    # A proxy or a pooler answers keepalives for a client that has gone, so the last of these is needed too.
    theirs |= dict.fromkeys(("tcp_user_timeout", "idle_in_transaction_session_timeout"), silence * 1000)
    query = {name: str(value) for name, value in ours.items()} | {"connect_timeout": "5"} | dict(url.query)
    url = url.set(drivername="postgresql+psycopg", query=query)
    engine = sa.create_engine(url, pool_pre_ping=True, hide_parameters=True, max_overflow=20)

    @sa.event.listens_for(engine, "connect")
    def set_up(connection: Any, _: Any) -> None:
        connection.execute("; ".join(f"SET {name} = {value}" for name, value in theirs.items()))
        connection.commit()

    @sa.event.listens_for(engine, "handle_error")
    def as_outage(context: Any) -> Exception | None:
        if (
            context.is_disconnect
            and not context.is_pre_ping
            and not isinstance(context.sqlalchemy_exception, Unavailable)
        ):
            return exc.OperationalError(None, None, context.original_exception, connection_invalidated=True)
        return None

    return engine


def exclusive(tx: sa.Connection, lock: int) -> None:
    """Until it ends, no other transaction gets past the same call. On SQLite, none writes meanwhile anyway."""
    if tx.dialect.name != "sqlite":
        tx.execute(sa.select(sa.func.pg_advisory_xact_lock(lock)))


def _set_up_sqlite(connection: sqlite3.Connection, _: Any) -> None:
    connection.isolation_level = None
    for _attempt in range(100):  # This change of mode does not wait for another process that is making it too.
        with contextlib.suppress(sqlite3.OperationalError):
            connection.execute("PRAGMA journal_mode = WAL")
            break
        time.sleep(0.05)
    connection.execute("PRAGMA synchronous = FULL")
    connection.execute("PRAGMA foreign_keys = ON")


def storable(text: str) -> str:
    """PostgreSQL takes no NUL in text, and UTF-8 no lone surrogate."""
    return text.replace("\0", "\ufffd").encode(errors="replace").decode()
