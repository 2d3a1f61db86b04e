"""The processor time of a frame and of a student, beside a release's on the same machine.

The release is 2.0.0. The two take turns, and each time is the median of 5 rounds. A student opens
a race of API and GACO with a new seed, and plays 300 generations. That time is the server's and
its workers'. A frame is the time of the page's main thread, at 10 generations a second.
"""

import io
import subprocess
import sys
import tarfile
import tempfile
from collections.abc import Iterator
from pathlib import Path
from statistics import median

import psutil
from playwright.sync_api import Page

from tools.harness import ROOT, Server, chromium

from .measure import Figure
from .pages import probed
from .player import FOUR, SPEED, opened

RELEASE = "37a1a20"
ROUNDS = 5
SECONDS = 5
GENERATIONS = 300


def frame_milliseconds(page: Page, server: Server, _seed: int) -> float:
    """Return the time that the page's main thread spends on each frame of a four-panel race."""
    opened(page, f"{server.url}?{FOUR}&seed=2&budget=40000&seeds=0")
    page.get_by_label("Speed").select_option(str(SPEED))
    tools = page.context.new_cdp_session(page)
    tools.send("Performance.enable", {"timeDomain": "threadTicks"})

    def busy_seconds() -> float:
        metrics = {
            it["name"]: it["value"] for it in tools.send("Performance.getMetrics")["metrics"]
        }
        return float(metrics["TaskDuration"])

    before = busy_seconds()
    frames = SECONDS * float(page.evaluate(f"probes.play({SECONDS})")["rate"])
    seconds = busy_seconds() - before
    tools.detach()
    return 1000 * seconds / frames


def student_milliseconds(page: Page, server: Server, seed: int) -> float:
    """Return the time that the server and its workers spend while a student opens and plays."""
    process = psutil.Process(server.process.pid)

    def busy_seconds() -> float:
        times = [member.cpu_times() for member in (process, *process.children(recursive=True))]
        return sum(it.user + it.system for it in times)

    before = busy_seconds()
    opened(page, f"{server.url}?solver=api&solver=gaco&budget=20000&sync=generations&seed={seed}")
    page.locator("#runs:not([hidden])").wait_for(state="attached")
    page.get_by_label("Speed").select_option("50")
    page.get_by_role("button", name="Play", exact=True).click()
    page.wait_for_function(f"document.getElementById('generation').textContent >= {GENERATIONS}")
    page.goto("about:blank")
    return 1000 * (busy_seconds() - before)


def figures() -> Iterator[Figure]:
    measures = [
        ("A student, on the server", student_milliseconds, 0.55),
        ("A frame of four panels, in the browser", frame_milliseconds, 0.6),
    ]
    archive = subprocess.check_output(["git", "archive", RELEASE], cwd=ROOT)
    with (
        tempfile.TemporaryDirectory() as folder,
        tarfile.open(fileobj=io.BytesIO(archive)) as files,
    ):
        files.extractall(folder, filter="data")
        with (
            Server(command=(sys.executable, "app.py"), cwd=Path(folder)) as released,
            Server() as current,
            chromium() as browser,
            probed(browser) as page,
        ):
            for what, measure, target in measures:
                # The first round fills the caches that a whole class shares, so it is left out.
                rounds = [
                    [measure(page, server, 100 + number) for server in (released, current)]
                    for number in range(ROUNDS + 1)
                ]
                then, now = map(median, zip(*rounds[1:], strict=True))
                yield Figure(f"{what} ({now:.3g} ms)", now / then, f"× {RELEASE}", most=target)
