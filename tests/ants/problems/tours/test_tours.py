import pickle
import tracemalloc
from itertools import combinations

import numpy as np
import pytest
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

import ants
from ants.problems.catalogue import CITY_SETS
from ants.problems.tours.cities import link_text, read_link_text
from ants.problems.tours.space import edge_numbers, stagnation

RECTANGLE = [(0, 0), (4, 0), (4, 3), (0, 3)]


def shortest_length(distances):
    """Solve the integer program, and add a constraint for each subtour until there is none."""
    count = len(distances)
    starts, ends = np.triu_indices(count, 1)
    degrees = [(starts == city) | (ends == city) for city in range(count)]
    constraints = [LinearConstraint(np.array(degrees, dtype=float), 2, 2)]
    for _ in range(100):
        found = milp(
            distances[starts, ends],
            constraints=constraints,
            integrality=np.ones(len(starts)),
            bounds=Bounds(0, 1),
            options={"mip_rel_gap": 0},
        )
        used = found.x > 0.5
        graph = coo_array((found.x[used], (starts[used], ends[used])), shape=(count, count))
        parts, labels = connected_components(graph, directed=False)
        if parts == 1:
            return found.fun
        for part in range(parts):
            inside = (labels[starts] == part) & (labels[ends] == part)
            constraints.append(LinearConstraint(inside * 1.0, 0, (labels == part).sum() - 1))
    raise AssertionError("The subtours never ended.")


@pytest.mark.slow
@pytest.mark.parametrize("name", CITY_SETS)
def test_each_stored_tour_is_optimal(name):
    problem = ants.benchmark(name)
    assert problem(problem.optimum_at[0]) == problem.optimum
    assert problem.optimum == pytest.approx(shortest_length(problem.distances), rel=1e-9)


def test_the_released_registries_hold_nothing_that_is_only_for_tours():
    assert not CITY_SETS.keys() & ants.BENCHMARKS.keys()
    assert not {"ant_system", "mmas", "acs"} & ants.SOLVERS.keys()


def test_a_problem_gives_the_length_of_one_closed_tour_or_of_several():
    problem = ants.tsp(RECTANGLE)
    assert problem([0, 1, 2, 3]) == 14
    assert problem([[0, 2, 1, 3], [3, 2, 1, 0], [0, 1, 3, 2]]).tolist() == [16, 14, 18]
    assert problem.distances[0].tolist() == [0, 4, 5, 3]
    assert ants.tsp(distances=problem.distances)([0, 2, 1, 3]) == 16
    assert pickle.loads(pickle.dumps(problem))([0, 2, 1, 3]) == 16


def test_a_tour_has_exactly_one_length_from_any_start_and_in_both_directions():
    problem = ants.benchmark("cities100")
    tour = np.random.default_rng(1).permutation(100)
    forms = np.array([np.roll(way, start) for way in (tour, tour[::-1]) for start in range(100)])
    assert len(set(problem(forms))) == 1
    assert len({problem.solution_space.standard_form(form).tobytes() for form in forms}) == 1


@pytest.mark.parametrize(
    ("tour", "words"),
    [
        ([0, 1, 1, 3], "repeats city 1 and it omits city 2"),
        ([0, 1, 2], "omits city 3"),
        ([0, 1, 2, 3, 0], "repeats city 0"),
        ([1, 2, 3, 4], "no city 4"),
        ([0, 1, 2.5, 3], "no city 2.5"),
        ([[0, 1, 2, 3], [3, 3, 1, 0]], "repeats city 3"),
    ],
)
def test_a_wrong_tour_is_an_error_that_names_the_city(tour, words):
    with pytest.raises(ValueError, match=words):
        ants.tsp(RECTANGLE)(tour)


def test_errors_are_percentages_only_if_the_optimum_is_known():
    assert ants.tsp(RECTANGLE, optimum=14).error([14, 17.5]).tolist() == [0, 25]
    assert ants.tsp(RECTANGLE).error(17.5) == 17.5


def test_the_nearest_neighbour_tour_starts_at_the_first_city():
    # From 0 it goes to 1, then to -2, then to 7, and back.
    problem = ants.tsp([(0, 0), (7, 0), (-2, 0), (1, 0)])
    assert problem.solution_space.references() == {"Nearest-neighbour tour": 1 + 3 + 9 + 7}


def test_stagnation_is_the_mean_share_of_edges_that_two_tours_have_in_common():
    tours = np.random.default_rng(2).permuted(np.tile(np.arange(7), (9, 1)), axis=1)
    edges = [set(row) for row in edge_numbers(tours).tolist()]
    shares = [len(one & other) / 7 for one, other in combinations(edges, 2)]
    assert stagnation(tours) == pytest.approx(np.mean(shares))
    assert stagnation(np.array([[0, 1, 2, 3, 4], [2, 1, 0, 4, 3]])) == 1
    assert stagnation(np.array([[0, 1, 2, 3, 4], [0, 2, 4, 1, 3]])) == 0


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({}, "needs the cities"),
        ({"points": RECTANGLE[:2]}, "at least 3"),
        ({"points": np.zeros((4, 4))}, "distances=matrix"),
        ({"points": [*RECTANGLE, (1, np.nan)]}, "City 4"),
        ({"points": RECTANGLE, "optimum": -1}, "above 0"),
        ({"points": "no such file.tsp"}, "Cannot read"),
        ({"distances": [[0, 1, 2], [1, 0, 3], [2, 4, 0]]}, "asymmetric: it is 3 from city 1"),
        ({"distances": [[0, 1, -2], [1, 0, 3], [-2, 3, 0]]}, "from city 0 to city 2 is -2"),
        ({"distances": np.ones((3, 4))}, "square"),
        ({"distances": np.ones(4950)}, "square"),
        ({"points": RECTANGLE, "distances": np.ones((3, 3))}, "4 points"),
    ],
)
def test_a_wrong_problem_is_refused(arguments, words):
    with pytest.raises(ValueError, match=words):
        ants.tsp(**arguments)


def test_rounding_does_not_make_a_matrix_asymmetric():
    matrix = ants.tsp(RECTANGLE).distances.astype(np.float32)
    matrix[0, 1] = np.nextafter(matrix[0, 1], np.float32(9))
    assert ants.tsp(distances=matrix)([0, 1, 2, 3]) == 14


def test_too_many_cities_are_refused_before_a_matrix_is_built():
    points = np.zeros((2001, 2))
    tracemalloc.start()
    with pytest.raises(ValueError, match="2,001 cities, but the limit is 2,000"):
        ants.tsp(points)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 1e6
    assert ants.tsp(points[:2000]).dim == 2000


@pytest.mark.parametrize(
    "change",
    [{"shift": 1}, {"rotate": 1}, {"subject_to": "x1 < 3"}, {"dim": 2}, {"maximize": True}],
)
def test_what_changes_a_function_is_refused_for_cities(change):
    call = ants.minimize if "maximize" in change else ants.benchmark
    with pytest.raises(ValueError, match="ities"):
        call(ants.tsp(RECTANGLE) if "maximize" in change else "cities12", **change)


@pytest.mark.parametrize(
    "text", ["0,0;4,0;4,3.5", "att:0,0;1e30,0;-4,3", "globe:13.4,52.5,A: b, c;2.35,48.9;0,-33,Ä"]
)
def test_a_link_keeps_the_cities_with_their_names_and_their_rule(text):
    assert link_text(read_link_text(text, 300)) == text
