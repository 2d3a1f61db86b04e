"""Limits the work of drawing a slow function, so that one student cannot stall a class."""

import math
from time import thread_time

import numpy as np

from ants import Problem
from ants.problems.problem_spec import ProblemSpec

from ..serving.store import Store
from .view import View

MAX_SECONDS = 0.4
"""One picture may take this much processor time."""
_SMALLEST_SIZE = 8
_SAMPLE_SIZES = (16, 64, 256, 1024, 4096, 16384)
_LONG_ENOUGH_SECONDS = 0.04
"""A shorter time cannot be measured well, because the clock of Windows has steps of 16 ms."""


def affordable_size(store: Store, problem_spec: ProblemSpec, view: View, size: int) -> int:
    """Return `size`, or fewer cells along a side if the function is too slow for that many."""
    problem = view.problem
    if problem.built_in and not (
        problem_spec.formula or problem_spec.subject_to or view.has_slices
    ):
        return size
    points = store.once(
        store.key("affordable points", problem_spec), lambda: _affordable_points(problem)
    )
    while size > _SMALLEST_SIZE and view.points_of_a_grid(size) > points:
        size -= 1
    return size


def _affordable_points(problem: Problem) -> float:
    """Time larger and larger samples, because a plugin's cost cannot be known in another way."""
    rng = np.random.default_rng(0)
    low, high = problem.bounds.T
    for count in _SAMPLE_SIZES:
        points = rng.uniform(low, high, size=(count, problem.dim))
        began = thread_time()
        problem(points)
        problem.violation(points)
        seconds = thread_time() - began
        if seconds > _LONG_ENOUGH_SECONDS:
            return count * MAX_SECONDS / seconds
    return math.inf
