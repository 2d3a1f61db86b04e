"""Names the panels by what differs between them, in the words of the controls."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ants.knob import spell
from ants.solvers.setting import Setting


@dataclass(frozen=True)
class Names:
    label: str
    """Over the panel's map."""
    name: str
    """On the curve and in sentences: as short as tells it from the others."""


def panel_names(settings: Sequence[Setting], given: Sequence[str] = ()) -> list[Names]:
    """A name that is `given`, and not empty, stands."""
    chosen = {index: Names(name, name) for index, name in enumerate(given) if name}
    return [chosen.get(index) or _names(settings, index) for index in range(len(settings))]


def differing(twins: Sequence[Setting]) -> list[str]:
    """The parameters in which settings of one solver differ."""
    keys = twins[0].parameters.knobs() if twins else ()
    return [key for key in keys if len({getattr(it.parameters, key) for it in twins}) > 1]


def _names(settings: Sequence[Setting], index: int) -> Names:
    setting = settings[index]
    title = setting.solver.title
    twins = [other for other in settings if other.solver is setting.solver]
    if not (keys := differing(twins)):
        name = f"{title} {index + 1}" if len(twins) > 1 else title
        return Names(", ".join([name, *worded(setting, setting.changes)]), name)
    own = keys if len(keys) == 1 else [key for key in keys if key in setting.changes]
    words = ", ".join(worded(setting, own)) or "usual settings"
    label = f"{title}, {words}"
    return Names(label, words[0].upper() + words[1:] if len(twins) == len(settings) else label)


def worded(setting: Setting, parameters: Iterable[str]) -> list[str]:
    """Each as “shrink 0.4”, and a 0 with the meaning that the control's help gives it."""
    words = []
    for key in parameters:
        knob, value = setting.knob(key), getattr(setting.parameters, key)
        label = knob.label if knob.label[1:2].isupper() else knob.label[:1].lower() + knob.label[1:]
        never = re.search(r"\b0 (?:is )?(never[^.]*)", knob.help) if value == 0 else None
        spelled = "auto" if value is None else spell(value).replace("_", " ")
        words.append(f"{label} {spelled}" + (f" ({never[1]})" if never else ""))
    return words
