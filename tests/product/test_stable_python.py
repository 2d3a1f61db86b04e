"""Programs and plugins that users have written for a release keep working.

Add to this file, and change nothing in it, except for a value that was wrong.
"""

import csv
import json
from pathlib import Path

import numpy as np
import pytest
from scipy.optimize import Bounds

import ants
import ants.kit
import formicarium
from ants.kit import load_plugin
from components.launch import create_server
from tests.chunks import asked, whole_history
from tools import recording

HERE = Path(__file__).parent
COLONY = HERE / "release_1" / "my_colony.py"
WHOLE_KIT = HERE / "release_2" / "whole_kit.py"
RECORDED = json.loads((HERE / "release_1" / "recorded.json").read_text())
BOX = [(-5, 5), (-5, 5)]


def bowl(x, centre=1):
    return np.sum((x - centre) ** 2)


def test_the_exported_names():
    names = "BENCHMARKS SOLVERS Problem Result Run StudyError benchmark compare formula minimize"
    assert set(ants.__all__) >= {*names.split(), "sweep"}
    names = "Layer Parameters Role Solver load_plugin parameter phase solver"
    assert set(ants.kit.__all__) >= set(names.split())
    assert set(formicarium.__all__) >= {"animate", "figure"}


def test_the_registries_have_exactly_their_released_entries():
    """Programs loop over them, so an added entry would change what those programs do."""
    programs = json.loads((HERE / "release_3" / "recorded.json").read_text())["programs"]
    assert list(ants.SOLVERS) == [name for name, *_ in programs["every_solver_on_an_own_function"]]
    released = programs["every_benchmark_with_some_solver"]
    assert list(ants.BENCHMARKS) == [name for name, *_ in released]


def test_the_public_calls():
    box = [(-5, 5), (-5, 5)]
    one = ants.minimize(lambda x: x @ x, box, solver="gaco", budget=10_000, seed=1)
    many = ants.minimize(lambda x: (x * x).sum(1), box, "gaco", 10_000, 1, vectorized=True)
    assert (one.x.shape, one.nfev, one.nit) == ((2,), 10_000, 200)
    assert one.fun == pytest.approx(many.fun)

    problem = ants.benchmark("rastrigin", dim=2)
    assert problem(np.eye(2)).tolist() == pytest.approx([1, 1])
    assert (problem.bounds.shape, problem.optimum) == ((2, 2), 0)
    typed = ants.formula("x^2 + 3sin(y)", box)
    assert (typed(np.array([[2, 0]])).tolist(), typed.optimum) == ([4], None)

    assert ants.Problem(lambda x: x @ x, box, vectorized=False)(np.eye(2)).tolist() == [1, 1]

    run = ants.Run(problem, "api:ants=10", budget=10_000, seed=1)
    run.step()
    assert (run.generation, run.finish().nfev) == (1, 10_000)
    with pytest.raises(ValueError, match="500"):
        ants.Run(problem, "api:ants=0")


def test_minimize_takes_scipys_keywords():
    result = ants.minimize(bowl, Bounds([-5, -5], [5, 5]), "gaco", 100, 1, args=(2,), x0=[2, 2])
    assert (result.x.tolist(), result.fun, result.success, result.seed) == ([2, 2], 0, True, 1)
    assert result.improvements.tolist() == [[1, 0]]
    assert result.message

    by_name = ants.minimize(bowl, {"a": (-5, 5), "b": (3, 3)}, "gaco", 2000, 1, maximize=True)
    assert by_name.x == pytest.approx([-5, 3], abs=0.1)
    assert by_name.fun == bowl(by_name.x)

    assert (
        ants.minimize(bowl, BOX, "gaco", seed=1, callback=lambda so_far: so_far.nit == 3).nit == 3
    )
    assert ants.minimize(bowl, BOX, "gaco", seed=1, target=100).nit <= 1
    assert not ants.minimize(lambda x: None, BOX, budget=10).success


def test_a_problem_keeps_what_it_was_given():
    own = ants.Problem(bowl, BOX, name="own", optimum=0, optimum_at=[1, 1], vectorized=False)
    assert (own.name, own.dim, own.optimum, own.optimum_at.tolist()) == ("own", 2, 0, [[1, 1]])
    assert (own.maximize, own.noisy, own.takes_rng) == (False, False, False)


def test_an_error_holds_the_finished_work():
    calls = []

    def tiring(x):
        calls.append(x)
        return 1 / (len(calls) <= 25)

    with pytest.raises(ZeroDivisionError) as stopped:
        ants.minimize(tiring, BOX, seed=1)
    assert stopped.value.result.nfev == 25

    calls.clear()
    problem = ants.Problem(tiring, BOX, vectorized=False)
    with pytest.raises(ants.StudyError) as failed:
        ants.compare(problem, "random", runs=5, budget=10, workers=1)
    assert len(failed.value.findings.runs()) == 2


def test_findings_give_rankings_files_and_figures(tmp_path):
    reports = []
    functions = ["sphere", "ackley", "rastrigin", "griewank", "rosenbrock"]
    findings = ants.compare(
        functions,
        ["de", "pso", "random"],
        runs=5,
        budget=1000,
        workers=1,
        progress=lambda done, total: reports.append((done, total)),
    )
    assert reports[-1] == (75, 75)
    assert (len(findings.table()), len(findings.runs())) == (15, 75)

    ranking = findings.ranking()
    assert ranking.mean_ranks == pytest.approx(np.mean(ranking.ranks, axis=0))
    assert 0 < ranking.p <= 1
    assert ranking.text in findings.to_markdown()
    assert {"ahead", "behind", "p", "clear", "text"} <= set(dir(ranking.pairs[0]))
    verdict = findings.verdicts()[0]
    assert verdict.function == "sphere"
    assert verdict.text in str(findings)
    assert {"ahead", "behind", "p", "effect", "clear", "text"} <= set(dir(verdict.pairs[0]))

    assert findings.to_dict()["table"] == findings.table()
    assert {"rank", "mean_rank"} <= set(next(csv.reader(findings.to_csv().splitlines())))
    assert r"\begin{tabular}" in findings.to_latex()
    assert "<table" in findings._repr_html_()
    findings.to_ioh(tmp_path)
    assert len(list(tmp_path.rglob("*.dat"))) == 15

    swept = ants.sweep("sphere", "gaco", {"shrink": [0.1, 0.5]}, runs=2, budget=100, workers=1)
    figures = [formicarium.figure(findings, it) for it in ("convergence", "finals", "targets")]
    figures += [formicarium.figure(findings, function="ackley"), formicarium.figure(swept)]
    assert all(figure.data for figure in figures)
    assert len({figure.to_json() for figure in figures}) == 5


def test_an_animation_is_shown_and_saved_and_asks_a_plugin_for_all_that_it_describes(tmp_path):
    load_plugin(WHOLE_KIT)
    shown = formicarium.animate(
        bowl, BOX, ["ramblers", "gaco"], 60, args=(2,), maximize=True, landscape=500, explain=True
    )
    assert 0 < shown.landscape_calls <= 500
    assert ants.SOLVERS["ramblers"].asked >= {"scene", "focus", "start", "wander", "gather"}
    assert "<iframe" in shown._repr_html_()
    shown.save(tmp_path / "run.html")
    assert (tmp_path / "run.html").read_text("utf-8").startswith("<!DOCTYPE html>")


def test_the_example_plugin_runs_compares_and_animates():
    load_plugin(COLONY)
    assert recording.plugin_findings() == pytest.approx(RECORDED["plugin"], rel=1e-6, abs=1e-9)
    client, query = create_server().test_client(), "function=volcano&solver=scouts:decay=0.5"
    (panel,) = client.post("/api/watch/settings", json={"query": query}).json["plan"]["panels"]
    assert [phase["name"] for phase in panel["phases"]] == ["scout", "settle"]
    assert [1, "Nest move"] in whole_history(client, query)["events"]
    for frame in asked(client, query, detail="phases")[0]["frames"][1]:
        drawn = {panel["roles"][it["role"]]["label"]: len(it["at"]) for it in frame["layers"]}
        assert drawn == {"Nest": 1, "Scout": 15, "Best so far": 1}


def test_an_animation_takes_a_plain_function_and_constraints():
    tried = []

    def guess(f, bounds, rng):
        points = rng.uniform(*bounds.T, size=(20, 2))
        tried.append((points, f(points)))

    right_half = Bounds([0, -5], [5, 5])
    formicarium.animate(bowl, BOX, [guess], 20, constraints=right_half, landscape=500)
    points, values = tried[0]
    feasible = points[:, 0] >= 0
    assert values[feasible] == pytest.approx([bowl(point) for point in points[feasible]])
    assert values[~feasible].min() > values[feasible].max()


def test_a_subclass_of_problem_may_have_its_own_space_and_only_the_released_keywords():
    class Mine(ants.Problem):
        def __init__(
            self,
            function,
            bounds,
            *,
            name="",
            optimum=None,
            optimum_at=(),
            maximize=False,
            noisy=False,
            takes_rng=False,
            constraints=(),
        ):
            super().__init__(function, bounds, maximize=maximize, constraints=constraints)
            self.space = "my own"

    problem = Mine(lambda x: x.sum(axis=1), [(0, 1), (2, 2), (0, 1)])
    limit = {"type": "ineq", "fun": lambda x: 0.5 - x[0]}
    box = [(0, 1), (2, 2), (0, 3)]
    result = ants.minimize(problem, box, "de", 3000, 1, maximize=True, constraints=limit)
    assert result.x == pytest.approx([0.5, 2, 3], abs=0.01)
