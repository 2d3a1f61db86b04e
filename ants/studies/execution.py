"""Where a job runs: in this process, in a worker pool, or on Dask. The outcomes are the same."""

import math
import queue
from collections.abc import Callable, Generator
from typing import Any

from ..knob import Knob
from ..plugins import LOADED
from .findings import StudyError
from .job import Job
from .pool import WorkerPool
from .trial import Outcome, TrialError, pickled, work

WORKERS: Knob[int | None] = Knob("workers", "Workers", int, None, 1, 256)
_DASK_BACKLOG = 1000
_DASK_PATIENCE_SECONDS = 10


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
    else:
        finished = _here(job) if workers == 1 else _in_pool(job, workers)
    try:
        for done, _ in enumerate(finished, job.done + 1):
            if progress:
                progress(done, len(job.trials))
    except TrialError as error:
        raise StudyError(str(error)) from error
    finally:
        finished.close()


def _here(job: Job) -> Generator[None, None, None]:
    while job.waiting:
        index, _ = job.waiting.popleft()
        outcome = job.trials[index].advance()
        assert isinstance(outcome, Outcome)
        job.finish(index, outcome)
        yield


def _in_pool(job: Job, workers: int | None) -> Generator[None, None, None]:
    pool, told, over = WorkerPool(workers), job.done, False
    try:
        pool.submit(job)
        while not over:
            over = job.over.wait(0.05)
            while told < job.done:
                told += 1
                yield
    finally:
        pool.close()
    if job.error:
        raise TrialError(job.error)


def _on_dask(job: Job, scheduler: str) -> Generator[None, None, None]:
    client = _dask_client(scheduler)
    indices: dict[Any, int] = {}
    finished: queue.SimpleQueue[Any] = queue.SimpleQueue()
    with client:
        while job.left:
            while job.waiting and len(indices) < _DASK_BACKLOG:
                index, _ = job.waiting.popleft()
                payload = pickled(job.trials[index])
                future = client.submit(work, LOADED, payload, math.inf, pure=False)
                indices[future] = index
                future.add_done_callback(finished.put)
            try:
                future = finished.get(timeout=_DASK_PATIENCE_SECONDS)
            except queue.Empty:
                if client.status != "running" or not client.nthreads():
                    raise TrialError(f"The Dask cluster at {scheduler} has no workers.") from None
                continue
            index = indices.pop(future)
            try:
                job.finish(index, future.result())
            except TrialError:
                raise
            except Exception as error:
                raise TrialError(f"Dask could not finish {job.trials[index]}: {error}") from error
            yield


def _dask_client(scheduler: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        raise ValueError("A scheduler needs Dask: pip install distributed") from None
    try:
        connect: Any = Client
        return connect(scheduler, timeout=_DASK_PATIENCE_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise ValueError(f"Cannot reach a Dask scheduler at {scheduler}: {error}") from None
