"""Limits the work of drawing a slow function, so that one student cannot stall a class."""

import math
import time
from functools import partial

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
    is_typed = problem_spec.formula or problem_spec.subject_to
    may_be_slow = is_typed or view.has_slices or not problem.built_in
    if not (may_be_slow and view.points_of_a_grid(size)):
        return size
    key = store.key("affordable points", problem_spec)
    points = store.once(key, partial(_affordable_points, problem), problem)
    while size > _SMALLEST_SIZE and view.points_of_a_grid(size) > points:
        size -= 1
    return size


def _affordable_points(problem: Problem) -> float:
    """Time larger and larger samples, because a plugin's cost cannot be known in another way."""
    # A user's function may wait for another program. Ours shares its process with other threads.
    clock = time.thread_time if problem.built_in else time.perf_counter
    rng = np.random.default_rng(0)
    low, high = problem.bounds.T
    for count in _SAMPLE_SIZES:
        points = rng.uniform(low, high, size=(count, problem.dim))
        began = clock()
        problem(points)
        problem.violation(points)
        seconds = clock() - began
        if seconds > _LONG_ENOUGH_SECONDS:
            return count * MAX_SECONDS / seconds
    return math.inf
