"""Collects the packs that a replay file holds, because it has no server to ask for them."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from ants.arrays import Floats
from ants.errors import InputError
from ants.history import joined

from ..landscape.grids import GridRequest, ranges_of
from ..landscape.shading import SCALE
from ..serving.replies import gzipped
from ..serving.store import Store
from ..views.cached_grid import gzipped_grid
from .cached_run import CachedRun
from .packs import packed_history
from .plan import run_query
from .settings import WatchSettings

MAX_BYTES = 40 * 2**20
WHOLE_GRID = 256
_CLOSER_GRID = 80
_BASE64_GROWTH = 4 / 3


@dataclass(frozen=True)
class Grids:
    """Says how finely the landscape is stored.

    `size` is for the grid over the whole box. With `closer`, grids of smaller windows are added for
    Follow.
    """

    size: int = WHOLE_GRID
    closer: bool = True


class ReplayPack(NamedTuple):
    name: str
    """The player asks for it by this name."""
    gzipped: bytes
    progress: float
    """The share of the replay that is ready with this pack."""


@dataclass(frozen=True)
class ReplayPacks:
    """Iterating over this computes the packs one by one. They all stay in the cache.

    Phases are included only if Explain is on, because they multiply the size.
    """

    store: Store
    settings: WatchSettings
    runs: Sequence[CachedRun]
    view: dict[str, Any]
    grids: Grids

    def __iter__(self) -> Iterator[ReplayPack]:
        size = 0
        for pack in self._packs():
            size += len(pack.gzipped)
            if size * _BASE64_GROWTH > MAX_BYTES:
                limit = f"{MAX_BYTES // 2**20} MB"
                raise InputError(
                    f"This replay would exceed the limit of {limit}. Lower the budget."
                )
            yield pack

    def _packs(self) -> Iterator[ReplayPack]:
        box = self.settings.view.box
        for scale in SCALE.choices:
            yield self._grid(box, self.grids.size, scale, 0)
        for number, panel in enumerate(self.settings.panels()):
            query = run_query(panel)
            window = box
            histories = []
            for chunk in self.runs[number].chunks(
                0, "phases" if self.view["explain"] else "frames"
            ):
                progress = (number + chunk.history.spent / panel.budget) / len(self.runs)
                yield ReplayPack(f"chunk {chunk.index} {query}", chunk.pack, progress)
                histories.append(chunk.history)
                if self.grids.closer:
                    for closer in _closer_windows(box, window, chunk.foci):
                        window = closer
                        yield self._grid(window, _CLOSER_GRID, self.view["scale"], progress)
            yield ReplayPack(
                f"history {query}", gzipped(packed_history(joined(histories))), progress
            )

    def _grid(self, window: Floats, size: int, scale: str, progress: float) -> ReplayPack:
        name = f"landscape {json.dumps([scale, *window.ravel().tolist()])}"
        request = GridRequest(ranges_of(window), size, scale)
        grid = gzipped_grid(self.store, self.settings.problem_spec, self.settings.view, request)
        return ReplayPack(name, grid, progress)


def _closer_windows(box: Floats, window: Floats, foci: Floats) -> Iterator[Floats]:
    """Yield the windows of new grids for a camera that follows some frames, starting in `window`.

    A new grid is needed whenever the focus has halved, or has left the last window.
    """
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
