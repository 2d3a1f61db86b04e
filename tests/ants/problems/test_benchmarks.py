import numpy as np
import pytest
from scipy.optimize import minimize, rosen

import ants

CLASSIC = [name for name, entry in ants.BENCHMARKS.items() if entry.family == "Classic"]
FREE = [name for name, entry in ants.BENCHMARKS.items() if entry.family != "With constraints"]


def best_found(problem, samples=20_000):
    """A dense random search, with its best few polished."""
    low, high = problem.bounds.T
    points = np.random.default_rng(0).uniform(low, high, (samples, problem.dim))

    def score(x):
        return np.nan_to_num(problem.sign * problem(x), nan=1e100).clip(max=1e100)

    starts = points[score(points).argsort()[:2]]
    return min(minimize(score, x, method="Nelder-Mead", bounds=problem.bounds).fun for x in starts)


def test_there_are_47_classic_functions_24_of_bbob_and_8_with_constraints():
    assert (len(CLASSIC), len(FREE), len(ants.BENCHMARKS)) == (47, 71, 79)


@pytest.mark.slow
@pytest.mark.parametrize("disguise", [{}, {"shift": 3}, {"shift": 4, "rotate": 5}], ids=str)
@pytest.mark.parametrize("name", FREE)
def test_the_optimum_is_where_stated_and_nothing_beats_it(name, disguise):
    problem = ants.benchmark(name, **disguise)
    low, high = problem.bounds.T
    places = problem.optimum_at
    assert len(places)
    assert ((low <= places) & (places <= high)).all()
    assert problem(places) == pytest.approx(problem.optimum, rel=1e-9, abs=1e-9)
    assert best_found(problem) >= problem.sign * problem.optimum - 1e-9 * (1 + abs(problem.optimum))


@pytest.mark.parametrize("name", [n for n in CLASSIC if ants.BENCHMARKS[n].dims[1] > 100])
def test_the_optimum_holds_in_30_dimensions(name):
    problem = ants.benchmark(name, 30)
    assert problem(problem.optimum_at[0]) == pytest.approx(problem.optimum, rel=1e-9, abs=1e-9)


@pytest.mark.parametrize(
    ("name", "point", "value"),
    [
        ("sphere", [1, 2, 3], 14),
        ("rosenbrock", [0.5, -1, 2], rosen([0.5, -1, 2])),
        ("rastrigin", [0.5, 1], 21.25),
        ("ackley", [1, 1], 20 - 20 * np.exp(-0.2)),
        ("step", [0.6, -1.6], 5),
        ("schwefel_1_2", [1, 2, 3], 46),
        ("schwefel_2_22", [-2, 3], 11),
        ("zakharov", [1, 1], 2 + 1.5**2 + 1.5**4),
        ("goldstein_price", [0, 0], 600),
        ("himmelblau", [0, 0], 170),
        ("wood", [-3, -1, -3, -1], 19192),
        ("powell", [3, -1, 0, 1], 215),
    ],
)
def test_values_by_hand(name, point, value):
    assert ants.benchmark(name, len(point))(point) == pytest.approx(value)


@pytest.mark.parametrize(
    ("name", "dim", "optimum"),
    [
        ("schwefel_2_26", 30, -12569.4866),
        ("michalewicz", 100, -99.62019),
        ("styblinski_tang", 100, -78.332331),
        ("shubert", 2, -186.730909),
        ("de_jong", 2, 3905.93),
        ("hartmann_6", 6, -3.322368),
        ("kowalik", 4, 3.0748599e-4),
    ],
)
def test_known_optima(name, dim, optimum):
    assert ants.benchmark(name, dim).optimum == pytest.approx(optimum, rel=1e-6)


def test_a_shift_moves_the_optimum_and_a_rotation_keeps_distances():
    problem = ants.benchmark("sphere", 5, shift=1, rotate=2)
    assert np.abs(problem.optimum_at).max() > 10
    assert problem(problem.optimum_at[0] + [3, 4, 0, 0, 0]) == pytest.approx(25)


def test_a_box_that_misses_the_optimum_makes_it_unknown():
    assert ants.benchmark("sphere", bounds=[(1, 2), (1, 2)]).optimum is None
    assert ants.benchmark("eggholder", bounds=[(-600, 600)] * 2).optimum is None


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("rastrigen",), "Did you mean rastrigin"),
        (("branin", 3), "dim must be 2"),
        (("bbob_f1", 41), "from 2 to 40"),
        (("sphere", 0), "from 1 to 1,000"),
    ],
)
def test_bad_choices_name_their_cause(arguments, cause):
    with pytest.raises(ValueError, match=cause):
        ants.benchmark(*arguments)
