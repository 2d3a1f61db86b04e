"""The one rule that says which of two runs is better, and when they tie.

The player must apply it to every frame, so it has a copy in `assets/player/data/others.js`. That
gets its numbers from here, and both are tested with the cases in `tests/shared_rules.json`.
"""

import numpy as np

from ..common.arrays import Floats
from ..common.formatting import to_digits

SOLVED = 1e-8
"""The default target. All runs whose error is at most the target tie."""
DIGITS = 12
"""Numbers that agree in this many significant digits tie, because the rest is rounding error."""


def significant(numbers: Floats) -> Floats:
    """Return the numbers without the digits that do not count."""
    return np.array([to_digits(number, DIGITS) for number in numbers.tolist()])


def error_scores(errors: Floats, target: float) -> Floats:
    """Return a score for each error. A lower score is better, and equal scores tie."""
    return np.maximum(significant(errors), target)


def value_scores(values: Floats, sign: float) -> Floats:
    """Return a score for each value, for a function whose optimum is unknown or wrong."""
    return significant(sign * values)
