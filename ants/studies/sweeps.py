"""What a sweep shows: which parameters had no effect, and which values did best."""

from collections.abc import Sequence

from ..common.formatting import rounded
from ..common.option import Value
from ..solvers.setting import Setting
from .cell import Cell, first_ranked, precision_of, valid_point
from .diagnoses import keeps_state
from .identical import are_identical, no_effect
from .study import Variation
from .wording import listed

_MAX_NAMED = 6


def in_order(cells: list[Cell]) -> list[Cell]:
    """Sort the cells of a sweep by their values. Those of a comparison keep their order."""
    return sorted(cells, key=place_of)


def place_of(cell: Cell) -> list[int]:
    """Return the cell's place on each axis of its sweep."""
    return [it.ordered.index(cell.setting.value(it.option.name)) for it in cell.variations]


def at_defaults(setting: Setting, variations: Sequence[Variation]) -> Setting:
    """Return a setting with the varied parameters at their defaults, and the others as they are."""
    varied = [variation.option.name for variation in variations]
    kept = {name: value for name, value in setting.changes.items() if name not in varied}
    return Setting(setting.solver, setting.solver.model()).changed(kept)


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


def _rivals(cells: list[Cell], variations: Sequence[Variation]) -> dict[str, Cell]:
    """Return the settings that differ in a parameter that had an effect, by their names.

    Of those that differ only in another parameter, the one nearest to the defaults is kept.
    """
    idle = _without_effect(cells, variations)
    by_name = {it.option.name: it for it in variations if it.option.name not in idle}
    # The table names the parameters in the algorithm's order, so these names do too.
    active = [by_name[name] for name in cells[0].setting.options() if name in by_name]
    groups = _grouped(cells, [variation.option.name for variation in active])
    return {
        _name(active, values): min(group, key=lambda cell: len(cell.setting.changes))
        for values, group in groups.items()
    }


def winners(cells: list[Cell], variations: Sequence[Variation]) -> list[Cell]:
    """Return the settings that `best_of` calls the best."""
    rivals = [*_rivals(cells, variations).values()]
    return [] if len(rivals) == 1 or any(map(keeps_state, cells)) else first_ranked(rivals)


def best_of(cells: list[Cell], variations: Sequence[Variation]) -> str:
    """Say which values have the best median. The text is empty if no parameter had an effect."""
    if len(cells) == 1:
        return "Only one setting has results, so there is nothing to compare."
    if any(map(keeps_state, cells)):
        return "No setting is called the best, because each run depends on the earlier ones."
    rivals = _rivals(cells, variations)
    if len(rivals) == 1:
        return ""
    if not (best := first_ranked([*rivals.values()])):
        why = f"with each one, at least half of the runs found no {valid_point(cells)}"
        return f"No setting is best: {why}."
    leaders = [name for name, cell in rivals.items() if cell in best]
    first = best[0]
    median = precision_of(cells).text(first.median) + first.unit
    if len(leaders) == 1:
        is_default = not any(it.option.name in first.setting.changes for it in variations)
        leader = f"{leaders[0]}, which is the default" if is_default else leaders[0]
        return (
            f"At the end of the runs, the best median {first.measure} is {median}, with "
            f"{leader}. This may be luck, so check it with other seeds before you rely on it."
        )
    if first.measure == "error" and first.median_score == first.target:
        why = (
            f"their median errors all reach the target of {rounded(first.target)}. "
            "The table shows how often and how quickly each one reaches it"
        )
    else:
        why = f"they have the same median {first.measure}, {median}"
    return f"At the end of the runs, {_tie_among(leaders, len(rivals))}, because {why}."


def _name(variations: list[Variation], values: tuple[Value, ...]) -> str:
    name = ", ".join(
        f"{variation.option.name}={variation.label_of(value)}"
        for variation, value in zip(variations, values, strict=True)
    )
    return f"({name})" if len(variations) > 1 else name


def _tie_among(leaders: list[str], settings: int) -> str:
    if len(leaders) == settings:
        return "all the settings tie"
    if len(leaders) > _MAX_NAMED:
        return f"{len(leaders)} of the {settings} settings tie for first place"
    return f"{listed(leaders)} tie for first place"
