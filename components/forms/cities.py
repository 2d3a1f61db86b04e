"""A user's own cities: their field in a link, their dialog, and the routes for their files."""

import base64
from typing import Any

from dash import html
from flask import Blueprint, Response, request

from ants.common.errors import InputError
from ants.problems.tours import files
from ants.problems.tours.cities import Cities, link_text, read_link_text
from ants.problems.tours.distances import RULES

from ..serving.replies import json_reply
from ..views.cities import MAX_SHOWN_CITIES
from .controls import Field, attributes, button, dialog
from .link import format_query

_MAX_CHARACTERS = 24_000
"""The cities may take this much of a link, which leaves room for the other settings."""
_EXAMPLE = "name, latitude, longitude\nLisbon, 38.72, -9.14\nOslo, 59.91, 10.75\nRome, 41.90, 12.50"

routes = Blueprint("cities", __name__)


def read_cities(text: str) -> str:
    """Check the field `cities`, and return it as the server writes it."""
    return _field_of(read_link_text(text, MAX_SHOWN_CITIES))


def _field_of(cities: Cities) -> str:
    text = link_text(cities)
    if (length := len(format_query([("", text)]))) > _MAX_CHARACTERS:
        raise InputError(
            f"These cities need {length:,} characters in a link, but the limit is "
            f"{_MAX_CHARACTERS:,}. Shorten their names, or round their coordinates."
        )
    return text


def cities_description(field: str) -> str:
    rule = read_link_text(field, MAX_SHOWN_CITIES).rule
    return f"{RULES[rule].description} The optimal tour is unknown."


def cities_button(css_class: str = "", **more: Any) -> Any:
    """Return a button that opens the dialog."""
    return button("Open or paste cities", css_class, data_open="cities", **more)


def cities_dialog() -> Any:
    """Return the dialog in which a file is opened or pasted. `assets/common/cities.js` runs it."""
    return dialog(
        "cities",
        "Your own cities",
        html.P(
            "Open or paste a TSPLIB file, or a table with a row for each city. There may be 3 to "
            f"{MAX_SHOWN_CITIES} cities. A table needs two columns of coordinates, and it may have "
            "names. If the columns are named latitude and longitude, distances are kilometres on "
            "the globe."
        ),
        html.Label(["Open a file ", Field("input", id="cities-file", type="file")]),
        html.Textarea(
            id="cities-text",
            rows=8,
            placeholder=_EXAMPLE,
            spellCheck="false",
            **attributes(aria_label="Or paste the cities", aria_describedby="cities-message"),
        ),
        html.Div(id="cities-message", className="message", role="alert"),
        html.Div(button("Use the pasted cities", "primary", id="cities-use"), className="actions"),
    )


@routes.post("/cities")
def read_file() -> Response:
    """Send the field for the cities in a file. The request holds the file's bytes, in Base64."""
    try:
        data = base64.b64decode(request.get_json()["file"])
    except (KeyError, TypeError, ValueError):
        raise InputError("Send the file in Base64.") from None
    return json_reply(_field_of(files.read_text(files.decoded(data), MAX_SHOWN_CITIES)))
