"""This is the server's queue. Workers compute what the cache lacks, while a page asks for it.

Any server process can answer any poll. The one that holds a job's lease computes it, and the
others read its results from the cache. Each holds the results that it has seen, so a job ends
even if the cache loses them.
"""

import logging
import pickle
import threading
import time
from collections.abc import Sequence
from typing import Any, cast

from flask import current_app

from ants.common.errors import InputError
from ants.studies.job import Job
from ants.studies.pool import WorkerPool
from ants.studies.task import Task
from ants.studies.trial import Trial

from .own_workers import OwnWorkers
from .store import Store

ABANDONED_AFTER_SECONDS = 6
"""Work that nobody has asked for in this long is stopped, because its tab has closed."""
MAX_JOBS = 64
MAX_BACKGROUND_JOBS = 1000
MAX_HELD_BYTES = 400 * 2**20
_HOLD_SECONDS = 3600
"""A study's results are held this long for its exports, if there is room."""
_BYTES_OF_A_KEY = 200
_LEASE_SECONDS = 3
_ROUND_SECONDS = 0.5

Work = Sequence[tuple[str, Task]]
"""Each task comes with the cache key for its result."""


class BusyError(InputError):
    """The queue has no place for another job."""


class _Results:
    """This holds the outcomes that this process has for one piece of work."""

    def __init__(self, store: Store, keys: list[str]) -> None:
        self._store = store
        self._keys = keys
        self.outcomes: list[Any] = [None] * len(keys)
        self.bytes = _BYTES_OF_A_KEY * len(keys)
        self.error = ""
        self.asked_at = time.monotonic()
        self.is_study = False

    def recall(self, index: int) -> Any:
        return self._store.get(self._keys[index])

    def recall_missing(self) -> None:
        missing = [index for index, outcome in enumerate(self.outcomes) if outcome is None]
        found = self._store.get_many([self._keys[index] for index in missing])
        for index, outcome in zip(missing, found, strict=True):
            self._hold(index, outcome)

    def keep(self, index: int, outcome: Any) -> None:
        self._store.set(self._keys[index], outcome)
        self._hold(index, outcome)

    def _hold(self, index: int, outcome: Any) -> None:
        if outcome is not None and self.outcomes[index] is None:
            self.outcomes[index] = outcome
            self.bytes += len(pickle.dumps(outcome))


class Scheduler:
    def __init__(self, store: Store, own_workers: OwnWorkers) -> None:
        self._store = store
        self._pool: WorkerPool | None = None
        """This pool runs only what is built in."""
        self.own_workers = own_workers
        self.jobs: dict[str, Job] = {}
        """These are the jobs that this process computes."""
        self._held: dict[str, _Results] = {}
        self._lock = threading.Lock()

    def ask(self, work: Work, background: bool = False) -> Job:
        """Return the job as it stands now, and start the rest unless some process already has.

        Background work gives way to studies, and has places of its own. An error is reported once,
        and the next call tries again.
        """
        name, results = self._results(work)
        job = Job([task for _, task in work], known=results.outcomes)
        results.is_study |= not background
        if job.left and results.error:
            job.cancel(results.error)
            results.error = ""
        elif job.left:
            self._store.set(f"{name}:wanted", True, ABANDONED_AFTER_SECONDS)
            self._start(name, job.tasks, results, background)
        return job

    def peek(self, work: Work) -> Job:
        """Return the job as it stands now, and start nothing."""
        return Job([task for _, task in work], known=self._results(work)[1].outcomes)

    def stop(self, work: Work) -> Job:
        """Stop the job. Another tab with the same work starts it again with its next poll."""
        name = self._name(work)
        self._store.set(f"{name}:wanted", False, ABANDONED_AFTER_SECONDS)
        if job := self.jobs.get(name):
            job.cancel()
        return self.peek(work)

    def close(self) -> None:
        pool, self._pool = self._pool, None
        if pool:
            pool.close()
        self.own_workers.close()

    def _name(self, work: Work) -> str:
        return self._store.key("job", " ".join(key for key, _ in work))

    def _results(self, work: Work) -> tuple[str, _Results]:
        """Return the work's name and its results. A job that runs here needs no cache for that."""
        name = self._name(work)
        with self._lock:
            if self._pool is None:
                pool = WorkerPool()
                threading.Thread(target=self._supervise, args=(pool,), daemon=True).start()
                self._pool = pool
            if name not in self._held:
                self._held[name] = _Results(self._store, [key for key, _ in work])
            results = self._held[name]
            results.asked_at = time.monotonic()
        self._remove_if_over(name)
        if name not in self.jobs:
            results.recall_missing()
        return name, results

    def _start(self, name: str, tasks: Sequence[Task], results: _Results, background: bool) -> None:
        with self._lock:
            if name in self.jobs or self._pool is None:
                return
            limit = MAX_BACKGROUND_JOBS if background else MAX_JOBS
            if sum(job.background == background for job in self.jobs.values()) >= limit:
                kind = "background jobs" if background else "studies"
                raise BusyError(f"The server is at its limit of {limit} {kind}. Try again soon.")
            job = Job(
                tasks, results.keep, results.outcomes, recall=results.recall, background=background
            )
            if job.left and self._store.add(f"{name}:lease", True, _LEASE_SECONDS):
                self.jobs[name] = job
                self._held[name] = results
                has_own_code = any(isinstance(it, Trial) and not it.built_in for it in tasks)
                (self.own_workers.study_pool if has_own_code else self._pool).submit(job)

    def _remove_if_over(self, name: str) -> None:
        with self._lock:
            if (job := self.jobs.get(name)) and job.over.is_set():
                del self.jobs[name]
                self._held[name].error = job.error
                if job.error:
                    logging.getLogger(__name__).warning("A job failed: %s", job.error)
                self._store.delete(f"{name}:lease")

    def _supervise(self, pool: WorkerPool) -> None:
        while not pool.closed.wait(_ROUND_SECONDS):
            try:
                self._stop_unwanted()
                self._stop_too_large()
                self._drop_old_results()
            except BaseException:
                logging.getLogger(__name__).exception("The queue's supervisor will try again.")

    def _stop_unwanted(self) -> None:
        """Stop the jobs that no page asks any process for, and renew the leases of the others."""
        jobs = self.jobs.copy()
        wanted_flags = self._store.get_many([f"{name}:wanted" for name in jobs])
        for (name, job), wanted in zip(jobs.items(), wanted_flags, strict=True):
            if wanted is None:  # The cache may have lost it.
                wanted = time.monotonic() - self._held[name].asked_at < ABANDONED_AFTER_SECONDS
            if not wanted:
                job.cancel()
            self._remove_if_over(name)
        self._store.set_many({f"{name}:lease": True for name in self.jobs.copy()}, _LEASE_SECONDS)

    def _stop_too_large(self) -> None:
        """If the running jobs hold more than the limit, stop the one that holds most."""
        sizes = {job: self._held[name].bytes for name, job in self.jobs.copy().items()}
        if sum(sizes.values()) > MAX_HELD_BYTES:
            max(sizes, key=lambda job: sizes[job]).cancel(
                f"The server is at its limit of {MAX_HELD_BYTES / 2**20:.0f} MB of results. "
                "Use fewer runs or a smaller budget, or run this study from Python."
            )

    def _drop_old_results(self) -> None:
        """Drop old results that no job needs, starting with those asked for longest ago."""
        with self._lock:
            total = sum(results.bytes for results in self._held.values())
            for name, results in sorted(self._held.items(), key=lambda item: item[1].asked_at):
                for_exports = results.is_study and total <= MAX_HELD_BYTES
                seconds = _HOLD_SECONDS if for_exports else ABANDONED_AFTER_SECONDS
                if name not in self.jobs and time.monotonic() - results.asked_at > seconds:
                    total -= self._held.pop(name).bytes


def scheduler() -> Scheduler:
    return cast(Scheduler, current_app.extensions["scheduler"])
