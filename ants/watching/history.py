"""The figures that the curve and the timeline need for each generation of a watched run."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..common.arrays import Floats
from .watched import WatchedRun


@dataclass(frozen=True)
class History:
    """The history of some consecutive generations. Values have the user's sign."""

    first: int
    """The number of the first generation."""
    columns: dict[str, Floats]
    """Each column has one value for each generation."""
    events: list[tuple[int, str]]
    improvements: Floats
    """One row for each new best value: the number of its evaluation, and the value."""
    done: bool
    """Whether the run ends with the last of these generations."""
    chunk_ends: list[int]
    """The last generation of each chunk that it covers."""
    error: str = ""
    """What ended the run in the last generation, if it failed."""
    warnings: tuple[str, ...] = ()
    """The text of each `Diagnosis` of a user's algorithm. Only the first chunk has them."""

    @property
    def last(self) -> int:
        """The number of the last generation."""
        return self.first + len(self.columns["evaluations"]) - 1

    @property
    def spent(self) -> int:
        """The evaluations that the run has made by the end of the last generation."""
        return int(self.columns["evaluations"][-1])

    def column(self, name: str) -> Floats:
        """Return a column. A gauge that these generations never reported is NaN."""
        if name in self.columns:
            return self.columns[name]
        return np.full(self.last - self.first + 1, np.nan)


def joined(parts: Sequence[History]) -> History:
    """Return consecutive parts of a history as one."""
    names = dict.fromkeys(name for part in parts for name in part.columns)
    return History(
        parts[0].first,
        {name: np.concatenate([part.column(name) for part in parts]) for name in names},
        [event for part in parts for event in part.events],
        np.concatenate([part.improvements for part in parts]),
        parts[-1].done,
        [end for part in parts for end in part.chunk_ends],
        parts[-1].error,
        parts[0].warnings,
    )


class Recorder:
    """Collects the history of a run, one generation at a time."""

    def __init__(self, run: WatchedRun) -> None:
        self._run = run
        self.generations = 0
        self.evaluations = 0
        self._batches: list[tuple[Floats, Floats]] = []
        self._violations: list[Floats] = []
        self._bests: list[float] = []
        self._events: list[tuple[int, str]] = []
        self._gauges: dict[str, dict[int, float]] = defaultdict(dict)
        objective = run.solver.evaluate
        self._best_before = [[at, *objective.found_at] for at in objective.improved_at[-1:]]

    def record(self, points: Floats, values: Floats) -> None:
        """Record the generation that has just run, with the points that it evaluated."""
        run = self._run
        self.generations += 1
        self.evaluations += len(values)
        self._batches.append((points, values))
        self._violations += run.solver.evaluate.logged_violations
        self._bests.append(run.best)
        for name, value in run.gauges().items():
            self._gauges[str(name)][run.generation] = value
        self._events += [(run.generation, str(name)) for name in dict.fromkeys(run.events)]

    def best_points(self, history: History) -> Floats:
        """Return each point that is the best at some moment of the recorded generations.

        A row holds the number of the point's evaluation, and then its coordinates.
        """
        points = np.concatenate([batch for batch, _ in self._batches])
        spent_before = history.spent - len(points)
        found_at = history.improvements[:, 0]
        new = np.column_stack((found_at, points[found_at.astype(int) - spent_before - 1]))
        # The set-up has already run when the first chunk is recorded, so its best point is new.
        return np.vstack((*self._best_before, new)) if history.first else new

    def history(self) -> History:
        """Return the history of the recorded generations."""
        run, sign = self._run, self._run.problem.sign
        points, values = map(np.concatenate, zip(*self._batches, strict=True))
        if self._violations:
            values[np.concatenate(self._violations).any(axis=1)] = np.nan
        sizes = np.array([len(batch) for _, batch in self._batches])
        generations = range(run.generation - len(sizes) + 1, run.generation + 1)
        spent_before = run.spent - len(values)
        best_of_generation = np.full(len(sizes), np.inf)
        generation_of = np.arange(len(sizes)).repeat(sizes)
        np.fmin.at(best_of_generation, generation_of, values)
        columns = {
            "evaluations": spent_before + sizes.cumsum().astype(float),
            "best so far": sign * np.array(self._bests),
            "best of generation": sign * best_of_generation,
            **run.problem.solution_space.gauges(points, sizes),
        }
        if run.problem.constraints:
            feasible = np.bincount(generation_of, ~np.isnan(values), len(sizes))
            columns["Share of feasible points"] = feasible / sizes
        for name, readings in self._gauges.items():
            columns[name] = np.array(
                [readings.get(generation, np.nan) for generation in generations], float
            )
        improvements = run.result().improvements
        new = improvements[improvements[:, 0] > spent_before]
        return History(
            generations.start, columns, self._events, new, run.done, [run.generation], run.error
        )
