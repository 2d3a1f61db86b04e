"""The box that a search stays in: checked as an array, read and written as text."""

import inspect
import math
import re
import traceback
import warnings
from collections.abc import Iterable, Mapping, Sequence
from types import SimpleNamespace
from typing import Any

import numpy as np

from ..common.arrays import Floats
from ..common.errors import InputError
from ..common.formatting import exact, quoted
from ..common.parsing import read_number, tidy
from ..runs.limits import DIMENSION, LARGEST_BOUND

Ranges = tuple[tuple[float, float], ...]
LAYOUT = (
    "bounds must contain a (low, high) pair for each variable, as in [(-5, 5), (0, 15)]. "
    "If you have arrays of lower and upper bounds, pass list(zip(lower, upper))."
)
STARTING_POINT = (
    "Unlike scipy.optimize.minimize, ants.minimize takes the bounds as its second argument. "
    "For a starting point, write minimize(fun, bounds, x0=x0)."
)
_EXAMPLE = "Write one range for all variables (-5..5), or one for each (-5..10; 0..15)."


def checked_bounds(bounds: Any, dim: int | None = None) -> Floats:
    """Return bounds as a read-only (d, 2) array. Equal ends hold a variable fixed.

    With `dim`, one pair serves for all the variables.
    """
    try:
        box = np.array(_pairs(bounds), dtype=float)
    except (TypeError, ValueError):
        box = np.empty(0)
    if dim and box.shape in ((2,), (1, 2)):
        box = np.tile(box, (dim, 1))
    if box.ndim == 1 and len(box):
        raise InputError(f"bounds is a list of single numbers. {LAYOUT} {STARTING_POINT}")
    if box.ndim != 2 or box.shape[1] != 2 or not 1 <= len(box) <= DIMENSION.high:
        raise InputError(f"bounds must cover 1 to {DIMENSION.high} variables. {LAYOUT}")
    _check_ends(box.tolist(), LAYOUT, fixed=bool((box[:, 0] < box[:, 1]).any()))
    if _looks_transposed(bounds, box):
        ranges = " and ".join(f"{low:g} to {high:g}" for low, high in box.tolist())
        warnings.warn(
            f"These bounds are read as {ranges}. {LAYOUT}", stacklevel=_callers_stack_level()
        )
    box.flags.writeable = False
    return box


def has_lb_and_ub(bounds: Mapping[Any, Any]) -> bool:
    """Return whether a mapping holds the lower and the upper bounds, and not named ranges."""
    return "lb" in bounds and "ub" in bounds


def _pairs(bounds: Any) -> Any:
    """Return bounds as (low, high) pairs.

    They may be SciPy's `Bounds`, slices, a mapping by name or of `lb` and `ub`, or an iterator.
    """
    if isinstance(bounds, Mapping):
        bounds = SimpleNamespace(**bounds) if has_lb_and_ub(bounds) else list(bounds.values())
    if hasattr(bounds, "lb") and hasattr(bounds, "ub"):
        return np.column_stack(np.broadcast_arrays(np.ravel(bounds.lb), np.ravel(bounds.ub)))
    if hasattr(bounds, "__array__"):
        return bounds
    return [(pair.start, pair.stop) if isinstance(pair, slice) else pair for pair in bounds]


def _check_ends(box: Iterable[Sequence[float]], hint: str, *, fixed: bool) -> None:
    for low, high in box:
        if not (abs(low) <= LARGEST_BOUND and abs(high) <= LARGEST_BOUND):
            rule = f"must lie within ±{exact(LARGEST_BOUND)}"
        elif low > high or (low == high and not fixed):
            rule = "must have the smaller number first, so that low < high"
        else:
            continue
        raise InputError(f"The box's range {low:g} to {high:g} {rule}. {hint}".strip())


def _looks_transposed(bounds: Any, box: Floats) -> bool:
    """Return whether the bounds of two variables may have been meant as (lower, upper)."""
    if not isinstance(bounds, list | tuple) or len(bounds) != 2 or len(box) != 2:
        return False
    lower, upper = box
    if not (lower < upper).all():
        return False
    fixes_a_variable = (box[:, 0] == box[:, 1]).any()
    if fixes_a_variable or all(isinstance(pair, np.ndarray) for pair in bounds):
        return True
    if not isinstance(bounds, tuple):
        return False
    # ((-5, 5), (0, 15)) is usual in SciPy. Two ranges that do not overlap are rare.
    return not any(isinstance(pair, tuple) for pair in bounds) or bool(lower.max() < upper.min())


def _callers_stack_level() -> int:
    """Return the stack level of the first caller that is not in this library."""
    frames = (frame for frame, _ in traceback.walk_stack(inspect.currentframe()))
    names = (frame.f_globals.get("__name__", "") for frame in frames)
    return next((level for level, name in enumerate(names) if not name.startswith("ants.")), 1)


def read_box(text: str) -> Ranges:
    """Read `-5..5`, `-5 to 5`, `-5, 5`, `±5`, `0..2pi`, or several, as in `[-5, 10] x [0, 15]`."""
    cleaned = tidy(text)
    parts = re.findall(r"[\[(]([^][()]*)[])]", cleaned)
    if not parts or re.sub(r"[\[(][^][()]*[])]|[\s,;x×*\[\]()]", "", cleaned):
        parts = [part for part in re.split(r"[;x×]", cleaned) if part.strip()]
    try:
        ranges = tuple(_read_range(part.strip()) for part in parts or [""])
    except InputError as error:
        raise InputError(f"Cannot read the box: {error}. {_EXAMPLE}") from None
    if len(ranges) > DIMENSION.high:
        raise InputError(f"The box may have {DIMENSION.high} ranges at most.")
    _check_ends(ranges, "", fixed=False)
    return ranges


def _read_range(text: str) -> tuple[float, float]:
    if either_way := re.fullmatch(r"(?:±|\+/?-)(.*)", text):
        return -_read_bound(either_way[1]), _read_bound(either_way[1])
    for separator in (r"\.{2,3}|…|to|:|;", ", ", ",", " "):
        if len(ends := re.split(separator, text)) > 1:
            break
    if len(ends) != 2:
        raise InputError(f"{quoted(text)} is not a range with a lower and an upper bound")
    return _read_bound(ends[0]), _read_bound(ends[1])


def _read_bound(text: str) -> float:
    """Read a number, or a multiple of π such as `2pi` or `-π`."""
    if multiple := re.fullmatch(r"(.*?)\*?\s*(?:pi|π)", text.strip()):
        factor = multiple[1].strip()
        if factor in ("", "+", "-"):
            factor += "1"
        return math.pi * read_number(factor)
    return read_number(text)


def format_box(ranges: Ranges) -> str:
    return ";".join(f"{exact(low)}..{exact(high)}" for low, high in ranges)
