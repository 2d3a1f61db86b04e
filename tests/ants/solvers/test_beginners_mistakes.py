"""A beginner's mistake in a `Solver` class gives a right result or a clear message."""

import numpy as np
import pytest

import ants
from ants.common.errors import describe
from ants.kit import Solver, phase
from ants.solvers.setting import Setting
from ants.watching.chunks import ChunkedRun
from tests.chunks import all_chunks

SPHERE = ants.benchmark("sphere")


def solver_that(act, name="Mine", start=lambda self: None):
    def step(self):
        act(self)

    return type(name, (Solver,), {"start": start, "step": phase("One step.")(step)})


def chunks_of(solver, budget=2000):
    return all_chunks(ChunkedRun(SPHERE, Setting.of(solver), budget, 1, survives_errors=True))


def test_global_random_numbers_give_the_same_run_in_chunks_and_in_one_piece():
    mine = solver_that(lambda self: self.evaluate(np.random.uniform(-5, 5, (20, 2))))  # noqa: NPY002
    parts = chunks_of(mine)
    assert len(parts) > 2
    whole = ants.Run(SPHERE, mine, 2000, 1).finish()
    found = np.concatenate([part.history.improvements for part in parts])
    assert found.tolist() == whole.improvements.tolist()
    assert ants.Run(SPHERE, mine, 2000, 2).finish().fun != whole.fun


def own_generator(seed):
    def start(self):
        self.own = np.random.default_rng(seed)

    return solver_that(lambda self: self.evaluate(self.own.normal(0, 0.1, (20, 2))), start=start)


def test_a_fixed_seed_gets_no_verdict():
    solvers = [own_generator(42), "random"]
    (verdict,) = ants.compare("sphere", solvers, runs=10, budget=200, workers=1).verdicts()
    assert verdict.pairs == ()
    assert verdict.text.startswith("Mine has exactly the same result with every seed")
    assert "beats" not in verdict.text


def test_the_others_are_still_judged_beside_a_fixed_seed():
    solvers = [own_generator(42), "random", "hill"]
    (verdict,) = ants.compare("sphere", solvers, runs=10, budget=500, workers=1).verdicts()
    assert [{pair.ahead, pair.behind} for pair in verdict.pairs] == [
        {ants.SOLVERS["random"].title, ants.SOLVERS["hill"].title}
    ]


def unseeded(f, bounds, rng):
    own = np.random.default_rng()
    while True:
        f(own.uniform(*bounds.T))


@pytest.mark.parametrize("solver", [own_generator(None), unseeded])
def test_a_run_that_does_not_repeat_is_not_played(solver):
    with pytest.raises(ValueError, match="gives different runs with the same seed"):
        chunks_of(solver)


def test_a_loop_that_waits_for_a_good_value_ends_with_the_budget():
    def act(self):
        best = np.inf
        while best > 1e-30:
            best = min(best, self.evaluate(self.uniform(10)).min())

    assert ants.Run(SPHERE, solver_that(act), 500, 1).finish().nfev == 500
    assert chunks_of(solver_that(act), 500)[-1].history.spent == 500


def test_an_algorithm_that_stops_evaluating_is_scored_by_what_it_found():
    cold = solver_that(lambda self: self.generation > 3 or self.evaluate(self.uniform(10)))
    findings = ants.compare("sphere", [cold, "random"], runs=2, budget=500, workers=1)
    assert [row["evaluations"] for row in findings.runs()] == [30, 30, 500, 500]
    history = chunks_of(cold)[-1].history
    assert (history.done, history.spent) == (True, 30)


def test_an_algorithm_that_never_evaluates_is_refused():
    with pytest.raises(RuntimeError, match=r"must call self\.evaluate"):
        ants.Run(SPHERE, solver_that(lambda self: None)).finish()


def test_the_box_cannot_be_changed_by_accident():
    def act(self):
        top = self.high
        top *= 0.2

    with pytest.raises(ValueError, match="read-only") as raised:
        ants.Run(SPHERE, solver_that(act)).finish()
    assert "change a copy" in describe(raised.value)
    assert SPHERE.bounds.tolist() == ants.benchmark("sphere").bounds.tolist()


@pytest.mark.parametrize(
    ("points", "values"),
    [
        (np.array([3.0, 4.0]), 25),
        ([3, 4], 25),
        ([[3, 4], [1, 0]], [25, 1]),
        (np.array([[3, 4]]), [25]),
    ],
)
def test_evaluate_takes_one_point_lists_and_whole_numbers(points, values):
    seen = []
    ants.Run(SPHERE, solver_that(lambda self: seen.append(self.evaluate(points))), 2, 1).step()
    assert np.asarray(seen[0]).tolist() == values


def test_a_comparison_says_how_often_the_box_was_left():
    wild = solver_that(lambda self: self.evaluate([[999, 0], *self.uniform(9)]))
    findings = ants.compare("sphere", wild, runs=2, budget=100, workers=1)
    assert "Mine left the box in 20 of its 200 evaluations" in findings.notes()[0]
    assert chunks_of(wild, 100)[-1].history.columns["Points outside the box"][-1] == 10


def test_your_own_pso_races_the_built_in_one():
    mine = solver_that(lambda self: self.evaluate(self.uniform(10)), "PSO")
    findings = ants.compare("sphere", [mine, "pso"], runs=1, budget=100, workers=1)
    assert [row["solver"] for row in findings.table()] == ["my_pso", "pso"]


def test_a_run_that_raises_can_be_watched_up_to_that_point():
    def function(f, bounds, rng):
        for _ in range(45):
            f(rng.uniform(*bounds.T))
        raise KeyError("lost")

    def act(self):
        self.evaluate(self.uniform(15))
        if self.generation == 3:
            raise KeyError("lost")

    for solver in (function, solver_that(act)):
        history = chunks_of(solver)[-1].history
        assert (history.done, history.spent) == (True, 45)
        assert history.error.startswith("KeyError: 'lost' (test_beginners_mistakes.py, line")
