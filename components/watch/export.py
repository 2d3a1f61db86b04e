"""Writes a run as CSV and as the Python that reproduces it."""

import math
from collections.abc import Sequence

from ants.common.errors import InputError
from ants.common.formatting import as_csv
from ants.own_code.plugins import LOADED
from ants.problems.problem_spec import ProblemSpec
from ants.problems.space import BOX
from ants.watching.history import History

from ..player.settings import WatchSettings
from .city_files import cities_in_python, with_cities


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


def _problem_in_python(problem_spec: ProblemSpec) -> str:
    problem = problem_spec.build()
    if problem_spec.cities:
        return cities_in_python(with_cities(problem))
    if problem_spec.space != BOX:
        return f"ants.benchmark({problem_spec.function!r})"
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
