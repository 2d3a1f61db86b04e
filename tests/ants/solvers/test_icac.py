import math
from itertools import permutations

import numpy as np
import pytest

import ants
from ants.solvers.icac.algorithm import blend, evaporation


def test_attraction_is_a_roulette_on_pheromone_and_nearness(solver_of):
    """There are three ants to pick, because a wrong way to draw can still be right for two."""
    icac = solver_of("icac:ants=4,pheromone_weight=2,nearness_weight=3", dim=100)
    icac.ants[:], icac.tau[:] = [[0], [1], [2], [4]], [1, 1, 4, 24]
    picks = []
    for _ in range(60):
        icac.attract()
        picks.extend(icac.attractors[0])
    # The weights are 1²/1³ = 1, 4²/2³ = 2 and 24²/4³ = 9.
    assert np.bincount(picks) / 6000 == pytest.approx([0, 1 / 12, 2 / 12, 9 / 12], abs=0.015)


def test_r1_is_the_mean_distance_and_r2_is_half_the_largest(solver_of):
    icac = solver_of("icac:ants=3", dim=1)
    icac.ants[:, 0] = [0, 1, 3]
    icac.attract()
    assert icac.r1.ravel().tolist() == [2, 1.5, 2.5]
    assert icac.r2.ravel().tolist() == [1.5, 1, 1.5]


def test_a_directed_step_goes_to_the_picked_ant_but_no_further_than_r2(solver_of):
    icac = solver_of("icac:ants=3,local_chance=0")
    icac.ants[:] = [[0, 0], [1, 10], [8, 2]]
    icac.attract()
    icac.attractors[:] = [[1, 2], [2, 0], [0, 1]]
    icac.move()
    # The ranges r₂ are (4, 5), (3.5, 5) and (4, 4). Only the first ant reaches its targets.
    assert icac.trials.tolist() == [[1, 2], [4.5, 5], [4, 6]]


def test_a_local_step_is_uniform_within_r1(solver_of):
    icac = solver_of("icac:ants=20,local_chance=1", dim=100)
    icac.ants /= 10  # No step can now reach the edge of the box.
    icac.attract()
    icac.move()
    shares = (icac.trials - icac.origins) / icac.r1
    assert np.quantile(shares, [0, 0.25, 0.5, 1]) == pytest.approx([-1, -0.5, 0, 1], abs=0.06)


def test_steps_keep_within_their_radii_and_worse_places_are_refused(solver_of):
    icac = solver_of("icac:ants=50,local_chance=0.7,local_decay=0.8", dim=20)
    before = icac.values.copy()
    icac.attract()
    icac.move()
    steps = np.abs(icac.trials - icac.origins)
    assert (steps <= np.where(icac.local, icac.r1, icac.r2) + 1e-9).all()
    assert icac.local.mean() == pytest.approx(0.7, abs=0.05)
    assert np.array_equal(icac.values, np.minimum(before, icac.trial_values))
    assert icac.values == pytest.approx((icac.ants**2).sum(axis=1))
    assert icac.q0 == pytest.approx(0.7 * 0.8)


def test_no_ant_moves_to_a_point_that_is_only_equally_good():
    run = ants.Run(ants.formula("0x + 0y", [(0, 1)] * 2), "icac:crossover=1", seed=1)
    before = run.solver.ants.copy()
    run.step()
    assert np.array_equal(run.solver.ants, before)


def test_worse_ants_cross_more_often(solver_of):
    icac = solver_of("icac:ants=4,crossover=0.2")
    # The average of the defined values is 1, so f_avg is 1/2. The fitnesses are 1, 1/2, 1/3 and 0.
    icac.evaluate.best, icac.values[:] = 0, [0, 1, 2, math.inf]
    assert icac.crossover_chances() == pytest.approx(np.exp([-1, 0, 1 / 3, 1]) / 3)
    icac.values[:] = 0
    assert icac.crossover_chances().tolist() == [0.2] * 4


def test_a_blend_by_hand():
    assert blend(10, 20, mu=0.75) == (12.5, 17.5)


def test_a_chosen_ant_blends_any_one_variable_with_any_other_ant(solver_of):
    icac = solver_of("icac:ants=3,crossover=1", ants.formula("0x + 0y", [(0, 1)] * 2))
    seen = set()
    for _ in range(40):
        icac.cross()
        changes = icac.children - icac.ants[icac.parents]
        assert changes[:3] == pytest.approx(-changes[3:])
        for ant, partner, change in zip(*np.split(icac.parents, 2), changes[:3], strict=True):
            (variable,) = np.flatnonzero(change)
            assert 0 < change[variable] / (icac.ants[partner] - icac.ants[ant])[variable] < 1
            seen.add((ant, partner, variable))
    assert seen == {(*pair, variable) for pair in permutations(range(3), 2) for variable in (0, 1)}


def test_each_pair_blends_with_its_own_uniform_mu(solver_of):
    icac = solver_of("icac", dim=1)
    parents = np.repeat([[1.0], [0.0]], 2000, axis=0)  # The first child of each pair is then μ.
    mu = icac._make_children(parents)[:2000]
    quartiles = [0, 0.25, 0.5, 0.75, 1]
    assert np.quantile(mu, quartiles) == pytest.approx(quartiles, abs=0.04)


def test_an_ant_takes_the_best_of_its_own_point_and_its_children(solver_of):
    icac = solver_of("icac:ants=40")
    expected = icac.values.copy()
    icac.cross()
    np.minimum.at(expected, icac.parents, (icac.children**2).sum(axis=1))
    assert 0 < icac.children_kept < len(icac.parents)
    assert icac.values == pytest.approx(expected)
    assert (icac.ants**2).sum(axis=1) == pytest.approx(expected)


@pytest.mark.parametrize(("horizon", "progress"), [("8", 1 / 2), ("2", 1), ("auto", 1 / 4)])
def test_evaporation_grows_until_the_horizon_or_the_end_of_the_budget(solver_of, horizon, progress):
    icac = solver_of(f"icac:horizon={horizon},evaporation=0.1,evaporation_growth=4", budget=40)
    icac.generation = 4
    icac.deposit()
    assert icac.rho == pytest.approx(0.1 * 4**progress / (4 * math.log(5)))


def test_no_more_than_all_the_pheromone_evaporates():
    assert evaporation(k=1, progress=1, a=0.1, b=10) == 1  # Eq. 10 gives 1 / ln 2 = 1.44.


def test_pheromone_and_the_spread_measures_by_hand(solver_of):
    icac = solver_of("icac:ants=3,horizon=4")
    icac.generation, icac.evaluate.best, icac.values[:] = 2, 1, [1, 2, 5]
    icac.deposit()
    rho = 0.05 * 5**0.5 / (2 * math.log(3))
    assert icac.tau == pytest.approx(25 * (1 - rho) + np.array([10, 5, 2]))
    gauges = icac.gauges()
    assert gauges["Spread of values SD"] == pytest.approx(np.std([1, 2, 5], ddof=1))
    assert gauges["Spacing SA"] == pytest.approx(np.std([1, 1, 3], ddof=1))
    assert gauges["Flame spread FSA"] == 4


def test_without_crossover_a_generation_costs_one_evaluation_for_each_ant():
    problem = ants.benchmark("rastrigin")
    assert ants.Run(problem, "icac:use_crossover=off", 1000, 1).finish().nit == 99
    assert ants.Run(problem, "icac:crossover=0", 1000, 1).finish().nit < 80
