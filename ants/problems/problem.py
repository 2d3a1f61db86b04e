"""A function to optimise, with its box and what is known of its optimum."""

from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass, field, fields, replace
from functools import cached_property, partial
from itertools import compress
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..common.arrays import Floats
from ..common.errors import InputError
from ..common.formatting import rounded
from .box import checked_bounds
from .constraints import Constraint, call_each, violations_of
from .scipy_constraints import read_constraints
from .space import BOX, BoxSpace, ErrorScale, Space
from .values import all_values, row_by_row
from .variables import Names, checked_integrality, names_in, usual_names

ONLY_FOR_FUNCTIONS = (
    "A tour of cities cannot be given a box, dimensions, constraints, a shift, a rotation or "
    "another goal."
)


@dataclass(frozen=True, eq=False, init=False)
class Problem:
    """A function to optimise, together with its box and what is known about its optimum.

    Args:
        function: It takes an (n, d) array of points, and returns n values.
        bounds: A (low, high) pair for each variable. Equal ends hold a variable fixed.
            A mapping such as {"width": (1, 8)} also names the variables.
        name: Its name in tables. The default is the name of the function.
        optimum: The best value, if you know it. Studies then report errors in place of values.
        optimum_at: The points that have that value. The map marks them.
        maximize: If True, higher values are better.
        noisy: If True, a run adds a random number between 0 and 1 to every value.
        vectorized: If False, `function` takes one point and returns one value.
        takes_rng: If True, it is called as `function(x, rng)`. In a run, the seed fixes `rng`.
        constraints: They are written as for SciPy, and their functions always take one point.
        integrality: True for each variable that is a whole number, or one value for all of them.
        variable_names: Internal: it keeps the names when a problem is copied.

    Raises:
        ValueError: If the function cannot be called, or another argument is wrong.

    Example:
        >>> import ants
        >>> bowl = ants.Problem(lambda x: (x**2).sum(axis=1), [(-5, 5)] * 2, optimum=0)
        >>> bowl([[1, 2], [0, 0]]).tolist()
        [5.0, 0.0]
    """

    function: Callable[..., Any] = field(repr=False)
    bounds: Floats
    _: KW_ONLY
    name: str
    optimum: float | None
    optimum_at: Floats = field(repr=False)
    maximize: bool
    noisy: bool
    takes_rng: bool = False
    constraints: tuple[Constraint, ...] = ()
    integrality: tuple[bool, ...] = ()
    """Whether each variable is a whole number. It is empty if none is."""
    variable_names: Names = field(default=(), repr=False)
    """Internal: the names that the user gave, if any. Its space always has names."""

    built_in = False
    """Internal: whether it runs none of a user's own code. `as_built_in` sets this."""
    one_by_one = False
    """Internal: whether it was made with `vectorized=False`."""

    def __init__(
        self,
        function: Callable[..., Any],
        bounds: Any,
        *,
        name: str = "",
        optimum: float | None = None,
        optimum_at: ArrayLike = (),
        maximize: bool = False,
        noisy: bool = False,
        vectorized: bool = True,
        takes_rng: bool = False,
        constraints: Any = (),
        integrality: ArrayLike | None = None,
        variable_names: Sequence[str] = (),
    ) -> None:
        if not callable(function):
            raise InputError("The function to optimise must be callable.")
        box = checked_bounds(bounds)
        vars(self).update(  # The class is frozen, so its fields cannot be assigned.
            function=function if vectorized else partial(row_by_row, function),
            bounds=box,
            name=name or getattr(function, "__name__", "function"),
            optimum=None if optimum is None else float(optimum),
            optimum_at=np.array(optimum_at, dtype=float).reshape(-1, len(box)),
            maximize=maximize,
            noisy=noisy,
            takes_rng=takes_rng,
            constraints=read_constraints(constraints, len(box)),
            one_by_one=not vectorized or getattr(function, "func", None) is row_by_row,
        )
        _describe_variables(self, bounds, variable_names, integrality)

    @property
    def dim(self) -> int:
        return len(self.bounds)

    @cached_property
    def solution_space(self) -> Space:
        """Internal: what a solution of this problem is."""
        return BoxSpace(self.bounds, self.variable_names or usual_names(self.dim), self.integrality)

    def __getstate__(self) -> dict[str, Any]:
        """Leave the space out of a pickle, because it follows from the fields."""
        return {name: value for name, value in vars(self).items() if name != "solution_space"}

    @property
    def sign(self) -> float:
        """The factor that turns a value into one to minimise, and back."""
        return -1.0 if self.maximize else 1.0

    def __call__(self, points: ArrayLike) -> Floats:
        """Return the n values of (n, d) points, or the value of one point, feasible or not.

        Whole variables are rounded first, here and in `violation`, as they are in a run.
        """
        rows = self._checked(points)
        with np.errstate(all="ignore"):
            return self.values(np.atleast_2d(rows)).reshape(rows.shape[:-1])[()]

    def violation(self, points: ArrayLike) -> Floats:
        """Return the sum of the constraints' violations at each point. It is 0 where feasible.

        Only the constraints are called, and not the function.
        """
        rows = self._checked(points)
        sums: Floats = violations_of(self.constraints, np.atleast_2d(rows)).sum(axis=1)
        return sums.reshape(rows.shape[:-1])[()]

    def _checked(self, points: ArrayLike) -> Floats:
        rows = np.asarray(points, dtype=float)
        if rows.ndim in (1, 2):
            self.solution_space.check(rows)
        if rows.ndim not in (1, 2) or rows.shape[-1] != self.dim:
            raise InputError(f"Points must have the shape (n, {self.dim}), not {rows.shape}.")
        return self.solution_space.solutions(rows)

    def with_constraints(self, constraints: Any) -> "Problem":
        """Internal: return the problem with more constraints. Its optimum is then unknown."""
        if not (added := read_constraints(constraints, self.dim)):
            return self
        return replaced(
            self, constraints=self.constraints + added, optimum=None, optimum_at=np.empty(0)
        )

    def with_integrality(self, integrality: ArrayLike | None) -> "Problem":
        """Internal: return the problem with other whole variables. Its optimum is then unknown."""
        whole = checked_integrality(integrality, self.bounds, self.solution_space.names)
        if integrality is None or whole == self.integrality:
            return self
        return replaced(self, integrality=whole, optimum=None, optimum_at=np.empty(0))

    def values(self, points: Floats, rng: np.random.Generator | None = None) -> Floats:
        """Return the values of points that are known to be (n, d). The function gets a copy."""
        if self.takes_rng:
            return all_values(self.function(points.copy(), rng or np.random.default_rng(0)), points)
        return all_values(self.function(points.copy()), points)

    @property
    def finishes_each_point(self) -> bool:
        """Internal: whether a run calls the function and the constraints point by point."""
        return self.one_by_one and any(constraint.one_by_one for constraint in self.constraints)

    def at_one_point(
        self, point: Floats, rng: np.random.Generator | None = None
    ) -> tuple[float, list[Floats]]:
        """Internal: call the function at a (1, d) point, and then the user's constraints."""
        return self.values(point, rng)[0], call_each(self.constraints, point)

    def beaten_by(self, value: float) -> str:
        """Internal: a warning, if a value is better than the optimum by more than its rounding."""
        if self.optimum is None:
            return ""
        lead = self.sign * (self.optimum - value)
        is_beaten = lead > optimum_tolerance(self.optimum)
        if not is_beaten:
            return ""
        return (
            f"The stated optimum, {rounded(self.optimum, 6)}, was beaten by {rounded(lead)}: "
            f"a point has the value {rounded(value, 6)}."
        )

    def free_part(self) -> "Problem":
        """Internal: the problem in those variables whose ends differ."""
        free = self.bounds[:, 0] < self.bounds[:, 1]
        if free.all():
            return self
        function = partial(_with_fixed, self.function, self.bounds)
        constraints = tuple(
            replace(constraint, function=partial(_with_fixed, constraint.function, self.bounds))
            for constraint in self.constraints
        )
        return replaced(
            self,
            function=function,
            bounds=self.bounds[free],
            optimum_at=self.optimum_at[:, free],
            constraints=constraints,
            integrality=tuple(compress(self.integrality, free)),
            variable_names=tuple(compress(self.solution_space.names, free)),
        )

    def error(self, values: ArrayLike) -> Floats:
        """Return how far values are from the optimum. For tours, this is a percentage of it.

        If the optimum is unknown, return the values themselves, with the sign for minimising.
        """
        errors: Floats = self.sign * np.asarray(values, dtype=float)
        if self.optimum is not None:
            errors = np.maximum(errors - self.sign * self.optimum, 0) * error_scale_of(self).factor
        return errors

    def within(self, bounds: Any, *, holds_outside: bool = False) -> "Problem":
        """Return the same function in another box.

        The optimum is kept only if it is certain to be the optimum of the new box too.
        """
        box = checked_bounds(bounds)
        if len(box) != self.dim:
            raise InputError(f"The box has {len(box)} ranges, but {self.name} needs {self.dim}.")
        low, high = box.T
        places = self.optimum_at[((low <= self.optimum_at) & (self.optimum_at <= high)).all(axis=1)]
        smaller = (low >= self.bounds[:, 0]).all() and (high <= self.bounds[:, 1]).all()
        is_known = len(places) > 0 and (smaller or holds_outside)
        return replaced(
            self,
            bounds=box,
            variable_names=names_in(bounds, self.variable_names),
            optimum=self.optimum if is_known else None,
            optimum_at=places if is_known else np.empty((0, self.dim)),
        )


def as_built_in(problem: Problem) -> Problem:
    """Note that a new problem is one of ours, so that it may run in any process."""
    vars(problem)["built_in"] = True
    return problem


def optimum_tolerance(optimum: float) -> float:
    """Return how much better than a stated optimum a value may be, because that was rounded."""
    return 1e-8 + 1e-4 * abs(optimum)


def error_scale_of(problem: Problem) -> ErrorScale:
    """Return the unit of a problem's errors."""
    return problem.solution_space.error_scale(problem.optimum)


def replaced(problem: Problem, **changes: Any) -> Problem:
    """Return a copy with some fields changed, as `dataclasses.replace` does.

    A user's subclass may have an `__init__` that knows nothing of names and whole variables.
    """
    if problem.solution_space.kind != BOX:
        raise InputError(ONLY_FOR_FUNCTIONS)
    values = {it.name: getattr(problem, it.name) for it in fields(problem) if it.init} | changes
    names, integrality = values.pop("variable_names"), values.pop("integrality")
    copy = type(problem)(**values)
    vars(copy).update(
        built_in=problem.built_in and all(constraint.text for constraint in copy.constraints),
        one_by_one=problem.one_by_one,
    )
    _describe_variables(copy, values["bounds"], names, integrality)
    return copy


def _describe_variables(
    problem: Problem, bounds: Any, earlier_names: Sequence[str], integrality: ArrayLike | None
) -> None:
    """Set a new problem's names and whole variables."""
    # In a copy with another number of variables, the earlier names no longer apply.
    names = names_in(bounds, earlier_names if len(earlier_names) == problem.dim else ())
    whole = checked_integrality(integrality, problem.bounds, names or usual_names(problem.dim))
    attributes = vars(problem)
    attributes.update(variable_names=names, integrality=whole)
    attributes.pop("solution_space", None)
    if whole:  # A variable that is fixed at -0.0 becomes 0.0.
        attributes["bounds"] = checked_bounds(problem.bounds + 0.0)


def whole_points(bounds: Floats, free: Floats) -> Floats:
    """Return points of the free variables with the fixed variables put back."""
    points = np.tile(bounds[:, 0], (*free.shape[:-1], 1))
    points[..., bounds[:, 0] < bounds[:, 1]] = free
    return points


def _with_fixed(function: Callable[..., Any], bounds: Floats, free: Floats, *args: Any) -> Any:
    return function(whole_points(bounds, free), *args)


_row_by_row = row_by_row
"""Pickles of release 1 hold this name."""
