"""One run of one solver on one problem."""

import secrets
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, ClassVar

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Floats
from .limits import BUDGET, SEED
from .objective import Objective
from .problems.problem import Problem
from .solvers.setting import Setting
from .solvers.solver import Solver

_IDLE_GENERATIONS = 1000


@dataclass(frozen=True, eq=False)
class Result:
    """The outcome of a run, named as in SciPy."""

    x: Floats
    fun: float
    nfev: int
    nit: int
    success: bool
    """False if no point had a finite value. `fun` is then infinite and `x` is the box's centre."""
    seed: int
    improvements: Floats = field(repr=False)
    """One row for each new best value: the number of its evaluation, and the value."""


class Run:
    """A run is a pure function of its arguments. A pickled copy continues identically."""

    keeps_points: ClassVar[bool] = False
    """Whether the objective logs the points of the current generation, for a viewer."""

    def __init__(
        self, problem: Problem, solver: str = "api", budget: int = 10_000, seed: int | None = None
    ) -> None:
        if not isinstance(problem, Problem):
            raise ValueError("problem must come from ants.benchmark, ants.formula or ants.Problem.")
        setting = Setting.read(solver)
        self.problem = problem
        self.seed = secrets.randbits(32) if seed is None else SEED.read(seed)
        moves, noise = np.random.default_rng(self.seed).spawn(2)
        self._objective = Objective(problem, BUDGET.read(budget), noise)
        self._objective.log = [] if self.keeps_points else None
        self._solver = setting.solver(setting.parameters, self._objective, moves)
        self._idle = 0
        with np.errstate(all="ignore"):
            self._solver.start()

    @property
    def solver(self) -> Solver[Any]:
        """Internal: for viewers and studies to read."""
        return self._solver

    @property
    def generation(self) -> int:
        """How many generations have run. Generation 0 is the solver's set-up."""
        return self._solver.generation

    @property
    def done(self) -> bool:
        return self._objective.spent >= self._objective.budget

    def step(self) -> None:
        """Run one generation, unless the budget is spent."""
        self.advance(until=lambda: True)

    def finish(self) -> Result:
        """Run to the end of the budget."""
        self.advance()
        return self.result()

    def advance(
        self,
        until: Callable[[], bool] | None = None,
        after_phase: Callable[[int], None] | None = None,
    ) -> None:
        """Internal: the one loop. It runs generations until the budget is spent.

        `until` is asked after each generation, and True stops the loop. `after_phase` is told the
        index of each phase that has just run.
        """
        solver, objective = self._solver, self._objective
        with np.errstate(all="ignore"):
            while not self.done:
                spent = objective.spent
                solver.generation += 1
                solver.events = []
                if self.keeps_points:
                    objective.log = []
                for index, phase in enumerate(solver.phases):
                    phase.act(solver)
                    if after_phase:
                        after_phase(index)
                self._idle = self._idle + 1 if objective.spent == spent else 0
                if self._idle >= _IDLE_GENERATIONS:
                    idle = f"{self._idle} generations"
                    raise RuntimeError(f"{solver.name} evaluated nothing for {idle}.")
                if until and until():
                    return

    def result(self) -> Result:
        """The outcome so far."""
        objective = self._objective
        values = objective.sign * np.array(objective.improved_to)
        return Result(
            x=objective.best_point.copy(),
            fun=objective.sign * objective.best,
            nfev=objective.spent,
            nit=self.generation,
            success=len(values) > 0,
            seed=self.seed,
            improvements=np.column_stack([objective.improved_at, values]),
        )


def minimize(
    fun: Callable[[Floats], Any],
    bounds: ArrayLike | None = None,
    solver: str = "api",
    budget: int = 10_000,
    seed: int | None = None,
    *,
    vectorized: bool = False,
) -> Result:
    """Minimise `fun` in the box `bounds`, a (low, high) pair for each variable.

    `fun` takes one point, or with `vectorized=True` an (n, d) array of them. It may also be a
    problem, which brings its own box and goal if `bounds` is left out.
    """
    if isinstance(fun, Problem):
        problem = fun if bounds is None else fun.within(bounds)
    elif bounds is None:
        raise ValueError("bounds must hold a (low, high) pair for each variable.")
    else:
        problem = Problem(fun, bounds, vectorized=vectorized)
    return Run(problem, solver, budget, seed).finish()
