"""Draws the figures of Compare and Sweep for findings that were made in Python."""

from typing import Any

from ants.common.errors import InputError
from ants.common.parsing import read_name
from ants.studies.cell import Cell
from ants.studies.findings import Findings

from ..figures import plain
from ..forms.solver_labels import colours
from ..studies import charts

_COMPARISON_FIGURES = ("convergence", "finals", "targets", "functions")


def figure(findings: Findings, which: str | None = None, function: str | None = None) -> Any:
    """Return one of the Plotly figures of the pages Compare and Sweep.

    Args:
        findings: The result of `ants.compare` or `ants.sweep`.
        which: "convergence", "finals", "targets", or "functions" for the curves of all the
            functions. The findings of a sweep also have "sweep", which is their default.
        function: The function that "convergence" and "finals" show. The default is the first one.

    Raises:
        ValueError: If a name is unknown, or no run has finished.

    Example:
        >>> import ants, formicarium
        >>> findings = ants.compare("ackley", ["api", "gaco"], runs=3, budget=300)
        >>> figure = formicarium.figure(findings, "finals")
    """
    from .portable import Figure

    if not (isinstance(findings, Findings) and (grid := findings.sorted_cells())):
        raise InputError("figure needs a result of ants.compare or ants.sweep with a finished run.")
    study = findings.study
    kinds = ("sweep", *_COMPARISON_FIGURES) if study.variations else _COMPARISON_FIGURES
    kind = read_name(str(which or kinds[0]).replace("curves", "convergence"), kinds, "figure")
    rows = {cells[0].function: cells for cells in grid}
    cells = rows[read_name(function, rows, "function")] if function else grid[0]
    palette = dict(zip(study.settings, colours(study.settings), strict=True))

    def colour(cell: Cell) -> str:
        return palette[cell.setting]

    if kind == "convergence":
        chart = charts.convergence(cells, study.budget, colour)
    elif kind == "finals":
        chart = charts.finals(cells, colour, _no_link)
    elif kind == "targets":
        chart = charts.targets([cell for row in grid for cell in row], study.budget, colour)
    elif kind == "functions":
        chart = charts.all_functions(grid, study.budget, colour)
        chart["layout"]["height"] = chart["layout"]["meta"]["size"][1]
    else:
        chart = charts.sweep(study, cells, colour(cells[0]), _no_link)
    title = plain(cells[0].title)
    if kind in ("targets", "functions") and len(grid) > 1:
        has_all = kind == "functions" or all(row[0].measure == "error" for row in grid)
        title = "All functions" if has_all else "The functions with a known optimum"
    return Figure(chart).update_layout(
        title={"text": title, "y": 0.98}, margin={"t": 70}, paper_bgcolor="#ffffff", template="none"
    )


def _no_link(_cell: Cell, _run: int) -> str:
    return ""
