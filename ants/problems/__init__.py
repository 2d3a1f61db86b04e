"""Things to optimise: benchmarks, typed formulas and tours of cities."""

from collections.abc import Iterable

from numpy.typing import ArrayLike

from ..common.errors import InputError
from ..common.parsing import read_name
from ..runs.limits import DIMENSION, ROTATE, SHIFT
from .box import checked_bounds
from .catalogue import BENCHMARKS, all_benchmarks
from .disguise import disguised
from .formulas import constrained, formula
from .problem import ONLY_FOR_FUNCTIONS, Problem, replaced
from .space import BOX
from .tours.problem import tsp
from .variables import names_in

# Importing these fills the registry, in the order that the picker shows.
from . import scalable, planar, fixed, constrained_problems, bbob  # isort: skip  # noqa: F401
from .tours import sets  # isort: skip  # noqa: F401

__all__ = ["BENCHMARKS", "Problem", "benchmark", "formula", "tsp"]


def benchmark(
    name: str,
    dim: int | None = None,
    *,
    bounds: ArrayLike | None = None,
    shift: int | None = None,
    rotate: int | None = None,
    subject_to: str | Iterable[str] = (),
) -> Problem:
    """Return one of the built-in functions or sets of cities as a `Problem`.

    Args:
        name: Its name. `ants.BENCHMARKS` has all the functions. "cities30" is a set of cities.
        dim: The number of variables. The default is 2, unless the function needs another number.
        bounds: A (low, high) pair for each variable, in place of its usual box.
        shift: A seed for a random place to which the optimum is moved.
        rotate: A seed for a random rotation around the optimum.
        subject_to: Typed constraints to add, such as "x + y >= 1". The optimum is then unknown.

    Raises:
        ValueError: If the name is unknown, or the function cannot have these settings.

    Example:
        >>> import ants
        >>> problem = ants.benchmark("rastrigin", dim=10, shift=1)
        >>> problem.dim, problem.optimum
        (10, 0.0)
    """
    entries = all_benchmarks()
    entry = entries[read_name(str(name), entries, "function")]
    if entry.space != BOX and subject_to:
        raise InputError(ONLY_FOR_FUNCTIONS)
    box = None if bounds is None else checked_bounds(bounds)
    if dim is None:
        dim = entry.usual_dim if box is None else len(box)
    dim = DIMENSION.read(dim)
    min_dim, max_dim = entry.dims
    if not min_dim <= dim <= max_dim:
        allowed = f"{min_dim}" if min_dim == max_dim else f"from {min_dim} to {max_dim}"
        raise InputError(f"dim must be {allowed} for {entry.name}, not {dim}.")
    problem = entry.build(dim)
    if box is not None:
        problem = problem.within(box, holds_outside=not entry.confined)
        # Its formula and its typed constraints already use the usual names.
        usual = problem.solution_space.names
        if (names := names_in(bounds, usual)) != usual:
            problem = replaced(problem, variable_names=names)
    problem = constrained(problem, subject_to)
    return disguised(problem, SHIFT.read(shift), ROTATE.read(rotate), entry.confined)
