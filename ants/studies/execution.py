"""Where a job runs: in this process, in a worker pool, or on Dask. The outcomes are the same."""

import logging
import math
import pickle
import queue
import secrets
import threading
import time
from collections.abc import Callable, Generator, Sequence
from contextlib import ExitStack, closing
from typing import Any

from loky import cpu_count

from ..common.errors import InputError
from ..common.option import Option
from ..own_code.plugins import IMPORTS, LOADED, Plugin, run_plugin
from ..own_code.same_loading import same_random_numbers
from ..own_code.shared_files import warn_of_shared_files
from ..runs.global_random import ONE_RUN_AT_A_TIME
from .findings import StudyError
from .job import Job
from .pool import WorkerPool
from .task import Task, TaskError, Unfinished, failure, pickled, take_turn
from .trial import Trial
from .worker import Setup

WORKERS: Option[int | None] = Option("workers", "Workers", int, None, 1, 256)
_WORTH_WORKERS_SECONDS = 1.5
"""Workers take about a third of this to start."""
_FIRST_LOOK_SECONDS = 0.1
_DASK_BACKLOG = 1000
_DASK_TIMEOUT_SECONDS = 10
_DASK_POLL_SECONDS = 2
_PREPARING = threading.Lock()
_PREPARED_JOBS: set[str] = set()


def run_job(
    job: Job,
    workers: int | None,
    scheduler: str | None,
    progress: Callable[[int, int], None] | None,
) -> None:
    """Fill in the job's outcomes. `progress` is called in this thread, once for each."""
    workers = WORKERS.read(workers)
    if scheduler:
        finished = _on_dask(job, scheduler)
    elif workers is None and all(isinstance(task, Trial) and task.built_in for task in job.tasks):
        finished = _here_and_in_pool(job)
    else:
        finished = _here(job) if workers == 1 else _in_pool(job, workers)
    try:
        for done, _ in enumerate(finished, job.done + 1):
            if progress:
                progress(done, len(job.tasks))
    except TaskError as error:
        raise StudyError(str(error)) from error
    finally:
        finished.close()


def _advance_here(task: Task, state: Any, seconds: float) -> Any:
    """Advance a task in this process.

    Anything that it raises, even `SystemExit`, is reported as its failure. Only Ctrl-C is not.
    """
    try:
        return task.advance(state, seconds)
    except KeyboardInterrupt:
        raise
    except BaseException as error:
        raise failure(str(task), error) from error


def _here(job: Job) -> Generator[None, None, None]:
    while turn := job.take():
        index, _ = turn
        job.finish(index, _advance_here(job.tasks[index], None, math.inf))
        yield


def _in_pool(job: Job, workers: int | None) -> Generator[None, None, None]:
    for problem in {task.problem for task in job.tasks if isinstance(task, Trial)}:
        warn_of_shared_files(problem)
    with closing(WorkerPool(workers, setup=Setup(tuple(LOADED)))) as pool:
        pool.submit(job)
        yield from _outcomes(job, 0)


def _here_and_in_pool(job: Job) -> Generator[None, None, None]:
    """Run tasks in this process, and start workers on the other cores if that is worthwhile.

    A user's own code is never run in this way. It might crash its process, and that loses nothing
    only if the process is a worker.
    """
    began = time.monotonic()
    reported = 0
    pool = None
    with ExitStack() as pools:
        while turn := job.take():
            index, payload = turn
            result = Unfinished(pickle.loads(payload)[1] if payload else None)
            while isinstance(result, Unfinished):
                result = _advance_here(job.tasks[index], result.state, _FIRST_LOOK_SECONDS)
                pool = pool or _pool_if_worthwhile(job, time.monotonic() - began, pools)
            job.finish(index, result)
            while reported < job.done:
                reported += 1
                yield
        if pool:
            yield from _outcomes(job, reported)


def _pool_if_worthwhile(job: Job, seconds: float, pools: ExitStack) -> WorkerPool | None:
    """Start a pool for the job, if the time taken so far shows that enough work is left."""
    seconds_left = seconds * len(job.waiting) / max(job.done, 1)
    if seconds < _FIRST_LOOK_SECONDS or seconds_left < _WORTH_WORKERS_SECONDS or cpu_count() < 2:
        return None
    pool = pools.enter_context(closing(WorkerPool(min(cpu_count() - 1, len(job.waiting)))))
    pool.submit(job)
    return pool


def _outcomes(job: Job, reported: int) -> Generator[None, None, None]:
    """Wait for a pool to end the job, and yield once for each outcome not yet reported."""
    over = False
    while not over:
        over = job.over.wait(0.05)
        while reported < job.done:
            reported += 1
            yield
    if job.error:
        raise TaskError(job.error)


def _on_dask(job: Job, scheduler: str) -> Generator[None, None, None]:
    client = _dask_client(scheduler)
    indices: dict[Any, int] = {}
    finished: queue.SimpleQueue[Any] = queue.SimpleQueue()
    warned = False
    job_id = secrets.token_hex(8)
    with client:
        while job.left:
            while job.waiting and len(indices) < _DASK_BACKLOG:
                index, _ = job.waiting.popleft()
                task = job.tasks[index]
                turn = (job_id, tuple(LOADED), str(task), pickled(task))
                future = client.submit(_turn_on_dask, *turn, pure=False)
                indices[future] = index
                future.add_done_callback(finished.put)
            try:
                future = finished.get(timeout=_DASK_POLL_SECONDS)
            except queue.Empty:
                if client.status != "running":
                    raise TaskError(
                        f"The Dask scheduler at {scheduler} can no longer be reached."
                    ) from None
                if not (warned or client.nthreads()):
                    warned = True
                    logging.getLogger("ants").warning(
                        "Waiting for a worker of the Dask cluster at %s. Press Ctrl-C to stop.",
                        scheduler,
                    )
                continue
            index = indices.pop(future)
            try:
                job.finish(index, pickle.loads(future.result()))
            except TaskError:
                raise
            except Exception as error:
                raise TaskError(f"Dask could not finish {job.tasks[index]}: {error}") from error
            yield


def _turn_on_dask(
    job_id: str, plugins: Sequence[Plugin], name: str, payload: bytes
) -> bytes | Unfinished:
    """Run a task to its end. Dask's workers outlive a job, so each job renews the user's code."""
    with _PREPARING:
        if job_id not in _PREPARED_JOBS:
            IMPORTS.refresh()
            for plugin in plugins:  # The payload may name their classes.
                if plugin not in LOADED:
                    with ONE_RUN_AT_A_TIME, same_random_numbers(plugin.randomness):
                        run_plugin(plugin)
            _PREPARED_JOBS.add(job_id)
    return take_turn(name, payload, math.inf)


def _dask_client(scheduler: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        raise InputError("A scheduler needs Dask: pip install distributed") from None
    try:
        connect: Any = Client
        return connect(scheduler, timeout=_DASK_TIMEOUT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"Cannot reach a Dask scheduler at {scheduler}: {error}") from None
