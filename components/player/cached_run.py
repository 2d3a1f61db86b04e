"""Gives one panel's run as chunks. Whatever the cache has lost is computed again."""

import math
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial
from typing import Literal, NamedTuple, get_args

import numpy as np

from ants.common.arrays import Floats
from ants.common.errors import InputError
from ants.watching.chunks import CHUNK_EVALUATIONS, CHUNK_GENERATIONS, Chunk, ChunkedRun
from ants.watching.history import History, joined

from ..serving.replies import gzipped
from ..serving.store import Store
from ..views.view import View
from .packs import ChunkWriter
from .settings import WatchSettings

Detail = Literal["history", "frames", "phases"]
"""A chunk has only its history, or also a frame for each generation, or one for each phase."""
DETAILS: tuple[Detail, ...] = get_args(Detail)
_MAX_CHUNK_WEIGHT = 15_000
"""A long formula has short chunks. A chunk costs about this many benchmark points at most."""
_MAX_CHUNK_COORDINATES = 15_000
"""A run with many variables has short chunks too, because its frames are large."""
_STEPPING = threading.Lock()
_MAX_WAIT_SECONDS = 2


class Place(NamedTuple):
    """A run has come to a place when it has reached both of these numbers."""

    generation: int
    evaluations: int


START = Place(0, 0)


@dataclass(frozen=True)
class CachedChunk(Chunk):
    index: int
    detail: Detail
    seconds: float
    """The processor time that the run has taken by the end of this chunk."""
    pack: bytes
    """If it has frames, this is their pack. It is gzipped so that many fit in the cache."""
    foci: Floats
    """The focus of each frame, as a window of the view."""
    best_points: Floats
    """As `Recorder.best_points` returns them."""


class CachedRun:
    def __init__(self, store: Store, panel: WatchSettings) -> None:
        self._store = store
        self._key = store.key("run", panel.run_fields())
        self._axes = panel.axes
        self._view = panel.view
        self._run = ChunkedRun(
            panel.problem_spec.build().free_part(),
            panel.solvers[0],
            panel.budget,
            panel.seed,
            min(
                CHUNK_EVALUATIONS,
                _MAX_CHUNK_WEIGHT / panel.problem_spec.weight,
                _MAX_CHUNK_COORDINATES / self._view.problem.dim,
            ),
        )

    def chunks(
        self, first: int = 0, detail: Detail = "history", place: Place = START
    ) -> Iterator[CachedChunk]:
        """Yield the chunks from `first` to the end of the run. Each is computed when it is needed.

        If the cache lacks the checkpoint before `first`, the chunks that lead there are yielded
        too, with only their history. So a caller can stop after any chunk, and no work is lost.
        Chunks that are likely to end before `place` also have only their history.
        """
        chunk: CachedChunk | None = self._cached(first, detail)
        if chunk:
            yield chunk
        else:
            chunk = self._latest_before(first)
        while not (chunk and chunk.history.done):
            index = chunk.index + 1 if chunk else 0
            wanted = detail if index >= first and self._is_near(chunk, place) else "history"
            chunk = self._cached(index, wanted) or self._compute(chunk, wanted)
            yield chunk
        if chunk.index < first:
            raise InputError(f"The chunks of this run are 0 to {chunk.index}, so none is {first}.")

    def history(self) -> History:
        """Return the whole history."""
        return joined([chunk.history for chunk in self.chunks()])

    def _is_near(self, before: CachedChunk | None, place: Place) -> bool:
        """Return whether the chunk after this one is likely to reach a place."""
        size = self._run.solver.parameters.generation_size()
        generations = min(CHUNK_GENERATIONS, math.ceil(self._run.chunk_evaluations / size))
        last, spent = (before.history.last, before.history.spent) if before else (-1, 0)
        evaluations = min(place.evaluations, self._run.budget)
        return last + generations >= place.generation and spent + generations * size >= evaluations

    def _chunk_key(self, index: int, detail: Detail, axes: tuple[int, ...] = ()) -> str:
        """Return a chunk's key. Frames differ in each slice, but a history does not."""
        view = f" of {axes}" if axes and detail != "history" else ""
        return f"{self._key}:{detail} {index}{view}"

    def _cached(self, index: int, detail: Detail) -> CachedChunk | None:
        """Return a chunk if the cache has it. For its history, any detail will do."""
        keys = [self._chunk_key(index, detail, self._axes)]
        if detail == "history":
            keys = [self._chunk_key(index, kept) for kept in DETAILS]
        found = map(self._store.get, keys)
        return next(filter(None, found), None)

    def _latest_before(self, index: int) -> CachedChunk | None:
        found = (self._cached(earlier, "history") for earlier in reversed(range(index)))
        return next(filter(None, found), None)

    def _compute(self, before: CachedChunk | None, detail: Detail) -> CachedChunk:
        """Compute the chunk that follows another one, or the first chunk."""
        index = before.index + 1 if before else 0
        compute = partial(_next_chunk, self._run, self._view, before, detail)
        chunk = self._store.once(self._chunk_key(index, detail, self._axes), compute, self._run)
        if chunk.pack and self._axes:  # The other views lack this key, but need the checkpoint.
            history = replace(chunk, detail="history", pack=b"")
            self._store.set(self._chunk_key(index, "history"), history)
        return chunk


def _next_chunk(
    run: ChunkedRun, view: View, before: CachedChunk | None, detail: Detail
) -> CachedChunk:
    with _one_at_a_time():
        began = time.thread_time()
        writer = None
        if detail != "history":
            solver = run.solver.solver_for(run.problem)
            writer = ChunkWriter(view, solver, phases=detail == "phases")
        chunk = run.next_chunk(before.checkpoint if before else None, writer)
        pack = gzipped(writer.packed(chunk.history)) if writer else b""
    return CachedChunk(
        chunk.history,
        chunk.checkpoint,
        index=before.index + 1 if before else 0,
        detail=detail,
        seconds=(before.seconds if before else 0) + time.thread_time() - began,
        pack=pack,
        foci=writer.foci if writer else np.empty(0),
        best_points=writer.best_points if writer else np.empty(0),
    )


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
