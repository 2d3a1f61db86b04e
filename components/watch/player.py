"""The player's markup, which its script fills. The page and the replay file share it."""

from typing import Any

from dash import html

from ..forms.controls import Field, attributes, button, dialog, select, table

_SPEEDS = [(f"{speed:g}", f"{speed:g} a second") for speed in (0.5, 1, 2, 5, 10, 20, 50)]
KEYS = [
    ("Space", "Play or pause"),
    ("→  ←", "Step, back"),
    ("Home  End", "Reset, go to the end"),
    ("J", "Jump to the next event"),
    ("N", "New seed"),
    ("]  [", "Faster, slower"),
    ("E  F  D", "Explain, follow, 3-D"),
    ("+  −  0", "Zoom in, out, and to the whole box"),
    ("Shift + arrows", "Pan, or turn the 3-D surface"),
    ("A", "Choose the next ant, and show its place and value"),
    ("P", "Presenter view"),
]


def player(*actions: Any, new_seed: bool) -> Any:
    maps = html.Div(
        [
            html.Div(id="panels"),
            html.P(id="sentence", role="status"),
            html.Div(id="fault", className="message", role="alert"),
        ],
        className="maps",
    )
    parts = [_toolbar(actions), maps, _readout(), _transport(new_seed)]
    keys = table([("Key", "Does"), *((html.Kbd(key), does) for key, does in KEYS)], 2, "Keys")
    return html.Div([*parts, dialog("keys", "Keys", keys)], id="player")


def _toggle(label: str, name: str, tip: str) -> Any:
    return button(label, "toggle", tip, id=name, aria_pressed="false")


def _toolbar(actions: tuple[Any, ...]) -> Any:
    views = [
        _toggle("Explain", "explain", "One phase at a time, in words (E)"),
        _toggle("Follow", "follow", "Zoom in with the search (F)"),
        _toggle("3-D", "surface", "Show the landscape as a surface (D)"),
        button("Whole box", tip="Undo the zoom (0)", id="fit"),
    ]
    others = [
        _toggle("Present", "present", "Full screen, with large type (P)"),
        *actions,
        button("Keys", data_open="keys"),
    ]
    return html.Div([html.Div(views), html.H1(id="title"), html.Div(others)], className="toolbar")


def _readout() -> Any:
    clocks = [("evaluations", "by evaluations"), ("generations", "by generations")]
    menus = [
        select([], "", id="chart-y", aria_label="What the curve shows"),
        select(clocks, "evaluations", id="chart-x", aria_label="The curve's horizontal axis"),
    ]
    chart = [html.Div(menus, className="menus"), html.Div(id="chart"), html.Div(id="chart-key")]
    sync = select([(key, f"equal {key}") for key, _ in clocks], "evaluations", id="sync")
    scores = [html.Table(id="scores"), html.Label(["Panels advance by ", sync], id="sync-row")]
    return html.Div(
        [
            html.Ol(id="pseudocode", **attributes(aria_label="Pseudocode")),
            html.Div(chart, className="curve"),
            html.Div(scores, className="scoreboard"),
            html.Div(id="legend", role="group", **attributes(aria_label="Layers")),
        ],
        className="readout",
    )


def _transport(new_seed: bool) -> Any:
    buttons = [
        button("Reset", "icon reset", "Reset (Home)", id="reset"),
        button("Back", "icon back", "Back (←)", id="back"),
        button("Play", "primary play", "Play or pause (Space)", id="play"),
        button("Step", "icon step", "Step (→)", id="step"),
        button("Next event", "icon event", "Next event (J)", id="next-event"),
    ]
    timeline = [
        html.Canvas(id="events"),
        Field("input", "0", id="timeline", type="range", min=0, max=0, aria_label="Timeline"),
    ]
    count: list[Any] = ["Generation ", html.B(id="generation"), html.Span(id="generations")]
    speeds = [*_SPEEDS, ("all", "Whole run in 4 s")]
    others = [
        select(speeds, "5", id="speed", aria_label="Speed", title="Speed ([ and ])"),
        button("New seed", tip="Another random run (N)", id="new-seed") if new_seed else None,
    ]
    return html.Div(
        [
            html.Div(buttons, className="buttons"),
            html.Div(timeline, className="timeline"),
            html.Div(count, className="count"),
            html.Div(others, className="buttons"),
        ],
        className="transport",
    )
