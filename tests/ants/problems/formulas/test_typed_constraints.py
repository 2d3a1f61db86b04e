import json
import pickle

import numpy as np
import pytest

import ants
from ants.cli import main
from ants.problems.problem_spec import ProblemSpec

POINT = [2, 3, 7]


def typed(subject_to, objective="x + y", dim=2):
    """An empty objective stands for a built-in function."""
    if objective:
        return ants.formula(objective, [(-9, 9)] * dim, subject_to=subject_to)
    return ants.benchmark("sphere", dim, subject_to=subject_to)


@pytest.mark.parametrize(
    ("text", "violation"),
    [
        ("x + y <= 1", 4),
        ("x + y <= 5", 0),
        ("x + y >= 7", 2),
        ("x² + y² ≤ 1", 12),
        ("x ≥ y", 1),
        ("x ⩽ 1", 1),
        ("x ≧ 4", 2),
        (r"\frac{x}{2} \le 0", 1),
        (r"$x \geq 5$", 3),
        (r"\[ x \leqslant 1 \]", 1),
        (r"{\displaystyle x^{2}\leq 1}", 3),
        (r"x \lt 1", 1),
        (r"x \gt 3", 1),
        ("x = y", 1),
        ("y == x^2", 1),
        ("y = x + 1.00005", 0),
        ("x<-1", 3),
        ("x <- y", 5),
        ("x>-1", 0),
        ("x <= 0,5", 1.5),
        ("1 <= x + y <= 2", 3),
        ("6 <= x + y <= 8", 1),
        ("0 <= 2 x <= 1", 3),
        ("1 >= x >= y", 2),
        ("x = y = 5", 3),
        ("|x| + |y| <= 1", 4),
        ("max(x, y) <= 1", 2),
        ("norm([x, y + 1]) >= 0", 0),
        ("where(x < 0, 1, y) <= 1", 2),
        ("np.abs(x)**2 <= 1", 3),
        ("sqrt(-x) <= 1", np.inf),
    ],
)
def test_each_form_has_the_violation_worked_out_by_hand(text, violation):
    assert typed(text).violation(POINT[:2]) == pytest.approx(violation)


@pytest.mark.parametrize(("text", "inside"), [("x < 0", -1e-300), ("x > 0", 1e-300)])
def test_a_strict_inequality_excludes_its_boundary_and_nothing_more(text, inside):
    problem = typed(text)
    assert problem.violation([0, 0]) > 0
    assert problem.violation([inside, 0]) == 0


def test_a_chain_is_one_constraint_and_is_typeset_as_it_was_read():
    (chain,) = typed("1 <  x/2 <= y").constraints
    assert chain.function(np.array([[2.0, 3.0]])).tolist() == [[0, -2]]
    assert (chain.text, chain.tex) == ("1 < x/2 <= y", r"1\lt \frac{x }{2}\le y ")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("x + y", "needs a comparison"),
        ("(x < 1)", "needs a comparison"),
        (" ", "is empty"),
        ("x != 1", "not equal"),
        ("x ≠ 1", "not equal"),
        (r"x \neq 1", "not equal"),
        ("x <> 1", "not equal"),
        ("x => 1", "Write the = last"),
        ("x <=", "side of the comparison is missing"),
        ("= x <= 1", "side of the comparison is missing"),
        ("x << 1", "side of the comparison is missing"),
        ("1 <= 2", "needs a variable"),
        ("x >= 0, y >= 0", "more than one"),
        ("x, y >= 0", "more than one"),
        ("0<=x<=1,0<=y<=1", "more than one"),
        ("x >= 0; y >= 0", "more than one"),
        ("x >= 0 and y >= 0", "more than one"),
        ("x >= 0 y >= 0", "more than one"),
        ("x <= y y <= 1", "more than one"),
        ("x >= 1e-3 y >= 0", "more than one"),
        ("0 <= x y >= 0", "point the same way"),
        ("not x < 1", "opposite comparison"),
        ("x >= y\ny >= 0", "more than one"),
        (r"x \ge y \quad y \ge 0", "more than one"),
        (r"x \ge y \\ y \ge 0", "more than one"),
        ("x < 0 or y < 0", r"min\(a, b\)"),
        ("x <= 1 # and y too", "comment"),
        ("x <= 4 // 2", "comment"),
        ("x <= y % pi plus one", "comment"),
        ("int x = 3", "declaration"),
        ("g(x) = x <= 1", "name"),
        ("x + q <= 1", "character 5"),
        ("x <= 1/2y", "denominator"),
        ("z <= 1", "variable 3, but the problem has only 2"),
        (["x <= 1"] * 21, "20 constraints at most"),
        ("x <= " + "1" * 2000, "2,000 characters"),
        ("<=".join("x" * 600), "500 numbers"),
        (lambda x: x, "takes text"),
        ({"type": "ineq"}, "takes text"),
    ],
    ids=lambda it: str(it)[:25] if isinstance(it, str) else "",
)
def test_what_is_not_one_clear_constraint_is_refused(text, cause):
    with pytest.raises(ValueError, match=cause):
        typed(text)


@pytest.mark.parametrize(
    ("objective", "text", "value"),
    [
        ("f(a, b, c) = a + c", "b", 3),
        ("f(y, x) = x - y", "x", 3),
        ("f(x) = x^2", "y", 3),
        ("f(x, y) = x + y", "z", 7),
        ("x^2", "z", 7),
        ("x1 + x2", "x_3", 7),
        ("x0 + x1", "x1", 3),
        ("x[0] + x[1]", "x[1]", 3),
        ("x[1] + x[2] + x[3]", "x[1]", 2),
        ("x(1) + x(2)", "x(2)", 3),
        ("lambda v: v[0] + v[2]", "v[1]", 3),
        ("def f(p):\n    b, a, c = p\n    return a + b + c", "a", 3),
        ("r^2 where r = x + y", "r", 5),
        ("sum(x^2)", "sum(x)", 12),
        ("sum(x^2)", "x2", 3),
        ("np.sum(x**2)", "x[1]", 3),
        ("x1 + x2", r"\sum_{i=2}^{n} x_i", 10),
        ("", "x + y", 5),
        ("", "x2", 3),
        ("", "x[0] + x[1]", 5),
        ("", "min(x)", 2),
        ("", "dot([1, 0, 1], x)", 9),
    ],
)
def test_a_variable_means_what_it_means_in_the_objective(objective, text, value):
    assert typed(f"{text} <= 0", objective, 3).violation(POINT) == value


@pytest.mark.parametrize(
    ("objective", "text", "cause"),
    [
        ("f(a, b) = a + b", "x", "name"),
        ("x[0] + x[1]", "x1", r"first one is x\[0\]"),
        ("x1 + x2", "x[1]", "first one is x1"),
        ("x1 + x2", "x0", "first variable is x1"),
        ("x1 + x2", "x", "Write x1"),
        ("x + y", "x1", r"first one is x\."),
        ("x + y", "sum(x)", "cannot be a list"),
        ("sum(x^2)", "x", "Write x1"),
        ("sum(x^2)", "x[1]", "from 0 or from 1"),
        ("x = x - 1; x^2", "x", "both a variable and a new value"),
        ("", "x[1]", "from 0 or from 1"),
        ("", "x", "not clear which variable"),
        ("", "x1 + y", "not clear which variable"),
        ("", "x[0] + x1", "one way"),
        ("", "sum(x) + y", "no y"),
    ],
)
def test_a_variable_that_could_mean_two_things_is_refused(objective, text, cause):
    with pytest.raises(ValueError, match=cause):
        typed(f"{text} <= 0", objective, 3)


def test_an_earlier_constraint_can_show_that_indices_count_from_0():
    assert typed(["x[0] <= 9", "x[1] <= 0"], "").violation([2, 3]) == 3


def test_without_a_box_the_constraints_can_add_variables_but_not_change_the_formula():
    assert ProblemSpec(formula="x", subject_to=("x^2 + y^2 <= 1", "z > 0")).build().dim == 3
    with pytest.raises(ValueError, match="only 2 variables"):
        ProblemSpec(formula="sum(x^2)", subject_to=("x3 <= 1",)).build()


def test_a_problem_spec_counts_names_and_keeps_its_constraints():
    bare, problem_spec = (
        ProblemSpec("sphere"),
        ProblemSpec("sphere", subject_to=("x >= 1", "y = x")),
    )
    assert problem_spec.title == "Sphere subject to x >= 1; y = x"
    assert problem_spec.fields()[1:] == [("subject_to", "x >= 1"), ("subject_to", "y = x")]
    assert bare.weight == 1 < problem_spec.weight
    assert repr(problem_spec) != repr(bare)
    assert pickle.loads(pickle.dumps(problem_spec)) == problem_spec
    assert pickle.loads(pickle.dumps(problem_spec.build())).violation([0, 2]) == 3
    assert problem_spec.build().built_in

    older = ProblemSpec("sphere")
    del vars(older)["subject_to"]
    assert pickle.loads(pickle.dumps(older)) == bare


def test_the_command_line_takes_constraints(capsys):
    flags = ["--subject-to", "x^2 + y^2 <= 1", "--subject-to", "y >= 0", "--solver", "de"]
    main(["run", "--formula", "x + y", *flags, "--budget", "3000", "--json"])
    report = json.loads(capsys.readouterr().out)
    assert report["function"] == "x + y subject to x^2 + y^2 <= 1; y >= 0"
    assert (report["fun"], report["maxcv"]) == (pytest.approx(-1, abs=1e-3), 0)
