"""The view of two variables: a contour map, on which each point stands where it is."""

from ..landscape.grids import GridRequest, packed_shades
from ..landscape.sampling import SAMPLES_IN_A_CELL
from ..landscape.thumbnails import shaded_thumbnail
from .view import View


class Contour(View):
    name = "contour"
    shows_whole_points = True

    def packed_grid(self, request: GridRequest) -> bytes:
        return packed_shades(self.problem, request)

    def points_of_a_grid(self, size: int) -> int:
        return SAMPLES_IN_A_CELL * size**2

    def thumbnail(self, side: int) -> bytes:
        return shaded_thumbnail(self.problem, side)
