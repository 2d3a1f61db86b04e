"""Provides what all the server's Plotly figures share. A figure is plain data."""

import textwrap
from html import escape
from typing import Any

from dash import dcc, html

from .forms.controls import button

Figure = dict[str, Any]
GREY = "#8a929c"
_SAVED_SIZE = (800, 480)
_PIXELS_PER_CHARACTER = 8.5
_MAX_LINES_OF_A_TITLE = 3
_GRID = "rgba(128,135,145,0.22)"
_CONFIG: Any = {"displayModeBar": False, "showSendToCloud": False, "responsive": True}


def axis(title: str, **more: Any) -> dict[str, Any]:
    style = {"gridcolor": _GRID, "zeroline": False, "automargin": True, "exponentformat": "power"}
    if more.get("type") == "log":
        # By default, Plotly labels both 50 and 0.5 as 5, and full labels need more room.
        style |= {"minorloglabels": "complete", "tickformat": ",~g", "nticks": 5}
    return {"title": {"text": plain(title).replace("\n", "<br>"), "standoff": 6}, **style, **more}


def plain(text: str) -> str:
    """Escape a label, because Plotly reads some HTML, `%{…}`, and TeX between dollar signs."""
    return escape(text, quote=False).replace("$", "&#36;").replace("%{", "&#37;{")


def wrapped(text: str, width: int, max_lines: int) -> list[str]:
    """Return the escaped lines of a label, because Plotly does not wrap text."""
    lines = textwrap.wrap(text, width)
    if len(lines) > max_lines:
        lines = [*lines[: max_lines - 1], f"{lines[max_lines - 1]}…"]
    return [plain(line) for line in lines]


def figure(data: list[Any], x: dict[str, Any], y: dict[str, Any], **more: Any) -> Figure:
    """Return a figure. The page recolours its text in the dark theme, but an export stays dark."""
    layout = {
        "xaxis": x,
        "yaxis": y,
        "margin": {"l": 10, "r": 14, "t": 10, "b": 10},
        "font": {"family": "Inter, system-ui, sans-serif", "size": 12, "color": "#23282e"},
        "paper_bgcolor": "rgba(0,0,0,0)",
        "plot_bgcolor": "rgba(0,0,0,0)",
        "legend": {"orientation": "h", "x": 0, "y": 1, "yanchor": "bottom"},
        "hovermode": "closest",
    }
    return {"data": data, "layout": layout | more}


def titled(chart: Figure, title: str, caption: str) -> Figure:
    """Give a figure the title and the caption with which `assets/common/figures.js` saves it.

    The page does not draw them, because the figure's card has its own.
    """
    meta = {"size": _SAVED_SIZE} | chart["layout"].get("meta", {})
    characters = int(meta["size"][0] / _PIXELS_PER_CHARACTER) - 4
    meta["title"] = wrapped(title, characters, _MAX_LINES_OF_A_TITLE)
    meta["caption"] = wrapped(caption, int(1.3 * characters), _MAX_LINES_OF_A_TITLE + 1)
    return chart | {"layout": chart["layout"] | {"meta": meta}}


def blank() -> Figure:
    return figure([], {"visible": False}, {"visible": False})


def translucent(colour: str, opacity: float) -> str:
    if len(colour) != 7 or not colour.startswith("#"):
        colour = GREY
    red, green, blue = bytes.fromhex(colour[1:])
    return f"rgba({red},{green},{blue},{opacity})"


def figure_card(
    name: str, title: str, hint: str, content: Figure | None = None, *, hidden: bool = False
) -> Any:
    saves = [
        button(
            kind.upper(),
            "quiet",
            aria_label=f"Save “{title}” as {kind.upper()}",
            data_figure=name,
            data_format=kind,
        )
        for kind in ("svg", "png")
    ]
    return html.Section(
        [
            html.Header([html.H2(title), *saves]),
            html.Small(hint, id=f"{name}-hint"),
            dcc.Graph(id=name, figure=content or blank(), config=_CONFIG, className="graph"),
        ],
        id=f"{name}-card",
        className="card",
        hidden=hidden,
    )
