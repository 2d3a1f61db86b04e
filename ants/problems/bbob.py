"""The 24 noiseless BBOB functions, instance 1, computed by COCO."""

from functools import lru_cache, partial
from typing import Any

from ..arrays import Floats
from .catalogue import BENCHMARKS, Benchmark
from .problem import Problem

_FUNCTIONS = [
    ("Sphere", "Nothing, but the optimum is off centre."),
    ("Separable ellipsoid", "One variable matters a million times more than another."),
    ("Separable Rastrigin", "A distorted grid of pits."),
    ("Büche-Rastrigin", "A lopsided grid of pits that punishes symmetric steps."),
    ("Linear slope", "The optimum is in a corner."),
    ("Attractive sector", "Low values lie in one narrow wedge."),
    ("Step ellipsoid", "Level terraces on a slanted bowl."),
    ("Rosenbrock", "A long curved valley."),
    ("Rotated Rosenbrock", "A long curved valley, turned away from the axes."),
    ("Ellipsoid", "A very thin, slanted bowl."),
    ("Discus", "One slanted direction is a thousand times steeper than the rest."),
    ("Bent cigar", "A very narrow valley with a bend."),
    ("Sharp ridge", "A crease that does not get gentler near the optimum."),
    ("Different powers", "The directions differ more and more near the optimum."),
    ("Rastrigin", "A rotated, distorted grid of pits."),
    ("Weierstrass", "Rugged at every scale, and repetitive."),
    ("Schaffer F7", "Ripples whose size and spacing vary."),
    ("Stretched Schaffer F7", "Ripples of varying size, in a thin bowl."),
    ("Griewank-Rosenbrock", "A curved valley buried in ripples."),
    ("Schwefel", "The good pits lie near the corners."),
    ("Gallagher, 101 peaks", "Unrelated wells, with no overall slope."),
    ("Gallagher, 21 peaks", "A few thin, unrelated wells."),
    ("Katsuura", "Extremely rugged, with no overall slope."),
    ("Lunacek", "Two funnels of pits, and the wider is the wrong one."),
]
_MOST_DIMENSIONS = 40  # COCO's rotations have a fixed size, and it exits the process past them.


@lru_cache(maxsize=64)
def _coco(number: int, dim: int) -> Any:
    try:
        import cocoex
    except ImportError:
        raise ValueError(
            "The BBOB functions need a package that has no ready-made build for this machine. "
            "Install a C compiler, and then: pip install coco-experiment"
        ) from None

    return cocoex.BareProblem("bbob", number, dim, 1)


def _evaluate(number: int, points: Floats) -> Any:
    return _coco(number, points.shape[1])(points)


def _build(number: int, dim: int) -> Problem:
    coco = _coco(number, dim)
    return Problem(
        partial(_evaluate, number),
        [(-5, 5)] * dim,
        name=f"bbob_f{number}",
        optimum=coco.best_value(),
        optimum_at=coco.best_parameter(),
    )


for _number, (_title, _hard) in enumerate(_FUNCTIONS, 1):
    BENCHMARKS[f"bbob_f{_number}"] = Benchmark(
        f"bbob_f{_number}",
        f"BBOB {_number}: {_title}",
        rf"f_{{{_number}}}\text{{ of the BBOB suite, instance 1}}",
        _hard,
        (2, _MOST_DIMENSIONS),
        partial(_build, _number),
        family="BBOB",
        confined=True,
    )
