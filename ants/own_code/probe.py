"""Finds the faults of a user's algorithm that its results do not show, in a few short runs.

These runs use simple functions in the problem's space, so the user's own function is not called.
They work on copies of the algorithm's variables, so that they do not change the real runs.
"""

import logging
import math
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from io import StringIO

import numpy as np

from ..common.arrays import Floats
from ..problems import Problem
from ..problems.space import BOX
from ..runs.constrained_objective import INFEASIBLE, LARGE_VALUES
from ..runs.global_random import ONE_RUN_AT_A_TIME
from ..runs.run import Run
from ..solvers.functions.solver import FunctionSolver
from ..solvers.setting import Setting
from . import hints
from .diagnosis import DIFFERENT_RUNS, NOT_PROBED, THREADS_DIFFER, Diagnosis, keeping_state
from .outside_state import OutsideState
from .stand_ins import plain_copy
from .tracing import AboutToWrite, Stuck, traced

Function = Callable[[Floats], Floats]
_MAX_EVALUATIONS = 1000
_MAX_SECONDS = 0.2
"""The first run ends at either of these limits, and the others are as long as it was."""
_STUCK_SECONDS = 5
_ENOUGH_POINTS = 20
_SQUARE = (-3.0, 7.0)


def probe(
    problem: Problem, setting: Setting, budget: int, best: float, *, may_write: bool
) -> tuple[Diagnosis, ...]:
    """Return the faults of an algorithm. `best` is the lowest value that a real run has seen.

    Unless `may_write` is set, a run ends before it writes a file.
    """
    solver = setting.solver
    state = OutsideState(solver.function if issubclass(solver, FunctionSolver) else solver)
    if not (may_write or state.can_be_copied):
        return (NOT_PROBED,)
    with ONE_RUN_AT_A_TIME, state, _in_silence():
        try:
            runs = _Probe(problem.free_part(), setting, budget, state, may_write=may_write)
            return tuple(runs.diagnoses(best))
        except (AboutToWrite, Stuck):
            return (NOT_PROBED,)


@contextmanager
def _in_silence() -> Iterator[None]:
    disabled = logging.root.manager.disable
    logging.disable()
    try:
        with redirect_stdout(StringIO()), redirect_stderr(StringIO()):
            yield
    finally:
        logging.disable(disabled)


class _Probe:
    def __init__(
        self,
        problem: Problem,
        setting: Setting,
        budget: int,
        state: OutsideState,
        *,
        may_write: bool,
    ) -> None:
        self._problem, self._setting, self._budget, self._state = problem, setting, budget, state
        self._may_write = may_write
        self._length = _MAX_EVALUATIONS
        self._uses_threads = False
        self._bowl, self._other_bowl = _bowl(problem, 0.3), _bowl(problem, 0.8)
        self._first = self._points(self._bowl, seconds=_MAX_SECONDS)
        self._length = min(len(self._first), _MAX_EVALUATIONS)

    def diagnoses(self, best: float) -> Iterator[Diagnosis]:
        if fault := self._fails_to_repeat(best):
            yield fault
            return
        if self._misreads_bounds():
            text = "takes the two rows of bounds for the low and the high ends of the box."
            yield Diagnosis("search", f"{text} But {hints.BOUNDS}")
        elif len(self._first) >= _ENOUGH_POINTS and not np.ptp(self._first, axis=0).any():
            text = "evaluates the same point again and again. Make a new point inside its loop."
            yield Diagnosis("search", text)
        elif not self._are_same(self._first, self._points(self._other_bowl)):
            yield from self._misreads_values()

    def _points(
        self,
        function: Function,
        *,
        seed: int = 1,
        seconds: float = math.inf,
        problem: Problem | None = None,
    ) -> Floats:
        """Run the algorithm on a function, and return the points that it evaluated."""
        problem = problem or self._problem
        batches = [np.empty((0, problem.dim))]

        def recorded(points: Floats) -> Floats:
            batches.append(points)
            return function(points)

        plain = dict.fromkeys(("maximize", "noisy", "takes_rng", "one_by_one"), False)
        decoy = plain_copy(problem, function=recorded, constraints=(), **plain)
        deadline = time.monotonic() + seconds
        try:
            with traced(_STUCK_SECONDS, may_write=self._may_write):
                run = Run(decoy, self._setting, self._budget, seed)
                objective = run.solver.evaluate
                run.conclude(lambda: objective.spent >= self._length or time.monotonic() > deadline)
            self._uses_threads |= objective.is_called_in_threads
        except AboutToWrite:
            if sum(map(len, batches)) < _ENOUGH_POINTS:
                raise
        except (Exception, SystemExit):
            pass  # Only a real run reports errors.
        return np.concatenate(batches)

    def _are_same(self, one: Floats, other: Floats) -> bool:
        """Threads may finish their points in any order, so two runs may also end differently."""
        if not self._uses_threads:
            return np.array_equal(one, other)
        return all(
            {*map(bytes, early[: len(early) // 2])} <= {*map(bytes, whole)}
            for early, whole in ((one, other), (other, one))
        )

    def _repeats(self) -> bool:
        return self._are_same(self._first, self._points(self._bowl))

    def _fails_to_repeat(self, best: float) -> Diagnosis | None:
        # An algorithm that keeps its best point would keep this record. The record has the sign of
        # the real values, because some algorithms cannot cope with negative ones.
        record = 1e-30 * min(best, 1) if best > 0 else 2 * best - 1
        self._points(_with_record(self._other_bowl, record, self._first), seed=2)
        if self._are_same(self._first, after_the_record := self._points(self._bowl)):
            return None
        changed = self._state.changed_data()
        # Put the variables back, first only the random generators, to see which ones are the cause.
        self._state.renew(only_generators=True)
        if self._repeats():
            return DIFFERENT_RUNS
        self._state.renew()
        if not self._repeats():
            return THREADS_DIFFER if self._uses_threads else DIFFERENT_RUNS
        # Make the same runs without the record. A mere counter of runs then has the same effect.
        self._points(lambda x: 2 + self._bowl(x), seed=2)
        uses_findings = not self._are_same(after_the_record, self._points(self._bowl))
        return keeping_state(changed, uses_findings=uses_findings)

    def _misreads_bounds(self) -> bool:
        """Return whether it starts at (low, high) of a square, as `low, high = bounds` makes it."""
        if self._problem.dim != 2 or self._problem.solution_space.kind != BOX:
            return False
        points = self._points(self._bowl, seconds=0, problem=Problem(sum, [_SQUARE] * 2))
        return np.array_equal(points[:1], [_SQUARE])

    def _misreads_values(self) -> Iterator[Diagnosis]:
        """Check an algorithm whose points depend on the values, unlike those of random search."""

        def dome(points: Floats) -> Floats:
            return 1 - self._bowl(points)

        # A random walk from the centre also climbs the bowl, but it does not climb the dome.
        if _climbs(self._bowl, self._first) and _climbs(dome, self._points(dome)):
            text = (
                "moves toward higher values. It must always look for lower ones, because the sign "
                "is changed for it when the goal is to maximise."
            )
            yield Diagnosis("search", text)
        if self._problem.constraints and self._setting.rule.handling == "feasible_first":
            one = self._points(lambda x: INFEASIBLE * (1 + self._bowl(x)))
            other = self._points(lambda x: INFEASIBLE * (1 + self._other_bowl(x)))
            if self._are_same(one, other):
                text = f"does not tell a small violation from a large one. {LARGE_VALUES}"
                yield Diagnosis("constraints", text)


def _bowl(problem: Problem, centre: float) -> Function:
    """Return a function with values from 0 to 1. Its centre is a share of each variable's range."""
    low, high = problem.bounds.T
    return lambda points: (((points - low) / (high - low) - centre) ** 2).mean(axis=1)


def _with_record(function: Function, record: float, known: Floats) -> Function:
    """Return the function with another value for one early point that is not among the known ones.

    The very first points are left out, because many algorithms treat them differently.
    """
    old = set(map(bytes, known))
    count = 0
    is_placed = False

    def changed(points: Floats) -> Floats:
        nonlocal count, is_placed
        values = function(points)
        for index, point in enumerate(points):
            count += 1
            if not is_placed and count > _ENOUGH_POINTS // 2 and bytes(point) not in old:
                values[index], is_placed = record, True
        return values

    return changed


def _climbs(function: Function, points: Floats) -> bool:
    """Return whether nearly all of a run's late points are worse than most of its first ones."""
    if len(points) < 10 * _ENOUGH_POINTS:
        return False
    values = function(points)
    return bool(np.quantile(values[-len(values) // 4 :], 0.1) > np.median(values[:_ENOUGH_POINTS]))
