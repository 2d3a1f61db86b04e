"""Steps a run for the player. One pass gives its history and checkpoints; frames come on demand."""

import time
from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from ants import Problem
from ants.arrays import Floats
from ants.watched import WatchedRun

from ..serving.replies import float64s, pack
from ..serving.store import Store
from ..serving.turns import Turn
from .frames import FrameWriter
from .settings import MOST_GENERATIONS, WatchSettings

CHUNK = 30
"""Generations in one reply, and between checkpoints."""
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


class CachedRun:
    """One run. Everything that it gives is cached, and is rebuilt if the cache has lost it."""

    def __init__(self, store: Store, panel: WatchSettings) -> None:
        self._store, self._panel, self._problem = store, panel, panel.recipe.build()
        self._name = store.key("run", panel.fields())

    def history(self) -> History:
        return self._store.once(f"{self._name}:history", self._run_through)

    def points(self) -> bytes:
        """Every evaluated point in order, as x and y on the map."""
        return self._store.once(f"{self._name}:points", self._all_points)

    def frames(self, chunk: int, *, phases: bool) -> bytes:
        return self._store.once(
            f"{self._name}:{chunk}:{phases}", lambda: self._write_frames(chunk, phases)
        )

    def _start(self) -> WatchedRun:
        panel = self._panel
        return WatchedRun(self._problem, str(panel.solvers[0]), panel.budget, panel.seed)

    def _run_through(self) -> History:
        run, deadline = self._start(), time.monotonic() + MOST_SECONDS
        batches, events = [], []
        gauges: dict[str, dict[int, float]] = defaultdict(dict)
        with Turn() as turn, np.errstate(all="ignore"):
            while True:
                turn.share()
                batches.append(run.evaluated())
                for name, value in run.gauges().items():
                    gauges[name][run.generation] = value
                events += [(run.generation, str(name)) for name in dict.fromkeys(run.events)]
                if run.done:
                    return _history(
                        self._problem, batches, gauges, events, run.result().improvements
                    )
                if run.generation % CHUNK == CHUNK - 1:
                    self._store.set(f"{self._name}:at{run.generation}", run.freeze())
                if run.generation > 2 * MOST_GENERATIONS or time.monotonic() > deadline:
                    limits = f"{MOST_GENERATIONS:,} generations or {MOST_SECONDS} seconds"
                    raise ValueError(f"This run is past the limit of {limits}. Lower the budget.")
                run.step()

    def _before(self, chunk: int) -> WatchedRun:
        """The run at the generation before the chunk's first, or at its start."""
        key = f"{self._name}:at{chunk * CHUNK - 1}"
        if chunk and (checkpoint := self._store.get(key)) is None:
            if chunk > (last := self.history().generations // CHUNK):
                raise ValueError(f"chunk must be from 0 to {last} for this run, not {chunk}.")
            checkpoint = self._store.once(key, lambda: self._replayed(chunk * CHUNK - 1))
        return WatchedRun.thaw(checkpoint, self._problem) if chunk else self._start()

    def _replayed(self, generation: int) -> bytes:
        run = self._start()
        with Turn() as turn:
            while run.generation < generation:
                turn.share()
                run.step()
        return run.freeze()

    def _write_frames(self, chunk: int, phases: bool) -> bytes:
        run, writer = self._before(chunk), FrameWriter(self._problem, self._panel.solvers[0].solver)
        with Turn() as turn, np.errstate(all="ignore"):
            if not chunk:
                writer.next_generation()
                writer.add(run.opening())
            while not run.done and run.generation < (chunk + 1) * CHUNK - 1:
                turn.share()
                writer.next_generation()
                run.next_frames(writer.add, each_phase=phases)
            return writer.packed()

    def _all_points(self) -> bytes:
        generations, run, places = self.history().generations, self._start(), []
        with Turn() as turn:
            for _ in range(generations + 1):
                points, values = run.evaluated()
                lifted = np.column_stack((points, self._problem.sign * values))
                places.append(lifted[:, :2])
                turn.share()
                run.step()
        return pack({}, float64s(places))


def _history(
    problem: Problem,
    batches: list[tuple[Floats, Floats]],
    gauges: dict[str, dict[int, float]],
    events: list[tuple[int, str]],
    improvements: Floats,
) -> History:
    """Diversity is the mean distance of a generation's points from their centre, in diagonals."""
    points, values = (np.concatenate(part) for part in zip(*batches, strict=True))
    sizes = np.array([len(batch) for _, batch in batches])
    generation = np.arange(len(sizes)).repeat(sizes)
    tops = np.full(len(sizes), np.inf)
    np.minimum.at(tops, generation, values)
    centres = np.column_stack([np.bincount(generation, axis) for axis in points.T])
    gaps = np.linalg.norm(points - centres[generation] / sizes[generation, None], axis=1)
    diagonal = np.linalg.norm(np.diff(problem.bounds))
    columns = {
        "evaluations": sizes.cumsum().astype(float),
        "best so far": problem.sign * np.minimum.accumulate(tops),
        "best of generation": problem.sign * tops,
        "Diversity": np.bincount(generation, gaps) / sizes / diagonal,
    }
    for name, readings in gauges.items():
        columns[str(name)] = np.array([readings.get(g, np.nan) for g in range(len(sizes))], float)
    return History(columns, events, improvements)
