"""Ordinary Python gives the result that the user meant, or a message that names the cause."""

import copy
import json
import multiprocessing
import pickle
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from multiprocessing.pool import ThreadPool

import numpy as np
import pytest

import ants
from ants.chunks import ChunkedRun
from ants.errors import describe
from ants.kit import Solver, load_plugin, phase
from ants.problems.coupling import decoupled
from ants.solvers.setting import Setting
from ants.studies.answer import Limits
from components.player.packs import ChunkWriter
from components.views import view_of
from tests.ants.solvers.test_beginners_mistakes import chunks_of, solver_that
from tests.ants.solvers.test_functions import both_ways, counting, finished, walker
from tools.harness import ROOT

SPHERE = ants.benchmark("sphere")
BOX = [(-5, 5), (-5, 5)]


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


class Base(Solver):
    @phase("Try some points.")
    def guess(self):
        self.evaluate(self.uniform(self.size))


class WithoutSuper(Base):
    def __init__(self):
        self.size = 5 * self.dim


class WithDefaults(Base):
    def __init__(self, size=10, rate=0.5, rng=None):
        super().__init__()
        self.size, self.rng = size, rng or np.random.default_rng()


class OptionalArguments(Base):
    def __init__(self, params=None, f=None, rng=None):
        super().__init__(params, f, rng)
        self.size = 5 * len(f.problem.bounds)


class SetsItsOwn(Base):
    def __init__(self, params, f, rng):
        self.p, self.evaluate, self.rng, self.size = params, f, rng, 10

    @staticmethod
    def start():
        pass


class PassesOn(Base):
    def __init__(self, *arguments):
        super().__init__(*arguments)
        self.size = 10


class NamesThem(Base):
    def __init__(self, parameters, objective, rng):
        super().__init__(parameters, objective, rng)
        self.size = objective.budget // 10


@dataclass
class AsDataclass(Base):
    size: int = 10


@pytest.mark.parametrize(
    "kind",
    [WithoutSuper, WithDefaults, OptionalArguments, SetsItsOwn, PassesOn, NamesThem, AsDataclass],
)
def test_a_solver_may_have_its_own_init(kind):
    result = finished(SPHERE, kind, 100, 1)
    assert (result.nit, result.fun) == (10, finished(SPHERE, WithDefaults, 100, 1).fun)


class NeedsSize(Base):
    def __init__(self, size):
        self.size = size


class NeedsBounds(Base):
    def __init__(self, f, bounds, rng):
        self.size = len(bounds)


@pytest.mark.parametrize(
    ("solver", "words"),
    [
        (NeedsSize, r"NeedsSize.__init__\(size\) needs arguments"),
        (NeedsBounds, "in self.evaluate, self.low"),
        (WithDefaults(), "Pass the class WithDefaults itself"),
    ],
)
def test_an_init_that_a_run_cannot_call_is_explained(solver, words):
    with pytest.raises(ValueError, match=words):
        finished(SPHERE, solver, 100, 1)


class Roulette(Solver):
    @phase("Choose among 30 points by their fitness.")
    def choose(self):
        values = self.evaluate(self.uniform(30))
        fitness = values.max() - values
        self.rng.choice(30, p=fitness / fitness.sum())


def test_a_solver_need_not_cope_with_a_generation_that_the_budget_cuts_short():
    with pytest.warns(UserWarning, match="Roulette had an error after its last evaluation"):
        assert finished(SPHERE, Roulette, 100, 1).nfev == 100
    with pytest.warns(UserWarning, match="the value inf"):
        assert not chunks_of(Roulette, 100)[-1].history.error


def test_any_other_error_after_the_budget_is_raised():
    solver = solver_that(lambda self: (self.evaluate(self.uniform(30)), self.mistyped))
    with pytest.raises(AttributeError, match="mistyped"):
        finished(SPHERE, solver, 20, 1)


def test_a_decorator_does_not_hide_a_phase():
    calls = []

    def logged(method):
        return lambda self: calls.append(method(self))

    class Logged(Solver):
        @logged
        @phase("Try ten points.")
        def guess(self):
            self.evaluate(self.uniform(10))

    assert finished(SPHERE, Logged, 50, 1).nit == len(calls) == 5


@pytest.mark.parametrize(
    ("name", "value", "words"),
    [
        ("phases", np.zeros(3), "Solver itself uses self.phases"),
        ("focus", np.zeros(2), "Solver itself uses self.focus"),
        ("steps", (step for step in range(3)), "only what can be pickled"),
    ],
)
def test_an_attribute_that_breaks_a_watched_run_is_explained(name, value, words):
    solver = solver_that(
        lambda self: self.evaluate(self.uniform(10)), start=lambda self: setattr(self, name, value)
    )
    run = ChunkedRun(SPHERE, Setting.of(solver), 100, 1)
    with pytest.raises((TypeError, AttributeError, ValueError)) as raised:
        run.next_chunk(None, ChunkWriter(view_of(SPHERE), solver, phases=False))
    assert words in describe(raised.value)


def test_a_method_named_evaluate_is_not_ignored_in_silence():
    with pytest.warns(UserWarning, match="Mine.evaluate is never called"):
        Setting.of(type("Mine", (WithDefaults,), {"evaluate": lambda self, x: 0}))
    as_phase = phase("Evaluate a point.")(lambda self: self.evaluate(self.uniform(1)))
    assert finished(SPHERE, type("Mine", (Solver,), {"evaluate": as_phase}), 5, 1).nfev == 5


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ("import argparse; argparse.ArgumentParser().parse_args(['-x'])", "__main__"),
        ("from .helper import x", "leave out the dot"),
        ("from ants.kit import phase\n@phase\ndef move(self): pass", "a line of pseudocode"),
        (
            "import ants\ndef mine(f, bounds, rng): f([0, 0])\nants.compare('sphere', mine)",
            "__main__",
        ),
        ("import ants\nants.minimize(sum, [(0, 1)], lambda b, f, rng: b.T)", "first argument"),
    ],
)
def test_a_common_mistake_in_a_file_is_named(tmp_path, source, words):
    (tmp_path / "mine.py").write_text(source)
    with pytest.raises(ValueError, match=words):
        load_plugin(tmp_path / "mine.py")


def test_objects_of_a_dataclass_are_algorithms_and_can_be_compared():
    @dataclass
    class Swarm:
        size: int = 10

        def __call__(self, f, bounds, rng):
            while True:
                f(rng.uniform(*bounds.T, (self.size, 2)))

    assert finished(SPHERE, Swarm(25), 100, 1).nit == 4
    here, there = (
        ants.compare("sphere", [Swarm(5), Swarm(50)], runs=5, budget=50, workers=n) for n in (1, 2)
    )
    assert here.runs() == there.runs()
    assert [row["solver"] for row in here.table()] == ["swarm_1", "swarm_2"]
    assert "Swarm(size=5) and Swarm(size=50)" in here.verdicts()[0].text


NOISY = """
import os
from ants.kit import solver

print("loading")
os.chdir("inner")

@solver
def noisy(f, bounds, rng):
    print("running")
    os.write(1, b"from compiled code")
    f(rng.uniform(*bounds.T))
"""


@pytest.mark.parametrize("command", ["run", "compare --runs 2 --csv runs.csv"])
def test_a_plugin_may_print_and_change_its_folder(tmp_path, command):
    (tmp_path / "inner").mkdir()
    (tmp_path / "noisy.py").write_text(NOISY)
    line = f"{command} --function sphere --solver noisy --plugin noisy.py --json"
    program = f"import sys; sys.path.insert(0, {str(ROOT)!r}); from ants.cli import main; main()"
    done = subprocess.run(
        [sys.executable, "-c", program, *line.split()], cwd=tmp_path, capture_output=True, text=True
    )
    assert "version" in json.loads(done.stdout)
    assert all(words in done.stderr for words in ("loading", "running", "from compiled code"))
    assert (tmp_path / "runs.csv").exists() == ("csv" in command)


def test_progress_may_be_true_or_false(capsys):
    study = {"runs": 3, "budget": 10, "workers": 1}
    ants.compare("sphere", "de", **study, progress=False)
    assert capsys.readouterr() == ("", "")
    ants.sweep("sphere", "de", {"weight": [0.5, 0.7]}, **study, progress=True)
    assert "6/6" in capsys.readouterr().err
    with pytest.raises(ValueError, match="progress must be True, or a function"):
        ants.compare("sphere", "de", **study, progress="yes")


@pytest.mark.parametrize(("name", "value"), [("budget", 2000), ("seed", 2), ("problem", BOX)])
def test_changing_a_run_is_not_ignored_in_silence(name, value):
    run = ants.Run(SPHERE, "de", 100, 1)
    run.budget, run.label = 100, "These two are no mistakes."
    with pytest.warns(UserWarning, match=f"run's {name} cannot be changed"):
        setattr(run, name, value)
    assert (run.budget, run.seed, run.problem, run.finish().nfev) == (100, 1, SPHERE, 100)


def test_a_second_argument_of_sum_warns_only_where_python_would_add_it():
    with pytest.warns(UserWarning, match="Python's own sum would add it"):
        assert ants.formula("sum([x, y], 2)", BOX)([3, 4]) == 7
    for text in ("np.sum(x, 1)", "sum(x.^1, 2)", "sum(x.*1, 2)"):
        assert ants.formula(text, BOX)([3, 4]) == 7


@pytest.mark.parametrize("dim", [1, 3])
def test_unpacking_the_bounds_wrongly_is_explained(dim):
    def search(f, bounds, rng):
        low, high = bounds
        f(rng.uniform(low, high))

    with pytest.raises(ValueError, match=r"write low, high = bounds\.T"):
        finished(ants.benchmark("sphere", dim), search, 10, 1)
