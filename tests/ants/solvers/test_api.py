from collections import Counter

import numpy as np
import pytest

import ants
from ants.papers import stored
from ants.papers.rows import rows
from ants.papers.rule import verdict

PUBLISHED = [row for row in rows("api") if row.kind == "own"]


def with_values(*values):
    """Return a problem that gives these values in turn, wherever it is evaluated."""
    coming = iter(values)
    return ants.Problem(lambda x: np.array([next(coming) for _ in x], dtype=float), [(0, 1)])


def generation(api):
    api.generation += 1
    api.events = []
    for phase in api.phases:
        phase.act(api)


def test_amplitudes_run_geometrically(solver_of):
    api = solver_of("api:ants=3")
    assert api.site_reach[:, 0] / 200 == pytest.approx([0.01, 0.1, 1])
    assert api.local_reach == pytest.approx(api.site_reach / 10)


def test_sites_start_near_the_nest_and_probes_near_their_site(solver_of):
    api = solver_of("api:recruitment=off")
    for _ in range(2):
        generation(api)
    assert not api.sites.empty.any()
    assert (np.abs(api.sites.points - api.nest) <= api.site_reach.repeat(2, 0)).all()
    generation(api)
    assert (np.abs(api.probes - api.centres) <= api.local_reach).all()


def test_a_successful_ant_returns_and_the_others_pick_evenly(solver_of):
    api = solver_of("api:ants=2,sites=4")
    for _ in range(4):
        generation(api)
    picks = Counter()
    for _ in range(4000):
        api.successful, api.chosen = np.array([True, False]), np.array([2, 4])
        api.choose()
        picks.update(api.chosen.tolist())
    assert picks[2] == 4000
    assert [picks[slot] for slot in range(4, 8)] == pytest.approx([1000] * 4, rel=0.1)


def test_tandem_run_gives_the_worse_ant_the_better_ants_best_site(solver_of):
    api = solver_of("api:ants=2")
    for _ in range(20):  # Whichever ant is selected first, the result is the same.
        api.sites.store(np.arange(4), [[1, 1], [2, 2], [3, 3], [4, 4]], [9, 1, 5, 7])
        api.sites.failures[:] = 6
        api.recruit()
        assert api.sites.values.tolist() == [9, 1, 1, 7]
        assert api.sites.points.tolist() == [[1, 1], [2, 2], [2, 2], [4, 4]]
        assert api.sites.failures.tolist() == [6, 6, 0, 6]


@pytest.mark.parametrize(("setting", "values"), [("on", [3, 3]), ("off", [3, 4])])
def test_nothing_is_copied_between_equal_sites_or_without_recruitment(solver_of, setting, values):
    api = solver_of(f"api:ants=2,sites=1,recruitment={setting}")
    api.sites.store(np.arange(2), [[1, 1], [2, 2]], values)
    api.recruit()
    assert api.sites.points.tolist() == [[1, 1], [2, 2]]


def test_a_site_moves_only_to_a_better_point_and_counts_its_own_failures_in_a_row(solver_of):
    api = solver_of("api:ants=1,nest_period=0", with_values(5, 8, 9, 8, 7, 7))
    generation(api)
    generation(api)
    first, second = api.sites.points.copy()
    for failures, moves in ((1, False), (2, False), (0, True), (1, False)):
        api.successful[:] = True  # This keeps the ant at its second site.
        generation(api)
        if moves:
            second = api.probes[0]
        assert api.successful.tolist() == [moves]
        assert api.sites.failures.tolist() == [0, failures]
        assert np.array_equal(api.sites.points, [first, second])
    assert api.sites.values.tolist() == [5, 7]


def test_a_new_site_counts_as_a_success_even_where_the_function_is_undefined(solver_of):
    api = solver_of("api:ants=1", with_values(np.nan))
    generation(api)
    assert (api.successful.tolist(), api.sites.empty.tolist()) == ([True], [False, True])


def test_only_a_site_past_the_patience_is_forgotten_and_its_ant_starts_from_the_nest(solver_of):
    api = solver_of("api:ants=2,sites=1,patience=3")
    generation(api)
    kept = api.sites.points[0].copy()
    api.sites.failures[:] = [3, 4]
    api.forget()
    api.choose()
    assert api.creating.tolist() == [False, True]
    assert np.array_equal(api.centres, [kept, api.nest])


def test_the_nest_moves_to_the_best_point_since_its_last_move_even_if_that_is_worse(solver_of):
    api, probes, nests = (
        solver_of("api:ants=1,nest_period=3", with_values(4, 1, 6, 9, 7, 8)),
        [],
        [],
    )
    for _ in range(6):
        api.generation += 1
        api.choose()
        api.explore()
        probes.append(api.probes.item())
        api.relocate()
        nests.append(api.nest.item())
    assert nests[2:] == [probes[1], probes[1], probes[1], probes[4]]


def test_the_first_nest_is_uniform_in_the_box(solver_of):
    api = solver_of("api")
    quartiles = np.quantile([api._o_rand() for _ in range(2000)], [0, 0.25, 0.5, 0.75, 1])
    assert quartiles == pytest.approx([-100, -50, 0, 50, 100], abs=5)


def test_in_binary_every_code_is_equally_likely_for_the_first_nest(solver_of):
    api = solver_of("api:encoding=binary,bits=2", ants.formula("x", [(0, 3)]))
    nests = Counter(api._o_rand().item() for _ in range(2000))
    assert nests == pytest.approx(dict.fromkeys(range(4), 500), rel=0.15)


def test_in_binary_every_bit_is_equally_likely_to_flip(solver_of):
    api = solver_of("api:encoding=binary,bits=2", ants.formula("x + y", [(0, 3)] * 2))
    moved = api._o_explo(np.zeros((2000, 2)), np.full((2000, 2), 0.001))
    expected = dict.fromkeys([(1, 0), (2, 0), (0, 1), (0, 2)], 500)
    assert Counter(map(tuple, moved.tolist())) == pytest.approx(expected, rel=0.15)


def test_the_nest_moves_to_the_best_point_and_sites_are_erased(solver_of):
    api = solver_of("api:nest_period=7")
    first = api.nest.copy()
    for _ in range(6):
        generation(api)
    assert np.array_equal(api.nest, first)
    generation(api)
    assert np.array_equal(api.nest, api.evaluate.best_point)
    assert api.sites.empty.all()
    assert api.events == ["Nest move"]


def test_a_barren_site_is_forgotten(solver_of):
    flat = ants.Problem(lambda x: np.zeros(len(x)), [(0, 1)])
    api, remembered = solver_of("api:ants=1,sites=1,patience=3", flat), []
    for _ in range(6):
        generation(api)
        remembered.append(not api.sites.empty[0])
    assert remembered == [True, True, True, True, False, True]


def test_the_first_nest_can_be_placed(solver_of):
    assert solver_of("api:nest_x=0.25,nest_y=1").nest.tolist() == [-50, 100]


def test_in_binary_an_ant_flips_from_one_bit_to_its_share_of_the_string(solver_of):
    api = solver_of("api:encoding=binary,bits=10")

    def codes(points):
        exact = (points + 100) / 200 * 1023
        assert exact == pytest.approx(exact.round())
        return exact.round().astype(int)

    centres = np.tile(api.nest, (3000, 1))
    for amplitude, most in ((0.001, 1), (0.25, 5), (1, 20)):
        moved = api._o_explo(centres, np.full((3000, 2), amplitude * 200))
        flips = np.bitwise_count(codes(moved) ^ codes(centres)).sum(axis=1, dtype=int)
        assert np.bincount(flips) / 3000 == pytest.approx([0, *[1 / most] * most], abs=0.025)


def test_the_gauge_counts_the_prey_of_the_generation_in_which_the_nest_moves():
    counts = []
    for setting in ("api:nest_period=5", "api:nest_period=0"):
        run = ants.Run(ants.benchmark("sphere"), setting, 100, 1)
        run.finish()
        counts.append(run.solver.gauges()["Probes that caught prey"])
    assert counts[0] == counts[1] > 0


def test_a_nest_that_stays_where_it_is_makes_no_event(solver_of):
    api = solver_of("api:nest_period=1", ants.formula("sqrt(-1 - x^2)", [(0, 1)]))
    generation(api)
    assert api.events == []


def test_each_reach_limits_its_ant_and_is_used_in_full(solver_of):
    api = solver_of(
        "api:ants=2,sites=1,site_min=0.02,site_max=0.2,local_min=0.003,local_max=0.03,"
        "nest_x=0.5,nest_y=0.5,nest_period=0"
    )
    moves = []
    for _ in range(100):
        api.start()
        generation(api)
        from_nest = api.probes - api.nest
        generation(api)
        moves.append([from_nest, api.probes - api.centres])
    longest = np.abs(moves).max(axis=(0, 3)) / 200
    assert longest == pytest.approx(np.array([[0.02, 0.2], [0.003, 0.03]]), rel=0.03)


def test_a_single_ant_has_the_reaches_of_the_last_ant(solver_of):
    api = solver_of("api:ants=1,site_max=0.4,local_max=0.05")
    assert (api.site_reach[0, 0], api.local_reach[0, 0]) == pytest.approx((80, 10))


@pytest.mark.parametrize("setting", ["api:patience=0,nest_period=0", "api:sites=1"])
def test_no_site_is_forgotten_with_patience_0_or_with_the_default(solver_of, setting):
    api = solver_of(setting, ants.Problem(lambda x: np.zeros(len(x)), [(0, 1)]))
    for _ in range(150):
        generation(api)
        assert api.forgotten == 0


def test_an_ant_that_waits_in_the_nest_has_no_value_and_no_probe_area(solver_of):
    api = solver_of("api")
    generation(api)
    api.choose()
    layers = {layer.role.label: layer for layer in api.scene()}
    assert layers["Ant"].values is None
    assert len(layers["Chosen ant's probe area"].at) == 0


@pytest.mark.slow
@pytest.mark.parametrize(
    "row", [row for row in PUBLISHED if row.case.startswith("Default")], ids=lambda row: row.case
)
def test_the_default_means_agree_with_the_paper_on_every_function_but_f4(row):
    """The tolerance is the rounding of two decimals, and three standard errors of a difference."""
    mean = np.mean([trial.advance().fun for trial in row.trials()])
    if row.case.endswith("f4"):  # The paper prints 0.00, and we do not reproduce that.
        assert 0.005 < mean < 0.01
    else:
        tolerance = 0.005 + 3 * float(row.sd) * np.sqrt(2 / 50)
        assert mean == pytest.approx(float(row.published), abs=tolerance)


@pytest.mark.slow
@pytest.mark.parametrize("row", PUBLISHED, ids=lambda row: f"{row.table}, {row.case}")
def test_every_published_row_has_a_verdict_that_comes_from_todays_algorithm(row):
    """All 50 runs of each row would take minutes, so only its median run is repeated."""
    found = stored()[row.id]
    median = found["median_run"]
    outcome = row.trials()[median["seed"] - 1].advance()
    assert outcome.fun == pytest.approx(median["value"], rel=1e-6)
    gain = float(row.published) - found["measured"]
    assert found["verdict"] == verdict(gain, found["tolerance"])
