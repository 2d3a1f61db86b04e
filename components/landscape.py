"""A function sampled on a grid, with levels by quantile so that any landscape shows its shape."""

import numpy as np

from ants import Problem
from ants.arrays import Floats

from .serving.replies import pack

_POINTS_OF_A_CURVE = 900
_FINEST = 200
_MOST_BENDS = 21
"""Of the levels along one row and one column. Rastrigin is just below it on the coarsest grid."""
_ROUNDING = 64
"""Values within this many units of the last place of each other differ only by rounding."""


def levels(values: Floats) -> Floats:
    """Each value's rank among the distinct ones, from 0 to 1. NaN marks a hole."""
    finite = np.isfinite(values)
    distinct, ranks = np.unique(values[finite], return_inverse=True)
    shares = np.full(values.shape, np.nan)
    shares[finite] = 0.5 if _level(distinct) else ranks / (len(distinct) - 1)
    return shares


def _level(distinct: Floats) -> bool:
    if len(distinct) < 2:
        return True
    with np.errstate(over="ignore"):
        return bool(distinct[-1] - distinct[0] <= _ROUNDING * np.spacing(abs(distinct[0])))


def _sampled(problem: Problem, window: Floats, size: int) -> tuple[Floats, Floats]:
    points = np.stack(np.meshgrid(*(np.linspace(low, high, size) for low, high in window)), axis=-1)
    values = problem(points.reshape(-1, problem.dim)).reshape(points.shape[:-1])
    return values, levels(problem.sign * values)


def _is_rugged(shares: Floats) -> bool:
    """Plotly would need many seconds to trace such ripples, and the lines would be unreadable."""
    filled = np.nan_to_num(shares, nan=1)
    bends = sum(np.abs(np.diff(filled, 2, axis)).sum() for axis in (0, 1))
    return bool(bends > _MOST_BENDS * len(shares))


def _halved(grid: Floats) -> Floats:
    """Every second row, blended with the two beside it."""
    padded = np.pad(grid, ((1, 1), (0, 0)), mode="edge")
    return (padded[:-2:2] + 2 * grid[::2] + padded[2::2]) / 4


def packed_grid(problem: Problem, window: Floats, size: int) -> bytes:
    """A pack of the values in a (d, 2) window, row by row, and then of their levels."""
    values, shares = _sampled(problem, window, size if problem.dim == 2 else _POINTS_OF_A_CURVE)
    if rugged := problem.dim == 2 and _is_rugged(shares):
        # Each point of a finer grid takes the mean of its neighbours, or moiré would show.
        values, shares = _sampled(problem, window, 2 * min(2 * size, _FINEST) + 1)
        values, shares = values[::2, ::2], _halved(_halved(shares).T).T
    note = ""
    if np.isnan(shares).all():
        note = "The function is undefined all over this window."
    elif np.nanmin(shares) == np.nanmax(shares):
        note = "Level here, as far as a computer can tell."
    header = {
        "window": window.ravel().tolist(),
        "size": len(values),
        "note": note,
        "rugged": rugged,
    }
    return pack(header, [values, shares])
