"""A study's findings as the properties of the page's parts."""

from itertools import compress
from typing import Any

from dash import html

from ants.spelling import rounded
from ants.studies import ranking
from ants.studies.cell import Cell
from ants.studies.findings import Findings
from ants.studies.verdicts import Verdict, warning

from ..figures import blank
from ..forms.controls import edit_button, folded, select, table
from ..forms.solvers import colours
from . import charts
from .replays import median_run, replay_link
from .settings import StudySettings

_ROWS_WHILE_RUNNING = 40
_ROWS_OF_A_SWEEP = 50


def results(
    settings: StudySettings, findings: Findings, *, settled: bool
) -> dict[str, dict[str, Any]]:
    """A verdict waits until the study has ended or stopped, for peeking would bias it."""
    grid, sweep = findings.cells(), bool(settings.variations)
    flat = [cell for cells in grid for cell in cells]
    on_show = [cell for cell in flat if cell.problem is settings.study.problems[settings.show - 1]]
    palette = colours(settings.solvers)

    def colour(cell: Cell) -> str:
        return palette[settings.solvers.index(cell.setting)]

    def replay(cell: Cell, run: int) -> str:
        recipe = settings.recipe_of(cell.problem)
        return replay_link(recipe, cell.setting, settings.budget, cell.outcomes[run])

    if not on_show:
        figures = {
            name: blank() for name in (["sweep"] if sweep else ["curves", "finals", "targets"])
        }
    elif sweep:
        figures = {"sweep": charts.sweep(settings.study, flat, palette[0], replay)}
    else:
        figures = {
            "curves": charts.convergence(on_show, settings.budget, colour),
            "finals": charts.finals(on_show, colour, replay),
            "targets": charts.targets(flat, settings.budget, colour),
        }
    parts: dict[str, Any] = {"verdict": None, "summary": None, "showing": _menu(settings)}
    if flat and (settled or len(flat) <= _ROWS_WHILE_RUNNING):
        parts["summary"] = _table(settings, findings, flat, replay)
    if flat and settled:
        parts["verdict"] = _best(flat) if sweep else _verdicts(settings, findings)
    if on_show:
        what = "a point or a cell to watch its median run" if sweep else "a dot to watch that run"
        hint = f"Click {what}." if replay(on_show[0], 0) else "These runs are too large to animate."
        parts["sweep-hint" if sweep else "finals-hint"] = hint
    return {name: {"figure": it} for name, it in figures.items()} | {
        name: {"children": it} for name, it in parts.items()
    }


def _menu(settings: StudySettings) -> Any:
    options = [(str(number), recipe.title) for number, recipe in enumerate(settings.recipes, 1)]
    menu = select(options, str(settings.show), name="show")
    return html.Label(["Curves and dots for ", menu]) if len(options) > 1 else None


def _table(
    settings: StudySettings, findings: Findings, cells: list[Cell], replay: charts.Replay
) -> Any:
    heading, *rows = findings.readable(settings.target)[0]
    lines = []
    for cell, line in zip(cells, rows, strict=True):
        link, label = replay(cell, median_run(cell)), cell.setting.label
        solver = html.A(label, href=link, title="Watch its median run") if link else label
        lines.append([line[0], solver, *line[2:]])
    note = None
    if settings.variations and len(lines) > _ROWS_OF_A_SWEEP:
        order = sorted(range(len(cells)), key=lambda row: _median_score(cells[row]))
        note = html.Small(f"The best {_ROWS_OF_A_SWEEP} of {len(lines)}. The exports hold all.")
        lines = [lines[row] for row in order[:_ROWS_OF_A_SWEEP]]
    return [table([heading, *lines], 2, "Results"), note]


def _median_score(cell: Cell) -> float:
    return cell.problem.sign * cell.outcomes[median_run(cell)].fun


def _best(cells: list[Cell]) -> Any:
    if caution := warning(cells):
        return html.P(caution)
    best = min(cells, key=_median_score)
    figure = rounded(best.finals[median_run(best)])
    return html.P(
        f"The best median {best.measure} here is {figure}, with {best.setting.label}. "
        "The best of many is partly luck: compare it on other seeds before you rely on it."
    )


def _verdicts(settings: StudySettings, findings: Findings) -> Any:
    """With a ranking, the functions' own verdicts fold away, but for the one on show."""
    verdicts, overall = findings.verdicts(settings.target), findings.ranking(settings.target)
    lines = [_verdict(verdict, len(verdicts) > 1, settings.target) for verdict in verdicts]
    if not overall:
        return lines
    problems = [cells[0].problem for cells in findings.cells()]
    numbers = {
        verdict.function: settings.study.problems.index(problem) + 1
        for verdict, problem in zip(verdicts, problems, strict=True)
    }
    shown = [number == settings.show for number in numbers.values()]
    pairs = html.Ul([html.Li(pair.text) for pair in overall.pairs])
    return [
        html.P([html.B("Overall: "), overall.text]),
        _rank_grid(settings, overall, numbers),
        folded("Every pair, and the method", [pairs, html.Small(ranking.METHOD)]),
        *compress(lines, shown),
        folded("The other functions", [*compress(lines, [not it for it in shown])]),
    ]


def _rank_grid(settings: StudySettings, overall: ranking.Ranking, numbers: dict[str, int]) -> Any:
    labels = [setting.label for setting in settings.study.settings]
    rows: list[list[Any]] = [["Rank (1 is best)", *labels]]
    for function, ranks in zip(overall.functions, overall.ranks, strict=True):
        number = numbers[function]
        title = settings.recipes[number - 1].title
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


def _verdict(verdict: Verdict, named: bool, target: float) -> Any:
    pairs = html.Ul([html.Li(pair.text) for pair in verdict.pairs])
    method = html.Small(
        "Mann-Whitney tests on the final errors, with Holm's correction, at 5%. "
        f"Errors up to the target, {rounded(target)}, tie."
    )
    return html.Div(
        [
            html.P([html.B(f"{verdict.title}: ") if named else None, verdict.text]),
            folded("Every pair", [pairs, method]) if verdict.pairs else None,
        ]
    )
