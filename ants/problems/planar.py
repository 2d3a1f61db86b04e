"""Benchmarks of two variables."""

from itertools import product

import numpy as np
from numpy import cos, exp, pi, sin, sqrt

from ..common.arrays import Floats
from .catalogue import listed
from .scalable import rosenbrock


def _xy(points: Floats) -> tuple[Floats, Floats]:
    return points[:, 0], points[:, 1]


@listed(
    "Six-hump camel",
    r"4x^2-2.1x^4+\tfrac13x^6+xy-4y^2+4y^4",
    "It has six minima. Two of them are equally good optima.",
    box=5,
    dims=2,
    best=(-1.0316284534898776, [(0.089842, -0.7126564), (-0.089842, 0.7126564)]),
)
def six_hump_camel(points: Floats) -> Floats:
    x, y = _xy(points)
    return 4 * x**2 - 2.1 * x**4 + x**6 / 3 + x * y - 4 * y**2 + 4 * y**4


@listed(
    "Branin",
    r"\big(y-\tfrac{5.1}{4\pi^2}x^2+\tfrac5\pi x-6\big)^2+10\big(1-\tfrac1{8\pi}\big)\cos x+10",
    "A curved valley with three equally good optima.",
    box=[(-5, 10), (0, 15)],
    dims=2,
    best=(0.39788735772973816, [(-pi, 12.275), (pi, 2.275), (3 * pi, 2.475)]),
    confined=True,
)
def branin(points: Floats) -> Floats:
    x, y = _xy(points)
    valley = y - 5.1 / (4 * pi**2) * x**2 + 5 / pi * x - 6
    return valley**2 + 10 * (1 - 1 / (8 * pi)) * cos(x) + 10


@listed(
    "Goldstein-Price",
    r"\begin{gathered}[1+(x+y+1)^2\\(19-14x+3x^2-14y+6xy+3y^2)]\\"
    r"\cdot\,[30+(2x-3y)^2\\(18-32x+12x^2+48y-36xy+27y^2)]\end{gathered}",
    "It has four minima, and one is the optimum. Values range from 3 to about a million.",
    box=2,
    dims=2,
    best=(3, [(0, -1)]),
)
def goldstein_price(points: Floats) -> Floats:
    x, y = _xy(points)
    a = 19 - 14 * x + 3 * x**2 - 14 * y + 6 * x * y + 3 * y**2
    b = 18 - 32 * x + 12 * x**2 + 48 * y - 36 * x * y + 27 * y**2
    return (1 + (x + y + 1) ** 2 * a) * (30 + (2 * x - 3 * y) ** 2 * b)


@listed(
    "Beale",
    r"\begin{gathered}(1.5-x+xy)^2+(2.25-x+xy^2)^2\\+(2.625-x+xy^3)^2\end{gathered}",
    "Long, almost flat valleys. Only one of them contains the optimum.",
    box=4.5,
    dims=2,
    best=(0, [(3, 0.5)]),
)
def beale(points: Floats) -> Floats:
    x, y = _xy(points)
    return (1.5 - x + x * y) ** 2 + (2.25 - x + x * y**2) ** 2 + (2.625 - x + x * y**3) ** 2


@listed(
    "Easom",
    r"-\cos x\,\cos y\;e^{-(x-\pi)^2-(y-\pi)^2}",
    "The landscape is almost flat, except for one small, deep hole.",
    box=10,
    dims=2,
    best=(-1, pi),
)
def easom(points: Floats) -> Floats:
    x, y = _xy(points)
    values: Floats = -cos(x) * cos(y) * exp(-((x - pi) ** 2) - (y - pi) ** 2)
    return values


@listed(
    "Dekkers-Aarts",
    r"10^5x^2+y^2-(x^2+y^2)^2+10^{-5}(x^2+y^2)^4",
    "A very narrow valley with two optima, and a local minimum between them.",
    box=20,
    dims=2,
    best=(-24776.518342317697, [(0, 14.9451122), (0, -14.9451122)]),
)
def dekkers_aarts(points: Floats) -> Floats:
    x, y = _xy(points)
    s = x**2 + y**2
    return 1e5 * x**2 + y**2 - s**2 + 1e-5 * s**4


_SHUBERT_PAIRS = [
    (-1.4251284283 + 2 * pi * i, -0.8003211005 + 2 * pi * j)
    for i, j in product((-1, 0, 1), repeat=2)
]


@listed(
    "Shubert",
    r"g(x)\,g(y),\quad g(t)=\sum_{i=1}^5 i\cos((i+1)t+i)",
    "It has hundreds of local minima, and 18 equally good optima.",
    box=10,
    dims=2,
    best=(-186.73090883102395, _SHUBERT_PAIRS + [(y, x) for x, y in _SHUBERT_PAIRS]),
    confined=True,
)
def shubert(points: Floats) -> Floats:
    i = np.arange(1, 6)
    values: Floats = (i * cos((i + 1) * points[:, :, None] + i)).sum(axis=2).prod(axis=1)
    return values


@listed(
    "De Jong",
    r"3905.93-100(x^2-y)^2-(1-x)^2",
    "This function is maximised. The optimum lies on a narrow, curved ridge.",
    box=2.048,
    dims=2,
    best=(3905.93, 1),
    maximize=True,
)
def de_jong(points: Floats) -> Floats:
    return 3905.93 - rosenbrock(points)


@listed(
    "Martin-Gaddy",
    r"(x-y)^2+\big(\tfrac{x+y-10}{3}\big)^2",
    "An easy function: a smooth bowl that is stretched along the diagonal.",
    box=(0, 10),
    dims=2,
    best=(0, 5),
)
def martin_gaddy(points: Floats) -> Floats:
    x, y = _xy(points)
    return (x - y) ** 2 + ((x + y - 10) / 3) ** 2


def _schaffer_rings(points: Floats, power: int) -> Floats:
    x, y = _xy(points)
    s = x**2 + y**2
    values: Floats = 0.5 + (sin(sqrt(s)) ** 2 - 0.5) / (1 + 0.001 * s) ** power
    return values


@listed(
    "Schaffer 6",
    r"0.5+\frac{\sin^2\sqrt{x^2+y^2}-0.5}{(1+0.001(x^2+y^2))^2}",
    "Ring-shaped valleys surround the optimum. The nearest one is almost as deep.",
    box=100,
    dims=2,
)
def schaffer_6(points: Floats) -> Floats:
    return _schaffer_rings(points, 2)


@listed(
    "Schaffer 6, unsquared",
    r"0.5+\frac{\sin^2\sqrt{x^2+y^2}-0.5}{1+0.001(x^2+y^2)}",
    "Like Schaffer 6, but the rings fade more slowly, so more of them are almost optimal.",
    box=100,
    dims=2,
)
def schaffer_6_unsquared(points: Floats) -> Floats:
    return _schaffer_rings(points, 1)


@listed(
    "Schaffer 7",
    r"s^{0.25}\big(1+\sin^2(50\,s^{0.1})\big),\quad s=x^2+y^2",
    "Ring-shaped valleys that get closer and closer together near the optimum.",
    box=100,
    dims=2,
)
def schaffer_7(points: Floats) -> Floats:
    x, y = _xy(points)
    s = x**2 + y**2
    values: Floats = s**0.25 * (1 + sin(50 * s**0.1) ** 2)
    return values


@listed(
    "Eason-Fenton",
    r"\tfrac1{10}\Big(12+x^2+\frac{1+y^2}{x^2}+\frac{x^2y^2+100}{(xy)^4}\Big)",
    "It has one shallow minimum. The values rise to infinity at the axes.",
    box=(0, 10),
    dims=2,
    best=(1.7441520055877384, [(1.7434521, 2.0296947)]),
    confined=True,
)
def eason_fenton(points: Floats) -> Floats:
    x, y = _xy(points)
    return (12 + x**2 + (1 + y**2) / x**2 + (x**2 * y**2 + 100) / (x * y) ** 4) / 10


@listed(
    "Bohachevsky",
    r"x^2+2y^2-0.3\cos3\pi x-0.4\cos4\pi y+0.7",
    "A bowl with ripples that create several local minima.",
    box=1,
    dims=2,
)
def bohachevsky(points: Floats) -> Floats:
    x, y = _xy(points)
    values: Floats = x**2 + 2 * y**2 + 0.3 * (1 - cos(3 * pi * x)) + 0.4 * (1 - cos(4 * pi * y))
    return values


@listed(
    "Rosenbrock, sideways",
    r"100(x-y^2)^2+(1-x)^2",
    "A narrow, U-shaped valley with two optima, one on each side.",
    box=2,
    dims=2,
    best=(0, [(1, 1), (1, -1)]),
)
def rosenbrock_sideways(points: Floats) -> Floats:
    x, y = _xy(points)
    return 100 * (x - y**2) ** 2 + (1 - x) ** 2


@listed(
    "Ridge",
    r"\frac{x}{1+|y|}",
    "The optimum is at the end of a sharp, V-shaped valley, on the edge of the box.",
    box=10,
    dims=2,
    best=(-10, [(-10, 0)]),
    confined=True,
)
def ridge(points: Floats) -> Floats:
    x, y = _xy(points)
    values: Floats = x / (1 + np.abs(y))
    return values


@listed(
    "Cosine 18",
    r"x^2+y^2-\cos18x-\cos18y",
    "A regular grid of local minima. Those next to the optimum are almost as deep.",
    box=1,
    dims=2,
    best=(-2, 0),
)
def cosine_18(points: Floats) -> Floats:
    x, y = _xy(points)
    return x**2 + y**2 - cos(18 * x) - cos(18 * y)


@listed(
    "Plateau",
    r"\frac{(x-3)^8}{1+(x-3)^8}+\frac{(y-3)^4}{1+(y-3)^4}",
    "It is almost flat far from the optimum, and also almost flat close to it.",
    box=(0, 6),
    dims=2,
    best=(0, 3),
)
def plateau(points: Floats) -> Floats:
    x, y = _xy(points)
    a, b = (x - 3) ** 8, (y - 3) ** 4
    return a / (1 + a) + b / (1 + b)


@listed(
    "Ring",
    r"\begin{gathered}e^{\frac12(x^2+y^2-25)^2}+\sin^4(4x-3y)\\+\tfrac12(2x+y-10)^2\end{gathered}",
    "A narrow, circular valley between extremely high walls.",
    box=5,
    dims=2,
    best=(1, [(3, 4)]),
)
def ring(points: Floats) -> Floats:
    x, y = _xy(points)
    moat = exp(0.5 * (x**2 + y**2 - 25) ** 2)
    values: Floats = moat + sin(4 * x - 3 * y) ** 4 + 0.5 * (2 * x + y - 10) ** 2
    return values


@listed(
    "Himmelblau",
    r"(x^2+y-11)^2+(x+y^2-7)^2",
    "It has four equally good optima, which are far apart.",
    box=5,
    dims=2,
    best=(0, [(3, 2), (-2.8051181, 3.1313125), (-3.7793103, -3.283186), (3.5844283, -1.8481265)]),
)
def himmelblau(points: Floats) -> Floats:
    x, y = _xy(points)
    return (x**2 + y - 11) ** 2 + (x + y**2 - 7) ** 2


@listed(
    "Eggholder",
    r"\begin{gathered}-(y+47)\sin\sqrt{|x/2+y+47|}\\-x\sin\sqrt{|x-y-47|}\end{gathered}",
    "It has many deep, irregular local minima. The optimum is on the edge of the box.",
    box=512,
    dims=2,
    best=(-959.640662720851, [(512, 404.231805)]),
    confined=True,
)
def eggholder(points: Floats) -> Floats:
    x, y = _xy(points)
    return -(y + 47) * sin(sqrt(np.abs(x / 2 + y + 47))) - x * sin(sqrt(np.abs(x - y - 47)))
