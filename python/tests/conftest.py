"""The tests run the `stoa` that the package finds: on the PATH, or named by STOA."""

import json
import re
import socket
import time
import urllib.request
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pytest

from stoa._command import Process

TOKEN = "a-token-for-these-tests-alone"


class Server:
    """A real server on loopback, which can be stopped and started again on its store."""

    def __init__(self, data: Path) -> None:
        with socket.create_server(("127.0.0.1", 0)) as free:
            port = free.getsockname()[1]
        self.url = f"http://127.0.0.1:{port}"
        self._arguments = ["serve", f"--port={port}", f"--data={data}", f"--token={TOKEN}"]
        self.start()

    def start(self) -> None:
        self.process = Process(self._arguments)
        self.wait_for("/ready", "ready")

    def ask(self, path: str, body: object = None) -> dict[str, Any]:
        data = None if body is None else json.dumps(body).encode()
        request = urllib.request.Request(
            self.url + path, data, {"Authorization": f"Bearer {TOKEN}"}
        )
        with urllib.request.urlopen(request) as answer:
            return json.load(answer)

    def wait_for(self, path: str, pattern: str) -> None:
        give_up = time.monotonic() + 90
        while time.monotonic() < give_up:
            try:
                if re.search(pattern, json.dumps(self.ask(path))):
                    return
            except OSError:
                pass
            time.sleep(0.1)
        raise TimeoutError(f"{path} never showed {pattern}")


@pytest.fixture(scope="session")
def server(tmp_path_factory: pytest.TempPathFactory) -> Iterator[Server]:
    running = Server(tmp_path_factory.mktemp("data"))
    yield running
    running.process.close()
