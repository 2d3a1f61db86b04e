"""`minimize`, which is called much as SciPy's optimisers are."""

import inspect
import math
from collections.abc import Callable
from functools import partial, update_wrapper, wraps
from numbers import Real
from typing import Any, ParamSpec

import numpy as np
from numpy.typing import ArrayLike

from ..common.arrays import Floats
from ..common.errors import InputError
from ..common.formatting import counted
from ..problems.box import LAYOUT, STARTING_POINT, checked_bounds
from ..problems.problem import Problem, replaced
from ..problems.variables import names_in
from ..solvers.setting import AnySolver
from .run import Result, Run

P = ParamSpec("P")
_EQUIVALENTS = {
    "maxiter maxfun maxfev max_nfev maxeval niter iters n n_calls n_trials": (
        "budget=, which counts evaluations"
    ),
    "method strategy algorithm sampling_method": 'solver=, such as solver="de"',
    "popsize mutation recombination init n_particles initial_temp visit accept": (
        'the algorithm\'s parameters, as in solver="de:population=40,weight=0.7"'
    ),
    "options": 'budget=, and the algorithm\'s parameters as in solver="api:ants=10"',
    "tol atol ftol xtol xatol fatol f_min f_min_rtol vol_tol len_tol eps": (
        "target= to stop at a given value, or a callback= that returns True"
    ),
    "rng random_state": "seed=, which takes a whole number",
    "func f": "fun=",
    "ranges": "bounds=",
    "workers updating n_jobs": "vectorized=True, "
    "which passes many points to your function in one call",
    "disp verbose": "callback=, to print each generation's result",
    "constraint cons ieqcons eqcons f_ieqcons constraint_ueq constraint_eq subject_to": (
        'constraints=, as in constraints={"type": "ineq", "fun": g} for g(x) >= 0'
    ),
    "jac hess hessp polish no_local_search minimizer_kwargs finish": (
        "result.x as the x0 of scipy.optimize.minimize to refine the result, "
        "because these algorithms do not use gradients"
    ),
    "direction goal": "maximize=True",
}


def _refusing_scipys_order(function: Callable[P, Result]) -> Callable[P, Result]:
    """Make a function explain the mistake in `minimize(fun, x0, bounds=bounds)`.

    Python would only say that bounds is given twice.
    """

    @wraps(function)
    def checked(*args: P.args, **kwargs: P.kwargs) -> Result:
        if len(args) > 1 and "bounds" in kwargs:
            raise TypeError(f"The bounds are given twice. {STARTING_POINT}")
        return function(*args, **kwargs)

    return checked


@_refusing_scipys_order
def minimize(
    fun: Callable[..., Any],
    bounds: Any = None,
    solver: AnySolver = "api",
    budget: int = 10_000,
    seed: int | None = None,
    *,
    vectorized: bool = False,
    args: Any = (),
    x0: ArrayLike | None = None,
    callback: Callable[..., object] | None = None,
    target: float | None = None,
    maximize: bool = False,
    constraints: Any = (),
    integrality: ArrayLike | None = None,
    **others: Any,
) -> Result:
    """Find the lowest value of a function inside a box.

    Args:
        fun: The function. It is called as `fun(x, *args)` with one point, and returns one number.
            It may also be a `Problem`, which has its own box, goal and constraints.
        bounds: A (low, high) pair for each variable. Equal ends hold a variable fixed.
            A mapping such as {"width": (1, 8)} also names the variables.
        solver: The algorithm. This is a name such as "gaco", a name with parameters such as
            "api:ants=5,sites=1", or your own `search(f, bounds, rng)`.
        budget: How many times the function may be evaluated.
        seed: The same seed gives the same run. With None, a seed is drawn and kept in the result.
        vectorized: If True, `fun` takes an (n, d) array of points and returns n values.
        args: A tuple of further arguments for `fun`.
        x0: A point that is evaluated first, so that the result is never worse than it.
        callback: It is called with the result so far after each generation. The run stops if it
            returns True.
        target: The run stops at the end of the generation that reaches this value.
        maximize: If True, find the highest value instead.
        constraints: A `LinearConstraint`, a `NonlinearConstraint`, a dictionary with "type", "fun"
            and "args", or a list of them, as in SciPy.
        integrality: True for each variable that is a whole number, or one value for all of them,
            as in SciPy. The function, the constraints and the result see only whole numbers there.

    Returns:
        A `Result`, with the best feasible point in `x` and its value in `fun`.

    Raises:
        ValueError: If an argument is wrong, or the function does not return a number.
        TypeError: If a keyword is unknown. The message names the keyword to use instead.

    An error in your function, or Ctrl-C, carries the result so far in its attribute `result`.

    Example:
        >>> import ants
        >>> result = ants.minimize(lambda x: (x[0] - 1) ** 2 + x[1] ** 2, [(-5, 5)] * 2, "de")
        >>> round(float(result.x[0]), 3)
        1.0
    """
    if others:
        raise TypeError(_unknown_keyword(next(iter(others))))
    if callback is not None:
        callback = _checked_callback(callback)
    if target is not None and (not isinstance(target, Real) or math.isnan(target)):
        raise InputError(f"target must be a number, not {target!r}.")
    if x0 is not None and bounds is not None and len(names_in(bounds)) != np.size(x0):
        bounds = checked_bounds(bounds, np.size(x0))  # One pair may serve for all the variables.
    problem = as_problem(
        fun, bounds, vectorized=vectorized, args=args, maximize=maximize, integrality=integrality
    )
    problem = problem.with_constraints(constraints)
    run = Run(problem, solver, budget, seed, x0=x0)
    reason = ""
    callers_error_handling = np.geterr()

    def should_stop(*, use_callback: bool = True) -> bool:
        nonlocal reason
        if use_callback and callback:
            with np.errstate(**callers_error_handling):
                if _wants_a_stop(callback, run.result()):
                    reason = "The callback stopped the run."
        best = run.solver.evaluate.score
        if target is not None and best < math.inf and best <= problem.sign * target:
            reason = "The target was reached."
        return bool(reason)

    if not should_stop(use_callback=False):
        run.conclude(should_stop if callback or target is not None else None)
    return run.result(reason)


def _unknown_keyword(keyword: str) -> str:
    """Return the message for an unknown keyword, with our equivalent if there is one."""
    message = f"minimize has no keyword {keyword!r}."
    for keywords, equivalent in _EQUIVALENTS.items():
        if keyword in keywords.split():
            return f"{message} Use {equivalent}."
    return message


def _accepts(function: Callable[..., Any], *args: Any, **kwargs: Any) -> bool:
    """Return whether a function can be called with these arguments."""
    try:
        inspect.signature(function, follow_wrapped=False).bind(*args, **kwargs)
    except TypeError:
        return False
    except ValueError:  # Some built-in functions have no signature.
        pass
    return True


def _checked_callback(callback: Callable[..., object]) -> Callable[[Result], object]:
    """Return the callback as a function of one argument, or raise an error if it cannot be one."""
    if _accepts(callback, "result"):
        return callback
    if _accepts(callback, intermediate_result="result"):
        return lambda result: callback(intermediate_result=result)
    raise InputError(
        "callback must be callable with one argument, the result so far, "
        "as in lambda result: print(result.x, result.fun)."
    )


def _wants_a_stop(callback: Callable[[Result], object], result: Result) -> bool:
    """Call the callback, and return whether it stops the run.

    Only True or `StopIteration` does, because `lambda r: file.write(...)` returns a count.
    """
    try:
        answer = callback(result)
    except StopIteration:
        return True
    return isinstance(answer, bool | np.bool_) and bool(answer)


def as_problem(
    fun: Callable[..., Any],
    bounds: Any,
    *,
    vectorized: bool,
    args: Any,
    maximize: bool,
    integrality: ArrayLike | None = None,
) -> Problem:
    """Return the `Problem` that the arguments of `minimize` describe."""
    is_a_list = isinstance(args, list)
    args = args if isinstance(args, tuple) else (args,)
    if isinstance(fun, Problem):
        if args:
            raise InputError(
                "args can be used with a plain function, but not with an ants.Problem."
            )
        problem = fun if bounds is None else fun.within(bounds)
        problem = problem.with_integrality(integrality)
        if maximize and not problem.maximize:
            return replaced(problem, maximize=True, optimum=None, optimum_at=np.empty(0))
        return problem
    if bounds is None:
        raise InputError(f"These algorithms search inside a box, so they need bounds. {LAYOUT}")
    if callable(fun) and not _accepts(fun, "x", *args):
        raise InputError(_wrong_arguments(fun, args, is_a_list=is_a_list))
    if args and callable(fun):
        fun = update_wrapper(partial(_with_args, fun, args), fun, ("__name__",), ())
    return Problem(fun, bounds, vectorized=vectorized, maximize=maximize, integrality=integrality)


def _wrong_arguments(fun: Callable[..., Any], args: tuple[Any, ...], *, is_a_list: bool) -> str:
    """Say why `fun(x, *args)` cannot be called."""
    if is_a_list and _accepts(fun, "x", *args[0]):
        return "args must be a tuple, such as (2, 3). A list is passed on as one argument."
    return (
        f"The function takes {inspect.signature(fun)}, but it is called with one array that holds "
        f"all the variables, and {counted(len(args), 'further argument')} from args. "
        "If it takes each variable separately, pass lambda x: fun(*x)."
    )


def _with_args(fun: Callable[..., Any], args: tuple[Any, ...], x: Floats) -> Any:
    return fun(x, *args)
