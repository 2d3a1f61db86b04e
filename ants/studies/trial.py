"""One run of a study, and how a worker carries it out."""

import math
import pickle
import time
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..plugins import Plugin, describe, install
from ..problems import Problem
from ..run import Result, Run
from ..solvers import SOLVERS
from ..threads import one_thread


@dataclass(frozen=True, eq=False)
class Outcome(Result):
    gauges: dict[str, float]


class TrialError(Exception):
    """A solver or an objective raised. The message says where."""


@dataclass(frozen=True, eq=False)
class Trial:
    problem: Problem
    solver: str
    budget: int
    seed: int
    generations: float = math.inf
    """The run stops here, even with budget left."""

    def __str__(self) -> str:
        return f"{self.solver} on {self.problem.name} with seed {self.seed}"

    @property
    def built_in(self) -> bool:
        """Whether it runs none of a user's own code."""
        solver = SOLVERS[self.solver.partition(":")[0]]
        return self.problem.built_in and solver.__module__.startswith("ants.")

    def advance(self, run: Run | None = None, seconds: float = math.inf) -> Outcome | Run:
        """Start or continue the run. If it is not over in `seconds`, give it back as it stands."""
        deadline = time.monotonic() + seconds
        try:

            def over() -> bool:
                return going.done or going.generation >= self.generations

            with one_thread():
                going = run or Run(self.problem, self.solver, self.budget, self.seed)
                if not over():
                    going.advance(until=lambda: over() or time.monotonic() > deadline)
            if not over():
                return going
            with np.errstate(all="ignore"):
                return Outcome(**vars(going.result()), gauges=going.solver.gauges())
        except Exception as error:
            raise TrialError(f"{self} failed. {describe(error)}") from error


def work(plugins: Sequence[Plugin], payload: bytes, seconds: float) -> Any:
    """In another process: advance a pickled (trial, run), and return it pickled if unfinished.

    Anything with a trial's `advance` will do for one, if what it gives is not bytes.
    """
    import cloudpickle

    for plugin in plugins:  # before the payload is opened, for it may name their classes
        install(plugin)
    trial, run = pickle.loads(payload)
    state = trial.advance(run, seconds)
    return bytes(cloudpickle.dumps((trial, state))) if isinstance(state, Run) else state


def pickled(trial: Trial) -> bytes:
    import cloudpickle

    try:
        return bytes(cloudpickle.dumps((trial, None)))
    except Exception as error:
        cause = f"{trial.problem.name} cannot be sent to a worker, so use workers=1."
        raise TrialError(f"{cause} {describe(error)}") from error
