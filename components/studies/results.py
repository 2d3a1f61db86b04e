"""Turns a study's findings into the parts of its page."""

from typing import Any

from dash import html

from ants.common.formatting import rounded
from ants.studies import ranking, tables, ties
from ants.studies.cell import Cell, valid_point
from ants.studies.findings import Findings
from ants.studies.precision import told_apart
from ants.studies.verdicts import Verdict, paragraphs

from ..forms.controls import edit_button, folded, select, table
from ..forms.experiment import Experiment
from .best_runs import best_runs
from .cards import Cards
from .charts import Replay
from .rematch import rematch_link
from .replays import middle_run_words, middle_runs, replay_link
from .settings import StudySettings

_ROWS_WHILE_RUNNING = 40
_ROWS_OF_A_SWEEP = 50
_MEANINGS = {
    "Dim": "Dim is the number of variables or cities.",
    "SD": "SD is the standard deviation.",
    "Expected evaluations": "“Expected evaluations” adds up the evaluations that each run used "
    "until it reached the target or ended, and divides by the number that reached it.",
}


def results(
    settings: StudySettings, findings: Findings, *, settled: bool
) -> dict[str, dict[str, Any]]:
    """Return the new properties of the page's parts, by their ids.

    A verdict waits until the study has ended or stopped, because an early one could mislead.
    """
    grid = findings.sorted_cells(settings.target)
    sweep = bool(settings.variations)
    all_cells = [cell for cells in grid for cell in cells]
    shown = [
        cell for cell in all_cells if cell.problem is settings.study.problems[settings.show - 1]
    ]
    experiment = Experiment.of(settings)

    def replay(cell: Cell, run: int) -> str:
        problem_spec = settings.problem_spec_of(cell.problem)
        return replay_link(
            experiment, problem_spec, cell.setting, settings.budget, cell.outcomes[run]
        )

    parts: dict[str, Any] = {"verdict": None, "summary": None, "showing": _function_menu(settings)}
    if all_cells and (settled or len(all_cells) <= _ROWS_WHILE_RUNNING):
        parts["summary"] = _table(settings, findings, all_cells, replay)
    if all_cells and settled:
        parts["verdict"] = (
            _sweep_verdict(settings, findings, all_cells)
            if sweep
            else _verdicts(settings, findings)
        )
    if not sweep:
        named = len(settings.problem_specs) > 1
        parts["best-runs"] = None
        if shown and settled:
            problem_spec = settings.problem_specs[settings.show - 1]
            parts["best-runs"] = best_runs(problem_spec, shown, replay, named=named)
    cards = Cards(settings, grid, shown, replay).props(settled=settled)
    return cards | {name: {"children": part} for name, part in parts.items()}


def _function_menu(settings: StudySettings) -> Any:
    options = [
        (str(number), problem_spec.title)
        for number, problem_spec in enumerate(settings.problem_specs, 1)
    ]
    menu = select(options, str(settings.show), name="show")
    return html.Label(["Show curves and dots for ", menu]) if len(options) > 1 else None


def _table(settings: StudySettings, findings: Findings, cells: list[Cell], replay: Replay) -> Any:
    heading, *rows = tables.without_empty_columns(findings.readable(settings.target)[0])
    heading[1] = "Algorithm"
    lines = []
    for cell, (function, _, *figures) in zip(cells, rows, strict=True):
        link = replay(cell, middle_runs(cell)[0])
        tip = f"Watch {middle_run_words(len(cell.outcomes))}"
        solver = html.A(cell.label, href=link, title=tip) if link else cell.label
        lines.append([function, solver, *map(_figure, figures)])
    note = None
    if settings.variations and len(lines) > _ROWS_OF_A_SWEEP:
        order = sorted(range(len(cells)), key=lambda row: cells[row].median_score)
        note = html.Small(
            f"The table shows {_ROWS_OF_A_SWEEP} of the {len(lines)} settings, with the best "
            "medians first. The exports have all of them. "
        )
        lines = [lines[row] for row in order[:_ROWS_OF_A_SWEEP]]
    sentences = ["The figures describe the ends of the runs."]
    if any(isinstance(figure, tables.Best) for row in rows for figure in row):
        sentences.append(tables.BOLD)
    sentences += [meaning for column, meaning in _MEANINGS.items() if column in heading]
    if not all(outcome.success for cell in cells for outcome in cell.outcomes):
        sentences.append(
            f"The mean needs a {valid_point(cells)} in every run, and the median needs one in "
            "more than half of them."
        )
    return [table([heading, *lines], 2, "Results"), note, html.Small(" ".join(sentences))]


def _figure(text: str) -> Any:
    return html.B(text) if isinstance(text, tables.Best) else text


def _sweep_verdict(settings: StudySettings, findings: Findings, cells: list[Cell]) -> Any:
    texts = [*findings.notes(), findings.best_of_sweep(settings.target)]
    return [*(html.P(text) for text in texts if text), rematch_link(settings, cells)]


def _verdicts(settings: StudySettings, findings: Findings) -> Any:
    """Return the verdicts. With a ranking, those of the functions not shown are folded away."""
    verdicts = findings.verdicts(settings.target)
    overall = findings.ranking(settings.target)
    grid = findings.cells(settings.target)
    lines = [
        _verdict(verdict, cells, named=len(verdicts) > 1)
        for verdict, cells in zip(verdicts, grid, strict=True)
    ]
    if not overall:
        return lines
    numbers = {
        cells[0].function: settings.study.problems.index(cells[0].problem) + 1 for cells in grid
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
    rows.append([html.B(text) for text in ("Mean rank", *told_apart(overall.mean_ranks))])
    return html.Div(table(rows, 1, "Ranks"), id="ranks")


def _verdict(verdict: Verdict, cells: list[Cell], *, named: bool) -> Any:
    first, *others = paragraphs(verdict, cells)
    pairs = html.Ul([html.Li(pair.text) for pair in verdict.pairs])
    details = [pairs if len(verdict.pairs) > 1 else None, html.Small(_method(cells[0]))]
    return html.Div(
        [
            html.P([html.B(f"{verdict.title}: ") if named else None, first]),
            *map(html.P, others),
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
