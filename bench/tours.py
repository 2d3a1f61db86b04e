"""How quickly tours are built and shown, and how much memory the largest problem takes.

Tours are counted for each second of processor time, as the median of 7 rounds in which the two
programs take turns. scikit-opt gets Ant System's default parameters. The memory is the peak of a
Python process that makes 300 tours. Frames and edits are timed as in the part `player`, with two
panels. The other seeds of 100 cities keep one core busy for longer than the page is timed.
"""

import subprocess
import sys
from collections.abc import Iterator
from functools import partial
from statistics import median
from unittest.mock import patch

import numpy as np
from playwright.sync_api import Browser

import ants
from ants.common.arrays import Floats, Ints
from ants.problems.tours.problem import TourProblem
from tools.harness import Server, chromium

from .measure import Figure, megabytes
from .pages import probed
from .player import opened, played
from .solvers import cpu_seconds, ours

OUR_TOURS, THEIR_TOURS, ROUNDS = 10_000, 500, 7
PAIRS = (("ant_system", "api"), ("ant_system", "mmas"), ("mmas", "acs"))
_LARGEST_RUN = """
import numpy as np, ants
problem = ants.tsp(np.random.default_rng(1).random((2000, 2)))
ants.minimize(problem, solver="{solver}", budget=300, seed=1)
"""


def scikit_opt(distances: Floats, _seed: int) -> None:
    """Run its Ant System with our defaults, and with a length that NumPy computes."""
    from sko.ACA import ACA_TSP

    def length(tour: Ints) -> float:
        return float(distances[tour, np.roll(tour, -1)].sum())

    cities = len(distances)
    with patch.object(np, "int", int, create=True):  # It uses a name that NumPy has removed.
        ACA_TSP(length, cities, cities, THEIR_TOURS // cities, distances, rho=0.5).run()


def speed() -> Iterator[Figure]:
    problem = ants.benchmark("cities50")
    assert isinstance(problem, TourProblem)
    entrants = {
        "ours": partial(ours, "ant_system", problem, OUR_TOURS),
        "theirs": partial(scikit_opt, problem.distances),
    }
    own, theirs = np.divide((OUR_TOURS, THEIR_TOURS), [*cpu_seconds(entrants, ROUNDS).values()])
    yield Figure("50 cities: scikit-opt's `ACA_TSP`", theirs, "tours a second")
    yield Figure("50 cities: `ant_system`", own / theirs, "× scikit-opt", least=60)


def memory() -> Iterator[Figure]:
    for solver in ("ant_system", "mmas", "acs"):
        command = subprocess.Popen([sys.executable, "-c", _LARGEST_RUN.format(solver=solver)])
        with megabytes(command.pid) as readings:
            assert command.wait() == 0
        yield Figure(f"2,000 cities, `{solver}`", max(readings), "MB", most=500)


def two_panels(browser: Browser, url: str) -> Iterator[Figure]:
    for first, second in PAIRS:
        address = f"{url}?function=cities100&solver={first}&solver={second}&budget=20000"
        what = f"100 cities, `{first}` and `{second}`"
        yield Figure(what, played(browser, address)["rate"], "frames a second", least=55, floor=35)
    race = f"{url}?function=cities100&solver=ant_system&solver=api&seed=2"
    with probed(browser) as page:
        opened(page, f"{race}&evaluations=1000")
        changes = []
        for beta in range(3, 10):
            changes.append(page.evaluate(f"probes.change(0, 'beta', '{beta}')"))
            page.wait_for_timeout(600)
        what = "100 cities, an edit of a parameter at 1,000 evaluations"
        yield Figure(what, median(changes), "ms", most=300, floor=600)
        page.get_by_role("button", name="Edit cities").click()
        area = page.locator("[data-map]").first.bounding_box()
        assert area
        clicks = []
        for step in range(1, 8):
            page.evaluate("() => { window.clicked = probes.nextClick(); }")
            page.mouse.click(area["x"] + step * area["width"] / 8, area["y"] + 3)
            clicks.append(page.evaluate("window.clicked"))
            page.wait_for_timeout(600)
        yield Figure("100 cities, adding a city", median(clicks), "ms", most=300, floor=600)


def figures() -> Iterator[Figure]:
    yield from speed()
    yield from memory()
    with Server() as server, chromium() as browser:
        yield from two_panels(browser, server.url)
