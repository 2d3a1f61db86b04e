"""The problems on which an algorithm is checked, and the links that show its runs on them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from urllib.parse import quote, urlencode

from ..common.option import Option
from ..problems import Problem
from ..problems.catalogue import CITY_SETS
from ..problems.problem_spec import ProblemSpec
from ..problems.space import BOX
from ..problems.tours.space import TOURS
from ..runs import limits

BUDGET = replace(limits.BUDGET, default=1000, high=100_000, help="The evaluations in each run.")
SECONDS = Option(
    "seconds", "Seconds", float, 15.0, 0.1, 3600, "The time limit for one run, or for loading."
)
RUNS = 10
FIRST_SEED = 1
DASHBOARD = "http://127.0.0.1:8050/"
_SHIFT = 2
"""This seed moves the optimum about 60% of the way from the centre to a corner."""


@dataclass(frozen=True)
class Case:
    """A function that a link can name."""

    title: str
    problem_spec: ProblemSpec
    optimum: float | None = None
    """The lowest value of a formula, if a check needs it."""

    @cached_property
    def problem(self) -> Problem:
        if entry := CITY_SETS.get(self.problem_spec.function):  # The file may reuse its name.
            return entry.build(entry.usual_dim)
        problem = self.problem_spec.build()
        return problem if self.optimum is None else replace(problem, optimum=self.optimum)


def _shifted(function: str) -> Case:
    problem_spec = ProblemSpec(function, shift=_SHIFT)
    return Case(problem_spec.title, problem_spec)


def _centred(case: Case) -> Case:
    return Case(
        f"{case.title} with the optimum at the centre", replace(case.problem_spec, shift=None)
    )


def _formula(kind: str, text: str, optimum: float | None = None) -> Case:
    return Case(f"a function {kind}", ProblemSpec(formula=text, dim=2), optimum)


CONTEST = tuple(
    map(_shifted, ("sphere", "rastrigin", "ackley", "griewank", "rosenbrock", "branin"))
)
"""Friedman's test needs six functions. Branin's two variables have different ranges."""
PLAIN = CONTEST[0]
CENTRED = {case: _centred(case) for case in CONTEST[:3]}
ONE_VARIABLE = Case("Sphere with 1 variable", replace(PLAIN.problem_spec, dim=1))
TEN_VARIABLES = Case("Sphere with 10 variables", replace(PLAIN.problem_spec, dim=10))
POSITIVE = _formula("with positive values", "(x - 2)^2 + (y + 1)^2", optimum=0)
NEGATIVE = _formula("with negative values", "(x - 2)^2 + (y + 1)^2 - 100", optimum=-100)
CONSTANT = _formula("that is 0 everywhere", "0")
UNDEFINED = _formula("that is undefined in half of the box", "(sqrt(x) - 1.5)^2 + (y + 1)^2")
CONSTRAINED = Case("a function with constraints", ProblemSpec("g24"))

TOUR_CONTEST = tuple(
    Case(spec.title, spec) for spec in map(ProblemSpec, ("cities30", "cities12", "grid36"))
)
"""They are small, because an ant colony in plain Python is slow."""
THREE_CITIES = Case("three cities", ProblemSpec(cities="0,0;4,0;4,3"))
COINCIDING_CITIES = Case("two cities at one place", ProblemSpec(cities="0,0;4,0;4,3;4,3;0,3;2,5"))
CONTESTS = {BOX: CONTEST, TOURS: TOUR_CONTEST}
"""The problems by which the algorithms of each space are ranked. The first is a plain one."""


def compare_link(cases: Sequence[Case], solvers: Sequence[str], budget: int) -> str:
    """Return the link to all the runs on some cases, which may differ only in their function."""
    fields = [case.problem_spec.fields()[0] for case in cases] + cases[0].problem_spec.fields()[1:]
    fields += [("solver", solver) for solver in solvers]
    return _link("compare", [*fields, ("runs", RUNS), ("budget", budget)])


def run_link(case: Case, solver: str, budget: int, seed: int) -> str:
    """Return the link to the end of one run."""
    fields = [*case.problem_spec.fields(), ("solver", solver), ("seed", seed), ("budget", budget)]
    return _link("", [*fields, ("evaluations", budget)])


def _link(page: str, fields: Sequence[tuple[str, object]]) -> str:
    return f"{DASHBOARD}{page}?{urlencode(fields, quote_via=quote)}"
