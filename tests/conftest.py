import gc
from collections import Counter

import numpy as np
import pytest

import ants
from ants.own_code import plugins
from ants.problems import problem_spec
from tools.harness import ROOT

EXAMPLE = ROOT / "examples" / "my_colony.py"

FAILING_PLUGIN = """\
import os
from ants import Problem
from ants.kit import Solver, phase

class Clumsy(Solver):
    @phase("Try, and trip on the third try.")
    def guess(self):
        self.evaluate(self.uniform(10))
        if self.generation == 3:
            1 / 0

class Doomed(Solver):
    @phase("End the process.")
    def guess(self):
        os._exit(1)

class Plain(Solver):
    @phase("Try ten points.")
    def guess(self):
        self.evaluate(self.uniform(10))
"""


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Give the mark `slow` to the later cases of a test that has the mark `slow_after`."""
    seen = Counter()
    for item in items:
        if mark := item.get_closest_marker("slow_after"):
            seen[item.function] += 1
            if seen[item.function] > mark.args[0]:
                item.add_marker("slow")


def pytest_collection_finish():
    """Keep the collector of garbage from inspecting all the modules and tests again and again."""
    gc.collect()
    gc.freeze()


@pytest.fixture(autouse=True)
def _registries():
    """Restore the registries after each test, because a test may load a plugin."""
    solvers, benchmarks = dict(ants.SOLVERS), dict(ants.BENCHMARKS)
    yield
    for registry, before in ((ants.SOLVERS, solvers), (ants.BENCHMARKS, benchmarks)):
        registry.clear()
        registry.update(before)
    if plugins.LOADED:
        problem_spec._build.cache_clear()
    plugins.LOADED.clear()


@pytest.fixture(scope="session")
def example():
    """Return the path of the example plugin."""
    return str(EXAMPLE)


@pytest.fixture(scope="session")
def faulty(tmp_path_factory):
    """Return the path of a plugin whose solvers raise an error, end the process, or work."""
    file = tmp_path_factory.mktemp("plugins") / "faulty.py"
    file.write_text(FAILING_PLUGIN)
    return str(file)


@pytest.fixture
def solver_of():
    """Return a function that starts a solver, so that a test can run it phase by phase."""

    def start(setting, function="sphere", seed=1, dim=2, budget=10**7):
        problem = ants.benchmark(function, dim) if isinstance(function, str) else function
        return ants.Run(problem, setting, budget, seed).solver

    with np.errstate(all="ignore"):
        yield start
