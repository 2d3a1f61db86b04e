"""Finds settings whose runs have identical results, and says what that means."""

from collections.abc import Sequence

import numpy as np

from ..solvers.setting import Setting
from .cell import Cell
from .trial import Outcome
from .wording import listed


def are_identical(cells: Sequence[Cell]) -> bool:
    """Return whether the cells have identical results with each seed that all have finished."""
    by_seed = [{outcome.seed: outcome for outcome in cell.outcomes} for cell in cells]
    first, *others = by_seed
    seeds = [seed for seed in first if all(seed in other for other in others)]
    if not (seeds and others):
        return False
    return all(_same(first[seed], other[seed]) for other in others for seed in seeds)


def ignores_seed(cell: Cell) -> bool:
    """Return whether a user's own algorithm has the same result with every seed."""
    first, *others = cell.outcomes
    if cell.setting.built_in or not (others and first.success):
        return False
    return all(_same(first, other) for other in others)


def _same(one: Outcome, other: Outcome) -> bool:
    """Return whether two runs made the same improvements, and ended at the same point."""
    return np.array_equal(one.improvements, other.improvements) and np.array_equal(one.x, other.x)


def differing(twins: Sequence[Setting]) -> list[str]:
    """Return the parameters in which settings of one algorithm differ."""
    keys = twins[0].options() if twins else ()
    return [key for key in keys if len({setting.value(key) for setting in twins}) > 1]


def no_effect(cells: Sequence[Cell], keys: Sequence[str]) -> str:
    """Say that some parameters had no effect, and give the reason if the algorithm knows it."""
    labels = listed([f"“{cells[0].setting.option(key).label}”" for key in keys])
    text = f"Changing {labels} had no effect here: with each seed, the results are identical."
    known = [cell.setting.without_effect([cell.problem]) for cell in cells]
    reasons = [
        known[0][key] for key in keys if all(key in reasons_of_cell for reasons_of_cell in known)
    ]
    return " ".join([text, *dict.fromkeys(reasons)])


def why_identical(cells: Sequence[Cell]) -> str:
    """Say that the cells have identical results. The text is empty if they do not."""
    if not are_identical(cells):
        return ""
    settings = [cell.setting for cell in cells]
    if len({setting.solver for setting in settings}) == 1 and (keys := differing(settings)):
        return no_effect(cells, keys)
    return "With each seed, the results are identical."
