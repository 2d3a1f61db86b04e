"""Hands the runs that the cache lacks to worker processes, for as long as some page asks for them.

All state that matters is in the cache, so any server process can answer any poll.
"""

import threading
import time
from collections.abc import Sequence
from dataclasses import dataclass
from typing import cast

from flask import current_app

from ants.problems.recipe import Recipe
from ants.studies.pool import Job, WorkerPool
from ants.studies.trial import Outcome, Trial

from ..serving.store import Store

PATIENCE_SECONDS = 6
"""Work that nobody has asked for in this long is dropped: its tab has closed."""
MOST_JOBS = 64
_LEASE_SECONDS = 3


@dataclass(frozen=True)
class Progress:
    outcomes: list[Outcome | None]
    error: str = ""

    @property
    def done(self) -> int:
        return sum(outcome is not None for outcome in self.outcomes)


class Scheduler:
    def __init__(self, store: Store) -> None:
        self._store = store
        self._pool: WorkerPool | None = None
        self.jobs: dict[str, Job] = {}
        self._lock = threading.Lock()

    def _keys(self, work: Sequence[tuple[Recipe, Trial]]) -> tuple[str, list[str]]:
        """A run's key is its own, so adding a solver or a seed computes only what is new."""
        keys = [
            self._store.key("trial", recipe.fields(), t.solver, t.budget, t.seed, t.generations)
            for recipe, t in work
        ]
        return self._store.key("job", keys), keys

    def ask(self, work: Sequence[tuple[Recipe, Trial]]) -> Progress:
        """The outcomes so far. It starts the rest, unless some process already has."""
        store, (name, keys) = self._store, self._keys(work)
        outcomes = store.get_many(keys)
        missing = [index for index, outcome in enumerate(outcomes) if outcome is None]
        if missing and (error := store.get(f"{name}:error")):
            store.delete(f"{name}:error")
            return Progress(outcomes, error)
        if missing:
            store.set(f"{name}:wanted", True, PATIENCE_SECONDS)
            trials = [work[index][1] for index in missing]
            self._start(
                name, Job(trials, lambda at, outcome: store.set(keys[missing[at]], outcome))
            )
        return Progress(outcomes)

    def stop(self, work: Sequence[tuple[Recipe, Trial]]) -> Progress:
        """Another tab with the same study starts it again with its next poll."""
        name, _ = self._keys(work)
        self._store.delete(f"{name}:wanted")
        if job := self.jobs.get(name):
            job.cancel()
        return self.peek(work)

    def peek(self, work: Sequence[tuple[Recipe, Trial]]) -> Progress:
        return Progress(self._store.get_many(self._keys(work)[1]))

    def _start(self, name: str, job: Job) -> None:
        with self._lock:
            if name in self.jobs:
                return
            if len(self.jobs) >= MOST_JOBS:
                raise ValueError(
                    f"The server is at its limit of {MOST_JOBS} studies. Try again soon."
                )
            if not self._store.add(f"{name}:lease", True, _LEASE_SECONDS):
                return
            self.jobs[name] = job
            if self._pool is None:
                self._pool = WorkerPool()
                threading.Thread(target=self._supervise, args=(self._pool,), daemon=True).start()
            self._pool.submit(job)

    def _supervise(self, pool: WorkerPool) -> None:
        store = self._store
        while self._pool is pool:
            time.sleep(0.2)
            for name, job in list(self.jobs.items()):
                if not job.over.is_set() and store.get(f"{name}:wanted"):
                    store.set(f"{name}:lease", True, _LEASE_SECONDS)
                    continue
                job.cancel()
                if job.error:
                    store.set(f"{name}:error", job.error, PATIENCE_SECONDS)
                store.delete(f"{name}:lease")
                del self.jobs[name]

    def close(self) -> None:
        pool, self._pool = self._pool, None
        if pool:
            pool.close()


def scheduler() -> Scheduler:
    return cast(Scheduler, current_app.extensions["scheduler"])
