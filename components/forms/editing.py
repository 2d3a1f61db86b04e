"""Applies what users do to the controls. An edit that is refused changes nothing.

A control is named for the field of the link that it sets: `seed`, the second `solver.1`, or a
part of a field, as in `solver.1.ants`.
"""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Protocol, TypeVar

from flask import request

from ants.errors import InputError
from ants.formatting import quoted
from ants.problems.space import TOURS
from ants.solvers.handling import PENALTY_WEIGHT
from ants.solvers.setting import Setting
from ants.solvers.spaces import solvers_for
from ants.studies.study import Variation
from ants.studies.wording import listed

from .link import Fields, Link
from .problems import SOURCES, read_problem_specs
from .unused_settings import UnusedSettings

MAX_EDITS = 50


class Settings(Protocol):
    def fields(self) -> Fields: ...


S = TypeVar("S", bound=Settings)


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
            changed = _applied(Link(settings.fields()), control, text)
            note = ""
            if control.partition(".")[0] in SOURCES:
                changed, note = _without_unable_solvers(changed)
            candidate = read(changed)
            _check_other_constraints(changed, text)
            changed.raise_first_error()
            settings = candidate
            if note:
                link.warnings["solver"] = note
        except InputError as error:
            link.refuse(control, text, str(error))
    return settings, link


def _without_unable_solvers(link: Link) -> tuple[Link, str]:
    """Remove the solvers that cannot search a new problem, and return a note that says so."""
    spaces = sorted({spec.space for spec in read_problem_specs(Link(link.fields), several=True)})
    able = solvers_for(spaces)
    removed: list[str] = []
    for index, text in reversed(list(enumerate(link.all("solver")))):
        if (solver := Setting.read(text).solver) not in able:
            link = _applied(link, f"solver.{index}", "")
            removed.insert(0, solver.title)
    if not (titles := list(dict.fromkeys(removed))):
        return link, ""
    return link, (
        f"{listed(titles)} cannot search {' as well as '.join(spaces)}, so "
        f"{'it was' if len(titles) == 1 else 'they were'} removed. "
        "To undo this, press your browser's Back button."
    )


def _check_other_constraints(link: Link, edit: str) -> None:
    """Constraints stay when the function changes, so refuse an edit that makes one invalid."""
    control = next(iter(link.errors), "")
    if control.startswith("subject_to") and (text := link.typed[control]) != edit:
        advice = f"To make this change, first remove the constraint {quoted(text)}."
        raise InputError(f"{advice} {link.errors[control]}")


def _applied(link: Link, control: str, text: str) -> Link:
    """Return the link after `text` has been entered into one control."""
    if not (parts := re.fullmatch(r"([a-z_]+)(?:\.([0-9]{1,2}))?(?:\.(\w+))?", control)):
        raise InputError("There is no such control.")
    name = parts[1]
    index = int(parts[2] or 0)
    part = parts[3]
    link = Link(link.without("kept").fields + UnusedSettings.read(link).after(control).fields())
    current = link.text(name, index)
    labels = link.each("label") + [""] * (index + 1)
    if name == "label":
        return _with_labels(link, [*labels[:index], text, *labels[index + 1 :]])
    if name == "solver" and part:
        setting = Setting.read(current)
        text = str(setting.changed({part: text.strip() or setting.option(part).default}))
    elif name == "solver" and text.partition(":")[0] != current.partition(":")[0]:
        labels[index : index + 1] = [""] if text.strip() else []
        link = _with_labels(link.without("vary"), labels)
    elif name == "vary" and part:
        parameter = current.partition("=")[0]
        text = str(Variation.of(link.text("solver"), parameter, text))
    elif name == "vary" and text.partition("=")[0] == PENALTY_WEIGHT.name:
        link = _with_penalty(link)
    elif name in SOURCES and parts[2] is None:
        link = _without_old_landscape(link, name, text)
    return link.with_field(name, index, text)


def _with_penalty(link: Link) -> Link:
    """Choose the penalty rule, because a sweep of the penalty's weight needs it."""
    setting = Setting.read(link.text("solver"))
    if setting.option(PENALTY_WEIGHT.name) != PENALTY_WEIGHT:
        return link  # The name belongs to a parameter of the solver itself.
    rule = setting.rule.model_copy(update={"handling": "penalty"})
    return link.with_field("solver", 0, str(replace(setting, rule=rule)))


def _with_labels(link: Link, labels: list[str]) -> Link:
    return Link(link.without("label").fields + [("label", label) for label in labels])


def _without_old_landscape(link: Link, name: str, text: str) -> Link:
    """Remove the fields that no longer apply when a new problem is chosen."""
    if name != "formula":
        link = link.without(*SOURCES, "box", "goal", "dim")
        (new,) = read_problem_specs(Link([(name, text)]))
        return link.without("shift", "rotate") if new.space == TOURS else link
    if not text.strip():
        raise InputError("The formula is empty. Try x^2 + 3sin(y).")
    if link.all("formula"):
        return link
    return link.without("function", "cities", "shift", "rotate", "box", "dim")
