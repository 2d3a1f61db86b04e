"""What the curve and the timeline need of each generation of a run."""

import time
from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from ants import Problem
from ants.arrays import Floats
from ants.watched import WatchedRun

from ..serving.replies import float64s, pack
from .settings import MOST_GENERATIONS

MOST_SECONDS = 60


@dataclass(frozen=True)
class History:
    """`columns` has a value for each generation. Values have the user's sign."""

    columns: dict[str, Floats]
    events: list[tuple[int, str]]
    improvements: Floats

    @property
    def generations(self) -> int:
        return len(self.columns["evaluations"]) - 1

    def packed(self) -> bytes:
        header = {
            "generations": self.generations,
            "columns": [*self.columns],
            "events": self.events,
        }
        return pack(header, float64s([*self.columns.values(), self.improvements.T]))


class Recorder:
    def __init__(self, problem: Problem, seconds: float) -> None:
        self._problem, self._deadline = problem, time.monotonic() + seconds
        self._batches: list[tuple[Floats, Floats]] = []
        self._events: list[tuple[int, str]] = []
        self._gauges: dict[str, dict[int, float]] = defaultdict(dict)

    def note(self, run: WatchedRun) -> None:
        """Call it after the start, and after each generation."""
        self._batches.append(run.evaluated())
        for name, value in run.gauges().items():
            self._gauges[name][run.generation] = value
        self._events += [(run.generation, str(name)) for name in dict.fromkeys(run.events)]
        late = run.generation > 2 * MOST_GENERATIONS or time.monotonic() > self._deadline
        if late and not run.done:
            limits = f"{MOST_GENERATIONS:,} generations or {MOST_SECONDS} seconds"
            raise ValueError(f"This run is past the limit of {limits}. Lower the budget.")

    def history(self, run: WatchedRun) -> History:
        """Diversity is the mean distance of a generation's points from their centre."""
        problem = self._problem
        points, values = (np.concatenate(part) for part in zip(*self._batches, strict=True))
        sizes = np.array([len(batch) for _, batch in self._batches])
        generation = np.arange(len(sizes)).repeat(sizes)
        tops = np.full(len(sizes), np.inf)
        np.minimum.at(tops, generation, values)

        def means(numbers: Floats) -> Floats:
            mean: Floats = np.bincount(generation, numbers, len(sizes)) / sizes
            return mean

        centres = np.column_stack([means(axis) for axis in points.T])
        gaps = np.linalg.norm(points - centres[generation], axis=1)
        columns = {
            "evaluations": sizes.cumsum().astype(float),
            "best so far": problem.sign * np.minimum.accumulate(tops),
            "best of generation": problem.sign * tops,
            "Diversity": means(gaps) / np.linalg.norm(np.diff(problem.bounds)),
        }
        for name, readings in self._gauges.items():
            columns[str(name)] = np.array(
                [readings.get(g, np.nan) for g in range(len(sizes))], float
            )
        return History(columns, self._events, run.result().improvements)
