"""What each command does."""

from argparse import Namespace
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from math import inf
from pathlib import Path
from typing import Any

from ..common.errors import InputError
from ..common.formatting import counted, quoted, rounded
from ..common.option import format_value
from ..papers import rerun
from ..papers.rows import KINDS, Row, rows
from ..problems import Problem, tsp
from ..problems.box import read_box
from ..problems.catalogue import all_benchmarks
from ..problems.problem import ONLY_FOR_FUNCTIONS, error_scale_of
from ..problems.problem_spec import GOAL, ProblemSpec
from ..problems.space import BOX, SpaceKind
from ..problems.tours.space import TOURS
from ..runs.limits import DIMENSION, ROTATE, SHIFT
from ..runs.run import Result, Run
from ..solvers import all_solvers
from ..solvers.setting import Setting
from ..solvers.spaces import colonies_for, version_for
from ..studies import ioh, run_study, tables
from ..studies.findings import TARGET, Findings
from ..studies.progress import progress_bar
from ..studies.ranking import Ranking
from ..studies.study import Study, Variation
from ..studies.verdicts import Verdict, paragraphs
from .terminal import say, show_json, show_table, warn


def list_all(arguments: Namespace) -> None:
    """List the algorithms, the functions and the sets of cities."""
    functions, tours = _listing(BOX), _listing(TOURS)
    if arguments.json:
        show_json(functions | {"tours": tours})
        return
    _show_listing(functions, "Algorithm", ["Function", "Dimensions", "Description"])
    _show_listing(tours, "Algorithm for tours", ["Set of cities", "Cities", "Description"])


def _listing(space: SpaceKind) -> dict[str, Any]:
    """Return the solvers' defaults and the problems of one kind of space, by their names."""
    versions = filter(None, (version_for(solver, space) for solver in all_solvers().values()))
    return {
        "solvers": {
            it.name: it.model().model_dump(exclude={*it.unused_parameters}) for it in versions
        },
        "functions": {
            name: {"title": entry.title, "dims": entry.dims}
            for name, entry in all_benchmarks().items()
            if entry.space == space
        },
    }


def _show_listing(listing: dict[str, Any], solver_heading: str, headings: list[str]) -> None:
    grid = [[solver_heading, "Parameters and their defaults"]]
    for name, defaults in listing["solvers"].items():
        grid.append(
            [name, " ".join(f"{key}={format_value(value)}" for key, value in defaults.items())]
        )
    show_table(grid, 2)
    grid = [headings]
    for entry in map(all_benchmarks().__getitem__, listing["functions"]):
        grid.append([entry.name, " to ".join(map(str, dict.fromkeys(entry.dims))), entry.hard])
    show_table(grid, 3)


def run(arguments: Namespace) -> None:
    """Run one algorithm once."""
    problem = _one_problem(arguments)
    setting = Setting.read(arguments.solver)
    with _reporting(
        "result", lambda result: _report_run(problem, setting, result, arguments, unfinished=True)
    ):
        result = Run(problem, setting, arguments.budget, arguments.seed).finish()
    _report_run(problem, setting, result, arguments, unfinished=False)


@contextmanager
def _reporting(attribute: str, report: Callable[[Any], None]) -> Iterator[None]:
    """If the block raises an error that carries finished work, report that work first."""
    try:
        yield
    except BaseException as error:
        if work := getattr(error, attribute, None):
            report(work)
        raise


def _report_run(
    problem: Problem, setting: Setting, result: Result, arguments: Namespace, *, unfinished: bool
) -> None:
    known = result.success and problem.optimum is not None and not problem.beaten_by(result.fun)
    report = {
        "function": problem.name,
        "dim": problem.dim,
        "solver": str(setting),
        "seed": result.seed,
        "x": result.x.tolist() if result.has_point else None,
        "fun": result.fun if result.success else None,
        "error": float(problem.error(result.fun)) if known else None,
        "nfev": result.nfev,
        "nit": result.nit,
        "message": result.message,
        "partial": unfinished,
    }
    if problem.constraints:
        report["maxcv"] = result.maxcv if result.maxcv < inf else None
    if unit := error_scale_of(problem).unit:
        report["unit"] = unit
    if arguments.json:
        show_json(report)
        return
    space = problem.solution_space
    size = f"{problem.dim}-D"
    if space.kind != BOX:
        size = f"{problem.dim:,} {space.kind.parts}, counted from 0"
    say(f"{setting.label} on {problem.name} ({size}), seed {result.seed}")
    say(f"It used {counted(result.nfev, 'evaluation')} in {counted(result.nit, 'generation')}.")
    say(f"The run did not finish. {result.message}" if unfinished else result.message)
    point = space.as_text(result.x)
    if not result.success:
        if result.has_point:
            say(f"Point       {point}")
        return
    say(f"Best value  {rounded(result.fun, 10)}")
    say(f"Best {space.kind.noun:<7}{point}")
    error = "unknown, because the true optimum is not known"
    if known:
        error = rounded(float(problem.error(result.fun))) + unit
    say(f"Error       {error}")


def compare(arguments: Namespace) -> None:
    """Compare algorithms by running each one with many seeds."""
    problems = _problems(arguments)
    colonies = colonies_for(problem.solution_space.kind for problem in problems)
    solvers = arguments.solver or [solver.name for solver in colonies]
    _run_and_report(_study(problems, solvers, arguments), arguments)


def sweep(arguments: Namespace) -> None:
    """Try several values for one or two parameters of an algorithm."""
    variations = [Variation.read(arguments.solver, text) for text in arguments.vary]
    study = _study([_one_problem(arguments)], [arguments.solver], arguments)
    _run_and_report(study.varied(variations), arguments)


def papers(arguments: Namespace) -> None:
    """Rerun the papers' experiments, and compare our results with the published ones."""
    chosen = rows(arguments.name, quick=arguments.quick)
    report = partial(_report_papers, chosen, arguments)
    with _reporting("findings", report), progress_bar() as progress:
        found = rerun(chosen, arguments.workers, arguments.scheduler, progress)
    report(found)


def _report_papers(chosen: list[Row], arguments: Namespace, found: list[dict[str, Any]]) -> None:
    if arguments.json:
        report: dict[str, Any] = {"rows": found}
        if len(found) < len(chosen):
            report["partial"] = True
        show_json(report)
        return
    if len(found) < len(chosen):
        say(f"Partial: only {len(found)} of {len(chosen)} rows finished.")
        chosen = [row for row in chosen if row.id in {finding["id"] for finding in found}]
    columns = ("paper", "table", "case", "function", "dim", "ran", "measure", "verdict")
    for kind, title in KINDS.items():
        grid = [
            [*(column.capitalize() for column in columns), "Published", "Measured", "Random search"]
        ]
        of_kind = [
            (row, result) for row, result in zip(chosen, found, strict=True) if row.kind == kind
        ]
        for row, result in of_kind:
            digits = max(row.digits(result), 6)
            published = row.published or f"GA: {rounded(result['published'], digits)}"
            random = result["random"]
            by_chance = rounded(random["measured"], digits) if random else "not run"
            if result["tells_apart"] is False:
                by_chance += " (same verdict)"
            grid.append(
                [
                    *(str(result[column]) for column in columns),
                    published,
                    rounded(result["measured"], digits),
                    by_chance,
                ]
            )
        if tally := Counter(result["verdict"] for _, result in of_kind):
            show_table(grid, len(columns))
            say(f"{title}: {', '.join(f'{count} {word}' for word, count in tally.most_common())}.")


def _problems(arguments: Namespace) -> list[Problem]:
    box = read_box(arguments.box) if arguments.box else ()
    dim = None if arguments.dim is None else DIMENSION.read(arguments.dim)
    shift = SHIFT.read(arguments.shift)
    rotate = ROTATE.read(arguments.rotate)
    goal = GOAL.read(arguments.goal)
    sources = [(name, "") for name in arguments.function] + [("", f) for f in arguments.formula]
    if not (sources or arguments.cities) or ("", "") in sources:
        raise InputError(
            "Give --function NAME or --formula TEXT. `ants list` shows the names. For a tour of "
            "your own cities, give --cities FILE."
        )
    entries = (box, goal, dim, shift, rotate, tuple(arguments.subject_to))
    if not sources and ProblemSpec("", "", *entries) != ProblemSpec():
        raise InputError(ONLY_FOR_FUNCTIONS)
    problem_specs = [ProblemSpec(name, text, *entries) for name, text in sources]
    for problem_spec in problem_specs:
        if problem_spec.warning:
            warn(f"{quoted(problem_spec.bare_title)}: {problem_spec.warning}")
    return [*(problem_spec.build() for problem_spec in problem_specs), *map(tsp, arguments.cities)]


def _one_problem(arguments: Namespace) -> Problem:
    problem, *others = _problems(arguments)
    if others:
        raise InputError(
            "This command takes only one function or formula. Use `ants compare` for several."
        )
    return problem


def _study(problems: list[Problem], solvers: list[str], arguments: Namespace) -> Study:
    return Study.of(problems, solvers, arguments.budget, arguments.runs, arguments.seed)


def _run_and_report(study: Study, arguments: Namespace) -> None:
    """Check all that can be checked first, and report the finished runs even if one fails."""
    study.checked()
    target = TARGET.read(arguments.target)
    for file in filter(None, (arguments.csv, arguments.markdown, arguments.latex)):
        if Path(file).is_dir() or not Path(file).parent.is_dir():
            raise InputError(f"Cannot write {file}: it must be a file in a folder that exists.")
    if arguments.ioh:
        ioh.check_unused(Path(arguments.ioh))
    report = partial(_report, target=target, arguments=arguments)
    with _reporting("findings", report):
        findings = run_study(study, arguments.workers, arguments.scheduler, progress=True)
    report(findings)


def _show_findings(findings: Findings, target: float) -> None:
    for grid in map(tables.without_empty_columns, findings.readable(target)):
        show_table(grid, tables.text_columns(grid))
    # In a comparison, the verdicts already include the other notes.
    notes = findings.notes() if findings.study.variations else [findings.partial]
    for note in filter(None, [*notes, findings.best_of_sweep(target)]):
        say(note)
    for verdict, cells in zip(findings.verdicts(target), findings.cells(target), strict=False):
        for paragraph in paragraphs(verdict, cells):
            say(f"{verdict.title}: {paragraph}")
        _show_pairs(verdict)
    if ranking := findings.ranking(target):
        say(f"Overall: {ranking.text}")
        _show_pairs(ranking)


def _show_pairs(verdict: Verdict | Ranking) -> None:
    if len(verdict.pairs) > 1:
        for pair in verdict.pairs:
            say(f"  {pair.text}")


def _report(findings: Findings, target: float, arguments: Namespace) -> None:
    if not findings.cells():
        return
    if arguments.json:
        show_json(findings.to_dict(target))
    else:
        _show_findings(findings, target)
    for file, export in (
        (arguments.csv, findings.to_csv),
        (arguments.markdown, findings.to_markdown),
        (arguments.latex, findings.to_latex),
    ):
        if file:
            export(Path(file), target)
    if arguments.ioh:
        findings.to_ioh(arguments.ioh)
