"""The geometry that the life cycle needs: distances, random points in a ball, and reflection."""

import numpy as np

from ...common.arrays import Floats


def distances(points: Floats, others: Floats) -> Floats:
    """Return the Euclidean distances, with a row for each point and a column for each other one."""
    differences = points[:, None] - others
    squares = np.einsum("ijk,ijk->ij", differences, differences)
    lengths: Floats = np.sqrt(squares)
    return lengths


def uniform_in_balls(centres: Floats, radii: Floats, rng: np.random.Generator) -> Floats:
    """Return one point from each ball, drawn uniformly from its volume."""
    count, dim = centres.shape
    directions = rng.standard_normal((count, dim))
    lengths = radii * rng.random(count) ** (1 / dim)
    scales = lengths / np.linalg.norm(directions, axis=1)
    points: Floats = centres + directions * scales[:, None]
    return points


def reflected(points: Floats, low: Floats, high: Floats) -> Floats:
    """Reflect the points that are outside the box at its walls, until they are inside."""
    width = high - low
    mirrored = high - np.abs((points - low) % (2 * width) - width)
    inside = (low <= points) & (points <= high)
    return np.where(inside, points, mirrored.clip(low, high))
