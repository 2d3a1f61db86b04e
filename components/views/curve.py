"""The view of one variable: the graph of the function, with the points on it."""

import numpy as np

from ants.common.arrays import Floats, Ints

from ..landscape.grids import COLUMNS_FOR_A_CELL, GridRequest, packed_curve
from ..landscape.sampling import SAMPLES_IN_A_COLUMN
from ..landscape.thumbnails import curve_thumbnail
from .view import View, at_each


class Curve(View):
    name = "curve"
    shows_whole_points = True

    def places(self, points: Floats, corners: Ints) -> Floats:
        """Give each point a height. A point sits on the curve, and a box spans the map."""
        heights = np.where(corners < 0, -np.inf, np.inf)
        heights[corners == 0] = at_each(self.problem, self.problem, points[corners == 0])
        return np.column_stack((points, heights))

    def packed_grid(self, request: GridRequest) -> bytes:
        return packed_curve(self.problem, request)

    def points_of_a_grid(self, size: int) -> int:
        return SAMPLES_IN_A_COLUMN * COLUMNS_FOR_A_CELL * size

    def thumbnail(self, side: int) -> bytes:
        return curve_thumbnail(self.problem, side)
