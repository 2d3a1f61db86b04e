"""Objectives and constraints as engineers write them, around a simulation."""

import subprocess
import time

import numpy as np
import pytest

import ants
from ants.common.errors import describe
from ants.problems.coupling import decoupled
from ants.studies.answer import Limits
from tests.ants.own_code.test_copies_and_threads import in_executor
from tests.ants.own_code.test_ordinary_python import BOX
from tests.ants.solvers.test_functions import both_ways, finished, walker


class Simulation:
    """Its constraints read what its cost has just computed. The best feasible value is 2."""

    def __init__(self):
        self.calls = 0

    def cost(self, x):
        self.calls += 1
        self.total = x[0] + x[1]
        return x @ x

    def problem(self, bounds=BOX):
        limits = [lambda _: self.total - 2, lambda _: 9 - self.total]
        constraints = [{"type": "ineq", "fun": limit} for limit in limits]
        return ants.Problem(self.cost, bounds, vectorized=False, constraints=constraints)


def crowd(f, bounds, rng):
    while True:
        f(rng.uniform(*bounds.T, (30, len(bounds))))


@both_ways
@pytest.mark.parametrize("bounds", [BOX, [*BOX, (0, 0)]], ids=["free", "one held"])
@pytest.mark.parametrize("algorithm", ["de", crowd])
def test_a_constraint_reads_what_the_function_has_just_computed(run, bounds, algorithm):
    simulation = Simulation()
    result = run(simulation.problem(bounds), algorithm, 2000, 1)
    assert result.x.sum() >= 2
    assert result.fun == pytest.approx(2, abs=0.3)
    assert simulation.calls == 2000


@pytest.mark.parametrize("vectorized", [False, True])
def test_a_cache_of_the_last_point_runs_the_simulation_once_for_each_point(vectorized):
    simulated = [None]

    def simulation(x):
        if simulated[-1] != x.tolist():
            simulated.append(x.tolist())
        return x[0]

    objective = (lambda x: x[:, 1]) if vectorized else simulation
    constraints = [{"type": "ineq", "fun": simulation}] * 2
    ants.minimize(objective, BOX, "random", 200, 1, vectorized=vectorized, constraints=constraints)
    assert len(simulated) - 1 == 200


def test_threads_do_not_mix_up_the_outputs_of_a_simulation():
    simulation = Simulation()
    cost = simulation.cost
    simulation.cost = lambda x: (cost(x), time.sleep(0.001))[0]
    assert finished(simulation.problem(), in_executor, 300, 1).x.sum() >= 2


def test_a_study_warns_if_its_runs_would_share_a_programs_files(caplog):
    def simulation(x, for_real=False):
        if for_real:
            np.savetxt("input.txt", x)
            subprocess.run(["simulate"])
        return x[0]

    problem = ants.Problem(simulation, BOX, vectorized=False)
    for workers, warnings in ((1, 0), (2, 1)):
        ants.compare(problem, "random", runs=1, budget=1, workers=workers)
        assert caplog.text.count("give each call its own files") == warnings


def test_the_points_before_an_error_in_a_constraint_are_kept():
    calls = []

    def limit(x):
        calls.append(x)
        return 1 / (25 - len(calls))

    with pytest.raises(ZeroDivisionError) as raised:
        ants.minimize(sum, BOX, "random", 100, 1, constraints={"type": "ineq", "fun": limit})
    assert raised.value.result.nfev == 24


def test_pictures_and_reports_get_the_right_values_of_such_a_constraint():
    problem = Simulation().problem()
    assert decoupled(problem).violation([[0, 0], [1, 2], [5, 5]]).tolist() == [2, 0, 1]
    assert Limits.at(problem, np.array([1.0, 1.0])).constraints == [1]


def large_start(f, bounds, rng):
    x, best = np.full(2, -5.0), 1e10
    while True:
        y = np.clip(x + 0.3 * rng.normal(size=2), *bounds.T)
        if (value := f(y)) < best:
            x, best = y, value


def no_start(f, bounds, rng):
    x, best = None, 1e10
    for y in rng.uniform(*bounds.T, (5, 2)):
        if (value := f(y)) < best:
            x, best = y, value
    f(x + 1)


def test_a_starting_value_that_is_too_small_for_infeasible_points_is_named():
    problem = ants.formula("x + y", BOX, subject_to="(x - 4)^2 + (y - 4)^2 <= 0.01")
    assert "best = 1e10" in finished(problem, large_start, 500, 1).message
    with pytest.raises(TypeError) as raised:
        finished(problem, no_start, 500, 1)
    assert "best = 1e10" in describe(raised.value)
    assert "1e10" not in finished(problem, walker, 3000, 1).message
    assert "1e10" not in finished(problem, "random", 5, 1).message
