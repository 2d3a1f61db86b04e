"""Shows published figures beside measured ones, with a way to rerun or watch each row."""

from typing import Any

import numpy as np
from dash import dcc, html
from flask import Blueprint, Response

from ants import SOLVERS
from ants.common.errors import InputError
from ants.common.formatting import quoted, rounded
from ants.common.parsing import read_name
from ants.papers import stored
from ants.papers.notes import departures, notes
from ants.papers.rows import GAUGES, KINDS, PAPERS, Row, icac_rivals, rows
from ants.papers.rule import RULE, finding, rounding
from ants.papers.tallies import LUCK, is_luck, sentence
from ants.solvers.setting import Setting
from ants.studies.cell import SOLVED
from ants.studies.wording import percent

from ..figures import GREY, Figure, axis, figure, figure_card, titled
from ..forms.controls import attributes, button, folded, href, message, table, tabs
from ..forms.link import Link
from ..player.settings import WatchSettings
from ..serving.replies import json_reply
from ..serving.scheduler import scheduler
from ..serving.trials import trial_work

_MARKERS = {
    "reproduced": ("#00996e", "circle"),
    LUCK: ("#7d8590", "circle-open"),
    "better": ("#0a7fc2", "triangle-down"),
    "not reproduced": ("#d55e00", "x"),
}

routes = Blueprint("papers", __name__)


def layout(query: str) -> Any:
    link = Link.parse(query, ["paper"])
    paper = link.one("paper", lambda text: read_name(text, PAPERS, "paper")) or PAPERS[0]
    text = notes(paper)
    kinds = {kind: [row for row in rows(paper) if row.kind == kind] for kind in KINDS}
    hint = (
        "On the line, our result equals the published one. Above the line, ours is worse. "
        "Very small errors are drawn at the limit of the paper's precision."
    )
    if any(row.measure in GAUGES for row in kinds["own"]):
        hint += " SA and FSA measure spread, not error, so for them neither side is worse."
    explanations = [
        dcc.Markdown(text["Findings"]),
        folded("The paper", [dcc.Markdown(text["Source"])]),
        folded("How we decide the verdict", [dcc.Markdown(RULE)]),
        folded("Where we had to interpret the paper", [dcc.Markdown(departures(paper))]),
        folded("Misprints, and how we repeat the experiments", [dcc.Markdown(text["Experiments"])]),
    ]
    other_results = [
        folded(f"{KINDS[kind]} ({len(kind_rows)} rows)", [_table(kind_rows)])
        for kind, kind_rows in kinds.items()
        if kind_rows and kind != "own"
    ]
    if paper == "icac":
        title = (
            "Published results for CACO and AGA (we could not identify these algorithms, "
            "so we did not run them)"
        )
        other_results.append(
            folded(title, [table(icac_rivals(), 2, "The algorithms that ICAC is compared with")])
        )
    heading = "Published and measured results"
    agreement = titled(_chart(kinds["own"]), f"{heading} of {SOLVERS[paper].title}", hint)
    chart = figure_card("agreement", heading, hint, agreement)
    return html.Main(
        [
            html.H1("Can we reproduce the papers' results?"),
            tabs(
                [
                    (SOLVERS[name].title, href("papers", [("paper", name)]), name == paper)
                    for name in PAPERS
                ]
            ),
            message(link, "paper", "link"),
            html.H2(sentence(paper), id="outcome"),
            html.Div([chart, html.Div(explanations)], className="columns"),
            html.H3(KINDS["own"]),
            _table(kinds["own"]),
            *([html.H3("Other results, not included in the count above")] if other_results else []),
            *other_results,
        ],
        className="reading",
        **attributes(data_page="papers"),
    )


def _table(table_rows: list[Row]) -> Any:
    text_headings = ["Table", "Case", "Function", "Runs", "Measure", "Verdict"]
    number_headings = ["Published (SD)", "Measured (SD)", "Random search", "Check"]
    grid = [text_headings + number_headings, *map(_table_row, table_rows)]
    if not any(stored()[row.id]["random"] for row in table_rows):
        grid = [[*line[:-2], line[-1]] for line in grid]
    return table(grid, len(text_headings), KINDS[table_rows[0].kind])


def _verdict(result: dict[str, Any]) -> list[Any]:
    parts: list[Any] = [html.Span(result["verdict"], className=_verdict_class(result["verdict"]))]
    if result["tells_apart"] is False:
        parts.append(html.Small("Random search gets the same verdict."))
    if equal_cost := result["equal_cost"]:
        times, ga = rounded(equal_cost["times"], 2), rounded(equal_cost["ga"], 6)
        note = (
            f"It used {times} times as many evaluations as the GA. "
            f"With equal evaluations: {equal_cost['verdict']} (GA: {ga})."
        )
        parts.append(html.Small(note))
    return parts


def _verdict_class(verdict: str) -> str:
    return f"verdict {verdict.replace(' ', '-')}"


def _measured(row: Row, result: dict[str, Any]) -> Any:
    digits = row.digits(result)
    measured = rounded(result["measured"], digits)
    if result["success"] is None:
        return f"{measured} ({rounded(result['sd'], 2)})"
    median = rounded(result["median"], digits)
    reach = f"{percent(result['success'])} of runs reach the published value."
    return [measured, html.Small(f"The median is {median}. {reach}")]


def _table_row(row: Row) -> list[Any]:
    result = stored()[row.id]
    digits = row.digits(result)
    published = row.published or f"GA: {rounded(result['published'], digits)}"
    rerun = button(
        "Rerun", "quiet", aria_label=f"Rerun {row.case}, {row.measure}", data_rerun=row.id
    )
    return [
        row.table.replace(" ", "\u00a0"),
        row.case,
        f"{row.problem_spec.title}, {result['dim']}\u2011D",
        row.effort.replace(" × ", "\u00a0×\u00a0"),
        row.measure,
        _verdict(result),
        f"{published} ({row.sd})" if row.sd else published,
        _measured(row, result),
        rounded(result["random"]["measured"], digits) if result["random"] else "not run",
        [_watch(row, result), rerun, html.Output()],
    ]


def _watch(row: Row, result: dict[str, Any]) -> Any:
    """Return a link to a middle run, or to as much of its start as Watch allows."""
    run = result["median_run"]
    solvers = tuple(map(Setting.read, row.solvers))
    max_budget = WatchSettings(row.problem_spec, solvers, 0, 1).max_budget()
    settings = WatchSettings(
        row.problem_spec, solvers, run["seed"], min(run["evaluations"], max_budget)
    )
    middle = "the median run" if row.runs % 2 else "the better of the two middle runs"
    tip = f"Watch {middle}"
    if run["evaluations"] > max_budget:
        tip = f"Watch the first part of {middle}"
    return html.A("Watch", href=href("", settings.fields()), title=tip)


def _verdict_in_chart(row: Row) -> str:
    result = stored()[row.id]
    return LUCK if is_luck(result) else str(result["verdict"])


def _chart(chart_rows: list[Row]) -> Figure:
    def errors(row: Row) -> Any:
        result = stored()[row.id]
        both = np.array([result["published"], result["measured"]])
        is_value = row.measure in ("mean", "best")
        floor = max(SOLVED, rounding(row.published))
        return np.maximum(row.problem_spec.build().error(both) if is_value else both, floor)

    all_errors = np.array([errors(row) for row in chart_rows])
    ends = [all_errors.min() / 3, all_errors.max() * 3]
    diagonal = {"x": ends, "y": ends, "mode": "lines", "showlegend": False}
    data: list[Any] = [diagonal | {"line": {"color": GREY, "width": 1}, "hoverinfo": "skip"}]
    for verdict, (colour, symbol) in _MARKERS.items():
        chosen = [row for row in chart_rows if _verdict_in_chart(row) == verdict]
        if chosen:
            x, y = np.array([errors(row) for row in chosen]).T
            labels = [f"{row.case}: {row.problem_spec.title}, {row.measure}" for row in chosen]
            marker = {"color": colour, "symbol": symbol, "size": 9, "opacity": 0.8}
            data.append(
                {
                    "x": x,
                    "y": y,
                    "name": verdict.replace(LUCK, "also reproduced by random search"),
                    "mode": "markers",
                    "marker": marker,
                    "text": labels,
                }
            )
    return figure(data, axis("Published error", type="log"), axis("Measured error", type="log"))


@routes.post("/papers/<name>")
def rerun(name: str) -> Response:
    if not (row := next((row for row in rows() if row.id == name), None)):
        raise InputError(f"There is no row {quoted(name)}.")
    job = scheduler().ask([trial_work(row.problem_spec, trial) for trial in row.trials()])
    text = job.error
    finished = [outcome for outcome in job.outcomes if outcome]
    if len(finished) == len(job.outcomes):
        result = finding(row, finished)
        same = np.isclose(result["measured"], stored()[name]["measured"], rtol=1e-6, atol=1e-12)
        measured = rounded(result["measured"], row.digits(result))
        text = f"{measured}, {'the same as in the table' if same else result['verdict']}"
    return json_reply({"done": len(finished), "total": len(job.outcomes), "text": text})
