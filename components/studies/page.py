"""Builds the layouts of the Compare and Sweep pages."""

from typing import Any

from dash import ClientsideFunction, Dash, Input, html

from ..figures import figure_card
from ..forms.cities import cities_dialog
from ..forms.controls import attributes, button, dialog, export_offers, share_dialog
from ..forms.picker import picker_dialog
from .cards import HEADINGS, TARGETS_HINT
from .charts import LINE_AND_BAND

_EXPORTS = [
    ("csv", "Runs (CSV)", "One row for each run, with its seed and its best point."),
    ("md", "Table (Markdown)", "The table, rounded as on the page."),
    (
        "tex",
        "Table (LaTeX)",
        "The same, with the best results in bold. Paste it into a document. It needs no package.",
    ),
    ("zip", "IOHprofiler (ZIP)", "Every improvement in every run, for IOHanalyzer."),
]


def connect(app: Dash) -> None:
    """Make a click on a dot or a cell open its run."""
    for graph in ("finals", "sweep"):
        opener = ClientsideFunction("formicarium", "openRun")
        register: Any = app.clientside_callback
        register(opener, Input(graph, "clickData"), prevent_initial_call=True)


def compare_layout(_query: str) -> Any:
    return _layout(
        "compare",
        "Compare",
        figure_card("curves", HEADINGS["curves"], LINE_AND_BAND),
        figure_card("finals", HEADINGS["finals"], "Each dot is one run."),
        html.Div(id="best-runs"),
        figure_card("functions", HEADINGS["functions"], "Line: the median.", hidden=True),
        figure_card("targets", HEADINGS["targets"], TARGETS_HINT),
    )


def sweep_layout(_query: str) -> Any:
    return _layout("sweep", "Sweep", figure_card("sweep", HEADINGS["sweep"], ""))


def _layout(name: str, title: str, *cards: Any) -> Any:
    progress = [
        html.Progress(id="progress", **attributes(aria_label="Runs finished")),
        html.Span(id="tally", role="status"),
        button("Cancel", id="cancel"),
    ]
    actions = [button("Share", data_open="share"), button("Export", data_open="export")]
    results = [
        html.Div(
            [html.H1(title), html.Div(progress, className="progress"), html.Div(actions)],
            className="toolbar",
        ),
        html.Div(id="fault", className="message", role="alert"),
        html.Div(id="verdict"),
        html.Div(id="showing"),
        html.Div(cards, className="cards"),
        html.Div(id="summary"),
    ]
    offers = export_offers(_EXPORTS)
    return html.Main(
        [
            html.Aside(id="form", className="settings", **attributes(aria_label="Settings")),
            html.Div(results, className="results"),
            picker_dialog(),
            cities_dialog(),
            share_dialog(),
            dialog("export", "Export", *offers, html.P(id="export-note", role="status")),
        ],
        className=f"workbench study {name}",
        **attributes(data_page=name),
    )
