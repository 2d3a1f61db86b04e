"""Keeps the pictures of landscapes in the cache, so that maps and replay files share them."""

from functools import partial

from ants.problems.problem_spec import ProblemSpec

from ..landscape.grids import GridRequest
from ..serving.replies import gzipped
from ..serving.store import Store
from .view import View


def gzipped_grid(store: Store, problem_spec: ProblemSpec, view: View, grid: GridRequest) -> bytes:
    """Return the pack of a view's landscape."""
    key = store.key("grid", problem_spec, view.axes, grid)
    return store.once(key, partial(_gzipped_grid, view, grid), view.problem)


def _gzipped_grid(view: View, grid: GridRequest) -> bytes:
    return gzipped(view.packed_grid(grid))
