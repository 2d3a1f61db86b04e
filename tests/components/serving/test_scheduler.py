"""The queue's rules. A pool with no workers stands in, and each test finishes tasks itself."""

import threading

import pytest
from flask import Flask

from components.serving import scheduler as queue
from components.serving.memory import BoundedCache
from components.serving.own_workers import OwnWorkers
from components.serving.scheduler import BusyError, Scheduler
from components.serving.store import Store
from tests.components.studies.test_studies import until


class IdlePool:
    def __init__(self):
        self.closed = threading.Event()
        self.close = self.closed.set

    def submit(self, job):
        pass


@pytest.fixture
def store():
    return Store(Flask(__name__))


@pytest.fixture
def schedulers(store, monkeypatch):
    """Two processes that share a cache."""
    monkeypatch.setattr(queue, "WorkerPool", IdlePool)
    monkeypatch.setattr(queue, "_ROUND_SECONDS", 0.01)
    pair = Scheduler(store, OwnWorkers()), Scheduler(store, OwnWorkers())
    yield pair
    for each in pair:
        each.close()


@pytest.fixture
def scheduler(schedulers):
    return schedulers[0]


def work(name, count=1):
    return [(f"{name} {number}", None) for number in range(count)]


def started(scheduler, asked, background=False):
    scheduler.ask(asked, background)
    return list(scheduler.jobs.values())[-1]


def test_a_result_is_cached_under_its_key_and_recalled_by_other_jobs(scheduler, store):
    small, large = started(scheduler, work("a")), started(scheduler, work("a", 2))
    small.finish(0, "result")
    assert store.get("a 0") == large.recall(0) == "result"
    assert scheduler.ask(work("a")).outcomes == ["result"]


def test_background_jobs_and_studies_have_their_own_places(scheduler):
    for number in range(240):
        scheduler.ask(work(f"seeds {number}"), background=True)
    for number in range(64):
        scheduler.ask(work(f"study {number}"))
    with pytest.raises(BusyError, match="limit of 64 studies"):
        scheduler.ask(work("one study more"))
    scheduler.ask(work("one job more"), background=True)
    assert len(scheduler.jobs) == 240 + 64 + 1


def test_a_poll_of_a_running_or_finished_job_reads_nothing_from_the_cache(scheduler, store):
    job = started(scheduler, work("a", 2))
    job.finish(0, "ours")
    store.set_many({"a 0": "not read", "a 1": "not read"})
    assert scheduler.ask(work("a", 2)).outcomes == ["ours", None]
    job.finish(1, "ours")
    store.set("a 1", "not read")
    assert scheduler.ask(work("a", 2)).outcomes == ["ours", "ours"]


def test_a_process_keeps_what_it_has_seen_and_computes_only_the_rest(schedulers, store):
    one, two = schedulers
    started(one, work("a", 3)).finish(0, "seen")
    assert (two.ask(work("a", 3)).done, two.jobs) == (1, {})
    two.stop(work("a", 3))
    until(lambda: not one.jobs)
    store.memory.clear()
    job = started(two, work("a", 3))
    assert (job.outcomes, job.left) == (["seen", None, None], 2)


def test_an_error_is_reported_once_and_the_next_poll_tries_again(scheduler):
    started(scheduler, work("a")).cancel("It failed.")
    assert [scheduler.ask(work("a")).error for _ in range(2)] == ["It failed.", ""]
    assert len(scheduler.jobs) == 1


def test_background_results_go_first_and_then_the_oldest_study(scheduler, store, monkeypatch):
    for name, background in (("old", False), ("seeds", True), ("new", False)):
        started(scheduler, work(name), background).finish(0, bytes(10_000))
    store.memory.clear()
    monkeypatch.setattr(queue, "ABANDONED_AFTER_SECONDS", 0)
    until(lambda: len(scheduler._held) == 2)
    monkeypatch.setattr(queue, "MAX_HELD_BYTES", 15_000)
    until(lambda: len(scheduler._held) == 1)
    assert scheduler.peek(work("new")).done == 1


def test_the_largest_job_is_stopped_when_the_results_pass_the_limit(scheduler, monkeypatch):
    monkeypatch.setattr(queue, "MAX_HELD_BYTES", 2**20)
    small, large = started(scheduler, work("small", 2)), started(scheduler, work("large", 2))
    small.finish(0, bytes(400_000))
    large.finish(0, bytes(800_000))
    assert large.over.wait(60)
    assert "limit of 1 MB of results" in scheduler.ask(work("large", 2)).error
    assert not small.over.is_set()


def test_the_supervisor_goes_on_after_a_failure(scheduler, store, monkeypatch):
    job, failed = started(scheduler, work("a")), threading.Event()

    def fail(_keys):
        failed.set()
        raise MemoryError

    with monkeypatch.context() as patch:
        patch.setattr(store, "get_many", fail)
        assert failed.wait(60)
    store.memory.clear()
    monkeypatch.setattr(queue, "ABANDONED_AFTER_SECONDS", 0)
    assert job.over.wait(60)


def test_an_entry_larger_than_the_cache_evicts_nothing():
    cache = BoundedCache(1000)
    assert (cache.set("small", 1), cache.set("large", bytes(1000))) == (True, False)
    assert cache.get("small") == 1
