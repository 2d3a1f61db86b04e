"""Writes a run as CSV and as the Python that reproduces it, and writes its cities."""

import math
from collections.abc import Sequence

import numpy as np

from ants.common.errors import InputError
from ants.common.formatting import as_csv
from ants.own_code.plugins import LOADED
from ants.problems.problem_spec import ProblemSpec
from ants.problems.tours import files, table
from ants.problems.tours.distances import PLANE
from ants.problems.tours.problem import TourProblem
from ants.watching.history import History

from ..player.settings import WatchSettings


def history_csv(settings: WatchSettings, histories: Sequence[History]) -> str:
    """Return every panel's history. A missing gauge or a value that is not finite is left empty."""
    for history in histories:
        if history.error:
            raise InputError(f"The run fails, so its table is not complete. {history.error}")
    names = list(dict.fromkeys(name for history in histories for name in history.columns))
    function = settings.problem_spec.build().name
    rows = []
    for setting, history in zip(settings.solvers, histories, strict=True):
        run = {"function": function, "solver": str(setting), "seed": settings.seed}
        columns = {name: column.tolist() for name, column in history.columns.items()}
        columns["evaluations"] = [int(count) for count in columns["evaluations"]]
        for generation in range(history.last + 1):
            row = run | {"generation": generation} | dict.fromkeys(names)
            for name, column in columns.items():
                if math.isfinite(column[generation]):
                    row[name] = column[generation]
            rows.append(row)
    return as_csv(rows)


def cities_file(problem: TourProblem) -> tuple[str, str]:
    """Return the name and the text of a file that gives the same cities and distances."""
    ending, text = files.written(problem.cities)
    return f"formicarium-cities.{ending}", text


def tour_file(problem: TourProblem, tour: Sequence[float]) -> tuple[str, str]:
    """Return the name and the text of a table of the cities, in the order of a tour."""
    problem(tour)  # This refuses anything but a tour.
    order = [int(city) for city in problem.solution_space.standard_form(np.array(tour))]
    records = table.records(problem.cities)
    rows = [
        records[city] | {"distance to next": float(problem.distances[city, following])}
        for city, following in zip(order, np.roll(order, -1), strict=True)
    ]
    return "formicarium-tour.csv", as_csv(rows)


def _problem_in_python(problem_spec: ProblemSpec) -> str:
    problem = problem_spec.build()
    if isinstance(problem, TourProblem):
        points = problem.cities.points
        if problem_spec.function or points is None:
            return f"ants.benchmark({problem_spec.function!r})"
        if problem.cities.rule == PLANE:
            return f"ants.tsp({[tuple(point) for point in points.tolist()]})"
        return f"ants.tsp({cities_file(problem)[0]!r})  # Export the cities first."
    box = [tuple(ends) for ends in problem.bounds.tolist()]
    subject_to = (
        f", subject_to={list(problem_spec.subject_to)!r}" if problem_spec.subject_to else ""
    )
    if problem_spec.formula:
        goal = ", maximize=True" if problem_spec.goal == "max" else ""
        return f"ants.formula({problem_spec.formula!r}, {box}{goal}{subject_to})"
    options = {
        "bounds": box if problem_spec.box else None,
        "shift": problem_spec.shift,
        "rotate": problem_spec.rotate,
    }
    extras = "".join(f", {name}={value}" for name, value in options.items() if value is not None)
    return f"ants.benchmark({problem_spec.function!r}, dim={len(box)}{extras}{subject_to})"


def python_lines(settings: WatchSettings) -> str:
    """Return a script that repeats the runs. Users' text goes through `repr`, so it stays text."""
    lines = ["import ants"]
    if LOADED:
        lines.append("from ants.kit import load_plugin")
    lines.append("")
    lines += [f"load_plugin({plugin.name!r})" for plugin in LOADED]
    lines.append(f"problem = {_problem_in_python(settings.problem_spec)}")
    for setting in settings.solvers:
        run = f"problem, {str(setting)!r}, budget={settings.budget}, seed={settings.seed}"
        lines += [f"result = ants.Run({run}).finish()", "print(result.fun, result.x)"]
    return "\n".join(lines) + "\n"
