"""A run on the server. Its time is limited, and a request computes only a small part of it."""

import gzip
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext

from ants import plugins
from ants.errors import InputError, place_of
from ants.history import History, joined
from ants.interruption import Interrupted, interrupted_when

from ..serving.replies import REQUEST_SECONDS, gzipped
from ..serving.store import Store
from .cached_run import CachedChunk, CachedRun, Detail, Place
from .packs import packed_history
from .settings import WatchSettings

MAX_SECONDS = 60
"""A whole run may take this much processor time."""
_STEPPING = threading.Lock()
_MAX_WAIT_SECONDS = 2


class ServedRun(CachedRun):
    """An error in a user's code only ends this run early, and an endless loop is stopped."""

    def __init__(self, store: Store, panel: WatchSettings) -> None:
        self._is_built_in = panel.is_built_in()
        super().__init__(store, panel, survives_errors=not self._is_built_in)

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
        seconds_left = MAX_SECONDS - (before.seconds if before else 0)
        if seconds_left < 0:
            raise InputError(
                f"This run is past the limit of {MAX_SECONDS} seconds. Lower the budget."
            )
        limit = nullcontext() if self._is_built_in else _stopped_after(seconds_left)
        with _one_at_a_time(), limit:
            return super()._compute(before, detail)


@contextmanager
def _one_at_a_time() -> Iterator[None]:
    """Let one thread step a solver at a time.

    NumPy releases the interpreter's lock many times in a generation, so threads that step together
    spend most of their time passing it around. The wait is limited, so that a very slow solver
    cannot stop the others.
    """
    locked = _STEPPING.acquire(timeout=_MAX_WAIT_SECONDS)
    try:
        yield
    finally:
        if locked:
            _STEPPING.release()


@contextmanager
def _stopped_after(seconds: float) -> Iterator[None]:
    """Stop a user's code when its time is over, or when its file has been saved again."""
    deadline = time.monotonic() + seconds
    version = plugins.version()
    try:
        with interrupted_when(lambda: time.monotonic() > deadline or plugins.version() != version):
            yield
    except Interrupted as error:
        if plugins.version() != version:
            raise InputError("This run was stopped, because its plugin has changed.") from None
        raise InputError(
            f"This run was stopped after {MAX_SECONDS} seconds, at "
            f"{place_of(error) or 'an unknown line'}. If that is in a loop, check that the "
            "loop ends. Otherwise lower the budget."
        ) from None
