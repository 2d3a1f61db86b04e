"""Where trials run: in this process, in a pool of others, or on Dask. The outcomes are the same."""

import math
import queue
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Any

from ..knob import Knob
from ..plugins import LOADED
from .findings import StudyError
from .pool import Job, WorkerPool
from .trial import Outcome, Trial, TrialError, pickled, work

WORKERS: Knob[int | None] = Knob("workers", "Workers", int, None, 1, 256)
_DASK_BACKLOG = 1000
_DASK_PATIENCE_SECONDS = 10

Outcomes = Iterator[tuple[int, Outcome]]


def run_trials(trials: Sequence[Trial], workers: int | None, scheduler: str | None) -> Outcomes:
    """Each outcome with the index of its trial, as it finishes."""
    workers = WORKERS.read(workers)
    try:
        if scheduler:
            yield from _on_dask(trials, scheduler)
        elif workers == 1:
            yield from _here(trials)
        else:
            yield from _in_pool(trials, workers)
    except TrialError as error:
        raise StudyError(str(error)) from error


def _here(trials: Sequence[Trial]) -> Outcomes:
    for index, trial in enumerate(trials):
        outcome = trial.advance()
        assert isinstance(outcome, Outcome)
        yield index, outcome


def _in_pool(trials: Sequence[Trial], workers: int | None) -> Outcomes:
    finished: queue.SimpleQueue[tuple[int, Outcome]] = queue.SimpleQueue()
    job = Job(trials, lambda index, outcome: finished.put((index, outcome)))
    pool = WorkerPool(workers)
    try:
        pool.submit(job)
        while not (job.over.is_set() and finished.empty()):
            try:
                yield finished.get(timeout=0.05)
            except queue.Empty:
                continue
    finally:
        pool.close()
    if job.error:
        raise TrialError(job.error)


def _on_dask(trials: Sequence[Trial], scheduler: str) -> Outcomes:
    client = _dask_client(scheduler)
    waiting, indices = enumerate(trials), {}
    finished: queue.SimpleQueue[Any] = queue.SimpleQueue()

    def submit(count: int) -> None:
        for index, trial in islice(waiting, count):
            future = client.submit(work, LOADED, pickled(trial), math.inf, pure=False)
            indices[future] = index
            future.add_done_callback(finished.put)

    with client:
        submit(_DASK_BACKLOG)
        while indices:
            try:
                future = finished.get(timeout=_DASK_PATIENCE_SECONDS)
            except queue.Empty:
                if client.status != "running" or not client.nthreads():
                    raise TrialError(f"The Dask cluster at {scheduler} has no workers.") from None
                continue
            index = indices.pop(future)
            try:
                outcome = future.result()
            except TrialError:
                raise
            except Exception as error:
                raise TrialError(f"Dask could not finish {trials[index]}: {error}") from error
            yield index, outcome
            submit(1)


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
