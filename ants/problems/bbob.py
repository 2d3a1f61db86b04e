"""The 24 noiseless BBOB functions, instance 1, computed by COCO."""

from functools import lru_cache, partial
from typing import Any

from ..common.arrays import Floats
from ..common.errors import InputError
from .catalogue import BENCHMARKS, Benchmark
from .problem import Problem, as_built_in

_FUNCTIONS = [
    ("Sphere", "An easy function: a smooth bowl whose optimum is not at the centre."),
    (
        "Separable ellipsoid",
        "A very narrow bowl. The last variable has a million times the weight of the first.",
    ),
    ("Separable Rastrigin", "A distorted grid of local minima."),
    (
        "Büche-Rastrigin",
        "A grid of local minima. The landscape is steeper on one side of the optimum.",
    ),
    ("Linear slope", "A straight slope. The optimum is in a corner of the box."),
    (
        "Attractive sector",
        "From the optimum, the values rise slowly in one sector and steeply everywhere else.",
    ),
    ("Step ellipsoid", "A stretched, rotated bowl made of flat steps."),
    ("Rosenbrock", "A long, curved valley."),
    ("Rotated Rosenbrock", "A long, curved valley that is rotated away from the axes."),
    ("Ellipsoid", "A very narrow bowl that is rotated away from the axes."),
    ("Discus", "A rotated bowl that is much steeper in one direction than in all the others."),
    ("Bent cigar", "An extremely narrow valley with very steep sides."),
    ("Sharp ridge", "A V-shaped valley whose sides stay steep all the way to the optimum."),
    ("Different powers", "A bowl that becomes narrower and narrower near the optimum."),
    ("Rastrigin", "A rotated, distorted grid of local minima."),
    (
        "Weierstrass",
        "A very rough landscape that repeats itself. "
        "It has several optima, but only one is marked.",
    ),
    ("Schaffer F7", "It has many ripples, whose height and spacing vary."),
    ("Stretched Schaffer F7", "It has many ripples of varying height, in a narrow bowl."),
    ("Griewank-Rosenbrock", "A wide valley that is covered with very fine ripples."),
    ("Schwefel", "It has many local minima in one part of the box, and steep walls around them."),
    ("Gallagher, 101 peaks", "It has up to 101 valleys at random places, and no overall slope."),
    (
        "Gallagher, 21 peaks",
        "It has up to 21 valleys at random places, and no overall slope.",
    ),
    ("Katsuura", "An extremely rough landscape. It has many optima, but only one is marked."),
    ("Lunacek", "Two funnels full of local minima. The optimum is in the narrower one."),
]
_MAX_DIMENSIONS = 40  # COCO's rotations have a fixed size, and it exits the process past them.


@lru_cache(maxsize=64)
def _coco(number: int, dim: int) -> Any:
    try:
        import cocoex
    except ImportError:
        raise InputError(
            "The BBOB functions need a package that is not installed. "
            "Install it with “pip install coco-experiment”. "
            "On some computers this needs a C compiler."
        ) from None

    return cocoex.BareProblem("bbob", number, dim, 1)


def _evaluate(number: int, points: Floats) -> Any:
    return _coco(number, points.shape[1])(points)


def _build(number: int, dim: int) -> Problem:
    coco = _coco(number, dim)
    problem = Problem(
        partial(_evaluate, number),
        [(-5, 5)] * dim,
        name=f"bbob_f{number}",
        optimum=coco.best_value(),
        optimum_at=coco.best_parameter(),
    )
    return as_built_in(problem)


for _number, (_title, _hard) in enumerate(_FUNCTIONS, 1):
    BENCHMARKS[f"bbob_f{_number}"] = Benchmark(
        f"bbob_f{_number}",
        f"BBOB {_number}: {_title}",
        rf"f_{{{_number}}}\text{{ of the BBOB suite, instance 1}}",
        _hard,
        (2, _MAX_DIMENSIONS),
        partial(_build, _number),
        family="BBOB",
        confined=True,
    )
