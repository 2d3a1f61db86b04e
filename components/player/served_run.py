"""A run on the server. Its time is limited, and a request computes only a small part of it."""

import gzip
import time
from dataclasses import replace

from ants.common.errors import InputError
from ants.watching.history import History, joined

from ..serving.own_workers import MAX_SECONDS
from ..serving.replies import REQUEST_SECONDS, gzipped
from ..serving.store import Store
from .cached_run import CachedChunk, CachedRun, Detail, Place
from .packs import packed_history
from .settings import WatchSettings


class ServedRun(CachedRun):
    """An error in a user's code only ends this run early."""

    def __init__(self, store: Store, panel: WatchSettings) -> None:
        super().__init__(store, panel)
        self._run = replace(self._run, survives_errors=not self._run.built_in)

    def packs(self, first: int, place: Place, detail: Detail) -> bytes:
        """Go from the chunk `first` toward the one that holds a place.

        Return gzipped packs: one with the history of the chunks on the way, and then the last chunk
        in the detail that was asked for. If the time runs out before that, it is left out, and the
        caller asks again from where the history ends. The reply may even hold no pack at all.
        """
        deadline = time.monotonic() + REQUEST_SECONDS
        passed: list[History] = []
        frames = b""
        for chunk in self.chunks(first, detail, place):
            if chunk.index >= first:
                history = chunk.history
                arrived = history.done or (
                    history.last >= place.generation and history.spent >= place.evaluations
                )
                if arrived and detail != "history":
                    is_detailed = chunk.detail == detail
                    frames = (chunk if is_detailed else next(self.chunks(chunk.index, detail))).pack
                    break
                passed.append(history)
                if arrived:
                    break
            is_late = time.monotonic() > deadline and not chunk.history.done
            # If the cache has refused the checkpoint, the next request could not go on from here.
            if is_late and self._cached(chunk.index, "history"):
                break
        if not passed:
            return frames or gzipped(b"")
        return gzipped(packed_history(joined(passed)) + gzip.decompress(frames))

    def _compute(self, before: CachedChunk | None, detail: Detail) -> CachedChunk:
        if before and before.seconds > MAX_SECONDS:
            raise InputError(
                f"This run is past the limit of {MAX_SECONDS} seconds. Lower the budget."
            )
        return super()._compute(before, detail)
