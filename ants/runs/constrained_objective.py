"""The objective for a problem with constraints."""

from contextlib import nullcontext
from copy import deepcopy
from math import copysign, inf

import numpy as np

from ..common.arrays import Floats
from ..common.formatting import rounded
from ..own_code.loan import COUNTING
from ..problems.constraints import violations_of
from ..problems.problem import Problem
from ..solvers.handling import Handling
from .objective import Objective, V

INFEASIBLE = 1e100
"""With the rule feasible_first, a solver sees an infeasible point as this times (1 + violation)."""
LARGE_VALUES = (
    "An infeasible point has a value of 1e100 or more. If the algorithm starts from a number such "
    "as best = 1e10, it accepts no such point, so start from math.inf. Otherwise use the rule "
    "handling=penalty."
)
_WORST_FEASIBLE = np.nextafter(INFEASIBLE, 0)


class ConstrainedObjective(Objective):
    """Shows the solver the values that its rule gives, and scores only the feasible points.

    `best` and `best_point` are what the solver believes. `score`, `found_at` and the record of
    improvements belong to the best feasible point.
    """

    def __init__(
        self, problem: Problem, budget: int, noise: np.random.Generator, rule: Handling
    ) -> None:
        super().__init__(problem, budget, noise)
        self.rule = rule
        self._least_violation = inf

    def fresh_copy(self, budget: int) -> "ConstrainedObjective":
        return type(self)(self.problem, budget, deepcopy(self._noise), self.rule)

    @property
    def advice(self) -> str:
        return LARGE_VALUES if self._stands_for_a_violation(self.best) else ""

    def _evaluate(self, points: Floats) -> Floats:
        """Finish each point before the next, if the user's functions all take one point.

        A constraint may read what the function has just computed, so threads take turns too.
        """
        if not self.problem.finishes_each_point:
            return super()._evaluate(points)
        values, called = [], []
        seen = np.empty(0)
        try:
            for point in points[:, None]:
                with COUNTING if self.is_called_in_threads else nullcontext():
                    value, of_constraints = self.problem.at_one_point(point, self._noise)
                values.append(value)
                called.append(of_constraints)
        finally:  # After an error, the points before it still count.
            if len(finished := points[: len(values)]):
                violations = violations_of(self.problem.constraints, finished, called)
                seen = self._count(finished, np.array(values), violations)
        return seen

    def count(
        self,
        points: Floats,
        values: Floats,
        violations: Floats | None = None,
        first: np.intp | None = None,
    ) -> Floats:
        by_constraint = violations
        if by_constraint is None:
            by_constraint = violations_of(self.problem.constraints, points)
        if self.log is not None:
            self.logged_violations.append(by_constraint)
        self._keep_score(points, values, by_constraint)
        seen = self._seen(values, by_constraint.sum(axis=1))
        first = seen.argmin()
        if seen[first] < self.best:
            self.best = float(seen[first])
            self.best_point = points[first].copy()
        self._spend(points, values)
        return seen

    def _keep_score(self, points: Floats, values: Floats, by_constraint: Floats) -> None:
        """Record the best feasible point.

        Until a feasible point has a value, `found_at` is the point with the least violation.
        """
        violations = by_constraint.sum(axis=1)
        scores = np.where(violations > 0, inf, values)
        first = scores.argmin()
        if scores[first] < self.score:
            self._record(scores[: first + 1].tolist())
            self._found_at = points[first].copy()
            self.largest_violation = 0.0
        elif self.score == inf:
            least = violations.argmin()
            if self._found_at is None or violations[least] < self._least_violation:
                self._least_violation = violations[least]
                self._found_at = points[least].copy()
                self.largest_violation = float(by_constraint[least].max())

    def _seen(self, values: Floats, violations: Floats) -> Floats:
        """Return the values that the solver is shown."""
        if self.rule.handling == "reject":
            return np.where(violations > 0, inf, values)
        if self.rule.handling == "penalty":
            penalised = values + self.rule.penalty_weight * violations
            return np.where(violations < inf, penalised, inf)
        feasible = np.where(values < inf, np.minimum(values, _WORST_FEASIBLE), inf)
        return np.where(violations > 0, INFEASIBLE * (1 + violations), feasible)

    def _stands_for_a_violation(self, value: float) -> bool:
        return self.rule.handling == "feasible_first" and INFEASIBLE <= value < inf

    def rise(self, before: float, after: float) -> float:
        """Return how much worse the second value is.

        A change of violation outweighs any change of value, so it counts as infinite.
        """
        rise = super().rise(before, after)
        if rise and self._stands_for_a_violation(max(before, after)):
            return copysign(inf, rise)
        return rise

    def gaps(self, values: V) -> V:
        """Return how much worse than `best` each value is.

        While even the best point is infeasible, a gap is a difference of violations.
        """
        gaps = super().gaps(values)
        return gaps / INFEASIBLE if self._stands_for_a_violation(self.best) else gaps

    def shown(self, value: float, digits: int) -> str:
        if self._stands_for_a_violation(value):
            return f"{rounded(value / INFEASIBLE - 1, digits)} (constraint violation)"
        if value == inf:
            return self.undefined
        text = super().shown(value, digits)
        return f"{text} (penalty included)" if self.rule.handling == "penalty" else text

    @property
    def undefined(self) -> str:
        return "treated as undefined" if self.rule.handling == "reject" else "undefined"


OwnConstrainedObjective = ConstrainedObjective
"""Pickles of release 3 name this class."""
