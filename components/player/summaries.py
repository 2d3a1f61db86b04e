"""Says in one plain sentence what an algorithm does. The player shows it while a run plays.

A sentence must be true with the run's parameters, and it names only what a race draws too.
"""

from collections.abc import Callable
from typing import Any

from ants.common.formatting import counted
from ants.solvers.acorses import Acorses
from ants.solvers.acs import Acs
from ants.solvers.ant_system import AntSystem
from ants.solvers.api import Api
from ants.solvers.baselines.acor import Acor
from ants.solvers.baselines.anneal import Anneal
from ants.solvers.baselines.bees import Abc
from ants.solvers.baselines.cma import Cmaes
from ants.solvers.baselines.de import De
from ants.solvers.baselines.ga import Ga
from ants.solvers.baselines.hill import Hill
from ants.solvers.baselines.pso import Pso
from ants.solvers.baselines.random_search import RandomSearch
from ants.solvers.functions.solver import FunctionSolver
from ants.solvers.gaco import Gaco
from ants.solvers.icac import Icac
from ants.solvers.lifecycle import Lifecycle
from ants.solvers.mmas import Mmas
from ants.solvers.parameters import Parameters
from ants.solvers.spaces import SolverClass
from ants.solvers.tours.api import ApiOnTours
from ants.solvers.tours.baselines import AnnealOnTours, HillOnTours, RandomSearchOnTours

_LONGEST_QUOTE = 90
"""A plugin's line of pseudocode is quoted if it has no more characters than this."""


def summary(solver: SolverClass, parameters: Parameters) -> str:
    """Return the sentence about a solver. For a plugin, it comes from the plugin's own words."""
    if sentence := _SENTENCES.get(solver):
        return sentence if isinstance(sentence, str) else sentence(parameters)
    if issubclass(solver, FunctionSolver):
        return "This function chooses what to try, and the map shows its latest tries."
    if solver.phases and len(line := solver.phases[0].line) <= _LONGEST_QUOTE:
        return f"Each generation begins with this rule: “{line}”"
    return f"It repeats {counted(len(solver.phases), 'phase')} until its budget is spent."


def _api(p: Any) -> str:
    start = "Each ant searches around its hunting sites, and the nest"
    if not p.nest_period:
        return f"{start} never moves."
    period = "generation" if p.nest_period == 1 else f"{p.nest_period:,} generations"
    return f"{start} moves to a good point every {period}."


def _acorses(p: Any) -> str:
    region = "a shrinking region" if p.region_decay < 1 else "a region"
    return f"The ants try random points in and near {region} around the best point so far."


def _icac(p: Any) -> str:
    way = "at random or toward other ants"
    if p.local_chance == 0:
        way = "toward other ants"
    elif p.local_chance == p.local_decay == 1:
        way = "at random"
    return f"Each ant moves {way}, but only if the new point is better."


def _hill(p: Any) -> str:
    start = "One climber tries random changes, and keeps"
    if p.restart:
        return f"{start} the better ones until {counted(p.restart, 'failure')} make it restart."
    return f"{start} only those that are better."


def _pso(p: Any) -> str:
    pulls = {"its own best point": p.own_pull, "the best point of the swarm": p.swarm_pull}
    if goals := [goal for goal, pull in pulls.items() if pull]:
        return f"Each particle is pulled toward {' and '.join(goals)}."
    return "Nothing pulls the particles, so they do not look for better points."


def _trails(reward: str) -> Callable[[Any], str]:
    """Return the sentence of a colony with trails. `reward` says which tours gain pheromone."""

    def sentence(p: Any) -> str:
        weights = {"near cities": p.beta, "strong trails": p.alpha}
        liked = " and ".join(what for what, weight in weights.items() if weight)
        how = f"prefers {liked}" if liked else "ignores distances and trails"
        return f"Each ant {how} as it builds a tour, and {reward} more pheromone."

    return sentence


_SENTENCES: dict[SolverClass, str | Callable[[Any], str]] = {
    Api: _api,
    ApiOnTours: "Each ant changes a tour that it remembers, and keeps the change if it is shorter.",
    Acorses: _acorses,
    Gaco: "The ants try random points in a region, which shrinks toward its best quadrant.",
    Icac: _icac,
    Lifecycle: "Workers search around each nest, and its queen moves if they find a better point.",
    AntSystem: _trails("shorter tours get"),
    Mmas: _trails("only a generation's best tour gets"),
    Acs: _trails("only the best tour so far gets"),
    RandomSearch: "It tries random points, and learns nothing from the earlier ones.",
    RandomSearchOnTours: "It tries random tours, and learns nothing from the earlier ones.",
    **dict.fromkeys((Hill, HillOnTours), _hill),
    **dict.fromkeys(
        (Anneal, AnnealOnTours),
        "One walker tries random changes, and while it is hot it also keeps some that are worse.",
    ),
    Ga: "Each generation is made of copies of good individuals, which may be mixed or changed.",
    Pso: _pso,
    De: "Each member tries a point made from other members, and moves there unless it is worse.",
    Acor: "Each ant tries a random point near one of the best points, which an archive keeps.",
    Cmaes: "It draws random samples, and then shifts and reshapes their spread to fit the best.",
    Abc: "Bees try points near their food sources, and abandon a source that stops improving.",
}
