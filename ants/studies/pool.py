"""Worker processes that take turns among jobs, so that a large study cannot starve a small one."""

import itertools
import os
import pickle
import signal
import threading
import time
from concurrent.futures import BrokenExecutor, Future, wait
from multiprocessing.context import BaseContext
from typing import Any

from loky import ProcessPoolExecutor, cpu_count

from ..errors import describe
from ..plugins import LOADED
from .job import Job
from .task import Task, TaskError, Unfinished, pickled, take_turn

_TURN_SECONDS = 0.25
"""A longer task is handed back unfinished, and waits for its job's next turn."""
_BACKGROUND_EVERY = 5
"""While other jobs wait, background jobs get one turn in this many."""
_ATTEMPTS = 3
_START_SECONDS = 120
_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")


class WorkerPool:
    """Each worker is a process with a thread to serve it, so a death costs only one turn."""

    def __init__(self, workers: int | None = None, context: BaseContext | None = None) -> None:
        self._context = context
        self._jobs: dict[Job, int] = {}
        """Each job has the number of its last turn, or 0. They are in order of arrival."""
        self._turns = itertools.count(1)
        self._changed = threading.Condition()
        self.closed = threading.Event()
        count = workers or cpu_count()
        # Background jobs leave one core free, if there is more than one.
        self._threads = [
            threading.Thread(target=self._serve, args=(index > 0 or count == 1,), daemon=True)
            for index in range(count)
        ]
        for thread in self._threads:
            thread.start()

    def submit(self, job: Job) -> None:
        with self._changed:
            self._jobs[job] = 0
            self._changed.notify_all()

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

    def _next(self, turn: int, background_too: bool) -> tuple[Job, int, bytes | None] | None:
        """Wait for a task, from the job whose last turn was longest ago. None means to stop."""
        with self._changed:
            while not self.closed.is_set():
                self._jobs = {job: at for job, at in self._jobs.items() if not job.over.is_set()}
                if not (queue := self._queue(turn, background_too)):
                    self._changed.wait()
                    continue
                job = min(queue, key=self._jobs.__getitem__)
                if taken := job.take():
                    self._jobs[job] = next(self._turns)
                    return job, *taken
        return None

    def _serve(self, background_too: bool) -> None:
        worker = _Worker(self._context, self.closed)
        turns = itertools.count(1)
        while taken := self._next(next(turns), background_too):
            self._give_turn(worker, *taken)
            del taken  # A waiting thread must not keep the job's outcomes in memory.
        worker.stop()

    def _give_turn(self, worker: "_Worker", job: Job, index: int, payload: bytes | None) -> None:
        """Give a task one turn in a worker. An error here ends the job, and never the thread."""
        try:
            task = job.tasks[index]
            result = job.recall(index)
            if result is None:
                result = worker.advance(task, payload or pickled(task), job.over)
            if isinstance(result, Unfinished):
                with self._changed:
                    job.waiting.appendleft((index, result.state))
                    self._changed.notify_all()
            else:
                job.finish(index, result)
        except BaseException as error:
            job.cancel(str(error) if isinstance(error, TaskError) else describe(error))


class _Worker:
    """A process that is started when it is first needed, and again after it has died."""

    def __init__(self, context: BaseContext | None, closed: threading.Event) -> None:
        self._closed = closed
        self._options = {"context": context} if context else {"env": _ONE_THREAD}
        self._process: Any = None

    def advance(self, task: Task, payload: bytes, cancelled: threading.Event) -> Any:
        """Give the task one turn. If it is stuck there when it is cancelled, end the process."""
        for _ in range(_ATTEMPTS):
            try:
                activity = "starting"
                if self._process is None:
                    self._start()
                activity = f"running {task}"
                return self._run(task, payload, cancelled)
            except BrokenExecutor:
                self.stop()
        raise TaskError(f"A worker died {_ATTEMPTS} times while {activity}.")

    def _start(self) -> None:
        deadline = time.monotonic() + _START_SECONDS
        try:
            self._process = ProcessPoolExecutor(
                1, initializer=_prepare_worker, initargs=(os.getpid(),), **self._options
            )
            ready: Future[None] = self._process.submit(time.sleep, 0)
            while not wait([ready], _TURN_SECONDS).done:
                if self._closed.is_set() or time.monotonic() > deadline:
                    raise TimeoutError(f"It gave no answer in {_START_SECONDS} seconds.")
        except Exception as error:
            self.stop()
            raise TaskError(f"A worker could not start. {describe(error)}") from error
        ready.result()

    def _run(self, task: Task, payload: bytes, cancelled: threading.Event) -> Any:
        future: Future[bytes | Unfinished] = self._process.submit(
            take_turn, LOADED, str(task), payload, _TURN_SECONDS
        )
        while not wait([future], 4 * _TURN_SECONDS).done:
            if cancelled.is_set():
                self.stop()
                return Unfinished(payload)
        reply = future.result()
        return reply if isinstance(reply, Unfinished) else pickle.loads(reply)

    def stop(self) -> None:
        process, self._process = self._process, None
        if process:
            process.shutdown(kill_workers=True)


def _prepare_worker(parent_id: int) -> None:
    """Make a worker ignore Ctrl-C, run at a low priority, and end when its parent ends.

    The parent handles Ctrl-C, and the low priority keeps the animations smooth. The parent may
    end while the worker starts, so the worker cannot ask the system who its parent is.
    """
    import psutil

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    process = psutil.Process()
    process.nice(getattr(psutil, "BELOW_NORMAL_PRIORITY_CLASS", max(process.nice(), 10)))

    def watch() -> None:
        try:
            parent = psutil.Process(parent_id)
            while parent.is_running() and parent.status() != psutil.STATUS_ZOMBIE:
                time.sleep(0.5)
        finally:
            os._exit(1)

    threading.Thread(target=watch, daemon=True).start()
