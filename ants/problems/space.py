"""A space says what a solution is. Runs, histories and solvers work with solutions through it."""

from typing import Protocol

import numpy as np

from ..arrays import Flags, Floats, Ints

AT_BOUND = 1e-6
"""A variable is at a bound if it is within this share of its range from it."""


class Searcher(Protocol):
    """A solver as a space sees it. A user's solver may narrow its own copy of the box."""

    rng: np.random.Generator
    low: Floats
    high: Floats
    width: Floats


class Space(Protocol):
    """Each solution is a row of numbers, with one number for each variable."""

    names: tuple[str, ...]
    """The name of each variable."""

    def random(self, searcher: Searcher, count: int) -> Floats:
        """Return uniformly random solutions. The API paper calls this O_rand."""

    def nearby(self, searcher: Searcher, centres: Floats, reach: Floats) -> Floats:
        """Return a random solution near each centre. The API paper calls this O_explo."""

    def repair(self, points: Floats) -> None:
        """Make each row a member of the space, in place."""

    def diversity(self, points: Floats, sizes: Ints) -> Floats:
        """Return how different the solutions of each generation are. `sizes` counts their rows."""

    def at_bounds(self, points: Floats) -> Flags:
        """Return whether each variable of each solution is at one of its bounds."""


class BoxSpace:
    """The points between a lower and an upper bound in each variable."""

    def __init__(self, bounds: Floats) -> None:
        self._low, self._high = bounds.T.copy()
        self.names = _usual_names(len(bounds))

    def random(self, searcher: Searcher, count: int) -> Floats:
        shares = searcher.rng.random((count, len(self._low)))
        points: Floats = searcher.low + searcher.width * shares
        return points

    def nearby(self, searcher: Searcher, centres: Floats, reach: Floats) -> Floats:
        low = np.maximum(centres - reach, searcher.low)
        high = np.minimum(centres + reach, searcher.high)
        points: Floats = low + (high - low) * searcher.rng.random(centres.shape)
        return points

    def repair(self, points: Floats) -> None:
        """Move the points that are outside the box to its edge."""
        np.fmin(np.fmax(points, self._low, points), self._high, points)

    def diversity(self, points: Floats, sizes: Ints) -> Floats:
        """Return the mean distance of the points from their centre, as a share of the diagonal."""
        generation = np.arange(len(sizes)).repeat(sizes)

        def means(numbers: Floats) -> Floats:
            mean: Floats = np.bincount(generation, numbers, len(sizes)) / sizes
            return mean

        centres = np.column_stack([means(variable) for variable in points.T])
        distances = np.linalg.norm(points - centres[generation], axis=1)
        return means(distances) / np.linalg.norm(self._high - self._low)

    def at_bounds(self, points: Floats) -> Flags:
        gaps = np.minimum(points - self._low, self._high - points)
        is_at_bound: Flags = gaps <= AT_BOUND * (self._high - self._low)
        return is_at_bound


def _usual_names(count: int) -> tuple[str, ...]:
    if count <= 2:
        return ("x", "y")[:count]
    return tuple(f"x{number}" for number in range(1, count + 1))
