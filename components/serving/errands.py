"""Sends work to the worker pool while this process is busy with other work of the kind.

Stepping a solver holds the interpreter's lock, so one process could use only one core for a class.
"""

import threading
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, cast

from ants.studies.job import Job
from ants.studies.pool import WorkerPool

from .turns import Turn

Entries = dict[str, Any]
"""For the cache."""
_PATIENCE_SECONDS = 5
_FOR_A_WORKER = 4
"""A short queue keeps a worker busy while this process is slow to hand it more."""


@dataclass(frozen=True)
class _Errand:
    make: Callable[[], Entries]

    def advance(self, _run: None, _seconds: float) -> Entries:
        return self.make()


class Errands:
    def __init__(self, pool: Callable[[], WorkerPool], workers: int) -> None:
        self._pool, self._places = pool, threading.Semaphore(_FOR_A_WORKER * workers)
        self._first: Job | None = None

    def send(self, make: Callable[[], Entries]) -> Entries:
        """What `make` gives in a worker, or nothing if that fails or is not worthwhile."""
        if not Turn.is_taken() or not self._places.acquire(blocking=False):
            return {}
        try:
            job = Job([cast(Any, _Errand(make))])
            if self._first is None:  # A worker needs a second or two to load the dashboard.
                self._first = job
                self._pool().submit(job)
            elif self._first.over.is_set():
                self._pool().submit(job)
                if not job.over.wait(_PATIENCE_SECONDS):
                    job.cancel()
                return cast(Entries, job.outcomes[0] or {})
            return {}
        finally:
            self._places.release()
