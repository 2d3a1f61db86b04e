"""Builds the hunt's layout, and answers its requests. The tries stay in the browser."""

from typing import Any

from dash import html
from flask import Blueprint, Response, request

from ants.runs.limits import SEED
from ants.solvers.setting import Setting

from ..forms.controls import attributes, button, folded, message, share_dialog
from ..forms.link import Link
from ..forms.solver_labels import parameter_phrases
from ..player.markup import player
from ..player.plan import plan
from ..player.seeds import OtherSeeds
from ..serving.replies import json_reply, pack_reply
from ..serving.scheduler import scheduler
from .game import RIVALS, TRIES, game

routes = Blueprint("hunt", __name__)


def _read_seed(query: str) -> tuple[int, Link]:
    link = Link.parse(query, ["seed"])
    return link.value(SEED), link


def layout(query: str) -> Any:
    settings = [
        html.Small(
            [html.B(f"{rival.solver.title}: "), ", ".join(parameter_phrases(rival, rival.changes))]
        )
        for rival in map(Setting.read, RIVALS)
    ]
    rules = (
        f"A landscape is hidden in this map. You have {TRIES} tries to find its lowest point, "
        "and each try tells you only the value at that point."
    )
    small_colonies = (
        f"These algorithms were designed for far more than {TRIES} tries, "
        "so here they use very small colonies."
    )
    card = [
        html.H2("Be the ant"),
        message(_read_seed(query)[1], "seed", "link"),
        html.Div(
            [
                html.P(rules),
                html.P(id="hunt-left", role="status"),
                html.Small(
                    "Click or tap the map. With a keyboard, press Tab to reach the map, "
                    "then use the arrow keys and Enter."
                ),
            ],
            id="hunt-before",
        ),
        html.Div(
            [
                html.P(id="hunt-yours", role="status"),
                html.P(id="hunt-verdict", role="status"),
                html.Ul(id="hunt-results"),
                html.Small("You played only once, so your result is partly luck."),
                folded("The algorithms' settings", [html.Small(small_colonies), *settings]),
                button("Play with another landscape", "primary", id="hunt-again"),
            ],
            id="hunt-after",
            hidden=True,
        ),
    ]
    return html.Main(
        [
            html.Aside(card, id="hunt", **attributes(aria_label="The hunt")),
            player(button("Share", data_open="share"), live=True),
            share_dialog(),
        ],
        className="workbench hunt hunting",
        **attributes(data_page="hunt"),
    )


def _requested_seed() -> int:
    return _read_seed(request.query_string.decode(errors="replace"))[0]


@routes.get("/hunt/plan")
def describe() -> Response:
    return json_reply(plan(game(_requested_seed()), Link([])))


@routes.post("/hunt/seeds")
def seeds() -> Response:
    return pack_reply(OtherSeeds(game(_requested_seed())).poll(scheduler()))
