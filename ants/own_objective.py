"""The objective for a user's own solver. It accepts more forms of points, and checks them."""

from typing import Any

import numpy as np

from .arrays import Floats
from .errors import InputError
from .formatting import counted
from .objective import Objective


class OwnObjective(Objective):
    """The objective for a user's own solver. It also counts the points outside the box."""

    def __call__(self, points: Any) -> Any:
        """Return the value of one point as a float, or the values of (n, d) points as an array."""
        if not self._can_be_used_as_it_is(points):
            rows = self.as_rows(points)
            values = self.evaluate_rows(rows)
            return values if np.ndim(points) == 2 else float(values[0])
        return self.evaluate_rows(points)

    def evaluate_rows(self, points: Floats) -> Floats:
        """Return the values of (n, d) points, and count those that had to be moved into the box."""
        original = points.tobytes()
        spent_before = self.spent
        values = super().__call__(points)
        if points.tobytes() != original:
            moved = np.frombuffer(original, points.dtype).reshape(points.shape) != points
            self.outside += int(moved[: self.spent - spent_before].any(axis=1).sum())
        return values

    def as_rows(self, points: Any) -> Floats:
        """Return one point or several as a new (n, d) array, or raise an error that explains."""
        dim = len(self.low)
        try:
            rows = np.array(points, dtype=float, ndmin=2)
        except (TypeError, ValueError):
            raise InputError(f"{_expected(dim)}, but it was given something else.") from None
        if rows.ndim == 2:
            self.problem.solution_space.check(rows)
        if rows.ndim != 2 or rows.shape[1] != dim:
            hint = ""
            if rows.ndim == 2 and len(rows) == dim and np.ndim(points) == 2:
                hint = " If each column is a point, pass points.T."
            raise InputError(f"{_expected(dim)}, but it was given {np.shape(points)}.{hint}")
        return rows

    def _can_be_used_as_it_is(self, points: Any) -> bool:
        if not isinstance(points, np.ndarray) or points.shape[1:] != self.low.shape:
            return False
        return points.dtype.kind == "f" and points.flags.writeable

    def protect_box(self) -> None:
        """Make the box read-only, because `top = self.high; top *= 0.2` would change it."""
        self.low.flags.writeable = self.high.flags.writeable = False


def _expected(dim: int) -> str:
    one = counted(dim, "number")
    return f"The function takes one point of {one}, or an array of the shape (n, {dim})"
