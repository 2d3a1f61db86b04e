import numpy as np
import pytest
from scipy.optimize import NonlinearConstraint, minimize

import ants
from ants.problems.constraints import TOLERANCE

# For each problem: the lowest and the highest share of the box that rounds to the known share.
SHARES = {
    "g24": (0.435, 0.445),
    "g06": (0.00005, 0.00008),
    "g08": (0.008, 0.0095),
    "g11": (0.00007, 0.00013),
    "townsend": (0.645, 0.655),
    "simionescu": (0.505, 0.515),
    "three_bar_truss": (0.215, 0.225),
    "keane": (0.825, 0.835),
}


def for_scipy(constraint):
    slack = TOLERANCE * (constraint.low == constraint.high)
    return NonlinearConstraint(
        lambda x: constraint.function(x[None])[0], constraint.low - slack, constraint.high + slack
    )


def test_the_group_holds_the_eight_problems():
    group = [name for name, it in ants.BENCHMARKS.items() if it.family == "With constraints"]
    assert group == list(SHARES)


@pytest.mark.slow
@pytest.mark.parametrize("name", SHARES)
def test_slsqp_finds_the_stated_optimum_from_the_best_random_points(name):
    problem = ants.benchmark(name)
    points = np.random.default_rng(0).uniform(*problem.bounds.T, (1_000_000, 2))
    feasible = points[problem.violation(points) == 0]
    fewest, most = SHARES[name]
    assert fewest <= len(feasible) / len(points) <= most

    values, scale = problem(feasible), max(abs(problem.optimum), 1)
    assert values.min() >= problem.optimum
    results = [
        minimize(
            lambda x: problem(x) / scale,
            start,
            method="SLSQP",
            jac="3-point",
            bounds=problem.bounds,
            constraints=[for_scipy(it) for it in problem.constraints],
            tol=1e-13,
        )
        for start in feasible[values.argsort()[:10]]
    ]
    found = np.array([it.x for it in results if problem.violation(it.x) < 2 * TOLERANCE])
    assert problem(found) == pytest.approx(problem.optimum, rel=1e-8)
    distances = np.linalg.norm(found[:, None] - problem.optimum_at, axis=2)
    assert distances.min(axis=0).max() < 1e-5, "Each stated place was found."
    assert distances.min(axis=1).max() < 1e-5, "No other place was found."
    assert problem(problem.optimum_at) == pytest.approx(problem.optimum, rel=1e-9)
    assert problem.violation(problem.optimum_at).max() < 1e-9


def test_simionescu_is_defined_on_both_axes():
    assert not ants.benchmark("simionescu").violation([[1, 0], [0, 1], [0, 0]]).any()


def test_an_added_constraint_joins_the_others_and_removes_the_optimum():
    problem = ants.benchmark("g24", subject_to="x <= 1")
    assert (len(problem.constraints), problem.optimum, len(problem.optimum_at)) == (3, None, 0)
    assert problem.name == "g24 subject to x <= 1"


@pytest.mark.parametrize("change", [{"shift": 1}, {"rotate": 1}])
@pytest.mark.parametrize(("name", "subject_to"), [("g24", ()), ("sphere", "x >= 1")])
def test_nothing_with_constraints_is_shifted_or_rotated(name, subject_to, change):
    with pytest.raises(ValueError, match="constraints would stay where they are"):
        ants.benchmark(name, subject_to=subject_to, **change)
