"""An algorithm that is written as a plain function."""

import pickle
import random
import threading
from functools import partial

import cloudpickle
import numpy as np
import pytest

import ants
from ants.kit import load_plugin, solver
from ants.solvers.setting import Setting
from ants.watching.watched import WatchedRun
from tools.harness import ROOT

SPHERE = ants.benchmark("sphere")
BOX = [(-5, 5), (-5, 5)]


@solver(step=(0.001, 1))
def walker(f, bounds, rng, step=0.1):
    x = rng.uniform(*bounds.T)
    best = f(x)
    while True:
        y = np.clip(x + step * rng.normal(size=len(x)), *bounds.T)
        if (value := f(y)) < best:
            x, best = y, value


def crowd(f, bounds, rng, size=7):
    while True:
        f(rng.uniform(*bounds.T, (size, len(bounds))))


def global_numbers(f, bounds, rng):
    while True:
        f([random.uniform(*bounds[0]), np.random.uniform(*bounds[1])])  # noqa: NPY002


def brief(f, bounds, rng):
    for _ in range(33):
        f(rng.uniform(*bounds.T))
    return "This is ignored."


def catches_exceptions(f, bounds, rng):
    while True:
        try:
            f(rng.uniform(*bounds.T))
        except Exception:
            continue


def catches_everything(f, bounds, rng):
    while True:
        try:
            f(rng.uniform(*bounds.T))
        except:  # noqa: E722
            continue


def stepped(*arguments):
    run = ants.Run(*arguments)
    while not run.done:
        run.step()
    return run.result()


def finished(*arguments):
    return ants.Run(*arguments).finish()


both_ways = pytest.mark.parametrize("run", [finished, stepped])


def counting(calls):
    def objective(x):
        calls.append(x.copy())
        return float(x @ x)

    return ants.Problem(objective, BOX, vectorized=False)


@both_ways
@pytest.mark.parametrize("search", [walker, crowd, catches_exceptions, catches_everything])
def test_it_stops_at_the_budget_and_calls_the_objective_once_for_each_evaluation(run, search):
    calls = []
    result = run(counting(calls), search, 103, 1)
    assert len(calls) == result.nfev == 103
    assert result.fun == min(x @ x for x in calls)


@both_ways
def test_it_sees_the_values_of_a_direct_call(run):
    seen = []

    def search(f, bounds, rng):
        assert bounds.tolist() == [[-5, 5], [-5, 5]]
        seen.extend([f([3, 4]), f(np.array([[1.0, 2.0], [0.0, 1.0]])), f(np.array([[2.0, 2.0]]))])

    run(counting([]), search, 100, 1)
    assert type(seen[0]) is float
    assert [np.asarray(it).tolist() for it in seen] == [25, [5, 1], [8]]


@pytest.mark.parametrize("search", [walker, crowd, global_numbers, brief])
def test_stepping_pickling_and_finishing_give_one_run(search):
    whole = finished(SPHERE, search, 500, 3)
    run = ants.Run(SPHERE, search, 500, 3)
    run.step()
    copy = pickle.loads(cloudpickle.dumps(run)).finish()
    for other in (stepped(SPHERE, search, 500, 3), copy):
        assert other.improvements.tolist() == whole.improvements.tolist()
        assert (other.nit, other.nfev, other.x.tolist()) == (whole.nit, whole.nfev, [*whole.x])
    assert finished(SPHERE, search, 500, 4).fun != whole.fun


@both_ways
def test_it_may_return_early(run):
    result = run(SPHERE, brief, 1000, 1)
    assert (result.nfev, result.message) == (33, "The algorithm stopped after 33 evaluations.")


def test_a_comparison_scores_what_an_early_return_found():
    findings = ants.compare("sphere", [brief, "random"], runs=5, budget=500, workers=1)
    rows = [row for row in findings.runs() if row["solver"] == "brief"]
    assert [row["value"] for row in rows] == [
        finished(SPHERE, brief, 500, s).fun for s in range(1, 6)
    ]


@both_ways
def test_a_point_outside_the_box_is_moved_and_counted_but_its_array_is_not_changed(run):
    points, calls = np.array([[9.0, 0.0], [1.0, 1.0], [0.0, -7.0]]), []
    result = run(counting(calls), lambda f, bounds, rng: f(points), 100, 1)
    assert points.tolist() == [[9, 0], [1, 1], [0, -7]]
    assert np.array(calls).tolist() == [[5, 0], [1, 1], [0, -5]]
    assert "2 points were outside the box" in result.message


def test_the_function_always_minimises():
    result = ants.minimize(lambda x: 3 - x @ x, BOX, walker, 2000, 1, maximize=True)
    assert result.fun == pytest.approx(3, abs=1e-3)


def test_a_callback_stops_it_before_any_further_evaluation():
    calls = []
    result = ants.minimize(counting(calls), solver=crowd, callback=lambda it: it.nit == 3)
    assert (len(calls), result.nfev) == (21, 21)


def test_the_callers_random_state_is_left_alone():
    def draws():
        return random.random(), np.random.random()  # noqa: NPY002

    def reseed():
        random.seed(5)
        np.random.seed(5)  # noqa: NPY002

    reseed()
    expected = draws()
    reseed()
    finished(SPHERE, global_numbers, 50, 1)
    assert draws() == expected


def test_runs_in_other_threads_do_not_disturb_it():
    expected = {seed: finished(SPHERE, global_numbers, 3000, seed).fun for seed in range(4)}
    found = {}

    def work(seed):
        found[seed] = finished(SPHERE, global_numbers, 3000, seed).fun

    threads = [threading.Thread(target=work, args=(seed,)) for seed in expected]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert found == expected


def test_keyword_defaults_become_parameters():
    def search(f, bounds, rng, size=10, rate=0.5, greedy=True, note="text", _private=1):
        f([size, rate if greedy else -rate])

    options = Setting.of(search).parameters.options()
    assert {name: option.kind for name, option in options.items()} == {
        "size": int,
        "rate": float,
        "greedy": bool,
    }
    result = finished(SPHERE, partial(search, size=2, greedy=False), 10, 1)
    assert result.x.tolist() == [2, -0.5]
    with pytest.raises(ValueError, match=r"step must be a number from 0\.001 to 1"):
        Setting.of(walker).changed({"step": 2})


def test_a_sweep_varies_a_keyword():
    findings = ants.sweep("sphere", walker, {"step": [0.001, 0.5]}, runs=3, budget=300, workers=1)
    slow, quick = findings.table()
    assert (slow["solver"], quick["solver"]) == ("walker:step=0.001", "walker:step=0.5")
    assert quick["median"] < slow["median"]


def test_workers_give_the_same_runs():
    def local(f, bounds, rng):
        while True:
            f(random.random() * rng.uniform(*bounds.T))

    here, there = (ants.compare("sphere", local, runs=3, budget=200, workers=n) for n in (1, 2))
    assert here.runs() == there.runs()


def marks(search):
    run = WatchedRun(SPHERE, search, 200, 1)
    for _ in range(3):
        run.step()
    return {layer.role.label: layer for layer in run.closing().layers}


def test_a_population_is_drawn_as_ants_and_single_points_as_a_fading_path():
    assert np.shape(marks(crowd)["Ant"].at) == (7, 2)
    path = marks(walker)["Path"]
    assert np.array_equal(path.at[1:], path.to[:-1])
    assert (np.diff(path.strength) > 0).all()
    assert "Ant" not in marks(walker)


def generator(f, bounds, rng):
    yield f([0, 0])


@pytest.mark.parametrize(
    ("search", "message"),
    [
        (lambda f, bounds: None, "Write it as def search"),
        (lambda f, bounds, rng, size: None, "give every further parameter a default"),
        (generator, "without yield"),
        (lambda f, bounds, rng: None, "returned without calling f"),
        (lambda f, bounds, rng: f([1, 2, 3]), r"one point of 2 numbers.*given \(3,\)"),
        (lambda f, bounds, rng: f(np.zeros((2, 9))), r"pass points\.T"),
        (lambda f, bounds, rng: f("x"), "something else"),
        (lambda f, bounds, rng: f(1.0, 2.0), r"write f\(\[x, y\]\)"),
    ],
)
@both_ways
def test_a_mistake_is_explained(run, search, message):
    with pytest.raises(ValueError, match=message):
        run(SPHERE, search, 100, 1)


def test_two_algorithms_with_one_name_are_refused():
    with pytest.raises(ValueError, match="Two different algorithms are named function"):
        ants.compare("sphere", [lambda f, b, r: f([0, 0]), lambda f, b, r: f([1, 1])])


@pytest.mark.parametrize("name", ["differential_evolution", "dual_annealing", "nelder_mead"])
def test_scipys_optimisers_repeat_and_solve_the_sphere(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    load_plugin(ROOT / "examples" / "libraries.py")
    assert not list(tmp_path.iterdir()), "pyswarms must not write its log here."
    problem = ants.benchmark("sphere", shift=1)
    result = finished(problem, name, 1500, 1)
    assert result.fun < 1e-6
    assert stepped(problem, name, 1500, 1).improvements.tolist() == result.improvements.tolist()
