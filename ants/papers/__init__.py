"""The five papers' experiments as data, to rerun and to judge."""

import json
from collections.abc import Callable, Sequence
from functools import cache
from pathlib import Path
from typing import Any

from ..run import attach
from ..studies.job import Job
from .rows import Row
from .rule import finding


def rerun(
    rows: Sequence[Row],
    workers: int | None = None,
    scheduler: str | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> list[dict[str, Any]]:
    """A finding for each row. Rows that measure the same runs share them."""
    from ..studies.execution import run_job

    batches = {row.experiment: row.trials() for row in rows}
    job = Job([trial for batch in batches.values() for trial in batch])

    def findings() -> list[dict[str, Any]]:
        done = {trial: it for trial, it in zip(job.trials, job.outcomes, strict=True) if it}
        whole = [row for row in rows if all(trial in done for trial in batches[row.experiment])]
        return [finding(row, [done[trial] for trial in batches[row.experiment]]) for row in whole]

    try:
        run_job(job, workers, scheduler, progress)
    except BaseException as error:
        attach(error, "findings", findings(), "the rows that finished")
        raise
    return findings()


@cache
def stored() -> dict[str, dict[str, Any]]:
    """The findings of `python -m ants papers --json`, by row."""
    text = Path(__file__).with_name("measured.json").read_text(encoding="utf-8")
    return {row["id"]: row for row in json.loads(text)["rows"]}
