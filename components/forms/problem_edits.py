"""What else has to change when a problem is chosen, added or removed."""

from typing import NamedTuple

from ants.common.errors import InputError
from ants.common.formatting import counted, quoted
from ants.problems.formulas import read_formula
from ants.problems.problem_spec import ProblemSpec
from ants.solvers.setting import Setting
from ants.solvers.spaces import solvers_for
from ants.studies.wording import listed

from .dimensions import DIM
from .experiment import PROBLEMS, Experiment, parts_of
from .link import Fields, Link
from .problems import OPTIONS, SHOW, SOURCES, problem_spec_fields, read_problem_specs
from .solver_edits import with_solver

_UNDO = "To undo this, press your browser's Back button."


class ProblemEdit(NamedTuple):
    link: Link
    experiment: Experiment
    """It still has the dimensions, the shift and so on, even if they do not fit the new problem."""
    notes: dict[str, str]
    """For each control, a message on what the edit has removed from it."""


def edit_problems(
    link: Link, experiment: Experiment, name: str, index: int | None, text: str
) -> ProblemEdit:
    """Change one entry of Compare's list or, without an index, a page's only problem."""
    if name == "formula" and index is None and not text.strip():
        raise InputError("The formula is empty. Try x^2 + 3sin(y).")
    replaces = index is None and not (name == "formula" and link.all("formula"))
    lost = _lost_with_the_old_problem(experiment, name, text) if replaces else {}
    experiment = experiment.without(*lost)
    options = [field for field in experiment.fields() if field[0] in OPTIONS]
    notes = {"function": " ".join([*lost.values(), _UNDO])} if lost else {}
    changed = link.without(*SOURCES) if replaces else link
    if replaces or not text.strip():
        changed = changed.without(*OPTIONS)
    changed = _with_options_that_fit(changed.with_field(name, index or 0, text), options)
    specs = read_problem_specs(Link(changed.fields), several=True)
    changed, note = _without_unable_solvers(_showing_the_same(link, changed, specs), specs)
    if note:
        notes["solver"] = note
    return ProblemEdit(changed, experiment, notes)


def _lost_with_the_old_problem(experiment: Experiment, name: str, text: str) -> dict[str, str]:
    """Return the fields that go when a page's problem is replaced, with a sentence for each."""
    shown = experiment.shown_problem()
    lost = {}
    if others := dict(problem for problem in experiment.parts[PROBLEMS] if problem != shown):
        if name != "function" and others.get(name, text) != text:
            field = "goal" if name == "formula" else name
            lost[field] = f"This replaces the {name} that you had on Compare."
        return lost
    if experiment.texts("box"):
        lost["box"] = "Your box was for the previous problem, so it was removed."
    dim = Link(experiment.fields()).value(DIM)
    if name == "formula" and dim and read_formula(text, dim).dim != dim:
        variables = counted(dim, "variable")
        lost["dim"] = f"This formula does not have exactly {variables}, so Dimensions was cleared."
    return lost


def _with_options_that_fit(link: Link, options: Fields) -> Link:
    """Add those of the options that the link lacks, and that its problems accept."""
    lacking = [field for field in options if not link.all(field[0])]
    used = problem_spec_fields(read_problem_specs(Link(link.fields + lacking), several=True))
    return Link(link.fields + [field for field in lacking if field in used])


def _showing_the_same(before: Link, link: Link, specs: list[ProblemSpec]) -> Link:
    """Keep Compare's curves on the same problem, when its place in the list changes."""
    shown = Experiment(parts_of(before.fields)).shown_problem()
    problems = problem_spec_fields(specs)
    if shown not in problems:
        return link
    return link.with_field(SHOW.name, 0, str(problems.index(shown) + 1))


def _without_unable_solvers(link: Link, specs: list[ProblemSpec]) -> tuple[Link, str]:
    """Remove the solvers that cannot search a new problem, and return a note that says so."""
    spaces = sorted({spec.space for spec in specs}, key=str)
    able = solvers_for(spaces)
    removed: list[str] = []
    for index, text in reversed(list(enumerate(link.all("solver")))):
        if (solver := Setting.read(text).solver) not in able:
            link = with_solver(link, index, "")
            removed.insert(0, solver.title)
    if not (titles := list(dict.fromkeys(removed))):
        return link, ""
    return link, (
        f"{listed(titles)} cannot search {' as well as '.join(map(str, spaces))}, so "
        f"{'it was' if len(titles) == 1 else 'they were'} removed. {_UNDO}"
    )


def check_other_constraints(link: Link, edit: str) -> None:
    """Constraints stay when the function changes, so refuse an edit that makes one invalid."""
    control = next(iter(link.errors), "")
    if control.startswith("subject_to") and (text := link.typed[control]) != edit:
        advice = f"To make this change, first remove the constraint {quoted(text)}."
        raise InputError(f"{advice} {link.errors[control]}")
