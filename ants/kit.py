"""The names that the author of a solver needs to import."""

from .own_code.plugins import load_plugin
from .solvers.functions.signature import solver
from .solvers.parameters import Parameters, parameter
from .solvers.scene import Layer, Role
from .solvers.solver import Solver, phase

__all__ = ["Layer", "Parameters", "Role", "Solver", "load_plugin", "parameter", "phase", "solver"]
