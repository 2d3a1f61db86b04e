"""A formula that has been read: arithmetic steps for a stack, and no code."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ...common.arrays import Floats
from .vocabulary import OPERATORS

Step = tuple[str, float]
"""A step is ("number", value), ("variable", index), or an operator and its number of operands."""


@dataclass(frozen=True)
class Program:
    """A formula as steps in postfix order. Calling it returns the values of (n, d) points."""

    steps: tuple[Step, ...]
    tex: str
    dim: int
    """The fewest variables that it needs."""
    last_variable_at: int
    goal: str = ""
    """Either min or max, if its first word says so."""
    warning: str = ""
    """How it was read, if it could also mean something else."""

    def __call__(self, points: Floats) -> Floats:
        stack: list[Any] = []
        for action, detail in self.steps:
            if action == "number":
                stack.append(detail)
            elif action == "variable":
                stack.append(points[:, int(detail)])
            else:
                first = len(stack) - int(detail)
                stack[first:] = [OPERATORS[action](*stack[first:])]
        values: Floats = np.zeros(len(points)) + np.asarray(stack[0], dtype=float)
        return values
