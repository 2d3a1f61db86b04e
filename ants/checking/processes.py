"""Gives each algorithm a worker of its own, so that no file can stop or change another's check."""

import threading
import time
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from functools import partial

from loky import cpu_count

from ..common.errors import InputError
from ..common.option import format_value
from ..own_code.outline import load_in
from ..own_code.plugins import read_plugin
from ..own_code.watchdog import TimeLimit
from ..solvers.setting import Setting
from ..studies.pool import WorkerPool
from ..studies.task import Call, TaskError
from ..studies.trial import Outcome, Trial
from ..studies.worker import Setup, WorkerEndedError
from .checks import findings
from .report import Finding, Report
from .runs import Runs, outcome_or_error

_LIMITS_FOR_ALL_RUNS = 8
"""All the runs of one algorithm may take this many times the limit for one run."""
_START_SECONDS = 10
_ADVICE = "Look for a loop that never ends. If it is only slow, raise --seconds."
_NOT_MADE = ("The remaining checks were not made.",)


class _TooSlowError(Exception):
    pass


def check_files(
    files: Sequence[str], budget: int, seconds: float
) -> Generator[list[Report], None, None]:
    """Yield the reports on each file's algorithms, in order. Each core checks one file."""
    cancelled = threading.Event()

    def check_file(file: str) -> list[Report]:
        reports = [_check(file, 0, budget, seconds, cancelled)]
        for index in range(1, reports[0].algorithms_in_file):
            reports.append(_check(file, index, budget, seconds, cancelled))
        return reports

    with ThreadPoolExecutor(cpu_count()) as threads:
        try:
            yield from threads.map(check_file, files)
        finally:
            cancelled.set()


def _check(
    file: str, index: int, budget: int, seconds: float, cancelled: threading.Event
) -> Report:
    """Return the report on the file's algorithm of this index."""
    report = Report(file)
    allowed = _START_SECONDS + _LIMITS_FOR_ALL_RUNS * seconds
    deadline = time.monotonic() + allowed
    limit = TimeLimit(seconds, _ADVICE)

    def is_wanted() -> bool:
        return time.monotonic() < deadline and not cancelled.is_set()

    try:
        setup = Setup((read_plugin(file),), limit, limit, is_silent=True)
        with closing(WorkerPool(1, setup=setup)) as pool:
            setting = _load(report, index, pool, is_wanted)
            _make_checks(report, Runs(setting, budget, partial(_run_in, pool, is_wanted)))
    except _TooSlowError:
        text = (
            f"It is too slow to check in {format_value(allowed)} seconds. "
            "Raise --seconds for more time."
        )
        report.findings.append(Finding("ends", "warning", text, _NOT_MADE))
    except WorkerEndedError as error:
        report.findings.append(Finding("ends", "broken", str(error), _NOT_MADE))
    except (InputError, TaskError) as error:
        report.findings.append(Finding("loads", "broken", str(error)))
    return report


def _load(report: Report, index: int, pool: WorkerPool, is_wanted: Callable[[], bool]) -> Setting:
    if not (loaded := load_in(pool, is_wanted)):
        raise _TooSlowError
    if not (solvers := list(loaded.contents[0].solvers.values())):
        raise InputError("The file defines no algorithm. Write @solver above its function.")
    report.algorithm, report.algorithms_in_file = solvers[index].name, len(solvers)
    return Setting(solvers[index], solvers[index].model())


def _run_in(
    pool: WorkerPool, is_wanted: Callable[[], bool], where: str, trial: Trial
) -> Outcome | str:
    outcome: Outcome | str | None = pool.call(
        Call(where, partial(outcome_or_error, trial)), is_wanted
    )
    if outcome is None:
        raise _TooSlowError
    return outcome


def _make_checks(report: Report, runs: Runs) -> None:
    for finding in findings(runs):
        report.findings.append(finding)
        ranked = [case for case in runs.contest if case in runs.finished]
        report.contest = {case.title: runs.finished[case].outcomes for case in ranked}
