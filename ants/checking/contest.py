"""Ranks the algorithms that were checked, as a comparison ranks its algorithms."""

from collections.abc import Sequence
from itertools import product

from ..solvers.parameters import Parameters
from ..solvers.setting import Setting
from ..solvers.solver import Solver
from ..studies.findings import Findings
from ..studies.ranking import Ranking
from ..studies.study import Study
from .cases import CONTESTS, FIRST_SEED, RUNS
from .report import Report


def ranking_of(reports: Sequence[Report], budget: int) -> Ranking | None:
    """Rank those that finished their runs on every problem, if there are two or more.

    Algorithms for functions and for tours cannot be ranked together, so the larger group is.
    """
    entrants = {
        contest: [it for it in reports if all(case.title in it.contest for case in contest)]
        for contest in CONTESTS.values()
    }
    contest, ranked = max(entrants.items(), key=lambda entry: len(entry[1]))
    if len(ranked) < 2:
        return None
    problems = [case.problem for case in contest]
    study = Study.of(
        problems, [_stand_in(entrant.label) for entrant in ranked], budget, RUNS, FIRST_SEED
    )
    order = product(range(RUNS), contest, ranked)
    return Findings(
        study, [entrant.contest[case.title][run] for run, case, entrant in order]
    ).ranking()


def _stand_in(label: str) -> Setting:
    """Return an empty solver with an algorithm's name, as this process loads no user's file."""
    return Setting(type("StandIn", (Solver,), {"name": label, "title": label}), Parameters())
