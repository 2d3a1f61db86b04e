"""The one wrapper between a solver and its problem."""

from array import array
from collections.abc import Iterator
from contextlib import contextmanager
from copy import deepcopy
from math import inf
from typing import Any, Self, TypeVar

import numpy as np

from ..common.arrays import Floats
from ..common.errors import InputError, add_hint
from ..common.formatting import rounded
from ..own_code.loan import COUNTING, BudgetSpent, Loan
from ..own_code.points import are_rows, as_rows
from ..own_code.watchdog import WATCHDOG
from ..problems.problem import Problem
from ..problems.values import NOT_ROWS_HINT, values_before

V = TypeVar("V", float, Floats)
_MAX_CALLS_AFTER_THE_END = 2000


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
    loan: Loan | None = None
    """This is set while a user's own solver runs."""
    is_called_in_threads = False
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
        self.logged_violations: list[Floats] = []
        """With constraints, `violations_of` each batch in `log`."""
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
        generation as usual. A user's own solver may also pass lists, or one point for one float.
        """
        if self.loan:
            return self._for_own_solver(points)  # type: ignore[no-any-return]
        space = self.problem.solution_space
        space.repair(points)
        remaining = self.budget - self.spent
        if 0 < len(points) <= remaining:
            return self._evaluate(space.solutions(points))
        if not (remaining and len(points)):
            return self._padded(np.empty(0), points)
        return self._padded(self._evaluate(space.solutions(points[:remaining])), points)

    def _for_own_solver(self, points: Any) -> Any:
        rows = points if are_rows(points, self.problem) else as_rows(points, self.problem)
        values = self._padded(self.evaluate_on_loan(rows), rows)
        return values if np.ndim(points) == 2 else float(values[0])

    def evaluate_on_loan(self, points: Floats) -> Floats:
        """Return the values of as many (n, d) points as the budget allows, in any thread."""
        loan = self.loan
        assert loan
        loan.check_process()
        self.is_called_in_threads |= loan.is_in_other_thread
        space = self.problem.solution_space
        original = points.copy()
        space.repair(points)
        allowed = loan.begin_call(len(points), self)
        try:
            values = self._evaluate(space.solutions(points[:allowed])) if allowed else np.empty(0)
            if points.tobytes() != original.tobytes():
                with COUNTING:
                    self.outside += int((points != original)[:allowed].any(axis=1).sum())
        finally:
            loan.end_call()
        if allowed:
            WATCHDOG.note_evaluation()
        return values

    @contextmanager
    def lent(self) -> Iterator[Loan]:
        """Let a user's own solver evaluate."""
        # Otherwise `top = self.high; top *= 0.2` would change the box.
        self.low.flags.writeable = self.high.flags.writeable = False
        outer, loan = self.loan, Loan()
        self.loan = loan
        try:
            yield loan
        except Exception as error:
            add_hint(error, "" if isinstance(error, InputError) else self.advice)
            raise
        else:
            loan.wait_for_other_threads()
        finally:
            self.loan = outer

    def __deepcopy__(self, memo: dict[int, Any]) -> Self:
        """A solver may copy a particle that holds the objective. The copy must count here too."""
        if self.loan:
            return self
        copy = memo[id(self)] = object.__new__(type(self))
        vars(copy).update(deepcopy(vars(self), memo))
        return copy

    @property
    def advice(self) -> str:
        """What may explain why a user's own solver has failed, or has found nothing."""
        return ""

    @property
    def has_refused(self) -> bool:
        """Whether a point has come after the end of the budget."""
        return self._calls_after_the_end > 0

    def clear_log(self) -> None:
        self.log, self.logged_violations = [], []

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

    def _padded(self, values: Floats, points: Floats) -> Floats:
        """Add `inf` for the points that came after the end of the budget."""
        if len(values) == len(points):
            return values
        self._calls_after_the_end += 1
        if self._calls_after_the_end > _MAX_CALLS_AFTER_THE_END:
            raise self.loan.stop() if self.loan else BudgetSpent
        if self.log is not None:
            self.unevaluated.append(points[len(values) :].copy())
        return np.append(values, np.full(len(points) - len(values), inf))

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

    def _count(self, points: Floats, values: Floats, violations: Floats | None = None) -> Floats:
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
        if self.loan:
            with COUNTING:
                return self.count(points, values, violations, first)
        return self.count(points, values, violations, first)

    def count(
        self,
        points: Floats,
        values: Floats,
        violations: Floats | None = None,
        first: np.intp | None = None,
    ) -> Floats:
        """Count points whose values are known, and return the values that the solver is to see.

        `violations` and `first`, the index of the best point, are given if they are known too.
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
