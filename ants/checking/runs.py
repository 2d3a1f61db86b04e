"""Runs the algorithm that is checked, and compares two sets of runs."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import cast

from ..common.errors import describe
from ..solvers.setting import Setting
from ..studies.cell import Cell
from ..studies.findings import Findings
from ..studies.precision import Precision
from ..studies.study import Study
from ..studies.trial import Outcome, Trial
from ..studies.verdicts import LEVEL, judge, p_text
from .cases import CONSTRAINED, CONTESTS, FIRST_SEED, RUNS, Case, compare_link, run_link

RANDOM = "random"
MUCH_WORSE = 10
"""A median error is much worse than another if it is at least this many times as large."""


class RunError(Exception):
    """The algorithm raised an exception. The message is a finding's sentence."""

    def __init__(self, text: str, link: str) -> None:
        super().__init__(text)
        self.link = link


def outcome_or_error(trial: Trial) -> Outcome | str:
    """Make a whole run. If it raises an error, return the description of that."""
    try:
        return cast(Outcome, trial.advance())
    except (Exception, SystemExit) as error:
        return describe(error)


class Runs:
    """The runs of one algorithm. Each set of them is computed once, and the checks share it."""

    def __init__(
        self, setting: Setting, budget: int, make_run: Callable[[str, Trial], Outcome | str]
    ) -> None:
        """`make_run` gets a run with its description, and returns as `outcome_or_error` does."""
        self._setting = setting
        self.solver = setting.solver.name
        self.space = setting.solver.searched_space
        self.contest = CONTESTS[self.space]
        self.plain = self.contest[0]
        self.budget = budget
        self._make_run = make_run
        self.finished: dict[Case, Cell] = {}
        self._failed: dict[Case, RunError] = {}

    def on(self, case: Case) -> Cell:
        """Return the runs with all the seeds. Raise `RunError` if one of them fails."""
        if case in self._failed:
            raise self._failed[case]
        if case not in self.finished:
            self.finished[case] = self.computed(case, RUNS)
        return self.finished[case]

    def of_random_search(self, case: Case) -> Cell:
        return _random_search(case, self.budget)

    def computed(self, case: Case, runs: int) -> Cell:
        """Make the runs with the first seeds, even if that has been done before."""
        study = Study.of([case.problem], [self._setting], self.budget, runs, FIRST_SEED)
        return _cell(study, lambda trial: self._outcome(case, trial))

    def _outcome(self, case: Case, trial: Trial) -> Outcome:
        where = f"with seed {trial.seed} on {case.title}"
        is_probed = trial.is_first and case in (self.plain, CONSTRAINED)
        outcome = self._make_run(where, replace(trial, is_first=is_probed, may_write=True))
        if isinstance(outcome, str):
            text = f"It fails {where}. {outcome}"
            self._failed[case] = RunError(text, self.link_to_run(case, trial.seed))
            raise self._failed[case]
        return outcome

    def link_to_run(self, case: Case, seed: int) -> str:
        return run_link(case, self.solver, self.budget, seed)

    def link_to_all(self, *cases: Case, with_random_search: bool = False) -> str:
        solvers = [self.solver, RANDOM] if with_random_search else [self.solver]
        return compare_link(cases, solvers, self.budget)


@lru_cache(maxsize=64)
def _random_search(case: Case, budget: int) -> Cell:
    study = Study.of([case.problem], [RANDOM], budget, RUNS, FIRST_SEED)
    return _cell(study, lambda trial: cast(Outcome, trial.advance()))


def _cell(study: Study, outcome_of: Callable[[Trial], Outcome]) -> Cell:
    return Findings(study, [outcome_of(trial) for trial in study.trials()]).cells()[0][0]


@dataclass(frozen=True)
class Difference:
    """How one set of runs did against another, by the verdict of a comparison."""

    one: Cell
    other: Cell
    is_ahead: bool
    p: float | None
    """This is None if the algorithm ignores the seed, because it then has only one run."""
    wins: float = 0
    """Of all pairs of one run of each set, the share that the first set wins."""

    @classmethod
    def between(cls, one: Cell, other: Cell) -> "Difference":
        if pairs := judge([one, other], ["one", "other"]).pairs:
            pair = pairs[0]
            is_ahead = pair.ahead == "one"
            return cls(one, other, is_ahead, pair.p, pair.wins if is_ahead else pair.losses)
        return cls(one, other, one.median_score < other.median_score, None)

    @property
    def is_clear(self) -> bool:
        """Whether the difference is clear. Without a test, the medians must be far apart."""
        if self.p is None:
            low, high = sorted((self.one.median_score, self.other.median_score))
            return high >= MUCH_WORSE * low
        return self.p < LEVEL

    @property
    def is_much_worse(self) -> bool:
        return self.is_clear and self.one.median_score >= MUCH_WORSE * self.other.median_score

    def evidence(self, of_one: str, of_other: str) -> str:
        """Give the two medians, each followed by the words that say whose it is."""
        test = "one run, so this may be luck" if self.p is None else p_text(self.p)
        precision = Precision([self.one.median_score, self.other.median_score])
        one, other = _median(self.one, precision), _median(self.other, precision)
        return f"median error is {one} {of_one}, and {other} {of_other} ({test})"


def _median(cell: Cell, precision: Precision) -> str:
    median = cell.median_score
    return f"{'at most ' if median == cell.target else ''}{precision.text(median)}{cell.unit}"
