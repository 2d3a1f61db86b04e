"""How soon a page shows a plugin that has been saved.

The plugin is saved 7 times, about 3 seconds apart, while its race with API is open. Each figure is
the median. A spare worker imports SciPy, pandas, scikit-learn, SymPy and Matplotlib in advance, if
the plugin uses them. The time to import any other library is added to each save.
"""

import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from tools.harness import Server, chromium, settle

from .measure import Figure

SAVES = 7
_PAUSE_MS = 3070
"""It is no multiple of the page's polling time, so the saves fall at different moments of that."""
_PLUGIN = """
import {libraries}
from ants import Problem
from ants.kit import solver

@solver
def mine(f, bounds, rng):
    for _ in range({count}):
        f(rng.uniform(*bounds.T))

crater = Problem(lambda x: abs((x**2).sum(axis=1) - {count}), [(-20, 20)] * 2)
"""
_CASES = (
    ("An algorithm", "sphere", "math"),
    ("An algorithm and a function", "crater", "math"),
    ("The same, with `scipy.stats` and pandas", "crater", "scipy.stats, pandas"),
)


def save_times(function: str, libraries: str) -> Iterator[float]:
    with TemporaryDirectory() as folder:
        file = Path(folder, "mine.py")
        file.write_text(_PLUGIN.format(libraries=libraries, count=100))
        with Server("--plugin", str(file)) as server, chromium() as browser:
            page = browser.new_page()
            page.goto(f"{server.url}?function={function}&solver=mine&solver=api&evaluations=500")
            settle(page)
            for count in range(101, 101 + SAVES):
                page.wait_for_timeout(_PAUSE_MS)
                began = time.monotonic()
                file.write_text(_PLUGIN.format(libraries=libraries, count=count))
                page.wait_for_function(f"remarks.textContent.includes('after {count} ')")
                settle(page)
                yield time.monotonic() - began


def figures() -> Iterator[Figure]:
    for what, function, libraries in _CASES:
        yield Figure(what, median(save_times(function, libraries)), "s", most=2, floor=4)
