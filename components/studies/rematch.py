"""The link from a sweep to a comparison of its winner with the defaults, on new seeds."""

from dataclasses import replace
from typing import Any

from dash import html

from ants.common.errors import InputError
from ants.solvers.setting import Setting
from ants.studies import sweeps
from ants.studies.cell import Cell
from ants.studies.study import Study

from ..forms.controls import href
from ..forms.experiment import Experiment, parts_of
from ..forms.link import Fields
from .settings import COMPARE_RUNS, LIMITS, MAX_SOLVERS, StudySettings


def rematch_link(settings: StudySettings, cells: list[Cell]) -> Any:
    """Return the link, or None if there is no winner or only the defaults have won.

    The winner may have been lucky with the sweep's seeds, so none of them is used again.
    """
    defaults = _defaults(settings)
    winners = [cell.setting for cell in sweeps.winners(cells, settings.variations)]
    challengers = [setting for setting in winners if setting not in defaults]
    if not challengers:
        return None
    entered = challengers[: MAX_SOLVERS - len(defaults)]
    solvers = [*entered, *defaults]
    rematch = replace(
        settings,
        page="compare",
        solvers=tuple(solvers),
        variations=(),
        runs=_runs(settings, solvers),
        seed=(settings.study.seeds[-1] + 1) % 2**32,
    )
    who = "the winners" if len(winners) > 1 else "the winner"
    if len(entered) < len(challengers):
        who = f"{len(entered)} of {who}"
    text = f"Compare {who} with the defaults on new seeds"
    return html.A(text, href=href("compare", _link(settings, rematch)), className="button")


def _link(sweep: StudySettings, rematch: StudySettings) -> Fields:
    """Return a link in which the comparison is the experiment, and Sweep stays as it is."""
    experiment = Experiment(parts_of(rematch.keeping("").fields()))
    experiment.note_own_values(sweep)
    experiment.set("vary", map(str, sweep.variations))
    return experiment.link_with(rematch)


def _defaults(settings: StudySettings) -> list[Setting]:
    """Return the setting with the varied parameters at their defaults, and then with all of them.

    The two are the same unless the user has also set another parameter.
    """
    swept = settings.solvers[0]
    plain = Setting(swept.solver, swept.solver.model())
    return list(dict.fromkeys([sweeps.at_defaults(swept, settings.variations), plain]))


def _runs(settings: StudySettings, solvers: list[Setting]) -> int:
    """Return at least as many runs as Compare usually makes, unless that is over its limits."""
    runs = max(settings.runs, COMPARE_RUNS.default)
    study = Study.of(settings.study.problems, solvers, settings.budget, runs, settings.seed)
    try:
        study.checked(LIMITS, settings.problem_specs[0].weight)
    except InputError:
        return settings.runs
    return runs
