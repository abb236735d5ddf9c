"""A gateway in this process, for the tests that decide when each stage runs, or that need a login."""

import socket
from contextlib import contextmanager

from poteau.jobs.queue.runner import Runner
from poteau_gateway.server import serving
from tests.integration.services import Api, answers, until


@contextmanager
def gateway(backend):
    """Gives a client of it."""
    with socket.create_server(("127.0.0.1", 0)) as listener:
        url = f"http://127.0.0.1:{listener.getsockname()[1]}"
        with serving(Runner(backend), listener), Api(url) as api:
            until(lambda: answers(f"{url}/healthz"))
            yield api
