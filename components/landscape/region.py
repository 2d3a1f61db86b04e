"""Samples a problem's constraints on a grid, from which the forbidden region is drawn.

Each limit of each constraint is sampled by itself, as its excess: the amount by which the limit is
passed, which is negative where the limit holds. An excess changes smoothly, so it can be
interpolated. That finds a region between two limits even if it is far thinner than a cell.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ants import Problem
from ants.common.arrays import Floats
from ants.problems.constraints import TOLERANCE, Constraint

from .shading import LARGEST

_SEARCH_ROUNDS = 12
_SEARCH_SIDE = 9
_JUMP_RATIO = 8
"""A step this many times larger than the steps before and after it is taken to be a jump."""

Mask = NDArray[np.bool_]


@dataclass(frozen=True)
class Region:
    names: list[str]
    """This names the constraint of each limit that is passed somewhere in the window."""
    excesses: Floats
    """The shape is (limit, row, column), for the corners of the cells from the bottom row up.

    Far from a limit only the sign is kept, so that the numbers compress well.
    """
    speck: list[float] | None
    """If no corner is feasible, this is a feasible point that a search has found."""


def region_of(problem: Problem, window: Floats, cells: int) -> Region:
    """Sample a (d, 2) window. In 1-D there is one row of cells, whose two edges are the same."""
    corners = _corners(window, cells + 1)
    names, excesses = [], []
    violations = np.zeros(corners.shape[:2])
    for name, values, low, high in _parts(problem, corners):
        values = np.where(_at_a_jump(values, low, high), np.nan, values)
        for excess in _excesses(values, low, high):
            if (excess > 0).any():
                names.append(name)
                excesses.append(_simplified(excess))
                violations += excess.clip(0, LARGEST)
    speck = None
    if violations.min() > 0:
        start = corners.reshape(-1, problem.dim)[violations.argmin()]
        speck = _feasible_point_near(problem, start, window, cells)
    return Region(names, np.reshape(excesses, (len(names), *violations.shape)), speck)


def violated_at(problem: Problem, point: Floats) -> list[str]:
    """Return the names of the constraints that one point violates."""
    return [
        name
        for name, values, low, high in _parts(problem, point.reshape(1, 1, -1))
        if any(excess > 0 for excess in _excesses(values, low, high))
    ]


def boundary_of(region: Region) -> Mask:
    """Return the corners that are nearest to the boundary of the feasible region."""
    marked = np.zeros(region.excesses.shape[1:], dtype=bool)
    for excesses, marks in ((region.excesses, marked), (region.excesses.swapaxes(1, 2), marked.T)):
        for limit, excess in enumerate(excesses):
            rows, columns = np.diff(excess > 0).nonzero()
            before, after = excesses[:, rows, columns], excesses[:, rows, columns + 1]
            share = before[limit] / (before[limit] - after[limit])
            others = np.delete(before + share * (after - before), limit, axis=0)
            holds = (others <= 0).all(axis=0)
            marks[rows[holds], (columns + (share > 0.5))[holds]] = True
    return marked


def _corners(window: Floats, count: int) -> Floats:
    """Return (row, column, d) evenly spaced points, which include the window's edges."""
    axes = [np.linspace(low, high, count) for low, high in window]
    if len(axes) == 1:
        return np.tile(axes[0][:, None], (2, 1, 1))
    return np.stack(np.meshgrid(*axes), axis=-1)


def _parts(problem: Problem, points: Floats) -> list[tuple[str, Floats, float, float]]:
    """Return each part of each constraint: its name, its values, and the range that it allows."""
    parts = []
    solutions = problem.solution_space.solutions(points.reshape(-1, problem.dim))
    for number, constraint in enumerate(problem.constraints, 1):
        with np.errstate(all="ignore"):
            values = constraint.function(solutions).T
        lows, highs = (
            np.broadcast_to(limit, len(values)) for limit in (constraint.low, constraint.high)
        )
        for part, (row, low, high) in enumerate(zip(values, lows, highs, strict=True), 1):
            name = _name(constraint, number, part if len(values) > 1 else None)
            slack = TOLERANCE if low == high else 0
            row = row.reshape(points.shape[:2]).clip(-LARGEST, LARGEST)
            parts.append((name, row, low - slack, high + slack))
    return parts


def _name(constraint: Constraint, number: int, part: int | None) -> str:
    if constraint.text:
        return constraint.text
    return f"part {part} of constraint {number}" if part else f"constraint {number}"


def _excesses(values: Floats, low: float, high: float) -> list[Floats]:
    """Return the excess over each of the two limits. An undefined value passes both infinitely."""
    return [np.where(np.isnan(values), np.inf, excess) for excess in (low - values, values - high)]


def _at_a_jump(values: Floats, low: float, high: float) -> Mask:
    """Return the corners between which the values jump over the whole range, as at a pole.

    Interpolation would draw a feasible line there that does not exist.
    """
    marked = np.zeros(values.shape, dtype=bool)
    for rows, marks in ((values, marked), (values.T, marked.T)):
        sides = np.where(rows > high, 1, np.where(rows < low, -1, 0))
        steps = np.diff(rows)
        around = np.pad(steps, ((0, 0), (1, 1)), mode="reflect")
        support = np.fmax(around[:, :-2] * np.sign(steps), around[:, 2:] * np.sign(steps))
        jumps = (np.abs(np.diff(sides)) == 2) & (_JUMP_RATIO * support < np.abs(steps))
        marks[:, 1:] |= jumps
        marks[:, :-1] |= jumps
    return marked


def _simplified(excess: Floats) -> Floats:
    """Keep the size of an excess only where a neighbouring corner has the other sign.

    An infinite excess is made as large as its neighbours, which puts the boundary between them.
    """
    signs = np.where(excess > 0, 1.0, -1.0)
    sizes = np.abs(excess)
    is_finite = sizes < LARGEST
    largest_nearby = _largest_nearby(np.where(is_finite, sizes, 0))
    sizes = np.where(is_finite, sizes, np.where(largest_nearby > 0, largest_nearby, 1))
    is_near_limit = _largest_nearby(signs) + _largest_nearby(-signs) > 0
    return signs * np.where(is_near_limit, sizes, 1)


def _largest_nearby(grid: Floats) -> Floats:
    """Return the largest number of each corner and its eight neighbours."""
    for _ in range(2):
        padded = np.concatenate((grid[:1], grid, grid[-1:]))
        grid = np.maximum(np.maximum(padded[:-2], padded[2:]), grid).T
    return grid


def _feasible_point_near(
    problem: Problem, start: Floats, window: Floats, cells: int
) -> list[float] | None:
    """Look for a region that lies between the corners, with finer and finer grids."""
    best = start
    reach = 2 * np.diff(window)[:, 0] / cells
    for _ in range(_SEARCH_ROUNDS):
        around = np.column_stack((best - reach, best + reach)).clip(window[:, :1], window[:, 1:])
        points = _corners(around, _SEARCH_SIDE).reshape(-1, problem.dim)
        violations = problem.violation(points)
        best = points[violations.argmin()]
        reach = reach / 3
        if violations.min() == 0:
            return [float(coordinate) for coordinate in best]
    return None
