"""The servers are those that POTEAU_TEST_AMQP_URL and POTEAU_TEST_DATABASE_URL name, or else Docker's."""

import contextlib
import functools
import os
import shutil

import pytest
import structlog

from poteau.example.write_example import write_example
from poteau.jobs.backend import open_backend
from poteau.jobs.config import Config
from tests.integration.models import write_bare
from tests.integration.servers import OwnBroker, emptied, own_database, own_prefix, rabbitmq_program


def _absent(reason):
    (pytest.fail if os.environ.get("POTEAU_TEST_NO_SKIP") else pytest.skip)(reason)


@functools.cache
def _docker_runs():
    import docker

    try:
        return docker.from_env(timeout=5).ping()
    except Exception:
        return False


def _named_or_docker(setting):
    if not os.environ.get(setting) and not _docker_runs():
        _absent(f"needs a server: set {setting}, or start Docker")
    return os.environ.get(setting)


@pytest.fixture(scope="session")
def postgres():
    if url := _named_or_docker("POTEAU_TEST_DATABASE_URL"):
        yield url
        return
    from testcontainers.postgres import PostgresContainer

    with PostgresContainer("postgres:17", driver=None) as container:
        yield container.get_connection_url()


@pytest.fixture(scope="session")
def rabbitmq():
    if url := _named_or_docker("POTEAU_TEST_AMQP_URL"):
        yield url
        return
    from testcontainers.rabbitmq import RabbitMqContainer

    with RabbitMqContainer("rabbitmq:4.3") as container:
        yield f"amqp://guest:guest@{container.get_container_host_ip()}:{container.get_exposed_port(5672)}/%2F"


@pytest.fixture(scope="session")
def own_broker(tmp_path_factory):
    """A broker that tests may kill, and that takes no message of more than 64 KiB."""
    if os.name != "posix" or not rabbitmq_program():
        _absent("needs the program rabbitmq-server, to start a broker that it may kill")
    with OwnBroker(tmp_path_factory.mktemp("own") / "broker", "max_message_size = 65536") as broker:
        yield broker


@pytest.fixture(scope="session")
def _migrated_postgres(postgres, tmp_path_factory):
    with own_database(postgres) as url:
        with open_backend(Config(database_url=url, data_dir=tmp_path_factory.mktemp("unused"))):
            pass
        yield url


@pytest.fixture
def database(_migrated_postgres):
    """A PostgreSQL database with empty tables. Emptying one is far quicker than creating and migrating another."""
    yield _migrated_postgres
    emptied(_migrated_postgres)


@pytest.fixture(scope="session")
def _migrated_sqlite(tmp_path_factory):
    with open_backend(Config(data_dir=(folder := tmp_path_factory.mktemp("migrated")))):
        return folder / "poteau.db"


@pytest.fixture
def data_dir(_migrated_sqlite, tmp_path):
    """Holds a SQLite database with empty tables."""
    shutil.copy(_migrated_sqlite, tmp_path)
    return tmp_path


@pytest.fixture
def servers(database, rabbitmq):
    """The environment of an installation with a database and queues of its own."""
    with own_prefix(rabbitmq) as prefix:
        yield {"POTEAU_DATABASE_URL": database, "POTEAU_AMQP_URL": rabbitmq, "POTEAU_AMQP_PREFIX": prefix}


@pytest.fixture
def on_servers(servers, tmp_path):
    """Opens backends of one installation on PostgreSQL and RabbitMQ, each with settings of its own."""
    shared = {name.removeprefix("POTEAU_").lower(): value for name, value in servers.items()}
    with contextlib.ExitStack() as opened:
        yield lambda **own: opened.enter_context(open_backend(Config(**shared | own, data_dir=tmp_path), migrate=False))


@pytest.fixture(autouse=True)
def _no_installation_of_the_user(monkeypatch):
    for name in list(os.environ):
        if name.startswith(("POTEAU_", "AWS_")) and not name.startswith("POTEAU_TEST_"):
            monkeypatch.delenv(name)


@pytest.fixture(autouse=True)
def _logs_are_only_kept():
    with structlog.testing.capture_logs():
        yield


def _opened(data_dir, **own):
    return open_backend(Config(data_dir=data_dir, retry_seconds=0.01, attempts=3, batch_window=2, **own), migrate=False)


@pytest.fixture(params=["sqlite", "postgresql"])
def backend(request, tmp_path):
    """Either database, with the embedded queue and no service running."""
    stored = request.getfixturevalue("database" if request.param == "postgresql" else "data_dir")
    with _opened(tmp_path, database_url=stored if request.param == "postgresql" else None) as opened:
        yield opened


@pytest.fixture
def embedded(data_dir):
    """The same on SQLite alone, for what no database's dialect bears on."""
    with _opened(data_dir) as opened:
        yield opened


def _building(factory, **size):
    folder = factory.mktemp("building")
    write_example(folder, **size)
    return folder


@pytest.fixture(scope="session")
def tiny(tmp_path_factory):
    """4 lifts."""
    return _building(tmp_path_factory, bays=(1, 1), storeys=1)


@pytest.fixture(scope="session")
def small(tmp_path_factory):
    """12 lifts in 6 stacks: one batch."""
    return _building(tmp_path_factory, bays=(2, 1), storeys=2)


@pytest.fixture(scope="session")
def large(tmp_path_factory):
    """200 bare lifts in 100 stacks: five batches."""
    return write_bare(tmp_path_factory.mktemp("building"), bays=(9, 9), storeys=2)
