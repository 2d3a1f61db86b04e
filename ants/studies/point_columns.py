"""The last columns of a study's CSV file, which hold each run's best point."""

from collections.abc import Sequence

from ..problems import Problem
from ..problems.variables import Names, numbered_names
from .cell import Cell

_OTHER_COLUMNS = (
    *("function", "dim", "solver", "seed", "evaluations", "value", "error"),
    *("maxcv", "unit", "rank", "mean_rank", "partial"),
)
"""Some studies lack the last five. No variable gets their names, so that a name has one meaning."""


def spread(
    cells: Sequence[Cell], points: Sequence[list[float] | None]
) -> list[dict[str, float | None]]:
    """Return the point of each run of the cells by column.

    Functions share the column of a name that they share. It is empty for the other functions.
    """
    names = {cell.problem: _names(cell.problem) for cell in cells}
    columns = _columns([name for of_problem in names.values() for name in of_problem])
    empty = dict.fromkeys(columns.values())
    problems = [cell.problem for cell in cells for _ in cell.outcomes]
    return [
        empty | {columns[name]: x for name, x in zip(names[problem], point or (), strict=False)}
        for problem, point in zip(problems, points, strict=True)
    ]


def _names(problem: Problem) -> Names:
    return problem.variable_names or numbered_names(problem.dim)


def _columns(names: Sequence[str]) -> dict[str, str]:
    """Return the column for each name. One that another column has gets `x_` in front of it."""
    columns = {}
    for name in names:
        column = name
        while column in _OTHER_COLUMNS or (column != name and column in names):
            column = f"x_{column}"
        columns[name] = column
    return columns
