"""Turns whatever a user's function gives into plain numbers, or says what is wrong with it."""

import math
import reprlib
from collections.abc import Callable
from typing import Any

import numpy as np

from ..common.arrays import Floats
from ..common.errors import InputError
from ..own_code.watchdog import WATCHDOG

NOT_ROWS_HINT = (
    "If it takes one point, pass vectorized=False. If it takes a (d, n) array with a point in each "
    "column, as a vectorized function does in SciPy, pass lambda x: fun(x.T)."
)
ROWS_HINT = "If it takes an (n, d) array with a point in each row, pass vectorized=True."
_SIGNS_OF_ROWS = (
    "array is 1-dimensional",
    "array of dimension 1",
    "tuple index out of range",
    "not enough values to unpack",
    "must be a 2-dimensional",
    "Expected 2D array",
)
"""Parts of the errors that a function of (n, d) rows raises when it is given one point."""
_MISSING = ("NoneType", "MaskedConstant", "NAType", "NaTType")
_MAX_WRAPPINGS = 8
_VALUES_SO_FAR = "_values_so_far"


def one_value(returned: Any, point: Floats) -> float:
    """Return a function's result as a float.

    It may be a number, or anything that holds just one. A missing value of any kind is NaN.
    """
    if isinstance(returned, float):
        return returned
    value = returned
    for _ in range(_MAX_WRAPPINGS):
        if type(value).__name__ in _MISSING:
            return math.nan
        if isinstance(value, complex | np.complexfloating):
            if value.imag and not math.isnan(value.imag):
                raise InputError(
                    f"The function returned the complex value {value} at {_place(point)}."
                )
            return float(value.real + value.imag)
        if hasattr(value, "detach"):  # A tensor that records its gradient.
            value = value.detach().tolist()
        elif hasattr(value, "__array__") and not isinstance(value, np.generic):
            if (array := np.asanyarray(value)).size != 1:
                break
            value = array[(0,) * array.ndim]
        elif isinstance(value, list | tuple | set | frozenset):
            if len(value) != 1:
                break
            (value,) = value
        else:
            try:
                return float(value)
            except OverflowError:
                return math.inf
            except (TypeError, ValueError):
                break
    has_one_for_each_variable = isinstance(returned, list | np.ndarray) and len(returned) == len(
        point
    )
    hint = f" {ROWS_HINT}" if has_one_for_each_variable else ""
    raise InputError(
        "The function must return one number, "
        f"but at {_place(point)} it returned {reprlib.repr(returned)}.{hint}"
    )


def all_values(returned: Any, points: Floats) -> Floats:
    """Return a function's result as a new array, with one value for each of (n, d) points."""
    if type(returned) is not np.ndarray or returned.dtype.kind not in "fiub":
        if returned is None:
            return np.full(len(points), np.nan)
        returned = _one_by_one(returned, points)
    if returned.size != len(points):
        raise InputError(
            f"The function must return one value for each point, but it returned "
            f"{returned.size} for {len(points)}. {NOT_ROWS_HINT}"
        )
    values: Floats = returned.astype(float)
    return values if values.ndim == 1 else values.ravel()


def _one_by_one(returned: Any, points: Floats) -> Floats:
    items = returned
    if not (isinstance(returned, list | tuple) and len(returned) == len(points)):
        try:
            items = np.asanyarray(returned.detach() if hasattr(returned, "detach") else returned)
        except ValueError:
            raise InputError(
                f"The function must return one number for each point, not {reprlib.repr(returned)}."
            ) from None
        items = items.reshape(-1) if np.ma.isMaskedArray(items) else np.asarray(items).ravel()
    if len(items) != len(points):
        return np.empty(len(items))
    return np.array([one_value(item, point) for item, point in zip(items, points, strict=True)])


def row_by_row(function: Callable[..., Any], points: Floats, *args: Any) -> Floats:
    """Call a function of one point on each row, and return the values.

    If a call fails, `values_before` gives the values of the rows that came before it.
    """
    values: list[float] = []
    try:
        for point in points:
            values.append(one_value(function(point, *args), point))
            WATCHDOG.note_evaluation()
    except BaseException as error:
        vars(error)[_VALUES_SO_FAR] = values
        if not values and any(clue in str(error) for clue in _SIGNS_OF_ROWS):
            cause = f"The function was given one point of the shape {points.shape[1:]}"
            raise InputError(f"{cause}, and it failed: {error}. {ROWS_HINT}") from error
        raise
    return np.array(values)


def values_before(error: BaseException) -> Floats:
    """Return the values that `row_by_row` had computed when this error was raised."""
    return np.array(vars(error).pop(_VALUES_SO_FAR, ()), dtype=float)


def _place(point: Floats) -> str:
    return f"x = {reprlib.repr(point.tolist())}"
