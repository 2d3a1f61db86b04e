"""Says which solvers can search which kind of space."""

from collections.abc import Iterable
from typing import Any

from ..problems.space import SpaceKind
from ..problems.tours.space import TOURS
from . import ANT_SOLVERS, TRAIL_SOLVERS, all_solvers
from .api import Api
from .baselines.anneal import Anneal
from .baselines.hill import Hill
from .baselines.random_search import RandomSearch
from .solver import Solver
from .tours.api import ApiOnTours
from .tours.baselines import AnnealOnTours, HillOnTours, RandomSearchOnTours

SolverClass = type[Solver[Any]]
_VERSIONS: dict[tuple[SolverClass, SpaceKind], SolverClass] = {
    (Api, TOURS): ApiOnTours,
    (RandomSearch, TOURS): RandomSearchOnTours,
    (Hill, TOURS): HillOnTours,
    (Anneal, TOURS): AnnealOnTours,
}


def version_for(solver: SolverClass, space: SpaceKind) -> SolverClass | None:
    """Return the class with which a solver searches a kind of space, if it can."""
    return solver if solver.searched_space == space else _VERSIONS.get((solver, space))


def solvers_for(spaces: Iterable[SpaceKind]) -> list[SolverClass]:
    """Return the solvers that can search all of these kinds of space."""
    kinds = set(spaces)
    solvers = all_solvers().values()
    return [solver for solver in solvers if all(version_for(solver, kind) for kind in kinds)]


def colonies_for(spaces: Iterable[SpaceKind]) -> list[SolverClass]:
    """Return the built-in ant algorithms among those. The first is the one to start with."""
    able = solvers_for(spaces)
    return [solver for solver in TRAIL_SOLVERS + ANT_SOLVERS if solver in able]
