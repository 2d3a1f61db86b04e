"""A space says what a solution is. Runs, histories and solvers work with solutions through it."""

from dataclasses import dataclass
from typing import Any, NamedTuple, Protocol

import numpy as np

from ..common.arrays import Box, Flags, Floats, Ints
from ..common.formatting import rounded
from .variables import Names

AT_BOUND = 1e-4
"""A variable is at a bound if it is within this share of its range from it.

A whole variable must be exactly there.
"""


@dataclass(frozen=True)
class SpaceKind:
    """A kind of space, with the words that shared messages and pages use for it.

    Shared code may ask whether a kind is `BOX`, because only a function has variables with
    bounds, constraints and a landscape. It never asks for any other kind.
    """

    name: str
    noun: str
    """What a sentence calls one solution."""
    quantity: str
    """What it calls the number that is optimised."""
    parts: str
    """What the size of a problem counts."""
    problems: str
    """What it calls several problems."""
    aim: str = ""
    """What a run looks for. For a function this depends on its goal and its constraints."""
    rules: str = ""
    """What a solution is, for someone who sees this kind for the first time."""
    sameness: str = ""
    """When the solutions of two runs count as the same."""
    insight: str = ""
    """What the solvers that were made for this kind are told, besides each solution's value."""

    def __str__(self) -> str:
        return self.name


BOX = SpaceKind("points in a box", "point", "value", "variables", "functions")


class ErrorScale(NamedTuple):
    """How a distance from the optimum is reported."""

    factor: float = 1.0
    unit: str = ""
    floor: float = 1e-16
    """A logarithmic axis cannot show zero, so smaller errors are drawn here."""


class Searcher(Protocol):
    """A solver as a space sees it. A user's solver may narrow its own copy of the box."""

    rng: np.random.Generator
    low: Floats
    high: Floats
    width: Floats


class Space(Protocol):
    """Each solution is a row of numbers, with one number for each variable."""

    kind: SpaceKind
    weight: float
    """Roughly how much it costs to make and evaluate a solution. A benchmark's point costs 1."""
    names: Names
    """The name of each variable."""

    def searched_box(self) -> Box:
        """Return new arrays with the ends of the box that a solver searches."""

    def placeholder(self) -> Floats:
        """Return the solution that a run reports while it has found none."""

    def random(self, searcher: Searcher, count: int) -> Floats:
        """Return uniformly random solutions. The API paper calls this O_rand."""

    def nearby(self, searcher: Searcher, centres: Floats, reach: Floats) -> Floats:
        """Return a random solution near each centre. The API paper calls this O_explo."""

    def check(self, points: Floats) -> None:
        """Raise an `InputError` if a user's rows have a fault that cannot be repaired."""

    def repair(self, points: Floats) -> None:
        """Make each row a member of the space, in place."""

    def solutions(self, points: Floats) -> Floats:
        """Return the solutions that a solver's points stand for. This may be the same array."""

    def reported(self, point: Floats) -> Any:
        """Return a solution as the array that a result holds."""

    def as_text(self, point: Floats) -> str:
        """Return a solution for people to read."""

    def standard_form(self, point: Floats) -> Floats:
        """Return the same row for all the ways in which one solution can be written."""

    def gauges(self, points: Floats, sizes: Ints) -> dict[str, Floats]:
        """Measure how alike the solutions of each generation are. `sizes` counts their rows."""

    def at_bounds(self, points: Floats) -> Flags:
        """Return whether each variable of each solution is at one of its bounds."""

    def steps(self, share: float) -> Floats:
        """Return this share of each variable's range, but at least 1 for a whole variable."""

    def error_scale(self, optimum: float | None) -> ErrorScale: ...

    def references(self) -> dict[str, float]:
        """Return the values of simple methods by their names, for the curves to mark."""


class BoxSpace:
    """The points between a lower and an upper bound in each variable.

    A solver searches a whole variable as it does any other, and its numbers are then rounded. Its
    range reaches half a unit past the first and the last whole number, so that these two are as
    likely as the others.
    """

    kind = BOX
    weight = 1.0

    def __init__(self, bounds: Floats, names: Names, integrality: tuple[bool, ...]) -> None:
        self._centre = bounds.mean(axis=1)
        self.names = names
        self._has_whole = any(integrality)
        self._whole = np.array(integrality or [False] * len(bounds))
        low, high = bounds.T
        # The lowest and the highest value that a solution can have.
        self._first = np.where(self._whole, np.ceil(low), low)
        self._last = np.where(self._whole, np.floor(high), high)
        # The ends that a solver sees. Exactly one half could be rounded in either direction.
        self._low = np.where(self._whole, np.nextafter(self._first - 0.5, self._first), low)
        self._high = np.where(self._whole, np.nextafter(self._last + 0.5, self._last), high)

    def searched_box(self) -> Box:
        return self._low.copy(), self._high.copy()

    def placeholder(self) -> Floats:
        return self.solutions(self._centre.copy())

    def random(self, searcher: Searcher, count: int) -> Floats:
        shares = searcher.rng.random((count, len(self._low)))
        points: Floats = searcher.low + searcher.width * shares
        return points

    def nearby(self, searcher: Searcher, centres: Floats, reach: Floats) -> Floats:
        low = np.maximum(centres - reach, searcher.low)
        high = np.minimum(centres + reach, searcher.high)
        points: Floats = low + (high - low) * searcher.rng.random(centres.shape)
        return points

    def check(self, points: Floats) -> None:
        """Every point can be moved into the box."""

    def repair(self, points: Floats) -> None:
        """Move the points that are outside the box to its edge."""
        np.fmin(np.fmax(points, self._low, points), self._high, points)

    def solutions(self, points: Floats) -> Floats:
        """Round the whole variables. A number that is less than 1 from its range ends in it."""
        if not self._has_whole:
            return points
        nearest = np.rint(points)
        in_range = nearest.clip(self._first, self._last)
        # Adding 0 turns -0.0 into 0.0.
        nearest = np.where(np.abs(in_range - points) < 1, in_range, nearest) + 0.0
        solutions: Floats = np.where(self._whole, nearest, points)
        return solutions

    def reported(self, point: Floats) -> Floats:
        return point

    def as_text(self, point: Floats) -> str:
        return ", ".join(coordinates(self.names, point))

    def standard_form(self, point: Floats) -> Floats:
        return point

    def gauges(self, points: Floats, sizes: Ints) -> dict[str, Floats]:
        """Return the mean distance of the points from their centre, as a share of the diagonal."""
        generation = np.arange(len(sizes)).repeat(sizes)

        def means(numbers: Floats) -> Floats:
            mean: Floats = np.bincount(generation, numbers, len(sizes)) / sizes
            return mean

        centres = np.column_stack([means(variable) for variable in points.T])
        distances = np.linalg.norm(points - centres[generation], axis=1)
        return {"Diversity": means(distances) / np.linalg.norm(self._high - self._low)}

    def at_bounds(self, points: Floats) -> Flags:
        points = self.solutions(points)
        gaps = np.minimum(points - self._first, self._last - points)
        tolerance = np.where(self._whole, 0, AT_BOUND * (self._last - self._first))
        is_at_bound: Flags = gaps <= tolerance
        return is_at_bound

    def steps(self, share: float) -> Floats:
        steps: Floats = share * (self._last - self._first)
        return np.where(self._whole, np.maximum(steps, 1), steps)

    def error_scale(self, optimum: float | None) -> ErrorScale:
        return ErrorScale()

    def references(self) -> dict[str, float]:
        return {}


def coordinates(names: Names, point: Floats) -> list[str]:
    """Return a text such as "width = 2.5" for each variable."""
    pairs = zip(names, point.tolist(), strict=True)
    return [f"{name} = {f'{x:.0f}' if _is_short(x) else rounded(x, 6)}" for name, x in pairs]


def _is_short(number: float) -> bool:
    """Return whether a number is whole, and short enough to be shown with all its digits."""
    return number.is_integer() and 0 < abs(number) < 1e15
