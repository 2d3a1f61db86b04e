"""One run of a study."""

import math
import time
from dataclasses import dataclass

import numpy as np

from ..own_code.diagnosis import Diagnosis
from ..own_code.probe import probe
from ..problems import Problem
from ..runs.run import Result, Run
from ..runs.threads import one_thread
from ..solvers.setting import Setting
from .task import Unfinished


@dataclass(frozen=True, eq=False)
class Outcome(Result):
    """The result of a run in a study, with a built-in solver's gauges at its end."""

    gauges: dict[str, float]
    outside: int = 0
    """How many of its points were outside the box."""
    unused: int = 0
    """How much of the budget was left when the solver stopped by itself."""
    uses_threads: bool = False
    """Whether the solver evaluated in several threads, and so in no fixed order."""
    diagnoses: tuple[Diagnosis, ...] = ()


@dataclass(frozen=True, eq=False)
class Trial:
    """The task of running one solver on one problem with one seed."""

    problem: Problem
    solver: Setting | str
    budget: int
    seed: int
    generations: float = math.inf
    """The run stops here, even with budget left."""
    is_first: bool = False
    """Whether it has the first of several seeds."""
    may_write: bool = False
    """Whether even an algorithm that writes files is probed."""

    def __str__(self) -> str:
        return f"{self.solver} on {self.problem.name} with seed {self.seed}"

    @property
    def built_in(self) -> bool:
        """Whether it runs none of a user's own code."""
        return self.problem.built_in and Setting.of(self.solver).built_in

    @property
    def is_probed(self) -> bool:
        """Whether the algorithm is probed for faults after this run. One seed is enough."""
        return self.is_first and not Setting.of(self.solver).built_in

    def advance(self, state: Run | None = None, seconds: float = math.inf) -> Outcome | Unfinished:
        """Start or continue the run, for `seconds` at most."""
        deadline = time.monotonic() + seconds
        with one_thread():
            run = state or Run(self.problem, self.solver, self.budget, self.seed)
            if not self._is_over(run):
                run.advance(until=lambda: self._is_over(run) or time.monotonic() > deadline)
            return self._outcome(run) if self._is_over(run) else Unfinished(run)

    def _outcome(self, run: Run) -> Outcome:
        setting, objective = Setting.of(self.solver), run.solver.evaluate
        result = vars(run.result())
        if setting.built_in:
            with np.errstate(all="ignore"):
                return Outcome(**result, gauges=run.solver.gauges())
        faults: tuple[Diagnosis, ...] = ()
        if self.is_probed:
            best = objective.best
            faults = probe(self.problem, setting, self.budget, best, may_write=self.may_write)
        unused = self.budget - objective.spent if run.done else 0
        return Outcome(
            **result,
            gauges={},
            outside=objective.outside,
            unused=unused,
            uses_threads=objective.is_called_in_threads,
            diagnoses=faults,
        )

    def _is_over(self, run: Run) -> bool:
        return run.done or run.generation >= self.generations
