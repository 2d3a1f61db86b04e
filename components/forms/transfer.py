"""Builds the links that take the experiment to another page, and the note on kept settings."""

from typing import Any

from dash import html

from ants.common.formatting import counted
from ants.problems.catalogue import all_benchmarks
from ants.solvers import all_solvers
from ants.solvers.setting import Setting
from ants.studies.study import Variation

from .controls import edit_button, href
from .experiment import KEPT, PROBLEMS, Experiment, PageSettings
from .link import Fields, Link

PAGES = ("watch", "compare", "sweep")
_PHRASES = {
    "dim": "{} dimensions",
    "budget": "a budget of {}",
    "formula": "the formula {}",
    "cities": "your cities",
    "subject_to": "the constraint {}",
    "box": "the box {}",
    "shift": "shift {}",
    "rotate": "rotation {}",
}
_MAX_NAMED = 4


def transfer_link(page: str, experiment: Experiment) -> str:
    return href(f"api/carry/{page}", experiment.fields())


def tab_props(settings: PageSettings) -> dict[str, dict[str, str]]:
    """Return the addresses of the tabs. The current page's tab leads to the page as it is."""
    experiment = Experiment.of(settings)
    return {
        f"tab-{page}": {"href": "#" if page == settings.page else transfer_link(page, experiment)}
        for page in PAGES
    }


def sweep_link(experiment: Experiment, setting: Setting, variation: Variation) -> str:
    swept = experiment.copy()
    swept.set("sweep.solver", [str(setting)])
    swept.set("vary", [str(variation)])
    return transfer_link("sweep", swept)


def kept_note(settings: PageSettings) -> Any:
    """Return a note that names the parts of the experiment that the page does not use, or None.

    Controls that only another page has are not mentioned.
    """
    experiment = Experiment.of(settings)
    used = settings.fields()
    unused = [field for field in experiment.fields() if field not in used]
    phrases = [phrase for name, text in unused if (phrase := _phrase(name, text, used))]
    if not phrases:
        return None
    if len(phrases) > _MAX_NAMED:
        phrases[_MAX_NAMED:] = [counted(len(phrases) - _MAX_NAMED, "more", "more")]
    text = (
        "Some of your settings are not used here. "
        f"They are kept for when you go back: {', '.join(phrases)}."
    )
    unmentioned = experiment.without(PROBLEMS, "goal", "show", "solver", *_PHRASES)
    unmentioned = unmentioned.without(*(f"{page}.solver" for page in PAGES))
    forget = edit_button("Forget them", KEPT, unmentioned.kept_beside(settings), "quiet")
    return html.P([text, " ", forget], id="kept", role="status")


def _phrase(name: str, text: str, used: Fields) -> str:
    """Return the words for a kept field, or an empty text if the note does not mention it."""
    registries: dict[str, Any] = {"function": all_benchmarks(), "solver": all_solvers()}
    key = text.partition(":")[0]
    if entry := registries.get(name, {}).get(key):
        is_shown = any(other.partition(":")[0] == key for other in Link(used).all(name))
        return f"{entry.title} with other parameters" if is_shown else str(entry.title)
    if (name, text) == ("dim", "1"):
        return "1 dimension"
    return _PHRASES.get(name, "").format(text)
