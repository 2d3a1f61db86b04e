"""Worker processes that take turns among jobs, so that a large study cannot starve a small one."""

import os
import signal
import threading
import time
from collections import deque
from concurrent.futures import BrokenExecutor, Future, wait
from multiprocessing.context import BaseContext
from typing import Any

from loky import ProcessPoolExecutor, cpu_count

from ..plugins import LOADED, describe
from .job import Job
from .trial import Outcome, Trial, TrialError, pickled, work

_TURN_SECONDS = 0.25
"""A longer run is handed back unfinished, and waits for its job's next turn."""
_ATTEMPTS = 3
_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")


class WorkerPool:
    """Each worker is a process with a thread to serve it, so a death costs only one turn."""

    def __init__(self, workers: int | None = None, context: BaseContext | None = None) -> None:
        self._context = context
        self._jobs: deque[Job] = deque()
        self._changed = threading.Condition()
        self._closed = False
        count = workers or cpu_count()
        # Patient jobs leave one core free, if there is more than one.
        self._threads = [
            threading.Thread(target=self._serve, args=(index > 0 or count == 1,), daemon=True)
            for index in range(count)
        ]
        for thread in self._threads:
            thread.start()

    def submit(self, job: Job) -> None:
        with self._changed:
            self._jobs.append(job)
            self._changed.notify_all()

    def close(self) -> None:
        with self._changed:
            self._closed = True
            for job in self._jobs:
                job.cancel()
            self._changed.notify_all()
        for thread in self._threads:
            thread.join()

    def _next_turn(self, patient_too: bool) -> tuple[Job, int, bytes | None] | None:
        with self._changed:
            while not self._closed:
                self._jobs = deque(job for job in self._jobs if not job.over.is_set())
                for job in sorted(self._jobs, key=lambda job: (job.patient, job.begun)):
                    if (patient_too or not job.patient) and (turn := job.take()):
                        self._jobs.remove(job)
                        self._jobs.append(job)
                        job.begun = True
                        return job, *turn
                self._changed.wait()
        return None

    def _serve(self, patient_too: bool) -> None:
        worker = _Worker(self._context)
        while turn := self._next_turn(patient_too):
            job, index, payload = turn
            try:
                state = worker.advance(job, job.trials[index], payload)
                if not isinstance(state, bytes | None):
                    job.finish(index, state)
            except Exception as error:
                job.cancel(str(error) if isinstance(error, TrialError) else describe(error))
                continue
            if isinstance(state, bytes):
                with self._changed:
                    job.waiting.appendleft((index, state))
                    self._changed.notify_all()
        worker.stop()


class _Worker:
    def __init__(self, context: BaseContext | None) -> None:
        self._context = context
        self._process: Any = None
        self._start()

    def _start(self) -> None:
        options = {"context": self._context} if self._context else {"env": _ONE_THREAD}
        self._process = ProcessPoolExecutor(1, initializer=_prepare_worker, **options)
        self._ready: Future[None] = self._process.submit(time.sleep, 0)

    def stop(self) -> None:
        self._process.shutdown(kill_workers=True)

    def advance(self, job: Job, trial: Trial, payload: bytes | None) -> Outcome | bytes | None:
        """One turn. None if the job ended while the worker was stuck in it."""
        payload = payload or pickled(trial)
        for _ in range(_ATTEMPTS):
            try:
                future: Future[Outcome | bytes] = self._process.submit(
                    work, LOADED, payload, _TURN_SECONDS
                )
                while not wait([future], 4 * _TURN_SECONDS).done:
                    if job.over.is_set() and self._ready.done():
                        self._replace()
                        return None
                return future.result()
            except BrokenExecutor:
                self._replace()
        raise TrialError(f"A worker died {_ATTEMPTS} times while running {trial}.")

    def _replace(self) -> None:
        self.stop()
        self._start()


def _prepare_worker() -> None:
    """In a worker: leave Ctrl-C to the parent, yield to animations, and end with the parent."""
    import psutil

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    itself = psutil.Process()
    itself.nice(getattr(psutil, "BELOW_NORMAL_PRIORITY_CLASS", max(itself.nice(), 10)))
    parent = itself.parent()

    def watch() -> None:
        try:
            while parent and parent.is_running() and parent.status() != psutil.STATUS_ZOMBIE:
                time.sleep(0.5)
        finally:
            os._exit(1)

    threading.Thread(target=watch, daemon=True).start()
