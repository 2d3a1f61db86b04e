"""Writes the landscape in a window as a pack for the player."""

from typing import Any, NamedTuple

import numpy as np

from ants import Problem
from ants.common.arrays import Floats
from ants.problems.box import Ranges

from ..serving.replies import float64s, pack
from .region import region_of
from .sampling import outline, shade_grid
from .shading import Shading

HOLE = 2**16 - 1
"""This marks an undefined cell. In a pack a shade is 16 bits, from 0 to one less than this."""
COLUMNS_FOR_A_CELL = 3
_STEPS = 1024
"""Finer steps could not be seen, and would not compress."""
_MAX_REGION_CELLS = 160
"""The boundary is interpolated, so it needs fewer cells than the shades do."""


class GridRequest(NamedTuple):
    window: Ranges
    size: int
    scale: str = "auto"
    is_slow: bool = False
    """This adds a note on why the size is smaller than the one that the page asked for."""
    through: tuple[float, ...] = ()
    """The point that a slice passes through."""


def ranges_of(window: Floats) -> Ranges:
    return tuple((low, high) for low, high in window.tolist())


def packed_shades(problem: Problem, request: GridRequest, note: str = "") -> bytes:
    """Return the shades of a problem with two variables, row by row. The map shows the note."""
    shades, shading = shade_grid(problem, np.array(request.window), request.size, request.scale)
    codes = np.nan_to_num(np.round(shades.clip(0, 1) * _STEPS) * (HOLE - 1) // _STEPS, nan=HOLE)
    cells = min(request.size, _MAX_REGION_CELLS)
    return _packed(problem, request, shading, cells, codes.astype("<u2").tobytes(), note)


def packed_curve(problem: Problem, request: GridRequest) -> bytes:
    """Return some places of a problem with one variable, and then their values."""
    if request.scale == "auto":
        request = request._replace(scale="linear")
    cells = COLUMNS_FOR_A_CELL * request.size
    places, values, shading = outline(problem, np.array(request.window), cells, request.scale)
    return _packed(problem, request, shading, cells, float64s([places, values]))


def _note_on(shading: Shading | None, request: GridRequest) -> str:
    if not shading:
        return "No defined value was found here."
    if shading.is_flat:
        return "The function looks flat here."
    return "This function is slow, so its map has less detail." if request.is_slow else ""


def _packed(
    problem: Problem,
    request: GridRequest,
    shading: Shading | None,
    cells: int,
    body: bytes,
    note: str = "",
) -> bytes:
    """Add the header. The excesses of any constraints, on `cells` cells, come before the body."""
    window = np.array(request.window)
    header: dict[str, Any] = {
        "window": window.ravel().tolist(),
        "size": request.size,
        "scale": request.scale,
        "note": note or _note_on(shading, request),
        "through": request.through,
        "stops": (problem.sign * shading.stops).tolist() if shading else [],
        "cut": shading.cut if shading else (False, False),
    }
    if problem.constraints:
        region = region_of(problem, window, cells)
        header["region"] = {
            "names": region.names,
            "columns": cells,
            "rows": region.excesses.shape[1] - 1,
            "speck": region.speck,
        }
        body = float64s([region.excesses]) + body
    return pack(header, body)
