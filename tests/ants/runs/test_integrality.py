import pickle
from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import NonlinearConstraint, differential_evolution
from scipy.stats import chisquare

import ants
from ants.kit import Solver, phase
from ants.problems.disguise import disguised
from ants.watching.watched import WatchedRun
from tools.recording import readings

GEAR = {"teeth": (11.2, 60.9), "width": (1, 8)}
FIRST = [True, False]


def cost(x):
    return (x[0] - 30.4) ** 2 + (x[1] - 2.5) ** 2


def gear(**options):
    return ants.Problem(cost, GEAR, vectorized=False, integrality=FIRST, **options)


def evaluated(bounds, solver, budget, **options):
    """Return the points that the function was given, and the result."""
    points = []

    def noting(x):
        points.append(x)
        return x.sum()

    result = ants.minimize(noting, bounds, solver, budget, 1, **options)
    return np.array(points), result


def guess(f, bounds, rng):
    while True:
        f(rng.uniform(*bounds.T))


@pytest.mark.parametrize("solver", [*readings(), guess])
def test_the_function_the_constraints_and_the_result_see_the_same_whole_numbers(solver):
    checked = []
    constraint = {"type": "ineq", "fun": lambda x: checked.append(x) or x[0] - 20.3}
    points, result = evaluated(GEAR, solver, 600, integrality=FIRST, constraints=constraint)
    assert np.array_equal(points, checked)
    assert set(points[:, 0]) <= set(range(12, 61))
    assert (points[:, 1] % 1).any()
    feasible = points[points[:, 0] >= 21]
    assert result.x.tolist() == feasible[feasible.sum(axis=1).argmin()].tolist()
    assert (result.fun, result.nfev, result.message) == (
        result.x.sum(),
        600,
        "The budget is spent.",
    )


def test_it_finds_what_scipy_finds():
    options = {"integrality": FIRST, "constraints": NonlinearConstraint(sum, 40.2, np.inf)}
    theirs = differential_evolution(
        cost, list(GEAR.values()), seed=1, tol=1e-9, polish=False, **options
    )
    ours = ants.minimize(cost, GEAR, "de", seed=1, **options)
    assert ours.x == pytest.approx(theirs.x, abs=1e-3)
    assert ours.x[0] == 34


@pytest.mark.slow_after(1)
@pytest.mark.parametrize("solver", ["random", guess])
@pytest.mark.parametrize("ends", [(-2, 2), (-2.9, 2.1)])
def test_the_ends_of_a_range_are_as_likely_as_the_numbers_between_them(solver, ends):
    points, _ = evaluated([ends], solver, 10_000, integrality=True)
    numbers, counts = np.unique(points, return_counts=True)
    assert numbers.tolist() == [-2, -1, 0, 1, 2]
    assert chisquare(counts).pvalue > 0.001
    assert not np.signbit(points[points == 0]).any()


@pytest.mark.parametrize(
    ("given", "read"),
    [
        (True, (True, True)),
        ([1], (True, True)),
        (np.array([0.0, 1.0]), (False, True)),
        (False, ()),
        ([False, False], ()),
        (None, ()),
    ],
)
def test_one_value_serves_for_all_variables(given, read):
    assert ants.Problem(cost, GEAR, integrality=given).integrality == read


@pytest.mark.parametrize("given", [[True] * 3, "teeth", ["teeth"], {"teeth": True}, [[1], [0, 1]]])
def test_other_forms_are_refused(given):
    with pytest.raises(ValueError, match="integrality must be True or False"):
        ants.minimize(cost, GEAR, integrality=given)


@pytest.mark.parametrize("ends", [(1.2, 1.8), (2.5, 2.5), (-0.9, -0.1)])
def test_a_range_without_a_whole_number_is_an_error(ends):
    with pytest.raises(ValueError, match="“teeth” must be a whole number, but there is none"):
        ants.minimize(cost, GEAR | {"teeth": ends}, integrality=FIRST)


def test_ranges_with_one_whole_number_and_fixed_variables():
    bounds = [(0.5, 1.5), (-0.0, 0.0), (2.5, 2.5), (3, 9), (0.25, 1), (1e17, 2e17)]
    points, result = evaluated(bounds, "pso", 500, integrality=[1, 1, 0, 1, 0, 1])
    assert {tuple(point) for point in points[:, :3].tolist()} == {(1, 0, 2.5)}
    assert set(points[:, 3]) == set(range(3, 10))
    assert (points[:, 4] % 1).any()
    assert points[:, 5].min() >= 1e17
    assert not np.signbit([*points[:, 1], result.x[1]]).any()
    assert ants.minimize(sum, [(0.5, 1.5)], budget=50, integrality=True).x.tolist() == [1]


@pytest.mark.parametrize(("start", "teeth"), [(11.2, 12), (30.4, 30), (60.9, 60)])
def test_a_starting_point_is_rounded_and_is_not_outside_the_box(start, teeth):
    points, result = evaluated(GEAR, guess, 5, integrality=FIRST, x0=[start, 2.5])
    assert (points[0].tolist(), result.message) == ([teeth, 2.5], "The budget is spent.")


@pytest.mark.parametrize("kind", [np.float64, np.float32])
def test_a_solver_keeps_its_own_points_and_only_those_past_its_box_are_outside(kind):
    class Three(Solver):
        @phase("Try three points.")
        def attempt(self):
            self.points = np.array([[11.75, 2], [60.25, 2], [70, 2]], kind)
            self.evaluate(self.points)

    run = WatchedRun(gear(), Three, 3, 1)
    run.step()
    assert [*run.solver.low, *run.solver.high] == pytest.approx([11.5, 1, 60.5, 8])
    assert run.problem.bounds.tolist() == [[11.2, 60.9], [1, 8]]
    assert run.solver.points[:, 0] == pytest.approx([11.75, 60.25, 60.5])
    assert run.evaluated()[0][:, 0].tolist() == [12, 60, 60]
    assert run.solver.evaluate.found_at.tolist() == [12, 2]
    assert "1 point was outside the box" in run.result().message


def test_a_run_that_finds_nothing_still_gives_whole_numbers():
    assert ants.minimize(lambda x: None, [(0, 3)], budget=5, integrality=True).x.tolist() == [2]


def test_a_problem_rounds_the_points_that_it_is_given():
    problem = gear(constraints={"type": "ineq", "fun": lambda x: x[0] - 30.2})
    points = np.array([[30.4, 2.5], [11.2, 2.5], [99.7, 2.5]])
    assert problem(points).tolist() == [cost([teeth, 2.5]) for teeth in (30, 12, 100)]
    assert problem.violation(points[0]) == pytest.approx(0.2)
    assert points[0, 0] == 30.4
    assert ants.benchmark("sphere").solution_space.solutions(points) is points


def test_the_first_and_the_last_whole_number_are_at_the_bounds():
    points = np.array([[12, 1], [60.4, 2], [13, 8]])
    assert gear().solution_space.at_bounds(points).tolist() == [
        [True, True],
        [True, False],
        [False, True],
    ]


def test_a_stated_optimum_holds_only_for_the_stated_whole_variables():
    problem = gear(optimum=0.16, optimum_at=[30, 2.5])
    assert problem.with_integrality(None) is problem.with_integrality(FIRST) is problem
    assert problem.within([(20, 40), (1, 8)]).optimum == 0.16
    result = ants.minimize(problem, solver="de", seed=1, integrality=False)
    assert (result.fun < 1e-6, "beaten" in result.message) == (True, False)
    with pytest.raises(ValueError, match="whole numbers cannot be shifted"):
        disguised(problem, 1, None, confined=True)


def test_copies_and_workers_keep_the_whole_variables():
    # A worker cannot import this file, so it is sent functions that need nothing from it.
    def guess(f, bounds, rng):
        f(rng.uniform(*bounds.T, size=(100, 2)))

    problem = replace(gear(), function=lambda points: points.sum(axis=1))
    run = ants.Run(gear(), "de", 100, 1)
    run.step()
    assert pickle.loads(pickle.dumps(run)).finish().x.tolist() == run.finish().x.tolist()
    study = {"problems": problem, "solvers": ["de", guess], "runs": 2, "budget": 100}
    runs = ants.compare(**study, workers=2).runs()
    assert runs == ants.compare(**study, workers=1).runs()
    assert [run["x"][0] % 1 for run in runs] == [0] * 4


def test_a_whole_variable_is_at_its_bound_only_when_it_is_exactly_there():
    space = ants.Problem(sum, [(0, 10**7)], integrality=True).solution_space
    assert space.at_bounds(np.array([[0.0], [7.0], [1e7]])).ravel().tolist() == [True, False, True]


def test_a_list_of_the_wrong_length_is_refused_even_if_nothing_is_whole():
    with pytest.raises(ValueError, match="2 variables"):
        ants.Problem(sum, [(0, 1)] * 2, integrality=[False] * 5)
