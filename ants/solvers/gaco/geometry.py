"""These functions measure GACO's region for its picture and its sentences."""

import numpy as np

from ...common.arrays import Box
from .algorithm import GacoAlgorithm, Quadrant


def quadrant_boxes(colony: GacoAlgorithm, quadrants: list[Quadrant]) -> Box:
    """Return the low corners and the high corners of some quadrants of this stage."""
    low = np.where(quadrants, colony.middle, colony.corner)
    return low, low + colony.sides / 2


def share_of_width(colony: GacoAlgorithm) -> float:
    """Return the width of the region as a fraction of the width of the box."""
    low, high = colony.region
    return float((high[0] - low[0]) / colony.width[0])
