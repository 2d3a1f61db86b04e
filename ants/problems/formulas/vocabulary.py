"""All that a formula can name, and the error that points into one."""

import math
from collections.abc import Callable
from functools import reduce
from typing import Any, NamedTuple

import numpy as np

from ...common.errors import InputError

MAX_STEPS = 500
TOO_LONG = f"A formula may have {MAX_STEPS} numbers, names and operations at most."


class FormulaError(InputError):
    """A formula cannot be read. The message gives the cause, and marks the place in the text."""

    def __init__(self, cause: str, text: str = "", at: int = 0) -> None:
        start = max(at - 24, 0)
        excerpt = "".join(c if c.isprintable() else " " for c in text[start : at + 12])
        place = f" See character {at + 1}:\n{excerpt}\n{' ' * (at - start)}^" if text else ""
        super().__init__(cause + place)


class MissingVariableError(FormulaError):
    """A constraint names a variable that the box does not have."""

    needs = 0
    """The number of variables that the box would need."""


class MisreadError(Exception):
    """A piece of a formula cannot be read. The arguments are the cause and that `Piece`."""


class Function(NamedTuple):
    apply: Callable[..., Any]
    tex: str
    """How it is typeset. `#` stands for its arguments."""
    arguments: int = 1
    """0 means any number."""


def _named(name: str, apply: Callable[..., Any], arguments: int = 1) -> tuple[str, Function]:
    # MathJax would put a space before the digit in a name such as arctan2.
    upright = rf"\operatorname{{{name}}}" if name.isalpha() else rf"\mathrm{{{name}}}"
    return name, Function(apply, rf"{upright}\left(#\right)", arguments)


def _root(value: Any, degree: Any) -> Any:
    """Return a root of a value. An odd root of a negative number is real."""
    power = np.divide(1, degree)
    odd = np.sign(value) * np.power(np.abs(value), power)
    return np.where(np.mod(degree, 2) == 1, odd, np.power(value, power))


def _rounded(value: Any, digits: Any) -> Any:
    scale = np.power(10.0, digits)
    return np.round(value * scale) / scale


def _truth(test: Callable[..., Any]) -> Callable[..., Any]:
    """Return a test that gives 1.0 for true and 0.0 for false."""
    return lambda *sides: test(*sides) * 1.0


FUNCTIONS = dict(
    [
        *(
            _named(name, getattr(np, name))
            for name in ("sin", "cos", "tan", "sinh", "cosh", "tanh")
        ),
        *(
            _named(name, getattr(np, name))
            for name in ("arcsin", "arccos", "arctan", "exp", "sign")
        ),
        *(
            _named(name, getattr(np, name))
            for name in ("arcsinh", "arccosh", "arctanh", "log1p", "expm1", "trunc")
        ),
        _named("sec", lambda angle: 1 / np.cos(angle)),
        _named("csc", lambda angle: 1 / np.sin(angle)),
        _named("cot", lambda angle: 1 / np.tan(angle)),
        _named("fmod", np.fmod, 2),
        _named("ln", np.log),
        _named("round", np.round),
        _named("arctan2", np.arctan2, 2),
        _named("hypot", np.hypot, 2),
        _named("mod", np.mod, 2),
        _named("pow", np.power, 2),
        _named("min", lambda *terms: reduce(np.minimum, terms), 0),
        _named("max", lambda *terms: reduce(np.maximum, terms), 0),
        _named("where", np.where, 3),
        _named("rounded", _rounded, 2),
        _named("logbase", lambda value, base: np.log(value) / np.log(base), 2),
        _named("nthroot", _root, 2),
    ],
    log10=Function(np.log10, r"\log_{10}\left(#\right)"),
    log2=Function(np.log2, r"\log_{2}\left(#\right)"),
    sqrt=Function(np.sqrt, r"\sqrt{#}"),
    cbrt=Function(np.cbrt, r"\sqrt[3]{#}"),
    square=Function(np.square, r"\left(#\right)^2"),
    abs=Function(np.abs, r"\left|#\right|"),
    floor=Function(np.floor, r"\left\lfloor #\right\rfloor "),
    ceil=Function(np.ceil, r"\left\lceil #\right\rceil "),
)
SYNONYMS = {
    "log": "ln",
    "asin": "arcsin",
    "acos": "arccos",
    "atan": "arctan",
    "atan2": "arctan2",
    "power": "pow",
    "fabs": "abs",
    "absolute": "abs",
    "sgn": "sign",
    "minimum": "min",
    "maximum": "max",
    "ceiling": "ceil",
    "asinh": "arcsinh",
    "acosh": "arccosh",
    "atanh": "arctanh",
    "rem": "fmod",
    "lg": "log10",
    "pmin": "min",
    "pmax": "max",
    "ifelse": "where",
    "length": "len",
    "numel": "len",
    "fsum": "sum",
    "product": "prod",
    "average": "mean",
}
OF_LISTS = dict.fromkeys(("sum", "prod", "mean", "range", "arange"), 0)
OF_LISTS |= {"cumsum": 1, "norm": 1, "len": 1, "dot": 2}
"""The functions that take or give a list, each with its number of arguments (0 for any)."""
COMPARISONS = {
    "<": (np.less, r"\lt "),
    ">": (np.greater, r"\gt "),
    "<=": (np.less_equal, r"\le "),
    ">=": (np.greater_equal, r"\ge "),
    "==": (np.equal, "="),
    "!=": (np.not_equal, r"\ne "),
}
CONSTANTS = {"pi": (math.pi, r"\pi "), "e": (math.e, "e")}
OPERATORS: dict[str, Callable[..., Any]] = {
    "+": np.add,
    "-": np.subtract,
    "*": np.multiply,
    "/": np.divide,
    "negate": np.negative,
    "and": _truth(np.logical_and),
    "or": _truth(np.logical_or),
    "not": _truth(np.logical_not),
    **{sign: _truth(test) for sign, (test, _) in COMPARISONS.items()},
    **{name: function.apply for name, function in FUNCTIONS.items()},
}
