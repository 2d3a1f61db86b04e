"""A formula is refused, or it has the value that Python gives it. No part of it is dropped."""

import json
import math
import random
import re
from types import SimpleNamespace

import numpy as np
import pytest

import ants
from ants.cli import main
from ants.problems.problem_spec import ProblemSpec

BOX = [(-3, 3), (-3, 3)]
POINTS = [(-2.5, 1.25), (0.75, 2.0), (-0.5, -1.75), (2.25, -0.25), (0.0, 1.0), (-1.0, 0.0)]


def on_floats(function):
    """NumPy would compute with True in half precision, and with a complex number."""
    return lambda *given: function(*(np.asarray(it).astype(float, casting="safe") for it in given))


NUMPY = ["cos", "ceil", "log2", "sign", "square", "maximum", "mod", "power", "where", "prod"]
NAMES = {name: getattr(math, name) for name in dir(math)} | {"math": math, "abs": math.fabs}
NAMES["np"] = SimpleNamespace(
    e=np.e, round=np.round, **{it: on_floats(getattr(np, it)) for it in NUMPY}
)
ATOMS = [*"xxxxyyyy0123", "12", "pi", "e", "math.pi", "np.e", "0.5", "2.", ".25", "1e2", "2e-1"]
ATOMS += ["1_0", "0x1", "True"]
OPERATORS = [*"++--**/%<>&|", "**", "//", "<=", ">=", "==", "!=", "and", "or"]
CALLS = {
    1: "abs sin np.cos math.exp sqrt round floor np.ceil log np.log2 float int np.sign np.square",
    2: "max min pow round log math.log atan2 np.maximum hypot fmod np.mod np.power np.round",
    3: "max min np.where",
}


def tokens(rng, depth):
    """Return a random Python expression. It has no brackets that Python does not need."""
    if depth == 0 or rng.random() < 0.15:
        return [rng.choice(ATOMS)]
    one, two, three = (tokens(rng, depth - 1) for _ in range(3))
    count = rng.choice([1, 1, 2, 2, 3])
    arguments = [token for part in (one, two, three)[:count] for token in (",", *part)][1:]
    forms = [
        *[[*one, rng.choice(OPERATORS), *two]] * 6,
        *[["(", *one, ")"]] * 2,
        *[[rng.choice(CALLS[count].split()), "(", *arguments, ")"]] * 3,
        [rng.choice(["-", "-", "+", "not"]), *one],
        [*one, "if", *two, rng.choice("<>"), *three, "else", rng.choice(ATOMS)],
        [*one, "<", "-", *two, "if", *three, "else", rng.choice(ATOMS)],
        [*one, rng.choice(["%", "//"]), "pi", "if", *two, "else", *three],
        [rng.choice(["sum", "max", "np.prod"]), "(", "[", *one, ",", *arguments, "]", ")"],
    ]
    return rng.choice(forms)


def expression(rng):
    """Return the text, with the spaces and line breaks that Python allows."""
    text, depth, gaps = "", 0, rng.choice([[" "], [""], ["", " "], ["", " ", " ", "\n"]])
    for token in tokens(rng, rng.choice([1, 2, 2, 3])):
        gap = rng.choice(gaps)
        if text[-1:].isalnum() and token[0].isalnum():
            gap = gap or " "
        text += (" \\\n" if gap == "\n" and not depth else gap) * bool(text) + token
        depth += (token in "([") - (token in ")]")
    return text + rng.choice(["", "", "", "  # a comment"])


def pythons_value(code, x, y):
    """Return None where Python has no finite real value."""
    try:
        with np.errstate(all="raise"):
            value = float(eval(code, NAMES | {"x": x, "y": y}))
    except (ArithmeticError, TypeError, ValueError, Warning):
        return None
    return value if abs(value) < 1e12 else None


@pytest.mark.slow_after(1)
@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("seed", range(4))
def test_a_python_expression_is_refused_or_has_pythons_value(seed):
    rng, accepted, wrong = random.Random(seed), 0, []
    for _ in range(600):
        text = expression(rng)
        if re.match(r"\w+\s+<-\s", text) and "if" not in text:
            continue  # The manual says that “y <- x^2” is R's assignment.
        try:
            code = compile(text, "formula", "eval")
            problem = ants.formula(text, BOX)
        except (SyntaxError, ValueError):
            continue
        accepted += 1
        for point, ours in zip(POINTS, problem(POINTS), strict=True):
            theirs = pythons_value(code, *point)
            if theirs is not None and ours != pytest.approx(theirs, rel=1e-6, abs=1e-9):
                wrong.append((text, point, theirs, float(ours)))
                break
    assert not wrong
    assert accepted > 150


@pytest.mark.parametrize(
    "text",
    [
        "x % pi if x > 0 else y",
        "x // pi if y > 0 else y",
        "x % period if x > 0 else y",
        "ab = 2\nx % ab y",
        "x % sin y",
        "x<-1",
        "(x\n % 3\n)",
        "x \\\n // 2",
        "from math import log10 as log\nlog(x)",
        "x^2\nfrom 0 to 1",
        "x_1 + ...\n + x_n",
        "\\min_{x > 1} x^2",
        "\\min_{x \\in [1, 2]} x^2",
        "int a = x;\nreturn a * y;",
        "sum([x, np.sin(y)], 1)",
        "sum([x, 3])",
        "sum(np.array(x, dtype=int))",
    ],
)
def test_what_may_be_part_of_the_formula_is_not_dropped(text):
    with pytest.raises(ValueError, match="See character"):
        ants.formula(text, BOX)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("x + y % the sum of both", 1),
        ("x + y // sum of squares", 1),
        ("% 2 terms\nx + y; % 3", 1),
        ("x.^2 + y % 3", 7),
        ("x + ...\n y", 1),
        ("from math import sin; y = 5\nx + y", 3),
        ("import numpy as np\nx + y", 1),
        ("\\min_{x, y} x + y", 1),
        ("x<-1 if y>0 else y", 1),
        ("max([1,2]) + x + y", 3),
        ("y <- x^2", 4),
        ("x<-1 ? 4 : y", 4),
        ("where(\nx<-1, 4, y)", 4),
        ("a <- 2\nx<-a if y>0 else y", 0),
        ("a <- if (x > 0) 1 else 2\na * y", 6),
    ],
)
def test_comments_and_assignments_are_read_as_they_were_meant(text, value):
    assert ants.formula(text, BOX)([-2, 3]) == value


POINT = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29]


@pytest.mark.parametrize(
    ("text", "dims", "value"),
    [
        ("x[1]*x[2]", (3, 4, 10), 15),
        ("x[1]**2 + x[2]", (3, 4, 10), 14),
        ("x[2]", (3, 4, 10), 5),
        ("x[2] + x[3]", (4, 10), 12),
        ("x[1]", (2, 3), 3),
        ("x[1] + 10*x[3]", (4,), 73),
        ("sum(x) + 100*x[1]", (3,), 310),
        ("a = x[1]; a*x[2]", (3,), 15),
    ],
)
def test_indices_that_could_count_from_0_or_1_are_pythons_with_a_warning(text, dims, value):
    for dim in dims:
        with pytest.warns(UserWarning, match=r"from 0 or from 1.*x\[1\] is the second") as caught:
            problem = ants.formula(text, [(0, 9)] * dim)
        assert problem(POINT[:dim]) == value
        assert [warning.filename for warning in caught] == [__file__]


def test_the_warning_about_indices_uses_the_formulas_own_name():
    with pytest.warns(UserWarning, match=r"v\[1\] is the second variable.*write v1"):
        assert ants.formula("f(v) = v[1]*v[2]", [(0, 9)] * 3)(POINT[:3]) == 15
    assert ants.formula("f(v) = v1*v2", [(0, 9)] * 3)(POINT[:3]) == 6


@pytest.mark.parametrize(
    ("text", "dim", "value"),
    [("x[1]*x[2]", 2, 6), ("x[1]", 1, 2), ("x[1] + 10*x[3]", 3, 52), ("x[-1]", 3, 5)],
)
def test_indices_that_fit_the_box_in_only_one_way_give_no_warning(text, dim, value):
    assert ants.formula(text, [(0, 9)] * dim)(POINT[:dim]) == value


@pytest.mark.parametrize(("text", "dim"), [("x[2]", 2), ("x[2] + x[3]", 3)])
def test_a_box_that_is_too_small_for_pythons_indices_is_refused_with_the_reason(text, dim):
    with pytest.raises(ValueError, match=f"has {dim + 1} variables.*from 0 or from 1"):
        ants.formula(text, [(0, 9)] * dim)


def test_a_constraint_counts_as_its_doubtful_formula_does():
    with pytest.warns(UserWarning, match="from 0 or from 1"):
        problem = ants.formula("x[1]*x[2]", [(0, 9)] * 3, subject_to=["x[1] <= 0", "x[0] <= 1"])
    assert problem.violation(POINT[:3]) == 3 + 1


def test_a_constraint_cannot_add_a_variable_that_would_change_how_the_formula_counts():
    with pytest.raises(ValueError, match="only 2 variables"):
        ProblemSpec(formula="x[1]*x[2]", subject_to=("x[3] <= 1",)).build()


@pytest.mark.parametrize(
    ("flags", "fun", "warnings"),
    [
        ("x[1]*x[2] --box 2..2.001;3..3.001;5..5.001", 15, 1),
        ("x[1]*x[2] --box 3..3.001;2..2.001", 6, 0),
        ("x[1]*x[2] --box 2..2.001 --dim 3", 4, 1),
        ("x[2]*x[3] --box 2..2.001", 4, 1),
        ("sum(x)+x[1] --box 2..2.001 --subject-to x[0]>0", 6, 1),
    ],
)
def test_a_command_warns_once_about_indices_on_standard_error(flags, fun, warnings, capsys):
    assert main(["run", "--budget", "10", "--json", "--formula", *flags.split()]) == 0
    printed = capsys.readouterr()
    assert json.loads(printed.out)["fun"] == pytest.approx(fun, abs=0.01)
    assert ["from 0 or from 1" in line for line in printed.err.splitlines()] == [True] * warnings


@pytest.mark.parametrize(
    ("text", "value"),
    [("x[0]*x[1]", 6), ("x1*x2", 6), ("x[1]^2*x[2]", 12), ("np.abs(x[1])", 3), ("x(2)", 3)],
)
def test_an_index_means_the_same_variable_in_every_dimension(text, value):
    for dim in (2, 3, 4):
        assert ants.formula(text, [(0, 9)] * dim)([2, 3, 5, 7][:dim]) == value
