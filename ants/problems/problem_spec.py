"""A problem as users spell it, in a link or on the command line."""

from dataclasses import dataclass
from functools import lru_cache

from ..common.errors import InputError
from ..common.option import Option, format_value
from ..runs.limits import MAX_CITIES
from . import benchmark
from .box import Ranges, format_box
from .catalogue import all_benchmarks, title_of
from .constraints import MAX_CONSTRAINTS
from .formulas import formula_problem, read_formula
from .problem import ONLY_FOR_FUNCTIONS, Problem
from .space import SpaceKind
from .tours.cities import read_link_text
from .tours.problem import TourProblem

GOAL = Option("goal", "Goal", str, "min", choices=("min", "max"))
DEFAULT_BOX: Ranges = ((-5.0, 5.0),)
_STEPS_OF_A_BENCHMARK = 25


@dataclass(frozen=True)
class ProblemSpec:
    """The settings from which a problem is built.

    One of `function`, `formula` and `cities` is set. One range in `box` serves for every variable.
    """

    function: str = ""
    formula: str = ""
    box: Ranges = ()
    goal: str = "min"
    dim: int | None = None
    shift: int | None = None
    rotate: int | None = None
    subject_to: tuple[str, ...] = ()
    """The typed constraints, which are added to any that a benchmark has itself."""
    cities: str = ""
    """A user's own cities, as a link writes them."""

    def build(self) -> Problem:
        return _build(self)

    @property
    def space(self) -> SpaceKind:
        """The kind of its space."""
        return self.build().solution_space.kind

    @property
    def title(self) -> str:
        if self.formula:
            return self.build().name
        return title_of(self.build().name) if self.subject_to else self.bare_title

    @property
    def bare_title(self) -> str:
        """The title without the typed constraints."""
        if self.cities:
            return f"Your {self.build().name}"
        return " ".join(self.formula.split()) or all_benchmarks()[self.function].title

    @property
    def warning(self) -> str:
        """How the formula was read, if it could also mean something else. `build` never warns."""
        return read_formula(self.formula, self.build().dim).warning if self.formula else ""

    @property
    def weight(self) -> float:
        """Roughly how much one evaluation costs, where that of a benchmark costs 1."""
        problem = self.build()
        steps = _STEPS_OF_A_BENCHMARK
        if self.formula:
            steps = len(read_formula(self.formula, problem.dim).steps)
        if problem.constraints:
            from .formulas.inequalities import steps_of

            steps += steps_of(problem.constraints)
        return max(steps / _STEPS_OF_A_BENCHMARK, problem.solution_space.weight, 1)

    def fields(self) -> list[tuple[str, str]]:
        """Return the fields that describe the problem in a link."""
        if self.cities:
            return [("cities", self.cities)]
        fields = [("formula", self.formula) if self.formula else ("function", self.function)]
        if self.box:
            fields.append(("box", format_box(self.box)))
        if self.formula and self.goal != "min":
            fields.append(("goal", self.goal))
        numbers = {"dim": self.dim, "shift": self.shift, "rotate": self.rotate}
        fields += [(name, format_value(n)) for name, n in numbers.items() if n is not None]
        return fields + [("subject_to", text) for text in self.subject_to]


def forget_problems() -> None:
    """Build every problem again, because a plugin may have replaced it."""
    _build.cache_clear()


# Reading a link builds each of up to 40 functions once more for each option that the link sets.
@lru_cache(maxsize=256)
def _build(spec: ProblemSpec) -> Problem:
    box, dim = spec.box, spec.dim
    if spec.cities:
        if spec != ProblemSpec(cities=spec.cities):
            raise InputError(ONLY_FOR_FUNCTIONS)
        return TourProblem(read_link_text(spec.cities, MAX_CITIES))
    if len(box) > 1 and dim not in (None, len(box)):
        raise InputError(f"The box has {len(box)} ranges, but dim is {dim}.")
    if spec.formula:
        if spec.shift is not None or spec.rotate is not None:
            raise InputError("A formula has no known optimum, so it cannot be shifted or rotated.")
        if len(box) < 2:
            box = (box or DEFAULT_BOX) * (dim or _usual_dim(spec))
        return formula_problem(
            spec.formula,
            box,
            maximize=spec.goal == "max",
            subject_to=spec.subject_to,
        )
    if spec.goal != "min":
        raise InputError(
            "A built-in function has a fixed goal. You can set the goal only for a formula."
        )
    if len(box) == 1:
        box *= dim or benchmark(spec.function).dim
    return benchmark(
        spec.function,
        dim,
        bounds=box or None,
        shift=spec.shift,
        rotate=spec.rotate,
        subject_to=spec.subject_to,
    )


def _usual_dim(spec: ProblemSpec) -> int:
    """Return the number of variables that a formula and its constraints name together."""
    dim = read_formula(spec.formula).dim
    if not spec.subject_to:
        return dim
    from .formulas.inequalities import dim_with

    return dim_with(spec.subject_to[:MAX_CONSTRAINTS], dim, spec.formula)
