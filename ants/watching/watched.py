"""A run for a viewer. It keeps the points of each generation, and gives frames to draw."""

import pickle
import zlib
from collections.abc import Callable
from copy import deepcopy
from dataclasses import dataclass, replace
from typing import Any

import cloudpickle
import numpy as np

from ..common.arrays import Box, Floats
from ..common.errors import InputError, add_hint, describe
from ..common.formatting import counted, rounded
from ..problems import Problem
from ..runs.run import Run
from ..solvers.own_class import name_clash
from ..solvers.scene import Layer, Role, Sentence, Table
from ..solvers.solver import Phase, Solver

EVALUATED = Role(
    "Point tried", "dot", "solver", "A point that was evaluated in this generation.", size=1.3
)
JUST_TRIED = Role(
    "Just tried", "dot", "solver", "A point that was tried in the current generation.", size=0.9
)
BEST = Role("Best so far", "star", "ink", "The best point of the whole run so far.", glides=True)
OUTSIDE = "Points outside the box"
_LARGE_CHECKPOINT = 400_000
"""A checkpoint with more bytes is compressed. The pheromone of 300 cities would fill the cache."""


@dataclass(frozen=True)
class Frame:
    """What there is to see after one phase.

    Its arrays belong to the solver, which will change them, so use them at once.
    """

    generation: int
    layers: list[Layer]
    spent: int
    focus: Box
    sentence: str
    named: tuple[Layer, ...]
    """The things that the sentence names."""
    idle: bool
    table: Table = ()


def roles_of(solver: type[Solver[Any]]) -> tuple[Role, ...]:
    """Return the roles to draw. A solver that has none is shown by the points that it evaluates."""
    return (*(solver.roles or (EVALUATED,)), JUST_TRIED, BEST)


class WatchedRun(Run):
    """A `Run` that also gives frames, and that runs in exactly the same way.

    The caller must silence NumPy's warnings.

    If the budget runs out in the middle of a generation, the solver finishes the generation with
    `inf` in place of the missing values. A viewer is shown none of that. The picture stops at the
    phase that was interrupted, and it leaves out the points that were never evaluated.
    """

    keeps_points = True
    survives_errors = False
    """Whether an error in a phase only ends the run, which can be watched up to that point."""
    error = ""
    _failure: Frame | None = None
    _interrupted: tuple[int, Frame] | None = None
    """The index of the phase that the end of the budget interrupted, and its frame."""

    def _act(self, phase: Phase) -> None:
        if self.error:
            return
        try:
            super()._act(phase)
        except (Exception, SystemExit) as error:
            if not self.survives_errors:
                raise
            add_hint(error, name_clash(self.solver))
            self._fail(describe(error))

    def _fail(self, error: str) -> None:
        """End the run. The solver's state cannot be trusted, so only its points are drawn."""
        self.error = error
        self._objective.stopped = True
        points, values = self.evaluated()
        layers = [Layer(JUST_TRIED, points, values=values), *self._star()]
        sentence = f"The run fails in this generation. {error}"
        focus = self._around_best(points)
        self._failure = Frame(self.generation, layers, self.spent, focus, sentence, (), False)

    def _star(self) -> list[Layer]:
        if self.best == np.inf:
            return []
        return [Layer(BEST, self._objective.found_at, values=self.best)]

    @property
    def spent(self) -> int:
        return self.solver.evaluate.spent

    @property
    def best(self) -> float:
        """The best feasible value so far. When the goal is to maximise, its sign is reversed."""
        return self.solver.evaluate.score

    @property
    def events(self) -> list[str]:
        """The events of this generation. An interrupted one has none that can be trusted."""
        return [] if self._objective.unevaluated else self.solver.events

    def gauges(self) -> dict[str, float]:
        """Return the solver's own gauges, and how often it has left the box if it ever has."""
        gauges = {} if self.error else dict(self.solver.gauges())
        if self._objective.outside:
            gauges[OUTSIDE] = self._objective.outside
        return gauges

    def evaluated(self) -> tuple[Floats, Floats]:
        """Return the points of this generation and their values, with the sign of `best`."""
        log = self.solver.evaluate.log or [(np.empty((0, self.problem.dim)), np.empty(0))]
        if len(log) == 1:
            return log[0]
        points, values = zip(*log, strict=True)
        return np.concatenate(points), np.concatenate(values)

    def opening(self) -> Frame:
        """Return the frame of generation 0."""
        with self._guarded():
            return self._frame(-1, "start")

    def closing(self) -> Frame:
        """Return the frame at the end of the generation that has just run."""
        return self._frame(len(self.solver.phases) - 1, "")

    def next_frames(self, take: Callable[[Frame], None], *, each_phase: bool) -> None:
        """Run one generation, and give its last frame to `take`.

        With `each_phase`, give it the frame after each phase, with a sentence.
        """
        phases = self.solver.phases

        def after_phase(index: int) -> None:
            if each_phase or index == len(phases) - 1:
                take(self._frame(index, phases[index].name if each_phase else ""))

        self.advance(lambda: True, after_phase)

    def advance(
        self,
        until: Callable[[], bool] | None = None,
        after_phase: Callable[[int], None] | None = None,
    ) -> None:
        def watch(index: int) -> None:
            self._notice_interruption(index)
            if after_phase:
                after_phase(index)

        super().advance(until, watch)

    def _notice_interruption(self, phase: int) -> None:
        """Keep the picture of the first phase that asks for more than the budget allows."""
        if self._interrupted or self.error or not self._objective.unevaluated:
            return
        unevaluated = np.concatenate(self._objective.unevaluated)
        frame = self._solver_frame(phase, "")
        missing = {tuple(point.tolist()) for point in unevaluated}
        layers = [_without(missing, layer, self.solver.dim) for layer in frame.layers]
        where = "this phase" if self.generation else "the set-up"
        noun = self.problem.solution_space.kind.noun
        left = counted(len(unevaluated), f"{noun} is", f"{noun}s are")
        sentence = f"The budget is spent before {where} ends, so {left} not evaluated."
        self._interrupted = phase, deepcopy(replace(frame, layers=layers, sentence=sentence))

    def _frame(self, phase: int, narrated: str) -> Frame:
        """Return the frame after a phase.

        `narrated` names the phase to describe, if there is one.
        """
        if self._failure:
            return self._failure
        self._notice_interruption(phase)
        if not self._interrupted:
            return self._solver_frame(phase, narrated)
        interrupted, frame = self._interrupted
        if not narrated:
            return replace(frame, sentence="")
        if phase > interrupted:
            frame = replace(
                frame, sentence="The budget is spent, so the run ends before this phase."
            )
        if interrupted < phase < len(self.solver.phases) - 1:
            return replace(frame, idle=True)
        if self.best == np.inf:
            point = "feasible point" if self.problem.constraints else "point"
            return replace(frame, sentence=f"{frame.sentence} No {point} had a defined value.")
        best = rounded(self.problem.sign * self.best, 4)
        star = Layer(BEST, self._objective.found_at, labels=[f"Best: {best}"])
        sentence = (
            f"{frame.sentence} The best {self.problem.solution_space.kind.quantity} is {best}."
        )
        return replace(frame, sentence=sentence, named=(star,))

    def _solver_frame(self, phase: int, narrated: str) -> Frame:
        """Return the frame as the solver itself describes it."""
        solver = self.solver
        points, values = self.evaluated()
        waiting = {role.label for step in solver.phases[phase + 1 :] for role in step.roles}
        if waiting:
            waiting -= {role.label for step in solver.phases[: phase + 1] for role in step.roles}
        layers = [
            layer
            for layer in solver.scene()
            if not (layer.role.fleeting and layer.role.label in waiting)
        ]
        if not solver.roles and not layers:
            layers.append(Layer(EVALUATED, points, values=values))
        layers += self._star()
        narration = solver.narrate(narrated) if narrated else ""
        sentence = narration if isinstance(narration, Sentence) else Sentence(narration)
        ending = bool(narrated) and self.done and phase == len(solver.phases) - 1
        return Frame(
            self.generation,
            layers,
            self.spent,
            solver.focus() or self._around_best(points),
            f"{sentence} {self._reason()}".lstrip() if ending else str(sentence),
            sentence.named,
            sentence.idle and not ending,
            sentence.table,
        )

    def _around_best(self, points: Floats) -> Box:
        """Return a box around the best point that holds well over half of the generation."""
        solver = self.solver
        best = solver.evaluate.best_point
        if not len(points):
            return solver.low, solver.high
        distances = np.sort((np.abs(points - best) / solver.width).max(axis=1))
        reach = 2 * distances[2 * len(points) // 3] * solver.width
        return best - reach, best + reach

    def freeze(self) -> bytes:
        """Return a checkpoint. It leaves out the problem, which need not be picklable."""
        objective = self.solver.evaluate
        problem, logs = self.problem, (objective.log, objective.logged_violations)
        del vars(self)["problem"], objective.problem
        objective.clear_log()
        try:
            pickled = bytes(cloudpickle.dumps(self))
            return zlib.compress(pickled, 1) if len(pickled) > _LARGE_CHECKPOINT else pickled
        except (TypeError, pickle.PicklingError) as error:
            raise InputError(
                f"To be played, {self.solver.title} must keep only what can be pickled in self, "
                f"and so no generator, open file or pool. {describe(error)}"
            ) from error
        finally:
            self.problem = objective.problem = problem
            objective.log, objective.logged_violations = logs

    @staticmethod
    def thaw(checkpoint: bytes, problem: Problem) -> "WatchedRun":
        """Return the run that a checkpoint holds, and give its problem back to it."""
        is_compressed = not checkpoint.startswith(pickle.PROTO)
        run: WatchedRun = pickle.loads(zlib.decompress(checkpoint) if is_compressed else checkpoint)
        run.problem = run.solver.evaluate.problem = problem
        return run


def _without(missing: set[tuple[float, ...]], layer: Layer, dim: int) -> Layer:
    """Return the layer without the things that stand, start or end at one of these points."""
    ends = [np.asarray(end, float) for end in (layer.at, layer.to) if end is not None]
    if layer.role.mark.endswith("box") or not (ends and all(end.size for end in ends)):
        return layer
    ends = list(np.broadcast_arrays(*(end.reshape(-1, dim) for end in ends)))
    count = len(ends[0])
    kept = np.ones(count, dtype=bool)
    for end in ends:
        kept &= [tuple(point) not in missing for point in end.tolist()]
    if layer.values is not None:  # A thing with a value was evaluated, whatever shares its place.
        kept |= np.isfinite(np.ravel(layer.values))
    if kept.all():
        return layer
    rows = kept.nonzero()[0]
    columns: dict[str, Any] = {"ids": rows}
    columns |= {name: end[rows] for name, end in zip(("at", "to"), ends, strict=False)}
    for name in ("radius", "values", "ids", "groups", "strength", "scale"):
        if (column := getattr(layer, name)) is not None:
            columns[name] = np.broadcast_to(np.ravel(column), count)[rows]
    if layer.labels:
        columns["labels"] = [layer.labels[row] for row in rows.tolist() if row < len(layer.labels)]
    return replace(layer, **columns)
