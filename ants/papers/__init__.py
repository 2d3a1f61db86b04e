"""The five papers' experiments as data, to rerun and to judge."""

import json
from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import cache
from pathlib import Path
from typing import Any

from ..run import attach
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
    """A finding for each row. The controls come second, for their cost is that of the runs."""
    from ..studies.execution import run_job

    done: dict[Hashable, Outcome] = {}

    def run(trials: Iterable[Trial]) -> None:
        """Rows that measure the same runs share them."""
        distinct = [*{_name(trial): trial for trial in trials}.values()]
        job = Job(distinct, lambda index, outcome: done.update({_name(distinct[index]): outcome}))
        if distinct:
            run_job(job, workers, scheduler, progress)

    def outcomes(trials: list[Trial]) -> list[Outcome]:
        """None of them, unless all are done."""
        return [done[_name(it)] for it in trials] if all(_name(it) in done for it in trials) else []

    def controls(row: Row) -> list[Trial]:
        return row.controls(cost(outcomes(row.trials())[: row.runs]))

    def findings() -> list[dict[str, Any]]:
        ran = [(row, own) for row in rows if (own := outcomes(row.trials()))]
        return [controlled(row, own, outcomes(controls(row))) for row, own in ran]

    try:
        run(trial for row in rows for trial in row.trials())
        run(trial for row in rows for trial in controls(row))
    except BaseException as error:
        attach(error, "findings", findings(), "the rows that finished")
        raise
    return findings()


def _name(trial: Trial) -> Hashable:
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
    """The findings of `python -m ants papers --json`, by row."""
    text = Path(__file__).with_name("measured.json").read_text(encoding="utf-8")
    return {row["id"]: row for row in json.loads(text)["rows"]}
