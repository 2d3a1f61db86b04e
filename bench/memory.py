"""The server's memory over many different runs, and the browser's over the longest one.

The server is asked for every chunk of 150 different runs of the largest budget, 16 at a time, and
its peak resident memory is added to that of its workers. The page's JavaScript heap is read after
garbage collection, while the page moves through the longest run that is allowed.
"""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor

from ants.watching.chunks import MAX_GENERATIONS
from components.player.settings import WATCH_BUDGET
from components.serving.memory import MAX_BYTES
from components.serving.replies import gzipped
from tools.harness import Server, chromium, header_of, settle

from .measure import Figure, megabytes
from .pages import probed

RUNS = 150
CHUNKS = 167
"""Each run has this many, of three generations with 500 ants."""


def of_the_server() -> Figure:
    def watch(seed: int) -> int:
        run = f"solver=gaco:ants=500&budget={WATCH_BUDGET.high}&seed={seed}"
        replies = [server.ask(f"api/chunks?{run}&first={index}") for index in range(CHUNKS)]
        assert all(status == 200 for status, _ in replies)
        assert header_of(replies[-1][1])["done"]
        return sum(len(gzipped(reply)) for _, reply in replies)  # The cache holds them gzipped.

    with Server() as server, megabytes(server.process.pid, workers=True) as readings:
        server.ask("api/compare/run", {})
        with ThreadPoolExecutor(16) as crowd:
            served = sum(crowd.map(watch, range(RUNS)))
    what = (
        f"Server and workers, after runs that would fill the cache {served / MAX_BYTES:.0f} times"
    )
    return Figure(what, max(readings), "MB", most=1000)


def of_the_browser() -> Iterator[Figure]:
    """At the top speed the player skips frames, so this walks the timeline chunk by chunk."""
    with Server() as server, chromium() as browser, probed(browser) as page:
        page.goto(f"{server.url}?solver=api:ants=12&budget={12 * MAX_GENERATIONS}")
        settle(page)
        tools, heaps = page.context.new_cdp_session(page), []
        for generation in range(0, MAX_GENERATIONS, 25):
            page.evaluate("to => probes.jump(to)", 12 * generation)
            if generation % 1000 == 975:
                tools.send("HeapProfiler.collectGarbage")
                usage = tools.send("Runtime.getHeapUsage")
                heaps.append((usage["usedSize"] + usage["backingStorageSize"]) / 1e6)
    yield Figure("The page's heap after 1,000 generations", heaps[0], "MB")
    yield Figure(f"Its peak through {MAX_GENERATIONS:,}", max(heaps) / heaps[0], "× that", most=1.5)


def figures() -> Iterator[Figure]:
    yield of_the_server()
    yield from of_the_browser()
