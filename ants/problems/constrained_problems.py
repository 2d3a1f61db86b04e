"""Benchmarks with constraints. Those named g06, g08, g11 and g24 are from the CEC 2006 suite."""

from numpy import absolute, cos, pi, sin, sqrt

from ..common.arrays import Floats
from .catalogue import listed


@listed(
    "G24",
    "-x-y",
    "A tilted plane. The feasible region has two parts that touch at one point, "
    "and the optimum is in a corner.",
    box=[(0, 3), (0, 4)],
    dims=2,
    best=(-5.50801327159536, [(2.32952019747762, 3.17849307411774)]),
    confined=True,
    subject_to=("y <= 2x^4 - 8x^3 + 8x^2 + 2", "y <= 4x^4 - 32x^3 + 88x^2 - 96x + 36"),
)
def g24(points: Floats) -> Floats:
    x, y = points[:, 0], points[:, 1]
    return -x - y


@listed(
    "G06",
    "(x-10)^3+(y-20)^3",
    "The feasible region is a thin crescent that covers less than 0.01% of the box. "
    "The optimum is at its lower tip.",
    box=[(13, 100), (0, 100)],
    dims=2,
    best=(-6961.81387558015, [(14.095, 0.8429607892154796)]),
    confined=True,
    subject_to=("(x - 5)^2 + (y - 5)^2 >= 100", "(x - 6)^2 + (y - 5)^2 <= 82.81"),
)
def g06(points: Floats) -> Floats:
    x, y = points[:, 0], points[:, 1]
    return (x - 10) ** 3 + (y - 20) ** 3


@listed(
    "G08",
    r"-\frac{\sin^3(2\pi x)\,\sin(2\pi y)}{x^3(x+y)}",
    "The feasible region covers about 1% of the box, and the optimum is inside it. "
    "Much lower values lie outside it.",
    box=(0, 10),
    dims=2,
    best=(-0.0958250414180359, [(1.22797135260753, 4.24537336612275)]),
    confined=True,
    subject_to=("x^2 - y + 1 <= 0", "1 - x + (y - 4)^2 <= 0"),
)
def g08(points: Floats) -> Floats:
    x, y = points[:, 0], points[:, 1]
    values: Floats = -(sin(2 * pi * x) ** 3) * sin(2 * pi * y) / (x**3 * (x + y))
    return values


@listed(
    "G11",
    "x^2+(y-1)^2",
    "A bowl with an equality constraint. Only points within 0.0001 of a parabola are feasible. "
    "It has two optima.",
    box=1,
    dims=2,
    best=(0.7499, [(-0.70703606697, 0.49999999999), (0.70703606697, 0.49999999999)]),
    confined=True,
    subject_to=("y = x^2",),
)
def g11(points: Floats) -> Floats:
    x, y = points[:, 0], points[:, 1]
    return x**2 + (y - 1) ** 2


@listed(
    "Townsend",
    r"-\cos^2\big((x-0.1)y\big)-x\sin(3x+y)",
    "The feasible region has the shape of a heart and contains several minima. "
    "The optimum is on its boundary.",
    box=[(-2.25, 2.5), (-2.5, 1.75)],
    dims=2,
    best=(-2.0239883623265, [(2.0052927154668, 1.1944528840375)]),
    confined=True,
    subject_to=(
        "x^2 + y^2 <= (2cos(atan2(x, y)) - cos(2atan2(x, y))/2 - cos(3atan2(x, y))/4 "
        "- cos(4atan2(x, y))/8)^2 + (2sin(atan2(x, y)))^2",
    ),
    constraint_tex=r"\begin{gathered}x^2+y^2\le(2\sin t)^2+\big(2\cos t-\tfrac12\cos2t\\"
    r"-\tfrac14\cos3t-\tfrac18\cos4t\big)^2,\quad t=\text{atan2}(x,y)\end{gathered}",
)
def townsend(points: Floats) -> Floats:
    x, y = points[:, 0], points[:, 1]
    values: Floats = -(cos((x - 0.1) * y) ** 2) - x * sin(3 * x + y)
    return values


@listed(
    "Simionescu",
    "0.1xy",
    "A saddle. The feasible region has eight petals, and the optima are at the tips of two.",
    box=1.25,
    dims=2,
    best=(-0.072, [(0.8485281374, -0.8485281374), (-0.8485281374, 0.8485281374)]),
    confined=True,
    subject_to=("x^2 + y^2 <= (1 + 0.2cos(8atan2(x, y)))^2",),
    constraint_tex=r"x^2+y^2\le\big(1+0.2\cos(8\,\text{atan2}(x,y))\big)^2",
)
def simionescu(points: Floats) -> Floats:
    x, y = points[:, 0], points[:, 1]
    return 0.1 * x * y


@listed(
    "Three-bar truss",
    r"100\big(2\sqrt2\,x+y\big)",
    "A design problem: make a frame of three bars as light as possible. "
    "The constraints limit the stress in each bar.",
    box=(0, 1),
    dims=2,
    best=(263.8958433764684, [(0.7886751346, 0.4082482905)]),
    confined=True,
    subject_to=(
        "(sqrt(2) x + y)/(sqrt(2) x^2 + 2xy) <= 1",
        "y/(sqrt(2) x^2 + 2xy) <= 1",
        "1/(x + sqrt(2) y) <= 1",
    ),
)
def three_bar_truss(points: Floats) -> Floats:
    x, y = points[:, 0], points[:, 1]
    values: Floats = 100 * (2 * sqrt(2) * x + y)
    return values


@listed(
    "Keane's bump",
    r"-\frac{\left|\cos^4x+\cos^4y-2\cos^2x\cos^2y\right|}{\sqrt{x^2+2y^2}}",
    "It has many minima. The optimum is on the boundary of the feasible region.",
    box=(0, 10),
    dims=2,
    best=(-0.36497974587066, [(1.6008604409258, 0.4684980531884)]),
    confined=True,
    subject_to=("xy >= 0.75", "x + y <= 15"),
)
def keane(points: Floats) -> Floats:
    x, y = points[:, 0], points[:, 1]
    top = cos(x) ** 4 + cos(y) ** 4 - 2 * cos(x) ** 2 * cos(y) ** 2
    values: Floats = -absolute(top) / sqrt(x**2 + 2 * y**2)
    return values
