"""A view turns the solutions of a problem into marks on a map, and names what lies behind them."""

from ants import Problem

from ..landscape.slices import sliced
from .contour import Contour
from .curve import Curve
from .view import View


def view_of(problem: Problem) -> View:
    """Return the view of a problem. This is the only place that chooses between views."""
    if problem.dim == 1:
        return Curve(problem)
    if problem.dim == 2:
        return Contour(problem)
    through = problem.optimum_at[0] if len(problem.optimum_at) else problem.bounds.mean(axis=1)
    return Contour(sliced(problem, [0, 1], through))
