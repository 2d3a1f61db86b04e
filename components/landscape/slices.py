"""A slice is a problem in two of its variables. The others keep the values of one point."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ants import Problem
from ants.common.arrays import Floats

_NUMBERS_IN_A_BATCH = 2**17
"""A grid has many points, and each has many variables, so they are evaluated a part at a time."""


def sliced(problem: Problem, axes: list[int], through: Floats) -> Problem:
    """Return the slice of the variables `axes`. It keeps the optima that lie in it."""

    def in_the_slice(function: Callable[[Floats], Floats]) -> Callable[[Floats], Floats]:
        def of_one_batch(places: Floats) -> Floats:
            points = np.tile(through, (len(places), 1))
            points[:, axes] = places
            return function(problem.solution_space.solutions(points))

        def of_all(places: Floats) -> Floats:
            batches = np.array_split(places, 1 + len(places) * problem.dim // _NUMBERS_IN_A_BATCH)
            return np.concatenate([of_one_batch(batch) for batch in batches])

        return of_all

    is_in_slice = np.delete(problem.optimum_at == through, axes, axis=1).all(axis=1)
    return Problem(
        in_the_slice(problem),
        problem.bounds[axes],
        optimum=problem.optimum,
        optimum_at=problem.optimum_at[is_in_slice][:, axes],
        maximize=problem.maximize,
        constraints=[
            replace(constraint, function=in_the_slice(constraint.function))
            for constraint in problem.constraints
        ],
    )
