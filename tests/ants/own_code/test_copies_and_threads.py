"""An algorithm may copy the objective, or call it from threads."""

import copy
import multiprocessing
import pickle
import threading
from concurrent.futures import ThreadPoolExecutor
from multiprocessing.pool import ThreadPool

import pytest

import ants
from ants.kit import Solver, phase
from tests.ants.own_code.test_ordinary_python import BOX, SPHERE
from tests.ants.solvers.test_functions import both_ways, counting, finished


class Particle:
    def __init__(self, f):
        self.f = f


def copies_f(f, bounds, rng):
    particle = Particle(f)
    while True:
        particle = copy.deepcopy(particle)
        copy.copy(particle.f)(rng.uniform(*bounds.T))


class CopiesEvaluate(Solver):
    def start(self):
        self.particle = Particle(self.evaluate)

    @phase("Let a copy of the particle try a point.")
    def guess(self):
        copy.deepcopy(self.particle).f(self.uniform(1)[0])


def in_executor(f, bounds, rng):
    with ThreadPoolExecutor(4) as threads:
        while True:
            list(threads.map(f, rng.uniform(*bounds.T, (16, 2))))


def in_thread_pool(f, bounds, rng):
    with ThreadPool(4) as threads:
        while True:
            threads.map(f, rng.uniform(*bounds.T, (16, 2)))


class InThreads(Solver):
    @phase("Evaluate in threads, without end.")
    def guess(self):
        with ThreadPool(4) as threads:
            while True:
                threads.map(self.evaluate, self.uniform(16))


@both_ways
@pytest.mark.parametrize(
    "algorithm", [copies_f, CopiesEvaluate, in_executor, in_thread_pool, InThreads]
)
def test_copies_and_threads_use_exactly_the_budget(run, algorithm):
    calls = []
    result = run(counting(calls), algorithm, 50, 1)
    assert len(calls) == result.nfev == 50
    assert result.fun == min(x @ x for x in calls)


def test_threads_evaluate_at_the_same_time_and_still_share_the_last_evaluations():
    together, calls = threading.Barrier(4), []

    def objective(x):
        calls.append(x)
        if len(calls) <= 48:
            together.wait(30)
        return x @ x

    assert ants.minimize(objective, BOX, in_executor, 50, 1).nfev == len(calls) == 50


def test_a_copy_of_a_run_counts_by_itself():
    run = ants.Run(SPHERE, CopiesEvaluate, 50, 1)
    other = copy.deepcopy(run)
    assert (other.finish().nfev, run.result().nfev) == (50, 0)
    assert run.finish().fun == other.result().fun


def test_pygmo_can_copy_f():
    pygmo = pytest.importorskip("pygmo")

    class Wrapped:
        def __init__(self, f, bounds):
            self.f, self.bounds = f, bounds

        def fitness(self, x):
            return [self.f(x)]

        def get_bounds(self):
            return tuple(self.bounds.T)

    def search(f, bounds, rng):
        population = pygmo.population(Wrapped(f, bounds), 20, seed=1)
        pygmo.algorithm(pygmo.de(1000, ftol=0, xtol=0, seed=1)).evolve(population)

    result = finished(SPHERE, search, 1000, 1)
    assert (result.nfev, result.fun < 1e-3) == (1000, True)


class InProcesses(Solver):
    @phase("Evaluate in other processes.")
    def guess(self):
        with multiprocessing.get_context("spawn").Pool(1) as processes:
            processes.map(self.evaluate, self.uniform(4))


@pytest.mark.parametrize("algorithm", [InProcesses, lambda f, bounds, rng: pickle.dumps(f)])
def test_evaluating_in_another_process_is_refused(algorithm):
    with pytest.raises((TypeError, ValueError), match="cannot be sent to another process"):
        finished(SPHERE, algorithm, 50, 1)
