"""Links a study's runs to Watch."""

import numpy as np

from ants.problems.problem_spec import ProblemSpec
from ants.solvers.setting import Setting
from ants.studies.cell import Cell
from ants.studies.trial import Outcome

from ..forms.controls import href
from ..player.settings import WatchSettings, is_watchable


def replay_link(problem_spec: ProblemSpec, setting: Setting, budget: int, outcome: Outcome) -> str:
    """Return a link to the end of this run, or an empty text if Watch cannot show it."""
    settings = WatchSettings(problem_spec, (setting,), outcome.seed, budget)
    if not is_watchable(problem_spec) or budget > settings.max_budget():
        return ""
    return href("", [*settings.fields(), ("generation", outcome.nit)])


def median_run(cell: Cell) -> int:
    """Return the median run's index. Of an even number, it is the better of the middle two."""
    order = np.argsort(
        [cell.problem.sign * outcome.fun for outcome in cell.outcomes], kind="stable"
    )
    return int(order[(len(order) - 1) // 2])
