"""Hands the runs that the cache lacks to worker processes, for as long as some page asks for them.

All state that matters is in the cache, so any server process can answer any poll.
"""

import os
import threading
import time
from collections.abc import Sequence
from typing import cast

from flask import current_app

from ants.problems.recipe import Recipe
from ants.studies.job import Job
from ants.studies.pool import WorkerPool
from ants.studies.trial import Outcome, Trial

from ..serving.errands import Errands
from ..serving.store import Store

PATIENCE_SECONDS = 6
"""Work that nobody has asked for in this long is dropped: its tab has closed."""
MOST_JOBS = 64
_LEASE_SECONDS = 3

Work = Sequence[tuple[Recipe, Trial]]


class BusyError(ValueError):
    pass


class Scheduler:
    def __init__(self, store: Store) -> None:
        self._store = store
        self._pool: WorkerPool | None = None
        self.jobs: dict[str, Job] = {}
        self._lock = threading.RLock()
        self.errands = Errands(self._started_pool, os.cpu_count() or 1)

    def _job(self, work: Work) -> tuple[str, Job]:
        """Its name, and the job as far as the cache has it.

        A run's key is its own, so adding a solver or a seed computes only what is new.
        """
        store = self._store
        keys = [
            store.key("trial", recipe.fields(), t.solver, t.budget, t.seed, t.generations)
            for recipe, t in work
        ]

        def keep(index: int, outcome: Outcome) -> None:
            store.set(keys[index], outcome)

        return store.key("job", keys), Job([t for _, t in work], keep, store.get_many(keys))

    def ask(self, work: Work, *, patient: bool = False) -> Job:
        """The job as it stands now. This starts the rest, unless some process already has.

        Patient work gives way to all other work, and leaves it half of the places.
        """
        store, (name, job) = self._store, self._job(work)
        if job.left and (error := store.get(f"{name}:error")):
            store.delete(f"{name}:error")
            job.cancel(error)
        elif job.left:
            store.set(f"{name}:wanted", True, PATIENCE_SECONDS)
            self._start(name, job.copy(), patient)
        return job

    def stop(self, work: Work) -> Job:
        """Another tab with the same study starts it again with its next poll."""
        name, job = self._job(work)
        self._store.delete(f"{name}:wanted")
        if running := self.jobs.get(name):
            running.cancel()
        return job

    def peek(self, work: Work) -> Job:
        return self._job(work)[1]

    def _start(self, name: str, job: Job, patient: bool) -> None:
        with self._lock:
            if name in self.jobs:
                return
            if len(self.jobs) >= (MOST_JOBS // 2 if patient else MOST_JOBS):
                raise BusyError(
                    f"The server is at its limit of {MOST_JOBS} studies. Try again soon."
                )
            if not self._store.add(f"{name}:lease", True, _LEASE_SECONDS):
                return
            self.jobs[name], job.patient = job, patient
            self._started_pool().submit(job)

    def _started_pool(self) -> WorkerPool:
        with self._lock:
            if self._pool is None:
                self._pool = WorkerPool()
                threading.Thread(target=self._supervise, args=(self._pool,), daemon=True).start()
            return self._pool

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
