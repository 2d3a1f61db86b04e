"""Reads constraints in the forms that `scipy.optimize` takes, and with the same meaning."""

import reprlib
import warnings
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from typing import Any

import numpy as np

from ..common.arrays import Floats
from ..common.errors import InputError
from ..common.formatting import counted
from .constraints import UNEQUAL_LENGTHS, Constraint

_FORMS = (
    "For g(x) <= 0, write scipy.optimize.NonlinearConstraint(g, -np.inf, 0). "
    'For g(x) >= 0, write {"type": "ineq", "fun": g}. For g(x) = 0, write {"type": "eq", "fun": g}.'
)
_KEYS = ("type", "fun", "args", "jac")


def read_constraints(constraints: Any, dim: int) -> tuple[Constraint, ...]:
    """Return one constraint, or a list of them, as a tuple of `Constraint`s."""
    if constraints is None:
        return ()
    if isinstance(constraints, Mapping | str) or not isinstance(constraints, Iterable):
        constraints = [constraints]
    return tuple(_constraint(constraint, dim) for constraint in constraints)


def _constraint(constraint: Any, dim: int) -> Constraint:
    """Read one constraint in any form.

    SciPy's classes are recognised by their attributes, because SciPy takes long to import.
    """
    if isinstance(constraint, Constraint):
        return constraint
    if isinstance(constraint, Mapping):
        return _from_dictionary(constraint)
    if hasattr(constraint, "lb") and hasattr(constraint, "ub"):
        return _from_object(constraint, dim)
    if isinstance(constraint, str):
        raise InputError(
            "A constraint that is text needs a formula, "
            'as in ants.formula("x + y", bounds, subject_to=["x^2 + y^2 <= 1"]).'
        )
    if callable(constraint):
        raise InputError(
            f"A function alone does not say which of its values a constraint allows. {_FORMS}"
        )
    raise InputError(f"{reprlib.repr(constraint)} is not a constraint. {_FORMS}")


def _from_dictionary(constraint: Mapping[str, Any]) -> Constraint:
    unknown = [key for key in constraint if key not in _KEYS]
    if unknown:
        raise InputError(f"A constraint's keys are {', '.join(_KEYS)}, and not {unknown[0]!r}.")
    kind = str(constraint.get("type")).lower()
    if kind not in ("ineq", "eq") or not callable(constraint.get("fun")):
        raise InputError(f'A constraint needs a "type" and a function as its "fun". {_FORMS}')
    args = constraint.get("args", ())
    if not isinstance(args, tuple | list | np.ndarray):
        raise InputError(f'The "args" of a constraint must be a tuple, such as ({args!r},).')
    function = partial(_point_by_point, constraint["fun"], tuple(args), 1)
    return Constraint(function, 0, 0 if kind == "eq" else np.inf, one_by_one=True)


def _from_object(constraint: Any, dim: int) -> Constraint:
    """Read a `NonlinearConstraint`, a `LinearConstraint` or a `Bounds`."""
    low, high = _ends(constraint)
    if np.any(getattr(constraint, "keep_feasible", False)):
        warnings.warn(
            "keep_feasible is ignored: the function is also evaluated at infeasible points.",
            stacklevel=2,
        )
    if hasattr(constraint, "fun"):
        if not callable(constraint.fun):
            raise InputError(f"The first argument of a constraint must be a function. {_FORMS}")
        function = partial(_point_by_point, constraint.fun, (), len(low))
        return Constraint(function, low, high, one_by_one=True)
    matrix = getattr(constraint, "A", np.eye(dim))
    matrix = np.array(matrix.toarray() if hasattr(matrix, "toarray") else matrix, float, ndmin=2)
    if matrix.shape[1] != dim or len(low) not in (1, len(matrix)):
        raise InputError(
            f"A linear constraint needs a column of A for each of the {counted(dim, 'variable')}, "
            f"and a limit for each row. Its A has the shape {matrix.shape}, "
            f"and it has {counted(len(low), 'limit')}."
        )
    return Constraint(partial(_linear, matrix), low, high)


def _ends(constraint: Any) -> tuple[Floats, Floats]:
    try:
        low, high = np.broadcast_arrays(np.ravel(constraint.lb), np.ravel(constraint.ub))
        low, high = low.astype(float), high.astype(float)
    except (TypeError, ValueError):
        raise InputError("A constraint's lb and ub must be equally many numbers.") from None
    if not (low <= high).all():
        raise InputError(
            "A constraint's lb must be at most its ub. For no limit, write -np.inf or np.inf."
        )
    return low, high


def _linear(matrix: Floats, points: Floats) -> Floats:
    """Return the matrix times each point.

    Unlike `@`, this gives a point exactly the same values in a batch of any size.
    """
    values: Floats = (points[:, None] * matrix).sum(axis=2)
    return values


def _point_by_point(
    function: Callable[..., Any], args: tuple[Any, ...], limits: int, points: Floats
) -> Floats:
    rows = [_numbers(function(point, *args)) for point in points.copy()]
    counts = {len(row) for row in rows}
    if len(counts) > 1:
        raise InputError(UNEQUAL_LENGTHS)
    if limits > 1 and counts != {limits}:
        returned = counted(counts.pop(), "value")
        raise InputError(f"A constraint has {limits} limits, but its function returned {returned}.")
    return np.array(rows)


def _numbers(returned: Any) -> Floats:
    numbers = np.ravel(returned)
    if numbers.dtype.kind == "b":
        raise InputError(
            "A constraint's function must return a number, and not True or False. "
            'For x[0] + x[1] <= 1, write {"type": "ineq", "fun": lambda x: 1 - x[0] - x[1]}.'
        )
    if numbers.dtype.kind not in "fiu" or not len(numbers):
        raise InputError(
            f"A constraint's function must return numbers. It returned {reprlib.repr(returned)}."
        )
    return numbers.astype(float)
