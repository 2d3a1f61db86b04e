import math
import pickle
import random

import numpy as np
import pytest

import ants
from ants.problems.box import read_box
from ants.problems.formulas import read_formula

BOX = [(-5, 5), (-5, 5)]
X, Y = 2.0, 3.0


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("x^2", 4), ("x**2", 4), ("x²", 4), ("x⁻¹", 0.5), ("x.^2.*y", 12), ("2x", 4), ("xy", 6),
        ("3sin(y)", 3 * math.sin(Y)), ("(x-1)(y+2)", 5), ("|x - y|", 1), ("||x|-|y||", 1),
        ("|x||y|", 6), ("2πx", 4 * math.pi), ("x − y × 2", -4), ("x·y ÷ 4", 1.5), ("√x", X**0.5),
        ("x1 + 2x2", 8), ("x_1 + 2x_2", 8), ("x₁ + 2x₂", 8), ("x[0] + 2x[1]", 8), ("x0 + 2x1", 8),
        ("x[:, 0] + 2*x[:, 1]", 8), ("@(x) x(1) + 2*x(2);", 8), ("lambda a, b: a + 2*b", 8),
        ("F(X,Y) = SIN(X)", math.sin(X)), ("f(y, x) = y", 2), ("z = x + y", 5),
        ("np.sin(x) + math.pi", math.sin(X) + math.pi), ("1e-3x", 0.002), ("2e", 2 * math.e),
        ("=POWER(x;2)+PI()", 4 + math.pi), ("0,5x", 1), ("max(0,1-x)", 0), ("½x", 1),
        (r"$\frac{x^{2}}{2} + \cos\left(2\pi y\right)$", 3), ("sin²x + cos^2(x)", 1),
        ("-x^2", -4), ("2^3^2", 512), ("2^-x", 0.25), ("x/y/2", 1 / 3), ("x-y-1", -2),
        ("x^2y", 12), ("log(e)", 1), ("\ufeff x\u00a0+\ny ", 5), ("ｘ＋ｙ", 5), ("𝑥 + 𝑦", 5),
    ],
)  # fmt: skip
def test_formulas_as_people_type_them(text, value):
    assert ants.formula(text, BOX)([X, Y]) == pytest.approx(value)


@pytest.mark.parametrize(
    ("text", "cause", "place"),
    [
        ("1/2x", "part of the denominator", 4),
        ("e^2x", "part of the exponent", 4),
        ("sin 2x", "inside the function", 6),
        ("|2|x|-1|", "paired in two ways", 3),
        ("1,000x", "could mean 1000", 1),
        ("=LOG(x)", "base 10", 2),
        ("sin⁻¹(x)", "inverse", 4),
        ("x + x2", "in one way", 5),
        ("x + sinn(y)", "Did you mean sin", 5),
        ("x + (y", "never closed", 5),
        ("x + y)", "no matching opening bracket", 6),
        ("x +", "incomplete", 4),
        ("x 2", "operator is missing", 3),
        ("x + z", "3 variables", 5),
        ("x[0] + x[2]", "3 variables", 8),
        ("sin(x, y)", "takes 1 argument", 1),
        ("x % 2", "cannot contain", 3),
        ("__import__('os')", "cannot contain", 1),
    ],
)
def test_what_is_wrong_or_ambiguous_is_pointed_at(text, cause, place):
    with pytest.raises(ValueError, match=f"{cause}.*character {place}:"):
        ants.formula(text, BOX)


@pytest.mark.parametrize(
    ("text", "limit"),
    [
        ("x+" * 10**6, "2,000 characters"),
        ("(" * 51 + "x" + ")" * 51, "50 deep"),
        ("x+" * 300 + "x", "500"),
    ],
    ids=["length", "nesting", "cost"],
)
def test_limits_are_named(text, limit):
    with pytest.raises(ValueError, match=limit):
        ants.formula(text, BOX)


def random_tree(rng, depth):
    """A formula with only the brackets that precedence needs, its value, and its precedence."""
    if not depth:
        return (*rng.choice([("x", X), ("y", Y), ("2", 2.0), ("0.5", 0.5), ("pi", math.pi)]), 4)

    def operand(least):
        text, value, rank = random_tree(rng, rng.randrange(depth))
        return (text if rank >= least else f"({text})"), np.float64(value)

    kind = rng.choice(["+", "-", "*", "/", "^", "negate", "sin"])
    if kind in ("negate", "sin"):
        text, value = operand(3 if kind == "negate" else 0)
        return (f"-{text}", -value, 2) if kind == "negate" else (f"sin({text})", np.sin(value), 4)
    rank, apply, spellings = {
        "+": (0, np.add, "+"), "-": (0, np.subtract, "-−–"), "*": (1, np.multiply, "*×·"),
        "/": (1, np.divide, "/÷"), "^": (3, np.power, ["^", "**"]),
    }[kind]  # fmt: skip
    (left, a), (right, b) = operand(rank + (kind == "^")), operand(rank + (kind != "^"))
    return rng.choice(["", " "]).join([left, rng.choice(spellings), right]), apply(a, b), rank


def test_random_formulas_follow_the_precedence_of_mathematics():
    rng = random.Random(1)
    for _ in range(1500):
        with np.errstate(all="ignore"):
            text, value, _ = random_tree(rng, 5)
        assert ants.formula(text, BOX)([X, Y]) == pytest.approx(value, nan_ok=True), text


def test_random_text_is_read_or_refused_and_never_crashes():
    rng, read = random.Random(2), 0
    pieces = [*"xyze0123()[]{}|+-*/^,.;=_ \\$²π√⁻½<>&'\"\0", "sin", "max", "frac", "np.", "f(x)"]
    for _ in range(6000):
        text = "".join(rng.choices(pieces, k=rng.randint(1, 7)))
        try:
            problem = ants.formula(text, [(0, 1)] * 3)
        except ValueError:
            continue
        read += 1
        assert problem(np.ones((2, 3))).shape == (2,)
        assert not set(read_formula(text).tex) & set("$<>&")
    assert read > 200


def test_a_formula_has_holes_no_optimum_and_can_be_pickled():
    problem = pickle.loads(pickle.dumps(ants.formula("sqrt(x) + 1/y", BOX)))
    assert problem.optimum is None
    assert np.isfinite(problem([[-1, 1], [1, 0], [1, 1]])).tolist() == [False, False, True]


@pytest.mark.parametrize(
    ("text", "box"),
    [
        ("-5..5", [(-5, 5)]),
        (" −0,5 TO 1,5 ", [(-0.5, 1.5)]),
        ("±2", [(-2, 2)]),
        ("[-5, 10] × [0, 15]", [(-5, 10), (0, 15)]),
        ("0..2pi; 1e-3..1", [(0, 2 * math.pi), (0.001, 1)]),
    ],
)
def test_boxes_as_people_type_them(text, box):
    assert list(read_box(text)) == box


@pytest.mark.parametrize("text", ["5..-5", "1..1", "5", "0,5,1", "0..inf", "0..1e200", ""])
def test_bad_boxes_are_refused(text):
    with pytest.raises(ValueError, match="box"):
        read_box(text)
