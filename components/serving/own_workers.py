"""The workers that run users' own code, so that this code cannot stop the server's process.

A request waits for a worker only for a while. If the result has not come by then, the page is told
to ask again, and the work goes on as long as some page does.
"""

import threading
import time
from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import dataclass, field, replace
from typing import Any

from flask import g, request
from loky import cpu_count

from ants.common.errors import InputError
from ants.own_code import plugins
from ants.own_code.watchdog import TimeLimit
from ants.studies.job import Job
from ants.studies.pool import WorkerPool
from ants.studies.task import Call
from ants.studies.worker import Setup

MAX_SECONDS = 60
"""A watched run may take this much time. A run of a study may take it for each evaluation."""
PLUGIN_CHANGED = "The plugin has changed. The page is loading the new version."
_ADVICE = "If that is in a loop, check that the loop ends."
_MIN_WORKERS = 4
"""Each panel of a race can have a worker, so one that blocks does not stop the others."""
_STAGGER_SECONDS = 0.5
_SHORT_WAIT_SECONDS = 0.5
_LONG_WAIT_SECONDS = 10
_LONG_WAITS = 6
"""Only this many requests wait long, so that most of the server's threads stay free."""
_ABANDONED_AFTER_SECONDS = 3
_CHECK_SECONDS = 0.1


class NotReadyError(Exception):
    """A worker is still busy with what a request needs."""


@dataclass
class _Asked:
    job: Job
    asked_at: float = field(default_factory=time.monotonic)


def new_request_pool(loaded: tuple[plugins.Plugin, ...] = ()) -> WorkerPool:
    limit = TimeLimit(MAX_SECONDS, f"{_ADVICE} Otherwise lower the budget.")
    workers = max(cpu_count(), _MIN_WORKERS)
    return WorkerPool(workers, setup=Setup(loaded, limit), stagger=_STAGGER_SECONDS)


class OwnWorkers:
    """Has one pool for requests and one for studies. Both belong to one version of the plugins."""

    def __init__(self) -> None:
        self._pools: tuple[WorkerPool, WorkerPool] | None = None
        self._asked: dict[str, _Asked] = {}
        self._long_waits = threading.Semaphore(_LONG_WAITS)
        self._lock = threading.RLock()

    @property
    def request_pool(self) -> WorkerPool:
        return self._current_pools()[0]

    @property
    def study_pool(self) -> WorkerPool:
        return self._current_pools()[1]

    def _current_pools(self) -> tuple[WorkerPool, WorkerPool]:
        with self._lock:
            if not self._pools or self._pools[0].setup.plugins != tuple(plugins.LOADED):
                return self._replace_pools(new_request_pool(tuple(plugins.LOADED)))
            return self._pools

    def adopt(self, request_pool: WorkerPool, contents: list[plugins.Contents]) -> None:
        """Change to a new version of the plugins, which a pool has just loaded."""
        loaded = tuple(each.plugin for each in contents)  # These also hold their helpers' texts.
        request_pool.setup = replace(request_pool.setup, plugins=loaded)
        with self._lock:
            self._replace_pools(request_pool)
            plugins.register(contents)

    def _replace_pools(self, request_pool: WorkerPool) -> tuple[WorkerPool, WorkerPool]:
        advice = f"It had evaluated no point in that time. {_ADVICE}"
        limit = TimeLimit(MAX_SECONDS, advice, per_evaluation=True)
        study_pool = WorkerPool(setup=replace(request_pool.setup, turn_limit=limit))
        for old in self._pools or ():
            threading.Thread(target=old.close).start()
        self._pools = request_pool, study_pool
        threading.Thread(target=self._stop_unwanted, args=(request_pool,), daemon=True).start()
        return self._pools

    def close(self) -> None:
        pools, self._pools = self._pools, None
        for pool in pools or ():
            pool.close()

    def call(self, key: str, name: str, function: Callable[[], Any]) -> Any:
        """Return what a function returns in a worker. Requests with the same key share one call."""
        with self._lock:
            if key not in self._asked:
                self._asked[key] = _Asked(Job([Call(name, function)]))
                self.request_pool.submit(self._asked[key].job)
            asked = self._asked[key]
            asked.asked_at = time.monotonic()
        self._wait_for(asked)
        if (outcome := asked.job.outcomes[0]) is None:
            raise InputError(asked.job.error or PLUGIN_CHANGED)
        return outcome

    def _wait_for(self, asked: _Asked) -> None:
        deadline = asked.job.made_at + _SHORT_WAIT_SECONDS
        with ExitStack() as held:
            if g.get("waits_to_the_end"):
                deadline = float("inf")
            elif self._long_waits.acquire(blocking=False):
                held.callback(self._long_waits.release)
                deadline = time.monotonic() + _LONG_WAIT_SECONDS
            while not asked.job.over.is_set():
                if time.monotonic() > deadline or has_client_gone():
                    raise NotReadyError
                asked.job.over.wait(_CHECK_SECONDS)
                asked.asked_at = time.monotonic()

    def _stop_unwanted(self, pool: WorkerPool) -> None:
        while not pool.closed.wait(_CHECK_SECONDS * 5):
            with self._lock:
                for key, asked in list(self._asked.items()):
                    if time.monotonic() - asked.asked_at > _ABANDONED_AFTER_SECONDS:
                        self._asked.pop(key).job.cancel()


def wait_to_the_end() -> None:
    """Make this request wait for workers however long they take, because it cannot be repeated."""
    g.waits_to_the_end = True


def has_client_gone() -> bool:
    return bool(request.environ.get("waitress.client_disconnected", lambda: False)())
