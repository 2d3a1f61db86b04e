"""Chooses the grids of a landscape that a replay file holds, because it cannot ask for more."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ants.common.arrays import Floats

from ..landscape.grids import GridRequest

WHOLE_GRID = 256
CLOSER_GRID = 80


@dataclass(frozen=True)
class Grids:
    """Says how finely the landscape is stored.

    `size` is for the grid over the whole box. With `closer`, grids of smaller windows are added for
    Follow.
    """

    size: int = WHOLE_GRID
    closer: bool = True


class Path(NamedTuple):
    """Where a whole run has been."""

    foci: Floats
    """The focus of each frame, as a window."""
    best_points: Floats
    """A row for each new best point: the number of its evaluation, and then its coordinates."""


class StoredGrid(NamedTuple):
    request: GridRequest
    since: int = 0
    """If this is not 0, the grid belongs to one run, and is shown from this evaluation on."""


def closer_windows(box: Floats, foci: Floats) -> Iterator[Floats]:
    """Yield the windows of new grids for a camera that follows some frames.

    A new grid is needed whenever the focus has halved, or has left the last window.
    """
    window = box
    low, high = box.T
    shares = np.maximum((np.diff(foci)[..., 0] / (high - low)).max(axis=1), 1e-12)
    centres = foci.mean(axis=2)
    while True:
        inside = ((window[:, 0] <= centres) & (centres <= window[:, 1])).all(axis=1)
        is_sharp = 5 * shares > (np.diff(window)[:, 0] / (high - low)).max()
        (lacking,) = np.nonzero((shares <= 0.2) & ~(inside & is_sharp))
        if not len(lacking):
            return
        frame = lacking[0]
        reach = 1.25 * shares[frame] * (high - low)
        window = np.column_stack((centres[frame] - reach, centres[frame] + reach))
        window = window.clip(low[:, None], high[:, None])
        yield window
        shares, centres = shares[frame + 1 :], centres[frame + 1 :]
