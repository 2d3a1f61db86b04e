"""Builds the Learn page's pictures. Each names a real run, which `assets/pages/learn.js` draws."""

from typing import Any

from dash import html

from ..forms.controls import attributes
from ..forms.link import Fields, Link, format_query
from ..player.plan import plan
from ..player.settings import FIELDS, WatchSettings
from ..serving.replies import to_json


def small_pictures(settings: Fields) -> Any:
    """Return a small map for each panel that Watch shows with these settings."""
    runs = _plan(settings)
    figures = [
        _figure(runs["problem"], panel, html.Figcaption(panel["label"]), labelled=False)
        for panel in runs["panels"]
    ]
    return html.Div(figures, className="stills")


def labelled_picture(settings: Fields) -> Any:
    """Return a large map of one run, with a label on each kind of symbol."""
    runs = _plan(settings)
    problem = runs["problem"]
    (panel,) = runs["panels"]
    is_function = problem["showsWholePoints"]
    subject = f"the {problem['title']} function" if is_function else problem["title"]
    sentences: list[Any] = [
        f"A real run on {subject}, with seed {runs['seed']}. ",
        html.Span(className="moment"),
        " A stronger blue means a lower value, which is better." if is_function else None,
    ]
    caption = html.Figcaption([html.P(sentences), html.Ul(className="symbols")])
    return _figure(problem, panel, caption, labelled=True)


def _plan(settings: Fields) -> dict[str, Any]:
    link = Link.parse(format_query(settings), FIELDS)
    return plan(WatchSettings.read(link), link)


def _figure(problem: dict[str, Any], panel: dict[str, Any], caption: Any, *, labelled: bool) -> Any:
    name = f"{panel['label']}, early in a run on {problem['title']}"
    still = to_json({"problem": problem, "panel": panel, "labelled": labelled})
    return html.Figure(
        [html.Canvas(role="img", **attributes(aria_label=name)), caption],
        className="still labelled" if labelled else "still",
        **attributes(data_still=still),
    )
