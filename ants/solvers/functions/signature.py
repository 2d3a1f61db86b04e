"""Makes a function's parameters from its keyword defaults."""

import inspect
import math
import warnings
from collections.abc import Callable, Mapping
from numbers import Integral, Real
from typing import Any, TypeVar, overload

from pydantic import create_model

from ...common.errors import InputError
from ...common.parsing import read_name
from ..parameters import Parameters, parameter

F = TypeVar("F", bound=Callable[..., Any])
Range = tuple[float, float]
POINTS_IN_A_GENERATION = 20
"""Points that are evaluated one at a time are grouped into generations of this many."""
FORM = "def search(f, bounds, rng)"
_RANGES = "solver_ranges"
_WIDEST: dict[type, Range] = {int: (-1e6, 1e6), float: (-1e12, 1e12)}


@overload
def solver(function: F, /, **ranges: Range) -> F: ...
@overload
def solver(**ranges: Range) -> Callable[[F], F]: ...
def solver(function: Any = None, /, **ranges: Range) -> Any:
    """Mark a function in a plugin file as an algorithm. The function itself is not changed.

    Args:
        function: It is called as `function(f, bounds, rng)`. If its second argument is named
            `distances`, it searches tours. Each further keyword whose default is a number or a
            bool becomes a parameter.
        ranges: The lowest and the highest value of some of those parameters.

    Example:
        >>> @solver(count=(1, 100))
        ... def guess(f, bounds, rng, count=20):
        ...     while True:
        ...         f(rng.uniform(*bounds.T, size=(count, len(bounds))))
    """

    def mark(marked: F) -> F:
        if not inspect.isfunction(marked):
            raise InputError(f"Write @solver above a function, such as {FORM}.")
        setattr(marked, _RANGES, ranges)
        return marked

    return mark if function is None else mark(function)


def is_marked(thing: object) -> bool:
    return inspect.isfunction(thing) and hasattr(thing, _RANGES)


class FunctionParameters(Parameters):
    def generation_size(self) -> int:
        return POINTS_IN_A_GENERATION


def parameters_of(function: Callable[..., Any], name: str) -> type[Parameters]:
    """Return the model of the function's parameters. Raise `ValueError` if it has another form."""
    keywords = _keywords(function, name)
    ranges: Mapping[str, Any] = getattr(function, _RANGES, {})
    for key in ranges:
        if key not in keywords:
            read_name(key, keywords, f"parameter of {name}")  # This refuses an unknown name.
            raise InputError(
                f"Write the range's name exactly as in the function, and not as {key}."
            )
    fields: dict[str, Any] = {
        key: _field(keyword, ranges.get(key)) for key, keyword in keywords.items()
    }
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Field .*(shadows|conflict)")
        return create_model(f"{name}_parameters", __base__=FunctionParameters, **fields)


def _keywords(function: Callable[..., Any], name: str) -> dict[str, inspect.Parameter]:
    if inspect.isgeneratorfunction(function) or inspect.iscoroutinefunction(function):
        raise InputError(f"{name} must be a plain function, without yield or async: {FORM}.")
    signature = inspect.signature(function)
    try:
        required = signature.bind("f", "bounds", "rng").arguments
    except TypeError:
        raise InputError(
            f"{name}{signature} cannot be used as an algorithm. Write it as {FORM}, "
            "and give every further parameter a default."
        ) from None
    return {
        key: keyword
        for key, keyword in signature.parameters.items()
        if key not in required and not key.startswith("_") and _is_setting(keyword.default)
    }


def _is_setting(default: object) -> bool:
    return isinstance(default, Real) and math.isfinite(default)


def _field(keyword: inspect.Parameter, declared: Any) -> tuple[type, Any]:
    name, default = keyword.name, keyword.default
    label = name.replace("_", " ")
    label = label[0].upper() + label[1:]
    if isinstance(default, bool):
        return bool, parameter(default, label, "", common=True)
    ends = () if declared is None else _checked_range(name, default, declared)
    is_whole = all(isinstance(number, Integral) for number in (default, *ends))
    kind = int if is_whole and keyword.annotation not in (float, "float") else float
    low, high = ends or _WIDEST[kind]
    span = min(low, default), max(high, default)
    field = parameter(kind(default), label, "", range=span, common=True)
    if declared is None:
        field.json_schema_extra["slider"] = _usual_range(default, kind)
    return kind, field


def _checked_range(name: str, default: float, declared: Any) -> Range:
    if not (isinstance(declared, tuple | list) and len(declared) == 2):
        raise InputError(f"Write the range of {name} as {name}=(low, high).")
    low, high = declared
    if not (_is_setting(low) and _is_setting(high) and low <= default <= high and low < high):
        raise InputError(f"The range of {name} must be two numbers around its default, {default}.")
    return low, high


def _usual_range(default: float, kind: type) -> Range:
    """Return the ends of the slider of a parameter that has no declared range."""
    if default == 0:
        return 10 * default, 10 if kind is int else 1
    if default < 0:
        return 10 * default, -10 * default
    if kind is int:
        return 1, 10 * default
    if default < 1:
        return 0, min(10 * default, 1)
    return 0, 10 * default
