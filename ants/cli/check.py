"""The command `ants check`, which prints a report on each algorithm and then their ranking."""

import os
import shlex
import shutil
import subprocess
import textwrap
from argparse import Namespace
from contextlib import closing
from dataclasses import asdict
from glob import glob
from pathlib import Path
from typing import Any

from ..checking.cases import BUDGET, RUNS, SECONDS
from ..checking.contest import ranking_of
from ..checking.report import Finding, Report
from ..common.formatting import counted
from ..studies.precision import Precision
from ..studies.ranking import Ranking
from ..studies.wording import listed
from .terminal import say, show_json, show_table

_INDENT = " " * 11
_APP = Path(__file__).parents[2] / "app.py"
"""This file exists in a clone, but not where Formicarium is installed."""


def check(arguments: Namespace) -> None:
    """Check your own algorithms for the usual faults, and rank them if there are several."""
    from ..checking.processes import check_files  # The other commands may need no workers.

    budget = BUDGET.read(arguments.budget)
    seconds = SECONDS.read(arguments.seconds)
    files = _files(arguments.files)
    reports = []
    if not arguments.json:
        say(
            f"Checking {counted(len(files), 'file')}, with {RUNS} runs of {budget:,} evaluations "
            "on each function. A run's error is how far its best value is above the optimum's."
        )
    with closing(check_files(files, budget, seconds)) as checked:
        for reports_on_file in checked:
            reports += reports_on_file
            if not arguments.json:
                _show_file(reports_on_file)
    ranking = ranking_of(reports, budget)
    if arguments.json:
        algorithms = [_as_json(report, ranking) for report in reports]
        summary = {"budget": budget, "runs": RUNS, "algorithms": algorithms}
        show_json(summary | {"ranking": asdict(ranking) if ranking else None})
    elif len(reports) > 1:
        _show_ranking(reports, ranking)
    if broken := [report.label for report in reports if report.level == "broken"]:
        raise RuntimeError(f"{listed(broken)} {'is' if len(broken) == 1 else 'are'} broken.")


def _files(names: list[str]) -> list[str]:
    """Return each file once. The shells of Windows leave a pattern such as *.py as it is."""
    files: dict[Path, str] = {}
    for name in names:
        matches = [] if Path(name).exists() else sorted(glob(name))  # noqa: PTH207
        for file in matches or [name]:
            files.setdefault(Path(file).resolve(), file)
    return list(files.values())


def _show_file(reports: list[Report]) -> None:
    for report in reports:
        say(f"\n{report.label}")
        for finding in report.findings:
            _show_finding(finding)
    if any(finding.links for report in reports for finding in report.findings):
        say(f"\nTo open the links, first start the dashboard: {_start_command(reports[0].file)}")


def _start_command(file: str) -> str:
    app = _APP.name if _APP.parent == Path.cwd() else str(_APP)
    command = ["python", app] if _APP.exists() else ["formicarium"]
    join = subprocess.list2cmdline if os.name == "nt" else shlex.join
    return join([*command, "--plugin", file])


def _show_finding(finding: Finding) -> None:
    _say_wrapped(finding.text, f"  {finding.level}".ljust(len(_INDENT)))
    for detail in finding.details:
        _say_wrapped(detail, _INDENT)
    for label, link in finding.links.items():
        say(f"{_INDENT}{label}: {link}")


def _say_wrapped(text: str, start: str) -> None:
    width = shutil.get_terminal_size((1000, 0)).columns - 1
    wrapper = textwrap.TextWrapper(
        width, start, _INDENT, break_long_words=False, break_on_hyphens=False
    )
    say(wrapper.fill(text))


def _mean_rank(report: Report, ranking: Ranking | None) -> float | None:
    if ranking and report.label in ranking.solvers:
        return ranking.mean_ranks[ranking.solvers.index(report.label)]
    return None


def _show_ranking(reports: list[Report], ranking: Ranking | None) -> None:
    grid = [["Algorithm", "Result", "Mean rank"]]
    precision = Precision(ranking.mean_ranks if ranking else [])
    for report in sorted(reports, key=lambda each: _mean_rank(each, ranking) or len(reports) + 1):
        warnings = sum(finding.level == "warning" for finding in report.findings)
        result = counted(warnings, "warning") if report.level == "warning" else report.level
        rank = _mean_rank(report, ranking)
        grid.append([report.label, result, precision.text(rank) if rank else "not ranked"])
    show_table(grid, 2)
    say(ranking.text if ranking else "A ranking needs two algorithms that finish their runs.")


def _as_json(report: Report, ranking: Ranking | None) -> dict[str, Any]:
    return {
        "file": report.file,
        "algorithm": report.algorithm or None,
        "level": report.level,
        "mean_rank": _mean_rank(report, ranking),
        "findings": [asdict(finding) for finding in report.findings],
    }
