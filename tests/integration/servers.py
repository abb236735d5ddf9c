"""Real servers for tests: a corner of shared ones, or ones of the test's own on loopback."""

import contextlib
import os
import shutil
import socket
import subprocess
import sys
import threading
import time
import uuid
from pathlib import Path
from urllib.parse import urlsplit

import pika
import psycopg

from poteau.contracts.messages import QUEUES
from poteau.jobs.storage.tables import metadata
from tests.integration.services import answers, free_port, until

_SMALL_NODE = "+S 1 +sbwt none -start_epmd false -kernel inet_dist_use_interface {127,0,0,1}"


@contextlib.contextmanager
def own_database(server_url):
    name = f"poteau_test_{uuid.uuid4().hex}"
    with psycopg.connect(server_url, autocommit=True) as server:
        server.execute(f"CREATE DATABASE {name}")
        try:
            yield urlsplit(server_url)._replace(path=f"/{name}").geturl()
        finally:
            server.execute(f"DROP DATABASE {name} WITH (FORCE)")


def emptied(url):
    """Makes a migrated database as new, whatever a test has left in it or still has open."""
    others = "pid <> pg_backend_pid() AND datname = current_database() AND backend_type = 'client backend'"
    with psycopg.connect(url) as database:
        database.execute(f"SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE {others}")
        for table in reversed(metadata.sorted_tables):
            database.execute(f"DELETE FROM {table.name}")
        database.execute("SELECT setval(oid, 1, false) FROM pg_class WHERE relkind = 'S'")


@contextlib.contextmanager
def own_prefix(amqp_url):
    prefix = f"poteau-test-{uuid.uuid4().hex}"
    try:
        yield prefix
    finally:
        with channel_to(amqp_url) as channel:
            for name in (*QUEUES, "dead"):
                channel.queue_delete(f"{prefix}.{name}")
            for name in ("work", "events", "dead"):
                channel.exchange_delete(f"{prefix}.{name}")


@contextlib.contextmanager
def channel_to(amqp_url):
    parameters = pika.URLParameters(amqp_url)
    parameters.heartbeat = 0
    with pika.BlockingConnection(parameters) as connection:
        yield connection.channel()


@contextlib.contextmanager
def own_bucket():
    """The environment of an S3 bucket in a moto server."""
    import httpx

    endpoint = f"http://127.0.0.1:{free_port()}"
    command = [sys.executable, "-m", "moto.server", "-H", "127.0.0.1", "-p", endpoint.rpartition(":")[2]]
    keys = {
        "AWS_ACCESS_KEY_ID": "testing",
        "AWS_SECRET_ACCESS_KEY": "a-secret-of-the-bucket",
        "AWS_REGION": "us-east-1",
    }
    keys |= {"AWS_ENDPOINT_URL": endpoint, "AWS_EC2_METADATA_DISABLED": "true"}
    with subprocess.Popen(command, env=os.environ | keys, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as moto:
        try:
            until(lambda: answers(f"{endpoint}/moto-api/"), what="moto")
            httpx.put(f"{endpoint}/models", trust_env=False, timeout=60).raise_for_status()
            yield keys | {"POTEAU_STORAGE_URL": "s3://models/poteau"}
        finally:
            moto.kill()


def rabbitmq_program():
    """Debian's wrapper on the PATH would start the machine's own node, so its inner script comes first."""
    return shutil.which("rabbitmq-server", path=f"/usr/lib/rabbitmq/bin{os.pathsep}{os.environ['PATH']}")


class OwnBroker:
    """A RabbitMQ node with its own name, ports, port mapper and folder, which may be killed and started again."""

    def __init__(self, folder, settings=""):
        self._folder, self._process = Path(folder), None
        self._folder.mkdir()
        port, self._mapper_port = free_port(), free_port()
        self.url = f"amqp://guest:guest@127.0.0.1:{port}/%2F"
        (self._folder / "rabbitmq.conf").write_text(f"listeners.tcp.only = 127.0.0.1:{port}\n{settings}\n")
        (self._folder / "plugins").write_text("[].\n")
        (self._folder / "env.conf").touch()
        places = {"CONF_ENV_FILE": "env.conf", "CONFIG_FILE": "rabbitmq.conf", "ENABLED_PLUGINS_FILE": "plugins"}
        places |= {"MNESIA_BASE": "data", "LOG_BASE": "log", "ADVANCED_CONFIG_FILE": "none.config"}
        self._environment = {f"RABBITMQ_{name}": str(self._folder / place) for name, place in places.items()} | {
            "PATH": os.environ["PATH"],
            "LANG": "C.UTF-8",
            "HOME": str(self._folder),
            "RABBITMQ_NODENAME": f"poteau-test-{port}@localhost",
            "RABBITMQ_DIST_PORT": str(free_port()),
            "ERL_EPMD_PORT": str(self._mapper_port),
            "ERL_EPMD_ADDRESS": "127.0.0.1",
            "RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS": _SMALL_NODE,
        }

    def __enter__(self):
        mapper = ["epmd", "-address", "127.0.0.1", "-port", str(self._mapper_port)]
        self._mapper = subprocess.Popen(mapper, env=self._environment)
        try:
            self.start()
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_):
        self.kill()
        self._mapper.kill()
        self._mapper.wait()

    def start(self):
        with (self._folder / "output").open("ab") as log:
            options = {"stdin": subprocess.DEVNULL, "stdout": log, "stderr": log, "start_new_session": True}
            self._process = subprocess.Popen([rabbitmq_program()], env=self._environment, cwd=self._folder, **options)
        until(self._accepts, what="the broker")

    def kill(self):
        if self._process:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(self._process.pid, 9)
            self._process.wait()
            self._process = None

    def _accepts(self):
        assert self._process.poll() is None, (self._folder / "output").read_text()
        with contextlib.suppress(pika.exceptions.AMQPError), channel_to(self.url):
            return True
        time.sleep(0.2)  # Each refused connection costs the processor that the broker needs to start.
        return False


class Wire:
    """Stands between services and a server, so that their links can be cut or frozen with the server left alone."""

    def __init__(self, url, default_port):
        parts = urlsplit(url)
        self._server = (parts.hostname, parts.port or default_port)
        self._listener = socket.create_server(("127.0.0.1", 0))
        self._ends, self._whole, self._flowing = [], True, threading.Event()
        self._flowing.set()
        user = parts.netloc.rpartition("@")[0]
        self.url = parts._replace(netloc=f"{user}@127.0.0.1:{self._listener.getsockname()[1]}".lstrip("@")).geturl()

    def __enter__(self):
        threading.Thread(target=self._accept, daemon=True).start()
        return self

    def __exit__(self, *_):
        self._ends.append(self._listener)
        self.cut()
        self._flowing.set()
        self._listener.close()

    def cut(self):
        self._whole = False
        while self._ends:
            with contextlib.suppress(OSError):
                self._ends.pop().shutdown(socket.SHUT_RDWR)

    def freeze(self):
        """Nothing passes, not even the end of a connection, as when a host vanishes."""
        self._flowing.clear()

    def mend(self):
        self._whole = True
        self._flowing.set()

    def _accept(self):
        with contextlib.suppress(OSError):
            while True:
                near = self._listener.accept()[0]
                if not self._whole:
                    near.close()
                    continue
                far = socket.create_connection(self._server)
                self._ends += [near, far]
                for source, target in ((near, far), (far, near)):
                    target.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
                    threading.Thread(target=_carry, args=(source, target, self._flowing), daemon=True).start()


def _carry(source, target, flowing):
    with contextlib.suppress(OSError):
        while data := source.recv(2**16):
            flowing.wait()
            target.sendall(data)
    flowing.wait()
    with contextlib.suppress(OSError):
        target.shutdown(socket.SHUT_RDWR)
    source.close()
