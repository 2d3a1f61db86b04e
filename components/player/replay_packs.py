"""Collects the packs that a replay file holds, because it has no server to ask for them."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from ants.common.errors import InputError
from ants.watching.history import joined

from ..serving.replies import gzipped
from ..serving.store import Store
from ..views.cached_grid import gzipped_grid
from ..views.stored_grids import Grids, Path, StoredGrid
from .cached_run import CachedRun, Detail
from .packs import packed_history
from .plan import run_query
from .settings import WatchSettings

MAX_BYTES = 40 * 2**20
_BASE64_GROWTH = 4 / 3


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
    shown: dict[str, Any]
    """The fields of the link that belong to the player."""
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
        view = self.settings.view
        for grid in view.whole_grids(self.grids.size):
            yield self._grid(grid, "", 0)
        detail: Detail = "phases" if self.shown["explain"] else "frames"
        for number, panel in enumerate(self.settings.panels()):
            query = run_query(panel)
            histories, foci, best_points = [], [], []
            for chunk in self.runs[number].chunks(0, detail):
                progress = (number + chunk.history.spent / panel.budget) / len(self.runs)
                yield ReplayPack(f"chunk {chunk.index} {query}", chunk.pack, progress)
                histories.append(chunk.history)
                foci.append(chunk.foci)
                best_points.append(chunk.best_points)
            history = gzipped(packed_history(joined(histories)))
            yield ReplayPack(f"history {query}", history, progress)
            path = Path(np.concatenate(foci), np.unique(np.concatenate(best_points), axis=0))
            for grid in view.grids_along(path, self.grids, self.shown["scale"]):
                yield self._grid(grid, query, progress)

    def _grid(self, grid: StoredGrid, query: str, progress: float) -> ReplayPack:
        request, since = grid
        name = {"scale": request.scale, "edges": np.ravel(request.window).tolist()}
        name |= {"since": since, "query": query if since else ""}
        pack = gzipped_grid(self.store, self.settings.problem_spec, self.settings.view, request)
        return ReplayPack(f"landscape {json.dumps(name)}", pack, progress)
