"""Constraints, and how much a point violates them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import numpy as np

from ..common.arrays import Floats
from ..common.errors import InputError

TOLERANCE = 1e-4
"""An equality holds if its two sides differ by no more than this, as in the CEC 2006 suite."""
MAX_CONSTRAINTS = 20
"""The limit for typed constraints."""
UNEQUAL_LENGTHS = "A constraint's function must return equally many values at every point."


@dataclass(frozen=True, eq=False)
class Constraint:
    """The condition `low <= function(points) <= high`. It is an equality where the ends are equal.

    `function` takes (n, d) points and returns (n, m) values, so one constraint can have m parts.
    `low` and `high` are each one number or m numbers.
    """

    function: Callable[[Floats], Floats] = field(repr=False)
    low: float | Floats = -np.inf
    high: float | Floats = np.inf
    text: str = ""
    """The constraint as it was typed. It is empty for a constraint that is Python code."""
    tex: str = field(default="", repr=False)
    one_by_one: bool = False
    """Whether it calls a user's function for each point."""

    def violations(self, values: Floats) -> Floats:
        """Return how far each of the (n, m) values is outside its range. NaN is infinitely far."""
        too_low = np.where(values < self.low, self.low - values, 0)
        too_high = np.where(values > self.high, values - self.high, 0)
        amounts: Floats = too_low + too_high
        amounts[np.equal(self.low, self.high) & (amounts <= TOLERANCE)] = 0
        amounts[np.isnan(values)] = np.inf
        return amounts

    def is_at_limit(self, point: Floats, neighbours: Floats) -> bool:
        """Return whether a point is exactly at a limit, or one of its neighbours is past one.

        An equality is always at its limit.
        """
        values = self.function(point[None])
        is_exact = np.equal(self.low, self.high) | (values == self.low) | (values == self.high)
        return bool(is_exact.any() or self.violations(self.function(neighbours)).any())


def call_each(constraints: Sequence[Constraint], point: Floats) -> list[Floats]:
    """Return the values of the constraints that take one point, for a point of the shape (1, d)."""
    return [constraint.function(point) for constraint in constraints if constraint.one_by_one]


def values_of(
    constraints: Sequence[Constraint], points: Floats, called: Sequence[list[Floats]] = ()
) -> list[Floats]:
    """Return the (n, m) values of each constraint.

    A user's functions may share a slow simulation, so all are called for a point before the next
    point. If that has been done already, `called` holds what `call_each` gave for each point.
    """
    if not called and any(constraint.one_by_one for constraint in constraints):
        called = [call_each(constraints, point) for point in points[:, None]]
    columns = zip(*called, strict=True)
    return [
        _stacked(next(columns)) if constraint.one_by_one else constraint.function(points)
        for constraint in constraints
    ]


def _stacked(rows: Sequence[Floats]) -> Floats:
    if len({row.shape for row in rows}) > 1:
        raise InputError(UNEQUAL_LENGTHS)
    return np.concatenate(rows)


def violations_of(
    constraints: Sequence[Constraint], points: Floats, called: Sequence[list[Floats]] = ()
) -> Floats:
    """Return a row for each point, with a column for each part of each constraint."""
    if not (constraints and len(points)):
        return np.zeros((len(points), 1))
    with np.errstate(all="ignore"):
        pairs = zip(constraints, values_of(constraints, points, called), strict=True)
        return np.hstack([constraint.violations(values) for constraint, values in pairs])
