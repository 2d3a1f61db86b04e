"""All that a formula can name, and the error that points into one."""

import math
from collections.abc import Callable
from functools import reduce
from typing import Any, NamedTuple

import numpy as np


class FormulaError(ValueError):
    """The message names the cause, then shows the place under a line of the formula."""

    def __init__(self, cause: str, text: str = "", at: int = 0) -> None:
        start = max(at - 24, 0)
        excerpt = "".join(c if c.isprintable() else " " for c in text[start : at + 12])
        place = f" See character {at + 1}:\n{excerpt}\n{' ' * (at - start)}^" if text else ""
        super().__init__(cause + place)


class Function(NamedTuple):
    apply: Callable[..., Any]
    tex: str
    """How it is typeset. `#` stands for its arguments."""
    arguments: int = 1
    """0 means two or more."""


def _named(name: str, apply: Callable[..., Any], arguments: int = 1) -> tuple[str, Function]:
    return name, Function(apply, rf"\operatorname{{{name}}}\left(#\right)", arguments)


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
        _named("ln", np.log),
        _named("round", np.round),
        _named("arctan2", np.arctan2, 2),
        _named("hypot", np.hypot, 2),
        _named("mod", np.mod, 2),
        _named("pow", np.power, 2),
        _named("min", lambda *terms: reduce(np.minimum, terms), 0),
        _named("max", lambda *terms: reduce(np.maximum, terms), 0),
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
}
CONSTANTS = {"pi": (math.pi, r"\pi "), "e": (math.e, "e")}
OPERATORS: dict[str, Callable[..., Any]] = {
    "+": np.add,
    "-": np.subtract,
    "*": np.multiply,
    "/": np.divide,
    "negate": np.negative,
    **{name: function.apply for name, function in FUNCTIONS.items()},
}
