"""Which solvers search tours, how the others' operators work there, and what is said of them."""

import json
import re

import numpy as np
import pytest

import ants
from ants.checking.checks import findings
from ants.checking.runs import Runs, outcome_or_error
from ants.cli import main
from ants.kit import load_plugin
from ants.problems.tours.space import edge_numbers
from ants.solvers.setting import Setting
from ants.solvers.tours.layers import ADDED, REMOVED
from ants.solvers.trails.picture import MOST_TRAILS
from ants.solvers.trails.roles import CHOICE, TRAIL
from ants.watching.watched import WatchedRun

CITIES = ants.benchmark("cities30")
ABLE = ("api", "random", "hill", "anneal", "ant_system", "mmas", "acs")
PLUGIN = """
import numpy as np
from ants import tsp
from ants.kit import solver

cities30 = tsp([(0, 0), (4, 0), (4, 3), (0, 3)])

@solver
def mmas(f, bounds, rng):
    f(bounds[:, 0])

@solver
def swap(f, distances, rng):
    tour = rng.permutation(len(distances))
    length = f(tour)
    while True:
        start, end = sorted(rng.integers(len(tour) + 1, size=2))
        trial = np.concatenate((tour[:start], tour[start:end][::-1], tour[end:]))
        if (value := f(trial)) < length:
            tour, length = trial, value

@solver
def careless(f, distances, rng):
    while True:
        f(rng.integers(len(distances), size=len(distances)))
"""


@pytest.fixture
def plugin(tmp_path):
    (tmp_path / "mine.py").write_text(PLUGIN)
    return tmp_path / "mine.py"


def frames_of(problem, setting, generations, budget=10_000):
    """Yield the run and its frame after each phase. Their arrays change with the next phase."""
    run = WatchedRun(problem, setting, budget, 1)
    with np.errstate(all="ignore"):
        for _ in range(generations):
            if run.done:
                return
            run.solver.generation += 1
            run.solver.evaluate.log = []
            for index, phase in enumerate(run.solver.phases):
                run._act(phase)
                yield run, phase.name, run._frame(index, phase.name)


def layer_of(layers, role):
    return next((layer for layer in layers if layer.role == role), None)


@pytest.mark.parametrize("name", sorted(ants.SOLVERS.keys() - set(ABLE)))
def test_a_solver_for_boxes_is_refused_and_the_message_names_those_that_can(name):
    message = f"cannot search tours of cities. These algorithms can: {', '.join(ABLE)}."
    with pytest.raises(ValueError, match=message):
        ants.minimize(CITIES, solver=name)
    with pytest.raises(ValueError, match=message):
        ants.compare(["sphere", CITIES], ["api", name])


def test_a_solver_for_tours_is_refused_in_a_box():
    with pytest.raises(ValueError, match=r"Ant System cannot search points in a box.*gaco"):
        ants.minimize(sum, [(0, 29)] * 30, "ant_system")


@pytest.mark.parametrize("name", ABLE[:4])
@pytest.mark.parametrize("places", [CITIES.cities.points, np.eye(3, 2), np.zeros((6, 2))], ids=len)
def test_the_solvers_of_both_spaces_evaluate_only_tours(name, places):
    run = WatchedRun(ants.tsp(places), name, 1210, 1)

    def check():
        assert (np.sort(run.evaluated()[0]) == np.arange(len(places))).all()

    run.advance(check)
    assert run.result().nfev == 1210


def test_api_makes_between_one_and_a_times_n_moves(solver_of):
    solver = solver_of("api", CITIES)
    tours = np.tile(np.arange(30.0), (2000, 1))
    for amplitude, most in ((0.001, 1), (0.1, 3)):
        moved = solver._o_explo(tours, np.tile(amplitude * solver.width, (2000, 1)))
        new_edges = (~np.isin(edge_numbers(moved), edge_numbers(tours[0]))).sum(axis=1)
        assert new_edges.max() == 2 * most
        assert (new_edges == 2).mean() == pytest.approx(1 / most, abs=0.04)


def test_every_two_opt_move_is_equally_likely(solver_of):
    solver = solver_of("hill", ants.tsp(np.random.default_rng(1).random((6, 2))))
    moved = solver.around(np.tile(np.arange(6.0), (9000, 1)), solver.reach)
    _, counts = np.unique(np.sort(edge_numbers(moved)), axis=0, return_counts=True)
    assert counts == pytest.approx([1000] * 9, rel=0.1)


@pytest.mark.parametrize("name", ["api", "hill", "anneal"])
def test_a_parameter_that_is_hidden_for_tours_has_no_effect_there(name):
    setting = Setting.read(name)
    hidden = setting.parameters.options().keys() - setting.useful_options([CITIES]).keys()
    values = {"nest_x": 0.3, "nest_y": 0.3, "encoding": "binary", "bits": 4, "reach": 0.9}
    changed = setting.changed({key: values[key] for key in hidden})
    one, other = (ants.Run(CITIES, it, 300, 1).finish() for it in (setting, changed))
    assert hidden
    assert one.improvements.tolist() == other.improvements.tolist()
    assert (
        hidden <= changed.without_effect([CITIES]).keys() & changed.useful_options([CITIES]).keys()
    )


def test_a_plain_function_gets_its_own_copy_of_the_distances():
    def mine(f, distances, rng):
        assert (distances == CITIES.distances).all()
        distances[:] = 0
        f([list(range(30)), CITIES.optimum_at[0]])

    result = ants.minimize(CITIES, solver=mine)
    assert (result.fun, result.nfev, result.x.dtype.kind) == (CITIES.optimum, 2, "i")
    with pytest.raises(ValueError, match="cannot search points in a box"):
        ants.minimize(sum, [(0, 1)], mine)


def test_a_function_for_boxes_is_told_how_to_search_tours():
    with pytest.raises(ValueError, match="second argument is named distances"):
        ants.minimize(CITIES, solver=lambda f, bounds, rng: f(bounds[:, 0]))


def test_a_functions_wrong_tour_and_a_wrong_first_tour_name_the_city():
    with pytest.raises(ValueError, match="repeats city 0 and it omits city 29"):
        ants.minimize(CITIES, solver=lambda f, distances, rng: f([0, *range(29)]))
    with pytest.raises(ValueError, match="repeats city 0"):
        ants.minimize(CITIES, x0=[0, *range(29)])
    first = ants.minimize(CITIES, solver="acs", budget=50, x0=CITIES.optimum_at[0])
    assert first.fun == CITIES.optimum


def test_a_released_plugin_keeps_a_name_that_is_now_built_in(plugin):
    load_plugin(plugin)
    assert ants.minimize(sum, [(1, 2)], "mmas").fun == 1
    assert ants.benchmark("cities30").dim == 4


def test_check_knows_algorithms_for_tours(plugin):
    load_plugin(plugin)
    sound, careless = (
        [*findings(Runs(Setting.of(name), 100, lambda _, trial: outcome_or_error(trial)))]
        for name in ("swap", "careless")
    )
    assert [it.level for it in sound] == ["ok"] * 6
    assert "3 of 3 sets of cities" in sound[3].text
    assert sound[-1].links["One run"].startswith("http://127.0.0.1:8050/?cities=0%2C0")
    assert [it.level for it in careless] == ["broken"]
    assert "repeats city" in careless[0].text


def test_a_study_gives_percentages_and_says_who_sees_the_distances():
    found = ants.compare("cities12", ["ant_system", "random"], runs=2, budget=24, workers=1)
    run, optimum = found.runs()[0], ants.benchmark("cities12").optimum
    assert (run["error"], run["unit"]) == (pytest.approx(100 * (run["value"] / optimum - 1)), "%")
    assert re.search(r"\| random \| 12 \| 2 \| [\d.]+% \|", found.to_markdown())
    caveat = "Ant System can see the distances between the cities. Random can see only the length"
    assert found.verdicts()[0].text.startswith(caveat)
    equal = ants.compare("cities12", ["ant_system", "mmas"], runs=2, budget=24, workers=1)
    assert "can see" not in str(equal)


def test_the_command_line_takes_a_set_or_a_file(tmp_path, capsys):
    assert main(["run", "--function", "cities12", "--solver", "acs", "--budget", "50"]) == 0
    assert re.search(r"Best tour +0( \d+){11}\nError +[\d.]+%", capsys.readouterr().out)
    (tmp_path / "matrix.csv").write_text("0,4,5,3\n4,0,3,5\n5,3,0,4\n3,5,4,0")
    cities = ["--cities", str(tmp_path / "matrix.csv"), "--budget", "40", "--json"]
    assert main(["compare", *cities, "--runs", "1", "--workers", "1"]) == 0
    runs = json.loads(capsys.readouterr().out)["runs"]
    assert {run["solver"]: run["value"] for run in runs} == dict.fromkeys([*ABLE[4:], "api"], 14)
    assert main(["run", *cities, "--shift", "1"]) == main(["run", *cities, "--solver", "de"]) == 2


@pytest.mark.parametrize("name", ABLE)
@pytest.mark.parametrize("budget", [1, 45, 333])
def test_watching_changes_no_run_and_every_sentence_is_about_tours(name, budget):
    setting = "api:nest_period=5,patience=1" if name == "api" else name
    frames = [*frames_of(CITIES, setting, 50, budget)]
    for run, _, frame in frames:
        assert not re.search("point|box|undefined|nan|the value|best value", frame.sentence), (
            frame.sentence
        )
        assert all(layer.role in run.solver.roles for layer in frame.layers[:-1])
    watched = frames[-1][0] if frames else WatchedRun(CITIES, setting, budget, 1)
    plain = ants.Run(CITIES, setting, budget, 1).finish()
    assert watched.result().improvements.tolist() == plain.improvements.tolist()
    assert not re.search("point|box", " ".join(phase.line for phase in watched.solver.phases))


@pytest.mark.parametrize("name", ABLE[4:])
def test_widths_are_proportional_to_the_pheromone_and_evaporation_narrows_them(name):
    scales = {}
    for run, phase, frame in frames_of(CITIES, name, 12):
        trails = layer_of(frame.layers, TRAIL)
        pheromone = run.solver.pheromone.take(trails.ids)
        scale = pheromone[0] / trails.strength[0]
        assert trails.strength == pytest.approx(pheromone / scale, abs=0.002)
        assert trails.strength.max() <= 1
        # The scale changes only in a deposit, so a trail never grows without new pheromone.
        if scales and phase != "deposit":
            assert scale == pytest.approx(scales["deposit"], rel=0.02)
        if phase == "deposit":
            scales[phase] = scale


def test_with_many_cities_the_strongest_trails_are_drawn():
    *_, (run, _, frame) = frames_of(ants.benchmark("cities100"), "ant_system", 3)
    drawn = layer_of(frame.layers, TRAIL).ids
    others = np.setdiff1d(run.solver.space.edges_by_length, drawn)
    assert len(drawn) == MOST_TRAILS
    assert run.solver.pheromone.take(drawn).min() >= run.solver.pheromone.take(others).max()


@pytest.mark.parametrize("setting", ["ant_system:alpha=1.5,beta=3", "mmas", "acs:ants=1"])
def test_the_explained_choice_is_the_one_that_the_first_ant_made(setting):
    before = None
    for run, phase, frame in frames_of(CITIES, setting, 8):
        solver = run.solver
        if phase == "build" and before is not None:
            here, unvisited = solver.tours[0, 9], solver.tours[0, 10:]
            weights = np.zeros(30)
            distances = CITIES.distances[here, unvisited]
            weights[unvisited] = (
                before[here, unvisited] ** solver.p.alpha / distances**solver.p.beta
            )
            greed = getattr(solver.p, "greed", 0)
            expected = (1 - greed) * weights / weights.sum() + greed * (weights == weights.max())
            arrows = layer_of(frame.named, CHOICE)
            assert (arrows.ids // 30 == here).all()
            assert arrows.strength == pytest.approx(expected[arrows.ids % 30])
            assert f"is at city {here}, with 20 cities left" in frame.sentence
            assert f"goes to city {unvisited[0]}," in frame.sentence
            name, *figures, probability = frame.table[1]
            city = expected.argmax()
            true = before[here, city], CITIES.distances[here, city], weights[city]
            assert name == f"city {city}"
            assert [float(text) for text in figures] == pytest.approx(true, rel=0.01)
            assert probability in (f"{expected[city]:.1%}", "above 99.9%")
        before = solver.pheromone.copy()


@pytest.mark.parametrize("setting", ["ant_system:elite=2", "mmas", "acs"])
def test_the_sentences_give_the_true_pheromone_of_an_edge(setting):
    before = None
    for run, phase, frame in frames_of(CITIES, setting, 6):
        now = run.solver.pheromone.copy()
        if phase != "build":
            pattern = r"city (\d+) and city (\d+), τ \w+ (?:from (\S+) to|at) (\S+)\.$"
            one, other, old, new = re.search(pattern, frame.sentence).groups()
            true = before[int(one), int(other)], now[int(one), int(other)]
            assert (float(old or new), float(new)) == pytest.approx(true, rel=0.01)
        before = now


@pytest.mark.parametrize("name", ["api", "hill", "hill:restart=5", "anneal"])
def test_the_move_that_is_shown_was_tried_and_changes_the_length_as_it_says(name):
    outcomes = set()
    for run, _, frame in frames_of(ants.benchmark("cities12"), name, 60):
        if added := layer_of(frame.layers, ADDED):
            removed, distances = layer_of(frame.layers, REMOVED), run.problem.distances
            rise = distances.take(added.ids).sum() - distances.take(removed.ids).sum()
            size, word, outcome = re.search(r"(\S+) (\w+), (\w+)", added.labels[0]).groups()
            said = 0 if word == "long" else float(size) * (1 if word == "longer" else -1)
            assert said == pytest.approx(rise, rel=0.01, abs=1e-9)
            tried = edge_numbers(run.evaluated()[0])
            has_added = np.isin(tried, added.ids).sum(axis=1) == len(added.ids)
            assert (has_added & ~np.isin(tried, removed.ids).any(axis=1)).any()
            assert name == "anneal" or (outcome == "accepted") == (said < 0)
            outcomes.add(outcome)
    assert "accepted" in outcomes
