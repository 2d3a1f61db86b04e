"""An `algorithm.py` holds the whole algorithm, and nothing that is only for the picture."""

import ast
import inspect

import numpy as np
import pytest

import ants
from ants.solvers import ANT_SOLVERS, TRAIL_SOLVERS, all_solvers
from ants.solvers.setting import Setting
from ants.solvers.solver import Solver


def bare_classes(solver):
    """Return the bases that know nothing of the picture. The first has all the readings."""
    bases = [base for base in solver.__mro__ if issubclass(base, Solver) and base is not Solver]
    return [base for base in bases if base.scene is Solver.scene]


def only_written(source):
    """Return the attributes of `self` that the source sets or adds to, but never reads."""
    written, read = set(), set()
    for parent in ast.walk(ast.parse(source)):
        for node in ast.iter_child_nodes(parent):
            if isinstance(node, ast.Attribute) and ast.unparse(node.value) == "self":
                is_set = isinstance(node.ctx, ast.Store)
                is_filled = getattr(parent, "value", None) is node and (
                    isinstance(getattr(parent, "ctx", None), ast.Store)
                    or getattr(parent, "attr", None) in ("append", "extend")
                )
                (written if is_set or is_filled else read).add(node.attr)
    return written - read


def test_each_way_to_store_something_unused_is_found():
    source = """
self.assigned = self.used = self.index = 0
self.counted += 1
self.listed.append(self.used)
self.table[self.index] = 1
"""
    assert only_written(source) == {"assigned", "counted", "listed", "table"}


@pytest.mark.parametrize("solver", ANT_SOLVERS + TRAIL_SOLVERS)
def test_an_algorithm_reads_everything_that_it_stores(solver):
    sources = [inspect.getsource(each) for each in bare_classes(solver)]
    # The three algorithms for tours share a base. The other two of them need the tours' lengths.
    shared = {"lengths"} if solver.name == "acs" else set()
    assert only_written("".join(sources)) == shared
    if solver in ANT_SOLVERS:  # A second reading must not be the only one that reads something.
        assert not only_written(sources[-1])


@pytest.mark.parametrize(
    ("solver", "parameters"),
    [
        *((solver.name, {}) for solver in ANT_SOLVERS + TRAIL_SOLVERS),
        ("api", {"nest_period": 9, "patience": 2}),
        ("acorses", {"direction": "toward"}),
        ("gaco", {"reading": "per_variable"}),
        ("lifecycle", {"reading": "adaptive", "threshold": 0.1}),
    ],
)
def test_an_algorithm_gives_the_same_run_without_its_view(solver, parameters):
    viewed = all_solvers()[solver]
    bare = type("Bare", (bare_classes(viewed)[0],), {})
    problem = ants.benchmark("cities12" if viewed in TRAIL_SOLVERS else "rastrigin")
    with_view, without = (
        ants.Run(problem, Setting.of(each).changed(parameters), 4000, 1) for each in (viewed, bare)
    )
    assert np.array_equal(with_view.finish().improvements, without.finish().improvements)
    assert with_view.solver.rng.random() == without.solver.rng.random()
