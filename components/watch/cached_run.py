"""Steps a run for the player. One pass gives its history and checkpoints; frames come on demand."""

import numpy as np

from ants.watched import WatchedRun

from ..serving.replies import float64s, pack
from ..serving.store import Store
from ..serving.turns import Turn
from .frames import FrameWriter
from .history import MOST_SECONDS, History, Recorder
from .settings import WatchSettings

CHUNK = 30
"""Generations in one reply, and between checkpoints."""


class CachedRun:
    """One run. Everything that it gives is cached, and is rebuilt if the cache has lost it."""

    def __init__(self, store: Store, panel: WatchSettings, seconds: float = MOST_SECONDS) -> None:
        self._seconds = seconds
        self._store, self._panel, self._problem = store, panel, panel.recipe.build()
        self._name = store.key("run", panel.fields())

    def history(self) -> History:
        return self._store.once(f"{self._name}:history", self._run_through)

    def points(self) -> bytes:
        """Every evaluated point in order, as x and y on the map."""
        return self._store.once(f"{self._name}:points", self._all_points)

    def frames(self, chunk: int, *, phases: bool) -> bytes:
        return self._store.once(
            f"{self._name}:{chunk}:{phases}", lambda: self._write_frames(chunk, phases)
        )

    def _start(self) -> WatchedRun:
        panel = self._panel
        return WatchedRun(self._problem, str(panel.solvers[0]), panel.budget, panel.seed)

    def glimpse(self, generation: int, *, phases: bool) -> bytes:
        """The history up to a generation, and that generation's frames: all that an edit must show.

        It is two packs, after the length of the first.
        """
        run, recorder = self._start(), Recorder(self._problem, self._seconds)
        writer = FrameWriter(self._problem, self._panel.solvers[0].solver)
        writer.next_generation()
        with Turn() as turn, np.errstate(all="ignore"):
            recorder.note(run)
            if not generation:
                writer.add(run.opening())
            while not run.done and run.generation < generation:
                turn.share()
                if run.generation + 1 == generation:
                    run.next_frames(writer.add, each_phase=phases)
                else:
                    run.step()
                recorder.note(run)
            history = recorder.history(run).packed()
            return pack({"split": len(history), "whole": run.done}, history + writer.packed())

    def _run_through(self) -> History:
        run, recorder = self._start(), Recorder(self._problem, self._seconds)
        with Turn() as turn, np.errstate(all="ignore"):
            recorder.note(run)
            while not run.done:
                turn.share()
                if run.generation % CHUNK == CHUNK - 1:
                    self._store.set(f"{self._name}:at{run.generation}", run.freeze())
                run.step()
                recorder.note(run)
            return recorder.history(run)

    def _before(self, chunk: int) -> WatchedRun:
        """The run at the generation before the chunk's first, or at its start."""
        key = f"{self._name}:at{chunk * CHUNK - 1}"
        if chunk and (checkpoint := self._store.get(key)) is None:
            if chunk > (last := self.history().generations // CHUNK):
                raise ValueError(f"chunk must be from 0 to {last} for this run, not {chunk}.")
            checkpoint = self._store.once(key, lambda: self._replayed(chunk * CHUNK - 1))
        return WatchedRun.thaw(checkpoint, self._problem) if chunk else self._start()

    def _replayed(self, generation: int) -> bytes:
        run = self._start()
        with Turn() as turn:
            while run.generation < generation:
                turn.share()
                run.step()
        return run.freeze()

    def _write_frames(self, chunk: int, phases: bool) -> bytes:
        run, writer = self._before(chunk), FrameWriter(self._problem, self._panel.solvers[0].solver)
        with Turn() as turn, np.errstate(all="ignore"):
            if not chunk:
                writer.next_generation()
                writer.add(run.opening())
            while not run.done and run.generation < (chunk + 1) * CHUNK - 1:
                turn.share()
                writer.next_generation()
                run.next_frames(writer.add, each_phase=phases)
            return writer.packed()

    def _all_points(self) -> bytes:
        generations, run, places = self.history().generations, self._start(), []
        with Turn() as turn:
            for _ in range(generations + 1):
                points, values = run.evaluated()
                lifted = np.column_stack((points, self._problem.sign * values))
                places.append(lifted[:, :2])
                turn.share()
                run.step()
        return pack({}, float64s(places))
