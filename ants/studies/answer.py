"""The answer that a study found: its best points, their limits, and whether the runs agree."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import compress

import numpy as np

from ..common.arrays import Flags, Floats
from ..common.formatting import counted, rounded
from ..problems import Problem
from ..problems.coupling import decoupled
from ..problems.space import AT_BOUND, BOX
from .cell import Cell
from .trial import Outcome
from .wording import listed

GOOD = 1e-3
"""A good run ends within this share of the best value, or within this much of a value below 1."""
SAME_POINT = 1e-2
"""Two runs agree if each variable differs by less than this share of its range."""
_MAX_COUNTED_POINTS = 10
_MAX_LISTED_NAMES = 5


def listed_variables(problem: Problem, chosen: Sequence[bool]) -> str:
    """Return the names of some variables, or only their number if they are many."""
    names = list(compress(problem.solution_space.names, chosen))
    return listed(names) if len(names) <= _MAX_LISTED_NAMES else f"{len(names)} variables"


def standing(problem: Problem, outcome: Outcome) -> tuple[float, float]:
    """Return a key that sorts the best run first. Infeasible runs follow, by their violation."""
    return problem.sign * outcome.fun, outcome.maxcv if outcome.has_point else np.inf


def best_run(cell: Cell) -> int:
    """Return the index of the cell's best run."""
    keys = [standing(cell.problem, outcome) for outcome in cell.outcomes]
    return keys.index(min(keys))


@dataclass(frozen=True)
class Limits:
    """The limits that one point has reached. Constraints are counted from 1."""

    variables: list[bool]
    """Whether each variable is at a bound. One that is held fixed is not."""
    constraints: list[int]
    """The constraints that hold, but that a step of a bound's tolerance would violate."""
    violated: list[int]

    @classmethod
    def at(cls, problem: Problem, point: Floats) -> "Limits":
        space = problem.solution_space
        steps = space.steps(AT_BOUND)
        neighbours = point + np.vstack((np.diag(steps), -np.diag(steps)))
        space.repair(neighbours)
        at_limit, violated = [], []
        with np.errstate(all="ignore"):
            for number, constraint in enumerate(decoupled(problem).constraints, 1):
                if constraint.violations(constraint.function(point[None])).any():
                    violated.append(number)
                elif constraint.is_at_limit(point, space.solutions(neighbours)):
                    at_limit.append(number)
        return cls((space.at_bounds(point) & (steps > 0)).tolist(), at_limit, violated)


class Agreement:
    """Whether the good runs on one problem, of all the algorithms, ended at the same point."""

    def __init__(self, cells: Sequence[Cell]) -> None:
        self._problem = problem = cells[0].problem
        self._space = problem.solution_space
        self._outcomes = [outcome for cell in cells for outcome in cell.outcomes]
        self._best = min(problem.sign * outcome.fun for outcome in self._outcomes)
        self._margin = GOOD * max(abs(self._best), 1)

    def good_points(self, outcomes: Sequence[Outcome]) -> Floats:
        """Return the points of the good ones among these runs, with the best point first."""
        worst = self._best + self._margin
        good = [run for run in outcomes if run.success and self._problem.sign * run.fun <= worst]
        good.sort(key=lambda run: standing(self._problem, run))
        points = [self._space.standard_form(run.x) for run in good]
        return np.array(points).reshape(-1, self._problem.dim)

    def places(self, points: Floats) -> str:
        """Say how many different points these are, as in "one point" or "4 points"."""
        count, noun = 0, self._space.kind.noun
        while len(points) and count <= _MAX_COUNTED_POINTS:
            points = points[self._differences(points).any(axis=1)]
            count += 1
        if count > _MAX_COUNTED_POINTS:
            return f"more than {_MAX_COUNTED_POINTS} {noun}s"
        return f"one {noun}" if count == 1 else counted(count, noun)

    def _differences(self, points: Floats) -> Flags:
        """Return whether each variable of each point differs from that of the first point."""
        gaps = np.abs(points - points[0])
        differs: Flags = (gaps > 0) & (gaps >= self._space.steps(SAME_POINT))
        return differs

    @property
    def text(self) -> str:
        points = self.good_points(self._outcomes)
        runs, noun = len(self._outcomes), self._space.kind.noun
        if not len(points):
            if any(outcome.has_point for outcome in self._outcomes):
                return "No run found a feasible point. These are the runs that came closest."
            return "No run found a point that has a value."
        if runs == 1:
            return f"There is only one run, so no other run confirms its {noun}."
        margin = f"within {rounded(self._margin, 2)} of the best value"
        if len(points) == 1:
            return f"No other run ended {margin}, so no other run confirms the best {noun}."
        share = "Both" if runs == 2 else f"All {runs:,}"
        if len(points) < runs:
            share = f"{len(points):,} of the {runs:,}"
        good = f"{share} runs are good: they ended {margin}."
        differs = [bool(variable.any()) for variable in self._differences(points).T]
        where = listed_variables(self._problem, differs)
        if not where:
            return f"{good} They agree on the {noun}."
        where = f", which differ in {where}" if self._space.kind == BOX else ""
        return f"{good} They do not agree: they found {self.places(points)}{where}."
