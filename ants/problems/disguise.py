"""Shift and rotation, which take away the advantage of an optimum at the centre or on an axis."""

from dataclasses import dataclass

import numpy as np

from ..common.arrays import Floats
from ..common.errors import InputError
from .problem import Problem, replaced

_MARGIN = 0.1
"""A shifted optimum keeps this share of the box's width from every edge."""


@dataclass(frozen=True, eq=False)
class _Disguised:
    """A function that is shifted, and that is rotated by the matrix `turn` if there is one."""

    original: Problem
    new_optimum: Floats
    turn: Floats | None
    confined: bool

    def __call__(self, points: Floats, rng: np.random.Generator | None = None) -> Floats:
        offsets = points - self.new_optimum
        if self.turn is not None:
            offsets = np.einsum("nj,ij->ni", offsets, self.turn)
        original = self.original
        points = original.optimum_at[0] + offsets
        if not self.confined:
            return original.values(points, rng)
        # Past its own box such a function could beat its optimum, so there it only gets worse.
        low, high = original.bounds.T
        inside = points.clip(low, high)
        width = np.where(high > low, high - low, 1)
        overshoot: Floats = (np.abs(points - inside) / width).sum(axis=1)
        slope = original.sign * (1 + abs(original.optimum or 0))
        return original.values(inside, rng) + slope * overshoot


def disguised(problem: Problem, shift: int | None, rotate: int | None, confined: bool) -> Problem:
    """Move the optimum to a place drawn from `shift`, and turn the landscape by `rotate`."""
    if shift is None and rotate is None:
        return problem
    if problem.constraints:
        raise InputError(
            "A function with constraints cannot be shifted or rotated, "
            "because its constraints would stay where they are."
        )
    if problem.integrality:
        raise InputError(
            "A function of whole numbers cannot be shifted or rotated, "
            "because it would then be given other numbers."
        )
    if not len(problem.optimum_at):
        raise InputError(
            f"{problem.name} has no known optimum in this box, so it cannot be shifted or rotated."
        )
    low, high = problem.bounds.T
    target = problem.optimum_at[0]
    if shift is not None:
        shares = np.random.default_rng([shift, 1]).uniform(_MARGIN, 1 - _MARGIN, problem.dim)
        target = low + shares * (high - low)
    offsets = problem.optimum_at - problem.optimum_at[0]
    rotation = None
    if rotate is not None:
        rotation = _rotation(problem.dim, np.random.default_rng([rotate, 2]))
        offsets = offsets @ rotation
    places = target + offsets
    name = problem.name
    if shift is not None:
        name += f" shift={shift}"
    if rotate is not None:
        name += f" rotate={rotate}"
    return replaced(
        problem,
        name=name,
        function=_Disguised(problem, target, rotation, confined),
        optimum_at=places[((low <= places) & (places <= high)).all(axis=1)],
    )


def _rotation(dim: int, rng: np.random.Generator) -> Floats:
    """Return the matrix of a uniformly random rotation."""
    q, r = np.linalg.qr(rng.standard_normal((dim, dim)))
    rotation: Floats = q * np.sign(np.diag(r))
    rotation[:, 0] *= np.sign(np.linalg.det(rotation))
    return rotation
