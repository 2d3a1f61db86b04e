"""Samples a function at random places in each cell of a grid.

On fine ripples, a regular grid causes aliasing: it shows basins that are not there. Random places
turn such ripples into faint grain. The seed is fixed, so a picture is always the same.
"""

from functools import lru_cache

import numpy as np

from ants import Problem
from ants.common.arrays import Floats

from .shading import LARGEST, Shading, fitted

SAMPLES_IN_A_CELL = 4
SAMPLES_IN_A_COLUMN = 24
_MIN_GRAIN = 0.35
"""At least this share of the grain is kept, because it shows that the function is rough."""
_ONE_SHADE = 0.02
"""Shades that differ by less than this look the same."""


@lru_cache(maxsize=6)
def _places(size: int) -> Floats:
    """Return two pairs of points for each cell, as shares of the window.

    The shape is (2, 2, row, column, axis). A pair is mirrored about the cell's centre, so that a
    smooth slope gets no grain at all. Each point is moved by up to half a cell more, which fades
    ripples of about a cell's own size.
    """
    in_cell, jitter = np.random.default_rng(0).random((2, 2, size, size, 2))
    offsets = in_cell / 2 * np.array([[1, 1], [1, -1]])[:, None, None] + jitter - 0.5
    centres = np.stack(np.meshgrid(*[np.arange(size) + 0.5] * 2), axis=-1)
    places: Floats = np.stack((centres + offsets, centres - offsets)).clip(0, size) / size
    return places


def _scores(problem: Problem, points: Floats) -> Floats:
    """Return the values to minimise, with NaN for any that is not finite."""
    values = problem(points.reshape(-1, problem.dim)).reshape(points.shape[:-1])
    return np.where(np.isfinite(values), problem.sign * values.clip(-LARGEST, LARGEST), np.nan)


def _shading(problem: Problem, window: Floats, scores: Floats, scale: str) -> Shading | None:
    """Return the shading for these scores, or None if none is defined.

    An optimum inside the window gets the best shade, however narrow its valley is.
    """
    known = scores[~np.isnan(scores)]
    if not len(known):
        return None
    inside = (window[:, 0] <= problem.optimum_at) & (problem.optimum_at <= window[:, 1])
    if problem.optimum is not None and inside.all(axis=1).any():
        known = np.append(known, problem.sign * problem.optimum)
    with np.errstate(all="ignore"):
        return fitted(np.sort(known), scale)


def _blurred(grid: Floats) -> Floats:
    for _ in range(2):
        padded = np.concatenate((grid[:1], grid, grid[-1:]))
        grid = (padded[:-2] + grid + padded[2:]).T / 3
    return grid


def shade_grid(
    problem: Problem, window: Floats, size: int, scale: str = "auto"
) -> tuple[Floats, Shading | None]:
    """Return each cell's mean shade in a (2, 2) window, from the bottom row up, and the shading.

    A cell where the function is undefined gets NaN.
    """
    points = window[:, 0] + _places(size) * (window[:, 1] - window[:, 0])
    scores = _scores(problem, points)
    if not (shading := _shading(problem, window, scores, scale)):
        return np.full((size, size), np.nan), None
    if scale == "auto" and problem.constraints:
        subset = np.s_[0, 0, ::2, ::2]
        if _is_flattened(problem, points[subset], shading(scores[subset])):
            shading = _shading(problem, window, scores, "rank") or shading
    shades = shading(scores)
    holes = np.zeros((size, size), dtype=bool)
    if (missing := np.isnan(shades)).any():
        defined = _blurred(1 - missing.mean(axis=(0, 1)))
        nearby = _blurred(np.nan_to_num(shades).mean(axis=(0, 1))) / np.maximum(defined, 1e-9)
        shades = np.where(missing, nearby, shades)
        holes = defined < 0.5
    return np.where(holes, np.nan, _denoised(*shades.mean(axis=0))), shading


def _is_flattened(problem: Problem, points: Floats, shades: Floats) -> bool:
    """Return whether extreme values in the forbidden region leave one shade for the rest."""
    points, shades = points[~np.isnan(shades)], shades[~np.isnan(shades)]
    if not len(shades) or np.ptp(np.quantile(shades, (0.1, 0.9))) > _ONE_SHADE:
        return False
    feasible = shades[problem.violation(points) == 0]
    return bool(len(feasible) and 0 < np.ptp(feasible) < _ONE_SHADE)


def _denoised(one: Floats, other: Floats) -> Floats:
    """Return the mean of two estimates, smoothed where they disagree (a Wiener filter)."""
    mean = (one + other) / 2
    smooth = _blurred(mean)
    noise = _blurred((one - other) ** 2) / 4
    detail = _blurred((mean - smooth) ** 2)
    share_kept = np.maximum(1 - noise / (detail + 1e-12), _MIN_GRAIN)
    denoised: Floats = smooth + share_kept * (mean - smooth)
    return denoised


def outline(
    problem: Problem, window: Floats, columns: int, scale: str = "linear"
) -> tuple[Floats, Floats, Shading | None]:
    """Return the places and values of the lowest and highest point in each column of a 1-D window.

    Joined in order, they draw the curve. Ripples that are too fine to see fill the band that they
    span.
    """
    count = columns * SAMPLES_IN_A_COLUMN
    shares = (np.arange(count) + np.random.default_rng(0).random(count)) / count
    places = (window[0, 0] + shares * (window[0, 1] - window[0, 0])).reshape(columns, -1)
    scores = _scores(problem, places[..., None])
    lowest = np.nan_to_num(scores, nan=np.inf).argmin(axis=1)
    highest = np.nan_to_num(scores, nan=-np.inf).argmax(axis=1)
    chosen = np.arange(columns)[:, None], np.sort(np.column_stack((lowest, highest)))
    values = problem.sign * scores[chosen].ravel()
    return places[chosen].ravel(), values, _shading(problem, window, scores, scale)
