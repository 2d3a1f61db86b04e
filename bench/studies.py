"""How long comparisons take, on the page and on the command line.

The five ant algorithms each make 30 runs of 10,000 evaluations on 2-D Rastrigin, and each figure
is the median of 5 such studies. On the page, the clock starts at an edit, when the workers are
already running. The command's time includes starting Python and its workers, and importing
SciPy's statistics. The plain loop is a script that makes the same runs and no statistics.
"""

import subprocess
import sys
import time
from collections.abc import Iterator
from statistics import median
from subprocess import DEVNULL

from tools.harness import Server, chromium

from .measure import ANTS, Figure, megabytes
from .pages import probed


def command(*arguments: str) -> tuple[float, float]:
    """Its seconds, and its peak memory without its workers."""
    began = time.monotonic()
    process = subprocess.Popen(
        [sys.executable, "-m", "ants", *arguments], stdout=DEVNULL, stderr=DEVNULL
    )
    with megabytes(process.pid) as readings:
        assert process.wait() == 0
        return time.monotonic() - began, max(readings)


def plain_loop() -> float:
    """The seconds, from start to exit, of a script that makes the same runs."""
    script = f"""import ants
problem = ants.benchmark("rastrigin")
for seed in range(1, 31):
    for solver in {ANTS}:
        ants.Run(problem, solver, 10_000, seed).finish()"""
    began = time.monotonic()
    subprocess.run([sys.executable, "-c", script], check=True)
    return time.monotonic() - began


def on_the_page() -> Iterator[Figure]:
    query = "&".join(f"solver={name}" for name in ANTS)
    firsts, ends = [], []
    with chromium() as browser:
        for _ in range(5):
            with Server() as server, probed(browser) as page:
                page.goto(f"{server.url}compare?{query}&runs=30&budget=10")
                page.locator("#verdict p").wait_for()
                page.wait_for_timeout(2000)
                first, end = page.evaluate("probes.study(10000)")
                firsts.append(first / 1000)
                ends.append(end / 1000)
    yield Figure("On the page: the first curves", median(firsts), "s", most=1.5, floor=2)
    yield Figure("On the page: all 150 runs", median(ends), "s", most=6, floor=8)


def figures() -> Iterator[Figure]:
    yield from on_the_page()
    line = ["compare", "--function", "rastrigin", *(f"--solver={name}" for name in ANTS)]
    rounds = [(*command(*line, "--runs=30"), plain_loop()) for _ in range(5)]
    seconds, memory, _ = sorted(rounds)[2]
    yield Figure("`ants compare`, from start to exit", seconds, "s", most=6, floor=8)
    ratio = median(own / loop for own, _, loop in rounds)
    yield Figure(
        "The same, over a plain loop in one process", ratio, "× time", most=0.75, floor=1.2
    )
    longer, more = command(*line, "--runs=300")
    yield Figure("Ten times the runs", longer / seconds, "× time", most=11)
    yield Figure("Memory for each further run", 1000 * (more - memory) / (270 * len(ANTS)), "kB")
    yield Figure("`ants papers --quick`", command("papers", "--quick")[0], "s", most=60)
