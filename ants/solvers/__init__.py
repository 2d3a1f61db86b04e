"""The solvers, by name."""

from typing import Any

from ..common.parsing import with_free_names
from .acorses import Acorses
from .acs import Acs
from .ant_system import AntSystem
from .api import Api
from .baselines.acor import Acor
from .baselines.anneal import Anneal
from .baselines.bees import Abc
from .baselines.cma import Cmaes
from .baselines.de import De
from .baselines.ga import Ga
from .baselines.hill import Hill
from .baselines.pso import Pso
from .baselines.random_search import RandomSearch
from .gaco import Gaco
from .icac import Icac
from .lifecycle import Lifecycle
from .mmas import Mmas
from .solver import Solver

ANT_SOLVERS: tuple[type[Solver[Any]], ...] = (Api, Acorses, Gaco, Icac, Lifecycle)
BASELINES: tuple[type[Solver[Any]], ...] = (
    RandomSearch,
    Hill,
    Ga,
    Pso,
    De,
    Acor,
    Cmaes,
    Abc,
    Anneal,
)
SOLVERS = {solver.name: solver for solver in ANT_SOLVERS + BASELINES}
TRAIL_SOLVERS: tuple[type[Solver[Any]], ...] = (AntSystem, Mmas, Acs)
"""They search only tours. They are listed apart, because programs give `SOLVERS` any function."""
BUILT_IN = frozenset(ANT_SOLVERS + BASELINES + TRAIL_SOLVERS)


def all_solvers() -> dict[str, type[Solver[Any]]]:
    """Return the solvers of all the spaces. A plugin's solver keeps its name."""
    return with_free_names(SOLVERS, {solver.name: solver for solver in TRAIL_SOLVERS})
