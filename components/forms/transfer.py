"""Builds the links that take an experiment to another page, and the note on unused settings."""

from typing import Any

from dash import html

from ants.formatting import counted
from ants.option import Option, Value
from ants.problems.catalogue import all_benchmarks
from ants.solvers import all_solvers
from ants.studies.study import Variation

from .controls import href
from .link import Fields
from .unused_settings import UnusedSettings

_PHRASES = {
    "dim": "{} dimensions",
    "budget": "a budget of {}",
    "formula": "the formula {}",
    "cities": "your cities",
    "subject_to": "the constraint {}",
    "box": "the box {}",
    "goal": "the goal “{}”",
    "shift": "shift {}",
    "rotate": "rotation {}",
}
_MAX_NAMED = 4


def transfer_link(page: str, edits: Fields) -> str:
    return href(f"api/carry/{page}", edits)


def tab_props(current: str, edits: Fields) -> dict[str, dict[str, str]]:
    """Return the addresses of the tabs. The current page's tab leads to the page as it is."""
    return {
        f"tab-{page}": {"href": "#" if page == current else transfer_link(page, edits)}
        for page in ("watch", "compare", "sweep")
    }


def sweep_link(edits: Fields, option: Option[Value], value: Value) -> str:
    others = [edit for edit in edits if not edit[0].startswith("vary")]
    return transfer_link("sweep", [*others, ("vary.0", str(Variation.suggested(option, value)))])


def unused_settings_note(unused: UnusedSettings) -> Any:
    """Return a note that names the unused parts of the experiment, or None.

    Controls that only another page has are not mentioned.
    """
    registries: dict[str, Any] = {"function": all_benchmarks(), "solver": all_solvers()}
    phrases = []
    for control, text in unused.edits:
        name = control.partition(".")[0]
        if entry := registries.get(name, {}).get(text.partition(":")[0]):
            phrases.append(entry.title)
        elif name in _PHRASES:
            phrases.append(_PHRASES[name].format(text))
    if len(phrases) > _MAX_NAMED:
        phrases[_MAX_NAMED:] = [counted(len(phrases) - _MAX_NAMED, "more", "more")]
    text = (
        "This page cannot use some of your settings. "
        f"They are kept for when you go back: {', '.join(phrases)}."
    )
    return html.P(text, id="kept", role="status") if phrases else None
