"""The statistics of one solver's runs on one problem."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..common.arrays import Floats
from ..problems import Problem
from ..problems.catalogue import title_of
from ..problems.problem import error_scale_of
from ..solvers.setting import Setting
from . import ties
from .precision import Precision
from .study import Variation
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
    variations: tuple[Variation, ...] = ()

    @property
    def title(self) -> str:
        return title_of(self.function)

    @property
    def label(self) -> str:
        """The setting as a page names it, such as "GACO (ants=5)"."""
        values, title = ", ".join(self._named_values()), self.setting.solver.title
        return f"{title} ({values})" if values else title

    @property
    def spelling(self) -> str:
        """The setting as a user types it, such as "gaco:ants=5"."""
        values, name = ",".join(self._named_values()), self.setting.solver.name
        return f"{name}:{values}" if values else name

    def _named_values(self) -> list[str]:
        """Return the changed parameters, and those that a sweep varies even if they are not."""
        texts = self.setting.changes
        for variation in self.variations:
            name = variation.option.name
            texts[name] = variation.label_of(self.setting.value(name))
        return [f"{name}={texts[name]}" for name in self.setting.options() if name in texts]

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
    def median(self) -> float:
        """The median result. A run with no valid point is the worst, so this may be infinite."""
        return float(np.median(self.finals))

    @cached_property
    def mean(self) -> float:
        with np.errstate(all="ignore"):
            return float(self.finals.mean())

    def _scored(self, results: Floats) -> Floats:
        if self.measure == "value":
            return ties.value_scores(results, self.problem.sign)
        return ties.error_scores(results, self.target)

    def score_of(self, result: float) -> float:
        return float(self._scored(np.array([result]))[0])

    @cached_property
    def scores(self) -> Floats:
        """The final results as they are ranked. A lower score is better, and equal scores tie."""
        return self._scored(self.finals)

    @cached_property
    def median_score(self) -> float:
        return self.score_of(self.median)

    @property
    def has_median(self) -> bool:
        """Whether more than half of the runs found a valid point."""
        return bool(np.isfinite(self.median))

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
        success = ert = np.nan
        if self.measure == "error":
            hits = np.array([self._hits(run, np.array([target]))[0] for run in self.outcomes])
            reached = np.count_nonzero(hits < np.inf)
            spent = np.minimum(hits, [outcome.nfev for outcome in self.outcomes]).sum()
            success = reached / len(hits)
            if reached:
                ert = spent / reached
        figures = {"median": self.median, "mean": self.mean, "sd": spread}
        figures |= {"success": success, "ert": ert}
        return {
            key: float(figure) if np.isfinite(figure) else None for key, figure in figures.items()
        }


def precision_of(cells: Sequence[Cell]) -> Precision:
    """Return the precision that tells the medians of one function apart, and also its means.

    Errors that reach the target tie, so they need no further digits.
    """
    lowest = cells[0].target if cells[0].measure == "error" else -np.inf
    medians = [cell.median for cell in cells if cell.median >= lowest]
    means = [cell.mean for cell in cells if cell.mean >= lowest]
    return Precision(medians, means)


def first_ranked(cells: Sequence[Cell]) -> list[Cell]:
    """Return the cells that have the best median. There are none if no cell has a median."""
    best = min(cell.median_score for cell in cells)
    return [cell for cell in cells if cell.has_median and cell.median_score == best]


def valid_point(cells: Sequence[Cell]) -> str:
    """Return the words for what the failed runs of these cells did not find."""
    return "feasible point" if any(cell.infeasible_runs for cell in cells) else "valid point"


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
