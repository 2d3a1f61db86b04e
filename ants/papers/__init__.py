"""The five papers' experiments as data, to rerun and to judge."""

import json
from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import cache
from pathlib import Path
from typing import Any

from ..runs.run import attach
from ..studies.job import Job
from ..studies.trial import Outcome, Trial
from .rows import Row
from .rule import controlled, cost


def rerun(
    rows: Sequence[Row],
    workers: int | None = None,
    scheduler: str | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> list[dict[str, Any]]:
    """Rerun the experiments, and return a finding for each row.

    The controls run afterwards, because their budget is what the experiment's own runs spent.
    """
    from ..studies.execution import run_job

    done: dict[Hashable, Outcome] = {}

    def run(trials: Iterable[Trial]) -> None:
        """Run the trials. A trial that several rows share is run only once."""
        distinct = [*{_key(trial): trial for trial in trials}.values()]
        job = Job(distinct, lambda index, outcome: done.update({_key(distinct[index]): outcome}))
        if distinct:
            run_job(job, workers, scheduler, progress)

    def outcomes(trials: list[Trial]) -> list[Outcome]:
        """Return the outcomes of the trials, or an empty list unless all of them are done."""
        keys = [_key(trial) for trial in trials]
        if all(key in done for key in keys):
            return [done[key] for key in keys]
        return []

    def controls(row: Row) -> list[Trial]:
        return row.controls(cost(outcomes(row.trials())[: row.runs]))

    def findings() -> list[dict[str, Any]]:
        ran = [(row, results) for row in rows if (results := outcomes(row.trials()))]
        return [controlled(row, results, outcomes(controls(row))) for row, results in ran]

    try:
        run(trial for row in rows for trial in row.trials())
        run(trial for row in rows for trial in controls(row))
    except BaseException as error:
        attach(error, "findings", findings(), "the rows that finished")
        raise
    return findings()


def _key(trial: Trial) -> Hashable:
    """Return a key that is equal for trials that give the same run."""
    problem = trial.problem
    return (
        problem.name,
        problem.bounds.tobytes(),
        trial.solver,
        trial.budget,
        trial.seed,
        trial.generations,
    )


@cache
def stored() -> dict[str, dict[str, Any]]:
    """Return the stored findings of `python -m ants papers --json`, by the id of their row."""
    text = Path(__file__).with_name("measured.json").read_text(encoding="utf-8")
    return {row["id"]: row for row in json.loads(text)["rows"]}
