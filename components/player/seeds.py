"""Repeats a watched run with other seeds. This is a study like Compare's, with the same cache."""

import time
from dataclasses import dataclass
from functools import cached_property

from ants.problems.problem_spec import ProblemSpec
from ants.studies.cell import Cell, beaten_in, valid_point
from ants.studies.diagnoses import diagnoses
from ants.studies.identical import ignores_seed, why_identical
from ants.studies.job import Job
from ants.studies.trial import Outcome, Trial
from ants.studies.verdicts import judge, p_text, record, runs_needed, why_tied

from ..serving.replies import float64s, pack
from ..serving.scheduler import BusyError, Scheduler, Work
from ..serving.store import store
from ..serving.trials import trial_work
from .settings import WatchSettings

# These two limits are for all the other seeds together. Fewer seeds are used if the run is long.
_MAX_GENERATIONS = 200_000
_MAX_EVALUATIONS = 4_000_000
_MIN_SEEDS = 3
_REPLAY_TIMEOUT_SECONDS = 20


@dataclass(frozen=True)
class OtherSeeds:
    settings: WatchSettings
    change: tuple[int, WatchSettings] | None = None
    """After an edit, this holds the index of the edited panel and its earlier settings."""

    @cached_property
    def _runs(self) -> list[WatchSettings]:
        return self.settings.panels() + ([self.change[1]] if self.change else [])

    @cached_property
    def _key_parts(self) -> list[tuple[ProblemSpec, str, int]]:
        """Return each run's problem, solver and budget. The other seeds depend on nothing else."""
        return [(run.problem_spec, str(run.solvers[0]), run.budget) for run in self._runs]

    @cached_property
    def seeds(self) -> list[int]:
        """Return the lowest seeds, so that a class shares them whatever its own seeds are."""
        settings = self.settings
        problem, solvers = settings.problem_spec.build(), settings.solvers
        generations = sum(setting.generations(problem, settings.budget) for setting in solvers)
        evaluations = len(solvers) * settings.budget * settings.problem_spec.weight
        affordable = max(
            min(_MAX_GENERATIONS / generations, _MAX_EVALUATIONS / evaluations), _MIN_SEEDS
        )
        others = [seed for seed in range(1, settings.seeds + 2) if seed != settings.seed]
        return others[: min(settings.seeds, int(affordable))]

    def work(self) -> Work:
        return [
            trial_work(run.problem_spec, self._trial(run, seed))
            for seed in self.seeds
            for run in self._runs
        ]

    def _trial(self, run: WatchSettings, seed: int) -> Trial:
        problem = run.problem_spec.build()
        return Trial(problem, run.solvers[0], run.budget, seed, is_first=seed == self.seeds[0])

    def poll(self, scheduler: Scheduler) -> bytes:
        """Return the seeds that have finished, and start the rest.

        The last reply is cached, because a whole class asks for the same one.
        """
        changed = self.change[0] if self.change else None
        key = store().key("other seeds", self._key_parts, changed, self.seeds, self.settings.seeds)
        if (packed := store().get(key)) is None:
            job, busy = self._ask(scheduler)
            packed = self._packed(job, busy)
            if not job.left:
                store().set(key, packed)
        return bytes(packed)

    def wait(self, scheduler: Scheduler) -> bytes:
        """Wait for the seeds and return them. This is for a file, which cannot ask again."""
        deadline = time.monotonic() + _REPLAY_TIMEOUT_SECONDS
        job, _ = self._ask(scheduler)
        while job.left and not job.error and time.monotonic() < deadline:
            time.sleep(0.1)
            job, _ = self._ask(scheduler)
        return self._packed(job, busy=False, final=True)

    def _ask(self, scheduler: Scheduler) -> tuple[Job, bool]:
        """Return the job, and whether the server was too busy to start it."""
        try:
            return scheduler.ask(self.work(), background=True), False
        except BusyError:
            return scheduler.peek(self.work()), True

    def _packed(self, job: Job, busy: bool, final: bool = False) -> bytes:
        """Return a pack of each panel's improvements, for each seed that all have finished."""
        width = len(self._runs)
        panels = len(self.settings.solvers)
        rows = [job.outcomes[first : first + width] for first in range(0, len(job.outcomes), width)]
        finished = [[outcome for outcome in row if outcome] for row in rows if all(row)]
        settled = final or not job.left or bool(job.error)
        if job.error:
            note = f"A run with another seed failed. {job.error}"
        elif final and job.left:
            note = "The server was busy, so fewer seeds are used."
        elif busy:
            note = "The server is busy, so they will take longer."
        elif len(self.seeds) < self.settings.seeds:
            note = "This run is long, so fewer seeds are used."
        else:
            note = ""
        if finished and settled:
            cells = [self._cell(finished, column) for column in range(panels)]
            warnings = [  # The other faults are shown with the run itself.
                diagnosis.about(cell.setting.label)
                for cell in cells
                for diagnosis in diagnoses(cell)
                if diagnosis.kind == "seeds"
            ]
            note = " ".join(filter(None, [note, *warnings]))
        runs = [outcome.improvements for row in finished for outcome in row[:panels]]
        header = {
            "seeds": [row[0].seed for row in finished],
            "lengths": [len(run) for run in runs],
            "settled": settled,
            "note": note,
            "change": self._verdict(finished) if finished and not job.left else "",
        }
        return pack(header, float64s([run.T for run in runs]))

    def _verdict(self, rows: list[list[Outcome]]) -> str:
        if not self.change:
            return ""
        problem = self.settings.problem_spec.build()
        columns = (self.change[0], -1)
        beaten = beaten_in(problem, [row[column] for row in rows for column in columns])
        new, old = (self._cell(rows, column, beaten) for column in columns)
        return verdict_on_change(new, old)

    def _cell(self, rows: list[list[Outcome]], column: int, beaten: str = "") -> Cell:
        problem = self.settings.problem_spec.build()
        setting = self._runs[column].solvers[0]
        return Cell(problem.name, problem, setting, [row[column] for row in rows], beaten=beaten)


def verdict_on_change(new: Cell, old: Cell) -> str:
    """Say whether an edit helps. It is Compare's test, in fewer words."""
    if not (new.has_valid_point or old.has_valid_point):
        return f"The change cannot be judged, because no run found a {valid_point([new, old])}."
    if identical := why_identical([new, old]):
        return identical
    if ignores_seed(new) or ignores_seed(old):
        return "One run is too few to judge the change."
    if why := why_tied([new, old]):
        return f"At the end, the new and the old setting tie, because {why}."
    names = ["the new setting", "the old setting"]
    if not (pairs := judge([new, old], names).pairs):
        return f"To judge the change, {runs_needed(1)} or more other seeds are needed."
    (pair,) = pairs
    if pair.ahead == names[0]:
        effect = "helps"
        counts = record(names[0], pair.wins, pair.ties, pair.losses)
    else:
        effect = "hurts"
        counts = record(names[0], pair.losses, pair.ties, pair.wins)
    if not pair.clear:
        effect = "makes no clear difference"
    return f"At the end, the change {effect} ({p_text(pair.p)}): {counts}."
