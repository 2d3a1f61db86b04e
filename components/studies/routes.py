"""Answers the requests of the Compare and Sweep pages."""

import io
import zipfile
from collections.abc import Callable
from functools import partial
from typing import Any

from flask import Blueprint, Response, request

from ants.common.errors import InputError
from ants.studies import ioh
from ants.studies.findings import Findings
from ants.studies.job import Job

from ..forms.editing import read_posted_edits
from ..forms.link import Link, format_query
from ..forms.transfer import tab_props
from ..serving.reloading import plugin_status
from ..serving.replies import ask_again_reply, file_reply, json_reply
from ..serving.scheduler import scheduler
from .form import form
from .results import results
from .settings import FIELDS, StudySettings

routes = Blueprint("studies", __name__)
_PAGE = "/<any(compare, sweep):page>"
_EXPORT = f"{_PAGE}/export.<any(csv, md, tex, zip):kind>"


def _read_request(page: str) -> StudySettings:
    link = Link.parse(request.query_string.decode(errors="replace"), FIELDS)
    settings = StudySettings.read(link, sweep=page == "sweep")
    link.raise_first_error()
    return settings


@routes.post(f"{_PAGE}/settings")
def edit(page: str) -> Response:
    settings, link = read_posted_edits(FIELDS, partial(StudySettings.read, sweep=page == "sweep"))
    props: dict[str, Any] = {"form": {"children": form(settings, link)}}
    props |= tab_props(settings)
    reply = {"query": format_query(settings.fields()), "typed": link.typed, "props": props}
    return json_reply(reply | {"runs": settings.runs_query(), "plugins": plugin_status()})


@routes.post(f"{_PAGE}/<any(run, stop):action>")
def poll(page: str, action: str) -> Response:
    """Run or stop a study, and send its progress and results.

    Until the study has ended or stopped, a body of `{"brief": true}` gets only the counts.
    """
    settings = _read_request(page)
    work = settings.work()
    job = scheduler().ask(work) if action == "run" else scheduler().stop(work)
    done = job.done
    total = len(job.outcomes)
    settled = done == total or action == "stop" or bool(job.error)
    props = None
    if settled or (done and request.get_json(silent=True) != {"brief": True}):
        props = results(settings, Findings(settings.study, job.outcomes), settled=settled)
    return json_reply({"done": done, "total": total, "fault": job.error, "props": props})


@routes.get(_EXPORT)
def export(page: str, kind: str) -> Response:
    """Send the runs that have finished. If some have not, the file says that it is partial."""
    settings = _read_request(page)
    job = scheduler().peek(settings.work())
    if not job.done:
        raise InputError("No run has finished, or the server no longer has them. Reload the page.")
    return _file(settings, job, page, kind)


@routes.post(_EXPORT)
def export_whole(page: str, kind: str) -> Response:
    """Send every run. While this process computes those that it lacks, the reply is empty."""
    settings = _read_request(page)
    job = scheduler().ask(settings.work())
    if job.error:
        raise InputError(job.error)
    return ask_again_reply() if job.left else _file(settings, job, page, kind)


def _file(settings: StudySettings, job: Job, page: str, kind: str) -> Response:
    findings = Findings(settings.study, job.outcomes)
    exports: dict[str, Callable[[], bytes]] = {
        "csv": lambda: findings.to_csv(settings.target).encode("utf-8-sig"),
        "md": lambda: findings.to_markdown(settings.target).encode(),
        "tex": lambda: findings.to_latex(settings.target).encode(),
        "zip": lambda: _zipped(findings),
    }
    return file_reply(exports[kind](), f"formicarium-{page}.{kind}")


def _zipped(findings: Findings) -> bytes:
    all_cells = [cell for cells in findings.cells() for cell in cells]
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in ioh.files(all_cells, findings.partial):
            archive.writestr(name, text)
    return file.getvalue()
