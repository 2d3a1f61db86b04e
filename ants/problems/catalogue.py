"""What the library knows of each benchmark, and the registry that holds them by name."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np

from ..common.arrays import Floats
from ..common.parsing import with_free_names
from ..runs.limits import DIMENSION
from .formulas import typed_constraints
from .problem import Problem, as_built_in
from .space import BOX, SpaceKind

F = TypeVar("F", bound=Callable[[Floats], Floats])
Known = tuple[float, float | Sequence[Sequence[float]] | Floats]
"""The optimum, and where it is: one coordinate for every variable, or a list of points."""

ANY = (1, int(DIMENSION.high))
TWO_OR_MORE = (2, ANY[1])
CONSTRAINED = "With constraints"
"""The family of the benchmarks that have constraints."""


@dataclass(frozen=True)
class Benchmark:
    """One entry of the registry. It describes a function, and builds its `Problem`."""

    name: str
    title: str
    tex: str
    hard: str
    """A short description of its landscape, and of what makes it hard."""
    dims: tuple[int, int]
    build: Callable[[int], Problem]
    family: str = "Classic"
    confined: bool = False
    """Outside its box the function may be as good as its optimum, or better."""
    space: SpaceKind = BOX

    @property
    def usual_dim(self) -> int:
        return min(max(2, self.dims[0]), self.dims[1])


BENCHMARKS: dict[str, Benchmark] = {}
CITY_SETS: dict[str, Benchmark] = {}
"""They are listed apart, because programs loop over `BENCHMARKS` with any algorithm."""


def all_benchmarks() -> dict[str, Benchmark]:
    """Return the functions and the sets of cities. A plugin's problem keeps its name."""
    return with_free_names(BENCHMARKS, CITY_SETS)


def title_of(name: str) -> str:
    """Return a problem's name as people read it, and as the page's menus have it."""
    first, space, rest = name.partition(" ")
    entry = all_benchmarks().get(first)
    return entry.title + space + rest if entry else name


def listed(
    title: str,
    tex: str,
    hard: str,
    *,
    box: float | tuple[float, float] | list[tuple[float, float]],
    dims: int | tuple[int, int] = ANY,
    best: Known | Callable[[int], Known] = (0.0, 0.0),
    confined: bool = False,
    maximize: bool = False,
    noisy: bool = False,
    subject_to: tuple[str, ...] = (),
    constraint_tex: str = "",
) -> Callable[[F], F]:
    """Enter a function in the registry under its own name. A single number for `box` means ±.

    `constraint_tex` typesets a constraint that would be too wide as it is read.
    """

    def enter(function: F) -> F:
        def build(dim: int) -> Problem:
            optimum, at = best(dim) if callable(best) else best
            constraints = typed_constraints(subject_to, dim) if subject_to else ()
            problem = Problem(
                function,
                np.broadcast_to((-box, box) if isinstance(box, int | float) else box, (dim, 2)),
                optimum=optimum,
                optimum_at=np.full(dim, at) if isinstance(at, int | float) else at,
                maximize=maximize,
                noisy=noisy,
                constraints=[
                    replace(constraint, tex=constraint_tex or constraint.tex)
                    for constraint in constraints
                ],
            )
            return as_built_in(problem)

        name = function.__name__
        span = (dims, dims) if isinstance(dims, int) else dims
        family = CONSTRAINED if subject_to else "Classic"
        BENCHMARKS[name] = Benchmark(name, title, tex, hard, span, build, family, confined)
        return function

    return enter
