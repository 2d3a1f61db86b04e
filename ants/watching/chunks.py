"""A watched run is computed in chunks. Each chunk starts from the checkpoint of the one before."""

from dataclasses import dataclass, replace
from typing import Protocol

import numpy as np

from ..common.arrays import Floats
from ..common.errors import InputError
from ..own_code.diagnosis import NOT_PROBED
from ..own_code.probe import probe
from ..problems import Problem
from ..solvers.setting import Setting
from .history import History, Recorder
from .watched import Frame, WatchedRun

MAX_GENERATIONS = 20_000
CHUNK_GENERATIONS = 30
CHUNK_EVALUATIONS = 1500
"""A chunk ends with the generation that brings it to either of these numbers."""


@dataclass(frozen=True)
class Chunk:
    """Some consecutive generations of a run, and the checkpoint at their end."""

    history: History
    checkpoint: bytes


class Viewer(Protocol):
    """A viewer is shown each generation of a chunk while it is computed."""

    phases: bool
    """Whether it wants the frame after each phase, or only the last one of a generation."""

    def add_frame(self, frame: Frame) -> None:
        """Use a frame at once, because the solver goes on to change its arrays."""

    def end_generation(self, points: Floats, values: Floats) -> None:
        """Take the points that the generation has evaluated. Lower values are better."""

    def end_chunk(self, best_points: Floats) -> None:
        """Take the chunk's best points, as `Recorder.best_points` returns them."""


@dataclass(frozen=True, eq=False)
class ChunkedRun:
    """The settings of a watched run. It keeps no state, so any process can compute any chunk."""

    problem: Problem
    solver: Setting
    budget: int
    seed: int
    chunk_evaluations: float = CHUNK_EVALUATIONS
    survives_errors: bool = False
    """Whether an error in a phase only ends the run, which can be watched up to that point."""

    @property
    def built_in(self) -> bool:
        """Whether it runs none of a user's own code."""
        return self.problem.built_in and self.solver.built_in

    @property
    def name(self) -> str:
        return f"{self.solver} on {self.problem.name}"

    def next_chunk(self, checkpoint: bytes | None, viewer: Viewer | None = None) -> Chunk:
        """Compute the chunk after a checkpoint, or the first chunk if there is no checkpoint."""
        run = WatchedRun.thaw(checkpoint, self.problem) if checkpoint else self._new_run()
        # Links are checked against an estimate of the generations, so there is some allowance.
        if run.generation > 2 * MAX_GENERATIONS:
            raise InputError(
                f"This run is past the limit of {MAX_GENERATIONS:,} generations. Lower the budget."
            )
        recorder = Recorder(run)

        def end_generation() -> None:
            points, values = run.evaluated()
            recorder.record(points, values)
            if viewer:
                viewer.end_generation(points, values)

        with np.errstate(all="ignore"):
            if not checkpoint:
                if viewer:
                    viewer.add_frame(run.opening())
                end_generation()
            while not run.done and not self._is_full(recorder):
                if viewer:
                    run.next_frames(viewer.add_frame, each_phase=viewer.phases)
                else:
                    run.step()
                end_generation()
            history = recorder.history()
        if viewer:
            viewer.end_chunk(recorder.best_points(history))
        if not (checkpoint or self.solver.built_in):
            history = replace(history, warnings=self._warnings(run))
        return Chunk(history, run.freeze())

    def _is_full(self, recorder: Recorder) -> bool:
        return (
            recorder.generations >= CHUNK_GENERATIONS
            or recorder.evaluations >= self.chunk_evaluations
        )

    def _new_run(self) -> WatchedRun:
        run = WatchedRun(self.problem, self.solver, self.budget, self.seed)
        run.survives_errors = self.survives_errors
        return run

    def _warnings(self, run: WatchedRun) -> tuple[str, ...]:
        """Return the faults of a user's algorithm, or raise an error if it does not repeat.

        A chunk is computed again for Explain, or if the cache has lost it, and must be the same.
        """
        best = run.solver.evaluate.best
        diagnoses = probe(self.problem, self.solver, self.budget, best, may_write=True)
        for diagnosis in diagnoses:
            if diagnosis.prevents_replay:
                title = self.solver.solver.title
                raise InputError(f"This run cannot be replayed. {diagnosis.about(title)}")
        return tuple(diagnosis.text for diagnosis in diagnoses if diagnosis != NOT_PROBED)
