"""The one wrapper between a solver and its problem."""

from array import array
from copy import deepcopy
from math import inf
from typing import TypeVar

import numpy as np

from .arrays import Floats
from .errors import InputError
from .formatting import rounded
from .problems.problem import Problem
from .problems.values import NOT_ROWS_HINT, values_before

V = TypeVar("V", float, Floats)
_MAX_CALLS_AFTER_THE_END = 2000


class BudgetSpent(BaseException):
    """Stops a loop that goes on evaluating. `except Exception` does not catch it."""


class Objective:
    """The function as a solver sees it.

    It applies the budget, the box and the sign, and it records each improvement. Solvers always
    minimise, and see `inf` for any point that has no finite value.
    """

    _unproven = False
    """Whether a user's function has yet to show that it takes rows for points."""
    stopped = False
    """Whether the solver will evaluate no more, even with some of the budget left."""
    outside = 0
    """How many points were outside the box. Only those of a user's own solver are counted."""
    largest_violation = 0.0
    """The largest violation of a constraint at `found_at`."""
    _calls_after_the_end = 0
    _found_at: Floats | None = None

    def __init__(self, problem: Problem, budget: int, noise: np.random.Generator) -> None:
        self.budget = budget
        self.spent = 0
        self.best = inf
        self.best_point: Floats = problem.solution_space.placeholder()
        self.improved_at = array("d")
        self.improved_to = array("d")
        self.log: list[tuple[Floats, Floats]] | None = None
        """A viewer sets this to a list, to be handed every batch of points and values."""
        self.unevaluated: list[Floats] = []
        """For a viewer, the batches of points that came after the end of the budget."""
        self.sign = problem.sign
        self.low, self.high = problem.solution_space.searched_box()
        self.problem = problem
        self._noise = noise
        self._unproven = problem.dim > 1 and not (problem.built_in or problem.one_by_one)

    def __call__(self, points: Floats) -> Floats:
        """Return the values of (n, d) points.

        Those outside the box are moved, in place, to its edge. Whole variables are rounded in a
        copy, which is what the function, the constraints, the log and the result see.

        Points past the budget are not evaluated. They rank worst, so a solver can end its
        generation as usual.
        """
        space = self.problem.solution_space
        space.repair(points)
        remaining = self.budget - self.spent
        if 0 < len(points) <= remaining:
            return self._evaluate(space.solutions(points))
        values = np.full(len(points), inf)
        if remaining and len(points):
            values[:remaining] = self._evaluate(space.solutions(points[:remaining]))
        if len(points) > remaining:
            self._note_unevaluated(points[remaining:])
        return values

    @property
    def found_at(self) -> Floats:
        """The best point. A solver may change the array `best_point`, but not this one."""
        return self.best_point if self._found_at is None else self._found_at

    @property
    def score(self) -> float:
        """The value at `found_at`, by which the run is judged. Lower is better."""
        return self.improved_to[-1] if self.improved_to else inf

    def rise(self, before: float, after: float) -> float:
        """Return how much worse the second value is. Two undefined values count as equal."""
        return 0.0 if after == before else after - before

    def gaps(self, values: V) -> V:
        """Return how much worse than `best` each value is."""
        return values - (self.best if self.best < inf else 0.0)

    def shown(self, value: float, digits: int) -> str:
        """Return a value that the solver saw, as the user knows it."""
        return rounded(self.sign * value, digits)

    @property
    def undefined(self) -> str:
        """What a sentence calls the function at a point where the solver sees `inf`."""
        return "undefined"

    def fresh_copy(self, budget: int) -> "Objective":
        """Return an objective that has counted nothing, and that draws the same noise."""
        return type(self)(self.problem, budget, deepcopy(self._noise))

    def _note_unevaluated(self, points: Floats) -> None:
        self._calls_after_the_end += 1
        if self._calls_after_the_end > _MAX_CALLS_AFTER_THE_END:
            raise BudgetSpent
        if self.log is not None:
            self.unevaluated.append(points.copy())

    def _evaluate(self, points: Floats) -> Floats:
        if self._unproven and len(points) == self.problem.dim:
            return self._in_halves(points)
        try:
            values = self.problem.values(points, self._noise)
        except BaseException as error:
            if len(before := values_before(error)):
                self._count(points[: len(before)], before)
            if self._unproven and any(clue in str(error) for clue in ("unpack", "out of bounds")):
                cause = f"The function must take (n, d) points, but it failed on {points.shape}"
                raise InputError(f"{cause}: {error}. {NOT_ROWS_HINT}") from error
            raise
        self._unproven = False
        return self._count(points, values)

    def _in_halves(self, points: Floats) -> Floats:
        """Evaluate a batch in two halves.

        In a square batch, a function of one point would mistake the rows for variables, and no
        error would show it.
        """
        half = len(points) // 2
        return np.concatenate((self._evaluate(points[:half]), self._evaluate(points[half:])))

    def _count(self, points: Floats, values: Floats) -> Floats:
        """Add any noise, apply the sign, replace undefined values, and count the points."""
        if self.problem.noisy:
            values += self._noise.random(len(values))
        if self.sign < 0:
            values = -values
        first = values.argmin()
        # argmin stops at a NaN, so this one test finds both NaN and -inf.
        if not values[first] > -inf:
            values[~np.isfinite(values)] = inf
            first = values.argmin()
        return self.count(points, values, first)

    def count(self, points: Floats, values: Floats, first: np.intp | None = None) -> Floats:
        """Count points whose values are known, and return the values that the solver is to see.

        `first` is the index of the best of them, if that is known.
        """
        if first is None:
            first = values.argmin()
        if values[first] < self.best:
            self._record(values[: first + 1].tolist())
            self.best = self.improved_to[-1]
            self.best_point = points[first].copy()
            self._found_at = points[first].copy()
        self._spend(points, values)
        return values

    def _spend(self, points: Floats, values: Floats) -> None:
        if self.log is not None:
            self.log.append((points.copy(), values.copy()))
        self.spent += len(values)

    def _record(self, values: list[float]) -> None:
        """Add each value that is a new best to the record of improvements."""
        best = self.score
        for evaluation, value in enumerate(values, self.spent + 1):
            if value < best:
                best = value
                self.improved_at.append(evaluation)
                self.improved_to.append(value)
