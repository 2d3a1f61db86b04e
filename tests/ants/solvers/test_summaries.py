"""Each built-in solver has a summary of its own, and a plugin's subclass does not inherit it."""

import pytest

from ants.problems.space import BOX
from ants.problems.tours.space import TOURS
from ants.solvers import all_solvers
from ants.solvers.spaces import version_for
from ants.solvers.summaries import summary_of
from components.player.summaries import summary

VERSIONS = [
    version
    for solver in all_solvers().values()
    for space in (BOX, TOURS)
    if (version := version_for(solver, space))
]


@pytest.mark.parametrize("solver", VERSIONS)
def test_a_subclass_gets_the_sentence_for_a_plugin_whatever_attributes_it_has(solver):
    parameters = solver.model()
    assert summary(solver, parameters) == summary_of(solver, parameters) != ""
    plugin = type("Mine", (solver,), {"summary": "My own attribute."})
    assert summary(plugin, parameters).startswith(("Each generation begins with", "It repeats"))
