"""The rules that give the distance between two cities, and the checks on a matrix of distances."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ...common.arrays import Floats
from ...common.errors import InputError
from ...common.formatting import exact
from ...runs.limits import LARGEST_BOUND, MAX_CITIES, MIN_CITIES

_EARTH_RADIUS = 6371.0088
"""The mean radius, in kilometres."""
_TSPLIB_RADIUS, _TSPLIB_PI = 6378.388, 3.141592


def _squares(points: Floats) -> Floats:
    x, y = points.T
    squares: Floats = np.subtract.outer(x, x) ** 2 + np.subtract.outer(y, y) ** 2
    return squares


def _straight(points: Floats) -> Floats:
    x, y = points.T
    lengths: Floats = np.hypot(np.subtract.outer(x, x), np.subtract.outer(y, y))
    return lengths


def _on_the_globe(points: Floats) -> Floats:
    """Return the lengths of great circles, by the haversine formula."""
    longitude, latitude = np.radians(points).T
    north = np.sin(np.subtract.outer(latitude, latitude) / 2) ** 2
    east = np.sin(np.subtract.outer(longitude, longitude) / 2) ** 2
    haversine = north + east * np.outer(np.cos(latitude), np.cos(latitude))
    kilometres: Floats = 2 * _EARTH_RADIUS * np.arcsin(np.sqrt(haversine.clip(0, 1)))
    return kilometres


def _on_tsplibs_globe(points: Floats) -> Floats:
    """Follow TSPLIB's own formula and constants, because its optima depend on their rounding."""
    longitude, latitude = (_TSPLIB_PI * points / 180).T
    east = np.cos(np.subtract.outer(longitude, longitude))
    north = np.cos(np.subtract.outer(latitude, latitude))
    cosine = ((1 + east) * north - (1 - east) * np.cos(np.add.outer(latitude, latitude))) / 2
    kilometres: Floats = np.floor(_TSPLIB_RADIUS * np.arccos(cosine.clip(-1, 1)) + 1)
    return kilometres


class Rule(NamedTuple):
    """How distances follow from coordinates. On a globe, x is the longitude and y the latitude."""

    description: str
    matrix: Callable[[Floats], Floats]
    is_on_a_globe: bool = False


PLANE, GLOBE = "plane", "globe"
TSPLIB_RULES = {
    "euc_2d": Rule(
        "Distances are straight lines, rounded to the nearest whole number (TSPLIB's EUC_2D).",
        lambda points: np.floor(np.sqrt(_squares(points)) + 0.5),
    ),
    "ceil_2d": Rule(
        "Distances are straight lines, rounded up (TSPLIB's CEIL_2D).",
        lambda points: np.ceil(np.sqrt(_squares(points))),
    ),
    "att": Rule(
        "Distances are straight lines divided by √10, rounded up (TSPLIB's ATT).",
        lambda points: np.ceil(np.sqrt(_squares(points) / 10)),
    ),
    "geo": Rule("Distances are whole kilometres (TSPLIB's GEO).", _on_tsplibs_globe, True),
}
RULES = {
    PLANE: Rule("Distances are straight lines.", _straight),
    GLOBE: Rule("Distances are kilometres on the globe.", _on_the_globe, True),
    **TSPLIB_RULES,
}


def check_count(count: int, limit: int = MAX_CITIES) -> None:
    """Refuse too few cities or too many. Call this before any matrix is built."""
    if count < MIN_CITIES:
        raise InputError(f"A tour needs at least {MIN_CITIES} cities, not {count}.")
    if count > limit:
        advice = f" Python and the command line take {MAX_CITIES:,}." if limit < MAX_CITIES else ""
        raise InputError(f"There are {count:,} cities, but the limit is {limit:,}.{advice}")


def checked_matrix(distances: ArrayLike) -> Floats:
    """Return a copy of a symmetric matrix. Its diagonal is not used, and is set to 0."""
    try:
        given = np.asarray(distances)
        if given.ndim != 2 or len(given) != given.shape[1]:
            raise InputError(f"distances must be a square matrix, but its shape is {given.shape}.")
        check_count(len(given))
        matrix = given.astype(float)
    except InputError:
        raise
    except (TypeError, ValueError):
        raise InputError("distances must be a square matrix of numbers.") from None
    np.fill_diagonal(matrix, 0)
    for one, other in np.argwhere(~((matrix >= 0) & (matrix <= LARGEST_BOUND)))[:1]:
        raise InputError(
            f"The distance from city {one} to city {other} is {matrix[one, other]:g}, "
            f"but it must be a number from 0 to {exact(LARGEST_BOUND)}."
        )
    # A matrix that was computed may differ from its mirror image in the last digits.
    tolerance = 1e-4 if given.dtype == np.float32 else 1e-9
    for one, other in np.argwhere(np.abs(matrix - matrix.T) > tolerance * matrix)[:1]:
        raise InputError(
            f"The distances are asymmetric: it is {exact(matrix[one, other])} from city {one} to "
            f"city {other}, but {exact(matrix[other, one])} back. Only symmetric problems are "
            "supported."
        )
    symmetric: Floats = np.minimum(matrix, matrix.T)
    return symmetric
