"""One run of one solver on one problem."""

import secrets
import warnings
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field, fields
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np
from numpy.typing import ArrayLike

from ..common.arrays import Floats
from ..common.errors import InputError, add_hint, describe
from ..common.formatting import counted, rounded
from ..own_code.loan import BudgetSpent
from ..problems.problem import Problem, whole_points
from ..solvers.functions.solver import FunctionSolver
from ..solvers.own_class import call_own_init, name_clash
from ..solvers.setting import AnySolver, Setting
from ..solvers.solver import Phase, Solver
from .constrained_objective import ConstrainedObjective
from .global_random import GlobalRandom
from .limits import BUDGET, SEED
from .objective import Objective

NO_VALUE = (
    "No point had a value: the function gave only None, NaN or infinity. Does it return its result?"
)
_IDLE_GENERATIONS = 1000


@dataclass(frozen=True, eq=False)
class Result(Mapping[str, Any]):
    """The outcome of a run, with SciPy's names. `result.x` and `result["x"]` are the same.

    Attributes:
        x: The best feasible point, or the best tour as an array of integers.
        fun: The value at `x`.
        nfev: How many times the function was evaluated.
        nit: How many generations ran.
        success: This is False if no feasible point had a finite value. `fun` is then infinite.
            `x` is then the point with the least violation, or without constraints the centre of
            the box.
        seed: The seed that repeats the run.
        improvements: A row for each new best value, with the number of its evaluation and the
            value.
        message: Why the run stopped, or why it found nothing.
        maxcv: The largest violation of a constraint at `x`. It is 0 if `x` is feasible.
    """

    x: Floats
    fun: float
    nfev: int
    nit: int
    success: bool
    seed: int
    improvements: Floats = field(repr=False)
    message: str = field(default="", kw_only=True)
    maxcv: float = field(default=0.0, kw_only=True)

    # A mapping is compared by its items, but arrays cannot be compared in that way.
    __eq__ = object.__eq__
    __hash__ = object.__hash__

    @property
    def has_point(self) -> bool:
        """Internal: whether `x` is a point that the run found, feasible or not."""
        return self.success or self.maxcv > 0

    def __getitem__(self, name: str) -> Any:
        if name not in list(self):
            raise KeyError(name)
        return getattr(self, name)

    def __iter__(self) -> Iterator[str]:
        return (member.name for member in fields(self))

    def __len__(self) -> int:
        return len(fields(self))

    def __bool__(self) -> bool:
        """Return True. A study tests each of its results, and counting the fields would be slow."""
        return True


class _Fixed:
    """An attribute that is set only once. It has no `__get__`, so reading it costs nothing."""

    def __set_name__(self, _owner: type, name: str) -> None:
        self._name = name

    def __set__(self, run: "Run", value: object) -> None:
        if vars(run).setdefault(self._name, value) != value:
            warnings.warn(
                f"A run's {self._name} cannot be changed, so this has no effect. "
                f"Make a new run, with ants.Run(..., {self._name}=...).",
                stacklevel=2,
            )


class Run:
    """One run of an algorithm on a problem, which you can step one generation at a time.

    The same arguments always give the same run, and a pickled copy continues in the same way.

    Args:
        problem: A `Problem`, for example from `benchmark`, `formula` or `tsp`.
        solver: The algorithm, in any of the forms that `minimize` takes.
        budget: How many times the function may be evaluated.
        seed: The same seed gives the same run. With None, a seed is drawn and kept in `seed`.
        x0: A point that is evaluated first, so that the result is never worse than it.

    Raises:
        ValueError: If an argument is wrong.

    Example:
        >>> import ants
        >>> run = ants.Run(ants.benchmark("ackley"), "api:ants=10", budget=500, seed=1)
        >>> run.step()
        >>> run.generation, run.finish().nfev
        (1, 500)
    """

    keeps_points: ClassVar[bool] = False
    """Whether the objective logs the points of the current generation, for a viewer."""
    _global_random: GlobalRandom | None = None
    if TYPE_CHECKING:
        problem: Problem
        budget: int
        seed: int
    else:
        problem, budget, seed = _Fixed(), _Fixed(), _Fixed()

    def __init__(
        self,
        problem: Problem,
        solver: AnySolver = "api",
        budget: int = 10_000,
        seed: int | None = None,
        *,
        x0: ArrayLike | None = None,
    ) -> None:
        if not isinstance(problem, Problem):
            raise InputError("problem must come from ants.benchmark, ants.formula or ants.Problem.")
        setting = Setting.of(solver)
        self.problem = problem
        self.seed = secrets.randbits(32) if seed is None else SEED.read(seed)
        self.budget = BUDGET.read(budget)
        moves, noise = np.random.default_rng(self.seed).spawn(2)
        self._objective = _objective_for(problem.free_part(), setting, self.budget, noise)
        self._objective.log = [] if self.keeps_points else None
        self._solver = object.__new__(setting.solver_for(problem))
        Solver.__init__(self._solver, setting.parameters, self._objective, moves)
        self._idle = 0
        self._has_own_solver = not setting.built_in
        if self._has_own_solver and not isinstance(self._solver, FunctionSolver):
            self._global_random = GlobalRandom(moves)
        first = None if x0 is None else _free_start(problem, x0)

        def begin(colony: Solver[Any]) -> None:
            call_own_init(colony)
            if first is not None:
                self._objective(first[None])
            colony.start()

        with self._guarded():
            self._within_budget(begin)

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Restore a pickle. Those of earlier releases lack two attributes."""
        vars(self).update(state)
        if "_has_own_solver" not in state:
            is_function = isinstance(self._solver, FunctionSolver)
            self._has_own_solver = is_function or bool(self._global_random)
            vars(self)["budget"] = self._objective.budget

    @contextmanager
    def _guarded(self) -> Iterator[None]:
        """Run a solver's code. If an error ends the run, attach the result so far to it."""
        try:
            with np.errstate(all="ignore"), ExitStack() as for_own_solver:
                if self._global_random:
                    for_own_solver.enter_context(self._global_random.installed())
                if self._has_own_solver:
                    for_own_solver.enter_context(self._objective.lent())
                yield
        except BaseException as error:
            add_hint(error, name_clash(self._solver))
            result = self.result(f"{type(error).__name__} stopped the run.")
            best = f"{rounded(result.fun, 6)} after {counted(result.nfev, 'evaluation')}"
            attach(error, "result", result, f"the best so far, {best}" if result.success else "")
            raise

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
        """Whether the budget is spent, or the solver has stopped by itself."""
        return self._objective.spent >= self._objective.budget or self._objective.stopped

    def step(self) -> None:
        """Run one generation, unless the run is over."""
        self.advance(until=lambda: True)

    def finish(self) -> Result:
        """Run until the budget is spent, and return the result."""
        self.conclude()
        return self.result()

    def conclude(self, should_stop: Callable[[], bool] | None = None) -> None:
        """Internal: as `advance`, for a run that will not go on after `should_stop` has ended it.

        A plain function can then run directly, and evaluates nothing in advance.
        """
        if isinstance(self._solver, FunctionSolver) and not (self.generation or self.done):
            with self._guarded():
                self._solver.run_without_pause(should_stop)
        else:
            self.advance(should_stop)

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
        with self._guarded():
            while not self.done:
                spent = objective.spent
                solver.generation += 1
                solver.events = []
                if self.keeps_points:
                    objective.clear_log()
                for index, phase in enumerate(solver.phases):
                    self._act(phase)
                    if after_phase:
                        after_phase(index)
                self._idle = self._idle + 1 if objective.spent == spent else 0
                if self._idle >= _IDLE_GENERATIONS:
                    self._stop_idle_solver()
                if until and until():
                    return

    def _act(self, phase: Phase) -> None:
        self._within_budget(phase.act)

    def _within_budget(self, act: Callable[[Any], None]) -> None:
        try:
            act(self._solver)
        except BudgetSpent:
            pass
        except (ValueError, ArithmeticError, IndexError) as error:  # `inf` can cause these.
            if not (self._has_own_solver and self._objective.has_refused):
                raise
            warnings.warn(
                f"{self._solver.title} had an error after its last evaluation, perhaps because the "
                f"points beyond the budget have the value inf. {describe(error)}",
                stacklevel=1,
            )

    def _stop_idle_solver(self) -> None:
        """End the run of a solver that evaluates no more. If it never did, that is a mistake."""
        if not self._objective.spent:
            raise RuntimeError(
                f"{self._solver.name} evaluated nothing for {self._idle} generations. "
                "A phase must call self.evaluate(points)."
            )
        self._objective.stopped = True

    def result(self, reason: str = "") -> Result:
        """Return the result so far. `reason` replaces the usual message about why it stopped."""
        objective = self._objective
        values = objective.sign * np.array(objective.improved_to)
        found = ""
        if len(values):
            found = self.problem.beaten_by(values[-1])
        elif objective.largest_violation:
            found = (
                "No feasible point was found. The result is the point with the least violation, "
                f"and it violates a constraint by {rounded(objective.largest_violation)}."
            )
            if self._has_own_solver:
                found = f"{found} {objective.advice}".strip()
        elif objective.spent:
            found = NO_VALUE
        point = whole_points(self.problem.bounds, objective.found_at)
        outside = outside_note(objective.outside) if objective.outside else ""
        reason = reason or self._reason()
        return Result(
            x=self.problem.solution_space.reported(point),
            fun=objective.sign * objective.score,
            nfev=objective.spent,
            nit=self.generation,
            success=len(values) > 0,
            seed=self.seed,
            improvements=np.column_stack([objective.improved_at, values]),
            message=" ".join(filter(None, (reason, found, outside))),
            maxcv=objective.largest_violation,
        )

    def _reason(self) -> str:
        objective = self._objective
        if objective.spent >= objective.budget:
            return "The budget is spent."
        if objective.stopped:
            return f"The algorithm stopped after {counted(objective.spent, 'evaluation')}."
        return "The run is not over."


def _objective_for(
    problem: Problem, setting: Setting, budget: int, noise: np.random.Generator
) -> Objective:
    if problem.constraints:
        return ConstrainedObjective(problem, budget, noise, setting.rule)
    return Objective(problem, budget, noise)


def outside_note(count: int) -> str:
    """Return the sentence that tells how many points were outside the box."""
    points = counted(count, "point was", "points were")
    return f"{points} outside the box, so the nearest point inside was evaluated instead."


def attach(error: BaseException, name: str, work: object, holds: str) -> None:
    """Attach finished work to an error, for whoever catches it, and say so in the traceback."""
    vars(error)[name] = work
    note = f"No work is lost: this exception's `{name}` holds {holds or 'the run so far'}."
    vars(error)["__notes__"] = [*getattr(error, "__notes__", ()), note]


def _free_start(problem: Problem, x0: ArrayLike) -> Floats:
    """Check the starting point, and return it without the variables that are held fixed."""
    try:
        point = np.array(x0, dtype=float).reshape(problem.dim)
    except (TypeError, ValueError):
        raise InputError(
            f"x0 must hold {counted(problem.dim, 'number')}, one for each variable."
        ) from None
    problem.solution_space.check(point)
    low, high = problem.bounds.T
    inside = (low <= point) & (point <= high)
    if not inside.all():
        axis = np.flatnonzero(~inside)[0]
        ends = f"{low[axis]:g} to {high[axis]:g}"
        raise InputError(
            f"x0 must be in the box, but x0[{axis}] is {point[axis]:g}, outside {ends}."
        )
    free: Floats = problem.solution_space.solutions(point)[low < high]
    return free
