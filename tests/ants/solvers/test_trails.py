"""Ant System, MAX-MIN Ant System and Ant Colony System, beside their formulas."""

import pickle

import numpy as np
import pytest

import ants

NAMES = ("ant_system", "mmas", "acs")
RECTANGLE = ants.tsp([(0, 0), (4, 0), (4, 3), (0, 3)])
"""Its three tours have the lengths 14, 16 and 18. The nearest-neighbour tour has 14, so Q is 14."""
AROUND, NARROW, WIDE = [0, 1, 2, 3], [0, 2, 1, 3], [0, 1, 3, 2]
HOUSE = ants.tsp([(0, 0), (8, 0), (8, 3), (4, 6), (0, 3)])
"""Its outline has the length 24, and is also the nearest-neighbour tour."""


def with_tours(solver, *tours):
    """Let the ants have built these tours."""
    solver.tours = np.array(tours)
    solver.lengths = solver.evaluate(solver.tours.astype(float))
    return solver


def edges(solver):
    """Return the pheromone of the edges 01, 02, 03, 12, 13, 23 and so on."""
    assert (solver.pheromone == solver.pheromone.T).all()
    return solver.pheromone[np.triu_indices(solver.dim, 1)]


def shares_of_steps(solver, start, pheromone, rounds=80):
    """Return how often an ant that has visited the cities `start` goes to each city next."""
    nexts = []
    for _ in range(rounds):
        solver.pheromone = pheromone.copy()
        solver.build()
        begins_so = (solver.tours[:, : len(start)] == start).all(axis=1)
        nexts += solver.tours[begins_so, len(start)].tolist()
    assert len(nexts) > 1500
    return np.bincount(nexts, minlength=solver.dim) / len(nexts)


UNEVEN = np.array([[1, 6, 3, 1], [6, 1, 1, 4], [3, 1, 1, 2], [1, 4, 2, 1]], dtype=float)


@pytest.mark.parametrize("name", ["ant_system", "mmas"])
@pytest.mark.parametrize(
    ("alpha", "beta", "start", "weights"),
    [
        (1, 2, [0], [0, 6 / 16, 3 / 25, 1 / 9]),
        (2, 1, [0], [0, 36 / 4, 9 / 5, 1 / 3]),
        (0, 2, [0], [0, 1 / 16, 1 / 25, 1 / 9]),
        (1, 0, [0], [0, 6, 3, 1]),
        (1, 2, [0, 1], [0, 0, 1 / 9, 4 / 25]),
    ],
)
def test_an_ant_chooses_as_often_as_the_formula_says(solver_of, name, alpha, beta, start, weights):
    solver = solver_of(f"{name}:ants=500,alpha={alpha},beta={beta}", RECTANGLE)
    expected = np.divide(weights, sum(weights))
    assert shares_of_steps(solver, start, UNEVEN) == pytest.approx(expected, abs=0.02)


def test_an_ant_of_acs_takes_the_best_edge_or_else_follows_the_formula(solver_of):
    solver = solver_of("acs:ants=500,greed=0.6", RECTANGLE)
    weights = np.array([0, 6 / 16, 3 / 25, 1 / 9])
    expected = 0.4 * weights / weights.sum() + [0, 0.6, 0, 0]
    assert shares_of_steps(solver, [0], UNEVEN, 30) == pytest.approx(expected, abs=0.02)


def test_weights_that_underflow_keep_their_proportions(solver_of):
    solver = solver_of("ant_system:ants=500,alpha=2,beta=1", RECTANGLE)
    expected = np.array([0, 36 / 4, 9 / 5, 1 / 3])
    shares = shares_of_steps(solver, [0], UNEVEN * 1e-200)
    assert shares == pytest.approx(expected / expected.sum(), abs=0.02)


@pytest.mark.parametrize("elite", [0, 3])
def test_the_update_of_ant_system(solver_of, elite):
    solver = solver_of(f"ant_system:evaporation=0.25,elite={elite}", RECTANGLE)
    assert edges(solver).tolist() == [4] * 6
    with_tours(solver, NARROW, AROUND, WIDE, WIDE).evaporate()
    assert edges(solver).tolist() == [3] * 6
    solver.deposit()
    around, narrow, wide = (1 + elite) * 14 / 14, 14 / 16, 2 * 14 / 18
    long_side, diagonal, short_side = 3 + around + wide, 3 + narrow + wide, 3 + around + narrow
    expected = [long_side, diagonal, short_side, short_side, diagonal, long_side]
    assert edges(solver) == pytest.approx(expected)


def test_elitist_ants_follow_the_best_tour_so_far_and_not_that_of_the_generation(solver_of):
    solver = with_tours(solver_of("ant_system:elite=2", RECTANGLE), AROUND)
    with_tours(solver, NARROW).deposit()
    assert edges(solver) == pytest.approx([6, 4.875, 6.875, 6.875, 4.875, 6])


def test_the_update_of_mmas(solver_of):
    solver = with_tours(solver_of("mmas:evaporation=0.1", HOUSE), [0, 1, 2, 3, 4])
    assert edges(solver).tolist() == [10] * 10
    root = 0.05 ** (1 / 5)
    lowest = 10 * (1 - root) / (1.5 * root)
    assert solver.limits() == pytest.approx((lowest, 10))
    solver.pheromone[:] = 7
    solver.pheromone[0, 1] = solver.pheromone[1, 0] = 11
    solver.pheromone[0, 2] = solver.pheromone[2, 0] = 1
    # Only the shorter tour deposits, although an earlier tour was shorter still.
    with_tours(solver, [0, 2, 4, 1, 3], [0, 1, 2, 4, 3]).evaporate()
    solver.deposit()
    used = 6.3 + 24 / (8 + 3 + 8 + 5 + np.hypot(4, 6))
    assert edges(solver) == pytest.approx([10, lowest, used, 6.3, used, 6.3, 6.3, 6.3, used, used])


def test_the_global_update_of_acs(solver_of):
    solver = with_tours(solver_of("acs:evaporation=0.2", RECTANGLE), NARROW)
    assert edges(solver).tolist() == [0.25] * 6
    with_tours(solver, WIDE).evaporate()
    assert edges(solver) == pytest.approx([0.25, 0.2, 0.2, 0.2, 0.2, 0.25])
    solver.deposit()
    best = 0.2 + 0.2 * 14 / 16
    assert edges(solver) == pytest.approx([0.25, best, best, best, best, 0.25])


def test_each_step_of_acs_wears_its_edge_also_the_step_that_closes_the_tour(solver_of):
    solver = solver_of("acs:ants=2,greed=1", RECTANGLE)
    solver.pheromone[:] = 1.25
    solver.build()
    assert solver.lengths.tolist() == [14, 14]
    twice = 0.25 + 0.9**2
    assert edges(solver) == pytest.approx([twice, 1.25, twice, twice, 1.25, twice])


def test_later_steps_of_acs_see_the_worn_pheromone(solver_of):
    solver = solver_of("acs", RECTANGLE)
    solver.pheromone[:] = 1.25
    weights = solver.weight(solver.pheromone, RECTANGLE.distances)
    solver.walk(np.array([0]), np.array([2]), weights)
    assert weights == pytest.approx(solver.weight(solver.pheromone, RECTANGLE.distances), abs=0)
    assert solver.pheromone[2, 0] == pytest.approx(1.15)


def run_with_checks(problem, setting, budget):
    """Finish a run, and check that each of its tours lists every city once."""
    run = ants.Run(problem, setting, budget, 1)

    def check():
        assert (np.sort(run.solver.tours) == np.arange(problem.dim)).all()
        assert np.isfinite(run.solver.pheromone).all()

    run.advance(check)
    result = run.result()
    assert (result.nfev, result.x.dtype.kind, problem(result.x)) == (budget, "i", result.fun)
    return result


SCATTERED = np.random.default_rng(3).random((8, 2))
HARD_PLACES = {
    "three": SCATTERED[:3],
    "coinciding": SCATTERED[[0, 1, 1, 2, 2, 2, 3]],
    "one place": np.ones((5, 2)),
    "tiny": 1e-200 * SCATTERED,
    "huge": 1e99 * SCATTERED,
    "mixed": np.vstack((1e-60 * SCATTERED, 1e60 * SCATTERED)),
}


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("places", HARD_PLACES)
@pytest.mark.parametrize(
    "parameters",
    ["", "alpha=10,beta=10,evaporation=1", "alpha=0,beta=0,ants=1", "alpha=10,evaporation=0.001"],
)
def test_unusual_cities_and_extreme_parameters_give_valid_tours(name, places, parameters):
    run_with_checks(ants.tsp(HARD_PLACES[places]), f"{name}:{parameters}", 103)


@pytest.mark.slow_after(1)
@pytest.mark.parametrize("name", NAMES)
def test_a_very_long_run_gives_valid_tours(name):
    """Ant System's unused edges fall to 0 after about 1,100 generations."""
    run_with_checks(ants.tsp(SCATTERED), f"{name}:ants=1,alpha=3", 2500)


@pytest.mark.parametrize("name", NAMES)
def test_a_run_does_not_depend_on_the_unit_of_length(name):
    points = ants.benchmark("cities12").cities.points
    small, large = (run_with_checks(ants.tsp(points * it), name, 300) for it in (2**-40, 2**40))
    assert small.x.tolist() == large.x.tolist()
    assert small.improvements[:, 0].tolist() == large.improvements[:, 0].tolist()


@pytest.mark.parametrize("name", [*NAMES, "api", "hill", "anneal", "random"])
def test_a_pickled_run_goes_on_in_the_same_way(name):
    run = ants.Run(ants.benchmark("cities12"), name, 300, 1)
    run.step()
    copy = pickle.loads(pickle.dumps(run))
    assert copy.finish().improvements.tolist() == run.finish().improvements.tolist()


@pytest.mark.parametrize(("cities", "expected"), [(12, 12), (150, 100)])
def test_there_is_one_ant_for_each_city_up_to_a_hundred(solver_of, cities, expected):
    problem = ants.tsp(np.random.default_rng(1).random((cities, 2)))
    assert [solver_of(name, problem).ants for name in NAMES] == [expected, expected, 10]
