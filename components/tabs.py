"""Opens Watch, Compare or Sweep with its part of the experiment."""

from flask import Blueprint, redirect, request
from werkzeug import Response

from .forms.controls import href
from .forms.experiment import PER_PAGE, Experiment, PageSettings, parse_fields, parts_of
from .forms.link import Link
from .forms.transfer import PAGES
from .player.settings import VIEW, WatchSettings
from .studies.settings import StudySettings

routes = Blueprint("tabs", __name__)


@routes.get("/carry/<any(watch, compare, sweep):page>")
def carry(page: str) -> Response:
    experiment = Experiment(parts_of(parse_fields(request.query_string.decode(errors="replace"))))
    experiment = _simplified(experiment)
    fields = experiment.link_with(_part_of(experiment, page))
    if page != "watch":
        return redirect(href(page, fields))
    view = [field for option in VIEW for field in experiment.parts.get(option.name, [])]
    return redirect(href("", Link(fields).without(*dict(view)).fields + view))


def _part_of(experiment: Experiment, page: str) -> PageSettings:
    link = experiment.link_for(page)
    if page == "watch":
        return WatchSettings.read(link)
    return StudySettings.read(link, sweep=page == "sweep")


def _simplified(experiment: Experiment) -> Experiment:
    """Remove a page's own value of a field, wherever that page would be the same without it."""
    for page in PAGES:
        for name in PER_PAGE:
            if f"{page}.{name}" in experiment.parts:
                simpler = experiment.without(f"{page}.{name}")
                if _part_of(simpler, page) == _part_of(experiment, page):
                    experiment = simpler
    return experiment
