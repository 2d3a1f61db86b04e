"""A file beside a plugin, which the plugin imports."""

import numpy as np


def distance_from_ring(points):
    return np.abs(np.hypot(*points.T) - 2)
