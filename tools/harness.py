"""Starts a real server and a real Chromium, for the benchmarks and the tests alike."""

import json
import os
import re
import shutil
import signal
import struct
import subprocess
import sys
import urllib.error
import urllib.request
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from playwright.sync_api import Browser, Page, sync_playwright

ROOT = Path(__file__).parents[1]
APP = (sys.executable, str(ROOT / "app.py"))
_OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
_DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))


class Server:
    """This starts a server on loopback, and reads its address from the first line it prints."""

    def __init__(
        self,
        *flags: str,
        port: int = 0,
        env: Mapping[str, str] | None = None,
        command: Sequence[str] = APP,
        cwd: Path = ROOT,
    ) -> None:
        self.process = subprocess.Popen(
            [*command, "--no-browser", "--port", str(port), *flags],
            stdout=subprocess.PIPE,
            text=True,
            env={**os.environ, **(env or {})},
            cwd=cwd,
            start_new_session=True,
        )
        assert self.process.stdout
        if not (address := re.search(r"http://[\d.]+:(\d+)\S*", self.process.stdout.readline())):
            self.stop()
            raise RuntimeError("The server did not start.")
        self.url = address[0]
        self.port = int(address[1])

    def ask(self, path: str, body: object = None) -> tuple[int, bytes]:
        """Send a request, and return the reply's status and body. With a body it is a POST."""
        data = None if body is None else json.dumps(body).encode()
        request = urllib.request.Request(
            self.url + path, data, {"Content-Type": "application/json"}
        )
        try:
            with _DIRECT.open(request, timeout=60) as reply:
                return reply.status, reply.read()
        except urllib.error.HTTPError as error:
            with error:
                return error.code, error.read()

    def stop(self) -> None:
        self.process.send_signal(signal.SIGTERM)
        try:
            self.process.communicate(timeout=15)
        finally:
            self.process.kill()

    def __enter__(self) -> "Server":
        return self

    def __exit__(self, *_error: object) -> None:
        if self.process.returncode is None:
            self.stop()


def header_of(pack: bytes) -> Any:
    return json.loads(pack[4 : 4 + struct.unpack_from("<I", pack)[0]])


def chromium_on_path() -> str | None:
    names = ("chromium", "chromium-browser", "google-chrome")
    return next(filter(None, map(shutil.which, names)), None)


@contextmanager
def chromium(*flags: str, program: str | None = None) -> Iterator[Browser]:
    """Start `program`, or else the Chromium that is on PATH, or else Playwright's own."""
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=program or chromium_on_path(), args=[*_OFFLINE, *flags]
        )
        try:
            yield browser
        finally:
            browser.close()


def settle(page: Page) -> None:
    """Wait until every panel has its backdrop and its frame."""
    page.wait_for_function(
        """() => {
          const panels = [...document.querySelectorAll(".panel")];
          const drawn = panels.every((panel) => panel.querySelector(".backdrop svg, .blank"));
          return panels.length && drawn && !document.querySelector(".waiting");
        }"""
    )
