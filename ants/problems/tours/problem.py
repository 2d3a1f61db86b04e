"""The problem of finding the shortest tour, and `tsp`, which makes one."""

import math
import os
from collections.abc import Sequence
from functools import cached_property, partial
from numbers import Real
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ...common.arrays import Floats
from ...common.errors import InputError
from ..problem import Problem
from .cities import Cities, check_place
from .distances import PLANE, check_count, checked_matrix
from .files import read_file, read_text
from .space import TourSpace, tour_lengths


class TourProblem(Problem):
    """A `Problem` whose solutions are tours, and whose values are their lengths."""

    built_in = True
    cities: Cities
    distances: Floats
    """The (n, n) matrix. It cannot be changed."""

    def __init__(
        self,
        cities: Cities,
        name: str = "",
        optimum: float | None = None,
        optimal_tour: Sequence[int] = (),
    ) -> None:
        distances = cities.distances()
        distances.flags.writeable = False
        count = len(distances)
        function = partial(tour_lengths, distances)
        optimum_at = np.array(optimal_tour, dtype=float).reshape(-1, count)
        vars(self).update(  # The class is frozen, so its fields cannot be assigned.
            function=function,
            bounds=np.broadcast_to((0.0, count - 1.0), (count, 2)),
            name=name or f"{count} cities",
            optimum=float(function(optimum_at)[0]) if optimal_tour else optimum,
            optimum_at=optimum_at,
            maximize=False,
            noisy=False,
            cities=cities,
            distances=distances,
        )

    @cached_property
    def solution_space(self) -> TourSpace:
        return TourSpace(self.cities, self.distances)


def tsp(
    points: ArrayLike | str | os.PathLike[str] | None = None,
    *,
    distances: ArrayLike | None = None,
    optimum: float | None = None,
) -> TourProblem:
    """Return a travelling-salesman problem with 3 to 2,000 cities.

    Call the problem with a tour to get its length. Cities count from 0.

    Args:
        points: An (n, 2) array of coordinates, a pandas table, or the path of a TSPLIB file or
            of a table.
        distances: A symmetric (n, n) matrix. If there are also points, they are only drawn.
        optimum: The length of the shortest tour, if you know it. Errors are then percentages of it.

    Raises:
        ValueError: If an argument or the file is wrong. The message names the file's line.

    Example:
        >>> import ants
        >>> problem = ants.tsp([(0, 0), (4, 0), (4, 3), (0, 3)])
        >>> float(problem([0, 2, 1, 3])), ants.minimize(problem, solver="mmas", budget=100).fun
        (16.0, 14.0)
    """
    if optimum is not None and not (isinstance(optimum, Real) and 0 < float(optimum) < math.inf):
        raise InputError(f"optimum must be a length above 0, not {optimum!r}.")
    name = ""
    if isinstance(points, str | os.PathLike):
        cities, name = read_file(Path(points)), Path(points).stem
    elif text := _as_table(points):
        cities = read_text(text)
    elif points is not None:
        cities = Cities(_checked_points(points))
    elif distances is not None:
        cities = Cities(None)
    else:
        raise InputError("tsp needs the cities' coordinates, the path of a file, or distances=.")
    if distances is not None:
        matrix = checked_matrix(distances)
        if cities.points is not None and len(cities.points) != len(matrix):
            raise InputError(
                f"There are {len(cities.points)} points, but distances has {len(matrix)} rows."
            )
        cities = Cities(cities.points, cities.rule, cities.names, matrix)
    return TourProblem(cities, name, None if optimum is None else float(optimum))


def _as_table(points: Any) -> str:
    """Return the text of a pandas table with named columns, whose names may be those of a globe."""
    has_names = any(isinstance(name, str) for name in getattr(points, "columns", ()))
    return str(points.to_csv(index=False)) if has_names and hasattr(points, "to_csv") else ""


def _checked_points(points: ArrayLike) -> Floats:
    try:
        rows = np.array(points, dtype=float)
    except (TypeError, ValueError):
        raise InputError("points must be an (n, 2) array of numbers, or a file's path.") from None
    if rows.ndim != 2 or rows.shape[1] != 2:
        raise InputError(
            f"points must have the shape (n, 2), not {rows.shape}. "
            "For a matrix of distances, write ants.tsp(distances=matrix)."
        )
    check_count(len(rows))
    for number, (x, y) in enumerate(rows.tolist()):
        check_place(x, y, PLANE, f"City {number}")
    return rows
