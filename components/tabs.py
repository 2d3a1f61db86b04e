"""Carries one experiment between Watch, Compare and Sweep."""

from collections.abc import Callable
from functools import partial
from typing import Any
from urllib.parse import parse_qsl

from flask import Blueprint, redirect, request
from werkzeug import Response

from .forms.controls import href
from .forms.editing import edited
from .forms.link import MAX_FIELDS, Link
from .forms.unused_settings import UnusedSettings
from .player import settings as watch
from .studies import settings as studies

routes = Blueprint("tabs", __name__)


@routes.get("/carry/<any(watch, compare, sweep):page>")
def carry(page: str) -> Response:
    """Apply the query's edits to a fresh page, and open it. Refused edits are kept in its link."""
    edits = parse_qsl(request.query_string.decode(errors="replace"), max_num_fields=MAX_FIELDS)
    read: Callable[[Link], Any]
    if page == "watch":
        read = watch.WatchSettings.read
        usable = set(watch.FIELDS)
    else:
        read = partial(studies.StudySettings.read, sweep=page == "sweep")
        usable = set(studies.FIELDS)
    if page == "compare":
        usable.remove("vary")
    unusable = [edit for edit in edits if edit[0].partition(".")[0] not in usable]
    fields = [("solver", "api")]  # It can search any problem, so no edit removes it.
    edits = [edit for edit in edits if edit not in unusable]
    for _ in range(2):  # An edit may be past a limit only until a later one is made.
        settings, link = edited(Link(fields), edits, read)
        fields = settings.fields()
        edits = [edit for edit in edits if edit[0] in link.typed]
    fields += UnusedSettings((*edits, *unusable)).fields()
    return redirect(href("" if page == "watch" else page, fields))
