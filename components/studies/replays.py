"""Links a study's runs to Watch."""

import numpy as np

from ants.problems.problem_spec import ProblemSpec
from ants.solvers.setting import Setting
from ants.studies.cell import Cell
from ants.studies.trial import Outcome

from ..forms.controls import href
from ..forms.experiment import Experiment
from ..player.settings import WatchSettings, is_watchable


def replay_link(
    study: Experiment, problem_spec: ProblemSpec, setting: Setting, budget: int, outcome: Outcome
) -> str:
    """Return a link to the end of this run, or an empty text if Watch cannot show it.

    The link keeps the whole experiment, so that the tabs lead back to it.
    """
    settings = WatchSettings(problem_spec, (setting,), outcome.seed, budget)
    if not is_watchable(problem_spec) or budget > settings.max_budget():
        return ""
    return href("", [*study.link_for_a_visit(settings), ("generation", outcome.nit)])


def middle_runs(cell: Cell) -> list[int]:
    """Return the indices of the one or two runs that give the median, with the better one first.

    With an even number of runs, the median is halfway between two of them.
    """
    values = [cell.problem.sign * outcome.fun for outcome in cell.outcomes]
    order = np.argsort(values, kind="stable").tolist()
    return [int(run) for run in order[(len(order) - 1) // 2 : len(order) // 2 + 1]]


def middle_run_words(runs: int) -> str:
    """Return the words for the first of the middle runs, among so many runs."""
    return "its median run" if runs % 2 else "the better of its two middle runs"
