import numpy as np
import pytest

from ants.solvers.lifecycle_geometry import crossover, far_apart, march, reflected
from ants.solvers.setting import Setting


def test_the_papers_crossover_example():
    queen, male = np.array([[0.3, 0.2, 0.3, 0.4, 0.3, 0.3], [0.1, 0.2, 0.3, 0.2, 0.5, 0.9]])
    assert crossover(queen, male, 0.5) == pytest.approx([0.2, 0.2, 0.3, 0.3, 0.4, 0.6])


def test_nests_start_far_apart_with_41_ants_each(solver_of):
    assert far_apart(np.array([[0.0], [1], [6], [10]]), 1, 3) == [1, 3, 2]
    colony = solver_of("lifecycle")
    assert (len(colony.queens), colony.males.shape, len(colony.workers)) == (5, (5, 20, 2), 100)
    assert (colony.queen_values <= colony.male_values.min(axis=1)).all()
    gaps = np.linalg.norm(colony.queens[0] - colony.queens[1:], axis=1)
    assert colony.boundary[0] == pytest.approx(gaps.min() / 2)


def test_a_line_marches_by_equation_5():
    places = march(
        landmarks=np.array([[8.0]]),
        best=np.zeros((3, 1)),
        ratio=np.array([1, 0.5, 0.25]),
        line=np.zeros(3, dtype=int),
        depth=np.arange(3),
    )
    assert places.ravel().tolist() == [8, 4, 1.5]


@pytest.mark.parametrize(("threshold", "workers"), [(0, 100), (1, 150)])
def test_the_threshold_decides_what_the_brood_become(solver_of, threshold, workers):
    colony = solver_of(f"lifecycle:threshold={threshold}")
    colony.generation = 1
    colony.mate()
    assert len(colony.workers) == workers


def test_workers_die_of_age_and_the_next_brood_replace_them(solver_of):
    colony = solver_of("lifecycle:threshold=0")
    colony.generation = 11
    colony.mate()
    assert colony.born.tolist() == [11] * 50


def test_nurses_are_picked_by_fitness_from_their_own_nest(solver_of):
    colony = solver_of("lifecycle:nests=2,workers=2,reading=adaptive")
    colony.evaluate.best, colony.worker_values[:] = 0, [0, 3, 1, 1]
    shares = np.bincount(colony._nurses(np.repeat([0, 1], 5000))) / 5000
    assert shares == pytest.approx([0.8, 0.2, 0.5, 0.5], abs=0.02)


@pytest.mark.parametrize(
    ("place", "value", "most", "queens"),
    [
        (1, 0.5, 10, [[1, 0], [10, 0]]),
        (1, 2, 10, [[0, 0], [10, 0]]),
        (50, 2, 10, [[0, 0], [10, 0], [50, 0]]),
        (50, 2, 2, [[0, 0], [10, 0]]),
    ],
)
def test_a_breeder_is_crowned_dies_or_founds_a_nest(solver_of, place, value, most, queens):
    colony = solver_of(f"lifecycle:nests=2,max_nests={most}")
    colony.queens[:], colony.queen_values[:], colony.crowned = [[0, 0], [10, 0]], 1, 0
    colony._measure_boundaries()
    colony.brood, colony.brood_values = np.array([[place, 0.0]]), np.array([float(value)])
    colony._settle(np.array([0]))
    assert colony.queens.tolist() == queens
    assert len(colony.workers) == 20 * len(queens)


def test_a_nest_migrates_only_to_a_better_place(solver_of):
    colony = solver_of("lifecycle:nests=2,reading=adaptive")
    stays, reach = colony.queens[1].copy(), colony.reach.copy()
    colony.worker_values[:] = np.inf
    colony.worker_values[3] = -1
    colony.migrate()
    assert np.array_equal(colony.queens, [colony.workers[3], stays])
    assert colony.reach == pytest.approx(reach * [1.5, 0.85])


def test_the_literal_reading_has_the_papers_fitness_and_no_reach_of_its_own(solver_of):
    colony = solver_of("lifecycle")
    assert colony.fitness(np.array([0.5, 4, np.inf])).tolist() == [2, 0.25, 0]
    colony.reach[:], colony.generation = 1e-9, 1
    colony.forage()
    assert np.array_equal(colony.reach, colony.boundary)
    colony.evaluate.best = -1
    assert colony.fitness(np.array([-1, 0])).tolist() == [1, 0.5]


def test_no_ant_piles_up_on_the_edge(solver_of):
    assert reflected(np.array([-0.25, 0.5, 1.5, 2.25]), 0, 1).tolist() == [0.25, 0.5, 0.5, 0.25]
    assert (np.abs(solver_of("lifecycle").workers) < 100).all()


def test_naming_a_reach_implies_the_adaptive_reading():
    adaptive = Setting.read("lifecycle:reach_growth=1.5")
    assert str(adaptive) == "lifecycle:reading=adaptive"
    assert (
        str(adaptive.changed({"reach_decay": 0.5}).changed({"reading": "literal"})) == "lifecycle"
    )
    with pytest.raises(ValueError, match="reading=adaptive"):
        Setting.read("lifecycle:reading=literal,reach_decay=0.5")
