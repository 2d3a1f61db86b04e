"""Answers the requests of Watch. Each names its whole run, so any process can answer it."""

import math
import time
from functools import partial
from typing import Any

import numpy as np
from flask import Blueprint, Response, request
from werkzeug.exceptions import ClientDisconnected

from ants import Problem
from ants.common.arrays import Floats
from ants.common.errors import InputError
from ants.common.option import Option
from ants.common.parsing import read_number
from ants.problems.box import read_box

from ..forms import problems
from ..forms.editing import read_posted_edits
from ..forms.link import Link, format_query
from ..forms.transfer import tab_props
from ..landscape.grids import GridRequest, ranges_of
from ..landscape.region import violated_at
from ..landscape.shading import SCALE
from ..lessons.markup import teacher_controls
from ..player.cached_run import DETAILS, Detail, Place
from ..player.names import panel_names
from ..player.plan import plan
from ..player.seeds import OtherSeeds
from ..player.served_run import ServedRun
from ..player.settings import FIELDS, WatchSettings
from ..serving import versions
from ..serving.own_workers import PLUGIN_CHANGED, has_client_gone, wait_to_the_end
from ..serving.reloading import plugin_status
from ..serving.replies import (
    REQUEST_SECONDS,
    file_reply,
    gzipped_pack_reply,
    json_reply,
    json_reply_in_two_lines,
    pack_reply,
)
from ..serving.scheduler import scheduler
from ..serving.store import store
from ..views.cached_grid import gzipped_grid
from ..views.cost import affordable_size
from ..views.view import MAX_GRID_SIZE
from .city_files import cities_file, tour_file, with_cities
from .downloads import DOWNLOADS
from .export import python_lines
from .notice import notice
from .page import form

FIRST = Option("first", "First chunk", int, 0, 0, 4000)
TO_GENERATION = Option("to_generation", "Generation", int, 0, 0, 10**9)
TO_EVALUATIONS = Option("to_evaluations", "Evaluations", int, 0, 0, 10**9)
DETAIL: Option[Detail] = Option("detail", "Detail", str, "frames", choices=DETAILS)
SIZE = Option("size", "Size", int, 256, 2, MAX_GRID_SIZE)
DONE = Option("done", "Steps done", int, 0, 0, 10**6)

_HEAD_START_SECONDS = 0.08
"""After an edit the new run is computed first. Building the controls beside it would delay it."""
_CATCH_UP_SECONDS = 2
"""Reading all the steps of the largest file from the cache takes less processor time than this."""
_DOWNLOAD = "/run.<any(csv, html):kind>"
_FIELDS = (*FIELDS, versions.FIELD)

routes = Blueprint("watch", __name__)


def _request_link(*extra: str) -> Link:
    link = Link.parse(request.query_string.decode(errors="replace"), (*_FIELDS, *extra))
    if not versions.are_current(link.all(versions.FIELD)):
        raise InputError(PLUGIN_CHANGED)
    return link


def _read_request(*extra: str) -> tuple[WatchSettings, Link]:
    """Return the request's settings and link. `extra` names the route's own fields."""
    link = _request_link(*extra)
    settings = WatchSettings.read(link)
    link.raise_first_error()
    return settings, link


def _read_request_without_run(*extra: str) -> tuple[WatchSettings, Link]:
    """Read a request that names no budget. The default may be too large for a long formula."""
    link = _request_link(*extra)
    settings = WatchSettings.read(link)
    link.errors.pop("budget", None)
    link.raise_first_error()
    return settings, link


@routes.post("/watch/settings")
def edit() -> Response:
    """Apply the edits, and send the new link and plan. The controls follow, as they take longer."""
    settings, link = read_posted_edits(FIELDS, WatchSettings.read)
    # The plan comes first, because it reads the link's view and the form shows what is wrong there.
    reply: dict[str, Any] = {"plan": plan(settings, link)}
    reply |= {"query": format_query(settings.fields()), "typed": link.typed}
    reply["plugins"] = plugin_status()
    has_edits = bool(request.get_json().get("edits"))
    if not has_edits:
        reply["notice"] = notice(link)

    def controls() -> dict[str, Any]:
        if has_edits:
            time.sleep(_HEAD_START_SECONDS)
        return {"props": _controls(settings, link)}

    return json_reply_in_two_lines(reply, controls)


def _controls(settings: WatchSettings, link: Link) -> dict[str, Any]:
    default_labels = [names.label for names in panel_names(settings.solvers)]
    parts = {
        "form": form(settings, link),
        "python": python_lines(settings),
        "teaching": teacher_controls(settings.lesson, link, default_labels),
    }
    props = {name: {"children": part} for name, part in parts.items()}
    return props | tab_props(settings)


@routes.get("/chunks")
def chunks() -> Response:
    """Send the chunk `first` of a run, or go on from there toward a generation or an evaluation."""
    settings, link = _read_request("first", "to_generation", "to_evaluations", "detail")
    first = link.value(FIRST)
    place = Place(link.value(TO_GENERATION), link.value(TO_EVALUATIONS))
    detail = link.value(DETAIL)
    link.raise_first_error()
    run = ServedRun(store(), settings.panels()[0])
    return gzipped_pack_reply(run.packs(first, place, detail))


@routes.post("/seeds/<any(run, stop):action>")
def seeds(action: str) -> Response:
    """Run or stop the other seeds. `before` is the run of the panel `changed` before an edit."""
    settings, link = _read_request("before", "changed")
    before = link.one("before", partial(_settings_before, settings))
    changed = link.value(Option("changed", "Changed", int, 0, 0, len(settings.solvers) - 1))
    link.raise_first_error()
    others = OtherSeeds(settings, (changed, before.panels()[0]) if before else None)
    if action == "stop":
        return json_reply(scheduler().stop(others.work()).done)
    return pack_reply(others.poll(scheduler()))


def _settings_before(now: WatchSettings, query: str) -> WatchSettings | None:
    """Return None for a run of an old version of a plugin, because it cannot be repeated.

    The problem is the same as now. The query need not repeat it, as many cities make it long.
    """
    run = Link.parse(query, _FIELDS).without(*problems.FIELDS)
    link = Link(now.problem_spec.fields() + run.fields)
    return WatchSettings.read(link) if versions.are_current(link.all(versions.FIELD)) else None


@routes.get("/landscape")
def landscape() -> Response:
    settings, link = _read_request_without_run("window", "size", "through")
    view = settings.view
    ranges = link.one("window", read_box)
    through = link.one("through", _read_point) or ()
    size = min(link.value(SIZE), view.max_grid_size)
    scale = link.value(SCALE)
    link.raise_first_error()
    if ranges and len(ranges) != len(view.axes):
        raise InputError(f"The window needs {len(view.axes)} ranges, not {len(ranges)}.")
    window = np.clip(ranges or view.box, view.box[:, :1], view.box[:, 1:])
    cells = affordable_size(store(), settings.problem_spec, view, size)
    grid = GridRequest(ranges_of(window), cells, scale, cells < size, through)
    return gzipped_pack_reply(gzipped_grid(store(), settings.problem_spec, view, grid))


def _read_point(text: str) -> tuple[float, ...]:
    return tuple(map(read_number, text.split(";")))


@routes.get("/value")
def value() -> Response:
    """Send the value at one point, without noise, and the constraints that the point violates."""
    settings, link = _read_request_without_run("at")
    point = link.one("at", _read_point)
    link.raise_first_error()
    problem = settings.view.problem
    if len(point or ()) != problem.dim:
        raise InputError(f"at needs {problem.dim} numbers, separated by semicolons.")
    inside = np.clip(point or (), *problem.bounds.T)
    key = store().key("value", settings.problem_spec, inside.tolist())
    return json_reply(store().once(key, partial(_value_at, problem, inside), problem))


def _value_at(problem: Problem, point: Floats) -> dict[str, Any]:
    return {"value": float(problem(point)), "violated": violated_at(problem, point)}


@routes.get("/export/<any(cities, tour):kind>")
def export_cities(kind: str) -> Response:
    """Send the name and the text of a file with the cities, or with the tour `at`."""
    settings, link = _read_request_without_run("at")
    tour = link.one("at", _read_point) or ()
    link.raise_first_error()
    problem = with_cities(settings.view.problem)
    name, text = cities_file(problem) if kind == "cities" else tour_file(problem, tour)
    return json_reply({"name": name, "text": text})


@routes.get(_DOWNLOAD)
def download(kind: str) -> Response:
    """Send a file in one request, however long it takes. Stop if the client has gone."""
    wait_to_the_end()
    file = DOWNLOADS[kind](*_read_request())
    for _ in file.steps:
        if has_client_gone():
            raise ClientDisconnected
    return file_reply(file.content(), file.name)


@routes.post(_DOWNLOAD)
def prepare_download(kind: str) -> Response:
    """Take a few more steps toward a file, and send the progress. The page downloads it at the end.

    The first `done` steps are in the cache, so they do not count toward this request's time.
    If the cache has lost them, the reply has a lower `done`, and the page goes on from there.
    """
    settings, link = _read_request("done")
    done = link.value(DONE)
    link.raise_first_error()
    deadline = math.inf
    began = time.thread_time()
    for step, progress in enumerate(DOWNLOADS[kind](settings, link).steps, 1):
        if step > done:
            deadline = min(deadline, time.monotonic() + REQUEST_SECONDS)
        if time.monotonic() > deadline or time.thread_time() - began > _CATCH_UP_SECONDS:
            return json_reply({"ready": False, "done": step, "progress": progress})
    return json_reply({"ready": True})
