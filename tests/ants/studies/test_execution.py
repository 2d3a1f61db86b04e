import multiprocessing
import os
import sys
import threading
from contextlib import closing

import psutil
import pytest

import ants
from ants.kit import load_plugin
from ants.solvers.setting import Setting
from ants.studies import execution
from ants.studies import worker as workers
from ants.studies.job import Job
from ants.studies.pool import WorkerPool
from ants.studies.task import Unfinished
from ants.studies.trial import Trial

STUDY = {
    "problems": ["rastrigin", "bbob_f8"],
    "solvers": list(ants.SOLVERS),
    "runs": 2,
    "budget": 600,
}


def raising(error):
    def objective(_points):
        raise error

    return ants.Problem(objective, [(0, 1)], name="mine")


def processes_of(**options):
    """Return the ids of the processes that evaluate a user's function in a small study."""
    problem = ants.Problem(lambda x: 0 * x[:, 0] + os.getpid(), [(0, 1)])
    runs = ants.compare(problem, "random", runs=2, budget=5, **options).runs()
    assert len(runs) == 2
    return {run["value"] for run in runs}


@pytest.fixture(scope="module")
def pool():
    with closing(WorkerPool(1)) as shared:
        yield shared


def ended(pool, tasks, **options):
    job = Job(tasks, **options)
    pool.submit(job)
    assert job.over.wait(60)
    return job


def task(advance):
    """Make a task that a worker can unpickle without importing this file."""
    return type("Chore", (), {"advance": staticmethod(advance), "__str__": lambda _: "the chore"})()


def order_of_turns(**jobs):
    """Give a pool all the jobs at once, each as (tasks, background), and list who got each turn.

    Every outcome is recalled, so no process starts.
    """
    order = []

    def recall(name):
        return lambda _index: order.append(name) or True

    made = [
        Job([None] * count, recall=recall(name), background=background)
        for name, (count, background) in jobs.items()
    ]
    with closing(WorkerPool(1)) as pool:
        with pool._changed:
            for job in made:
                pool.submit(job)
        assert all(job.over.wait(60) for job in made)
    return order


EDITED = """
from ants.kit import solver

@solver
def edited(f, bounds, rng):
    f({scale} * rng.uniform(*bounds.T))
"""


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::ResourceWarning", "ignore::DeprecationWarning")
def test_one_process_many_and_dask_agree_on_runs_and_on_failures(example, tmp_path):
    from distributed import LocalCluster

    load_plugin(example)
    study = STUDY | {"solvers": list(ants.SOLVERS)}
    alone = ants.compare(**study, workers=1).runs()
    assert len(alone) == 2 * len(ants.SOLVERS) * 2
    assert ants.compare(**study, workers=2).runs() == alone
    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "threads_per_worker": 3}
    with LocalCluster(n_workers=2, **options) as cluster:
        assert ants.compare(**study, scheduler=cluster.scheduler_address).runs() == alone
        dask_processes = {worker.pid for worker in cluster.workers.values()}
        assert processes_of(scheduler=cluster.scheduler_address) <= dask_processes
        edited = tmp_path / "edited.py"
        for scale in (1, 0.1):
            edited.write_text(EDITED.format(scale=scale))
            load_plugin(edited)
            here = ants.compare("sphere", "edited", runs=6, workers=1).runs()
            there = ants.compare("sphere", "edited", runs=6, scheduler=cluster.scheduler_address)
            assert there.runs() == here
        for place in ({"workers": 1}, {"scheduler": cluster.scheduler_address}):
            for error in (SystemExit(3), GeneratorExit(3)):
                words = f"de on mine with seed 1 failed. {type(error).__name__}: 3"
                with pytest.raises(ants.StudyError, match=words):
                    ants.compare(raising(error), "de", runs=1, **place)


@pytest.mark.parametrize("kind", [SystemExit, KeyboardInterrupt, GeneratorExit, BaseException])
def test_whatever_a_run_raises_ends_only_its_own_job(pool, kind):
    failed = ended(pool, [Trial(raising(kind(3)), "de", 9, 1)])
    assert failed.error == f"de on mine with seed 1 failed. {kind.__name__}: 3"
    assert ended(pool, [task(lambda *_: "fine")]).outcomes == ["fine"]


@pytest.mark.parametrize(
    ("advance", "words"),
    [
        (lambda *_: threading.Lock(), "the chore failed. TypeError: cannot pickle"),
        (lambda *_: Unfinished(threading.Lock()), "the chore failed. TypeError: cannot pickle"),
        (lambda *_, lock=threading.Lock(): lock, "the chore cannot be sent to a worker"),  # noqa: B008
        (lambda *_: type("Odd", (), {"__reduce__": lambda _: (sys.exit, (4,))})(), "SystemExit: 4"),
    ],
    ids=["result", "state", "task", "result that cannot be unpickled"],
)
def test_what_cannot_be_pickled_ends_only_its_own_job(pool, advance, words):
    assert words in ended(pool, [task(advance)]).error
    assert ended(pool, [task(lambda *_: b"fine")]).outcomes == [b"fine"]


@pytest.mark.parametrize("hook", ["deliver", "recall"])
def test_a_failing_hook_does_not_end_the_serving_thread(pool, hook):
    chores = [task(lambda *_: "fine")]
    assert ended(pool, chores, **{hook: lambda *_: sys.exit(5)}).error.startswith("SystemExit: 5")
    assert ended(pool, chores).outcomes == ["fine"]


def test_a_task_gets_its_state_back_in_each_turn(pool):
    def count(state, _seconds):
        return state if state == "abbb" else Unfinished(state + "b" if state else "a")

    assert ended(pool, [task(count)]).outcomes == ["abbb"]


def refuse_to_start(*_arguments, **_options):
    raise OSError(24, "Too many open files")


@pytest.mark.parametrize(
    ("name", "value", "words"),
    [
        ("ProcessPoolExecutor", refuse_to_start, "could not start. OSError: .* open files"),
        ("_ONE_THREAD", {"PYTHONHASHSEED": "not a number"}, "while starting|could not start"),
        ("_become_worker", lambda *_: threading.Event().wait(), "could not start. .* no answer"),
    ],
    ids=["refused", "dies", "hangs"],
)
def test_a_worker_that_cannot_start_is_reported(monkeypatch, name, value, words):
    monkeypatch.setattr(workers, name, value)
    if "no answer" in words:
        monkeypatch.setattr(workers, "_START_SECONDS", 0)
    with pytest.raises(ants.StudyError, match=words):
        ants.compare("sphere", "de", runs=1, workers=2)


def test_a_run_cut_into_turns_ends_the_same_under_spawn(monkeypatch):
    monkeypatch.setattr(workers, "_TURN_SECONDS", 0.005)
    trial, turns = Trial(ants.benchmark("rastrigin", 5), "hill", 4000, 1), []
    with closing(WorkerPool(1, multiprocessing.get_context("spawn"))) as pool:
        job = ended(pool, [trial], recall=turns.append)
        kind = ended(pool, [task(lambda *_: type(multiprocessing.current_process()).__name__)])
    assert kind.outcomes == ["SpawnProcess"]
    assert len(turns) > 1
    assert [outcome.fun for outcome in job.outcomes] == [trial.advance().fun]


def test_a_small_job_is_not_starved_by_an_endless_one(pool):
    sphere = ants.benchmark("sphere")
    endless = Job([Trial(sphere, "hill", 10**9, seed) for seed in range(4)])
    pool.submit(endless)
    small = ended(pool, [Trial(sphere, "gaco", 500, seed) for seed in range(3)])
    endless.cancel()
    assert (small.left, endless.left) == (0, 4)


@pytest.mark.slow_after(1)
@pytest.mark.parametrize(
    ("deaths", "outcome", "error"),
    [(2, "fine", ""), (3, None, "A worker died 3 times while running the chore")],
)
def test_a_task_whose_worker_is_killed_gets_three_attempts(pool, tmp_path, deaths, outcome, error):
    def die_at_first(*_):
        (tmp_path / str(os.getpid())).touch()
        if len(list(tmp_path.iterdir())) <= deaths:
            psutil.Process().kill()
        return "fine"

    job = ended(pool, [task(die_at_first)])
    assert (job.outcomes, job.error.partition(".")[0]) == ([outcome], error)
    assert len(list(tmp_path.iterdir())) == 3


@pytest.mark.slow
def test_a_worker_that_keeps_dying_is_reported_and_finished_runs_stay(faulty):
    load_plugin(faulty)
    with pytest.raises(ants.StudyError, match="died 3 times while running doomed") as caught:
        ants.compare("sphere", ["gaco", "doomed"], runs=1, workers=2)
    assert [row["solver"] for row in caught.value.findings.runs()] == ["gaco"]


@pytest.mark.slow_after(1)
@pytest.mark.parametrize("workers", [None, 2])
def test_a_users_code_runs_in_other_processes_even_if_it_is_a_lambda(workers):
    assert os.getpid() not in processes_of(workers=workers)


def test_a_run_is_a_users_code_if_either_its_function_or_its_algorithm_is():
    def guess(f, bounds, rng):
        f(rng.uniform(*bounds.T))

    assert Trial(ants.benchmark("sphere"), "de", 9, 1).built_in
    assert not Trial(ants.benchmark("sphere"), Setting.of(guess), 9, 1).built_in
    for vectorized in (True, False):
        assert not Trial(ants.Problem(sum, [(0, 1)], vectorized=vectorized), "de", 9, 1).built_in


def test_a_small_study_of_built_in_code_starts_no_workers(monkeypatch):
    monkeypatch.setattr(execution, "_FIRST_LOOK_SECONDS", 0)
    monkeypatch.setattr(execution, "_WORTH_WORKERS_SECONDS", 1000)
    monkeypatch.setattr(execution, "WorkerPool", None)
    own = [ants.benchmark("ackley", shift=1), ants.formula("x^2", [(0, 1)]), "bbob_f1"]
    assert len(ants.compare(own, "gaco", runs=2, budget=100).runs()) == 6


def test_this_process_and_its_workers_share_a_larger_study(monkeypatch):
    study = {"problems": "rastrigin", "solvers": ["icac", "gaco"], "runs": 3, "budget": 1000}
    alone = ants.compare(**study, workers=1).runs()
    places, told, worker_has_a_run = set(), [], threading.Event()
    advance_here, advance_in_worker = execution._advance_here, workers.Worker.advance

    def here(*arguments):
        if places:  # The pool starts after the first turn. Leave it some of the runs.
            assert worker_has_a_run.wait(30)
        places.add("here")
        return advance_here(*arguments)

    def in_worker(*arguments):
        places.add("worker")
        worker_has_a_run.set()
        return advance_in_worker(*arguments)

    monkeypatch.setattr(execution, "_advance_here", here)
    monkeypatch.setattr(workers.Worker, "advance", in_worker)
    monkeypatch.setattr(execution, "_FIRST_LOOK_SECONDS", 0)
    monkeypatch.setattr(execution, "_WORTH_WORKERS_SECONDS", 0)
    monkeypatch.setattr(execution, "cpu_count", lambda: 2)
    shared = ants.compare(**study, progress=lambda done, _: told.append(done))
    assert places == {"here", "worker"}
    assert told == list(range(1, 7))
    assert shared.runs() == alone


def test_a_background_job_gets_one_turn_in_five_while_a_study_runs():
    assert "".join(order_of_turns(b=(4, True), s=(9, False))) == "ssssbssssbsbb"


def test_jobs_get_their_first_turn_in_the_order_in_which_they_came():
    assert "".join(order_of_turns(**dict.fromkeys("abcd", (2, False)))) == "abcdabcd"
