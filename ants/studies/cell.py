"""The statistics of one solver's runs on one problem."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..arrays import Floats
from ..problems import Problem
from ..problems.catalogue import title_of
from ..problems.problem import error_scale_of
from ..solvers.setting import Setting
from . import ties
from .trial import Outcome

TARGETS = np.logspace(2, -8, 51)
"""The errors that a run tries to reach. They are those of the COCO platform."""
SOLVED = ties.SOLVED


@dataclass(frozen=True, eq=False)
class Cell:
    """The runs of one solver on one problem, and their statistics."""

    function: str
    """The problem's name, made unique within the study."""
    problem: Problem
    setting: Setting
    outcomes: list[Outcome]
    target: float = SOLVED
    """All errors that are at most this value tie."""
    beaten: str = ""
    """The warning, if some run of the study beat the stated optimum."""

    @property
    def title(self) -> str:
        return title_of(self.function)

    @property
    def measure(self) -> str:
        """What is compared: the "error", or the "value" if no optimum can be trusted."""
        return "value" if self.problem.optimum is None or self.beaten else "error"

    @property
    def unit(self) -> str:
        """The unit of what is compared. It is "%" for an error of a tour, and otherwise empty."""
        return error_scale_of(self.problem).unit if self.measure == "error" else ""

    def measured(self, values: Floats) -> Floats:
        return values if self.measure == "value" else self.problem.error(values)

    @cached_property
    def finals(self) -> Floats:
        return self.measured(np.array([outcome.fun for outcome in self.outcomes]))

    @cached_property
    def scores(self) -> Floats:
        """The final results as they are ranked. A lower score is better, and equal scores tie."""
        if self.measure == "value":
            return ties.value_scores(self.finals, self.problem.sign)
        return ties.error_scores(self.finals, self.target)

    @cached_property
    def median_score(self) -> float:
        return float(np.median(self.scores))

    @property
    def has_valid_point(self) -> bool:
        return any(outcome.success for outcome in self.outcomes)

    @property
    def infeasible_runs(self) -> int:
        """How many of the runs found no feasible point."""
        return sum(outcome.maxcv > 0 for outcome in self.outcomes)

    @property
    def feasible_share(self) -> float:
        return (len(self.outcomes) - self.infeasible_runs) / len(self.outcomes)

    def progress(self, evaluations: Floats) -> Floats:
        """Return the best value of each run (a row) after each number of evaluations (a column).

        The value is infinite before the first valid point.
        """
        rows = []
        for outcome in self.outcomes:
            at, values = outcome.improvements.T
            padded = np.concatenate(([self.problem.sign * np.inf], values))
            rows.append(padded[at.searchsorted(evaluations, "right")])
        return np.array(rows)

    @cached_property
    def hits(self) -> Floats:
        """The evaluation at which each run (a row) reached each target (a column), or infinity."""
        return np.array([self._hits(outcome, TARGETS) for outcome in self.outcomes])

    def _hits(self, outcome: Outcome, targets: Floats) -> Floats:
        at, values = outcome.improvements.T
        errors = self.problem.error(values)
        # The errors fall, but searchsorted needs rising numbers, so both signs are reversed.
        first_reached = (-errors).searchsorted(-targets)
        return np.append(at, np.inf)[first_reached]

    def share_reached(self, evaluations: Floats) -> Floats:
        """Return the share of all pairs of a run and a target that are reached by then."""
        return np.sort(self.hits, axis=None).searchsorted(evaluations, "right") / self.hits.size

    def summary(self, target: float) -> dict[str, float | None]:
        """Return the statistics of the final results. A figure that does not exist is None.

        `ert` is the expected running time. It is the evaluations that all the runs spent on the
        target, divided by the number of runs that reached it.
        """
        with np.errstate(all="ignore"):
            spread = self.finals.std(ddof=1) if len(self.finals) > 1 else np.nan
            figures = {"median": np.median(self.finals), "mean": self.finals.mean(), "sd": spread}
        success = ert = np.nan
        if self.measure == "error":
            hits = np.array([self._hits(run, np.array([target]))[0] for run in self.outcomes])
            reached = np.count_nonzero(hits < np.inf)
            spent = np.minimum(hits, [outcome.nfev for outcome in self.outcomes]).sum()
            success = reached / len(hits)
            if reached:
                ert = spent / reached
        figures |= {"success": success, "ert": ert}
        return {
            key: float(figure) if np.isfinite(figure) else None for key, figure in figures.items()
        }


def beaten_in(problem: Problem, outcomes: list[Outcome]) -> str:
    """Return a warning if some run beat the problem's stated optimum."""
    best = min(problem.sign * outcome.fun for outcome in outcomes)
    return problem.beaten_by(problem.sign * best)


def evaluation_grid(budget: int, points: int = 60) -> Floats:
    """Return whole numbers from 1 to the budget, dense on both a log and a linear axis."""
    both = np.concatenate((np.geomspace(1, budget, points), np.linspace(1, budget, points)))
    return np.unique(both.round())


def quartiles(sample: Floats) -> Floats:
    """Return the lower quartile, median and upper quartile of each column.

    Infinite values may occur.
    """
    low, high = np.quantile(sample, (0.25, 0.75), axis=0, method="nearest")
    with np.errstate(all="ignore"):
        median = np.median(sample, axis=0)
    return np.array([np.minimum(low, median), median, np.maximum(high, median)])
