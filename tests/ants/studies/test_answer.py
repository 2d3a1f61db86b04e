import csv
import pickle

import numpy as np
import pytest

import ants
from ants.problems.space import coordinates
from ants.studies.answer import Agreement, Limits, best_run


def total(points):
    return points.sum(axis=1)


def study(problems, solvers="random", runs=2, budget=20):
    return ants.compare(problems, solvers, runs=runs, budget=budget, workers=1)


def rows_of(findings):
    return list(csv.reader(findings.to_csv().splitlines()))


def cells_ending_at(problem, *points):
    """Return the cells of a study in which each run evaluates just one of these points."""
    left = iter(points)
    return study(problem, lambda f, bounds, rng: f(next(left)), len(points)).cells()[0]


def test_each_run_has_its_point():
    problem = ants.Problem(total, {"teeth": (12, 60), "fixed": (2, 2), "width": (1, 8)})
    findings = study(problem)
    heading, *rows = rows_of(findings)
    assert heading[-4:] == ["error", "teeth", "fixed", "width"]
    for run, row in zip(findings.runs(), rows, strict=True):
        assert run["x"] == ants.minimize(problem, None, "random", 20, run["seed"]).x.tolist()
        assert [float(cell) for cell in row[-3:]] == run["x"]


def test_functions_share_the_columns_of_the_names_that_they_share():
    problems = ["sphere", ants.formula("f(r, h) = r*h", [(1, 2)] * 2), ants.benchmark("ackley", 3)]
    heading, *rows = rows_of(study(problems, ["random", "de"], runs=1))
    assert heading[-7:] == ["rank", "mean_rank", "x1", "x2", "r", "h", "x3"]
    filled = ["".join("#" if cell else "." for cell in row[-5:]) for row in rows[::2]]
    assert filled == ["##...", "..##.", "##..#"]


def test_a_name_never_takes_another_column_and_stays_text():
    names = ["value", "x_value", "partial", "=a,b"]
    findings = study(ants.Problem(total, dict.fromkeys(names, (0, 1))))
    findings.outcomes[1] = None
    heading, row = rows_of(findings)
    assert heading[-5:] == ["partial", "x_x_value", "x_value", "x_partial", "'=a,b"]
    assert float(row[heading.index("value")]) == pytest.approx(sum(map(float, row[-4:])))


def test_no_variable_takes_any_column_of_the_widest_file():
    findings = study(["g24", "g06", "cities12"], ["random", "hill"])
    findings.outcomes[-1] = None
    others = rows_of(findings)[0][:-12]
    assert {"maxcv", "unit", "rank", "partial"} <= set(others)
    heading = rows_of(study(ants.Problem(total, dict.fromkeys(others, (0, 1)))))[0]
    assert heading[-len(others) :] == [f"x_{name}" for name in others]


def test_a_run_without_a_value_has_no_point_and_an_infeasible_run_has_its_closest():
    undefined = study(ants.formula("sqrt(-1 - x^2)", [(0, 1)]))
    assert (undefined.runs()[0]["x"], rows_of(undefined)[1][-1]) == (None, "")
    assert Agreement(undefined.cells()[0]).text == "No run found a point that has a value."
    run = study(ants.formula("x", [(0, 1)], subject_to="x >= 2")).runs()[0]
    assert run["x"] == pytest.approx([2 - run["maxcv"]])


def test_findings_that_were_pickled_without_names_or_whole_variables_still_open():
    findings = study(ants.benchmark("sphere"))
    expected = findings.to_csv()
    for attribute in ("integrality", "variable_names"):
        del vars(findings.study.problems[0])[attribute]
    opened = pickle.loads(pickle.dumps(findings))
    assert (opened.to_csv(), opened.study.problems[0].solution_space.names) == (
        expected,
        ("x", "y"),
    )


def test_a_whole_number_is_shown_with_all_its_digits():
    problem = ants.Problem(total, [(0, 1)] * 3)
    shown = coordinates(problem.solution_space.names, np.array([123456789.0, -0.0, 1 / 3]))
    assert shown == ["x1 = 123456789", "x2 = 0", "x3 = 0.333333"]


@pytest.mark.parametrize("scale", ["1e-9", "1", "1e9"])
def test_a_constraint_is_at_its_limit_whatever_its_units(scale):
    texts = [f"{scale}*(x + y) <= {scale}*15", "y <= 9", "x >= 10", "y = 5", "y >= 6", "x <= 10"]
    problem = ants.formula("x + y + z", [(0, 10), (0, 10), (1, 1)], subject_to=texts)
    limits = Limits.at(problem, np.array([10, 4.99995, 1]))
    assert limits == Limits([True, False, False], [1, 3, 4, 6], [5])
    assert 1 not in Limits.at(problem, np.array([10, 4.99, 1])).constraints


def test_the_limits_of_whole_variables_are_found_with_whole_numbers_in_the_box():
    seen = set()
    constraint = {"type": "ineq", "fun": lambda x: seen.add(x[0]) or 5.5 - x[0]}
    problem = ants.Problem(total, [(0.5, 9)], integrality=True, constraints=constraint)
    assert Limits.at(problem, np.array([5.0])) == Limits([False], [1], [])
    assert Limits.at(problem, np.array([1.0])) == Limits([True], [], [])
    assert seen == {1, 2, 4, 5, 6}


@pytest.mark.parametrize("sign", ["", "-"])
@pytest.mark.parametrize(
    ("places", "best", "text"),
    [
        ([1.001, 1, 3], 1, "2 of the 3 runs are good: they ended within 0.1 of the best value."),
        ([1.001, 1, 3], 1, "They agree on the point."),
        ([1.001, -1, 1], 1, "They do not agree: they found 2 points, which differ in a."),
        ([1, -1], 0, "Both runs are good"),
        ([2, 3, 1], 2, "No other run ended within 0.1 of the best value"),
        ([2], 0, "There is only one run"),
    ],
)
def test_whether_the_good_runs_agree(sign, places, best, text):
    formula = f"f(a, b) = {sign}(100 + (a^2 - 1)^2 + b)"
    problem = ants.formula(formula, [(-5, 5), (0, 0)], maximize=bool(sign))
    cells = cells_ending_at(problem, *([a] for a in places))
    assert (best_run(cells[0]), text in Agreement(cells).text) == (best, True)


def test_many_variables_and_many_points_are_only_counted():
    flat = ants.Problem(lambda points: 0 * total(points), [(0, 1)] * 100)
    text = Agreement(study(flat, runs=12).cells()[0]).text
    assert text.endswith("they found more than 10 points, which differ in 100 variables.")


def test_a_feasible_run_is_better_than_any_other_and_then_a_smaller_violation():
    problem = ants.formula("x", [(0, 10)], subject_to="x >= 5")
    assert best_run(cells_ending_at(problem, [1], [9], [4])[0]) == 1
    infeasible = cells_ending_at(problem, [1], [4], [2])
    assert best_run(infeasible[0]) == 1
    assert Agreement(infeasible).text.startswith("No run found a feasible point.")
