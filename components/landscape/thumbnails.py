"""Draws small pictures of landscapes. They have one hue, so they suit both themes."""

import base64

import numpy as np
from numpy.typing import NDArray

from ants import Problem
from ants.common.arrays import Floats

from .region import boundary_of, region_of
from .sampling import outline, shade_grid

THUMBNAIL_SIDE = 112
_HUE = (58, 106, 150)
_FORBIDDEN_HUE = np.array((205, 85, 95))
_FORBIDDEN_OPACITY = 0.35
_BOUNDARY_COLOUR = (190, 40, 70, 255)


def shaded_thumbnail(problem: Problem, side: int) -> bytes:
    """Return a PNG file of a problem with two variables."""
    return _png(problem, 1 - shade_grid(problem, problem.bounds, side)[0])


def curve_thumbnail(problem: Problem, side: int) -> bytes:
    """Return a PNG file of a problem with one variable."""
    return _png(problem, _silhouette(problem, side))


def dotted_thumbnail(problem: Problem, shares: Floats, side: int) -> bytes:
    """Return a PNG file with a dot at each place. Places are shares of the width and the height."""
    across, up = (np.subtract.outer(np.arange(side) + 0.5, side * axis) for axis in shares.T)
    nearest = np.hypot(across[None], up[:, None]).min(axis=2)
    radius = side * np.clip(0.2 / np.sqrt(len(shares)), 0.014, 0.035)
    return _png(problem, (radius + 0.5 - nearest).clip(0.07, 1))


def _png(problem: Problem, opacities: Floats) -> bytes:
    from plotly.utils import image_array_to_data_uri

    pixels = np.empty((*opacities.shape, 4), dtype=np.uint8)
    pixels[..., :3] = _HUE
    pixels[..., 3] = 235 * np.nan_to_num(opacities).clip(0, 1)
    if problem.constraints:
        _mark_forbidden(pixels, problem)
    address = image_array_to_data_uri(pixels[::-1], backend="pypng")
    return base64.b64decode(address.partition(",")[2])


def _mark_forbidden(pixels: NDArray[np.uint8], problem: Problem) -> None:
    """Tint the forbidden region of a thumbnail, and draw its boundary two pixels wide."""
    region = region_of(problem, problem.bounds, len(pixels) - 1)
    masks = region.excesses.max(axis=0, initial=0) > 0, boundary_of(region)
    # The region under a curve has equal rows, which are repeated to fill the picture.
    forbidden, boundary = (np.resize(mask, pixels.shape[:2]) for mask in masks)
    # The tint lies over the landscape, which is itself partly transparent.
    beneath = pixels[forbidden, 3:] / 255 * (1 - _FORBIDDEN_OPACITY)
    opacity = beneath + _FORBIDDEN_OPACITY
    colour = (beneath * _HUE + _FORBIDDEN_OPACITY * _FORBIDDEN_HUE) / opacity
    pixels[forbidden] = np.hstack((colour, 255 * opacity))
    boundary[1:] |= boundary[:-1]
    boundary[:, 1:] |= boundary[:, :-1]
    pixels[boundary] = _BOUNDARY_COLOUR


def _silhouette(problem: Problem, side: int) -> Floats:
    """Return opacities that fill the area under a 1-D curve."""
    _, values, shading = outline(problem, problem.bounds, side)
    if not shading:
        return np.zeros((side, side))
    shades = shading(problem.sign * values).reshape(-1, 2).T
    heights = 0.1 + 0.8 * (1 - shades if problem.maximize else shades)
    below = np.linspace(0, 1, side)[:, None] < heights[:, None]
    depth: Floats = 0.08 + 0.62 * below.mean(axis=0)
    return depth
