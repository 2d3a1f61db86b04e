"""Reads the function, the formula or the cities from a link, and writes it back."""

from dataclasses import replace
from functools import partial
from typing import Any

from ants.common.errors import InputError
from ants.common.option import Option
from ants.common.parsing import read_name
from ants.problems.box import read_box
from ants.problems.catalogue import all_benchmarks
from ants.problems.formulas import read_formula
from ants.problems.problem_spec import GOAL, ProblemSpec
from ants.problems.space import BOX
from ants.runs.limits import ROTATE, SHIFT

from .cities import read_cities
from .constraints import read_constraints
from .dimensions import DIM
from .link import Link

SOURCES = ("function", "formula", "cities")
"""Each of these fields gives a whole problem. The others change it."""
OPTIONS = ("box", "goal", "dim", "shift", "rotate")
FIELDS = (*SOURCES, *OPTIONS, "subject_to")
MAX_FUNCTIONS = 40
SHOW = Option("show", "Function shown", int, 1, 1, MAX_FUNCTIONS)
DEFAULT_PROBLEM = ProblemSpec("rastrigin")


def read_problem_specs(link: Link, *, several: bool = False) -> list[ProblemSpec]:
    """Return the link's problems with their constraints. Without `several` there is only one."""
    return read_constraints(link, _read_bare_problem_specs(link, several))


def _read_bare_problem_specs(link: Link, several: bool) -> list[ProblemSpec]:
    """Read all fields but the constraints. A field is used only if every function accepts it."""
    problem_specs = _read_sources(link, several)
    readers = {
        "dim": DIM.read,
        "box": _read_box,
        "goal": GOAL.read,
        "shift": SHIFT.read,
        "rotate": ROTATE.read,
    }
    for name, read in readers.items():
        if changed := link.one(name, partial(_with_option, problem_specs, name, read)):
            problem_specs = changed
    return problem_specs


def _read_sources(link: Link, several: bool) -> list[ProblemSpec]:
    problem_specs = []
    for index, text in enumerate(link.all("function")):
        name = link.attempt("function", text, _read_function)
        if name and (several or index == 0):
            problem_specs.append(ProblemSpec(name))
    if formula := link.one("formula", _checked_formula):
        problem_specs.append(ProblemSpec(formula=formula))
    if cities := link.one("cities", read_cities):
        problem_specs.append(ProblemSpec(cities=cities))
    if not several:
        problem_specs = problem_specs[-1:]
        if sum(len(link.all(name)) for name in SOURCES) > 1:
            link.errors["function"] = (
                "This page can show only one function or formula. Use the Compare page for several."
            )
    problem_specs = list(dict.fromkeys(problem_specs))
    if formula and read_formula(formula).dim > DIM.high:
        link.refuse("formula", formula, f"A formula may have {DIM.high:.0f} variables at most.")
        problem_specs = [spec for spec in problem_specs if not spec.formula]
    return problem_specs or [DEFAULT_PROBLEM]


def _checked_formula(text: str) -> str:
    read_formula(text)
    return text.strip()


def _read_function(text: str) -> str:
    """Return a benchmark's name. It is built once, to find out whether a package is missing."""
    name = read_name(text, all_benchmarks(), "function")
    ProblemSpec(name).build()
    return name


def _read_box(text: str) -> Any:
    if len(box := read_box(text)) > DIM.high:
        raise InputError(f"The box may have {DIM.high:.0f} ranges at most.")
    return box


def _with_option(
    problem_specs: list[ProblemSpec], name: str, read: Any, text: str
) -> list[ProblemSpec]:
    """Return the problems with one option set on those to which it applies.

    A goal applies only to the formula, if there is one. Shift and rotation apply to the others.
    """

    def applies_to(problem_spec: ProblemSpec) -> bool:
        if problem_spec.space != BOX:
            return False
        if name in ("dim", "box"):
            return True
        if name == "goal":
            return bool(problem_spec.formula)
        return not problem_spec.formula

    targets = [spec for spec in problem_specs if applies_to(spec)] or problem_specs
    change = {name: read(text)}
    changed = [replace(spec, **change) if spec in targets else spec for spec in problem_specs]
    for problem_spec in changed:
        problem_spec.build()
    return changed


def problem_spec_fields(problem_specs: list[ProblemSpec]) -> list[tuple[str, str]]:
    """Return the fields of a link to these problems, in order and without repeats."""
    fields = dict.fromkeys(
        field for problem_spec in problem_specs for field in problem_spec.fields()
    )
    return sorted(fields, key=lambda field: FIELDS.index(field[0]))
