"""A study makes many runs, to compare algorithms or to sweep the values of a parameter."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import nullcontext

from ..common.errors import InputError
from ..common.formatting import counted
from ..problems import Problem, benchmark
from ..runs.run import attach
from ..solvers.setting import AnySolver, listed
from .findings import Findings, StudyError
from .job import Job
from .progress import Progress, progress_bar
from .study import Study, Variation

__all__ = ["StudyError", "compare", "sweep"]


def compare(
    problems: Problem | str | Sequence[Problem | str],
    solvers: "AnySolver | Sequence[AnySolver]",
    *,
    runs: int = 30,
    budget: int = 10_000,
    seed: int = 1,
    workers: int | None = None,
    scheduler: str | None = None,
    progress: Progress | bool | None = None,
) -> Findings:
    """Run several algorithms with many seeds, and test which of them is better.

    Args:
        problems: The name of a benchmark, a `Problem`, or a list of them.
        solvers: An algorithm, or a list of them. Each is a name such as "gaco", a name with
            parameters such as "api:ants=5,sites=1", or your own `search(f, bounds, rng)`.
        runs: How many runs each algorithm makes on each problem.
        budget: How many times each run may evaluate the function.
        seed: The seed of the first run. Each further run takes the next number.
        workers: How many processes make the runs. With 1, only this process does. By default
            every core is used. The results do not depend on this.
        scheduler: The address of a Dask cluster that is to make the runs.
        progress: True shows a progress bar. A function is called with the number of finished runs
            and the total.

    Returns:
        The findings. Print them to see a table and the verdicts. `table()`, `runs()`,
        `verdicts()` and `ranking()` give the data. `to_csv`, `to_markdown`, `to_latex` and
        `to_ioh` export it.

    Raises:
        ValueError: If an argument is wrong.
        StudyError: If a run fails. Its attribute `findings` holds the runs that finished.

    Example:
        >>> import ants
        >>> findings = ants.compare("sphere", ["de", "random"], runs=5, budget=2000)
        >>> [row["success"] for row in findings.table(target=0.01)]
        [1.0, 0.0]
    """
    problems = [problems] if isinstance(problems, Problem | str) else problems
    solvers = listed(solvers)
    study = Study.of([_problem(p) for p in problems], solvers, budget, runs, seed)
    return run_study(study, workers, scheduler, progress)


def sweep(
    problem: Problem | str,
    solver: AnySolver,
    vary: Mapping[str, str | Iterable[object]],
    *,
    runs: int = 10,
    budget: int = 10_000,
    seed: int = 1,
    workers: int | None = None,
    scheduler: str | None = None,
    progress: Progress | bool | None = None,
) -> Findings:
    """Run one algorithm with several values of one or two of its parameters.

    Args:
        problem: The name of a benchmark, or a `Problem`.
        solver: The algorithm, in any of the forms that `compare` takes.
        vary: The values to try for each parameter. With two parameters, every pair is tried.
        runs: How many runs are made with each setting.
        budget, seed, workers, scheduler, progress: These are as in `compare`.

    Returns:
        The findings, as from `compare`. Their table has a row for each setting.

    Raises:
        ValueError: If a parameter is unknown, or a value is outside its range.
        StudyError: If a run fails. Its attribute `findings` holds the runs that finished.

    Example:
        >>> import ants
        >>> findings = ants.sweep("ackley", "gaco", {"shrink": [0.1, 0.5]}, runs=3, budget=500)
        >>> [row["solver"] for row in findings.table()]
        ['gaco:shrink=0.1', 'gaco:shrink=0.5']
    """
    variations = [Variation.of(solver, name, values) for name, values in vary.items()]
    study = Study.of([_problem(problem)], [solver], budget, runs, seed).varied(variations)
    return run_study(study, workers, scheduler, progress)


def run_study(
    study: Study, workers: int | None, scheduler: str | None, progress: Progress | bool | None
) -> Findings:
    """Make all the runs of a study. If it is stopped, the error carries the findings so far."""
    from .execution import run_job

    job = Job(study.checked().trials())
    findings = Findings(study, job.outcomes)
    if progress and not (progress is True or callable(progress)):
        raise InputError("progress must be True, or a function of the finished runs and the total.")
    try:
        with progress_bar() if progress is True else nullcontext(progress or None) as report:
            run_job(job, workers, scheduler, report)
    except BaseException as error:
        attach(error, "findings", findings, f"the {counted(job.done, 'run')} that finished")
        raise
    return findings


def _problem(problem: Problem | str) -> Problem:
    if not isinstance(problem, Problem | str):
        raise InputError("A problem must be a benchmark's name or an ants.Problem.")
    return benchmark(problem) if isinstance(problem, str) else problem
