"""Reads the points that a user's solver asks for, in any form."""

from typing import Any

import numpy as np

from ..common.arrays import Floats
from ..common.errors import InputError
from ..common.formatting import counted
from ..problems.problem import Problem


def are_rows(points: Any, problem: Problem) -> bool:
    """Return whether the points are an (n, d) array of floats that can be changed."""
    if not isinstance(points, np.ndarray) or points.shape[1:] != (problem.dim,):
        return False
    return points.dtype.kind == "f" and points.flags.writeable


def as_rows(points: Any, problem: Problem) -> Floats:
    """Return one point or several as a new (n, d) array, or raise an error that explains."""
    dim = problem.dim
    try:
        rows = np.array(points, dtype=float, ndmin=2)
    except (TypeError, ValueError):
        raise InputError(f"{_expected(dim)}, but it was given something else.") from None
    if rows.ndim == 2:
        problem.solution_space.check(rows)
    if rows.ndim != 2 or rows.shape[1] != dim:
        hint = ""
        if rows.ndim == 2 and len(rows) == dim and np.ndim(points) == 2:
            hint = " If each column is a point, pass points.T."
        raise InputError(f"{_expected(dim)}, but it was given {np.shape(points)}.{hint}")
    return rows


def _expected(dim: int) -> str:
    one = counted(dim, "number")
    return f"The function takes one point of {one}, or an array of the shape (n, {dim})"
