"""Opens the pickles of releases that kept the life cycle's arrays outside any record."""

from typing import Any

from .records import Nests, Offspring, Workers


def upgraded(state: dict[str, Any]) -> dict[str, Any]:
    """Return a pickled solver's attributes as they are today.

    A run is pickled between two generations. The foraging lines are left out, because the next
    generation forms them again.
    """
    if "nests" in state:
        return state
    old = dict(state)
    shape = (len(old["queens"]), old["p"].lines)
    nests = Nests(
        queens=old.pop("queens"),
        queen_values=old.pop("queen_values"),
        boundary=old.pop("boundary"),
        reach=old.pop("reach"),
        males=old.pop("males"),
        male_values=old.pop("male_values"),
        landmarks=old.pop("landmarks").reshape(*shape, -1),
        needs_landmark=old.pop("stale").reshape(shape),
    )
    workers = Workers(
        old.pop("workers"), old.pop("worker_values"), old.pop("home"), old.pop("born")
    )
    workers.ids = old.pop("ids")
    offspring = Offspring(
        old.pop("brood"),
        old.pop("brood_values"),
        old.pop("brood_home"),
        old.pop("mothers"),
        old.pop("fathers"),
    )
    return old | {
        "nests": nests,
        "workers": workers,
        "offspring": offspring,
        "workers_born": old.pop("hired"),
        "before_feeding": old.pop("unfed"),
        "fed_offspring": old.pop("fed"),
        "founded_nests": tuple(old.pop("founded").tolist()),
        "before_migration": old.pop("old_queens"),
        "migrated_nests": old.pop("moved"),
    }
