"""Turns a study's findings into the figures, tables and verdicts of its page."""

from typing import Any

from dash import html

from ants.formatting import counted, rounded
from ants.problems.space import TOURS
from ants.studies import ranking, ties
from ants.studies.cell import Cell
from ants.studies.findings import Findings
from ants.studies.verdicts import Verdict

from ..figures import blank
from ..forms.controls import edit_button, folded, select, table
from ..forms.solver_labels import colours
from . import charts
from .best_runs import best_runs
from .replays import median_run, replay_link
from .settings import StudySettings

_ROWS_WHILE_RUNNING = 40
_ROWS_OF_A_SWEEP = 50
_COLUMNS = (
    "The median, the mean and SD (the standard deviation) describe the ends of the runs. Dim is "
    "the number of variables or cities. “Expected evaluations” adds up the evaluations that each "
    "run used until it reached the target or ended, and divides by the number that reached it."
)


def results(
    settings: StudySettings, findings: Findings, *, settled: bool
) -> dict[str, dict[str, Any]]:
    """Return the new properties of the page's parts, by their ids.

    A verdict waits until the study has ended or stopped, because an early one could mislead.
    """
    grid = findings.cells(settings.target)
    sweep = bool(settings.variations)
    all_cells = [cell for cells in grid for cell in cells]
    shown = [
        cell for cell in all_cells if cell.problem is settings.study.problems[settings.show - 1]
    ]
    palette = colours(settings.solvers)

    def colour(cell: Cell) -> str:
        return palette[settings.solvers.index(cell.setting)]

    def replay(cell: Cell, run: int) -> str:
        problem_spec = settings.problem_spec_of(cell.problem)
        return replay_link(problem_spec, cell.setting, settings.budget, cell.outcomes[run])

    if not shown:
        figures = {
            name: blank() for name in (["sweep"] if sweep else ["curves", "finals", "targets"])
        }
    elif sweep:
        figures = {"sweep": charts.sweep(settings.study, all_cells, palette[0], replay)}
    else:
        figures = {
            "curves": charts.convergence(shown, settings.budget, colour),
            "finals": charts.finals(shown, colour, replay),
            "targets": charts.targets(all_cells, settings.budget, colour),
        }
    parts: dict[str, Any] = {"verdict": None, "summary": None, "showing": _function_menu(settings)}
    if all_cells and (settled or len(all_cells) <= _ROWS_WHILE_RUNNING):
        parts["summary"] = _table(settings, findings, all_cells, replay)
    if all_cells and settled:
        parts["verdict"] = (
            _sweep_verdict(settings, findings) if sweep else _verdicts(settings, findings)
        )
    if shown:
        parts["sweep-hint" if sweep else "finals-hint"] = _hint(shown, replay, settings)
    if not sweep:
        parts["curves-hint"] = _curves_hint(shown)
        named = len(settings.problem_specs) > 1
        parts["best-runs"] = None
        if shown and settled:
            problem_spec = settings.problem_specs[settings.show - 1]
            parts["best-runs"] = best_runs(problem_spec, shown, replay, named=named)
    props: dict[str, dict[str, Any]] = {
        name: {"figure": figure} for name, figure in figures.items()
    }
    if not sweep:  # These targets were made for functions, whose errors fall much further.
        props["targets-card"] = {"hidden": all(it.space == TOURS for it in settings.problem_specs)}
    return props | {name: {"children": part} for name, part in parts.items()}


def _curves_hint(cells: list[Cell]) -> str:
    if not any(cell.problem.constraints for cell in cells):
        return charts.LINE_AND_BAND
    return (
        f"{charts.LINE_AND_BAND} A line starts when more than half of its runs have found a "
        "feasible point, so an algorithm may have no line."
    )


def _hint(cells: list[Cell], replay: charts.Replay, settings: StudySettings) -> str:
    """Say what the marks of the final results are, and whether they can be clicked."""
    if len(settings.variations) == 2:
        marks = "Each cell is a median."
        click = "Click a cell to watch its median run."
    elif settings.variations:
        marks = charts.LINE_AND_BAND
        click = "Click a point to watch its median run."
    else:
        marks = "Each dot is one run."
        click = "Click a dot to watch that run."
    watchable = [bool(replay(cell, 0)) for cell in cells]
    if not any(watchable):
        click = "These runs have too many variables or evaluations to watch."
    elif not all(watchable):
        click += " Some runs are too large to watch."
    sentences = [marks, click]
    if invalid := sum(not outcome.success for cell in cells for outcome in cell.outcomes):
        kind = "feasible" if invalid == sum(cell.infeasible_runs for cell in cells) else "valid"
        sentences.append(f"{counted(invalid, 'run')} found no {kind} point, and cannot be drawn.")
    return " ".join(sentences)


def _function_menu(settings: StudySettings) -> Any:
    options = [
        (str(number), problem_spec.title)
        for number, problem_spec in enumerate(settings.problem_specs, 1)
    ]
    menu = select(options, str(settings.show), name="show")
    return html.Label(["Show curves and dots for ", menu]) if len(options) > 1 else None


def _table(
    settings: StudySettings, findings: Findings, cells: list[Cell], replay: charts.Replay
) -> Any:
    heading, *rows = findings.readable(settings.target)[0]
    heading[1] = "Algorithm"
    lines = []
    for cell, line in zip(cells, rows, strict=True):
        link = replay(cell, median_run(cell))
        label = cell.setting.label
        solver = html.A(label, href=link, title="Watch its median run") if link else label
        lines.append([line[0], solver, *line[2:]])
    note = None
    if settings.variations and len(lines) > _ROWS_OF_A_SWEEP:
        order = sorted(range(len(cells)), key=lambda row: cells[row].median_score)
        note = html.Small(
            f"The table shows {_ROWS_OF_A_SWEEP} of the {len(lines)} settings, with the best "
            "medians first. The exports have all of them. "
        )
        lines = [lines[row] for row in order[:_ROWS_OF_A_SWEEP]]
    return [table([heading, *lines], 2, "Results"), note, html.Small(_COLUMNS)]


def _sweep_verdict(settings: StudySettings, findings: Findings) -> Any:
    sentences = [*findings.notes(), findings.best_of_sweep(settings.target)]
    return html.P(" ".join(filter(None, sentences)))


def _verdicts(settings: StudySettings, findings: Findings) -> Any:
    """Return the verdicts. With a ranking, those of the functions not shown are folded away."""
    verdicts = findings.verdicts(settings.target)
    overall = findings.ranking(settings.target)
    first_cells = [cells[0] for cells in findings.cells(settings.target)]
    lines = [
        _verdict(verdict, cell, named=len(verdicts) > 1)
        for verdict, cell in zip(verdicts, first_cells, strict=True)
    ]
    if not overall:
        return lines
    numbers = {
        verdict.function: settings.study.problems.index(cell.problem) + 1
        for verdict, cell in zip(verdicts, first_cells, strict=True)
    }
    shown = []
    others = []
    for line, number in zip(lines, numbers.values(), strict=False):
        if number == settings.show:
            shown.append(line)
        else:
            others.append(line)
    pairs = html.Ul([html.Li(pair.text) for pair in overall.pairs])
    return [
        html.P([html.B("Overall: "), overall.text]),
        _rank_grid(settings, overall, numbers),
        folded("Details and method of the overall verdict", [pairs, html.Small(ranking.METHOD)]),
        *shown,
        folded("The other functions", others),
    ]


def _rank_grid(settings: StudySettings, overall: ranking.Ranking, numbers: dict[str, int]) -> Any:
    labels = [setting.label for setting in settings.study.settings]
    rows: list[list[Any]] = [["Rank (1 is best)", *labels]]
    for function, ranks in zip(overall.functions, overall.ranks, strict=True):
        number = numbers[function]
        title = settings.problem_specs[number - 1].title
        cells = [
            edit_button(
                rounded(rank),
                "show",
                str(number),
                "rank",
                tip=f"Show the curves for {title}",
                style={"--lead": f"{(len(labels) - rank) / (len(labels) - 1):.0%}"},
            )
            for rank in ranks
        ]
        rows.append([html.B(title) if number == settings.show else title, *cells])
    rows.append([html.B(text) for text in ("Mean rank", *map(rounded, overall.mean_ranks))])
    return html.Div(table(rows, 1, "Ranks"), id="ranks")


def _verdict(verdict: Verdict, cell: Cell, *, named: bool) -> Any:
    pairs = html.Ul([html.Li(pair.text) for pair in verdict.pairs])
    details = [pairs if len(verdict.pairs) > 1 else None, html.Small(_method(cell))]
    return html.Div(
        [
            html.P([html.B(f"{verdict.title}: ") if named else None, verdict.text]),
            folded("Details and method", details) if verdict.pairs else None,
        ]
    )


def _method(cell: Cell) -> str:
    tie = f"their {cell.measure}s agree in {ties.DIGITS} significant digits"
    if cell.measure == "error":
        tie = f"both errors are {rounded(cell.target)} or less, or if {tie}"
    return (
        f"The final {cell.measure} of every run of one algorithm is compared with that of every "
        f"run of the other. Two runs tie if {tie}. A run with no valid point counts as the worst. "
        "A difference is clear if p is below 0.05, in a two-sided Mann-Whitney test with Holm's "
        "correction. A small p means that luck alone would rarely give such a difference."
    )
