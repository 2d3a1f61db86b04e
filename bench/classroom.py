"""A class on one server. Each student repeats the requests that a real Chromium made.

The students use loopback, with up to six connections each. They all open the page with an empty
cache within 10 seconds, and then play for 30 seconds at 10 generations a second. Each has their
own seed, two panels (API and GACO) and the band of other seeds. The class on one link has one
panel. Sizes on the wire are with gzip alone, as over plain HTTP.

A player runs out of frames if a chunk arrives after the moment at which it is to be shown. The
class grows from 50 students in steps of 25, until that happens to one player or a request fails.
"""

import asyncio
import gzip
import random
import tempfile
import time
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import aiohttp

from tools.harness import Server, chromium, header_of, settle

from .measure import Figure
from .pages import probed

SEED = 987654
"""Stands in the recording for each student's own."""
CONNECTIONS = 6
ARRIVAL_SECONDS, START_SECONDS, PLAY_SECONDS = 10, 3, 30
SPEED = 10
"""The students play this many generations a second."""
CLASSES = range(50, 201, 25)
_POLL = "api/seeds/run"
_FIRST_REST_SECONDS, _LONGEST_REST_SECONDS, _MAX_POLLS = 0.3, 3, 40

COUNTED = """
from ants.solvers.api import Api

class Counted(Api):
    name = "counted"

    def gauges(self):
        if self.generation == 1:
            with open({log!r}, "a") as log:
                log.write("x")
        return super().gauges()
"""
"""It counts the times that the first chunk is computed."""


@dataclass(frozen=True)
class Request:
    seconds: float
    path: str
    body: str | None


@dataclass(frozen=True)
class Recording:
    opening: list[Request]
    """A first visit, with an empty cache."""
    playing: list[Request]
    """The requests for chunks. Their seconds count from the press of Play."""


@dataclass
class Log:
    requests: int = 0
    margins: list[float] = field(default_factory=list)
    """For each chunk, how many seconds before it was needed it arrived. Below 0 a player stalls."""
    ready: list[float] = field(default_factory=list)
    """How long each student waited for all that Play needs."""
    complete: list[float] = field(default_factory=list)
    """How long each student waited for the other seeds."""
    errors: int = 0

    @property
    def is_smooth(self) -> bool:
        return not self.errors and min(self.margins) >= 0


def record(server: Server, solvers: str) -> Recording:
    sent: list[tuple[float, str, str | None]] = []

    def taken(since: float) -> list[Request]:
        own = [entry for entry in sent if entry[1].startswith(server.url)]
        sent.clear()
        return [Request(at - since, url[len(server.url) :], body) for at, url, body in own]

    with chromium() as browser, probed(browser) as page:
        page.on("request", lambda it: sent.append((time.monotonic(), it.url, it.post_data)))
        opened = time.monotonic()
        page.goto(f"{server.url}?{solvers}&seed={SEED}&budget=20000&sync=generations")
        settle(page)
        page.locator("#runs:not([hidden])").wait_for(state="attached")
        page.wait_for_timeout(4000)
        opening = taken(opened)
        page.get_by_label("Speed").select_option(str(SPEED))
        pressed = time.monotonic()
        page.evaluate(f"probes.play({PLAY_SECONDS})")
        return Recording(opening, [it for it in taken(pressed) if _stage(it.path) == "chunks"])


_STAGES = ("page", "files", "settings", "chunks")


def _stage(path: str) -> str:
    return "page" if path[0] == "?" else next((it for it in _STAGES if f"/{it}" in path), "files")


class Student:
    """Connections stay open to the end, as a browser's do."""

    def __init__(self, url: str, seed: int, log: Log) -> None:
        self.url, self.seed, self.log = url, str(seed), log
        self.lines = asyncio.Semaphore(CONNECTIONS)
        self.session = aiohttp.ClientSession(
            headers={"Content-Type": "application/json", "Accept-Encoding": "gzip"},
            auto_decompress=False,
            timeout=aiohttp.ClientTimeout(60),
            connector=aiohttp.TCPConnector(keepalive_timeout=120),
        )

    async def play(self, requests: list[Request], delay: float) -> None:
        """Ask for each run's chunks one at a time, and no sooner than the real player did."""
        await asyncio.sleep(delay)
        pressed = time.monotonic()
        runs: dict[str, list[Request]] = defaultdict(list)
        for request in requests:
            runs[request.path.partition("&first=")[0]].append(request)
        await asyncio.gather(*(self._play_run(chunks, pressed) for chunks in runs.values()))

    async def _play_run(self, requests: list[Request], pressed: float) -> None:
        for request in requests:
            await asyncio.sleep(pressed + request.seconds - time.monotonic())
            if header := _header(await self._send(request)):
                self.log.margins.append(pressed + header["first"] / SPEED - time.monotonic())
            else:
                self.log.errors += 1

    async def open(self, requests: list[Request], delay: float) -> None:
        """Ask in a browser's order: the page, its files, the settings and the first chunks."""
        await asyncio.sleep(delay)
        began = time.monotonic()
        polls = [it for it in requests if it.path.startswith(_POLL)]
        for stage in _STAGES:
            due = [it for it in requests if _stage(it.path) == stage and it not in polls]
            await asyncio.gather(*map(self._send, due))
        self.log.ready.append(time.monotonic() - began)
        self.polling = asyncio.create_task(self._poll(polls[0], began))

    async def _poll(self, request: Request, began: float) -> None:
        """Ask for the other seeds until they are done, at the pace of the page."""
        rest = _FIRST_REST_SECONDS
        for _ in range(_MAX_POLLS):
            await asyncio.sleep(rest)
            rest = min(1.5 * rest, _LONGEST_REST_SECONDS)
            if _header(await self._send(request)).get("settled"):
                self.log.complete.append(time.monotonic() - began)
                return
        self.log.errors += 1

    async def _send(self, request: Request) -> bytes:
        url = self.url + request.path.replace(str(SEED), self.seed)
        body = request.body and request.body.replace(str(SEED), self.seed)
        async with self.lines:
            self.log.requests += 1
            try:
                async with self.session.request("POST" if body else "GET", url, data=body) as reply:
                    reply.raise_for_status()
                    return await reply.read()
            except (aiohttp.ClientError, TimeoutError):
                self.log.errors += 1
                return b""


def _header(reply: bytes) -> Any:
    """Return the header of a pack, which may be gzipped. That of an empty reply is empty."""
    pack = gzip.decompress(reply) if reply.startswith(b"\x1f\x8b") else reply
    return header_of(pack) if pack else {}


async def lesson(server: Server, recording: Recording, seeds: list[int]) -> Log:
    """Everyone opens the page, and then presses Play. Background work goes on meanwhile."""
    log, rng = Log(), random.Random(0)
    students = [Student(server.url, seed, log) for seed in seeds]

    await asyncio.gather(
        *(it.open(recording.opening, rng.uniform(0, ARRIVAL_SECONDS)) for it in students)
    )
    playing = [it.play(recording.playing, rng.uniform(0, START_SECONDS)) for it in students]
    await asyncio.gather(*playing, *(student.polling for student in students))
    await asyncio.gather(*(student.session.close() for student in students))
    return log


def summary(who: str, log: Log) -> Iterator[Figure]:
    yield Figure(f"{who}: errors in {log.requests:,} requests", log.errors, most=0)
    yield Figure(f"{who}: the least time to spare for a chunk", min(log.margins), "s")
    yield Figure(f"{who}: the longest wait until Play works", max(log.ready), "s", most=5, floor=8)
    yield Figure(f"{who}: the longest wait for the other seeds", max(log.complete), "s")


def wire() -> Iterator[Figure]:
    """With gzip alone, as on a plain HTTP network."""
    with Server() as server, chromium() as browser, probed(browser) as page:
        page.set_extra_http_headers({"Accept-Encoding": "gzip"})
        finished: list[Any] = []
        page.on("requestfinished", lambda it: finished.append(it))
        page.goto(server.url)
        page.locator("#runs:not([hidden])").wait_for(state="attached")

        def sent(part: str) -> int:
            sizes = [it.sizes() for it in finished if part in it.url and it.url.startswith("http")]
            return sum(it["responseBodySize"] + it["responseHeadersSize"] for it in sizes)

        yield Figure("A first visit, on the wire", sent("") / 1e6, "MB", most=2, floor=2.2)
        page.get_by_label("Speed").select_option("50")
        page.get_by_role("button", name="Play", exact=True).click()
        page.locator("#generation", has_text="500").wait_for()
        yield Figure(
            "Frames of a default API run", sent("/chunk") / 501e3, "kB a generation", most=1.5
        )


def own_seeds() -> Iterator[Figure]:
    """Try larger and larger classes, each on a new server, until a player runs out of frames."""
    largest, smooth_log = 0, None
    for size in CLASSES:
        with Server() as server:
            recording = record(server, "solver=api&solver=gaco")
            log = asyncio.run(lesson(server, recording, list(range(size))))
        if not log.is_smooth:
            break
        largest, smooth_log = size, log
    what = "The largest class in which no player runs out of frames"
    yield Figure(what, largest, "students", least=100)
    if smooth_log:
        yield from summary(f"{largest} students", smooth_log)


def figures() -> Iterator[Figure]:
    yield from wire()
    yield from own_seeds()
    with tempfile.TemporaryDirectory() as folder:
        plugin, counts = Path(folder, "counted.py"), Path(folder, "counts")
        plugin.write_text(COUNTED.format(log=str(counts)))
        with Server("--plugin", str(plugin)) as server:
            recording = record(server, "solver=counted")
            counts.unlink()
            log = asyncio.run(lesson(server, recording, [1] * 100))
        yield Figure("100 on one link: times a chunk is computed", len(counts.read_text()), most=1)
    yield from summary("100 on one link", log)
