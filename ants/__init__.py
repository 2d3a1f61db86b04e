"""Ant-colony optimisers for continuous functions and for tours of cities."""

from . import old_modules
from .problems import BENCHMARKS, Problem, benchmark, formula, tsp
from .runs.run import Result, Run
from .runs.scipy_style import minimize
from .solvers import SOLVERS
from .studies import StudyError, compare, sweep
from .version import __version__ as __version__

__all__ = [
    "BENCHMARKS",
    "SOLVERS",
    "Problem",
    "Result",
    "Run",
    "StudyError",
    "benchmark",
    "compare",
    "formula",
    "minimize",
    "sweep",
    "tsp",
]

old_modules.register()
