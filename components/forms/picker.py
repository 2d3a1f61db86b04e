"""Builds the function picker, which shows each function's picture, formula and difficulty."""

from functools import partial
from typing import Any

from dash import Dash, Input, Output, dcc, html
from flask import Blueprint, Response, request

from ants.problems.catalogue import ANY, Benchmark, all_benchmarks
from ants.problems.problem_spec import ProblemSpec
from ants.problems.space import BOX
from ants.problems.tours import sets

from ..landscape.thumbnails import THUMBNAIL_SIDE
from ..serving import versions
from ..serving.store import store
from ..views import view_of
from ..views.cost import affordable_size
from .cities import cities_button
from .controls import Field, button, dialog
from .link import Link
from .problem_controls import definition, thumbnail
from .problems import FIELDS, read_problem_specs

routes = Blueprint("picker", __name__)


def picker_dialog() -> Any:
    """Return the empty dialog. It is filled when first opened, because typesetting loads 2 MB."""
    search = Field(
        "input",
        id="picker-search",
        type="search",
        placeholder="Search",
        aria_label="Search functions",
    )
    return dialog(
        "picker",
        "Choose a function or cities",
        search,
        dcc.Store(id="picker-wanted"),
        html.Div(html.Progress(), id="picker-cards"),
    )


def connect(app: Dash) -> None:
    app.callback(
        Output("picker-cards", "children"),
        Input("picker-wanted", "data"),
        prevent_initial_call=True,
    )(cards)


def cards(page: object) -> list[Any]:
    """Return a section of cards for each family."""
    entries = all_benchmarks().values()
    families = sorted(
        dict.fromkeys(entry.family for entry in entries), key=lambda name: name != "Yours"
    )
    sections = []
    for family in families:
        members = [entry for entry in entries if entry.family == family]
        add_all = button(
            f"Add all {len(members)}", data_pick=" ".join(entry.name for entry in members)
        )
        heading = [html.H3(family), add_all if (page, family) == ("compare", "BBOB") else None]
        if family == sets.FAMILY:
            heading.append(cities_button(data_close="picker"))
        parts = [html.Header(heading), html.Div(list(map(_card, members)))]
        sections.append(html.Section(parts, className="tours" if family == sets.FAMILY else None))
    return sections


def _card(entry: Benchmark) -> Any:
    fewest, most = entry.dims
    if entry.space != BOX:
        dims = entry.space.aim
    elif fewest == most:
        dims = f"{fewest}-D"
    elif entry.dims == ANY:
        dims = "any dimension"
    else:
        dims = f"{fewest}-D to {most}-D"
    caption = [
        button([entry.title, " ", html.Small(dims)], data_pick=entry.name),
        html.Small(entry.hard),
        *definition(entry),
    ]
    return html.Div([thumbnail(ProblemSpec(entry.name)), html.Div(caption)], className="pick")


@routes.get("/thumbnail")
def serve_thumbnail() -> Response:
    link = Link.parse(request.query_string.decode(errors="replace"), (*FIELDS, versions.FIELD))
    (problem_spec,) = read_problem_specs(link)
    link.raise_first_error()
    view = view_of(problem_spec.build().free_part())
    side = affordable_size(store(), problem_spec, view, THUMBNAIL_SIDE)
    key = store().key("thumbnail", problem_spec)
    picture = store().once(key, partial(view.thumbnail, side), view.problem)
    return Response(picture, mimetype="image/png", headers={"Cache-Control": "max-age=600"})
