"""Numbers as the sentences of Explain give them."""

from collections.abc import Callable
from typing import Any

from ..common.arrays import Floats
from ..common.formatting import rounded
from .solver import Solver


def percent(share: float) -> str:
    return f"{rounded(100 * share)}%"


def rounded_apart(
    one: float, other: float, digits: int = 3, written: Callable[[float, int], str] = rounded
) -> tuple[str, str]:
    """Round two numbers, but keep enough digits to show that they differ, if they do."""
    while one != other and digits < 17 and written(one, digits) == written(other, digits):
        digits += 1
    return written(one, digits), written(other, digits)


def shown_apart(solver: Solver[Any], one: float, other: float) -> tuple[str, str]:
    """Return two values as `Solver.shown` does, with more digits if they would look equal."""
    return rounded_apart(one, other, 4, solver.evaluate.shown)


def changed_variable(before: Floats, after: Floats) -> str:
    """Return the words for the one variable that a step changes. Among many, give its number."""
    (changed,) = (before != after).nonzero()
    return f"variable {changed[0] + 1}" if len(before) > 2 and len(changed) else "one variable"


def comparison(value: float, other: float) -> str:
    """Return the words that say how a value compares with another. Lower values are better."""
    if value == other:
        return "equal to"
    return "better than" if value < other else "worse than"
