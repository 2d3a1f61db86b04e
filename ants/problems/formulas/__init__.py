"""Typed formulas. They are parsed by a grammar, and never executed."""

import warnings
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any

from numpy.typing import ArrayLike

from ...common.errors import InputError
from ...common.formatting import counted
from ..box import checked_bounds
from ..constraints import MAX_CONSTRAINTS, Constraint
from ..problem import Problem, as_built_in, replaced
from ..variables import names_in
from .program import Program
from .vocabulary import FormulaError


@lru_cache(maxsize=128)
def read_formula(text: str, dim: int | None = None) -> Program:
    """Return the program of a formula. The reader is imported only when it is needed."""
    from .reading import read

    return read(text, dim)


def typed_constraints(
    texts: tuple[str, ...], dim: int, objective: str = ""
) -> tuple[Constraint, ...]:
    """Read constraints. Their variables mean the same as in `objective`, if that is a formula."""
    from .inequalities import read_inequalities

    return read_inequalities(texts, dim, objective)


def constrained(
    problem: Problem, subject_to: str | Iterable[str] | None, objective: str = ""
) -> Problem:
    """Return the problem with the typed constraints added, and with a name that lists them."""
    if subject_to is None:
        return problem
    several = isinstance(subject_to, Iterable) and not isinstance(subject_to, str)
    texts: tuple[Any, ...] = tuple(subject_to) if several else (subject_to,)
    if isinstance(subject_to, Mapping) or not all(isinstance(text, str) for text in texts):
        raise InputError(
            "subject_to takes text, such as 'x^2 + y^2 <= 1', or a list of texts. "
            "For constraints in SciPy's forms, use the argument constraints of ants.minimize."
        )
    if len(texts) > MAX_CONSTRAINTS:
        raise InputError(f"You can add {MAX_CONSTRAINTS} constraints at most, not {len(texts)}.")
    if not texts:
        return problem
    added = typed_constraints(texts, problem.dim, objective)
    name = f"{problem.name} subject to {'; '.join(constraint.text for constraint in added)}"
    return replaced(problem.with_constraints(added), name=name)


def formula(
    text: str, bounds: ArrayLike, *, maximize: bool = False, subject_to: str | Iterable[str] = ()
) -> Problem:
    """Return a typed formula as a `Problem`. The text is parsed, and is never executed.

    Args:
        text: The formula, as it is written in a textbook, in TeX or in a program.
        bounds: A (low, high) pair for each variable.
        maximize: If True, higher values are better.
        subject_to: A typed constraint, such as "x^2 + y^2 <= 1", or a list of them.

    Raises:
        ValueError: If a text cannot be read, or could mean two things. The place is marked.

    Warns:
        UserWarning: If indices such as those of x[1]*x[2] could count from 0 or from 1.

    Example:
        >>> import ants
        >>> problem = ants.formula("x^2 + 3y", [(-5, 5)] * 2, subject_to="x + y >= 1")
        >>> float(problem([2, -3])), float(problem.violation([2, -3]))
        (-5.0, 2.0)
    """
    problem = formula_problem(text, bounds, maximize=maximize, subject_to=subject_to)
    if warning := read_formula(text, problem.dim).warning:
        warnings.warn(warning, stacklevel=2)
    return problem


def formula_problem(
    text: str, bounds: ArrayLike, *, maximize: bool, subject_to: str | Iterable[str]
) -> Problem:
    """Return what `formula` returns, but leave it to the caller to show any warning."""
    from .reading import names_of

    if not isinstance(text, str):
        raise InputError("A formula must be text, such as 'x^2 + 3sin(y)'.")
    box = checked_bounds(bounds)
    program = read_formula(text, len(box))
    if maximize and program.goal == "min":
        raise FormulaError("The formula says to minimise, but the goal is set to maximise.", text)
    if program.dim > len(box):
        ranges = counted(len(box), "range")
        cause = f"The formula has {program.dim} variables, but the box has {ranges}."
        raise FormulaError(f"{cause} {program.warning}".strip(), text, program.last_variable_at)
    problem = Problem(
        program,
        box,
        name=" ".join(text.split()),
        maximize=maximize or program.goal == "max",
        variable_names=names_in(bounds, names_of(text, len(box))),
    )
    return constrained(as_built_in(problem), subject_to, text)
