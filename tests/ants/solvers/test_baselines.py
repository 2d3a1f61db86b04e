"""The baselines must be honest opponents."""

import numpy as np
import pytest
from scipy.optimize import differential_evolution

import ants

SEEDS = range(15)


def errors(solver, function, dim, budget):
    problem = ants.benchmark(function, dim)
    return problem.error([ants.minimize(problem, None, solver, budget, s).fun for s in SEEDS])


@pytest.mark.slow
def test_de_converges_as_fast_as_scipys():
    problem = ants.benchmark("sphere", 10, shift=1)
    options = {"strategy": "rand1bin", "mutation": 0.5, "recombination": 0.9, "popsize": 10}
    options |= {"maxiter": 199, "tol": 0, "polish": False, "init": "random"}
    options |= {"vectorized": True, "updating": "deferred"}
    theirs = [
        differential_evolution(lambda x: problem(x.T), problem.bounds, rng=seed, **options).fun
        for seed in range(7)
    ]
    ours = [ants.minimize(problem, None, "de", 20_000, seed).fun for seed in SEEDS]
    assert np.log10(np.median(ours)) == pytest.approx(np.log10(np.median(theirs)), abs=0.5)


@pytest.mark.slow
def test_constricted_pso_solves_the_30d_sphere():
    assert np.median(errors("pso", "sphere", 30, 40_000)) < 1e-8


@pytest.mark.slow
def test_acor_solves_the_10d_sphere_in_about_1500_evaluations():
    problem = ants.benchmark("sphere", bounds=[(-3, 7)] * 10)
    runs = ants.compare(problem, "acor:locality=0.0001", runs=10, budget=3000, workers=1)
    (row,) = runs.table(target=1e-10)
    assert row["success"] == 1
    assert 1200 < row["ert"] < 2000


def test_acor_prefers_the_better_ranks(solver_of):
    acor, ranks = solver_of("acor:ants=100,archive=4,locality=0.25"), []
    for _ in range(100):
        acor.sample()
        ranks += acor.ranks.tolist()
    weights = np.exp(-np.array([0, 1, 4, 9]) / 2)
    assert np.bincount(ranks) / len(ranks) == pytest.approx(weights / weights.sum(), abs=0.015)


def test_ga_tournaments_prefer_the_better(solver_of):
    ga, winners = solver_of("ga:population=4"), []
    ga.values = np.arange(4.0)
    for _ in range(3000):
        ga.select()
        winners += ga.winners.tolist()
    assert np.bincount(winners) / len(winners) == pytest.approx(
        np.array([7, 5, 3, 1]) / 16, abs=0.015
    )


def test_the_climber_restarts_after_r_failures():
    run = ants.Run(ants.formula("0x", [(0, 1)]), "hill:restart=4", seed=1)
    run.step()
    assert run.solver.events == ["Restart"] * 4


def test_cmaes_solves_a_rotated_ellipsoid():
    problem = ants.benchmark("bbob_f10", 5)
    assert problem.error(ants.minimize(problem, None, "cmaes", 4000, 1).fun) < 1e-8


def test_random_search_matches_its_closed_form():
    problem = ants.formula("x", [(0, 1)])
    bests = [ants.minimize(problem, None, "random", 99, seed).fun for seed in range(400)]
    assert np.mean(bests) == pytest.approx(1 / 100, rel=0.15)


@pytest.mark.slow
@pytest.mark.parametrize(("name", "dim"), [("rastrigin", 10), ("sphere", 10), ("rosenbrock", 5)])
def test_the_bee_colony_does_as_pygmos_does(name, dim):
    pygmo, problem = pytest.importorskip("pygmo"), ants.benchmark(name, dim)

    class Peer:
        def fitness(self, x):
            return problem.function(x[None])

        def get_bounds(self):
            return tuple(problem.bounds.T)

    def theirs(seed):
        colony = pygmo.algorithm(pygmo.bee_colony(gen=100, limit=20 * dim, seed=seed))
        return colony.evolve(pygmo.population(Peer(), 20, seed=seed)).champion_f[0]

    ours = [ants.Run(problem, "abc", 4020, seed).finish().fun for seed in range(25)]
    assert 1 / 3 < np.median(ours) / np.median([theirs(seed) for seed in range(25)]) < 3
