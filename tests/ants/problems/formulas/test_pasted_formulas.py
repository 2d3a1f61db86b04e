"""Formulas as other tools write them are read right, or refused with the place marked."""

import random
from math import atan2, cos, exp, log, sin, sqrt

import numpy as np
import pytest

import ants
from ants.problems.formulas import read_formula

X, Y = 2.0, 3.0

RASTRIGIN = [
    r"10n + \sum_{i=1}^n (x_i^2 - 10\cos(2\pi x_i))",
    r"{\displaystyle f(\mathbf {x} )=An+\sum _{i=1}^{n}\left[x_{i}^{2}-A\cos(2\pi x_{i})\right]}"
    " where A = 10",
    r"f(x_1, \ldots, x_d) = 10d + \sum\limits_{j=0}^{d-1} \bigl\{x_j^2-10\cos\,(2\pi x_j)\bigr\}.",
    "10n + ∑ᵢ₌₁ⁿ (xᵢ² − 10 cos(2πxᵢ))",
    "10*len(x) + np.sum(x**2 - 10*np.cos(2*np.pi*x))",
    "lambda X: (X**2 - 10*np.cos(2*np.pi*X) + 10).sum()",
    "sum(xi**2 - 10*math.cos(2*math.pi*xi) + 10 for xi in x)",
    "import numpy as np\n\ndef f(x: np.ndarray, A=10) -> float:\n    '''Rastrigin.'''\n"
    "    n = x.size  # dimension\n    return A*n + \\\n"
    "        sum([x[i]**2 - A*np.cos(2*np.pi*x[i]) for i in range(n)])",
    "@(x) 10*numel(x) + sum(x.^2 - 10*cos(2*pi*x));",
    "function y = rastr(x)\n% A comment\nd = length(x);\n"
    "y = 10*d + ...\n sum(x.^2-10*cos(2*pi*x), 2);\nend",
    "f <- function(x) {\n  d <- length(x)\n  return(10*d + sum(x^2 - 10*cos(2*pi*x)))\n}",
    "x -> 10length(x) + sum(x[i]^2 - 10cos(2pi*x[i]) for i in 1:length(x))",
    "10 n + Sum[x[[i]]^2 - 10 Cos[2 Pi x[[i]]], {i, 1, n}]",
    "function [y] = rastr(xx)\ny = 10*length(xx) + sum(xx.^2 - 10*cos(2*pi*xx));\nend",
    "rastr <- function(xx)\n{\n  d <- length(xx)\n  sum <- sum(xx^2 - 10*cos(2*pi*xx))\n"
    "  y <- 10*d + sum\n  return(y)\n}",
    r"10n + \sum_{i=1}^{n} \left(x_i^2 - 10\cos 2\pi x_{i}\right)",
    "minimise 10 d + x'*x - 10*sum(cos(2*pi*x))",
]
ROSENBROCK = [
    r"\sum_{i=1}^{n-1} [100(x_{i+1} - x_i^2)^2 + (1-x_i)^2]",
    "np.sum(100.0*(x[1:] - x[:-1]**2)**2 + (1 - x[:-1])**2)",
    "sum(100*(x(2:end) - x(1:end-1).^2).^2 + (1 - x(1:end-1)).^2)",
    "function(x) sum(100*(x[2:n] - x[1:(n-1)]^2)^2 + (1 - x[1:(n-1)])^2)",
]
GRIEWANK = [
    "griewank <- function(xx)\n{\n  ii <- c(1:length(xx))\n  sum <- sum(xx^2/4000)\n"
    "  prod <- prod(cos(xx/sqrt(ii)))\n  y <- sum - prod + 1\n  return(y)\n}",
    r"1 + \frac{1}{4000}\sum_{i=1}^n x_i^2 - \prod_{i=1}^n \cos\left(\frac{x_i}{\sqrt{i}}\right)",
    "1 + np.dot(x, x)/4000 - np.prod(np.cos(x/np.sqrt(np.arange(1, len(x)+1))))",
    r"1 + \|x\|_2^2/4000 - prod(cos(x./sqrt(1:n)))",
]
ACKLEY = [
    r"-20\exp\left(-0.2\sqrt{\frac{1}{d}\sum_{i=1}^d x_i^2}\right)"
    r"-\exp\left(\frac1d\sum_i\cos(2\pi x_i)\right)+20+e",
    "-20*exp(-0.2*norm(x)/sqrt(n)) - exp(mean(cos(2*pi*x))) + 20 + e",
]
FAMILIES = {
    "rastrigin": RASTRIGIN,
    "rosenbrock": ROSENBROCK,
    "griewank": GRIEWANK,
    "ackley": ACKLEY,
}


@pytest.mark.parametrize(("name", "text"), [(k, it) for k, own in FAMILIES.items() for it in own])
def test_benchmarks_as_they_are_printed_scale_with_the_box(name, text):
    assert read_formula(text).dim == 2
    for dim in (2, 7, 100):
        points = np.random.default_rng(dim).uniform(-2, 2, (3, dim))
        typed = ants.formula(text, [(-2, 2)] * dim)
        assert typed(points) == pytest.approx(ants.benchmark(name, dim)(points))


@pytest.mark.parametrize(
    ("text", "value"),
    [
        (r"\sqrt[3]{x^2+y^2}", 13 ** (1 / 3)), (r"\sqrt[5]{-x}", -(2**0.2)),
        ("³√(x+y)", 5 ** (1 / 3)), ("math.log(x**2 + 1,10) + y", log(5, 10) + 3),
        ("round(x**2/3,1)", 1.3), ("sin(0,5y)", sin(1.5)), ("log(0,5y)", log(1.5)),
        ("ln(x+1,5)", log(3.5)), ("log(y, base=2)", log(3, 2)), (r"\log_3 x", log(2, 3)),
        (r"\log_{2}\left(y\right)", log(3, 2)), ("log₁₀(x)", log(2, 10)),
        ("100*(x[2]-x[1]^2)^2 + (1-x[1])^2", 101), ("x[1] + 2*x[2]", 8), ("np.abs(x[1])", 3),
        ("x[-1]**2 + x[0]", 11), ("=ATAN2(x,y)", atan2(Y, X)), ("atan2(y, x)", atan2(Y, X)),
        ("ArcTan[x, y]", atan2(Y, X)), ("Log[2, y] + Sin[x]^2", log(3, 2) + sin(2) ** 2),
        ("f[a_, b_] := a b^2", 18), ("=LOG(y;2)", log(3, 2)), ("=EXP(-(x^2))", exp(-4)),
        ("=y-x^2", -1), ("=INT(-x/y)+SUMSQ(x,y)", 12), ("√2*x", sqrt(2) * 2),
        ("sin x * cos y", sin(2) * cos(3)), ("(x-1)^2\n+ (y-1)^2", 5),
        ("a = x - 1↵b = y + a↵a*b", 4), ("term_1 = x*y; 2*term_1", 12),
        ("def f(p):\n    x, y = p\n    return x - y", -1),
        ("def f(x):\n  x, y = x[0], x[1]\n  return y", 3),
        (r"f\left(x,y\right)=\left|x-y\right|\cdot\operatorname{abs}\left(y\right)", 3),
        (r"f(x_{1}, x_{2}) = \lfloor x_{2}/2 \rfloor + \lvert x_1 \rvert \,.", 3),
        (r"\frac12 x", 1), ("x if x < y else y", 2), ("x > y ? 1 : y >= 3 ? 5 : 7", 5),
        ("np.where((x > 0) & (y < 0), 1, y)", 3), ("=IF(AND(x=2,y<>2),1,0)", 1),
        ("ifelse(x > 5 || y > 1, 4, 0)", 4), ("if (x > 0) y else 1", 3), ("(1 < x < y)*7", 7),
        ("If[x <= 2, y, 0]", 3), ("Piecewise[{{1, x < 0}, {y, x < 5}}, 9]", 3),
        (r"\begin{cases} 1 & \text{if } x \le 0 \\ y^2, & \text{otherwise} \end{cases}", 9),
        (r"\left\{x<0:1,y>1:x,7\right\}", 2), ("max(abs(x))", 3), ("np.max([x, y])", 3),
        ("||x||^2", 13), (r"\sum_{k=1}^{3} k x + y", 15), (r"y \bmod 2", 1), ("x(y+1)", 8),
        ("double f(double x, double y) { return x*y; }", 6), ("sum((x - [1,2])**2)", 2),
        (r"\sum_{i=1}^{n}\left(\sum_{j=1}^{i} x_j\right)^2", 29),
        ("np.sum(np.cumsum(x)**2)", 29), ("function(x) sum(c(1,3)*x)", 11),
        (r"\sin ^{2}3\pi x+\cos 2y", cos(6)), (r"\sin 2x\cos 0.5y", sin(4) * cos(1.5)),
        (r"\sin^{2m}(x) \text{ where } m=2", sin(2) ** 4),
    ],
)  # fmt: skip
def test_each_notation_is_read_as_it_means(text, value):
    assert ants.formula(text, [(-5, 5)] * 2)([X, Y]) == pytest.approx(value)


@pytest.mark.parametrize(
    ("text", "cause", "place"),
    [
        ("cos 2*pi*x", "inside the function", 6),
        (r"\cos 2x/y", "inside the function", 7),
        ("y*sin x/2", "inside the function", 8),
        ("(x-1)^2\n(x-2)^2", "second formula", 9),
        ("f1 = x^2\nf2 = y^2", "second formula", 6),
        ("=EXP(-x^2)", "spreadsheet reads", 6),
        ("=x^y^2", "Add brackets", 3),
        ("x.^y.^2", "Add brackets", 2),
        ("ATAN2(x, y)", "takes x first", 1),
        ("log(x^2+1,10)", "decimal comma", 9),
        ("log(2, x)", "Which is the base", 1),
        ("2½x", "mixed number", 2),
        (r"\sin{x}^2", "inside the function", 1),
        (r"\sum_{i=1}^n x_i^2 - \cos(x_i)", "outside its sum", 29),
        ("x^2 + y^2 <= 1", "condition", 11),
        (r"\sum_{i=1}^n x_{i+1}", "too large for 2", 14),
        ("sum(x^2) + y", "there is no y", 1),
        ("x**2 + len(x)", "each variable", 1),
        ("f <- function(x) sum(x[-1]^2)", "leaves out a variable", 22),
        ("A = 1; a = 2; A*x + a", "Upper and lower case", 8),
        ("s = 0\nfor i in x:\n  s += i", "cannot contain loops", 7),
        (r"\sum_{i=1}^{10^9} x", "10,000", 1),
        ("x^2 + y^2 = 1", "not an equation", 11),
    ],
)
def test_what_could_be_misread_is_pointed_at(text, cause, place):
    with pytest.raises(ValueError, match=f"{cause}.*character {place}:"):
        ants.formula(text, [(-5, 5)] * 2)


def test_a_leading_word_sets_the_goal_and_an_unused_first_variable_stays_pythons():
    assert ants.formula("Maximize: f(x) = 1 - x^2", [(0, 1)]).maximize
    assert not ants.formula("max(x, y)", [(0, 1)] * 2).maximize
    assert ants.formula("lambda x: x[1]**2 + x[2]", [(0, 9)] * 3)([5, 2, 3]) == 7


# A heading, x, y, and the forms of a square, a fraction, sin, abs, atan2 and a choice.
NOTATIONS = {
    "plain": ("", "x", "y", "({})^2", "({})/({})", "sin({})", "|({})|", "atan2({}, {})",
              "where({}<{}, {}, {})"),
    "python": ("lambda x: ", "x[0]", "x[1]", "({})**2", "({})/({})", "np.sin({})", "abs({})",
               "np.arctan2({},{})", "(({2}) if {0}<{1} else ({3}))"),
    "matlab": ("@(x) ", "x(1)", "x(2)", "({}).^2", "({})./({})", "sin({})", "abs({})",
               "atan2({},{})", "(({0}<{1}).*{2} + ({0}>={1}).*{3})"),
    "r": ("f <- function(x) ", "x[1]", "x[2]", "({})^2", "({})/({})", "sin({})", "abs({})",
          "atan2({}, {})", "ifelse({} < {}, {}, {})"),
    "mathematica": ("f[x_, y_] := ", "x", "y", "({})^2", "({})/({})", "Sin[{}]", "Abs[{}]",
                    "ArcTan[{1}, {0}]", "If[{}<{}, {}, {}]"),
    "spreadsheet": ("=", "x", "y", "POWER({},2)", "({})/({})", "SIN({})", "ABS({})",
                    "ATAN2({1},{0})", "IF({}<{},{},{})"),
    "unicode": ("", "x₁", "x₂", "({})²", "({})÷({})", "sin({})", "|({})|", "atan2({}, {})",
                "({0} ≥ {1} ? {3} : {2})"),
    "tex": ("f(x) = ", "x_{1}", "x_{2}", r"\left({}\right)^{{2}}", r"\frac{{{}}}{{{}}}",
            r"\sin\left({}\right)", r"\operatorname{{abs}}({})", r"\operatorname{{atan2}}({}, {})",
            r"\begin{{cases}} {2} & {0} \lt {1} \\ {3} & \text{{otherwise}}\end{{cases}}"),
}  # fmt: skip


def printed(rng, forms, depth):
    """A random expression in one notation, and its value."""
    x, y, square, fraction, sine, size, angle, choice = forms
    if not depth:
        return rng.choice([(x, X), (y, Y), ("2", 2.0), ("0.5", 0.5)])
    form, apply, count = rng.choice([
        ("({}+{})", np.add, 2), ("({}-{})", np.subtract, 2), ("({}*{})", np.multiply, 2),
        (f"({fraction})", np.divide, 2), (sine, np.sin, 1), (angle, np.arctan2, 2),
        (f"({size})", np.abs, 1), (f"({square})", np.square, 1),
        (choice, lambda a, b, c, d: c if a < b else d, 4),
    ])  # fmt: skip
    operands = [printed(rng, forms, rng.randrange(depth)) for _ in range(count)]
    return form.format(*(text for text, _ in operands)), apply(*(value for _, value in operands))


@pytest.mark.slow_after(2)
@pytest.mark.parametrize("notation", NOTATIONS)
def test_a_random_expression_reads_back_from_each_notation(notation):
    rng, read, (heading, *forms) = random.Random(3), 0, NOTATIONS[notation]
    for _ in range(250):
        try:
            with np.errstate(all="raise"):
                text, value = printed(rng, forms, 4)
        except FloatingPointError:
            continue
        if text.count("|") <= 2:  # More bars may pair in two ways.
            typed = ants.formula(heading + text, [(-5, 5)] * 2)
            assert typed([X, Y]) == pytest.approx(value), text
            read += 1
    assert read > 200
