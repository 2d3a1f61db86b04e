"""Applies what users do to the controls. An edit that is refused changes nothing.

A control is named for the field of the link that it sets: `seed`, the second `solver.1`, or a
part of a field, as in `solver.1.ants`.
"""

import re
from collections.abc import Callable, Sequence
from typing import TypeVar

from flask import request

from ants.common.errors import InputError

from . import solver_edits
from .experiment import KEPT, Experiment, PageSettings
from .experiment_edits import apply_edit
from .link import Link
from .problem_edits import check_other_constraints, edit_problems
from .problems import SOURCES

MAX_EDITS = 50

S = TypeVar("S", bound=PageSettings)


def read_posted_edits(names: Sequence[str], read: Callable[[Link], S]) -> tuple[S, Link]:
    """Return the settings after the request's edits, and the link that holds their messages."""
    body = request.get_json()
    if not isinstance(body, dict):
        body = {}
    query = body.get("query")
    edits = body.get("edits", [])
    if not (isinstance(query, str) and isinstance(edits, list) and len(edits) <= MAX_EDITS):
        raise InputError(f"Send a query as text, and a list of at most {MAX_EDITS} edits.")
    if not all(isinstance(edit, list) and list(map(type, edit)) == [str, str] for edit in edits):
        raise InputError("Each edit must be a control's name and its text.")
    return edited(Link.parse(query, names), edits, read)


def edited(link: Link, edits: Sequence[Sequence[str]], read: Callable[[Link], S]) -> tuple[S, Link]:
    """Apply each edit in turn. The message and text of a refused edit are noted in the link."""
    settings = read(link)
    for control, text in edits:
        try:
            settings, notes = _after_edit(settings, control, text, read)
            link.warnings |= notes
        except InputError as error:
            link.refuse(control, text, str(error))
    return settings, link


def _after_edit(
    settings: S, control: str, text: str, read: Callable[[Link], S]
) -> tuple[S, dict[str, str]]:
    """Return the settings after `text` has been entered into one control, and any notes on that."""
    if not (parts := re.fullmatch(r"([a-z_]+)(?:\.([0-9]{1,2}))?(?:\.(\w+))?", control)):
        raise InputError("There is no such control.")
    name, number, part = parts.groups()
    index = int(number) if number else None
    link = Link(settings.fields())
    if name == KEPT:
        return read(link.with_field(KEPT, 0, text)), {}
    experiment = Experiment.of(settings)
    notes: dict[str, str] = {}
    if name in SOURCES:
        link, experiment, notes = edit_problems(link, experiment, name, index, text)
    else:
        link = _applied(link, name, index or 0, part, text)
    changed = read(link)
    check_other_constraints(link, text)
    link.raise_first_error()
    apply_edit(experiment, settings, changed, name)
    return changed.keeping(experiment.kept_beside(changed)), notes


def _applied(link: Link, name: str, index: int, part: str | None, text: str) -> Link:
    if name == "label":
        return solver_edits.with_label(link, index, text)
    if name == "solver" and part:
        return solver_edits.with_parameter(link, index, part, text)
    if name == "solver":
        return solver_edits.with_solver(link, index, text)
    if name == "vary" and part:
        return solver_edits.with_varied_values(link, index, text)
    if name == "vary":
        return solver_edits.with_variation(link, index, text)
    return link.with_field(name, index, text)
