"""The geometry of the life cycle's nests and foraging lines. Equation numbers are its paper's."""

import numpy as np

from ..arrays import Floats, Ints


def distances(points: Floats, others: Floats) -> Floats:
    gaps = points[:, None] - others
    lengths: Floats = np.sqrt(np.einsum("ijk,ijk->ij", gaps, gaps))
    return lengths


def far_apart(places: Floats, first: int, count: int) -> list[int]:
    """After the first, each next place is the one farthest from all those chosen."""
    chosen = [first]
    while len(chosen) < count:
        chosen.append(int(distances(places, places[chosen]).min(axis=1).argmax()))
    return chosen


def reflected(points: Floats, low: Floats, high: Floats) -> Floats:
    """Points outside the box bounce back off its walls, as often as it takes."""
    width = high - low
    bounced = high - np.abs((points - low) % (2 * width) - width)
    inside: Floats = np.where((low <= points) & (points <= high), points, bounced.clip(low, high))
    return inside


def crossover(queen: Floats, male: Floats, alpha: Floats) -> Floats:
    """Eq. 2."""
    return alpha * queen + (1 - alpha) * male


def march(landmarks: Floats, best: Floats, ratio: Floats, line: Ints, depth: Ints) -> Floats:
    """Eq. 5: a leader aims at its landmark, and a follower at the mean of those ahead of it."""
    ranks = (int(depth.max()) + 1, len(landmarks))
    places, pull = np.zeros((*ranks, landmarks.shape[1])), np.zeros((*ranks, 1))
    places[depth, line], pull[depth, line, 0] = (1 - ratio)[:, None] * best, ratio
    aim, ahead = landmarks, np.zeros_like(landmarks)
    for rank, row in enumerate(places):
        row += pull[rank] * aim
        ahead += row
        aim = ahead / (rank + 1)
    return places[depth, line]
