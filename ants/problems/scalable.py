"""Benchmarks of any dimension. Each takes (n, d) points and gives n values."""

from functools import cache

import numpy as np
from numpy import cos, exp, pi, sin, sqrt

from ..common.arrays import Floats
from .catalogue import TWO_OR_MORE, Known, listed


def _total(terms: Floats) -> Floats:
    total: Floats = np.add.reduce(terms, 1)
    return total


def _index(x: Floats) -> Floats:
    return np.arange(1.0, x.shape[1] + 1)


@listed(
    "Sphere",
    r"\sum_i x_i^2",
    "A smooth bowl with one minimum. It tests how fast an algorithm converges.",
    box=100,
)
def sphere(x: Floats) -> Floats:
    return _total(x * x)


@listed(
    "Rosenbrock",
    r"\sum_{i<n} 100(x_i^2-x_{i+1})^2+(x_i-1)^2",
    "A narrow, curved valley. It is easy to find, but slow to follow to the optimum.",
    box=(-5, 10),
    dims=TWO_OR_MORE,
    best=(0, 1),
)
def rosenbrock(x: Floats) -> Floats:
    head, tail = x[:, :-1], x[:, 1:]
    return _total(100 * (head**2 - tail) ** 2 + (head - 1) ** 2)


@listed(
    "Rastrigin",
    r"\sum_i x_i^2-10\cos 2\pi x_i+10",
    "A regular grid of deep local minima on a wide bowl. Only one is the optimum.",
    box=5.12,
)
def rastrigin(x: Floats) -> Floats:
    # 10 - 10·cos 2t = 20·sin² t, which keeps its digits however close the ants get to the optimum.
    return _total(x * x + 20 * sin(pi * x) ** 2)


@listed(
    "Griewank",
    r"1+\sum_i \frac{x_i^2}{4000}-\prod_i\cos\frac{x_i}{\sqrt i}",
    "From far away it looks like a bowl, but it is covered with small local minima.",
    box=600,
)
def griewank(x: Floats) -> Floats:
    ripples: Floats = cos(x / sqrt(_index(x))).prod(axis=1)
    return 1 - ripples + _total(x * x) / 4000


@listed(
    "Ackley",
    r"20+e-20e^{-0.2\sqrt{\frac1n\sum x_i^2}}-e^{\frac1n\sum\cos 2\pi x_i}",
    "An almost flat area with many local minima, around one deep funnel.",
    box=32,
)
def ackley(x: Floats) -> Floats:
    n = x.shape[1]
    funnel = 20 - 20 * exp(-0.2 * sqrt(_total(x * x) / n))
    values: Floats = funnel + (np.e - exp(_total(cos(2 * pi * x)) / n))
    return values


@listed(
    "Salomon",
    r"1-\cos 2\pi\|x\|+0.1\|x\|",
    "Ring-shaped valleys and ridges surround the optimum.",
    box=100,
)
def salomon(x: Floats) -> Floats:
    radius = sqrt(_total(x * x))
    values: Floats = 1 - cos(2 * pi * radius) + 0.1 * radius
    return values


@listed(
    "Step",
    r"\sum_i\lfloor x_i+0.5\rfloor^2",
    "A bowl made of flat steps. A small move usually does not change the value.",
    box=100,
)
def step(x: Floats) -> Floats:
    return _total(np.floor(x + 0.5) ** 2)


@listed(
    "Sum of powers",
    r"\sum_i|x_i|^{i+1}",
    "A smooth bowl. Near the optimum, the later variables have very little effect.",
    box=1,
)
def sum_of_powers(x: Floats) -> Floats:
    return _total(np.abs(x) ** (_index(x) + 1))


@listed(
    "Schwefel 1.2",
    r"\sum_i\Big(\sum_{j\le i}x_j\Big)^2",
    "A stretched bowl that is not aligned with the axes, so the variables interact.",
    box=100,
)
def schwefel_1_2(x: Floats) -> Floats:
    return _total(x.cumsum(axis=1) ** 2)


@listed(
    "Schwefel 2.21",
    r"\max_i|x_i|",
    "The value depends only on the variable that is farthest from the optimum.",
    box=100,
)
def schwefel_2_21(x: Floats) -> Floats:
    largest: Floats = np.abs(x).max(axis=1)
    return largest


@listed(
    "Schwefel 2.22",
    r"\sum_i|x_i|+\prod_i|x_i|",
    "It has one minimum, and sharp V-shaped valleys along the axes.",
    box=10,
)
def schwefel_2_22(x: Floats) -> Floats:
    product: Floats = np.abs(x).prod(axis=1)
    return _total(np.abs(x)) + product


@listed(
    "Schwefel 2.26",
    r"-\sum_i x_i\sin\sqrt{|x_i|}",
    "The optimum is near a corner, far from the second-best local minima.",
    box=500,
    best=lambda n: (-418.9828872724338 * n, 420.968746),
    confined=True,
)
def schwefel_2_26(x: Floats) -> Floats:
    return -_total(x * sin(sqrt(np.abs(x))))


def _walls(x: Floats, start: float) -> Floats:
    return 100 * _total(np.maximum(np.abs(x) - start, 0) ** 4)


@listed(
    "Penalized 1",
    r"\begin{gathered}\tfrac\pi n\big[10\sin^2\pi y_1+\textstyle\sum_{i<n}(y_i-1)^2"
    r"(1+10\sin^2\pi y_{i+1})\\+(y_n-1)^2\big]+100\textstyle\sum_i\max(|x_i|-10,0)^4\\"
    r"y_i=1+(x_i+1)/4\end{gathered}",
    "Local minima lie in a small central area, surrounded by very steep walls.",
    box=50,
    best=(0, -1),
)
def penalized_1(x: Floats) -> Floats:
    y = 1 + (x + 1) / 4
    waves = 10 * sin(pi * y) ** 2
    floor = waves[:, 0] + _total((y[:, :-1] - 1) ** 2 * (1 + waves[:, 1:])) + (y[:, -1] - 1) ** 2
    values: Floats = _walls(x, 10) + pi / int(x.shape[1]) * floor
    return values


@listed(
    "Penalized 2",
    r"\begin{gathered}\tfrac1{10}\big[\sin^2 3\pi x_1+\textstyle\sum_{i<n}(x_i-1)^2"
    r"(1+\sin^2 3\pi x_{i+1})\\+(x_n-1)^2(1+\sin^2 2\pi x_n)\big]\\"
    r"+100\textstyle\sum_i\max(|x_i|-5,0)^4\end{gathered}",
    "Many shallow local minima lie in a small central area, between very steep walls.",
    box=50,
    best=(0, 1),
)
def penalized_2(x: Floats) -> Floats:
    waves = sin(3 * pi * x) ** 2
    last = x[:, -1]
    floor = waves[:, 0] + _total((x[:, :-1] - 1) ** 2 * (1 + waves[:, 1:]))
    values: Floats = _walls(x, 5) + (floor + (last - 1) ** 2 * (1 + sin(2 * pi * last) ** 2)) / 10
    return values


def _groove(x: Floats, i: Floats | int) -> Floats:
    values: Floats = -sin(x) * sin(i * x * x / pi) ** 20
    return values


@cache
def _deepest_groove(i: int) -> tuple[float, float]:
    """Return the lowest value of Michalewicz's term for variable i, and where it is.

    The variables are independent, so each is searched alone, on finer and finer grids.
    """
    # The grooves lie at π·√((k + ½)/i), and the deepest is the one nearest to π/2.
    centres = pi * sqrt((np.arange(i) + 0.5) / i)
    at = float(centres[sin(centres).argmax()])
    reach = 0.5 / i
    for _ in range(6):
        grid = np.linspace(at - reach, at + reach, 101)
        at = float(grid[_groove(grid, i).argmin()])
        reach /= 40
    return float(_groove(np.array(at), i)), at


def _michalewicz_best(dim: int) -> Known:
    depths, places = zip(*map(_deepest_groove, range(1, dim + 1)), strict=True)
    return sum(depths), [places]


@listed(
    "Michalewicz",
    r"-\sum_i\sin x_i\,\sin^{20}\frac{i\,x_i^2}{\pi}",
    "Narrow valleys cross flat areas, which give almost no hint of where to search.",
    box=(0, pi),
    best=_michalewicz_best,
    confined=True,
)
def michalewicz(x: Floats) -> Floats:
    return _total(_groove(x, _index(x)))


@listed(
    "Styblinski-Tang",
    r"\frac1n\sum_i x_i^4-16x_i^2+5x_i",
    "Each variable has two valleys, and one is deeper. In 2-D there are four minima.",
    box=5,
    best=(-78.33233140754285, -2.903534),
)
def styblinski_tang(x: Floats) -> Floats:
    squares = x * x
    return _total(squares * squares - 16 * squares + 5 * x) / int(x.shape[1])


@listed(
    "Zakharov",
    r"\sum_i x_i^2+s^2+s^4,\quad s=\tfrac12\sum_i i\,x_i",
    "A narrow valley with steep sides. It is not aligned with the axes.",
    box=(-5, 10),
)
def zakharov(x: Floats) -> Floats:
    s = _total(0.5 * _index(x) * x)
    return _total(x * x) + s**2 + s**4


@listed(
    "Noisy quartic",
    r"\sum_i x_i^4+U[0,1)",
    "Random noise is added to each value, so a good value may be luck. The map omits the noise.",
    box=1.28,
    noisy=True,
)
def noisy_quartic(x: Floats) -> Floats:
    return _total((x * x) ** 2)


@cache
def _fletcher_constants(dim: int) -> tuple[Floats, Floats]:
    rng = np.random.RandomState(1963)  # Its numbers are the same in every release of NumPy.
    return rng.uniform(-100, 100, (dim, 2 * dim)), rng.uniform(-pi, pi, (1, dim))


@listed(
    "Fletcher-Powell",
    r"\begin{gathered}\textstyle\sum_i(B_i(\omega)-B_i(x))^2\\"
    r"B_i(x)=\textstyle\sum_j a_{ij}\sin x_j+b_{ij}\cos x_j\end{gathered}",
    "Irregular valleys. In 2-D there are four equally good optima, but only one is marked.",
    box=pi,
    best=lambda n: (0, _fletcher_constants(n)[1]),
    confined=True,
)
def fletcher_powell(x: Floats) -> Floats:
    weights, omega = _fletcher_constants(x.shape[1])
    gaps = np.hstack([sin(omega) - sin(x), cos(omega) - cos(x)])
    # einsum, unlike @, adds in one order however many threads the process has.
    return _total(np.einsum("nj,ij->ni", gaps, weights) ** 2)
