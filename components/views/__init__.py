"""A view turns the solutions of a problem into marks on a map, and names what lies behind them."""

from ants import Problem
from ants.problems.coupling import decoupled
from ants.problems.tours.problem import TourProblem

from .cities import CityMap
from .contour import Contour
from .curve import Curve
from .slice import Slice
from .variables import Variables
from .view import View


def view_of(problem: Problem, axes: tuple[int, ...] = ()) -> View:
    """Return the view of a problem. `axes` asks for a slice of two variables, counted from 0."""
    if isinstance(problem, TourProblem):
        return CityMap(problem)
    problem = decoupled(problem)
    if problem.dim == 1:
        return Curve(problem)
    if problem.dim == 2:
        return Contour(problem)
    return Slice(problem, axes) if axes else Variables(problem)
