"""Chooses how many digits it takes to tell results apart."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np

from ..common.formatting import rounded
from . import ties


class Precision:
    """Writes numbers that are read side by side, so that those that differ look different.

    Within each of the `columns`, numbers that do not tie get different texts. A number that is far
    from all the others keeps the `least` digits.
    """

    def __init__(self, *columns: Iterable[float], least: int = 3) -> None:
        distinct = [_distinct(column) for column in columns]
        self._least = least
        self._crowded = _crowded(set().union(*distinct), least)
        self.digits = least
        while self.digits < ties.DIGITS and any(map(self._confuses, distinct)):
            self.digits += 1

    def _confuses(self, numbers: set[float]) -> bool:
        return len({rounded(number, self.digits) for number in numbers}) < len(numbers)

    def text(self, number: float) -> str:
        number = float(ties.significant(np.array([number], dtype=float))[0])
        if self.digits > self._least and number in self._crowded:
            return rounded(number, self.digits, keep_zeros=True)
        return rounded(number, self._least)


def _distinct(numbers: Iterable[float]) -> set[float]:
    finite = np.array([number for number in numbers if math.isfinite(number)], dtype=float)
    return set(ties.significant(finite).tolist())


def _crowded(numbers: set[float], digits: int) -> set[float]:
    """Return the numbers that are within about two units of their last digit from another one."""
    ordered = sorted(numbers)
    crowded = set()
    for low, high in pairwise(ordered):
        if math.isclose(low, high, rel_tol=2 * 10 ** (1 - digits)):
            crowded |= {low, high}
    return crowded


def told_apart(numbers: Sequence[float], least: int = 3) -> list[str]:
    """Return a text for each number, with as many digits as it takes to tell them apart."""
    precision = Precision(numbers, least=least)
    return [precision.text(number) for number in numbers]
