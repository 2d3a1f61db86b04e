"""Chooses the one sentence about an algorithm that the player shows while a run plays."""

from ants.common.formatting import counted
from ants.solvers.functions.solver import FunctionSolver
from ants.solvers.parameters import Parameters
from ants.solvers.spaces import SolverClass
from ants.solvers.summaries import summary_of

_LONGEST_QUOTE = 90
"""A plugin's line of pseudocode is quoted if it has no more characters than this."""


def summary(solver: SolverClass, parameters: Parameters) -> str:
    """Return the sentence about a solver. For a plugin, it comes from the plugin's own words."""
    if sentence := summary_of(solver, parameters):
        return sentence
    if issubclass(solver, FunctionSolver):
        return "This function chooses what to try, and the map shows its latest tries."
    if solver.phases and len(line := solver.phases[0].line) <= _LONGEST_QUOTE:
        return f"Each generation begins with this rule: “{line}”"
    return f"It repeats {counted(len(solver.phases), 'phase')} until its budget is spent."
