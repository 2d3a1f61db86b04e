"""Constraints have SciPy's meaning, and the score is always the best feasible value."""

import pickle
import re
from types import SimpleNamespace

import numpy as np
import pytest
from scipy import optimize, sparse
from scipy.optimize import Bounds, LinearConstraint, NonlinearConstraint

import ants
from ants.kit import Parameters, Solver, parameter, phase
from ants.solvers import ANT_SOLVERS, BASELINES
from ants.solvers.setting import Setting
from ants.watching.chunks import ChunkedRun
from ants.watching.history import joined
from tests.chunks import all_chunks

BOX = [(-2, 2), (-2, 2)]
RULES = ["feasible_first", "penalty", "reject"]
NAMES = [solver.name for solver in ANT_SOLVERS + BASELINES]
DISC = NonlinearConstraint(lambda x: x @ x, -np.inf, 1)
NOWHERE = [LinearConstraint([1, 0], 3, np.inf), LinearConstraint([0, 1], 4, np.inf)]


def slope(x):
    return x[0] + 2 * x[1]


def on_disc(**options):
    return ants.Problem(lambda x: x[:, 0] + 2 * x[:, 1], BOX, constraints=DISC, **options)


@pytest.mark.parametrize(
    "constraints",
    [
        DISC,
        {"type": "ineq", "fun": lambda x: 1 - x @ x},
        {"type": "ineq", "fun": lambda x, r, c: r - (x - c) @ (x - c), "args": (0.5, 1)},
        {"type": "ineq", "fun": lambda x: np.array([x[0] + 1, x[1] - 0.5])},
        LinearConstraint([[1, 1], [1, -1]], [0, -np.inf], [np.inf, 1]),
        LinearConstraint(sparse.csr_array([[1.0, 1.0]]), -1, 1),
        NonlinearConstraint(lambda x: [x[0] ** 2, x[1]], [0, 0.5], [1, 1]),
        [DISC, LinearConstraint([0, 1], 0, np.inf)],
    ],
)
def test_each_form_leads_to_the_point_that_scipy_finds(constraints):
    theirs = optimize.minimize(slope, [0.6, 0.6], bounds=BOX, constraints=constraints)
    ours = ants.minimize(slope, BOX, "de", 3000, 1, constraints=constraints)
    assert theirs.success
    assert (ours.success, ours.maxcv) == (True, 0)
    assert ours.fun == pytest.approx(theirs.fun, abs=1e-3)


def test_the_violation_is_the_sum_over_all_parts():
    parts = NonlinearConstraint(lambda x: x, [0, -np.inf], [1, 0])
    problem = ants.Problem(np.sum, BOX, constraints=[parts, Bounds(-1, 1)])
    assert problem.violation([[0.5, -1], [-0.25, 0.5], [2, 2]]).tolist() == [0, 0.75, 5]
    assert problem.violation([1, 0]) == 0
    assert ants.benchmark("sphere").violation([[1, 2]]).tolist() == [0]


def test_an_equality_holds_within_the_tolerance():
    problem = ants.Problem(np.sum, BOX, constraints={"type": "eq", "fun": lambda x: x[0]})
    points = [[1e-4, 0], [-1e-4, 0], [2e-4, 0], [-0.5, 0]]
    assert problem.violation(points).tolist() == [0, 0, 2e-4, 0.5]


@pytest.mark.parametrize("rule", RULES)
def test_a_constraint_that_is_nan_is_violated(rule):
    root = {"type": "ineq", "fun": lambda x: np.sqrt(x[0])}
    result = ants.minimize(slope, BOX, f"de:handling={rule}", 2000, 1, constraints=root)
    assert result.x == pytest.approx([0, -2], abs=0.01)
    assert result.x[0] >= 0


@pytest.mark.parametrize(
    ("constraints", "words"),
    [
        (lambda x: x[0], r"NonlinearConstraint\(g, -np.inf, 0\)"),
        ([lambda x: x[0]], '"type": "ineq"'),
        ("x + y <= 1", "subject_to"),
        ({"type": "<=", "fun": slope}, 'needs a "type"'),
        ({"type": "eq", "func": slope}, "not 'func'"),
        ({"type": "ineq", "fun": lambda x: x[0] < 1}, "not True or False"),
        ({"type": "ineq", "fun": lambda x: None}, "returned None"),
        (LinearConstraint([1, 2, 3], 0, 1), "each of the 2 variables"),
        (NonlinearConstraint(slope, 1, 0), "lb must be at most"),
        (NonlinearConstraint(slope, [0, 0], [1, 1]), "2 limits, but its function returned 1"),
    ],
)
def test_a_mistake_gets_a_message_with_the_right_form(constraints, words):
    with pytest.raises(ValueError, match=words):
        ants.minimize(slope, BOX, constraints=constraints)


def seen_values(rule, points):
    seen = []

    def search(f, bounds, rng):
        seen.extend(f(points))

    result = ants.Run(on_disc(), Setting.of(search).changed(rule), 10, 1).finish()
    assert (result.fun, result.x.tolist()) == (1, [1, 0])
    return seen


def test_each_rule_shows_the_solver_what_it_says():
    points = [[0, 1], [1, 0], [-1, -1], [-2, -2]]
    assert seen_values({"handling": "reject"}, points) == [2, 1, np.inf, np.inf]
    assert seen_values({"handling": "penalty", "penalty_weight": 2}, points) == [2, 1, -1, 8]
    first = seen_values({}, points)
    assert first[:2] == [2, 1]
    assert 2 < first[2] < first[3] < np.inf


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize("name", NAMES)
def test_the_score_is_the_best_feasible_value_whatever_the_solver_saw(name, rule):
    tried = []

    def recorded(points):
        tried.append(points)
        return points[:, 0] + 2 * points[:, 1]

    problem = ants.Problem(recorded, BOX, constraints=DISC, maximize=name < "d")
    solver = f"{name}:handling={rule},penalty_weight=0.01"
    result = ants.Run(problem, solver, 500, 1, x0=[0, 0]).finish()
    points = np.concatenate(tried)
    values = problem.sign * (points[:, 0] + 2 * points[:, 1])
    values[(points**2).sum(axis=1) > 1] = np.inf
    assert result.fun == problem.sign * values.min()
    assert result.x.tolist() == points[values.argmin()].tolist()
    assert result.improvements[-1].tolist() == [values.argmin() + 1, result.fun]


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize("name", NAMES)
def test_the_star_the_curve_and_explain_show_no_internal_number(name, rule):
    small = NonlinearConstraint(lambda x: (x - 1) @ (x - 1), 0, 0.05)
    problem = ants.Problem(slope, BOX, constraints=small, vectorized=False)
    frames, generations = [], []
    viewer = SimpleNamespace(
        phases=True,
        add_frame=frames.append,
        end_generation=lambda *it: generations.append(it),
        end_chunk=lambda _: None,
    )
    ChunkedRun(problem, Setting.read(f"{name}:handling={rule}"), 400, 1).next_chunk(None, viewer)
    points, values = map(np.concatenate, zip(*generations, strict=True))
    assert values.tolist() == problem(points).tolist()
    values[problem.violation(points) > 0] = np.inf
    for frame in frames:
        best = values[: frame.spent].min(initial=np.inf)
        stars = [layer.values for layer in frame.layers if layer.role.mark == "star"]
        assert stars == ([best] if best < np.inf else [])
        labels = [label for layer in frame.named for label in layer.labels or ()]
        words = " ".join([frame.sentence, *labels])
        words = re.sub(r"τ is now \S+", "", words)  # ACORSES adds up what it sees, and says so.
        assert not re.search(r"e(9\d|1\d\d)\b", words)
        assert "function is undefined" not in words


def test_annealing_takes_its_temperature_from_feasible_points_only():
    run = ants.Run(on_disc(), "anneal:handling=feasible_first", 500, 1)
    run.finish()
    corners = slope(np.array([2, 2])), slope(np.array([-2, -2]))
    assert 0 < run.solver.temperature < np.ptp(corners)


def test_the_history_has_the_share_of_feasible_points():
    def search(f, bounds, rng):
        f([[2, 2], [2, 0]])
        f([[0, 0.5], [2, 0], [0, 0], [0.5, 0]])

    run = ChunkedRun(on_disc(), Setting.of(search), 100, 1)
    columns = joined([chunk.history for chunk in all_chunks(run)]).columns
    assert columns["Share of feasible points"][1:].tolist() == [0, 0.75]
    assert columns["best of generation"][1:].tolist() == [np.inf, 0]


def test_a_sentence_says_what_kind_of_number_it_gives():
    def shown(rule, point):
        solver = ants.Run(on_disc(), f"random:handling={rule}", 1000, 1).solver
        return solver.shown(solver.evaluate(np.array([point], float))[0])

    assert shown("feasible_first", [1, 0]) == shown("reject", [1, 0]) == "1"
    assert shown("feasible_first", [1, 0.5]) == "0.25 (constraint violation)"
    assert shown("penalty", [1, 0.5]) == "252 (penalty included)"
    assert shown("reject", [1, 0.5]) == "treated as undefined"


def test_fitness_follows_the_violation_while_nothing_is_feasible():
    solver = ants.Run(ants.Problem(slope, BOX, constraints=NOWHERE, vectorized=False)).solver
    values = solver.evaluate(np.array([[2.0, 2], [1, 2], [0, 1]]))
    assert solver.fitness(values) == pytest.approx([1, 1 / 2, 1 / 4])


@pytest.mark.parametrize("rule", RULES)
def test_without_a_feasible_point_the_result_is_the_least_infeasible_one(rule):
    def search(f, bounds, rng):
        f([[0, 0], [2, 1]])
        f([-2, -2])

    setting = Setting.of(search).changed({"handling": rule})
    result = ants.minimize(slope, BOX, setting, constraints=NOWHERE)
    assert (result.success, result.fun, result.maxcv) == (False, np.inf, 3)
    assert result.x.tolist() == [2, 1]
    assert "No feasible point was found" in result.message


def test_an_infeasible_point_does_not_reach_the_target():
    weak = "de:handling=penalty,penalty_weight=0.01"
    result = ants.minimize(slope, BOX, weak, 500, 1, constraints=DISC, target=-3)
    assert result.nfev == 500


def test_constraints_see_the_variables_that_are_fixed():
    result = ants.minimize(slope, [(0.6, 0.6), (-2, 2)], "de", 1000, 1, constraints=DISC)
    assert result.x == pytest.approx([0.6, -0.8], abs=1e-3)


def test_an_added_constraint_removes_the_known_optimum():
    problem = ants.benchmark("sphere").with_constraints(NOWHERE)
    assert (problem.optimum, len(problem.optimum_at)) == (None, 0)
    assert ants.minimize(problem, None, "de", 2000, 1).fun == pytest.approx(25, abs=0.01)


def test_a_pickled_run_keeps_its_rule():
    problem = ants.benchmark("sphere").with_constraints(NOWHERE)
    setting = Setting.read("gaco:handling=penalty,penalty_weight=2")
    assert pickle.loads(pickle.dumps(setting)) == setting
    run = ants.Run(problem, setting, 500, 1)
    run.step()
    assert pickle.loads(pickle.dumps(run)).finish().fun == run.finish().fun


def test_a_plugin_keeps_its_own_parameter_of_the_same_name():
    class Own(Parameters):
        handling: float = parameter(0.5, "Handling", "", range=(0, 1))

    class Mine(Solver[Own]):
        @phase("Try points.")
        def step(self):
            self.evaluate(self.uniform(10))

    setting = Setting.of(Mine).changed({"handling": 0.25, "penalty_weight": 3})
    assert (setting.parameters.handling, setting.rule.handling) == (0.25, "feasible_first")
    assert str(setting) == "mine:handling=0.25,penalty_weight=3"


def test_a_comparison_ranks_runs_without_a_feasible_point_last():
    corner = LinearConstraint([1, 1], 3.9, np.inf)
    problem = ants.Problem(slope, BOX, constraints=corner, vectorized=False)
    solvers = ["hill:handling=penalty,penalty_weight=0.01", "de"]
    findings = ants.compare(problem, solvers, runs=5, budget=2000, workers=1)
    assert [row["feasible"] for row in findings.table()] == [0, 1]
    assert [run["maxcv"] > 0 for run in findings.runs()] == [True] * 5 + [False] * 5
    (verdict,) = findings.verdicts()
    assert verdict.text.startswith("5 of the 10 runs found no feasible point.")
    assert verdict.pairs[0].clear
    assert verdict.pairs[0].ahead == Setting.read("de").label
    assert "Runs with a feasible point" in findings.to_markdown()


def test_the_weight_can_be_swept_and_says_when_it_cannot_matter():
    vary, study = {"penalty_weight": [0.01, 100]}, {"runs": 3, "budget": 600, "workers": 1}
    weak, strong = ants.sweep(on_disc(), "de:handling=penalty", vary, **study).table()
    assert strong["median"] < weak["median"]
    assert "only when the constraint rule" in ants.sweep(on_disc(), "de", vary, **study).notes()[0]
    assert "has no constraints" in ants.sweep("sphere", "de", vary, **study).notes()[0]
