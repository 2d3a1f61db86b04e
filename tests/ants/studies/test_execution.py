import multiprocessing
import os
import threading

import psutil
import pytest

import ants
from ants.kit import load_plugin
from ants.studies.job import Job
from ants.studies.pool import WorkerPool
from ants.studies.trial import Trial

STUDY = {
    "problems": ["rastrigin", "bbob_f8"],
    "solvers": list(ants.SOLVERS),
    "runs": 2,
    "budget": 600,
}


@pytest.mark.filterwarnings("ignore::ResourceWarning", "ignore::DeprecationWarning")
def test_one_process_many_and_dask_agree(example):
    from distributed import LocalCluster

    load_plugin(example)
    study = STUDY | {"solvers": list(ants.SOLVERS)}
    alone = ants.compare(**study, workers=1).runs()
    assert len(alone) == 2 * 13 * 2
    assert ants.compare(**study, workers=2).runs() == alone
    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "threads_per_worker": 1}
    with LocalCluster(n_workers=2, **options) as cluster:
        assert ants.compare(**study, scheduler=cluster.scheduler_address).runs() == alone


def test_a_run_cut_into_turns_ends_the_same_under_spawn():
    trial, outcomes = Trial(ants.benchmark("rastrigin", 5), "hill", 60_000, 1), []
    pool, job = (
        WorkerPool(1, multiprocessing.get_context("spawn")),
        Job([trial], lambda _, o: outcomes.append(o)),
    )
    pool.submit(job)
    assert job.over.wait(60)
    pool.close()
    assert [outcome.fun for outcome in outcomes] == [trial.advance().fun]


def test_a_small_job_is_not_starved_by_an_endless_one():
    sphere, pool = ants.benchmark("sphere"), WorkerPool(1)
    endless = Job([Trial(sphere, "hill", 10**9, seed) for seed in range(4)], lambda *_: None)
    small = Job([Trial(sphere, "gaco", 500, seed) for seed in range(3)], lambda *_: None)
    pool.submit(endless)
    pool.submit(small)
    assert small.over.wait(60)
    assert (small.left, endless.left) == (0, 4)
    pool.close()


def test_a_killed_worker_is_replaced_and_its_run_retried():
    before, killed = set(psutil.Process().children()), threading.Event()

    def kill_workers(_done, _total):
        if not killed.is_set():
            for child in set(psutil.Process().children()) - before:
                if "resource_tracker" not in " ".join(child.cmdline()):
                    child.kill()
                    killed.set()

    findings = ants.compare("rastrigin", "api", runs=12, workers=2, progress=kill_workers)
    assert killed.is_set()
    assert findings.runs() == ants.compare("rastrigin", "api", runs=12, workers=1).runs()


def test_a_worker_that_keeps_dying_is_reported_and_finished_runs_stay(faulty):
    load_plugin(faulty)
    with pytest.raises(ants.StudyError, match="died 3 times while running doomed") as caught:
        ants.compare("sphere", ["gaco", "doomed"], runs=1, workers=2)
    assert [row["solver"] for row in caught.value.findings.runs()] == ["gaco"]


def test_a_lambda_runs_in_other_processes():
    problem = ants.Problem(lambda x: 0 * x[:, 0] + os.getpid(), [(0, 1)])
    values = {
        run["value"] for run in ants.compare(problem, "random", runs=2, budget=5, workers=2).runs()
    }
    assert values
    assert os.getpid() not in values
