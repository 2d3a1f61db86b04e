"""The one rule that says which of two runs is better, and when they tie.

The player applies the same rule, in `assets/player/data/others.js`. It gets both numbers from here.
"""

from decimal import ROUND_HALF_UP, Context

import numpy as np

from ..common.arrays import Floats

SOLVED = 1e-8
"""The default target. All runs whose error is at most the target tie."""
DIGITS = 12
"""Numbers that agree in this many significant digits tie, because the rest is rounding error."""

_ROUNDING = Context(prec=DIGITS, rounding=ROUND_HALF_UP)  # JavaScript also rounds a half up.


def significant(numbers: Floats) -> Floats:
    """Return the numbers without the digits that do not count."""
    decimals = map(_ROUNDING.create_decimal_from_float, numbers.tolist())
    return np.array([float(decimal) for decimal in decimals])


def error_scores(errors: Floats, target: float) -> Floats:
    """Return a score for each error. A lower score is better, and equal scores tie."""
    return np.maximum(significant(errors), target)


def value_scores(values: Floats, sign: float) -> Floats:
    """Return a score for each value, for a function whose optimum is unknown or wrong."""
    return significant(sign * values)
