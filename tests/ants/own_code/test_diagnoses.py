"""A comparison, Watch and `ants check` name the same faults of a user's algorithm."""

import itertools
import logging
from concurrent.futures import ThreadPoolExecutor
from random import uniform
from types import SimpleNamespace

import numpy as np
import pytest

import ants
from ants.checking.checks import findings
from ants.kit import Solver, phase
from ants.own_code import probe as probing
from ants.own_code.diagnosis import NOT_PROBED
from ants.own_code.probe import probe
from ants.solvers.setting import Setting
from tests.ants.checking.test_checks import climber, runs_of
from tests.ants.own_code.test_copies_and_threads import in_executor
from tests.ants.own_code.test_simulations import large_start
from tests.ants.solvers.test_beginners_mistakes import chunks_of
from tests.ants.solvers.test_functions import walker

best_x, best_value = None, np.inf
shared_rng = np.random.default_rng(0)
log = []


def sample(f, bounds, rng, kept):
    """Random search that first tries the best point in `kept`."""
    if kept:
        f(kept["x"])
    while True:
        x = rng.uniform(*bounds.T)
        if (value := f(x)) < kept.get("value", np.inf):
            kept.update(x=x, value=value)


def in_global(f, bounds, rng):
    global best_x, best_value
    if best_x is not None:
        f(best_x)
    while True:
        x = rng.uniform(*bounds.T)
        if (value := f(x)) < best_value:
            best_x, best_value = x, value


def in_default(f, bounds, rng, kept={}):  # noqa: B006
    sample(f, bounds, rng, kept)


def in_closure():
    memory = {}
    return lambda f, bounds, rng: sample(f, bounds, rng, memory)


space = SimpleNamespace(kept={})


def in_namespace(f, bounds, rng, draws=False):
    if draws:
        space.figure.plot(bounds)
    sample(f, bounds, rng, space.kept)


class InObject:
    def __init__(self):
        self.memory = {}

    def __call__(self, f, bounds, rng):
        sample(f, bounds, rng, self.memory)


class InClass(Solver):
    archive = []  # noqa: RUF012

    @phase("Try ten points, and the best one in the archive.")
    def guess(self):
        points = self.uniform(10)
        if self.archive:
            points[0] = min(self.archive)[1:]
        values = self.evaluate(points)
        self.archive[:] = [min([*self.archive, (values.min(), *points[values.argmin()])])]


def unpacks_bounds(f, bounds, rng):
    low, high = bounds
    while True:
        f(rng.uniform(low, high))


def draws_once(f, bounds, rng):
    x = rng.uniform(*bounds.T)
    while True:
        f(x)


def maximises(f, bounds, rng):
    climber(lambda points: -f(points), bounds, rng)


def stops_early(f, bounds, rng):
    f(rng.uniform(*bounds.T, (100, len(bounds))))


def shares_a_generator(f, bounds, _rng):
    log.append("A harmless note.")
    climber(f, bounds, shared_rng)


def keeps_a_log(f, bounds, rng):
    log.append(len(log))
    print("One run.")
    climber(f, bounds, rng)


def compared(algorithm, problems="sphere", workers=1):
    return ants.compare(problems, [algorithm, "random"], runs=6, budget=400, workers=workers)


def said_on_watch(algorithm):
    try:
        return " ".join(chunks_of(algorithm, 400)[0].history.warnings)
    except ValueError as error:
        return str(error)


@pytest.mark.slow_after(1)
@pytest.mark.parametrize(
    ("algorithm", "words"),
    [
        (in_global, "keeps something from one run to the next, in best_x, best_value"),
        (unpacks_bounds, "write low, high = bounds.T"),
        (draws_once, "the same point again and again"),
        (maximises, "moves toward higher values"),
        (shares_a_generator, "gives different runs with the same seed. Take random numbers"),
    ],
)
def test_all_three_name_the_real_cause(algorithm, words):
    checked = " ".join(it.text for it in itertools.islice(findings(runs_of(algorithm)), 2))
    for text in (compared(algorithm).verdicts()[0].text, said_on_watch(algorithm), checked):
        assert words in text
        assert ("generator rng" in text) == (algorithm is shares_a_generator)


@pytest.mark.slow_after(1)
@pytest.mark.parametrize(
    ("algorithm", "place"),
    [
        (in_global, "best_x"),
        (in_default, "a default argument of in_default"),
        (in_closure(), "memory"),
        (InObject(), "memory"),
        (InClass, "archive"),
        (in_namespace, "space"),
    ],
)
def test_an_algorithm_that_uses_earlier_runs_gets_no_verdict_even_in_a_second_study(
    algorithm, place
):
    for _ in range(2):
        (verdict,) = compared(algorithm).verdicts()
        assert f"to the next, in {place}" in verdict.text
        assert (verdict.pairs, "beats" in verdict.text) == ((), False)


def test_it_gets_no_verdict_from_workers_in_a_ranking_or_in_a_sweep():
    def tuned(f, bounds, rng, size=1, kept={}):  # noqa: B006
        sample(f, bounds, rng, kept)

    lowest = {}

    def remembers(f, bounds, rng):  # A worker cannot import this file, so it uses nothing of it.
        for x in [*lowest.values(), *rng.uniform(*bounds.T, (400, 2))]:
            lowest[f(x)] = x
            for value in sorted(lowest)[1:]:
                del lowest[value]

    found = compared(remembers, ["sphere", "ackley"], workers=2)
    assert [verdict.pairs for verdict in found.verdicts()] == [(), ()]
    assert found.ranking().text.startswith("This ranking is not fair")
    swept = str(ants.sweep("sphere", tuned, {"size": [1, 2]}, runs=3, budget=50, workers=1))
    assert "No setting is called the best" in swept


def test_state_that_holds_nothing_of_earlier_results_still_gets_a_verdict():
    seeds = itertools.count()

    def counts_its_runs(f, bounds, _rng):
        climber(f, bounds, np.random.default_rng(next(seeds)))

    assert "beats Random" in compared(counts_its_runs).verdicts()[0].text
    assert next(seeds) == 6


def test_an_early_stop_is_said_before_the_verdict():
    text = compared(stops_early).verdicts()[0].text
    assert text.startswith("stops_early stopped early in 6 of 6 runs, after a median of 100 of its")


def test_misread_bounds_are_found_in_a_box_where_the_run_looks_normal():
    assert "bounds.T" in compared(unpacks_bounds, "branin").verdicts()[0].text


def test_a_small_starting_value_is_found_if_the_rule_makes_it_matter():
    def faults(setting):
        return probe(ants.benchmark("g24"), setting, 1000, 1, may_write=False)

    assert "best = 1e10" in faults(Setting.of(large_start))[0].text
    assert not faults(Setting.of(large_start).changed({"handling": "penalty"}))
    assert "best = 1e10" in compared(large_start, "g06").verdicts()[0].text


def grid(f, bounds, rng):
    for point in itertools.product(*np.linspace(*bounds.T, 30).T):
        f(point)


def imports_uniform(f, bounds, rng):
    while True:
        f([uniform(low, high) for low, high in bounds])


def test_hot_annealing_from_the_centre_is_not_said_to_maximise():
    def anneals(f, bounds, rng):
        x, temperature = bounds.mean(axis=1), 100
        value = f(x)
        while True:
            y = np.clip(rng.normal(x, 0.05 * np.ptp(bounds, axis=1)), *bounds.T)
            if (new := f(y)) < value - temperature * np.log(rng.random()):
                x, value = y, new
            temperature *= 0.995

    assert not probe(ants.benchmark("sphere", 10), Setting.of(anneals), 1000, 1, may_write=False)


def test_a_probe_that_is_stuck_gives_up(monkeypatch):
    def waits_for_a_large_value(f, bounds, rng):
        value = f(bounds[:, 0])
        while value < 10:
            pass

    monkeypatch.setattr(probing, "_STUCK_SECONDS", 0.1)
    assert NOT_PROBED.text in compared(waits_for_a_large_value).verdicts()[0].text


@pytest.mark.slow_after(3)
@pytest.mark.parametrize(
    "algorithm", [climber, walker, grid, keeps_a_log, in_executor, imports_uniform]
)
@pytest.mark.parametrize("function", ["sphere", "g24"])
def test_a_sound_algorithm_gets_no_diagnosis(algorithm, function):
    assert not probe(ants.benchmark(function), Setting.of(algorithm), 1000, 1, may_write=True)


@pytest.mark.slow_after(3)
@pytest.mark.parametrize("name", list(ants.SOLVERS))
def test_a_users_subclass_of_one_of_our_solvers_gets_no_diagnosis(name):
    mine = Setting.of(type("Mine", (ants.SOLVERS[name],), {"__module__": __name__}))
    assert not probe(ants.benchmark("g24"), mine, 1000, 1, may_write=True)


def test_threads_that_draw_random_numbers_are_named():
    def search(f, bounds, _rng):
        with ThreadPoolExecutor(2) as threads:
            draw = np.random.default_rng().uniform
            list(threads.map(lambda _: f(draw(*bounds.T)), range(400)))

    assert "Its threads finish in any order" in said_on_watch(search)


def test_a_probe_leaves_no_trace(tmp_path, capsys, caplog):
    calls, notes = [], []
    note = notes.append

    def takes_notes(f, bounds, rng):
        note("One run.")
        logging.warning("One run.")
        climber(f, bounds, rng)

    def writes(f, bounds, rng):
        with (tmp_path / "log").open("a") as file:
            file.write("run\n")
        climber(f, bounds, rng)

    log.clear()
    problem = ants.Problem(lambda x: calls.append(x) or x @ x, [(-1, 1)] * 2, vectorized=False)
    found = ants.compare(problem, [keeps_a_log, takes_notes, writes], runs=3, budget=100, workers=1)
    assert str(found).count(NOT_PROBED.text) == str(found).count(NOT_PROBED.about("writes")) == 1
    assert (log, len(calls), len(notes), len(caplog.records)) == ([0, 1, 2], 900, 3, 3)
    assert capsys.readouterr().out.count("One run.") == 3
    assert (tmp_path / "log").read_text().count("run") == 3


def test_a_probe_writes_no_file_however_the_algorithm_would(tmp_path):
    def saves(f, bounds, rng):
        values = []
        try:
            while True:
                values.append(f(rng.uniform(*bounds.T)))
                if len(values) == 50:
                    np.savez_compressed(tmp_path / "middle", values)
        finally:
            np.savetxt(tmp_path / "end", values)

    found = ants.compare("sphere", saves, runs=1, budget=100, workers=1)
    values = np.loadtxt(tmp_path / "end")
    assert values.min() == found.runs()[0]["value"]
    assert np.array_equal(np.load(tmp_path / "middle.npz")["arr_0"], values[:50])


def test_an_algorithm_that_only_reads_a_file_is_probed(tmp_path):
    (tmp_path / "size").write_text("10")
    options = SimpleNamespace(plot=False)

    def reads(f, bounds, rng):
        with (tmp_path / "size").open() as file:
            size = int(file.read())
        if options.plot:
            print(size)
        unpacks_bounds(f, bounds, rng)

    assert "bounds.T" in compared(reads).verdicts()[0].text
