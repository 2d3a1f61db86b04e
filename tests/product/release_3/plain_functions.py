"""A plugin with plain functions as solvers, and with problems that have SciPy's constraints."""

import random

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, NonlinearConstraint

from ants import Problem
from ants.kit import solver


@solver(step=(0.001, 2))
def walker(f, bounds, rng, step=0.3):
    """Tries one point at a time, and may leave the box."""
    x = rng.uniform(*bounds.T)
    best = f(x)
    while True:
        y = x + step * rng.normal(size=len(x))
        value = f(y)
        if value < best:
            x, best = y, value


@solver
def flock(f, bounds, rng, birds=12, pull=0.5, keeps_best=True):
    """Tries many points at a time, with a parameter of each type."""
    places = rng.uniform(*bounds.T, size=(birds, len(bounds)))
    while True:
        best = places[f(places).argmin()]
        places = places + pull * (best - places) + 0.2 * rng.normal(size=places.shape)
        if keeps_best:
            places[0] = best


@solver
def PSO(f, bounds, rng, tries=450):
    """Has a built-in solver's name, uses the global generators and lists, and returns early."""
    for _ in range(tries):
        f([random.uniform(low, high) + 0.01 * np.random.randn() for low, high in bounds])


def slope(points):
    return points[:, 0] + 2 * points[:, 1]


def radius_squared(point):
    return point @ point


def height_above(point, floor):
    return point[1] - floor


def distance_from_parabola(point):
    return point[1] - point[0] ** 2


BOX = [(-2, 2), (-2, 2)]
pond = Problem(
    slope,
    BOX,
    constraints=[
        NonlinearConstraint(radius_squared, 0.25, 3),
        LinearConstraint([[1, -1]], -1.5, 1.5),
        Bounds([-1.2, -2], [2, 2]),
        {"type": "ineq", "fun": height_above, "args": (-1,)},
    ],
)
wire = Problem(slope, BOX, constraints={"type": "eq", "fun": distance_from_parabola})
