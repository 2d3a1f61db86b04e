"""Benchmarks of one, three, four or six variables."""

import numpy as np

from ..common.arrays import Floats
from .catalogue import listed


@listed(
    "Wiggle",
    r"\big(x\sin\tfrac1x\big)^4+\big(x\cos\tfrac1x\big)^4",
    "Near the optimum, the ripples become faster and smaller.",
    box=2,
    dims=1,
)
def wiggle(points: Floats) -> Floats:
    x = points[:, 0]
    angle = 1 / np.where(np.abs(x) < 1e-300, 1, x)
    return (x * np.sin(angle)) ** 4 + (x * np.cos(angle)) ** 4


@listed(
    "Two parabolas",
    r"\begin{cases}x^2&x\le1\\(x-3)^2-3&x>1\end{cases}",
    "It has two minima. The one on the right is the optimum.",
    box=(-3, 6),
    dims=1,
    best=(-3, 3),
)
def two_parabolas(points: Floats) -> Floats:
    x = points[:, 0]
    return np.where(x <= 1, x**2, (x - 3) ** 2 - 3)


_HARTMANN_TEX = r"-\sum_{i=1}^4c_i\exp\Big(-\sum_ja_{ij}(x_j-p_{ij})^2\Big)"
_C = np.array([1, 1.2, 3, 3.2])
_A3 = np.array([(3, 10, 30), (0.1, 10, 35), (3, 10, 30), (0.1, 10, 35)])
_P3 = np.array([
    (0.3689, 0.1170, 0.2673),
    (0.4699, 0.4387, 0.7470),
    (0.1091, 0.8732, 0.5547),
    (0.03815, 0.5743, 0.8828),
])  # fmt: skip
_A6 = np.array([
    (10, 3, 17, 3.5, 1.7, 8),
    (0.05, 10, 17, 0.1, 8, 14),
    (3, 3.5, 1.7, 10, 17, 8),
    (17, 8, 0.05, 10, 0.1, 14),
])  # fmt: skip
_P6 = np.array([
    (0.1312, 0.1696, 0.5569, 0.0124, 0.8283, 0.5886),
    (0.2329, 0.4135, 0.8307, 0.3736, 0.1004, 0.9991),
    (0.2348, 0.1451, 0.3522, 0.2883, 0.3047, 0.6650),
    (0.4047, 0.8828, 0.8732, 0.5743, 0.1091, 0.0381),
])  # fmt: skip


def _hartmann(x: Floats, a: Floats, p: Floats) -> Floats:
    wells: Floats = (_C * np.exp(-(a * (x[:, None] - p) ** 2).sum(axis=2))).sum(axis=1)
    return -wells


@listed(
    "Hartmann 3",
    _HARTMANN_TEX,
    "It has three minima of different depths.",
    box=(0, 1),
    dims=3,
    best=(-3.862782147820756, [(0.1146143, 0.5556488, 0.852547)]),
)
def hartmann_3(x: Floats) -> Floats:
    return _hartmann(x, _A3, _P3)


@listed(
    "Hartmann 6",
    _HARTMANN_TEX,
    "It has two minima that are far apart and almost equally deep.",
    box=(0, 1),
    dims=6,
    best=(-3.3223680114155156, [(0.2016895, 0.1500107, 0.476874, 0.2753324, 0.3116516, 0.6573005)]),
)
def hartmann_6(x: Floats) -> Floats:
    return _hartmann(x, _A6, _P6)


@listed(
    "Wood",
    r"\begin{gathered}100(b-a^2)^2+(1-a)^2+90(d-c^2)^2+(1-c)^2\\"
    r"+10.1((b-1)^2+(d-1)^2)+19.8(b-1)(d-1)\end{gathered}",
    "Two curved valleys like Rosenbrock's, with variables that interact.",
    box=5,
    dims=4,
    best=(0, 1),
)
def wood(x: Floats) -> Floats:
    a, b, c, d = (x[:, i] for i in range(4))
    valleys = 100 * (b - a**2) ** 2 + (1 - a) ** 2 + 90 * (d - c**2) ** 2 + (1 - c) ** 2
    return valleys + 10.1 * ((b - 1) ** 2 + (d - 1) ** 2) + 19.8 * (b - 1) * (d - 1)


@listed(
    "Powell",
    r"(a+10b)^2+5(c-d)^2+(b-2c)^4+10(a-d)^4",
    "Near the optimum, it is almost flat in two directions.",
    box=5,
    dims=4,
)
def powell(x: Floats) -> Floats:
    a, b, c, d = (x[:, i] for i in range(4))
    return (a + 10 * b) ** 2 + 5 * (c - d) ** 2 + (b - 2 * c) ** 4 + 10 * (a - d) ** 4


_RATES = np.array([1957, 1947, 1735, 1600, 844, 627, 456, 342, 323, 235, 246]) / 10_000
_DOSES = 1 / np.array([0.25, 0.5, 1, 2, 4, 6, 8, 10, 12, 14, 16])


@listed(
    "Kowalik",
    r"\sum_{i=1}^{11}\Big(a_i-\frac{x_1(b_i^2+b_ix_2)}{b_i^2+b_ix_3+x_4}\Big)^2",
    "The error of a curve fitted to data. It has several local minima, and is infinite in places.",
    box=5,
    dims=4,
    best=(3.0748598780560e-4, [(0.1928335, 0.1908362, 0.1231173, 0.135766)]),
)
def kowalik(x: Floats) -> Floats:
    x1, x2, x3, x4 = x.T[:, :, None]
    b = _DOSES
    misfit: Floats = ((_RATES - x1 * (b**2 + b * x2) / (b**2 + b * x3 + x4)) ** 2).sum(axis=1)
    return misfit
