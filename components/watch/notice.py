"""Says in the map's place what Watch cannot show of a link."""

from typing import TypedDict

from ..forms import problems
from ..forms.link import Link

_OF_THE_PROBLEM = (*problems.FIELDS, "link")
"""An error in the link itself, such as a misspelt field, may have lost a part of its problem."""
_OF_THE_RUN = ("solver", "seed", "budget", "view", "axes")


class Notice(TypedDict):
    text: str
    isRefusal: bool
    """If this is set, the settings hold another problem than the link, so they are not shown."""


def notice(link: Link) -> Notice | None:
    """Return the first message about the link's problem, or else about its runs or its view."""
    messages = link.warnings | link.errors
    for control, text in link.errors.items():
        if _field_of(control) in _OF_THE_PROBLEM and control in link.typed:
            return Notice(text=text, isRefusal=True)
    for control, text in messages.items():
        is_about_the_problem = _field_of(control) in _OF_THE_PROBLEM and control in link.errors
        if is_about_the_problem or _field_of(control) in _OF_THE_RUN:
            return Notice(text=text, isRefusal=False)
    return None


def _field_of(control: str) -> str:
    return control.partition(".")[0]
