"""The card on Compare that shows each algorithm's best run on one function."""

from functools import partial
from itertools import compress
from typing import Any

from dash import html

from ants.common.formatting import counted
from ants.problems import Problem
from ants.problems.problem_spec import ProblemSpec
from ants.problems.space import AT_BOUND, BOX, SpaceKind, coordinates
from ants.studies import answer
from ants.studies.answer import Agreement, Limits
from ants.studies.cell import Cell
from ants.studies.precision import Precision
from ants.studies.trial import Outcome
from ants.studies.wording import listed

from ..forms.controls import attributes, folded, table
from ..serving.store import store
from .charts import Replay

_MAX_UNFOLDED_VARIABLES = 10
_LIMITS = "At their limits"
_GOOD_RUNS = "Good runs"
_GOOD = (
    f"A run is good if its value is within {answer.GOOD:.1%} of the best value that any algorithm "
    f"found, or within {answer.GOOD:g} if that value is smaller than 1 in size."
)
_METHOD = (
    f"Two runs agree if each variable differs by less than {answer.SAME_POINT:.0%} of its range. "
    "Agreement does not prove that the point is the optimum. "
    f"A variable is at its limit if it is within {AT_BOUND:.2%} of its range from a bound."
)
_METHOD_FOR_CONSTRAINTS = (
    f"A constraint is at its limit if moving one variable by {AT_BOUND:.2%} of its range "
    "would violate it. An equality is always at its limit."
)
_METHOD_FOR_WHOLE_VARIABLES = "A whole variable is moved by at least 1."


def best_runs(problem_spec: ProblemSpec, cells: list[Cell], replay: Replay, *, named: bool) -> Any:
    """Return the card for the cells of one function, with the best run first."""
    if not any(outcome.has_point for cell in cells for outcome in cell.outcomes):
        return None
    problem = cells[0].problem
    agreement = Agreement(cells)
    runs = [(cell, answer.best_run(cell)) for cell in cells]
    runs.sort(key=lambda run: answer.standing(problem, run[0].outcomes[run[1]]))
    precision = Precision([cell.outcomes[run].fun for cell, run in runs], least=7)
    rows = [_row(problem_spec, cell, run, replay, agreement, precision) for cell, run in runs]
    kind = problem.solution_space.kind
    heading = ["Algorithm", "Best value", kind.noun.capitalize(), _LIMITS, _GOOD_RUNS]
    filled = [any(cell is not None for cell in column) for column in zip(*rows, strict=True)]
    grid = [list(compress(row, filled)) for row in (heading, *rows)]
    method = [_GOOD, _METHOD if kind == BOX else _method_for(kind)]
    if problem.constraints:
        method.append(_METHOD_FOR_CONSTRAINTS)
        if problem.integrality:
            method.append(_METHOD_FOR_WHOLE_VARIABLES)
    title = "Best run of each algorithm" + (f" on {cells[0].title}" if named else "")
    parts = [
        html.Header(html.H2(title)),
        html.P(agreement.text),
        table(grid, len(grid[0]), "Best runs"),
        _constraints(problem),
        folded("What these words mean", [html.Small(" ".join(method))]),
    ]
    return html.Section(parts, className="card")


def _method_for(kind: SpaceKind) -> str:
    return (
        f"Two runs agree if {kind.sameness}. Agreement does not prove that the {kind.noun} is "
        f"optimal. {kind.parts.capitalize()} count from 0."
    )


def _row(
    problem_spec: ProblemSpec,
    cell: Cell,
    run: int,
    replay: Replay,
    agreement: Agreement,
    precision: Precision,
) -> list[Any]:
    label, outcome, link = cell.label, cell.outcomes[run], replay(cell, run)
    if not outcome.has_point:
        return [label, "No valid point", None, None, None]
    tip = f"Watch its best run, with the seed {outcome.seed}"
    name = html.A(label, href=link, title=tip) if link else label
    good_runs = _good_runs(cell, agreement) if outcome.success else None
    if (space := cell.problem.solution_space).kind != BOX:
        solution = folded(f"Its {space.kind.parts} in order", [space.as_text(outcome.x)])
        return [name, precision.text(outcome.fun), solution, None, good_runs]
    key = store().key("limits", problem_spec, outcome.x.tolist())
    limits = store().once(key, partial(Limits.at, cell.problem, outcome.x), cell.problem)
    value = precision.text(outcome.fun)
    if not outcome.success:
        value = f"Violates {_numbered(limits.violated)}"
    point = _point(cell.problem, outcome, limits)
    return [name, value, point, _limits(cell.problem, limits), good_runs]


def _good_runs(cell: Cell, agreement: Agreement) -> Any:
    good = agreement.good_points(cell.outcomes)
    text = f"{len(good):,} of {len(cell.outcomes):,}"
    if len(good) > 1:
        text += f", at {agreement.places(good)}"
    return _labelled(_GOOD_RUNS, text)


def _labelled(label: str, text: str) -> Any:
    """Return a cell's text with the label that a phone shows in place of the table's heading."""
    return html.Span(text, **attributes(data_label=label))


def _point(problem: Problem, outcome: Outcome, limits: Limits) -> Any:
    """Return the coordinates. Those at a bound are bold."""
    texts = zip(coordinates(problem.solution_space.names, outcome.x), limits.variables, strict=True)
    items = [html.Li(html.B(text) if is_at_bound else text) for text, is_at_bound in texts]
    point = html.Ul(items, className="coordinates")
    if problem.dim > _MAX_UNFOLDED_VARIABLES:
        return folded(counted(problem.dim, "variable"), [point])
    return point


def _limits(problem: Problem, limits: Limits) -> Any:
    parts = [answer.listed_variables(problem, limits.variables), _numbered(limits.constraints)]
    return _labelled(_LIMITS, "; ".join(filter(None, parts))) if any(parts) else None


def _numbered(numbers: list[int]) -> str:
    if not numbers:
        return ""
    noun = "constraint" if len(numbers) == 1 else "constraints"
    return f"{noun} {listed([str(number) for number in numbers])}"


def _constraints(problem: Problem) -> Any:
    """Return the typed constraints with their numbers. One that is Python code has no text."""
    items = [
        html.Li(f"Constraint {number}: {constraint.text}")
        for number, constraint in enumerate(problem.constraints, 1)
        if constraint.text
    ]
    return html.Ul(items, className="numbered-constraints") if items else None
