"""The solver that runs a plain function.

A function has its own loop, so it cannot be paused. When a run is stepped, the function is called
once and all its evaluations are recorded. Each generation then takes the next part of the record.
"""

import inspect
import secrets
from collections.abc import Callable, Iterator
from copy import deepcopy
from functools import lru_cache
from typing import Any, ClassVar, cast

import numpy as np

from ...common.arrays import Floats
from ...common.errors import InputError, keep_places
from ...common.formatting import counted
from ...own_code.loan import COUNTING
from ...problems.tours.problem import TourProblem
from ...problems.tours.space import TOURS
from ...runs.global_random import GlobalRandom
from ...runs.objective import Objective
from ..naming import named
from ..parameters import Parameters
from ..scene import Layer, Role
from ..solver import Solver, phase
from ..tours.layers import SHORTEST
from .calling import Evaluator
from .record import RECORDS, Generation, Record
from .signature import FORM, POINTS_IN_A_GENERATION, parameters_of

PATH = Role("Path", "line", "solver", "Joins single points in the order of their evaluation.")
STEP = Role("Earlier point", "dot", "solver", "It fades as more points are tried.", size=0.8)
LATEST = Role("Latest point", "dot", "solver", "The last single point that was tried.", size=2.2)
ANT = Role("Ant", "ant", "ink", "One of several points that were tried at once.", glides=True)
_TRAIL = 2 * POINTS_IN_A_GENERATION


class FunctionSolver(Solver[Parameters]):
    function: ClassVar[Callable[..., Any]]
    form: ClassVar[str] = FORM
    setup = "Call the function with f, the bounds and a random generator."
    roles: ClassVar[tuple[Role, ...]] = (PATH, STEP, LATEST, ANT)

    def start(self) -> None:
        self._budget = self.evaluate.budget - self.evaluate.spent
        self._name_of_record = secrets.token_hex(16)
        self._record: Record | None = None
        self._latest: Generation | None = None
        self._trail = np.empty((0, self.dim))
        self._trail_values = np.empty(0)

    def run_without_pause(self, should_stop: Callable[[], bool] | None) -> None:
        """Run the function to its end, or until `should_stop` ends it. This needs no record."""

        def generation_ended() -> bool:
            self.generation += 1
            return bool(should_stop and should_stop())

        self.evaluate.stopped = True
        self._call(self.evaluate, generation_ended)

    def second_argument(self) -> Floats:
        """Return what the function is told about the problem, in an array of its own."""
        return np.column_stack((self.low, self.high))

    def _call(self, objective: Objective, generation_ended: Callable[[], bool]) -> None:
        second = self.second_argument()
        rng = deepcopy(self.rng)
        function = type(self).function
        spent = objective.spent
        with GlobalRandom(rng).installed(), objective.lent() as loan:
            evaluator = Evaluator(objective, loan, generation_ended)
            evaluator.run(lambda f: function(f, second, rng, **dict(self.p)))
        if objective.spent == spent < objective.budget:
            raise InputError(f"{self.title} returned without calling f. Write it as {self.form}.")

    def _recorded(self) -> Record:
        """Call the function on a copy of the objective, and return all that it evaluated."""
        objective = self.evaluate.fresh_copy(self._budget)
        record = Record()
        objective.clear_log()

        def generation_ended() -> bool:
            with COUNTING:
                log, logged_violations = objective.log, objective.logged_violations
                objective.clear_log()
            if log:
                points, values = (np.concatenate(column) for column in zip(*log, strict=True))
                violations = np.concatenate(logged_violations) if logged_violations else None
                is_population = len(log[0][1]) > 1
                record.add(Generation(points, values, is_population, objective.outside, violations))
            return False

        try:
            self._call(objective, generation_ended)
        except BaseException as error:
            generation_ended()
            record.error = keep_places(error)
            if not isinstance(error, Exception | SystemExit):  # Ctrl-C must not wait for a step.
                for generation in record.generations[self.generation - 1 :]:
                    self._take(generation)
                self.evaluate.stopped = True
                raise
        self.evaluate.is_called_in_threads = objective.is_called_in_threads
        return record

    @phase("The function evaluates some points with f.")
    def search(self) -> None:
        if not self._record:
            self._record = RECORDS.get(self._name_of_record) or self._recorded()
            if self._is_watched:
                RECORDS.add(self._name_of_record, self._record)
        generations, error = self._record.generations, self._record.error
        if self.generation <= len(generations):
            self._take(generations[self.generation - 1])
        if self.generation >= len(generations):
            self.evaluate.stopped = True
            if error:
                raise error

    def _take(self, generation: Generation) -> None:
        seen = self.evaluate.count(generation.points, generation.values, generation.violations)
        generation = generation._replace(values=seen)
        self.evaluate.outside = generation.outside
        self._latest = generation
        if self._is_watched and not generation.is_population:
            self._trail = np.concatenate((self._trail, generation.points))[-_TRAIL:]
            self._trail_values = np.concatenate((self._trail_values, generation.values))[-_TRAIL:]
        elif self._is_watched:
            self._trail, self._trail_values = self._trail[:0], self._trail_values[:0]

    @property
    def _is_watched(self) -> bool:
        return self.evaluate.log is not None

    def scene(self) -> Iterator[Layer]:
        if self._latest and self._latest.is_population:
            yield Layer(ANT, self._latest.points, values=self._latest.values)
        elif len(trail := self._trail):
            strength = np.linspace(0.05, 1, _TRAIL)[-len(trail) :] ** 2
            yield Layer(PATH, trail[:-1], trail[1:], strength=0.7 * strength[1:])
            yield Layer(STEP, trail[:-1], values=self._trail_values[:-1], strength=strength[:-1])
            yield Layer(LATEST, trail[-1], values=self._trail_values[-1])

    def narrate(self, phase: str) -> str:
        if not self._latest:
            return f"{self.title} has not tried any point yet."
        points, values, is_population, *_ = self._latest
        tried = f"{self.title} tries {counted(len(points), 'point')}"
        if len(points) > 1:
            tried += " at once" if is_population else ", one after another"
        if values.min() == np.inf:
            return f"{tried}. The function is {self.evaluate.undefined} there."
        best = f"The best value among them is {self.shown(values.min())}."
        role = ANT if is_population else STEP
        return self.say(f"{tried}. {best}", *self.best_of(role, points, values))

    def __reduce__(self) -> tuple[Any, ...]:
        """Pickle the function in place of the class, which is made from the function."""
        state = {name: value for name, value in vars(self).items() if name != "p"}
        if self._is_watched:
            state["_record"] = None
        return _unpickled, (type(self).function, dict(self.p)), state


class FunctionOnTours(FunctionSolver):
    """A function searches tours if its second argument is named `distances`."""

    searched_space = TOURS
    form = "def search(f, distances, rng)"
    setup = "Call the function with f, the distances and a random generator."
    roles = (SHORTEST,)

    def second_argument(self) -> Floats:
        return cast(TourProblem, self.evaluate.problem).distances.copy()

    @phase("The function evaluates some tours with f.")
    def search(self) -> None:
        super().search()

    def scene(self) -> Iterator[Layer]:
        if self._latest:
            tours, lengths, *_ = self._latest
            yield Layer(SHORTEST, tours[lengths.argmin()], values=lengths.min())

    def narrate(self, phase: str) -> str:
        if not self._latest:
            return f"{self.title} has not tried any tour yet."
        lengths = self._latest.values
        return self.say(
            f"{self.title} tries {counted(len(lengths), 'tour')}. The shortest has the length "
            f"{self.shown(lengths.min())}.",
            *self.scene(),
        )


def _unpickled(function: Callable[..., Any], parameters: dict[str, Any]) -> FunctionSolver:
    kind = solver_class(function)
    instance = object.__new__(kind)
    instance.p = kind.model(**parameters)
    return instance


class _Unhashable:
    """Lets an object that has no hash, such as a dataclass, be the key of a cache."""

    def __init__(self, thing: Callable[..., Any]) -> None:
        self.thing = thing

    def __hash__(self) -> int:
        return id(self.thing)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Unhashable) and other.thing is self.thing


def solver_class(function: Callable[..., Any]) -> type[FunctionSolver]:
    """Return the solver that runs this function, or any other object that can be called."""
    try:
        hash(function)
    except TypeError:
        return _solver_class(_Unhashable(function))
    return _solver_class(function)


@lru_cache(maxsize=1024)
def _solver_class(key: Callable[..., Any] | _Unhashable) -> type[FunctionSolver]:
    function = key.thing if isinstance(key, _Unhashable) else key
    name = getattr(function, "__name__", type(function).__name__).replace("<lambda>", "function")
    members = {
        "__module__": getattr(function, "__module__", None) or "__main__",
        "__doc__": function.__doc__,
        "function": staticmethod(function),
        "model": parameters_of(function, name),
    }
    takes_distances = list(inspect.signature(function).parameters)[1:2] == ["distances"]
    base = FunctionOnTours if takes_distances else FunctionSolver
    return named(cast(type[FunctionSolver], type(name, (base,), members)))
