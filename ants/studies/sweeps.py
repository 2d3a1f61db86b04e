"""What a sweep shows: which parameters had no effect, and which values did best."""

import math
from collections.abc import Sequence

import numpy as np

from ..formatting import rounded
from ..option import Value, format_value
from .cell import Cell
from .diagnoses import keeps_state
from .identical import are_identical, no_effect
from .study import Variation
from .wording import listed

_MAX_NAMED = 6


def notes_on(cells: list[Cell], variations: Sequence[Variation]) -> list[str]:
    """Return a sentence for each varied parameter that had no effect."""
    return [no_effect(cells, [key]) for key in _without_effect(cells, variations)]


def _without_effect(cells: list[Cell], variations: Sequence[Variation]) -> list[str]:
    """Return the parameters whose values give identical results, whatever the other one is."""
    keys = [variation.option.name for variation in variations]
    found = []
    for key in keys:
        groups = _grouped(cells, [other for other in keys if other != key]).values()
        compared = [group for group in groups if len(group) > 1]
        if compared and all(map(are_identical, compared)):
            found.append(key)
    return found


def _grouped(cells: list[Cell], keys: list[str]) -> dict[tuple[Value, ...], list[Cell]]:
    """Group the cells by their values of some parameters."""
    groups: dict[tuple[Value, ...], list[Cell]] = {}
    for cell in cells:
        values = tuple(cell.setting.value(key) for key in keys)
        groups.setdefault(values, []).append(cell)
    return groups


def best_of(cells: list[Cell], variations: Sequence[Variation]) -> str:
    """Say which values have the best median. The text is empty if no parameter had an effect."""
    if len(cells) == 1:
        return "Only one setting has results, so there is nothing to compare."
    if any(map(keeps_state, cells)):
        return "No setting is called the best, because each run depends on the earlier ones."
    idle = _without_effect(cells, variations)
    keys = [variation.option.name for variation in variations if variation.option.name not in idle]
    groups = _grouped(cells, keys)
    if len(groups) == 1:
        return ""
    named = {_name(keys, values): group[0] for values, group in groups.items()}
    best = min(cell.median_score for cell in named.values())
    if math.isinf(best):
        return "No setting is best: with each one, at least half of the runs found no valid point."
    leaders = [name for name, cell in named.items() if cell.median_score == best]
    first = named[leaders[0]]
    median = rounded(float(np.median(first.finals))) + first.unit
    if len(leaders) == 1:
        return (
            f"At the end of the runs, the best median {first.measure} is {median}, with "
            f"{leaders[0]}. This may be luck, so check it with other seeds before you rely on it."
        )
    if first.measure == "error" and best == first.target:
        why = (
            f"their median errors all reach the target of {rounded(first.target)}. "
            "The table shows how often and how quickly each one reaches it"
        )
    else:
        why = f"they have the same median {first.measure}, {median}"
    return f"At the end of the runs, {_tie_among(leaders, len(named))}, because {why}."


def _name(keys: list[str], values: tuple[Value, ...]) -> str:
    name = ", ".join(
        f"{key}={format_value(value)}" for key, value in zip(keys, values, strict=True)
    )
    return f"({name})" if len(keys) > 1 else name


def _tie_among(leaders: list[str], settings: int) -> str:
    if len(leaders) == settings:
        return "all the settings tie"
    if len(leaders) > _MAX_NAMED:
        return f"{len(leaders)} of the {settings} settings tie for first place"
    return f"{listed(leaders)} tie for first place"
