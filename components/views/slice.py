"""A slice: the contour of two variables, while the others keep the values of the best point."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ants.common.arrays import Floats
from ants.common.errors import InputError

from ..landscape.grids import GridRequest, packed_shades, ranges_of
from ..landscape.sampling import SAMPLES_IN_A_CELL
from ..landscape.slices import sliced
from ..landscape.thumbnails import shaded_thumbnail
from .contour import Contour
from .stored_grids import Grids, Path, StoredGrid

_NUMBERS_IN_A_GRID = 3_000_000
"""A new slice may be drawn every second, so one with more variables has fewer cells."""
_STORED_SLICES = 30
_STORED_SIZE = 96


@dataclass(frozen=True)
class Slice(Contour):
    chosen: tuple[int, ...] = (0, 1)
    name = "slice"
    shows_whole_points = False
    has_slices = True

    @property
    def axes(self) -> list[int]:
        return list(self.chosen)

    @property
    def max_grid_size(self) -> int:
        return math.isqrt(_NUMBERS_IN_A_GRID // (SAMPLES_IN_A_CELL * self.problem.dim))

    def packed_grid(self, request: GridRequest) -> bytes:
        through = self._point_or_centre(request.through)
        note = "" if request.through else "No best point yet: this slice is at the centre."
        request = request._replace(through=tuple(through.tolist()))
        return packed_shades(sliced(self.problem, self.axes, through), request, note)

    def _point_or_centre(self, point: Sequence[float]) -> Floats:
        bounds = self.problem.bounds
        if point and len(point) != len(bounds):
            raise InputError(f"through needs {len(bounds)} numbers, separated by semicolons.")
        inside: Floats = np.clip(point, *bounds.T) if point else bounds.mean(axis=1)
        return inside

    def whole_grids(self, size: int) -> Iterator[StoredGrid]:
        yield StoredGrid(GridRequest(ranges_of(self.box), min(size, _STORED_SIZE)))

    def grids_along(self, path: Path, grids: Grids, scale: str) -> Iterator[StoredGrid]:
        """Yield slices through some of the best points, with the first and the last among them."""
        size = min(grids.size, _STORED_SIZE)
        count = len(path.best_points)
        rows = np.unique(np.linspace(0, count - 1, min(count, _STORED_SLICES)).round().astype(int))
        for found_at, *point in path.best_points[rows].tolist():
            request = GridRequest(ranges_of(self.box), size, scale, through=tuple(point))
            yield StoredGrid(request, since=int(found_at))

    def thumbnail(self, side: int) -> bytes:
        """Show the slice through the optimum, if that is known."""
        through = self._point_or_centre(self.problem.optimum_at[:1].ravel().tolist())
        return shaded_thumbnail(sliced(self.problem, self.axes, through), side)
