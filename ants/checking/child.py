"""The process that checks one algorithm. It saves its report before each run.

Python's `faulthandler` ends this process if a run takes too long. It works even when the run is
inside compiled code, and it writes down the line where the run was.
"""

import faulthandler
import os
import pickle
import sys
from collections.abc import Callable
from pathlib import Path

from ..errors import InputError
from ..plugins import load_plugin, solvers_of
from .checks import findings
from .report import Finding, Report
from .runs import Runs

REPORT, TRACEBACK = "report", "traceback"
"""The names of the two files that this process leaves in its folder."""


def check(report: Report, index: int, budget: int, announce: Callable[[str], None]) -> None:
    """Fill in the report on the file's algorithm of this index."""
    announce("loading the file")
    try:
        load_plugin(report.file)
    except InputError as error:
        report.findings.append(Finding("loads", "broken", str(error)))
        return
    if not (names := solvers_of(report.file)):
        text = "The file defines no algorithm. Write @solver above its function."
        report.findings.append(Finding("loads", "broken", text))
        return
    report.algorithm, report.algorithms_in_file = names[index], len(names)
    runs = Runs(report.algorithm, budget, announce)
    for finding in findings(runs):
        report.findings.append(finding)
        finished = [case for case in runs.contest if case in runs.finished]
        report.contest = {case.title: runs.finished[case].outcomes for case in finished}


def main(folder: Path, file: str, index: int, budget: int, seconds: float) -> None:
    report = Report(file)
    with (folder / TRACEBACK).open("w") as traceback:
        faulthandler.enable(traceback)

        def announce(activity: str) -> None:
            faulthandler.dump_traceback_later(seconds, file=traceback, exit=True)
            report.activity = activity
            draft = folder / "draft"
            draft.write_bytes(pickle.dumps(report))
            draft.replace(folder / REPORT)

        check(report, index, budget, announce)
        announce("")
        os._exit(0)  # An ordinary exit would wait for any thread that the file has started.


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2], int(sys.argv[3]), int(sys.argv[4]), float(sys.argv[5]))
