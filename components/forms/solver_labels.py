"""Chooses the colours and the phrases that tell solvers apart on every page."""

import re
from collections.abc import Iterable, Sequence

from ants.common.option import Option, Value, format_value
from ants.solvers.setting import Setting

from .palette import distinct


def colours(settings: Sequence[Setting]) -> list[str]:
    """Return each solver's own colour, unless it is too like that of an earlier solver."""
    return distinct([setting.solver.colour for setting in settings])


def parameter_phrases(setting: Setting, parameters: Iterable[str]) -> list[str]:
    """Return a phrase such as “shrink 0.4” for each parameter. A 0 that means never says so."""
    return [_phrase(setting.option(name), setting.value(name)) for name in parameters]


def _phrase(option: Option[Value], value: Value) -> str:
    label = option.label
    starts_with_acronym = label[1:2].isupper()
    if not starts_with_acronym:
        label = label[:1].lower() + label[1:]
    label = re.sub(r", (.*)", r" (\1)", label)  # These phrases are joined by commas.
    text = "auto" if value is None else format_value(value).replace("_", " ")
    never = re.search(r"\b0 (?:is |means )?(never[^.]*)", option.help)
    if value == 0 and never:
        return f"{label} {text} ({never[1]})"
    return f"{label} {text}"
