"""Worker processes that take turns among jobs, so that a large study cannot starve a small one."""

import itertools
import threading
import time
from collections.abc import Callable
from multiprocessing.context import BaseContext
from typing import Any

from loky import cpu_count

from ..common.errors import describe
from .job import Job
from .task import Task, TaskError, Unfinished, pickled
from .worker import Setup, Worker

_BACKGROUND_EVERY = 5
"""While other jobs wait, background jobs get one turn in this many."""
_CHECK_SECONDS = 0.05


class WorkerPool:
    """Each worker is a process with a thread to serve it, so a death costs only one turn."""

    def __init__(
        self,
        workers: int | None = None,
        context: BaseContext | None = None,
        *,
        setup: Setup = Setup(),  # noqa: B008 (It is frozen.)
        stagger: float = 0,
    ) -> None:
        """With `stagger`, each further worker helps only when a job has waited that much longer.

        The first worker then does nearly all the short jobs, and the others seldom have to start.
        """
        self.setup = setup
        """Plugins can be added later, but not replaced, because a process loads them only once."""
        self._context = context
        self._jobs: dict[Job, int] = {}
        """Each job has the number of its last turn, or 0. They are in order of arrival."""
        self._turns = itertools.count(1)
        self._changed = threading.Condition()
        self.closed = threading.Event()
        count = workers or cpu_count()
        # Background jobs leave one core free, if there is more than one.
        self._threads = [
            threading.Thread(
                target=self._serve, args=(index > 0 or count == 1, index * stagger), daemon=True
            )
            for index in range(count)
        ]
        for thread in self._threads:
            thread.start()

    def submit(self, job: Job) -> None:
        with self._changed:
            self._jobs[job] = 0
            if self.closed.is_set():
                job.cancel()
            self._changed.notify_all()

    def call(self, task: Task, is_wanted: Callable[[], bool] = lambda: True) -> Any:
        """Wait for one task and return its result, or None if it is no longer wanted."""
        job = Job([task])
        self.submit(job)
        while not job.over.wait(_CHECK_SECONDS):
            if not is_wanted():
                job.cancel()
        if job.failure:
            raise job.failure
        return job.outcomes[0]

    def close(self) -> None:
        with self._changed:
            self.closed.set()
            for job in self._jobs:
                job.cancel()
            self._changed.notify_all()
        for thread in self._threads:
            thread.join()

    def _queue(self, turn: int, background_too: bool) -> list[Job]:
        """Return the jobs that may have a worker's turn of this number."""
        ready = [job for job in self._jobs if job.waiting]
        urgent = [job for job in ready if not job.background]
        if not background_too or (urgent and turn % _BACKGROUND_EVERY):
            return urgent
        return [job for job in ready if job.background] or urgent

    def _next_job(self, turn: int, background_too: bool, delay: float) -> Job | None:
        """Wait for the job whose last turn was longest ago, and return it. None means to stop."""
        with self._changed:
            while not self.closed.is_set():
                self._jobs = {job: at for job, at in self._jobs.items() if not job.over.is_set()}
                queue = self._queue(turn, background_too)
                if due := [job for job in queue if time.monotonic() >= job.made_at + delay]:
                    job = min(due, key=self._jobs.__getitem__)
                    self._jobs[job] = next(self._turns)
                    return job
                self._changed.wait(_CHECK_SECONDS if queue else None)
        return None

    def _serve(self, background_too: bool, delay: float) -> None:
        worker = Worker(self._context, self.closed)
        turns = itertools.count(1)
        while job := self._next_job(next(turns), background_too, delay):
            if delay:  # While this worker starts, another one may become free and take the task.
                worker.warm_up(self.setup)
            if taken := job.take():
                self._give_turn(worker, job, *taken)
            del job, taken  # A waiting thread must not keep the job's outcomes in memory.
        worker.stop()

    def _give_turn(self, worker: Worker, job: Job, index: int, payload: bytes | None) -> None:
        """Give a task one turn in a worker. An error here ends the job, and never the thread."""
        try:
            task = job.tasks[index]
            result = job.recall(index)
            if result is None:
                result = worker.advance(self.setup, task, payload or pickled(task), job.over)
            if isinstance(result, Unfinished):
                with self._changed:
                    job.waiting.appendleft((index, result.state))
                    self._changed.notify_all()
            else:
                job.finish(index, result)
        except BaseException as error:
            job.fail(error if isinstance(error, TaskError) else TaskError(describe(error)))
