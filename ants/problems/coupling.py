"""A constraint may read what the function has just computed, such as a simulation's output.

A run calls both at each point. A picture asks for the constraints alone, and at other points.
"""

from dataclasses import replace
from functools import cached_property, partial

import numpy as np

from ..common.arrays import Floats
from .constraints import values_of
from .problem import Problem, replaced

TEST_POINTS = 4
"""The function is called this many times to find out whether its constraints depend on that."""


def decoupled(problem: Problem) -> Problem:
    """Return the problem with constraints that are right even if they are asked alone."""
    if not problem.finishes_each_point:
        return problem
    caller = _Caller(problem)
    constraints = [
        replace(constraint, function=partial(caller.values, index), one_by_one=False)
        for index, constraint in enumerate(problem.constraints)
    ]
    return replaced(problem, constraints=constraints)


class _Caller:
    """Calls the function before the constraints, but only if that changes their values."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._latest: tuple[bytes, list[Floats]] = b"", []

    def values(self, index: int, points: Floats) -> Floats:
        """Return one constraint's values. Those of the others are kept, as they are asked next."""
        key, values = self._latest
        if key != points.tobytes():
            values = self._after_the_function(points) if self._is_coupled else self._alone(points)
            self._latest = points.tobytes(), values
        return values[index]

    def _alone(self, points: Floats) -> list[Floats]:
        return values_of(self._problem.constraints, points)

    def _after_the_function(self, points: Floats) -> list[Floats]:
        called = [self._problem.at_one_point(point)[1] for point in points[:, None]]
        return values_of(self._problem.constraints, points, called)

    @cached_property
    def _is_coupled(self) -> bool:
        problem = self._problem
        low, high = problem.bounds.T
        points = np.random.default_rng(0).uniform(low, high, (2 * TEST_POINTS, problem.dim))
        tried, untried = np.split(problem.solution_space.solutions(points), 2)
        in_order = self._after_the_function(tried)
        try:
            alone = self._alone(tried)
            self._alone(untried)
        except Exception:  # It may look the point up among those that the function has stored.
            return True
        return not all(map(partial(np.array_equal, equal_nan=True), in_order, alone))
