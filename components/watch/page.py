"""Builds the layout of Watch, and its column of controls."""

from typing import Any

from dash import html

from ants.runs.limits import SEED

from ..forms import problem_controls
from ..forms.cities import cities_dialog
from ..forms.controls import (
    Fold,
    attributes,
    button,
    dialog,
    export_offers,
    folded,
    message,
    option_row,
    section,
    share_dialog,
)
from ..forms.experiment import PER_PAGE, Experiment
from ..forms.link import Link
from ..forms.picker import picker_dialog
from ..forms.solver_controls import solver_cards
from ..forms.transfer import kept_note, transfer_link
from ..lessons.markup import lesson_card
from ..player.markup import player
from ..player.settings import MAX_PANELS, SEEDS, VIEW, WATCH_BUDGET, WatchSettings
from .city_files import city_offers


def layout(_query: str) -> Any:
    actions = [button("Share", data_open="share"), button("Export", data_open="export")]
    return html.Main(
        [
            lesson_card(),
            html.Aside(id="form", className="settings", **attributes(aria_label="Settings")),
            _sheet_handle(),
            player(*actions, live=True),
            picker_dialog(),
            cities_dialog(),
            share_dialog(folded("Make it a lesson", [html.Div(id="teaching")])),
            _export_dialog(),
        ],
        className="workbench watch",
        **attributes(data_page="watch"),
    )


def _sheet_handle() -> Any:
    """Return the handle that raises the settings on a phone, where they are a bottom sheet."""
    return html.Details(html.Summary("All settings"), id="sheet")


def _export_dialog() -> Any:
    files = [
        ("png", "Picture (PNG)", "The current view, as a 16:9 slide."),
        ("clip", "Clip (MP4 or GIF)", "A video of up to ten seconds, at the current speed."),
        ("csv", "History (CSV)", "A table of measurements, with a row for each generation."),
        ("html", "Replay (HTML)", "One file that plays this run in a browser, without the server."),
    ]
    return dialog(
        "export",
        "Export",
        *export_offers(files),
        city_offers(),
        html.Div(
            [
                html.Progress(id="export-progress", **attributes(aria_label="Progress")),
                button("Cancel", id="export-cancel"),
            ],
            id="exporting",
            className="actions",
            hidden=True,
        ),
        html.P(id="export-note", role="status"),
        html.H3("The same run in Python"),
        html.Pre(id="python", tabIndex=0),
        button("Copy the Python", id="copy-python"),
    )


def form(settings: WatchSettings, link: Link) -> list[Any]:
    for option in VIEW:
        link.value(option)  # Reading a field records what is wrong with it.
    problem_spec = settings.problem_spec
    experiment = Experiment.of(settings)
    unfold = len(settings.solvers) < 3
    return [
        kept_note(settings),
        message(link, "link", *(option.name for option in VIEW), "axes", "lesson", "label"),
        _teachers_errors(link),
        section(
            problem_controls.heading([problem_spec]),
            problem_controls.function_card(link, problem_spec),
            *problem_controls.further_controls(link, [problem_spec]),
        ),
        section(
            "Algorithm",
            *solver_cards(
                link,
                settings.solvers,
                MAX_PANELS,
                experiment,
                unfold=unfold,
                problems=[problem_spec.build()],
            ),
        ),
        section("Run", _run_controls(settings, link, experiment)),
    ]


def _run_controls(settings: WatchSettings, link: Link, experiment: Experiment) -> Any:
    of_compare = [f"compare.{name}" for name in PER_PAGE]
    compare_link = transfer_link("compare", experiment.without("runs", *of_compare))
    controls = [
        option_row(link, "seed", SEED, settings.seed),
        option_row(link, "budget", WATCH_BUDGET, settings.budget),
        option_row(link, "seeds", SEEDS, settings.seeds),
        html.A("Compare over 30 seeds", href=compare_link, className="button"),
    ]
    title = f"Seed {settings.seed}, budget {settings.budget:,}"
    return Fold(title, controls, unfold=link.has_message("seed", "budget", "seeds"))


def _teachers_errors(link: Link) -> Any:
    """Return the first error in a teacher's fields.

    Their controls are in a dialog, where somebody who opens the link would not see the error.
    """
    names = ("ask", "notice", "pause", "label.")
    errors = [error for control, error in link.errors.items() if control.startswith(names)]
    return html.Div(errors[:1], className="message")
