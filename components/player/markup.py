"""Builds the player's markup, which its script fills. Pages and replay files share it."""

from typing import Any

from dash import html

from ..forms.controls import Field, attributes, button, dialog, href, menu, select, table
from ..landscape.shading import SCALE

_SPEEDS = [(f"{speed:g}", f"{speed:g} per second") for speed in (0.5, 1, 2, 5, 10, 20, 50)]
_CLOCKS = [("evaluations", "Evaluations"), ("generations", "Generations")]
_SCALES = {
    "auto": "Automatic",
    "log": "Logarithmic",
    "rank": "By rank (exaggerates small differences)",
}
_HOW_TO_EDIT = "Click the map to add a city. Drag a city to move it, or click it to remove it."
KEYS = [
    ("Space", "Play or pause"),
    ("→  ←", "Go one step forward or back"),
    ("Home  End", "Go to the start or to the end"),
    ("J", "Jump to the next event"),
    ("N", "Start a run with a new seed"),
    ("]  [", "Play faster or slower"),
    ("E  F  D", "Turn Explain, Follow or 3-D on or off"),
    ("S", "With three variables or more, turn Slice on or off"),
    ("+  −  0", "Zoom in, zoom out, or show the whole box"),
    ("Shift + arrows", "Move the map, or rotate the 3-D surface"),
    ("A", "Select the next ant or point, and show its position"),
    ("P", "Turn Present on or off"),
]


def player(*actions: Any, live: bool) -> Any:
    """Return the player. `live` says whether there is a server, and settings to change."""
    explanation = [
        html.Ol(id="pseudocode", className="steps", **attributes(aria_label="Phases")),
        html.P(id="sentence", role="status"),
        html.P(id="rule"),
    ]
    computing = [html.Span(id="computing-text"), html.Progress(id="computing-bar", max=100)]
    maps = html.Div(
        [
            html.Div(id="panels"),
            html.Canvas(id="colour-key", role="img", **attributes(aria_label="Colour key")),
            _view_bar(live),
            html.Div(explanation, id="explanation", className="explanation"),
            html.Label(computing, id="computing", hidden=True),
            html.Div(id="fault", className="message", role="alert"),
            _notice() if live else None,
        ],
        className="maps",
    )
    legend = html.Div(id="legend", role="group", **attributes(aria_label="Legend"))
    parts = [_toolbar(actions, live), maps, _readout(live), legend, _transport(live)]
    # A replay file holds only one seed and one view.
    shortcuts = [(html.Kbd(key), action) for key, action in KEYS if live or key not in ("N", "S")]
    keys = table([("Key", "Action"), *shortcuts], 2, "Keys")
    return html.Div([*parts, dialog("keys", "Keyboard shortcuts", keys)], id="player")


def _view_bar(live: bool) -> Any:
    """Return the menus of a slice's two variables, and the sentence on what the map shows."""
    menus = [
        _labelled(label, select([], "", aria_label=f"{label} in the slice"))
        for label in ("Across", "Up")
    ]
    parts = [html.Div(menus, id="slice-axes") if live else None, html.P(id="view-note")]
    if live:
        parts.append(html.P(_HOW_TO_EDIT, id="edit-note"))
    return html.Div(parts, id="view-bar", hidden=True)


def _notice() -> Any:
    parts = [html.P(id="notice-text"), html.Pre(id="notice-place"), button("", id="notice-close")]
    return html.Div(parts, id="notice", role="alert", hidden=True)


def _toggle(label: str, name: str, tip: str, *, hidden: bool = False) -> Any:
    return button(label, "toggle", tip, id=name, aria_pressed="false", hidden=hidden or None)


def _labelled(label: str, field: Field, css_class: str | None = None) -> Any:
    return html.Label([html.Span(label), field], className=css_class)


def _toolbar(actions: tuple[Any, ...], live: bool) -> Any:
    fold = button(
        "Settings", "icon fold", "Hide or show the settings", id="fold", aria_expanded="true"
    )
    scales = [(scale, _SCALES.get(scale, scale.capitalize())) for scale in SCALE.choices]
    syncs = [(key, f"Equal {key}") for key, _ in _CLOCKS]
    best_point = [html.H2("Best point so far", id="best-heading"), html.Div(id="best-points")]
    view = [
        html.Section(best_point, className="best-points"),
        _labelled(SCALE.label, select(scales, "auto", id="scale")),
        _labelled("Panels advance by", select(syncs, "evaluations", id="sync"), "for-races"),
        html.Div(id="layers", role="group", **attributes(aria_label="Layers")),
        button("Keyboard shortcuts", "quiet", data_open="keys"),
    ]
    views = [
        button("Whole box", tip="Zoom out to the whole search area (0)", id="fit"),
        _toggle("Explain", "explain", "Describe each phase of the algorithm in words (E)"),
        _toggle("Follow", "follow", "Move and zoom the map to follow the search (F)"),
        _toggle("Slice", "slice", "Show the landscape of two variables (S)", hidden=True)
        if live
        else None,
        _toggle("Edit cities", "edit-cities", "Add, move and remove cities", hidden=True)
        if live
        else None,
        _toggle("3-D", "surface", "Show the landscape as a surface (D)"),
        menu("View", *view),
    ]
    others = [_toggle("Present", "present", "Use the full screen, with larger text (P)"), *actions]
    return html.Div(
        [fold if live else None, html.H1(id="title"), html.Div(views), html.Div(others)],
        className="toolbar",
    )


def _rank_among_seeds(live: bool) -> Any:
    runs = [
        button(
            run,
            "quiet",
            f"Go to the end of the {rank} run among these seeds",
            data_run=run,
            aria_label=f"Show the {run} run",
        )
        for run, rank in (("best", "best"), ("typical", "median"), ("worst", "worst"))
    ]
    choice = None
    if live:
        sentence = ["Show the ", runs[0], ", ", runs[1], " or ", runs[2], " run"]
        sentence.append(html.Span(id="runs-of"))
        choice = html.Span(sentence, id="runs", hidden=True)
    return html.Div([html.Span(id="typical"), " ", choice], id="standing")


def _invitation(live: bool) -> Any:
    """Return what stands in the curve's place before a run starts."""
    parts = [
        html.H2(id="question"),
        html.P(id="rules"),
        button("Start the search", "primary", id="start"),
    ]
    if live:
        lesson = html.A("first lesson", href=href("", [("lesson", 8)]))
        hunt = html.A("search a landscape yourself", href=href("hunt"))
        address = href("", [("function", "cities30"), ("budget", 3000)])
        trails = html.A("watch ants lay trails between cities", href=address)
        steps: list[Any] = ["New here? Take the ", lesson, ", or ", hunt, ". "]
        steps.append(html.Span(["You can also ", trails, "."], id="to-the-trails"))
        parts.append(html.P(steps, id="first-steps"))
    terms = [html.Summary("What the words mean"), html.Ul(id="meanings")]
    return html.Div([*parts, html.Details(terms, id="terms")], id="invitation", hidden=True)


def _readout(live: bool) -> Any:
    across = select(_CLOCKS, "evaluations", id="chart-x", aria_label="The curve's horizontal axis")
    axes = menu(
        "Axes",
        _labelled("Horizontal axis", across),
        _labelled("Logarithmic", Field("input", False, id="chart-log", type="checkbox")),
        _labelled(
            "Best of each generation", Field("input", False, id="chart-each", type="checkbox")
        ),
        _labelled("Whole run", Field("input", False, id="chart-whole", type="checkbox")),
    )
    quantity = select([], "", id="chart-y", aria_label="What the curve shows")
    curve = [
        html.Div(id="algorithm-summary"),
        html.Div([quantity, axes], className="menus"),
        html.Div(_invitation(live), id="chart"),
    ]
    scoreboard = [html.Table(id="scores"), html.Div(id="remarks"), _rank_among_seeds(live)]
    return html.Div(
        [html.Div(curve, className="curve"), html.Div(scoreboard, className="scoreboard")],
        className="readout",
    )


def _transport(live: bool) -> Any:
    buttons = [
        button("Reset", "icon reset", "Go back to the start of this run (Home)", id="reset"),
        button("Back", "icon back", "Go one step back (←)", id="back"),
        button("Play", "primary play", "Play or pause (Space)", id="play"),
        button("Step", "icon step", "Go one step forward (→)", id="step"),
        button(
            "Next event",
            "icon event",
            "Jump to the next event (J)",
            id="next-event",
        ),
    ]
    timeline = [
        html.Canvas(id="events"),
        Field("input", "0", id="timeline", type="range", min=0, max=0, aria_label="Timeline"),
    ]
    count: list[Any] = [html.Span(id="whose"), html.B(id="generation")]
    speeds = [*_SPEEDS, ("all", "Whole run in 4 s")]
    others = [
        select(
            speeds,
            "5",
            id="speed",
            aria_label="Speed",
            title="The number of steps per second ([ and ]). "
            "A step is one generation, or one phase in Explain.",
        ),
        button("New seed", tip="Start a run with different random choices (N)", id="new-seed")
        if live
        else None,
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
